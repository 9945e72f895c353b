"""Hand-made records of every kind, and a comparison that looks into arrays and tables."""

import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import sparse

from hgcore._io.read_options import ReadOptions
from hgcore._network.annotation import Annotation
from hgcore._network.network import Origin
from hgcore._results import (
    Completeness,
    Curve,
    Evaluation,
    GridSearch,
    Interval,
    MethodResult,
    Predictions,
    Query,
)
from hgcore._results.outcome_records import BenchResults, readings
from hgcore._saved.archive import Analysis
from hgcore._settings import Settings
from tests.builders import network_of

VERSION_1 = Path(__file__).parents[1] / "fixtures" / "version-1.hgcore"


def small_network(source="small.tsv"):
    network = network_of([("NA", "007"), ("007", "=1+1"), ("=1+1", "<β>"), ("<β>", "nan")])
    aliases = (("NA", "sodium"), ("007",))
    annotations = (
        Annotation("names", "names.tsv", aliases, ("Na", "Bond"), notes=("A note.",)),
        Annotation("go", "go.gaf", aliases, matrix=sparse.csr_array(np.eye(2)), columns=("x", "y")),
        Annotation("similarity", "alike.tsv", aliases, matrix=np.eye(2, dtype=np.float32)),
    )
    origin = Origin(source, "table", 6, {"repeat": np.array([3, 5])}, ("Hm.",), ("a", "b"))
    columns = {"$type": ("1", "0", "", "1")}
    return replace(network, annotations=annotations, origin=origin, edge_columns=columns)


def predictions_of(network, settings=None, query=None):
    table = pd.DataFrame(
        {
            "rank": [1, 2, 3],
            "a": ["NA", "007", "nan"],
            "b": ["=1+1", "<β>", "NA"],
            "score": [math.inf, 0.1 + 0.2, -1.0],
            "hit_rate": [0.5, math.nan, 0.0],
            "l3_rank": pd.array([1, None, 3], "Int64"),
            "evidence": ["a path", None, ""],
            "known": [False, True, False],
        }
    )
    return Predictions(
        settings or Settings(), network.fingerprint, query or Query(), table, "Odds."
    )


def full_analysis():
    network = small_network()
    settings = Settings(tau=1, positives=("NA",), substitution_weights=(("A", "B", 0.5),))
    made = (settings, network.fingerprint)
    curve = Curve(*np.linspace(0, 1, 12).reshape(4, 3))
    calibration = pd.DataFrame({"stated": [0.1], "observed": [0.2], "pairs": [7]})
    method = MethodResult(
        np.float64(0.75), 0.5, curve, curve, {"auc": (0.7, math.nan)}, None, {10: 0.3}, calibration
    )
    grid = pd.DataFrame({"tau": [0, 1], "auc": [0.6, math.nan], "note": ["", "Too large."]})
    shares = {"alphamax": Interval(0.1, 0, 0.2)}
    likelihood = pd.DataFrame({"curve": ["missing"], "share": [0.1], "knee": [True]})
    predictions = predictions_of(network, settings, Query(candidates=(("NA", "007"),)))
    results = (
        Evaluation(*made, "holdout", {"l3": method}, {"hidden": np.int64(4)}, "Fair."),
        predictions,
        replace(predictions, table=predictions.table[:0]),
        GridSearch(*made, grid, Settings(), 0.6, 0.55),
        Completeness(*made, 4, 6, shares, shares, 0.7, None, likelihood, ("Rough.",)),
    )
    options = ReadOptions(columns={"a": "x"}, min_score=0.4, delimiter="tab")
    tested = pd.DataFrame({"a": ["NA"], "b": ["007"], "outcome": ["positive"], "rank": [3]})
    return Analysis(
        network,
        settings,
        results,
        read_options=options,
        shortlist=(predictions,),
        bench=(BenchResults(readings(tested), "plate.csv", ("A note.",)),),
        references=(network,),
    )


def assert_same(one, other):
    if is_dataclass(one):
        assert type(one) is type(other)
        for field in fields(one):
            assert_same(getattr(one, field.name), getattr(other, field.name))
    elif isinstance(one, pd.DataFrame):
        pd.testing.assert_frame_equal(one, other, check_exact=True)
    elif sparse.issparse(one):
        assert_same(one.toarray(), other.toarray())
    elif isinstance(one, np.ndarray):
        np.testing.assert_array_equal(one, other, strict=True)
    elif isinstance(one, Mapping):
        assert_same(tuple(one.items()), tuple(other.items()))
    elif isinstance(one, tuple):
        assert isinstance(other, tuple)
        for pair in zip(one, other, strict=True):
            assert_same(*pair)
    else:
        assert one == other or (math.isnan(one) and math.isnan(other))
