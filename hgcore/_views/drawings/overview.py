"""The whole network at a glance.

A small one is drawn in full. A large one would be a hairball, so it becomes a map: every node is a
dot in the disc of its module, and its own links appear on hover.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse

from hgcore._network.network import Network
from hgcore._network.nouns import complex_name
from hgcore._results import Predictions
from hgcore._style.palette import Palette, palette, translucent
from hgcore._views.drawings.communities import between, find_modules
from hgcore._views.drawings.focus import node_keys, node_shape, node_tip
from hgcore._views.drawings.placement import packed_layout, separated, stress_layout, sunflower
from hgcore._views.drawings.scene import (
    Crowd,
    Disc,
    Key,
    Line,
    Node,
    Panel,
    Scene,
    sentence,
    shown_of,
    titled,
)
from hgcore._views.drawings.scene_page import scene_html

_MOST_NODES_IN_FULL, _MOST_LINES_IN_FULL = 450, 1600
_MOST_DISCS, _MOST_BRIDGES, _MOST_PREDICTIONS = 150, 60, 25
_SPACING = 6.0


def overview_html(
    network: Network, *, predictions: Predictions | None = None, dark: bool = False
) -> str:
    """With `predictions` of pairs, the best of them are drawn in, dashed."""
    return scene_html(overview_scene(network, predictions, dark), dark)


def overview_scene(network: Network, predictions: Predictions | None, dark: bool) -> Scene:
    overview = _Overview(network, palette(dark))
    small = overview.count <= _MOST_NODES_IN_FULL and len(overview.pairs) <= _MOST_LINES_IN_FULL
    return (overview.in_full if small else overview.as_map)(_best_pairs(network, predictions))


class _Overview:
    """A complex is a hub: one more node, numbered after the proteins and linked to its members."""

    def __init__(self, network: Network, colours: Palette) -> None:
        self.network, self.colours, edges = network, colours, network.graph.edges
        self.has_hubs = network.kind == "hypergraph"
        self.count = len(network.ids) + self.has_hubs * len(edges)
        if self.has_hubs:
            hubs = np.repeat(np.arange(len(network.ids), self.count), edges.sizes)
            self.pairs = np.column_stack([edges.members, hubs])
        else:
            self.pairs = edges.pairs
        ends = (self.pairs.ravel(), self.pairs[:, ::-1].ravel())
        self.adjacency = sparse.csr_array((np.ones(self.pairs.size), ends), (self.count,) * 2)
        self.degrees = np.bincount(self.pairs.ravel(), minlength=self.count)
        self.module = find_modules(self.adjacency)

    def in_full(self, predicted: list[tuple[int, int]]) -> Scene:
        places = packed_layout(self.count, self.pairs, unit=45, room=15) * (1.3, 1.0)
        sizes = np.minimum(5 + 2 * np.sqrt(self.degrees), 20)
        grey = translucent(self.colours.line, 0.9 if len(self.pairs) < 300 else 0.45)
        lines = [
            Line(key=f"e{i}", ends=(f"n{a}", f"n{b}"), colour=grey, width=1.2)
            for i, (a, b) in enumerate(self.pairs.tolist())
        ]
        nodes = [self._node(i, places[i], sizes[i]) for i in range(self.count)]
        word = "Member of a complex" if self.has_hubs else "Interaction"
        keys = [Key(word, "line", self.colours.line)]
        caption = "colours mark modules, groups that are densely linked"
        return self._scene(caption, nodes, lines, None, keys, predicted)

    def as_map(self, predicted: list[tuple[int, int]]) -> Scene:
        large = min(_MOST_DISCS, int(np.sum(np.bincount(self.module) > 4)))
        disc = np.minimum(self.module, large)  # The last holds all the small modules.
        members = np.bincount(disc)
        radii = _SPACING * (np.sqrt(members) + 1.5)
        bridges = sparse.triu(between(self.adjacency, disc), 1).tocoo()
        centres = _disc_centres(bridges, radii)
        places = np.empty((self.count, 2))
        order = np.lexsort([-self.degrees, self.module, disc])
        for number, inside in enumerate(np.split(order, np.cumsum(members)[:-1])):
            places[inside] = centres[number] + _SPACING * sunflower(len(inside))
        sizes = 3.0 + 2.1 * np.log1p(self.degrees) / np.log1p(self.degrees.max(initial=1))
        hubs = range(self.count - len(self.network.ids))
        crowd = Crowd(
            x=places[:, 0].round(1).tolist(),
            y=places[:, 1].round(1).tolist(),
            size=sizes.round(1).tolist(),
            colour=np.where(disc < large, disc % len(self.colours.series), -1).tolist(),
            is_drug=self.network.is_drug.astype(int).tolist(),
            ids=list(self.network.ids),
            names=[*self.network.names, *(complex_name(self.network, hub) for hub in hubs)],
            pairs=self.pairs.ravel().tolist(),
        )
        circles = np.column_stack([centres, radii]).round(1).tolist()
        discs = [
            Disc(x, y, radius, self._disc_label(order[disc[order] == number]))
            for number, (x, y, radius) in enumerate(circles)
        ]
        strongest = np.argsort(-bridges.data, kind="stable")[:_MOST_BRIDGES]
        widths = 5 * _SPACING * np.sqrt(bridges.data / bridges.data.max(initial=1))
        ties = [(int(bridges.row[i]), int(bridges.col[i]), round(widths[i], 1)) for i in strongest]
        crowd = replace(crowd, discs=discs, bridges=ties)
        ends = dict.fromkeys(node for pair in predicted for node in pair)
        nodes = [self._node(node, places[node], 1.3 * _SPACING) for node in ends]
        keys = [Key("Module, named after its hubs", "hull", self.colours.colour(0))]
        if ties:
            text = f"Links between modules ({shown_of(len(ties), bridges.nnz, 'bundle')})"
            keys.append(Key(text, "line", self.colours.grid))
        caption = "each disc is a densely linked module; hover over a dot for its links"
        return self._scene(caption, nodes, [], crowd, keys, predicted)

    def _disc_label(self, inside: np.ndarray) -> str:
        if (modules := len(np.unique(self.module[inside]))) > 1:
            return f"{modules:,} small modules"
        nodes = inside[inside < len(self.network.ids)]
        return ", ".join(self.network.names[node] for node in nodes[:2])

    def _node(self, number: int, place: np.ndarray, size: float) -> Node:
        network, colour = self.network, self.colours.colour(self.module[number])
        node = Node(key=f"n{number}", x=place[0], y=place[1], colour=colour, size=float(size))
        if (edge := number - len(network.ids)) >= 0:
            name, members = complex_name(network, edge), network.graph.edges[edge]
            ids, tip = tuple(network.ids[m] for m in members), (name, f"{len(members):,} members")
            return replace(node, shape="square", size=0.7 * size, label=name, tip=tip, ids=ids)
        shape, facts = node_shape(network, number), node_tip(network, number)
        return replace(node, shape=shape, label=facts[0], tip=facts, ids=(network.ids[number],))

    def _scene(
        self,
        caption: str,
        nodes: list[Node],
        lines: list[Line],
        crowd: Crowd | None,
        keys: list[Key],
        predicted: list[tuple[int, int]],
    ) -> Scene:
        network, colours = self.network, self.colours
        dashed = [
            Line(
                key=f"p{place}",
                ends=(f"n{a}", f"n{b}"),
                colour=colours.accent,
                width=2.5 if crowd is None else 0.8 * _SPACING,
                stroke="dashed",
                tip=(f"{network.names[a]} \N{EN DASH} {network.names[b]}", "Predicted"),
                ids=(network.ids[a], network.ids[b]),
            )
            for place, (a, b) in enumerate(predicted)
        ]
        legend = node_keys(network, colours.muted)
        if self.has_hubs:
            legend.append(Key("Complex", "square", colours.muted))
        legend += keys
        if dashed:
            legend.append(Key(f"Top {len(dashed)} predictions", "line", colours.accent, "dashed"))
        noun = "node" if network.kind == "dti" else "protein"
        caption = sentence(shown_of(len(network.ids), len(network.ids), noun), caption)
        panel = Panel(
            title="The whole network",
            caption=caption,
            nodes=nodes,
            lines=lines + dashed,
            crowd=crowd,
        )
        title = titled(network, network.origin.source or "Network")
        return Scene(title=title, panels=[panel], legend=legend)


def _disc_centres(bridges: sparse.coo_array, radii: np.ndarray) -> np.ndarray:
    """Discs packed into a wide oval, those with many links between them close together."""
    pairs = np.column_stack([bridges.row, bridges.col])
    lengths = radii[pairs].sum(axis=1) * (1 + 2 / np.sqrt(bridges.data))
    centres = stress_layout(len(radii), pairs, lengths)
    reach = np.sqrt(np.sum(radii**2))
    centres *= reach * np.array([1.0, 0.45]) / np.maximum(centres.std(axis=0), 1e-9)
    room = radii + np.minimum(0.5 * radii, 0.075 * reach)
    for _ in range(30):
        centres = separated(centres * (0.97, 0.9), room, sweeps=4)
    return separated(centres, room, sweeps=100)


def _best_pairs(network: Network, predictions: Predictions | None) -> list[tuple[int, int]]:
    if predictions is None or "a" not in predictions.table or network.kind == "hypergraph":
        return []
    index, graph = network.index_of, network.graph
    named = predictions.table[["a", "b"]].head(_MOST_PREDICTIONS).to_numpy()
    pairs = [(index[a], index[b]) for a, b in named if a in index and b in index]
    return [(a, b) for a, b in pairs if b not in graph.neighbours[a]]
