"""When each interaction was first reported, and where the file can be cut in two by that."""

import datetime
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

import numpy as np
import pandas as pd

from hgcore._errors import HgcoreError
from hgcore._network.network import Network
from hgcore._network.publications import first_pubmed_ids, first_years, reports
from hgcore._planning.protocols import LEAST_FINDABLE, LEAST_INTERACTIONS

Scale = Literal["year", "date", "PubMed id"]
Cut = int | str | datetime.date

_OLDER_PER_LATER = 4
_ENOUGH_TO_FIND = 100
_NEARLY_AS_MANY = 0.9
_MORE_BALANCED = 1.0


@dataclass(frozen=True, eq=False)
class Timeline:
    """`first` is each interaction's earliest report, or 0. A date is the number YYYYMMDD."""

    scale: Scale
    first: np.ndarray
    pairs: np.ndarray

    @cached_property
    def cuts(self) -> pd.DataFrame:
        """For each cut that leaves enough on both sides, the interactions that are `older`, and
        the `later` ones that join two nodes of those."""
        first, pairs = self.first[self.first > 0], self.pairs[self.first > 0]
        node_first = np.full(self.pairs.max(initial=0) + 1, first.max(initial=0))
        np.minimum.at(node_first, pairs.ravel(), first.repeat(2))
        values = np.unique(first)
        older, both_ends_known = (
            np.searchsorted(np.sort(times), values, "right")
            for times in (first, node_first[pairs].max(axis=1))
        )
        table = pd.DataFrame({"older": older, "later": both_ends_known - older}, index=values)
        return table[(table["older"] >= LEAST_INTERACTIONS) & (table["later"] >= LEAST_FINDABLE)]

    @property
    def dated(self) -> int:
        return int(np.count_nonzero(self.first))

    @property
    def default_cut(self) -> int:
        """The cut nearest to four fifths, among those that leave a fair number to find."""
        return int(self._imbalances.idxmin())

    @property
    def imbalance(self) -> float:
        return float(self._imbalances.min())

    @property
    def _imbalances(self) -> pd.Series:
        """In log-odds, by which 99% is much farther from 80% than 60% is."""
        older, later = self.cuts["older"], self.cuts["later"]
        older = older[later >= min(_ENOUGH_TO_FIND, later.max() / 2)]
        return (older / (self.dated - older) / _OLDER_PER_LATER).map(np.log).abs()

    def text(self, value: int) -> str:
        """A cut as `parse_cut` reads it."""
        if self.scale == "date":
            return f"{value // 10_000}-{value // 100 % 100:02}-{value % 100:02}"
        return f"PMID:{value}" if self.scale == "PubMed id" else str(value)


@lru_cache(maxsize=4)
def best_timeline(network: Network) -> Timeline | None:
    """Years if they serve, else dates or PubMed ids. None if the file cannot be cut."""
    if not network.publications or network.kind == "hypergraph":
        return None
    scales: tuple[Scale, ...] = ("year", "date", "PubMed id")
    usable = [line for scale in scales if len((line := timeline(network, scale)).cuts)]
    if not usable:
        return None
    most = max(line.dated for line in usable)
    usable = [line for line in usable if line.dated >= _NEARLY_AS_MANY * most]
    least = min(line.imbalance for line in usable)
    return next(line for line in usable if line.imbalance <= least + _MORE_BALANCED)


def timeline(network: Network, scale: Scale) -> Timeline:
    read = {"year": first_years, "date": _first_dates, "PubMed id": first_pubmed_ids}[scale]
    return Timeline(scale, read(network), network.graph.edges.pairs)


def parse_cut(cut: Cut) -> tuple[Scale, int]:
    text = (f"{cut:%Y-%m-%d}" if isinstance(cut, datetime.date) else str(cut)).strip()
    if re.fullmatch(r"[0-9]{4}", text):
        return "year", int(text)
    if number := re.fullmatch(r"(?:pmid|pubmed)?[: ]*([0-9]{1,9})", text.replace(",", ""), re.I):
        return "PubMed id", int(number[1])
    with suppress(ValueError):
        return "date", int(f"{datetime.date.fromisoformat(text):%Y%m%d}")
    raise HgcoreError(
        f"The cut {text[:40]!r} is not understood: give a year (2015), a date (2015-06-30) or a "
        "PubMed id (23000000)."
    )


def _first_dates(network: Network) -> np.ndarray:
    """A year or a month alone counts as its last day, so that nothing later is learned from."""

    def number(date: str) -> int:
        digits = date[:10].replace("-", "")
        return int(digits + "1231"[len(digits) - 4 :])

    edge_of = {text: edge for edge, text in enumerate(network.publications)}
    first = {
        text: min((number(date) for _, date in reports(network, edge) if date), default=0)
        for text, edge in edge_of.items()
    }
    texts = network.publications or [""] * network.interaction_count
    return np.array([first.get(text, 0) for text in texts], np.int64)
