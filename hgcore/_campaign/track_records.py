"""How each protein or drug has done at the bench, in words."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hgcore._campaign.ranking import Ranking
from hgcore._words import counted

_ALIKE = 0.3  # The product of the two ends' likenesses.


@dataclass(frozen=True, eq=False)
class TrackRecords:
    """The predicted pairs that had a clear outcome."""

    ranking: Ranking
    pairs: np.ndarray
    is_positive: np.ndarray

    def in_brief(self, u: int, v: int) -> str:
        return "; ".join(filter(None, map(self._of_nodes.get, (u, v))))

    def sentences(self, u: int, v: int) -> list[str]:
        sentences = [f"{self._of_nodes[node]}." for node in (u, v) if node in self._of_nodes]
        if len(self.pairs) and max(u, v) < len(self.ranking.network.ids):
            sentences += self._of_similar_pairs(u, v)
        return sentences

    @cached_property
    def _of_nodes(self) -> dict[int, str]:
        names = self.ranking.network.names
        tests, positives, in_the_file = (
            np.bincount(pairs.ravel(), minlength=len(names))
            for pairs in (self.pairs, self.pairs[self.is_positive], self.ranking.file_negatives)
        )
        phrases = {
            node: f"{counted(in_the_file[node], 'negative test')} with {names[node]} in the file"
            for node in np.flatnonzero(in_the_file).tolist()
        }
        for node in np.flatnonzero(tests).tolist():
            verb = "was" if 1 in (tests[node], positives[node]) else "were"
            phrase = (
                f"{positives[node]:,} of {counted(tests[node], 'test')} with {names[node]} "
                f"{verb} positive"
            )
            if in_the_file[node]:
                phrase += f", and the file has {counted(in_the_file[node], 'negative')}"
            phrases[node] = phrase
        return phrases

    def _of_similar_pairs(self, u: int, v: int) -> list[str]:
        to_u, to_v = self.ranking.likeness(np.array([u, v]), self.pairs.ravel()).reshape(2, -1, 2)
        likeness = (to_u * to_v[:, ::-1]).max(axis=1)
        likeness[np.isin(self.pairs, (u, v)).all(axis=1)] = 0
        if not (alike := likeness >= _ALIKE).any():
            return []
        nearest = likeness.argmax()
        a, b = (self.ranking.network.names[node] for node in self.pairs[nearest])
        outcome = "positive" if self.is_positive[nearest] else "negative"
        if alike.sum() == 1:
            return [f"A pair with similar partners, {a} with {b}, was {outcome}."]
        return [
            f"Positive among the tested pairs with similar partners: "
            f"{self.is_positive[alike].sum():,} of {alike.sum():,}. The nearest, {a} with {b}, "
            f"was {outcome}."
        ]
