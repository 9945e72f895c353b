"""Why one row is where it is: in a picture and in words."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from html import escape
from typing import Any

import pandas as pd
import streamlit as st

from hgcore import Explanation, Network, Predictions
from hgcore._network import complex_name, node_descriptions
from hgcore._views import (
    NOT_CHECKED,
    Focus,
    counted,
    evidence_html,
    neighbourhood_scene,
    node_links,
    scene_html,
)
from hgcore._workspace import Memo, Workspace, trained_models, trainer
from pages._common.figures import drawing
from pages._common.navigation import go_to
from pages._common.progress import in_background
from pages._common.text import notice, say
from pages._common.visitor import is_dark
from pages._explore.exploring import follow_click

_HEIGHT = 450
_PARTNERS_DRAWN = 12
_PUBMED = "https://pubmed.ncbi.nlm.nih.gov/"
_PUBMED_ID = re.compile(r"\b\d+\b(?![\d,]* more)")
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
        say(_title(row), "heading")
        icon = ":material/check_box:" if is_picked else ":material/check_box_outline_blank:"
        st.button("Shortlist", icon=icon, on_click=tick, key="shortlist_row")
        wants_more = is_drawable and st.button("Explore", icon=":material/hub:", key="explore_row")
    if wants_more:
        follow_click(workspace, {"ids": ids})
    if wants_more or st.session_state.pop("leaving", False):
        st.session_state["explore_tab"] = "Neighbourhood"
        go_to("Explore")
    move = partial(_leave_for, workspace)
    if is_same_data:
        what_they_are(network, [row["added"]] if _has(row, "added") else ids[:2])
    if _has(row, "known_in") and row["known_in"] != NOT_CHECKED:
        _known_in(row["known_in"])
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
    retrain = trainer(workspace, predictions.settings)
    model = in_background(workspace, "model", "Training again", models, trained, retrain)
    if model is None:
        return
    results = workspace.results if is_same_data and not predictions.query.least_supported else None
    key = (*trained, *ids, results and results.fingerprint)
    explain = partial(model.explain, *ids, results=results)
    why = in_background(workspace, "evidence", "Finding the reasons", _explanations, key, explain)
    if why is not None:
        if why.bench_reasons:
            notice(" ".join(why.bench_reasons), "info", "From the bench.")
        html = _evidence_html(network, why, dark=is_dark())
        drawing(html, "evidence", "The evidence", move, _HEIGHT)
        say(why.summary)
        _reasons(why)


def what_they_are(network: Network, ids: Sequence[str]) -> None:
    """A line for each node: its description, its number of partners and where to read more."""
    noun = "known complex" if network.kind == "hypergraph" else "known partner"
    lines = []
    for node in (network.index_of[each] for each in ids if each in network.index_of):
        facts = [node_descriptions(network)[node], counted(int(network.graph.degrees[node]), noun)]
        links = [_link(title, url) for title, url in node_links(network, node)]
        lines.append(
            f'<p class="hg-what"><strong>{escape(network.names[node])}</strong> '
            f"<span>{escape('; '.join(filter(None, facts)))}</span> {' · '.join(links)}</p>"
        )
    if lines:
        st.html("".join(lines))


def _known_in(citations: str) -> None:
    """With each PubMed id as a link."""

    def linked(papers: re.Match[str]) -> str:
        return _PUBMED_ID.sub(lambda number: _link(number[0], _PUBMED + number[0]), papers[0])

    text = re.sub(r"PubMed [^)]*", linked, escape(citations))
    st.html(f'<p class="hg-what hg-aside"><strong>Known in</strong> {text}</p>')


def _link(title: str, url: str) -> str:
    return f'<a href="{escape(url)}" target="_blank" rel="noreferrer">{escape(title)}</a>'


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
