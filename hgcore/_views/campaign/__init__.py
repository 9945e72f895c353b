"""A campaign as a chart and as tables."""
