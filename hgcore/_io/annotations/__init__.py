"""The readers of side information."""
