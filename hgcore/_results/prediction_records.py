"""A question to a model, its ranked answer, and the reasons for one pair."""

from dataclasses import dataclass

import pandas as pd

from hgcore._settings import Settings


@dataclass(frozen=True, kw_only=True)
class Query:
    """What to rank. By default, the `top` best candidates of the whole network.

    partners_of: only new partners of these nodes, `top` for each; in a hypergraph, only new
        members of these complexes.
    candidates: only these pairs or complexes, all of them.
    least_supported: the known interactions that the rest of the network supports least.
    """

    top: int = 500
    partners_of: tuple[str, ...] = ()
    candidates: tuple[tuple[str, ...], ...] = ()
    least_supported: bool = False


@dataclass(frozen=True, eq=False)
class Predictions:
    """A ranked table, and a sentence on what its score is and is not."""

    settings: Settings
    fingerprint: str
    query: Query
    table: pd.DataFrame
    meaning: str
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Reason:
    """One kind of evidence and how far it moved the score: up if `effect` is positive."""

    title: str
    effect: float
    detail: str


@dataclass(frozen=True)
class Explanation:
    """Why a pair has its score: `baseline` plus the reasons' effects add up to `score`.

    `paths` are chains of known interactions from a to b, as ids, strongest first; `path_count` is
    how many there are in all. `look_alikes` are (end, similar node, the partner of that node which
    is or resembles the other end, similarity).
    """

    a: str
    b: str
    score: float
    baseline: float
    hit_rate: float | None
    summary: str
    reasons: tuple[Reason, ...]
    paths: tuple[tuple[str, ...], ...] = ()
    path_count: int = 0
    look_alikes: tuple[tuple[str, str, str, float], ...] = ()
