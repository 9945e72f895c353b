"""The colours and the look that charts and drawings share."""
