"""What runs return: frozen records that carry the settings and the data hash that made them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from hgcore._settings import Settings


@dataclass(frozen=True, eq=False)
class Curve:
    """The mean over folds at each `x`, with the least and greatest fold."""

    x: np.ndarray
    mean: np.ndarray
    low: np.ndarray
    high: np.ndarray


@dataclass(frozen=True, eq=False)
class MethodResult:
    """How one method did. A figure that the protocol does not measure is None or empty.

    `per_fold` holds each fold's value under `auc`, `auc_degree_matched`, `average_precision` and
    `precision_at_<k>`. `calibration` has the columns `stated`, `observed` and `pairs`.
    """

    auc: float
    average_precision: float
    roc: Curve
    precision_recall: Curve
    per_fold: Mapping[str, tuple[float, ...]]
    auc_degree_matched: float | None = None
    precision_at_k: Mapping[int, float] = field(default_factory=dict)
    calibration: pd.DataFrame | None = None


@dataclass(frozen=True, eq=False)
class Evaluation:
    """Methods compared under one protocol. `counts` are facts such as `hidden` or `positives`."""

    settings: Settings
    fingerprint: str
    protocol: str
    methods: Mapping[str, MethodResult]
    counts: Mapping[str, int]
    verdict: str
    notes: tuple[str, ...] = ()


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


@dataclass(frozen=True, eq=False)
class GridSearch:
    """A row of `table` for each setting: alphabet_size, max_order, tau, subclass, auc, note.

    `best_auc` is the paper's best-of-grid figure, which flatters. `nested_auc` is what choosing
    from this grid achieves on folds that had no part in the choice.
    """

    settings: Settings
    fingerprint: str
    table: pd.DataFrame
    best: Settings
    best_auc: float
    nested_auc: float
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Interval:
    """An estimate with its 95% bootstrap interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class Completeness:
    """Rough upper estimates of missing and false interactions.

    `missing_share` is the share of the `unknown_pairs` that interact and `false_share` the share
    of the `known_pairs` that do not, each by estimator (`alphamax`, `best_bin`). `likelihood` has
    the columns `curve` (`missing` or `false`), `share`, `log_likelihood` and `knee`.
    """

    settings: Settings
    fingerprint: str
    known_pairs: int
    unknown_pairs: int
    missing_share: Mapping[str, Interval]
    false_share: Mapping[str, Interval]
    auc: float
    corrected_auc: float | None
    likelihood: pd.DataFrame
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Cost:
    """What a run is expected to take. `refusal` says why it is past the limits, if it is."""

    seconds: float
    gigabytes: float
    feature_space: int
    refusal: str | None = None
    notes: tuple[str, ...] = ()


Result = Evaluation | Predictions | GridSearch | Completeness
