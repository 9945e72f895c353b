"""A filter on any column, with its values and the pairs that it leaves shown beforehand."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

import plotly.graph_objects as go
import streamlit as st

from hgcore import ReadOptions
from hgcore._io import ColumnProfile
from hgcore._views import counted, histogram, value_counts
from hgcore._workspace import (
    Paths,
    Workspace,
    draft_reading,
    is_quick,
    pairs_left,
    preview_of,
    profile_of,
    read_with,
    upload_paths,
)
from pages._common.text import notice, say, verbatim
from pages._common.visitor import is_dark
from pages._common.widgets import guarded, section

_DIRECTIONS = {"<=": "At most", ">=": "At least"}
_MATCHES = {"=": "Keep", "!=": "Leave out"}


def row_filter(workspace: Workspace, path: Path) -> None:
    reading = draft_reading(workspace)
    paths, options = upload_paths(workspace, reading), reading.options
    seen = preview_of(paths, path, options)
    column = typed = None
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            if seen.roles:
                column = st.selectbox(
                    "Filter on any column",
                    seen.columns,
                    index=None,
                    placeholder="Choose a column",
                    key="filter_column",
                    width=320,
                )
            if not column:
                typed = st.text_input(
                    "Or type a condition" if seen.roles else "Filter by a condition",
                    placeholder="value>=7" if seen.format == "matrix" else "Kd<=1 uM",
                    key="filter_condition",
                    width=240,
                ).strip()
            for condition in options.where:
                others = tuple(other for other in options.where if other != condition)
                st.button(
                    f"Remove {verbatim(condition)}",
                    icon=":material/close:",
                    on_click=guarded(partial(read_with, workspace, replace(options, where=others))),
                )
        if column:
            column_filter(workspace, path, column, "filter")
        elif typed and typed not in options.where:
            with section():
                _offer(workspace, paths, replace(options, where=(*options.where, typed)), "typed")


def column_filter(workspace: Workspace, path: Path, column: str, key: str) -> None:
    """A new condition takes the place of an earlier one on the same column and the same side."""
    reading = draft_reading(workspace)
    paths, options = upload_paths(workspace, reading), reading.options
    profile = profile_of(paths, path, options, column)
    controls, picture = st.columns([2, 3], gap="medium")
    with controls:
        ask = _ask_for_limit if profile.counts else _ask_for_values
        sign, value, figure = ask(profile, f"{key}_{column}")
        if value:
            kept = [
                c for c in options.where if not c.replace(" ", "").startswith(_stem(column, sign))
            ]
            trial = replace(options, where=(*kept, f"{column}{sign}{value}"))
            _offer(workspace, paths, trial, key)
    with picture:
        plot(figure, key)
        if not profile.complete:
            say("These values are from the start of the file.", "muted")
        elif profile.counts and profile.other:
            say(f"No number in {counted(profile.other, 'row')}, which a limit leaves out.", "muted")


def column_picture(profile: ColumnProfile, conditions: tuple[str, ...], key: str) -> None:
    """The column alone, marked with the one of these conditions that is a plain limit on it."""
    if not profile.counts:
        plot(value_counts(profile, None, dark=is_dark()), key)
        return
    plain = rf"{re.escape(profile.column)} ?([<>])=? ?(-?\d+\.?\d*(?:e-?\d+)?)"
    found = next(filter(None, (re.fullmatch(plain, text) for text in conditions)), None)
    limit, keeps_low = (float(found[2]), found[1] == "<") if found else (None, True)
    plot(histogram(profile, limit, keeps_low, dark=is_dark()), key)


def plot(figure: go.Figure, key: str) -> None:
    config = {"displayModeBar": False}
    st.plotly_chart(
        figure, theme=None, config=config, key=f"{key}_chart", alt="The column's values"
    )


def _stem(column: str, sign: str) -> str:
    return column.replace(" ", "") + sign[0]


def _ask_for_limit(profile: ColumnProfile, key: str) -> tuple[str, str, go.Figure]:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sign = st.selectbox(
            "Keep rows with",
            _DIRECTIONS,
            index=0 if profile.lower_is_better else 1,
            format_func=_DIRECTIONS.__getitem__,
            key=f"{key}_direction",
        )
        span = f"{profile.bin_edges[0]:.3g} to {profile.bin_edges[-1]:.3g}"
        limit = st.number_input("Limit", value=None, format="%g", placeholder=span, key=f"{key}_at")
    figure = histogram(profile, limit, sign == "<=", dark=is_dark())
    return sign, "" if limit is None else f"{limit:.12g}", figure


def _ask_for_values(profile: ColumnProfile, key: str) -> tuple[str, str, go.Figure]:
    sign = st.radio(
        "Rows with these values",
        _MATCHES,
        format_func=_MATCHES.__getitem__,
        horizontal=True,
        key=f"{key}_match",
    )
    counts = profile.values
    chosen = st.multiselect(
        "Values",
        counts,
        format_func=lambda value: f"{value} ({counts[value]:,})" if value in counts else value,
        accept_new_options=True,
        label_visibility="collapsed",
        key=f"{key}_values",
    )
    kept = [value for value in counts if (value in chosen) == (sign == "=")] if chosen else None
    return sign, "|".join(chosen), value_counts(profile, kept, dark=is_dark())


def _offer(workspace: Workspace, paths: Paths, trial: ReadOptions, key: str) -> None:
    left: int | str | None = None
    if is_quick(paths) or st.button("Count the pairs that remain", key=f"{key}_count"):
        with st.spinner("Counting the pairs"):
            left = pairs_left(paths, trial)
    if isinstance(left, str):
        notice(left, "warning")
        return
    if left is not None:
        network = None if "pending" in workspace.choices else workspace.network
        now = f"; there are {network.interaction_count:,} now" if network else ""
        say(f"This leaves {counted(left, 'interaction')}{now}.", "lead")
    apply = guarded(partial(read_with, workspace, trial))
    st.button("Apply the filter", type="primary", on_click=apply, key=f"{key}_apply")
