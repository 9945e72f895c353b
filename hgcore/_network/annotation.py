"""Side information as it was read, under the ids of its own file."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import sparse

AnnotationKind = Literal["names", "sequences", "smiles", "go", "similarity", "labels"]


@dataclass(frozen=True, eq=False)
class Annotation:
    """Facts about proteins or drugs, which need not all be in a network.

    Entry i goes by any of `aliases[i]`, the file's own id first. Its content depends on `kind`:

    - names, sequences, smiles, labels: `values[i]`
    - go: row i of the sparse `matrix`, a score in (0, 1] for each term in `columns`
    - similarity: row i of the dense symmetric `matrix`, against every entry

    `notes` say what reading changed or left out.
    """

    kind: AnnotationKind
    source: str
    aliases: tuple[tuple[str, ...], ...]
    values: tuple[str, ...] = ()
    matrix: np.ndarray | sparse.csr_array | None = None
    columns: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
