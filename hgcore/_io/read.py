"""Everything a user can give as a file: a path, bytes or a binary file, packed or not."""

from hgcore._io.annotations.annotation_reader import read_annotation
from hgcore._io.networks.network_reader import read_file as read_network
from hgcore._io.short_lists import read_candidates, read_ids, read_weights

__all__ = ["read_annotation", "read_candidates", "read_ids", "read_network", "read_weights"]
