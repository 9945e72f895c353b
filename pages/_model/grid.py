"""Trying many settings at once, with an honest figure for the one that wins."""

from functools import partial
from typing import Any

import streamlit as st

from hgcore import GridSearch
from hgcore._io import export_table
from hgcore._planning import (
    COUNTING_METHODS,
    KERNEL_METHODS,
    METHOD_TITLES,
    SPECTRUM_METHODS,
    WALK_METHODS,
)
from hgcore._views import grid_chart
from hgcore._workspace import GRID, Workspace, start_grid
from pages._common.downloads import format_buttons
from pages._common.figures import chart
from pages._common.frame import require_examples
from pages._common.history import mark_if_stale, pick_run
from pages._common.progress import job_status
from pages._common.text import bullets, say
from pages._common.widgets import choice, guarded

# The argument of grid_search: its label, what is offered, and the default.
_AXES = {
    "alphabet_sizes": ("Alphabet size", (1, 2, 4, 8, 16, 32), [1, 4]),
    "max_orders": ("N", (2, 3, 4), [3, 4]),
    "taus": ("tau", (0, 1, 2), [0, 1]),
    "subclasses": ("Kernel subclass", ("full", "vl", "hl", "hi"), ["full"]),
}
_TITLES = {
    "alphabet_size": "alphabet size",
    "max_order": "N",
    "tau": "tau",
    "subclass": "subclass",
    "restart": "restart",
    "kmer": "k",
}
_COLUMNS: dict[str, Any] = {**_TITLES, "auc": st.column_config.NumberColumn("AUC", format="%.3f")}


def grid(workspace: Workspace) -> None:
    require_examples(workspace)
    form = st.container(border=True)
    is_busy = job_status(workspace, GRID) is not None
    with form:
        _choose_grid(workspace, is_busy)
    if run := pick_run(workspace, workspace.runs_of(GridSearch), "grid"):
        mark_if_stale(workspace, run.result, run.source)
        _show_grid(workspace, run.result)


def _choose_grid(workspace: Workspace, is_busy: bool) -> None:
    axes, method = {}, workspace.settings.method
    method = method if method in KERNEL_METHODS else "hypergraphlet"
    with st.container(horizontal=True, gap="large"):
        for name, (label, offered, default) in _AXES.items():
            is_walk_axis = method in WALK_METHODS and name == "alphabet_sizes"
            is_idle = method not in COUNTING_METHODS and not is_walk_axis
            options = {"options": offered, "selection_mode": "multi", "disabled": is_idle}
            chosen = choice(workspace, st.pills, label, name, default, **options)
            axes[name] = tuple(value for value in offered if is_idle or value in chosen)
    is_whole = all(axes.values())
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        run = guarded(partial(start_grid, workspace, **axes))
        st.button("Run the grid", type="primary", on_click=run, disabled=is_busy or not is_whole)
        about = f"{METHOD_TITLES[method]}, cross-validated at every combination"
        if method in WALK_METHODS:
            about += ", and at each restart probability"
        if method in SPECTRUM_METHODS:
            about += ", and at each k"
        about += ". A grid that is stopped goes on later from its finished cells."
        say(about if is_whole else "Choose at least one value of each.", "muted")


def _show_grid(workspace: Workspace, result: GridSearch) -> None:
    winner = {name: getattr(result.best, name) for name in _TITLES if name in result.table}
    nested, flattering, chosen = st.columns(3, border=True)
    with nested:
        st.metric("AUC by nested cross-validation", f"{result.nested_auc:.3f}")
        say("The figure to report: its folds had no part in choosing the setting.", "muted")
    with flattering:
        st.metric("Best of the grid, as in the paper", f"{result.best_auc:.3f}")
        say("This flatters, since the same folds chose the setting and judged it.", "muted")
    with chosen:
        say("Best: " + ", ".join(f"{_TITLES[name]} {value}" for name, value in winner.items()))
        in_use = all(getattr(workspace.settings, name) == value for name, value in winner.items())
        adopt = guarded(partial(workspace.change, **winner))
        st.button("In use" if in_use else "Use these settings", on_click=adopt, disabled=in_use)
    heat_map, table = st.columns(2, gap="medium")
    with heat_map:
        chart("Grid", partial(grid_chart, result))
    with table:
        st.dataframe(result.table, hide_index=True, column_config=_COLUMNS)
        with st.container(horizontal=True, horizontal_alignment="right"):
            format_buttons(("csv", "xlsx"), partial(export_table, result.table), "grid", "grid")
    bullets(result.notes)
