"""The predictions as a network: the top rows, the shortlist, or one protein's."""

from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from hgcore import Network, Predictions, Query
from hgcore._views import list_scene, scene_html
from hgcore._workspace import Memo, Workspace, answer, picks_like, shaped
from pages._common.figures import drawing
from pages._common.progress import in_background
from pages._common.text import notice, say, verbatim
from pages._common.visitor import is_dark
from pages._predictions.evidence import what_they_are

_HEIGHT = 490
_PARTNERS = 12
_partner_lists = Memo(32)


def top_rows(workspace: Workspace, rows: pd.DataFrame, key: str) -> None:
    _draw(workspace.require_network(), rows, "The top rows", key)
    say("Click a node for its own predicted partners. The search narrows the picture.", "muted")


def shortlisted(workspace: Workspace, predictions: Predictions, key: str) -> None:
    if picks := picks_like(workspace.shortlist, predictions):
        _draw(workspace.require_network(), picks.table, "Your shortlist", key)
    else:
        notice("Tick rows in the table, and they are drawn here together.")


def one_protein(workspace: Workspace, predictions: Predictions, row: pd.Series, key: str) -> None:
    """Its best partners in the whole network, under the list's filters."""
    network = workspace.require_network()
    clicked = st.session_state.get(f"{key}_centre", {}).get(row.name)
    ids = [n for n in dict.fromkeys([clicked, row["a"], row["b"]]) if n in network.index_of]
    names = {node: network.names[network.index_of[node]] for node in ids}
    centre = st.container(key="centre").radio(
        "Partners of",
        ids,
        format_func=lambda node: verbatim(names[node]),
        horizontal=True,
        label_visibility="collapsed",
    )
    what_they_are(network, [centre])
    asked = shaped(workspace, Query(partners_of=(centre,)), predictions.query)
    query = replace(asked, top=_PARTNERS)
    inputs = (network, workspace.settings, workspace.references, predictions.results_fingerprint)
    find = partial(answer(workspace), query)
    found = in_background(
        workspace, "partners", "Ranking its partners", _partner_lists, (*inputs, query), find
    )
    if found is not None:
        rows = found.table[found.table["has_evidence"]]
        if rows.empty:
            notice(f"No connecting evidence leads to a new partner of {names[centre]}.")
        else:
            _draw(network, rows, f"Predicted partners of {names[centre]}", key, centre)


def _draw(network: Network, rows: pd.DataFrame, title: str, key: str, centre: str = "") -> None:
    def follow(message: dict[str, Any]) -> None:
        ids = message.get("ids")
        if isinstance(ids, list) and len(ids) == 1 and isinstance(ids[0], str):
            st.session_state[f"{key}_centre"] = {st.session_state[f"{key}_row"]: ids[0]}
            st.session_state[f"{key}_view"] = "Partners"

    html = scene_html(list_scene(network, rows, title, is_dark(), centre=centre), is_dark())
    drawing(html, "together", title, follow, _HEIGHT)
