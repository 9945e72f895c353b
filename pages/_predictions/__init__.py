"""The sections of the Predictions page."""
