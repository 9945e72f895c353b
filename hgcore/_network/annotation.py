"""Side information as it was read, under the ids of its own file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import scipy  # Its submodules load on first use, which keeps reading a file quick.

AnnotationKind = Literal["names", "sequences", "smiles", "go", "similarity", "labels"]


@dataclass(frozen=True, eq=False)
class Annotation:
    """Facts about proteins or drugs, which need not all be in a network.

    Entry i goes by any of `aliases[i]`, the file's own id first. Its content depends on `kind`:

    - names, sequences, smiles, labels: `values[i]`
    - go: row i of the sparse `matrix`, a score in (0, 1] for each term in `columns`
    - similarity: row i of the dense symmetric `matrix`, against every entry; or, if `columns`
      number its dimensions, a vector of unit length

    `notes` say what reading changed or left out. `descriptions`, where the file has them, say in a
    phrase what each entry is. What came with an organism has its `taxon`, and a `credit` that names
    the files it was made from and their dates. GO terms `has_interaction_terms` if those inferred
    from interactions were kept.
    """

    kind: AnnotationKind
    source: str
    aliases: tuple[tuple[str, ...], ...]
    values: tuple[str, ...] = ()
    matrix: np.ndarray | scipy.sparse.csr_array | None = None
    columns: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    descriptions: tuple[str, ...] = ()
    taxon: int = 0
    credit: str = ""
    has_interaction_terms: bool = False

    def __repr__(self) -> str:
        headline = f"<Annotation: {self.kind} for {len(self.aliases):,} ids, from {self.source}>"
        return "\n".join([headline, *self.notes])


def annotation_arguments(annotations: Sequence[Annotation]) -> list[str]:
    """The values of `--annotation` that bring the same side information again."""
    arguments = []
    for entry in annotations:
        if not entry.taxon:
            arguments.append(f"{entry.kind}={entry.source}")
        elif entry.kind == "names":
            parts = [a.kind for a in annotations if a.taxon == entry.taxon and a.kind != "names"]
            arguments.append("+".join([f"organism={entry.source}", *parts]))
    return arguments
