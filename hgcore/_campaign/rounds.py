"""How a campaign is going: hits by round, predictions beside controls, and the next batch."""

from types import NoneType
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from hgcore._campaign.batches import can_go_to_the_bench, check_size, next_rows
from hgcore._campaign.success import expected_yield
from hgcore._campaign.verdicts import pair_verdicts
from hgcore._results import Predictions
from hgcore._results.outcome_records import (
    KNOWN_CONTROL,
    NEGATIVE,
    POSITIVE,
    PREDICTION,
    RANDOM_CONTROL,
    ROLES,
    UNCLEAR,
    BenchResults,
    Campaign,
)
from hgcore._settings import require_type

# Stricter than usual, since the question is asked again after every round.
_SIGNIFICANCE = 0.01
_COUNTS = [POSITIVE, NEGATIVE, UNCLEAR, "awaited"]
_FORECAST = ["expected", "expected_low", "expected_high"]


def summarise_campaign(
    results: BenchResults, predictions: Predictions | None = None, *, size: int = 96
) -> Campaign:
    """Count the hits of each round, and set the predictions against the controls.

    Parameters
    ----------
    results : BenchResults
        From `read_results`.
    predictions : Predictions, optional
        The list that was made with these results, for the yield of the next batch.
    size : int
        The number of predictions in that batch.

    Returns
    -------
    Campaign

    Examples
    --------
    >>> network = hgcore.read_network(b"P1 P2\\nP2 P3\\nP3 P4\\n")
    >>> results = hgcore.read_results(b"a,b,outcome\\nP1,P3,yes\\nP1,P4,no\\n", network)
    >>> hgcore.summarise_campaign(results).totals["share"].tolist()
    [0.5]
    """
    require_type("results", results, BenchResults, "what read_results returns")
    require_type("predictions", predictions, (Predictions, NoneType), "what predict returns")
    check_size(size, 0)
    wells, pairs = pair_verdicts(results.table, by_batch=True), pair_verdicts(results.table)
    rounds = pd.DataFrame(
        [
            {"batch": batch, "role": role} | _counts(rows) | _forecast(rows)
            for batch, of_batch in wells.groupby("batch", sort=False)
            for role, rows in _by_role(of_batch)
        ],
        columns=["batch", "role", *_COUNTS, *_FORECAST],
    )
    totals = pd.DataFrame(
        [{"role": role} | _counts(rows) for role, rows in _by_role(pairs)],
        columns=["role", *_COUNTS],
    )
    totals = totals.assign(**shares(totals))
    next_yield = None
    if predictions is not None and can_go_to_the_bench(predictions):
        next_yield = expected_yield(next_rows(predictions, results.table, size))
    return Campaign(rounds, totals, *_verdict(totals), next_yield)


def shares(counts: pd.DataFrame) -> dict[str, np.ndarray]:
    """The positive share of the clear outcomes, with Jeffreys' 95% interval."""
    hits, misses = (counts[name].to_numpy(np.float64) for name in (POSITIVE, NEGATIVE))
    share = hits / np.where(hits + misses > 0, hits + misses, np.nan)
    low, high = (special.betaincinv(hits + 0.5, misses + 0.5, tail) for tail in (0.025, 0.975))
    return {"share": share, "low": np.minimum(low, share), "high": np.maximum(high, share)}


def _by_role(rows: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    return [(role, part) for role in ROLES if len(part := rows[rows["role"] == role])]


def _counts(rows: pd.DataFrame) -> dict[str, Any]:
    counts = {name: int((rows["outcome"] == name).sum()) for name in (POSITIVE, NEGATIVE, UNCLEAR)}
    return counts | {"awaited": int(rows["is_awaited"].sum())}


def _forecast(rows: pd.DataFrame) -> dict[str, Any]:
    forecast = expected_yield(rows[rows["outcome"].isin([POSITIVE, NEGATIVE])])
    values = (forecast.expected, forecast.low, forecast.high) if forecast else (np.nan,) * 3
    return dict(zip(_FORECAST, values, strict=True))


def _verdict(totals: pd.DataFrame) -> tuple[str, bool]:
    clear = {
        role: (hits, hits + misses)
        for role, hits, misses in totals[["role", POSITIVE, NEGATIVE]].to_numpy().tolist()
        if hits + misses
    }
    if PREDICTION not in clear:
        return "No prediction has a clear outcome yet.", False

    def tally(role: str) -> str:
        hits, tests = clear[role]
        return f"{hits:,} of {tests:,} ({hits / tests:.0%})"

    sentences, beats_random = [f"Predictions were positive in {tally(PREDICTION)}."], False
    if RANDOM_CONTROL not in clear:
        sentences.append("Without random controls, the assay's background is unknown.")
    elif beats_random := _fisher(clear[PREDICTION], clear[RANDOM_CONTROL]) < _SIGNIFICANCE:
        sentences.append(f"That is more than random pairs, at {tally(RANDOM_CONTROL)}.")
    else:
        sentences.append(
            f"With random pairs at {tally(RANDOM_CONTROL)}, that does not show that predictions "
            "do better than chance."
        )
    if KNOWN_CONTROL in clear:
        sentences.append(f"Known pairs gave {tally(KNOWN_CONTROL)}.")
    return " ".join(sentences), beats_random


def _fisher(first: tuple[int, int], second: tuple[int, int]) -> float:
    from scipy.stats import fisher_exact  # Slow to import.

    table = [[hits, tests - hits] for hits, tests in (first, second)]
    return float(fisher_exact(table, alternative="greater").pvalue)
