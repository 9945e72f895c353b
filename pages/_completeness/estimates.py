"""Estimates of missing and false interactions, and the known ones with the least support."""

from collections.abc import Mapping
from functools import partial

import pandas as pd
import streamlit as st

from hgcore._results import Completeness, Interval, Predictions, Query
from hgcore._views.charts.data_charts import likelihood_chart
from hgcore._workspace.predicting import LEAST_SUPPORTED, start_prediction
from hgcore._workspace.runs import COMPLETENESS, start_completeness
from hgcore._workspace.workspace import Workspace
from pages._common.figures import chart
from pages._common.history import mark_if_stale, pick_run
from pages._common.progress import job_status
from pages._common.text import bullets, notice, say, small_table
from pages._common.widgets import guarded
from pages._predictions.picks import shortlist
from pages._predictions.ranked import ranked_runs

_ESTIMATORS = {"alphamax": "AlphaMax (the paper's)", "best_bin": "Best bin (a second opinion)"}


def missing_and_false(workspace: Workspace) -> None:
    if workspace.require_network().kind == "hypergraph":
        notice("These estimates need a network of pairs. For complexes, see Least supported.")
        return
    form = st.container(horizontal=True, vertical_alignment="center", gap="medium")
    is_busy = job_status(workspace, COMPLETENESS) is not None
    with form:
        run = guarded(partial(start_completeness, workspace))
        st.button("Estimate", type="primary", on_click=run, disabled=is_busy)
        say(
            "Compares the scores of known and unknown pairs. Unknown pairs that score like known "
            "ones may be missing; known ones that score like random pairs may be false.",
            "muted",
        )
    if shown := pick_run(workspace, workspace.runs_of(Completeness), "completeness"):
        mark_if_stale(workspace, shown.result, shown.source)
        _estimates(shown.result)


def least_supported(workspace: Workspace) -> None:
    form = st.container(horizontal=True, vertical_alignment="center", gap="medium")
    is_busy = job_status(workspace, LEAST_SUPPORTED) is not None
    with form:
        run = guarded(partial(start_prediction, workspace, Query(least_supported=True)))
        st.button("Find them", type="primary", on_click=run, disabled=is_busy)
        say(
            "The known interactions that the rest of the network would least have predicted: the "
            "first to check again.",
            "muted",
        )
    runs = [run for run in workspace.runs_of(Predictions) if run.result.query.least_supported]
    if runs:
        ranked_runs(workspace, runs, "least", is_busy)
    shortlist(workspace, least_supported=True)


def _estimates(result: Completeness) -> None:
    notice("Read them as ceilings, under the assumptions below.", "warning", "Rough estimates.")
    missing, false, auc = st.columns(3, border=True)
    with missing:
        _headline("Missing interactions", result.missing_share, result.unknown_pairs, "unknown")
    with false:
        _headline("False interactions", result.false_share, result.known_pairs, "known")
    with auc:
        corrected = result.corrected_auc
        st.metric("AUC, corrected for both", "None" if corrected is None else f"{corrected:.3f}")
        say(f"The AUC as measured is {result.auc:.3f}.", "muted")
    curves, details = st.columns(2, gap="medium")
    with curves:
        chart("Likelihood curves", partial(likelihood_chart, result))
    with details:
        rows = [
            {
                "Estimator": _ESTIMATORS.get(name, name),
                "Missing, of unknown pairs": _interval(result.missing_share[name]),
                "False, of known pairs": _interval(result.false_share[name]),
            }
            for name in result.missing_share
        ]
        small_table(pd.DataFrame(rows))
        st.subheader("Assumptions and notes", anchor=False)
        bullets(result.notes)


def _headline(title: str, shares: Mapping[str, Interval], pairs: int, kind: str) -> None:
    share = shares["alphamax"]
    st.metric(title, f"up to {_rounded(share.value * pairs)}")
    say(
        f"{_percent(share.value)} of the {pairs:,} {kind} pairs. 95% interval: "
        f"{_rounded(share.low * pairs)} to {_rounded(share.high * pairs)}.",
        "muted",
    )


def _interval(share: Interval) -> str:
    return f"{_percent(share.value)} ({_percent(share.low)} to {_percent(share.high)})"


def _percent(share: float) -> str:
    return f"{float(f'{100 * share:.2g}'):g}%"


def _rounded(count: float) -> str:
    """Two digits are more than the estimate has."""
    return f"{float(f'{count:.2g}'):,.0f}"
