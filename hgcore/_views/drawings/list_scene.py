"""Some predictions as one network, among the known partners that tie them together."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from hgcore._network.network import Network
from hgcore._results.prediction_records import NOT_CHECKED
from hgcore._style.palette import Palette, palette
from hgcore._views.drawings.focus import node_keys, node_shape, node_tip
from hgcore._views.drawings.placement import cleared, roomy_lengths, stress_layout
from hgcore._views.drawings.scene import Key, Line, Node, Panel, Scene, sentence, shown_of, titled

MOST_ROWS = 20
_MOST_PARTNERS, _MOST_OWN_PARTNERS = 8, 6
_LINKS_PER_NODE = 2
_LINK_LENGTH, _ROOM = 60.0, 27.0
_FRAME = np.array([4.0, 2.8])


class _Row(NamedTuple):
    ends: tuple[int, int]
    rank: int
    known_in: str


def list_scene(
    network: Network, table: pd.DataFrame, title: str, dark: bool, *, centre: str = ""
) -> Scene:
    """The first rows of a table of pairs, dashed. `centre` is the id of a node to ring."""
    colours, rows = palette(dark), _rows(network, table)
    predicted = np.array([row.ends for row in rows], np.int64).reshape(-1, 2)
    listed, middle = np.unique(predicted), network.index_of.get(centre)
    if middle is None:
        partners = _shared_partners(network, listed)
    else:
        partners = _own_partners(network, listed, middle)
    nodes = np.union1d(listed, partners)
    known, known_count = _known_links(network, nodes, predicted, partners)
    places = _places(len(nodes), np.searchsorted(nodes, np.concatenate([predicted, known])))
    marks = [
        _node(network, node, place, colours, is_listed=node in listed, is_centre=node == middle)
        for node, place in zip(nodes.tolist(), places, strict=True)
    ]
    lines = [Line(key=f"k{a} {b}", ends=(f"n{a}", f"n{b}"), colour=colours.line) for a, b in known]
    lines += [_predicted_line(network, row, colours) for row in rows]
    legend = [Key("Predicted", "line", colours.accent, "dashed")]
    if any(row.known_in for row in rows):
        legend.append(Key("Predicted, and in a reference", "line", colours.colour(2), "dashed"))
    legend += [Key("Known", "line", colours.line), *node_keys(network, colours.colour(0))]
    if len(partners):
        legend.append(Key("Known partner", "dot", colours.muted))
    caption = sentence(
        shown_of(len(rows), len(table), "row"), shown_of(len(known), known_count, "known link")
    )
    panel = Panel(title=title, caption=caption, nodes=marks, lines=lines)
    return Scene(title=titled(network, title), panels=[panel], legend=legend)


def _rows(network: Network, table: pd.DataFrame) -> list[_Row]:
    index, top = network.index_of, table.head(MOST_ROWS).replace({"known_in": {NOT_CHECKED: ""}})
    return [
        _Row((index[row["a"]], index[row["b"]]), row["rank"], row.get("known_in", ""))
        for row in top.to_dict("records")
        if row["a"] in index and row["b"] in index
    ]


def _shared_partners(network: Network, listed: np.ndarray) -> np.ndarray:
    """Outside nodes with few partners, each of which ties together listed ones not yet tied."""
    outside = np.setdiff1d(network.graph.neighbours.take(listed).members, listed)
    binds = network.graph.adjacency[outside][:, listed].toarray() > 0
    is_untied, chosen = np.ones(len(listed), bool), []
    for _ in range(_MOST_PARTNERS):
        ties = binds[:, is_untied].sum(axis=1)
        if ties.max(initial=0) < 2:
            break
        best = np.argmax((ties - 1) / np.sqrt(network.graph.degrees[outside]))
        chosen.append(outside[best])
        is_untied &= ~binds[best]
    return np.array(chosen, np.int64)


def _own_partners(network: Network, listed: np.ndarray, centre: int) -> np.ndarray:
    """The known partners of `centre` through which most chains lead to its predicted ones."""
    graph = network.graph
    bound = np.bincount(
        graph.neighbours.take(listed[listed != centre]).members, None, len(graph.degrees)
    )
    own = np.setdiff1d(graph.neighbours[centre], listed)
    weight = (graph.adjacency[own] @ bound + bound[own]) / np.sqrt(graph.degrees[own])
    return own[np.argsort(-weight, kind="stable")[:_MOST_OWN_PARTNERS]]


def _known_links(
    network: Network, nodes: np.ndarray, predicted: np.ndarray, partners: np.ndarray
) -> tuple[np.ndarray, int]:
    """A few links at each node, those of `partners` first, and the number there are in all."""
    inside = sparse.triu(network.graph.adjacency[nodes][:, nodes], 1).tocoo()
    drawn = set(map(frozenset, predicted.tolist()))
    pairs = np.column_stack([nodes[inside.row], nodes[inside.col]])
    ties_in = np.isin(pairs, partners).sum(axis=1) == 1
    pairs = pairs[np.lexsort((network.graph.degrees[pairs].prod(axis=1), ~ties_in))]
    others = [pair for pair in pairs.tolist() if frozenset(pair) not in drawn]
    load, kept = dict.fromkeys(nodes.tolist(), 0), []
    for a, b in others:
        if min(load[a], load[b]) < _LINKS_PER_NODE:
            kept.append((a, b))
            load[a], load[b] = load[a] + 1, load[b] + 1
    return np.array(kept, np.int64).reshape(-1, 2), len(others)


def _places(count: int, links: np.ndarray) -> np.ndarray:
    """Laid out as one, and stretched to the shape of the frame."""
    if count < 3:
        return np.column_stack([120.0 * np.arange(count), np.zeros(count)])
    points = stress_layout(count, links, roomy_lengths(count, links, _LINK_LENGTH))
    points *= np.sqrt(count) * _ROOM * _FRAME / np.maximum(np.ptp(points, axis=0), _LINK_LENGTH)
    own = (np.arange(count)[:, None, None] == links).any(axis=2)
    return cleared(points, np.full(count, _ROOM), links, own, _ROOM / 2)


def _node(
    network: Network,
    node: int,
    place: np.ndarray,
    colours: Palette,
    *,
    is_listed: bool,
    is_centre: bool,
) -> Node:
    return Node(
        key=f"n{node}",
        x=float(place[0]),
        y=float(place[1]),
        colour=colours.colour(0) if is_listed else colours.muted,
        size=16 if is_centre else 10 if is_listed else 7,
        shape=node_shape(network, node),
        ring=colours.text if is_centre else "",
        label=network.names[node],
        tip=node_tip(network, node),
        ids=(network.ids[node],),
    )


def _predicted_line(network: Network, row: _Row, colours: Palette) -> Line:
    a, b = row.ends
    title = f"{network.names[a]} \N{EN DASH} {network.names[b]}"
    return Line(
        key=f"p{a} {b}",
        ends=(f"n{a}", f"n{b}"),
        colour=colours.colour(2) if row.known_in else colours.accent,
        width=2.6,
        stroke="dashed",
        tip=tuple(filter(None, (title, f"Rank {row.rank:,}", row.known_in))),
        ids=(network.ids[a], network.ids[b]),
    )
