"""One batch: its sheet to download, and its outcomes to set on the plate or in a table."""

import re
from dataclasses import replace
from functools import partial

import pandas as pd
import streamlit as st

from hgcore import Network
from hgcore._campaign import (
    SHEET_FORMATS,
    export_batch,
    node_pairs,
    pair_verdicts,
)
from hgcore._views import NOT_TESTED, TESTED, counted
from hgcore._workspace import Workspace, set_outcomes
from pages._common.downloads import file_name, format_buttons
from pages._common.text import say
from pages._common.visitor import component
from pages._common.widgets import guarded

TAB, BATCHES_TAB, CAMPAIGN_TAB = "bench_tab", "Batches", "Campaign"
BATCH_SHOWN = "batch_shown"

_WELL = re.compile(r"([A-P])(0?[1-9]|1\d|2[0-4])")
_HEIGHT = 318


def batches(workspace: Workspace) -> None:
    results = workspace.results
    names = list(dict.fromkeys(results.table["batch"]))[::-1]
    if st.session_state.get(BATCH_SHOWN) not in names:
        st.session_state[BATCH_SHOWN] = names[0]
    with st.container(horizontal=True, vertical_alignment="center"):
        name = st.selectbox(
            "Batch", names, key=BATCH_SHOWN, label_visibility="collapsed", width=220
        )
        batch = replace(results, table=results.table[results.table["batch"] == name], notes=())
        stem = file_name(workspace.require_network(), re.sub(r"\W+", "-", name.lower())[:40])
        format_buttons(SHEET_FORMATS[:2], partial(export_batch, batch), stem, "sheet")
        wells = pair_verdicts(batch.table)
        wells.loc[(wells["outcome"] == "") & ~wells["is_awaited"], "outcome"] = NOT_TESTED
        if awaited := int(wells["is_awaited"].sum()):
            say(
                f"{counted(awaited, 'outcome')} awaited: fill in the sheet and upload it, or set "
                "them here.",
                "muted",
            )
    # New keys for new outcomes, so that no unsaved edit outlives what it was made on.
    key = f"{hash((name, *wells['a'], *wells['b'], *wells['outcome'])):x}"
    places = [_WELL.fullmatch(well.upper()) for well in wells["well"]]
    spots = wells[["plate", "well"]]
    if not all(places) or spots.duplicated().any():
        _table(workspace, wells, key)
        return
    plate, table = st.columns([9, 11], gap="medium")
    with plate:
        rows, columns = (
            [ord(p[1]) - ord("A") for p in places if p],
            [int(p[2]) for p in places if p],
        )
        _plate(workspace, wells.assign(row=rows, column=columns), key)
    with table:
        _table(workspace, wells, key)


def _plate(workspace: Workspace, wells: pd.DataFrame, key: str) -> None:
    def save() -> None:
        if painted := st.session_state[f"plate_{key}"].get("save"):
            set_outcomes(workspace, wells, {int(row): told for row, told in painted.items()})

    shown = wells[["well", "row", "column", "a_name", "b_name", "role", "outcome"]]
    shown = shown.assign(plate=wells["plate"].fillna(1).astype(int))
    data = {"wells": shown.to_dict("records"), "outcomes": [*TESTED, NOT_TESTED]}
    component("plate")(key=f"plate_{key}", data=data, on_save_change=guarded(save))


def _ends(network: Network, wells: pd.DataFrame) -> tuple[str, str]:
    if network.kind != "dti":
        return "Protein", "Partner"
    pairs, inside = node_pairs(network, wells)
    are_drugs = network.is_drug[pairs[inside, 0]].all()
    return ("Drug", "Target") if are_drugs else ("Drug or target", "Partner")


def _table(workspace: Workspace, wells: pd.DataFrame, key: str) -> None:
    def save() -> None:
        edits = st.session_state[f"wells_{key}"]["edited_rows"]
        told = {int(row): edit["outcome"] or NOT_TESTED for row, edit in edits.items() if edit}
        set_outcomes(workspace, wells, told)

    column, ends = st.column_config, _ends(workspace.require_network(), wells)
    config = {
        "plate": column.NumberColumn("Plate", width=52),
        "well": column.TextColumn("Well", width=52),
        "a_name": column.TextColumn(ends[0]),
        "b_name": column.TextColumn(ends[1]),
        "outcome": column.SelectboxColumn("Outcome", options=[*TESTED, NOT_TESTED], width=110),
        "role": column.TextColumn("Role"),
        "rank": column.NumberColumn("Rank", help="In the list that the batch came from."),
    }
    shown = wells[list(config)].replace("", None)
    is_idle = shown.isna().all() | ((shown.columns == "plate") & (shown.nunique() < 2))
    shown = shown.loc[:, ~is_idle | (shown.columns == "outcome")]
    with st.form(f"form_{key}", border=False):
        st.data_editor(
            shown.astype({"outcome": "string"}),
            hide_index=True,
            column_config=config,
            disabled=[name for name in shown if name != "outcome"],
            height=_HEIGHT if len(shown) > 8 else "content",
            placeholder="",
            key=f"wells_{key}",
        )
        st.form_submit_button("Save the table", on_click=guarded(save), icon=":material/check:")
