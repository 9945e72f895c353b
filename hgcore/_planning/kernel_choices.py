"""What the kernels can use of a network, relayed to the pages. It loads numba."""

from hgcore._alphabets.labelling import alphabet_summary, available_sources, labelled_graph
from hgcore._kernels.samples import class_values
from hgcore._kernels.unused_settings import unused_in_export

__all__ = [
    "alphabet_summary",
    "available_sources",
    "class_values",
    "labelled_graph",
    "unused_in_export",
]
