"""Why one row is where it is: in a picture and in words."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from html import escape
from typing import Any

import pandas as pd
import streamlit as st

from hgcore._network.network import Network
from hgcore._network.nouns import complex_name
from hgcore._prediction.trained_model import train
from hgcore._results import Explanation, Predictions
from hgcore._views.drawings.evidence_scene import evidence_html
from hgcore._views.drawings.focus import Focus
from hgcore._views.drawings.neighbourhood import neighbourhood_scene
from hgcore._views.drawings.scene_page import scene_html
from hgcore._workspace.memo import Memo
from hgcore._workspace.server import trained_models
from hgcore._workspace.workspace import Workspace
from pages._common.figures import drawing
from pages._common.links import database_links
from pages._common.navigation import go_to
from pages._common.progress import in_background
from pages._common.text import notice, say
from pages._common.visitor import is_dark
from pages._explore.exploring import follow_click

_HEIGHT = 570
_PARTNERS_DRAWN = 12
_explanations = Memo(64)
_evidence_html = lru_cache(maxsize=16)(evidence_html)


def evidence(
    workspace: Workspace,
    predictions: Predictions,
    number: int,
    is_picked: bool,
    tick: Callable[[], None],
    *,
    waits: bool,
) -> None:
    """With `waits`, no model is trained for the sake of the reasons."""
    network, row = workspace.require_network(), predictions.table.iloc[number]
    ids = _ids(row)
    is_same_data = predictions.fingerprint == network.fingerprint
    is_drawable = is_same_data and all(node in network.index_of for node in ids)
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(gap=None):
            say(_title(row), "heading")
            if is_same_data:
                database_links(network, [row["added"]] if _has(row, "added") else ids[:2])
        icon = ":material/check_box:" if is_picked else ":material/check_box_outline_blank:"
        st.button("Shortlist", icon=icon, on_click=tick, key="shortlist_row")
        wants_more = is_drawable and st.button("Explore", icon=":material/hub:", key="explore_row")
    if wants_more:
        follow_click(workspace, {"ids": ids})
    if wants_more or st.session_state.pop("leaving", False):
        st.session_state["explore_tab"] = "Neighbourhood"
        go_to("Explore")
    move = partial(_leave_for, workspace)
    if "hit_rate" not in row:
        if is_same_data and row.get("complex") in network.edge_ids:
            name = complex_name(network, network.edge_ids.index(row["complex"]))
            if name != row["complex"]:
                say(name)
        if is_drawable:
            nodes = tuple(network.index_of[node] for node in ids)
            html = _surroundings(network, nodes, is_dark())
            drawing(html, "evidence", "The neighbourhood", move, _HEIGHT)
        return
    trained, models = (network, predictions.settings), trained_models()
    if waits and models.peek(trained) is None:
        say(f"{row['evidence'][:1].upper()}{row['evidence'][1:]}.")
        notice("The picture and the reasons appear once the ranking is up to date.")
        return
    # Two jobs, so that clicking another row does not start the training over.
    retrain = partial(train, *trained)
    model = in_background(workspace, "model", "Training again", models, trained, retrain)
    if model is None:
        return
    key, explain = (*trained, *ids), partial(model.explain, *ids)
    why = in_background(workspace, "evidence", "Finding the reasons", _explanations, key, explain)
    if why is not None:
        say(why.summary)
        html = _evidence_html(network, why, dark=is_dark())
        drawing(html, "evidence", "The evidence", move, _HEIGHT)
        _reasons(why)


@lru_cache(maxsize=16)
def _surroundings(network: Network, nodes: tuple[int, ...], dark: bool) -> str:
    """The neighbourhood alone: there is no room for its dual beside the table."""
    scene = neighbourhood_scene(Focus.on(network, nodes), _PARTNERS_DRAWN, dark)
    legend = [key for key in scene.legend if not re.search("dual|Dummy", key.text)]
    return scene_html(replace(scene, panels=scene.panels[:1], legend=legend), dark)


def _leave_for(workspace: Workspace, message: dict[str, Any]) -> None:
    st.session_state["leaving"] = follow_click(workspace, message)


def _has(row: pd.Series, column: str) -> bool:
    return isinstance(row.get(column), str) and bool(row[column])


def _ids(row: pd.Series) -> list[str]:
    if "a" in row:
        return [row["a"], row["b"]]
    if "id" in row:
        return [row["id"]]
    added = [row["added"]] if _has(row, "added") else []
    return list(dict.fromkeys([*row["members"].split("; "), *added]))


def _title(row: pd.Series) -> str:
    if "a" in row:
        return f"{row['a_name']} \N{EN DASH} {row['b_name']}"
    if "id" in row:
        return str(row["name"])
    return f"{row['added_name']} in {row['complex']}" if _has(row, "added") else str(row["complex"])


def _reasons(why: Explanation) -> None:
    reasons = sorted(why.reasons, key=lambda reason: -abs(reason.effect))
    largest = max((abs(reason.effect) for reason in reasons), default=0) or 1
    say(
        f"What raised (blue) and lowered (orange) the score, from {why.baseline:.3g} to "
        f"{why.score:.3g}:",
        "muted",
    )
    st.html(
        "".join(
            f'<div class="hg-reason"><div class="hg-bar"><span class="hg-'
            f'{"up" if reason.effect > 0 else "down"}" style="width: '
            f'{50 * abs(reason.effect) / largest:.1f}%"></span></div>'
            f'<div class="hg-text"><strong>{escape(reason.title)}</strong> {reason.effect:+.2f}'
            f'<div class="hg-muted">{escape(reason.detail)}</div></div></div>'
            for reason in reasons
        )
        or "<p>No evidence moved it.</p>"
    )
