"""The field's scores: which way each runs, and where it is usually cut."""

import re

from hgcore._io.detect.vocabulary import squeezed


def runs_down(header: str) -> bool:
    """Whether a lower value is the stronger evidence."""
    return bool(re.match(r"b?fdr|[pq]val|k[di]|[ie]c50", squeezed(header)))
