"""Finding a protein, pair or complex, and drawing what surrounds it."""

from functools import lru_cache, partial
from typing import Any

import streamlit as st

from hgcore import HgcoreError, Network, Predictions
from hgcore._network import (
    absent_gene,
    node_descriptions,
    node_label,
    resolve_search,
    suggest,
    typical_node,
    whole_matches,
)
from hgcore._planning import labelled_graph
from hgcore._views import (
    Focus,
    RootedCounts,
    gallery_html,
    neighbourhood_html,
    occurrences_html,
    overview_html,
    rooted_hypergraphlets,
)
from hgcore._workspace import Memo, Workspace
from pages._common.figures import drawing
from pages._common.history import stale_reasons
from pages._common.links import database_links
from pages._common.progress import in_background
from pages._common.text import notice, say, verbatim
from pages._common.visitor import is_dark
from pages._common.widgets import choice, guarded
from pages._predictions.asking import ask_about

Nodes = tuple[int, ...]

_HEIGHT = 600
_computed = Memo(32)
_neighbourhood_html = lru_cache(maxsize=16)(neighbourhood_html)
_occurrences_html = lru_cache(maxsize=16)(occurrences_html)


def neighbourhood(workspace: Workspace, network: Network) -> None:
    toolbar = st.container(horizontal=True, vertical_alignment="center", gap="medium")
    focus = _search(workspace, network, toolbar)
    picture, cards = st.columns([7, 2])
    with toolbar:
        _heading(workspace, network, focus)
        limit = choice(
            workspace,
            st.slider,
            "Partners drawn",
            "drawn",
            16,
            min_value=4,
            max_value=80,
            width=190,
        )
    with cards:
        rooted = _rooted(workspace, network, focus)
    lit, selected = st.session_state.get("lit", (None, None))
    selected = selected if rooted is not None and lit is rooted else None
    with picture:
        if rooted is None or selected is None:
            html = _neighbourhood_html(network, focus, limit=limit, dark=is_dark())
        else:
            html = _occurrences_html(network, rooted, selected, dark=is_dark())
        move = partial(follow_click, workspace)
        drawing(html, "neighbourhood", "The neighbourhood and its dual", move, _HEIGHT)
    if rooted is not None:
        with cards:
            html = gallery_html(network, rooted, selected=selected, dark=is_dark())
            drawing(html, "gallery", "Hypergraphlets", partial(_light_up, rooted), _HEIGHT)
            if rooted.note:
                say(rooted.note, "aside")
                insist = partial(st.session_state.update, patient=focus)
                st.button("Count the larger ones too", on_click=insist, help="This may be slow.")


def whole_network(workspace: Workspace, network: Network) -> None:
    def move(message: dict[str, Any]) -> None:
        if follow_click(workspace, message):
            st.session_state["explore_tab"] = "Neighbourhood"

    current = (
        run.result
        for run in workspace.runs_of(Predictions)
        if "hit_rate" in run.result.table
        and not run.result.query.least_supported
        and not stale_reasons(workspace, run.result)
    )
    predictions, dark = next(current, None), is_dark()
    draw = partial(overview_html, network, predictions=predictions, dark=dark)
    key = (network, predictions, dark)
    if html := in_background(workspace, "overview", "Laying out the network", _computed, key, draw):
        drawing(html, "overview", "The whole network", move, 680)


def follow_click(workspace: Workspace, message: dict[str, Any]) -> bool:
    """Make what was clicked in a drawing the focus, if it is in the network."""
    ids, known = message.get("ids"), workspace.require_network().index_of
    if not isinstance(ids, list) or not ids or not all(str(node) in known for node in ids):
        return False
    workspace.choose(focus=tuple(map(str, ids)))
    st.session_state["search"] = ""
    return True


def _search(workspace: Workspace, network: Network, toolbar: Any) -> Nodes:
    def go(nodes: Nodes) -> None:
        follow_click(workspace, {"ids": [network.ids[node] for node in nodes]})

    def jump() -> None:
        try:
            nodes = _resolve(network, st.session_state["search"])
        except HgcoreError:
            return  # The page then offers what comes close.
        # The text stays, since TP53 may be on its way to TP53BP1.
        workspace.choose(focus=tuple(network.ids[node] for node in nodes))

    several = "or a complex" if network.kind == "hypergraph" else "two for a pair"
    text = toolbar.text_input(
        "Search",
        key="search",
        on_change=guarded(jump),
        placeholder=f"A symbol, id or description; {several}",
        type="search",
        live="300ms",
        width=370,
        icon=":material/search:",
        label_visibility="collapsed",
    )
    with st.container(horizontal=True, gap="xsmall", key="suggestions"):
        for number, (label, nodes) in enumerate(_suggestions(network, text)):
            go_there = guarded(partial(go, nodes))
            st.button(verbatim(label), key=f"suggestion_{number}", on_click=go_there)
    ids = workspace.choices.get("focus", ())
    focus = tuple(network.index_of[node] for node in ids if node in network.index_of)
    fits = len(focus) == len(ids) > 0 and (len(focus) <= 2 or network.kind == "hypergraph")
    return focus if fits else (typical_node(network),)


def _resolve(network: Network, text: str) -> Nodes:
    return Focus.on(network, resolve_search(network, text)).nodes


def _suggestions(network: Network, text: str) -> list[tuple[str, Nodes]]:
    """What the text could mean. If nothing, says why."""
    if not text.strip():
        return []
    if not (found := suggest(network, text)):
        try:
            _resolve(network, text)
        except HgcoreError as error:
            notice(str(error), "warning")
    elif not whole_matches(network, text) and (gene := absent_gene(network, text.strip())):
        say(f"{gene} has no interaction in this network. These come closest:", "muted")
    return found


def _heading(workspace: Workspace, network: Network, focus: Nodes) -> None:
    about = Focus.on(network, focus)
    with st.container(gap=None):
        say(node_label(network, focus[0]) if len(focus) == 1 else about.title, "heading")
        if len(focus) == 1 and (description := node_descriptions(network)[focus[0]]):
            say(description, "muted")
        if len(focus) <= 2:
            database_links(network, [network.ids[node] for node in focus])
    ask_about(workspace, about)


def _rooted(workspace: Workspace, network: Network, focus: Nodes) -> RootedCounts | None:
    settings, patient = workspace.settings, st.session_state.get("patient") == focus

    def count() -> RootedCounts:
        graph = _computed.get((network, settings), lambda: labelled_graph(network, settings))
        return rooted_hypergraphlets(
            network, focus, settings.max_order, graph=graph, patient=patient
        )

    key = (network, settings, focus, patient)
    return in_background(workspace, "rooted", "Counting hypergraphlets", _computed, key, count)


def _light_up(rooted: RootedCounts, message: dict[str, Any]) -> None:
    index = message.get("index")
    is_card = isinstance(index, int) and 0 <= index < len(rooted.counts)
    st.session_state["lit"] = (rooted, index if is_card else None)
