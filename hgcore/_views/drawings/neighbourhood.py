"""A protein's, pair's or complex's neighbourhood, beside its dual hypergraph."""

from collections.abc import Sequence

import numpy as np

from hgcore._network.network import Network
from hgcore._views.drawings.focus import Focus
from hgcore._views.drawings.panels import Panels
from hgcore._views.drawings.scene import Scene, sentence, shown_of, titled
from hgcore._views.drawings.scene_page import scene_html
from hgcore._views.drawings.selection import Selection, select


def neighbourhood_html(
    network: Network, focus: Sequence[int], *, limit: int = 16, dark: bool = False
) -> str:
    """`focus` is one node's number, or the members of a known or candidate interaction."""
    return scene_html(neighbourhood_scene(Focus.on(network, focus), limit, dark), dark)


def neighbourhood_scene(focus: Focus, limit: int, dark: bool) -> Scene:
    selection = select(focus, limit)
    panels = Panels(focus, selection, dark)
    return Scene(
        title=titled(focus.network, f"Neighbourhood of {focus.title}"),
        panels=[panels.original(_caption(focus, selection)), panels.dual()],
        legend=panels.legend(),
    )


def _caption(focus: Focus, selection: Selection) -> str:
    graph, own = focus.network.graph, np.array(focus.nodes)
    if focus.has_complexes:
        near = set(graph.incidence.take(own).members.tolist())
        drawn = focus.graph.edges.take(np.array(selection.edges, np.int64))
        members = set(drawn.members.tolist())
        return sentence(
            shown_of(len(near.intersection(selection.edges)), len(near), "complex", "complexes"),
            shown_of(len(selection.nodes), len(members), "member") if members else "",
        )
    partners = set(graph.neighbours.take(own).members.tolist()) - set(focus.nodes)
    shown = len(partners.intersection(selection.nodes))
    further = len(selection.nodes) - len(own) - shown
    text = shown_of(shown, len(partners), "partner")
    if shown < len(partners):
        text += ", the most interlinked first" if focus.edge is None else ", connecting ones first"
    return sentence(text + (f", with {further} of their own" if further else ""))
