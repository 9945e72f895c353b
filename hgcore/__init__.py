"""Predict protein-protein and drug-target interactions with hypergraphlet kernels."""
