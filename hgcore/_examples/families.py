"""Invented protein families, with gene-like names and related sequences."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from hgcore._network.annotation import Annotation

_RESIDUES = np.array(list("LAGVESIKRDTPNQFYMHCW"))
_FREQUENCIES = np.linspace(9, 1, len(_RESIDUES)) / 100  # Roughly those of real proteins.


@dataclass(frozen=True, eq=False)
class Proteome:
    ids: tuple[str, ...]
    names: tuple[str, ...]
    family: np.ndarray
    sequences: Annotation

    @classmethod
    def simulate(cls, proteins: int, families: int, rng: np.random.Generator) -> Self:
        """Each protein is a diverged copy of an older member of its family."""
        extra = rng.choice(families, proteins - families, p=rng.dirichlet(np.full(families, 2.0)))
        family = np.sort(np.concatenate([np.arange(families), extra]))
        names, sequences = [], []
        for number, stem in enumerate(invented_words(families, "cvcc", rng)):
            members = [rng.choice(_RESIDUES, rng.integers(150, 450), p=_FREQUENCIES)]
            for _ in range(np.sum(family == number) - 1):
                parent = members[rng.integers(len(members))]
                fresh = rng.choice(_RESIDUES, len(parent), p=_FREQUENCIES)
                members.append(
                    np.where(rng.random(len(parent)) < rng.uniform(0.2, 0.6), fresh, parent)
                )
            names += [f"{stem.upper()}{member + 1}" for member in range(len(members))]
            sequences += ["M" + "".join(member) for member in members]
        ids = tuple(f"SIMP{protein + 1:04}" for protein in range(proteins))
        aliases = tuple((protein,) for protein in ids)
        annotation = Annotation("sequences", "simulated sequences", aliases, tuple(sequences))
        return cls(ids, tuple(names), family, annotation)


def invented_words(count: int, pattern: str, rng: np.random.Generator) -> list[str]:
    """Different words, with a consonant for each c of the pattern and a vowel for each v."""
    letters, words = {"c": list("bdfglmnprvxz"), "v": list("aeio")}, dict[str, None]()
    while len(words) < count:
        words["".join(rng.choice(letters[kind]) for kind in pattern)] = None
    return list(words)
