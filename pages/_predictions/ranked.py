"""A ranked table that can be searched, sorted and ticked, beside the evidence for one row."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from hgcore._io.export.writers import export_predictions, formats_for
from hgcore._network.network import Network
from hgcore._results import Predictions
from hgcore._views.row_search import matching_rows
from hgcore._words import counted
from hgcore._workspace.shortlist import picked, toggled
from hgcore._workspace.workspace import Run, Workspace
from pages._common.downloads import file_name, format_buttons
from pages._common.history import mark_if_stale, pick_run
from pages._common.text import bullets, say
from pages._common.widgets import guarded, section
from pages._predictions.evidence import evidence

_HEIGHT = 528


def ranked_runs(
    workspace: Workspace, runs: Sequence[Run[Predictions]], key: str, is_busy: bool
) -> None:
    banner = st.container()
    listing, detail = st.columns([11, 9], gap="medium")
    with listing:
        with st.container(horizontal=True):
            text = st.text_input(
                "Search the table",
                key=f"{key}_search",
                placeholder="Search the table",
                label_visibility="collapsed",
                icon=":material/search:",
                live=True,
            )
            run = pick_run(workspace, runs, key)
        assert run is not None
        predictions = run.result
        with banner:
            is_stale = mark_if_stale(workspace, predictions, run.source)
        rows = matching_rows(predictions, text)
        row = _table(workspace, predictions, rows, f"{key}_{run.number}_{hash(text)}")
        with st.container(horizontal=True, vertical_alignment="center"):
            total = counted(len(predictions.table), "row")
            found = f"{len(rows):,} of {total} match; a download holds them all."
            say(found if text.strip() else f"{total}. Click one for its evidence.", "muted")
            export_buttons(workspace, predictions, "predictions", key)
        say(predictions.meaning, "muted")
        bullets(predictions.notes)
    if row is not None:
        with detail, section():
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


def readable(predictions: Predictions, network: Network) -> tuple[pd.DataFrame, dict[str, Any]]:
    """The columns worth reading, the most telling first, and how to show them."""
    table, column = predictions.table, st.column_config
    ends = _ends(predictions, network)
    rates = table.get("hit_rate")
    config: dict[str, Any] = {
        "rank": column.NumberColumn("Rank", width=52),
        "a_name": column.TextColumn(ends[0], width=_width(table.get("a_name"))),
        "b_name": column.TextColumn(ends[1], width=_width(table.get("b_name"))),
        "name": column.TextColumn("Name"),
        "complex": column.TextColumn("Complex"),
        "added_name": column.TextColumn("Suggested member"),
        "hit_rate": column.ProgressColumn(
            "Hit rate",
            help="How often candidates with this score were hidden true interactions.",
            format="%.1f%%",
            min_value=0,
            max_value=100,
            width=108,
        ),
        "score": column.NumberColumn("Score", format="%.3f", width=66),
        "l3_rank": column.NumberColumn(
            "L3 rank", help="The pair's rank by a simple path count.", format="%,d", width=72
        ),
        "evidence": column.TextColumn("Evidence"),
        "member_names": column.TextColumn("Members"),
        "known_class": column.TextColumn("Known class"),
        "known": column.CheckboxColumn("Known"),
        **{name: column.TextColumn(f"{end} id") for name, end in zip("ab", ends, strict=True)},
        "id": column.TextColumn("Id"),
    }
    hidden = {
        name
        for name, twin in (("a", "a_name"), ("b", "b_name"), ("id", "name"))
        if name in table and twin in table and table[name].equals(table[twin])
    }
    hidden |= {name for name in ("known", "known_class") if not any(table.get(name, ()))}
    hidden |= {"known"} if predictions.query.least_supported else set()
    hidden |= {"hit_rate"} if rates is not None and rates.isna().all() else set()
    shown = table[[name for name in config if name in table and name not in hidden]]
    return (shown.assign(hit_rate=100 * rates) if "hit_rate" in shown else shown), config


def _width(names: pd.Series | None) -> int:
    """In pixels. Left to itself, the table cuts off any name longer than the first few."""
    longest = 0 if names is None or names.empty else names.str.len().max()
    return int(np.clip(18 + 8 * longest, 70, 170))


def _ends(predictions: Predictions, network: Network) -> tuple[str, str]:
    """What to call the two ends. A question about a target puts the target first."""
    if "a" not in predictions.table or predictions.fingerprint != network.fingerprint:
        return "First", "Second"
    if network.kind != "dti":
        return "Protein", "Partner"
    nodes = [network.index_of[a] for a in set(predictions.table["a"]) if a in network.index_of]
    sides = set(network.is_drug[nodes].tolist())
    if len(sides) != 1:
        return "Drug or target", "Partner"
    return ("Drug", "Target") if sides.pop() else ("Target", "Drug")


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
        "Pick", help="Tick a row to put it on your shortlist.", width=48
    )
    state = st.dataframe(
        shown.iloc[rows],
        hide_index=True,
        column_config=config,
        height=_HEIGHT if len(rows) > 14 else "content",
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
