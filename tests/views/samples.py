"""Small networks and results to draw, export and report."""

import json
import re
from dataclasses import replace

import numpy as np
import pandas as pd

from hgcore._results import (
    Completeness,
    Evaluation,
    Explanation,
    GridSearch,
    Interval,
    Predictions,
    Query,
    Reason,
)
from hgcore._scoring.metrics import method_result
from hgcore._settings import Settings
from tests.builders import network_of

HOSTILE = (
    "</script><script>parent.hacked=window.hacked=1</script>",
    "<img src=x onerror=window.hacked=1>",
    "=1+1",
    "a\x00b\x1b[31m",
    "{{ 7 * 7 }} %{x} $x$ \"'&amp;",
    "<!--",
)


def kite():
    """A and B share C, and are joined through D and E. F hangs off A alone."""
    network = network_of(["AC", "BC", "AD", "DE", "EB", "AF"])
    return replace(network, names=tuple(f"GENE{node}" for node in network.ids))


def hostile_kite():
    return replace(kite(), names=HOSTILE)


def complexes():
    return network_of(["ABCD", "CDE", "EF", "AGH"])


def drugs():
    pairs = [("d1", "t1"), ("d1", "t2"), ("d2", "t1"), ("d2", "t3"), ("d3", "t3")]
    return network_of(pairs, drugs=("d1", "d2", "d3"))


def hub(partners=1000):
    spokes = [("HUB", f"P{i}") for i in range(partners)]
    return network_of(spokes + [(f"P{i}", f"P{i + 1}") for i in range(0, partners - 1, 7)])


def numbers(network, *ids):
    return tuple(network.index_of[node] for node in ids)


def scene_data(html):
    return json.loads(re.search(r'id="scene">(.*?)</script>', html, re.DOTALL)[1])


def explanation(**changes):
    reasons = (Reason("Shared partners", 1.5, "They share C."), Reason("Degrees", -0.5, "Few."))
    paths = (("A", "C", "B"), ("A", "D", "E", "B"))
    made = Explanation("A", "B", 2.0, 1.0, 0.25, "Two paths join them.", reasons, paths, 2)
    return replace(made, **changes)


def pair_predictions(network, pairs=(("A", "B"), ("C", "D"))):
    names = dict(zip(network.ids, network.names, strict=True))
    table = pd.DataFrame(
        {
            "rank": rank,
            "a": a,
            "b": b,
            "score": np.float32(0.1 / rank),
            "a_name": names[a],
            "b_name": names[b],
            "hit_rate": 0.25 if rank == 1 else np.nan,
            "evidence": f"through {names[a]}",
            "known": False,
        }
        for rank, (a, b) in enumerate(pairs, 1)
    )
    return Predictions(Settings(), network.fingerprint, Query(), table, "What the score means.")


def evaluation(network, settings=None, protocol="holdout"):
    rng, truth, methods = np.random.default_rng(0), np.arange(400) < 80, {}
    for method, signal in (("ranker", 2.0), ("l3", 1.0)):
        folds = [(truth, rng.normal(signal * truth)) for _ in range(3)]
        methods[method] = method_result(folds, pooled=protocol == "paper")
    if protocol != "paper":
        rates = {"stated": [0.001, 0.1, 0.5], "observed": [0, 0.12, 0.45], "pairs": [900, 90, 20]}
        methods["ranker"] = replace(
            methods["ranker"],
            calibration=pd.DataFrame(rates),
            precision_at_k={10: 0.9, 100: 0.6},
            per_fold={**methods["ranker"].per_fold, "precision_at_10": (0.8, 0.9, 1.0)},
        )
    settings = settings or Settings()
    return Evaluation(settings, network.fingerprint, protocol, methods, {"folds": 3}, "Good.")


def grid(network):
    cells = [(1, 3, 0, 0.7), (4, 3, 0, 0.75), (1, 4, 1, 0.8), (4, 4, 1, np.nan)]
    table = pd.DataFrame(cells, columns=["alphabet_size", "max_order", "tau", "auc"])
    table = table.assign(subclass="full", note="")
    return GridSearch(Settings(), network.fingerprint, table, Settings(tau=1), 0.8, 0.78)


def completeness(network):
    share = np.geomspace(0.001, 1, 20)
    curves = [
        pd.DataFrame(
            {"curve": curve, "share": share, "log_likelihood": -np.maximum(share - share[knee], 0)}
        ).assign(knee=np.arange(20) == knee)
        for curve, knee in (("missing", 10), ("false", 14))
    ]
    missing, false = ({"alphamax": Interval(v, v / 2, 2 * v)} for v in (0.03, 0.11))
    return Completeness(
        Settings(), network.fingerprint, 6, 9, missing, false, 0.8, 0.85, pd.concat(curves)
    )
