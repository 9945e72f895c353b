"""Hypergraphlets as cards: those at one root with their counts, or the whole catalogue."""

from functools import cache

from markupsafe import Markup

from hgcore._hypergraphlets.base_catalogue import base_hypergraphlets
from hgcore._network.network import Network
from hgcore._views.cards.hypergraphlet_svg import hypergraphlet_svg, shape_of, shape_svg
from hgcore._views.cards.rooted import RootedCounts
from hgcore._views.drawings.focus import Focus
from hgcore._views.drawings.scene import shown_of
from hgcore._views.templates import render


def gallery_html(
    network: Network, rooted: RootedCounts, *, selected: int | None = None, dark: bool = False
) -> str:
    """Clicking a card tells the parent page its place in `rooted.counts`."""
    focus = Focus.on(network, rooted.focus, rooted.graph)
    alphabets = (rooted.graph.vertex_labels, rooted.graph.edge_labels)
    nodes, edges = (alphabet.size > 1 for alphabet in alphabets)
    labelled = (nodes, edges) if focus.edge is None else (edges, nodes)
    has_shapes = focus.edge is not None and not focus.has_complexes
    cards = []
    for kind, count in rooted.counts:
        pictures = [hypergraphlet_svg(kind, dark=dark, size=84, labelled=labelled)]
        if shape := shape_of(kind) if has_shapes else None:
            coloured, dashed = kind if nodes else None, focus.is_candidate
            pictures.insert(0, shape_svg(shape, coloured, dark=dark, size=84, dashed=dashed))
        card = {"name": kind.name, "count": count, "shape": shape}
        cards.append(card | {"pictures": Markup("".join(pictures))})
    return render(
        "drawing/gallery.html",
        dark=dark,
        cards=cards,
        selected=selected,
        has_shapes=has_shapes,
        in_dual=focus.edge is not None,
        title=focus.title,
        shown=shown_of(len(cards), rooted.types, "type"),
        labels=[
            (noun, alphabet.names)
            for noun, alphabet in zip(("Node", "Interaction"), alphabets, strict=True)
            if alphabet.size > 1
        ],
    )


@cache
def catalogue_html(*, dark: bool = False) -> str:
    cards = [
        {
            "kind": kind,
            "name": kind.name,
            "picture": Markup(hypergraphlet_svg(kind, dark=dark)),
            "shape": shape_of(kind),
            "is_graphlet": all(len(edge) == 2 for edge in kind.edges),
        }
        for kind in base_hypergraphlets()
    ]
    return render("drawing/catalogue.html", dark=dark, cards=cards)
