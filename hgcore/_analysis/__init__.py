"""Saved analyses, and the workspaces and background jobs that keep a visitor's work."""
