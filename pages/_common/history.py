"""Choosing among finished runs, and marking those that the data or settings have left behind."""

from collections.abc import Sequence

import streamlit as st

from hgcore import Evaluation, Predictions
from hgcore._planning import settings_in_effect
from hgcore._views import Result, counted, listed
from hgcore._workspace import Kind, Run, Workspace, differences
from pages._common.text import notice

PROTOCOL_NAMES = {
    "holdout": "Hold-out cross-validation",
    "paper": "The paper's cross-validation",
    "by_date": "By publication date",
    "later": "A later release",
    "new_drugs": "New drugs",
    "new_proteins": "New proteins",
}
_NAMES_IN_A_TITLE = 3


def stale_reasons(workspace: Workspace, result: Result) -> list[str]:
    return differences(result, workspace.require_network(), workspace.settings)


def pick_run(workspace: Workspace, runs: Sequence[Run[Kind]], key: str) -> Run[Kind] | None:
    """The newest current run, else the newest, unless the user picks another from the menu."""
    if len(runs) < 2:
        return runs[0] if runs else None
    current = [run for run in runs if not stale_reasons(workspace, run.result)]
    by_number = {run.number: run for run in runs}
    titles = {run.number: run_title(workspace, run) for run in runs}
    first = (current or runs)[0].number
    # A new key for each new default, so that a fresh result is shown as soon as it is there.
    number = st.selectbox(
        "Run shown",
        titles,
        list(titles).index(first),
        titles.__getitem__,
        key=f"{key}_run_{first}_{runs[0].number}",
        label_visibility="collapsed",
        icon=":material/history:",
        width=460,
    )
    return by_number[number]


def mark_if_stale(workspace: Workspace, result: Result, source: str = "") -> bool:
    reasons = stale_reasons(workspace, result)
    if reasons:
        is_other = source not in ("", workspace.require_network().origin.source)
        made = f"from other data ({source})" if is_other else f"with {', '.join(reasons)}"
        notice(f"This was made {made}. Run it again to bring it up to date.", "stale", "Stale.")
    return bool(reasons)


def run_title(workspace: Workspace, run: Run[Result]) -> str:
    result, settings = run.result, run.result.settings
    parts = [f"Run {run.number}"]
    if stale_reasons(workspace, result):
        parts[0] += " (stale)"
    if run.source != workspace.require_network().origin.source:
        parts.append(run.source)
    if isinstance(result, Evaluation):
        parts.append(PROTOCOL_NAMES.get(result.protocol, result.protocol))
        if result.cut is not None:
            parts.append(f"cut at {result.cut}")
    if isinstance(result, Predictions):
        parts.append(_question(result))
    return " · ".join([*parts, settings_in_effect(workspace.require_network(), settings)])


def _question(predictions: Predictions) -> str:
    names = predictions.query.partners_of
    if names:
        return listed(names, _NAMES_IN_A_TITLE)
    return counted(len(predictions.table), "row")
