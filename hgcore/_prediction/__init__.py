"""Queries against a trained model."""
