"""The frame and the widgets that every page uses."""
