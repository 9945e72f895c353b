"""Everything a user can give as a file: a path, bytes or a binary file, packed or not."""

from hgcore._io.annotations import read_annotation
from hgcore._io.lists import read_candidates, read_ids, read_weights
from hgcore._io.networks import read_network

__all__ = ["read_annotation", "read_candidates", "read_ids", "read_network", "read_weights"]
