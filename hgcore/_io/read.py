"""Everything a user can give as a file."""

from hgcore._io.networks import read_network

__all__ = ["read_network"]
