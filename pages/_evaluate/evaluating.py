"""Choosing a test, showing its result, and comparing runs."""

from collections.abc import Sequence
from functools import lru_cache, partial
from pathlib import Path

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from hgcore import Evaluation, Network
from hgcore._io import export_table
from hgcore._planning import (
    METHOD_TITLES,
    SINGLE_TESTS,
    Protocol,
    Timeline,
    best_timeline,
    methods_for,
    protocols_for,
    resolve_methods,
)
from hgcore._views import comparison_chart, metric_title, metrics_table, table_caption
from hgcore._workspace import Run, Workspace, keep_later_release, start_evaluation
from pages._common.downloads import format_buttons
from pages._common.expected_cost import expected
from pages._common.figures import chart
from pages._common.history import PROTOCOL_NAMES, run_title
from pages._common.navigation import link_to
from pages._common.text import bullets, duration, notice, say, small_table
from pages._common.visitor import is_dark
from pages._common.widgets import choice, guarded, setting, uploader

_PROTOCOL_HELP = {
    "holdout": "Hides known interactions before anything is computed, ranks "
    "every candidate, and counts how many of the hidden ones come out on top.",
    "paper": "Tells known interactions from as many random pairs. It gives the paper's AUC, which "
    "says little about the top of a ranked list.",
    "by_date": "Learns from what was published up to a cut, and counts how much of what came "
    "later is at the top of the list. This is the test most like real use.",
    "later": "Learns from this file, and looks for the interactions that a newer file adds.",
    "new_drugs": "Hides whole drugs, to test predictions for a compound with no known target. It "
    "needs SMILES or drug similarities.",
    "new_proteins": "Hides whole proteins, to test predictions for one with no known partner. It "
    "needs sequences, GO terms or similarities.",
}
_CLASSIFYING_HELP = "Hides the classes of one fold at a time, and predicts them from the others."
_METRIC_HELP = {
    "precision_at": "Precision at k: the share of the top k candidates that were truly hidden "
    "interactions. This is the figure for planning experiments.",
    "average_precision": "Average precision: precision averaged over the whole list.",
    "auc": "AUC: how often a positive outranks a negative; 0.5 is guessing.",
    "auc_degree_matched": "Degree-matched AUC: the same, against pairs with as many partners, so "
    "that favouring hubs earns nothing.",
}
_RUNS_COMPARED = 4
_SLIDER_STOPS = 100


def choose_test(workspace: Workspace, network: Network, is_busy: bool) -> None:
    settings = workspace.settings
    protocols = protocols_for(network, settings)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        protocol = choice(
            workspace,
            st.segmented_control,
            "Test",
            "protocol",
            protocols[0],
            options=protocols,
            format_func=PROTOCOL_NAMES.get,
            required=True,
        )
        if protocol not in SINGLE_TESTS:
            setting(
                workspace, st.number_input, "Folds", "folds", min_value=2, max_value=100, width=130
            )
    say(_PROTOCOL_HELP[protocol] if settings.task == "links" else _CLASSIFYING_HELP, "muted")
    if protocol == "later":
        _later_release(workspace)
    cut = None
    if "by_date" in protocols and (line := best_timeline(network)):
        if protocol == "by_date":
            cut = _choose_cut(workspace, line)
        else:
            offer = f"This file has {line.scale}s, so you can also test by publication date."
            say(offer, "aside")
    # The paper's protocol would test the ranker on what it was trained on.
    offered = [m for m in methods_for(network, settings) if (m, protocol) != ("ranker", "paper")]
    methods = choice(
        workspace,
        st.pills,
        "Methods to compare",
        f"methods_{settings.task}_{settings.method}_{protocol}",
        list(resolve_methods(network, settings, protocol)),
        options=offered,
        format_func=METHOD_TITLES.get,
        selection_mode="multi",
    )
    _run_button(workspace, protocol, tuple(methods), cut, is_busy)


def show_evaluation(evaluation: Evaluation) -> None:
    notice(evaluation.verdict, "verdict")
    table = metrics_table(evaluation)
    small_table(table)
    with st.container(horizontal=True, vertical_alignment="center"):
        say(table_caption(evaluation), "muted")
        format_buttons(("csv", "xlsx"), partial(export_table, table), "evaluation", "metrics")
    with st.grid(2):
        for title in _charts(evaluation, is_dark()):
            chart(title, partial(_one_chart, evaluation, title))
    measured = {name for result in evaluation.methods.values() for name in result.metrics}
    terms = {name.rstrip("_0123456789") for name in measured}
    bullets([*evaluation.notes, *(text for term, text in _METRIC_HELP.items() if term in terms)])


def compare_runs(workspace: Workspace, runs: Sequence[Run[Evaluation]]) -> None:
    if len(runs) < 2:
        notice("There is one run so far. Change a setting and run the test again to compare.")
        link_to("Model", "Change the settings")
        return
    by_title = {run_title(workspace, run): run for run in runs}
    alike = [t for t, run in by_title.items() if run.result.protocol == runs[0].result.protocol]
    first = alike if len(alike) > 1 else list(by_title)
    titles = st.multiselect("Runs", by_title, first[:_RUNS_COMPARED])
    chosen = [by_title[title] for title in by_title if title in titles][::-1]
    if not chosen:
        return
    if len({(run.result.protocol, run.result.cut, run.result.fingerprint) for run in chosen}) > 1:
        notice("These runs differ in their test or data, so their figures are not like for like.")
    results = (result for run in chosen for result in run.result.methods.values())
    metrics = list(dict.fromkeys(name for result in results for name in result.metrics))
    metric = st.selectbox(
        "Figure", metrics, metrics.index("average_precision"), metric_title, width=300
    )
    compared = {run_title(workspace, run): run.result for run in chosen}
    chart("Comparison", partial(comparison_chart, compared, metric))
    tables = {f"Run {run.number}": metrics_table(run.result) for run in chosen}
    small_table(pd.concat(tables, names=["Run", None]).reset_index(level=0))


def _choose_cut(workspace: Workspace, line: Timeline) -> str:
    cuts = line.cuts
    # Thousands of PubMed ids make a slider that nobody can place.
    steps = np.searchsorted(cuts["older"], np.linspace(0, cuts["older"].max(), _SLIDER_STOPS))
    stops = cuts.index if len(cuts) <= _SLIDER_STOPS else cuts.index[steps]
    values = {line.text(value): value for value in sorted({*stops, line.default_cut})}
    cut = line.text(line.default_cut)
    if len(values) > 1:
        label = f"Learn from everything up to this {line.scale}"
        cut = choice(workspace, st.select_slider, label, "cut", cut, options=list(values))
    older, later = cuts.loc[values[cut]]
    text = f"Up to {cut}: {older:,} interactions to learn from, and {later:,} later ones "
    text += "between their nodes to find."
    if undated := len(line.first) - line.dated:
        text += f" Left out for want of a {line.scale}: {undated:,}."
    say(text)
    return cut


def _later_release(workspace: Workspace) -> None:
    label = "The newer file, which is read with the same columns and filters"
    uploader(label, "later_file", lambda file: keep_later_release(workspace, file.name, file))
    if "later" in workspace.choices:
        notice(Path(workspace.choices["later"]).name, "success", "Newer file:")


def _run_button(
    workspace: Workspace,
    protocol: Protocol,
    methods: tuple[str, ...],
    cut: str | None,
    is_busy: bool,
) -> None:
    obstacle = seconds = None
    if not methods:
        obstacle = "Choose at least one method."
    elif protocol == "later" and "later" not in workspace.choices:
        obstacle = "Upload the newer file first."
    else:
        network = workspace.require_network()
        cost = expected(network, workspace.settings, protocol=protocol, methods=methods)
        obstacle, seconds = cost.refusal, cost.seconds
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        run = guarded(partial(start_evaluation, workspace, protocol, methods, cut))
        st.button("Run the test", type="primary", on_click=run, disabled=is_busy or bool(obstacle))
        if obstacle:
            notice(obstacle, "warning")
        else:
            wait = f"About {duration(seconds or 0)}. It goes on if you leave the page."
            say(wait, "muted")
        link_to("Model", "Change N, tau or the alphabet")


@lru_cache(maxsize=8)
def _charts(evaluation: Evaluation, dark: bool) -> dict[str, go.Figure]:
    return evaluation.figures(dark=dark)


def _one_chart(evaluation: Evaluation, title: str, *, dark: bool) -> go.Figure:
    return _charts(evaluation, dark)[title]
