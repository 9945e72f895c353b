"""Hypergraphs, their duals, and networks with the user's ids."""
