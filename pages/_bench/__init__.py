"""The sections of the Bench page."""
