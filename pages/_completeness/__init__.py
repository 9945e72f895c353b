"""The sections of the Completeness page."""
