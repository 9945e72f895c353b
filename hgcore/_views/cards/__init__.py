"""Hypergraphlets as small drawings with their counts."""
