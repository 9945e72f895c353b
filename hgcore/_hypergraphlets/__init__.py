"""The catalogue of hypergraphlets, their counters and their edit neighbourhoods."""
