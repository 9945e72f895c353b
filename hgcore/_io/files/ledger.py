"""The account of a file's rows, and the warnings that reading gives."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from hgcore._io.detect.vocabulary import is_date
from hgcore._io.files.source import Source
from hgcore._network.doubts import Doubt, Remedy
from hgcore._network.network import Origin
from hgcore._words import listed

_REFORMATTED_NUMBER = re.compile(r"\d[.,]\d+[Ee]\+\d+|\d{1,3}(?:[, ]\d{3})+")


def fate(reason: str) -> str:
    """What became of the rows that were set aside for a reason."""
    return f"{'Merged' if reason == 'duplicate' else 'Dropped'}: {reason}"


class Ledger:
    """Every record of a file becomes an interaction or is dropped here with a reason."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.warnings: list[str] = []
        self.doubts: list[Doubt] = list(source.doubts)
        self.taxa: tuple[str, ...] = ()
        self._dropped: dict[str, list[np.ndarray]] = defaultdict(list)

    def drop(self, reason: str, lines: np.ndarray | Sequence[int]) -> None:
        if len(lines):
            self._dropped[reason].append(np.asarray(lines, np.int32))

    def count(self, reason: str) -> int:
        return sum(map(len, self._dropped.get(reason, ())))

    def warn(self, sentence: str) -> None:
        if sentence not in self.warnings:
            self.warnings.append(sentence)

    def doubt(self, sentence: str, *remedies: Remedy, column: str = "") -> None:
        if all(sentence != doubt.sentence for doubt in self.doubts):
            self.doubts.append(Doubt(sentence, remedies, column))

    def check_ids(self, ids: Sequence[str], names: Sequence[str]) -> None:
        """Warn of ids that were probably damaged on the way. Nothing is repaired."""
        spellings = defaultdict(list)
        for node in ids:
            spellings[node.casefold()].append(node)
        if twins := [" / ".join(group) for group in spellings.values() if len(group) > 1]:
            self.warn(
                f"These ids differ only in case and were kept as different nodes: {listed(twins)}."
            )
        texts = dict.fromkeys([*ids, *names])
        if dates := [
            text for text in texts if is_date(text) or _REFORMATTED_NUMBER.fullmatch(text)
        ]:
            self.warn(
                "These look like gene names that Excel turned into dates or numbers, and were "
                f"kept as they are: {listed(dates)}."
            )

    def origin(
        self,
        format: str,
        interactions: int,
        columns: Sequence[str] = (),
        mapping: Mapping[str, str] | None = None,
    ) -> Origin:
        dropped = {
            reason: np.sort(np.concatenate(parts)) for reason, parts in self._dropped.items()
        }
        if not interactions:
            reasons = listed(f"{reason}: {len(lines):,}" for reason, lines in dropped.items())
            self.warn(
                f"No interaction is left ({reasons})." if dropped else "There are no interactions."
            )
        return Origin(
            source=self.source.name,
            format=format,
            rows=interactions + sum(map(len, dropped.values())),
            dropped=dropped,
            warnings=(*self.source.notes.values(), *self.warnings),
            columns=tuple(columns),
            mapping=dict(mapping or {}),
            doubts=tuple(self.doubts),
            taxa=self.taxa,
        )
