"""A column of outcomes, which parts interactions from tested negatives and from failed tests."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Rows, is_number
from hgcore._io.screens.conditions import Condition
from hgcore._network.doubts import Remedy
from hgcore._words import counted, listed

NEGATIVE = "negative: marked as not interacting"
UNCLEAR = "no clear outcome"

_MOST_GRADES = 10


class OutcomeFilter:
    def __init__(self, index: int, name: str, ledger: Ledger) -> None:
        self._index, self._name, self._ledger = index, name, ledger
        self._seen: Counter[str] = Counter()

    def apply(self, rows: Rows, chosen: Sequence[Condition]) -> tuple[Rows, Rows]:
        """The positive rows, or those with an outcome that was `chosen`, and the negative ones."""
        column = rows.column(self._index)
        for cell, count in column.counts():
            self._seen[cell] += count
        if chosen:
            kept = np.all([condition.test(rows)[0] for condition in chosen], axis=0)
        else:
            kept = column.test(_is_positive)
        negative = ~kept & column.test(lambda cell: outcome_of(cell) == "negative")
        self._ledger.drop(NEGATIVE, rows.lines[negative])
        reason = f"fails {chosen[0].text}" if chosen else UNCLEAR
        self._ledger.drop(reason, rows.lines[~kept & ~negative])
        return rows.take(kept), rows.take(negative)

    @property
    def holds_scores(self) -> bool:
        """Whether the column turned out to hold fractions, so that a 0 is no tested negative."""
        return sum(is_number(cell) and not outcome_of(cell) for cell in self._seen) > _MOST_GRADES

    def refuse(self) -> None:
        """Raise if no row had a positive outcome."""
        if self._seen and not any(map(_is_positive, self._seen)):
            raise HgcoreError(
                f"No row of {self._ledger.source.name} has a positive outcome, as {self._name!r} "
                f"holds only {listed(filter(None, self._seen), 6)}: name the word for an "
                f"interaction in a condition, as in '{self._name}=WORD'."
            )

    def explain(self) -> None:
        """Say how the outcomes were read, and doubt the words that were not understood."""
        ledger, name = self._ledger, self._name
        denied = counted(ledger.count(NEGATIVE), "row")
        cells = [cell for cell, _ in self._seen.most_common()]
        positive = [cell for cell in cells if _is_positive(cell)]
        if self.holds_scores:
            ledger.warn(f"{name!r} holds scores. The {denied} that score 0 were set aside.")
        elif ledger.count(NEGATIVE):
            negative = [cell for cell in cells if outcome_of(cell) == "negative"]
            ledger.warn(
                f"{name!r} was read as {listed(positive, 3) or 1} for an interaction and "
                f"{listed(negative, 3).removesuffix('.0')} for none, which set aside {denied}: if "
                "it is a class, choose it as the class column."
            )
        if not ledger.count(UNCLEAR):
            return
        unknown = [cell for cell in cells if cell and not outcome_of(cell) and not is_number(cell)]
        if unknown:
            both = f"{name}={'|'.join(positive[:10] + unknown[:10])}"
            ledger.doubt(
                f"Rows whose {name} is {listed(unknown, 4)} were set aside, as that does not say "
                f"that the pair interacts: if it does, give the condition {both!r}.",
                Remedy(f"Count {listed(unknown, 3)} as interactions", {"where": (both,)}),
                Remedy(f"Keep every row, whatever {name} says", {"columns": (("interacts", ""),)}),
                column=name,
            )
        if unclear := [c or "empty" for c in cells if not c or outcome_of(c) == "unclear"]:
            ledger.warn(
                f"Tests marked {listed(unclear, 4)} count as neither positive nor negative."
            )


def _is_positive(cell: str) -> bool:
    outcome = outcome_of(cell)
    return outcome == "positive" or (outcome is None and is_number(cell))
