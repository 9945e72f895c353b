"""Tables with one partner down the side and the other across the top."""
