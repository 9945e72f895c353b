"""On drug-target networks, the trained score leans toward plain evidence.

Training hides interactions at random, and so prizes the gaps in tight blocks of drugs and targets.
Pairs found later owe more to the sheer number of paths and partners. A network cannot teach
that about its own future, so the two weights are fixed; docs/ranker.md says how they were chosen.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from hgcore._ranker.feature_columns import Column

_COMMITTEE_WEIGHT = np.float32(0.5)
_PLAIN_WEIGHT = np.float32(0.5)
_PLAIN_EVIDENCE = ("partners of the first end", "partners of the second end", "paths of three")


@dataclass(frozen=True, eq=False)
class Blend:
    """The screen, half the committee's correction, and the logarithms of L3 and the degrees."""

    plain_columns: tuple[int, ...]
    scale: float = 1.0
    shift: float = 0.0

    @classmethod
    def fit(
        cls,
        columns: Sequence[Column],
        matrix: np.ndarray,
        screened: np.ndarray,
        correction: np.ndarray,
    ) -> Self:
        """Over these rows the blend keeps the mean and the spread of the trained log-odds.

        That changes no order, but keeps it comparable with the scores of pairs that skip it.
        """
        blend = cls(tuple(i for i, column in enumerate(columns) if column.name in _PLAIN_EVIDENCE))
        trained = (screened + correction).astype(float)
        blended = blend(matrix, screened, correction).astype(float)
        scale = float(trained.std() / blended.std()) if blended.std() > 1e-4 else 1.0
        return replace(blend, scale=scale, shift=float(trained.mean() - scale * blended.mean()))

    def __call__(
        self, matrix: np.ndarray, screened: np.ndarray, correction: np.ndarray
    ) -> np.ndarray:
        total = screened + _COMMITTEE_WEIGHT * correction
        for column in self.plain_columns:
            total += _PLAIN_WEIGHT * matrix[:, column]
        return total * np.float32(self.scale) + np.float32(self.shift)
