"""A ranked table that can be searched, sorted and ticked, beside the evidence for one row."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np
import streamlit as st

from hgcore import Predictions
from hgcore._io import export_predictions, formats_for
from hgcore._prediction import (
    filter_phrases,
    has_track_record,
    track_record_sentence,
    what_would_help,
)
from hgcore._views import are_guesses, counted, matching_rows
from hgcore._workspace import Run, Workspace, picked, toggled
from pages._common.downloads import file_name, format_buttons
from pages._common.history import mark_if_stale, pick_run
from pages._common.navigation import link_to
from pages._common.text import bullets, notice, say
from pages._common.widgets import guarded, section
from pages._predictions import together
from pages._predictions.advice import advice
from pages._predictions.evidence import evidence
from pages._predictions.list_columns import readable

_HEIGHT = 528
_ROWS_IN_VIEW = 14
_VIEWS = ("Evidence", "Top rows", "Partners", "Shortlist")


def ranked_runs(
    workspace: Workspace, runs: Sequence[Run[Predictions]], key: str, is_busy: bool
) -> None:
    with st.container(gap="xsmall"):
        banner = st.container(gap="xsmall")
        listing, detail = st.columns([4, 3], gap="small")
    with listing, st.container(gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            text = st.text_input(
                "Search the table",
                key=f"{key}_search",
                placeholder="Search the table",
                label_visibility="collapsed",
                icon=":material/search:",
                live=True,
            )
            downloads = st.container(
                horizontal=True, vertical_alignment="center", gap="xsmall", width="content"
            )
        run = pick_run(workspace, runs, key)
        assert run is not None
        predictions, guesses = _set_apart(run.result)
        with banner:
            is_stale = mark_if_stale(workspace, predictions, run.source)
            if not is_stale:
                advice(workspace, predictions, len(guesses.table))
        with downloads:
            export_buttons(workspace, run.result, "predictions", key)
        rows = matching_rows(predictions, text)
        row = _table(workspace, predictions, rows, f"{key}_{run.number}_{hash(text)}")
        _footer(workspace, predictions, len(rows) if text.strip() else None)
        if len(guesses.table):
            _guesses(workspace, guesses)
        with st.expander("What the columns mean, and notes on this list"):
            say(predictions.meaning, "muted")
            bullets(predictions.notes)
    if row is not None:
        with detail, st.container(gap="xsmall"), section():
            _detail(workspace, predictions, rows, row, key, is_stale=is_stale, is_busy=is_busy)


def rows_so_far(workspace: Workspace, partial_list: Any) -> None:
    """The best rows of a ranking that is still under way."""
    notice("Better pairs may still turn up.", "info", "The best so far.")
    shown, config = readable(partial_list, workspace.require_network())
    st.dataframe(shown, hide_index=True, column_config=config, alt="The best rows so far")


@lru_cache(maxsize=8)
def _set_apart(predictions: Predictions) -> tuple[Predictions, Predictions]:
    """The rows with connecting evidence, and those without."""
    guesses, table = are_guesses(predictions), predictions.table
    kept, rest = (table[mask].reset_index(drop=True) for mask in (~guesses, guesses))
    return replace(predictions, table=kept), replace(predictions, table=rest)


def _footer(workspace: Workspace, predictions: Predictions, matches: int | None) -> None:
    network, table = workspace.require_network(), predictions.table
    total = counted(len(table), "row")
    if matches is not None:
        say(f"{matches:,} of {total} match; a download holds them all.", "muted")
    else:
        total = "; ".join([total, *filter_phrases(predictions.query, network)])
        say(f"{total}. Click one for its evidence." if len(table) else f"{total}.", "muted")
    if has_track_record(network, predictions):
        say(track_record_sentence(network.kind), "muted")


def _guesses(workspace: Workspace, guesses: Predictions) -> None:
    network, count = workspace.require_network(), len(guesses.table)
    notice(
        f"No chain of known interactions connects their ends. {what_would_help(network)}",
        "warning",
        f"{counted(count, 'more row')} would be only guesses.",
    )
    with st.expander(f"Show the {counted(count, 'row')} without evidence"):
        shown, config = readable(guesses, network)
        st.dataframe(shown, hide_index=True, column_config=config, alt="Rows without evidence")
        say("In a download, their support is “none”.", "muted")


def _detail(
    workspace: Workspace,
    predictions: Predictions,
    rows: np.ndarray,
    row: int,
    key: str,
    *,
    is_stale: bool,
    is_busy: bool,
) -> None:
    view: str | None = _VIEWS[0]
    if "hit_rate" in predictions.table and not is_stale and not predictions.query.least_supported:
        is_another_row = st.session_state.get(f"{key}_row") != row
        if is_another_row and st.session_state.get(f"{key}_view") == "Top rows":
            st.session_state[f"{key}_view"] = _VIEWS[0]
        st.session_state[f"{key}_row"] = row
        st.session_state.setdefault(f"{key}_view", _VIEWS[0])
        view = st.segmented_control(
            "Show",
            _VIEWS,
            key=f"{key}_view",
            required=True,
            label_visibility="collapsed",
            width="stretch",
        )
    if view == "Top rows":
        together.top_rows(workspace, predictions.table.iloc[rows], key)
    elif view == "Shortlist":
        together.shortlisted(workspace, predictions, key)
    elif view == "Partners":
        together.one_protein(workspace, predictions, predictions.table.iloc[row], key)
    else:
        is_picked = bool(picked(workspace.shortlist, predictions)[row])
        tick = guarded(partial(_tick, workspace, predictions, row))
        evidence(workspace, predictions, row, is_picked, tick, waits=is_stale or is_busy)


def export_buttons(workspace: Workspace, predictions: Predictions, name: str, key: str) -> None:
    network = workspace.require_network()
    is_same = predictions.fingerprint == network.fingerprint
    build = partial(export_predictions, predictions, network=network if is_same else None)
    stem = file_name(network, name) if is_same else f"earlier-{name}"
    spreadsheets, others = formats_for(predictions)[:2], formats_for(predictions)[2:]
    format_buttons(spreadsheets, build, stem, f"{key}_download")
    with st.popover("More", key=f"{key}_more"):
        format_buttons(others, build, stem, f"{key}_download")
    if "hit_rate" in predictions.table and not predictions.query.least_supported:
        link_to("Bench", "Make a batch")


def _table(
    workspace: Workspace, predictions: Predictions, rows: np.ndarray, key: str
) -> int | None:
    """Show these rows, and return the one that is selected."""

    def follow_click() -> None:
        if cells := st.session_state[key]["selection"]["cells"]:
            row, column = cells[0]
            st.session_state[key] = {"selection": {"rows": [row], "cells": []}}
            if column == "pick":
                _tick(workspace, predictions, int(rows[row]))

    shown, config = readable(predictions, workspace.require_network())
    shown = shown.copy()
    shown.insert(0, "pick", picked(workspace.shortlist, predictions))
    config["pick"] = st.column_config.CheckboxColumn(
        "Pick", help="Tick a row to put it on your shortlist.", width=42
    )
    state = st.dataframe(
        shown.iloc[rows],
        hide_index=True,
        column_config=config,
        height=_HEIGHT if len(rows) > _ROWS_IN_VIEW else "content",
        key=key,
        on_select=guarded(follow_click),
        selection_mode=["single-row-required", "single-cell"],
        lazy=False,
        alt="Ranked predictions",
    )
    return int(rows[(state.selection.rows or [0])[0]]) if len(rows) else None


def _tick(workspace: Workspace, predictions: Predictions, row: int) -> None:
    with workspace.lock:
        workspace.set_shortlist(toggled(workspace.shortlist, predictions, [row]))
