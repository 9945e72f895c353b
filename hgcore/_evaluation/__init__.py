"""Protocols, metrics, grid search and class priors."""
