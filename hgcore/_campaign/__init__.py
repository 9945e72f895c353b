"""Batches for the bench, the results that come back, and what the list learns from them."""
