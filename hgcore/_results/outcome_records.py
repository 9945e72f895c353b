"""Pairs that went to the bench, what came of them, and how the campaign is going."""

import hashlib
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from hgcore._results.display import Displayed
from hgcore._words import counted

POSITIVE, NEGATIVE, UNCLEAR, NOT_TESTED = "positive", "negative", "unclear", "not tested"
PREDICTION, KNOWN_CONTROL, RANDOM_CONTROL = "prediction", "known control", "random control"
TESTED = (POSITIVE, NEGATIVE, UNCLEAR)
ROLES = (PREDICTION, KNOWN_CONTROL, RANDOM_CONTROL)

TEXT_COLUMNS = ("batch", "well", "a", "b", "a_name", "b_name", "role", "assay", "outcome", "source")
NUMBER_COLUMNS = ("plate", "rank", "success_rate", "success_low", "success_high")


def readings(table: pd.DataFrame | None = None) -> pd.DataFrame:
    """A table with every column of `BenchResults.table`, empty where `table` lacks it."""
    table = pd.DataFrame() if table is None else table.reset_index(drop=True)
    texts = table.reindex(columns=list(TEXT_COLUMNS)).astype(object).fillna("").astype(str)
    numbers = table.reindex(columns=list(NUMBER_COLUMNS)).astype(np.float64)
    return pd.concat([texts, numbers], axis=1)


@dataclass(frozen=True, eq=False, repr=False)
class BenchResults(Displayed):
    """Pairs that were sent to the bench, with one row for each reading.

    Attributes
    ----------
    table : DataFrame
        `a` and `b` with their names, the `batch`, `plate` and `well`, the `role` (prediction,
        known control or random control), the `assay`, and the `outcome`: positive, negative,
        unclear, not tested, or empty while it is awaited. `rank` and `success_rate` are those
        that the pair had when its batch was made.
    title : str
        What this is, such as the name of a file.
    notes : tuple of str
        How the file was read, and what in it could not be used.
    """

    table: pd.DataFrame = field(default_factory=readings)
    title: str = ""
    notes: tuple[str, ...] = ()

    @cached_property
    def fingerprint(self) -> str:
        """A hash of what a list can learn from; empty while there is no outcome."""
        if not self.table["outcome"].isin(TESTED).any():
            return ""
        told = self.table[["a", "b", "role", "assay", "outcome"]]
        told = told.assign(is_own=self.table["rank"].isna().astype(str))[told["outcome"] != ""]
        lines = sorted(map("\t".join, told.to_numpy().tolist()))
        return hashlib.sha256("\n".join(lines).encode(errors="replace")).hexdigest()[:16]

    def _headline(self) -> str:
        outcomes = self.table["outcome"].replace("", "awaited").value_counts()
        counts = [f"{count:,} {outcome}" for outcome, count in outcomes.items()]
        return ", ".join([counted(len(self.table), "row"), *counts])

    def _shown_table(self) -> pd.DataFrame:
        shown = self.table[["batch", "well", "a_name", "b_name", "role", "assay", "outcome"]]
        return shown.loc[:, (shown != "").any()]


@dataclass(frozen=True)
class Yield:
    """How many of `size` predictions are expected to be positive, with an 80% interval."""

    size: int
    expected: float
    low: int
    high: int

    def __str__(self) -> str:
        return (
            f"about {self.expected:,.0f} of {self.size:,} "
            f"(80% interval {self.low:,} to {self.high:,})"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Campaign(Displayed):
    """How the testing has gone so far.

    Attributes
    ----------
    rounds : DataFrame
        For each `batch` and `role`, how many pairs are `positive`, `negative`, `unclear` and
        `awaited`. `expected`, `expected_low` and `expected_high` give the positives that were
        forecast among the pairs with a clear outcome.
    totals : DataFrame
        The same counts for each `role`, every pair once, with the positive `share` of the clear
        outcomes and its 95% interval, `low` to `high`.
    verdict : str
        What the results show, and no more.
    beats_random : bool
        Whether predictions were positive more often than random controls, beyond chance.
    next_yield : Yield or None
        What the next batch is expected to give, if the list has success rates.
    """

    rounds: pd.DataFrame
    totals: pd.DataFrame
    verdict: str
    beats_random: bool
    next_yield: Yield | None = None

    def _headline(self) -> str:
        return self.verdict

    def _shown_table(self) -> pd.DataFrame:
        return self.rounds.dropna(axis=1, how="all")
