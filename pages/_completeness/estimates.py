"""Estimates of missing and false interactions, and the known ones with the least support."""

from functools import partial

import streamlit as st

from hgcore import Completeness, Predictions, Query
from hgcore._views import auc_sentence, estimates_table, false_headline, likelihood_chart, percent
from hgcore._workspace import (
    COMPLETENESS,
    LEAST_SUPPORTED,
    Workspace,
    start_completeness,
    start_prediction,
)
from pages._common.figures import chart
from pages._common.history import mark_if_stale, pick_run
from pages._common.progress import job_status
from pages._common.text import bullets, notice, say, small_table
from pages._common.widgets import guarded
from pages._predictions.picks import shortlist
from pages._predictions.ranked import ranked_runs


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
            "Known pairs that look like decoys made by swapping partners may be false. Unknown "
            "pairs that score like known ones may be missing.",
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
    notice(false_headline(result), "verdict")
    missing = result.missing_share["alphamax"].value
    say(
        f"By the paper's estimate, {percent(missing)} of the unknown pairs score like known ones: "
        f"about {float(f'{missing * result.unknown_pairs:.2g}'):,.0f}. The number that are truly "
        "missing can be far smaller."
    )
    small_table(estimates_table(result))
    curves, details = st.columns(2, gap="medium")
    with curves:
        chart("Likelihood curves", partial(likelihood_chart, result))
    with details:
        st.subheader("What these estimates cannot see", anchor=False)
        bullets([*result.notes, auc_sentence(result)])
