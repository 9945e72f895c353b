"""The methods and settings to choose from, relayed to the pages."""

from hgcore._kernel_cache import has_compiled
from hgcore._scoring.methods import (
    COUNTING_METHODS,
    KERNEL_METHODS,
    SPECTRUM_METHODS,
    WALK_METHODS,
    methods_for,
    predicts_pairs,
    resolve_method,
)
from hgcore._settings import MAX_ALPHABET_SIZE, METHOD_TITLES, Protocol

__all__ = [
    "COUNTING_METHODS",
    "KERNEL_METHODS",
    "MAX_ALPHABET_SIZE",
    "METHOD_TITLES",
    "SPECTRUM_METHODS",
    "WALK_METHODS",
    "Protocol",
    "has_compiled",
    "methods_for",
    "predicts_pairs",
    "resolve_method",
]
