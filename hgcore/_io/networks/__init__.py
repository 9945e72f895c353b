"""The readers of networks, one file for each kind of format."""
