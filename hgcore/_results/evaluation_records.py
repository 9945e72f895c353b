"""What is measured about a method or a network, and what a run will cost."""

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
