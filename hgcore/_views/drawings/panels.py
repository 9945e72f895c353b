"""Part of a network and its dual hypergraph, as two panels in matching colours.

Pairs are lines, and each protein's colour returns as its hyperedge in the dual. Complexes are
hulls, and there each complex's colour returns as its vertex in the dual.
"""

from dataclasses import replace

import numpy as np

from hgcore._style.palette import palette, translucent
from hgcore._views.drawings.arrangement import Arrangement
from hgcore._views.drawings.focus import Focus, node_keys, node_shape, node_tip
from hgcore._views.drawings.scene import Hull, Key, Line, Node, Panel, Stroke, sentence
from hgcore._views.drawings.selection import Selection


class Panels:
    """Marks have the keys of an `Arrangement`."""

    def __init__(self, focus: Focus, selection: Selection, dark: bool) -> None:
        self.focus, self.network, self.colours = focus, focus.network, palette(dark)
        self.arrangement = arrangement = Arrangement(focus, selection)
        self.nodes, self.edges, self.members = selection.nodes, selection.edges, arrangement.members
        self._places, self._dual_edges = arrangement.places, arrangement.dual_edges

    def original(self, caption: str) -> Panel:
        nodes = [self._node(node) for node in self.nodes]
        title = f"Around {self.focus.title}"
        if self.focus.has_complexes:
            hulls = [self._complex(edge) for edge in self.edges]
            return Panel(title=title, caption=caption, nodes=nodes, hulls=hulls)
        lines = [self._line(edge) for edge in sorted(self.edges, key=self._dual_edges.__contains__)]
        return Panel(title=title, caption=caption, nodes=nodes, lines=lines)

    def dual(self) -> Panel:
        edges = self._dual_edges
        twins: dict[tuple[str, ...], list[int]] = {}
        for node in self.nodes:
            members = [f"e{edge}" for edge in edges if node in self.members[edge]]
            if members:
                dummy = [f"d{node}"] if self.focus.graph.degrees[node] == 1 else []
                # The ends of a pair have their own colours, and the focus its own name.
                alone = f"n{node}" if self._is_marked(node) or not self.focus.has_complexes else ""
                twins.setdefault((alone, *members, *dummy), []).append(node)
        hubs = {f"n{nodes[0]}": members[1:] for members, nodes in twins.items()}
        place = self.arrangement.dual_places(hubs)
        vertices = [self._dual_vertex(edge, *place[f"e{edge}"]) for edge in edges]
        vertices += [self._dummy(int(key[1:]), *place[key]) for key in place if key[0] == "d"]
        hulls = [
            self._hyperedge(nodes, members[1:], *place[f"n{nodes[0]}"])
            for members, nodes in twins.items()
        ]
        words = "complexes" if self.focus.has_complexes else "interactions"
        whole = "drugs and targets" if self.network.kind == "dti" else "proteins"
        caption = sentence(f"{words} become vertices, {whole} hyperedges")
        title = "Its dual hypergraph"
        if len(edges) < len(self.edges):
            title += f": {len(edges)} of {len(self.edges)} {words} shown"
        return Panel(title=title, caption=caption, nodes=vertices, hulls=hulls)

    def legend(self) -> list[Key]:
        colours, focus = self.colours, self.focus
        keys = node_keys(self.network, colours.muted)
        if focus.has_complexes:
            keys += [
                Key("Complex (+n: members not drawn)", "hull", colours.colour(0)),
                Key("Complex, in the dual", "square", colours.colour(0)),
                Key("Protein, in the dual", "hull", colours.line),
            ]
        else:
            whole = "Target or drug" if self.network.kind == "dti" else "Protein"
            keys += [
                Key("Interaction", "line", colours.muted),
                Key("Interaction, in the dual", "square", colours.muted),
                Key(f"{whole}, in the dual", "hull", colours.colour(0)),
            ]
            if len(self._dual_edges) < len(self.edges):
                keys.insert(-2, Key("Left out of the dual", "line", self._faint))
        if focus.edge is not None:
            text = "Candidate" if focus.is_candidate else "Chosen, known"
            key = Key(text, "line", colours.accent, self._stroke(focus.edge))
            keys.append(replace(key, mark="hull") if focus.has_complexes else key)
        if np.any(focus.graph.degrees[self.nodes] == 1):
            keys.append(Key("Dummy: pads a hyperedge of one", "square", colours.muted, "dotted"))
        return keys

    @property
    def _faint(self) -> str:
        return translucent(self.colours.line, 0.55)

    def _is_marked(self, node: int) -> bool:
        focus = self.focus
        return node in focus.nodes and (focus.edge is None or not focus.has_complexes)

    def _node_colour(self, node: int) -> str:
        if self.focus.has_complexes:
            return self.colours.accent if self._is_marked(node) else self.colours.muted
        own, place = len(self.focus.nodes), self.nodes.index(node)
        others = len(self.colours.series) - own
        return self.colours.colour(place if place < own else own + (place - own) % others)

    def _edge_colour(self, edge: int) -> str:
        if edge == self.focus.edge:
            return self.colours.accent
        if self.focus.has_complexes:
            return self.colours.colour(self.edges.index(edge) - (self.focus.edge is not None))
        return self.colours.muted

    def _stroke(self, edge: int) -> Stroke:
        return "dashed" if edge == self.network.interaction_count else "solid"

    def _node(self, node: int) -> Node:
        (x, y), marked = self._places[f"n{node}"], self._is_marked(node)
        return Node(
            key=f"n{node}",
            x=x,
            y=y,
            colour=self._node_colour(node),
            size=16 if marked else 8 if self.focus.has_complexes else 11,
            shape=node_shape(self.network, node),
            ring=self.colours.text if marked else "",
            label=self.network.names[node],
            side=self.arrangement.side_of_name(node),
            tip=node_tip(self.network, node),
            ids=(self.network.ids[node],),
        )

    def _line(self, edge: int) -> Line:
        (a, b), in_dual = self.members[edge], edge in self._dual_edges
        return Line(
            key=f"e{edge}",
            ends=(f"n{a}", f"n{b}"),
            colour=self._edge_colour(edge) if in_dual else self._faint,
            width=3.5 if edge == self.focus.edge else 1.5 if in_dual else 1.1,
            stroke=self._stroke(edge),
            tip=self.focus.edge_tip(edge),
            ids=self.focus.edge_ids(edge),
        )

    def _complex(self, edge: int) -> Hull:
        x, y = self._places[f"e{edge}"]
        hidden = len(self.focus.members(edge)) - len(self.members[edge])
        return Hull(
            keys=(f"e{edge}",),
            members=tuple(f"n{node}" for node in self.members[edge]),
            x=x,
            y=y,
            colour=self._edge_colour(edge),
            padding=19 + 4 * (self.edges.index(edge) % 3),
            stroke=self._stroke(edge),
            strong=edge == self.focus.edge,
            label=self.focus.edge_name(edge) + (f" +{hidden:,}" if hidden else ""),
            tip=self.focus.edge_tip(edge),
            ids=self.focus.edge_ids(edge),
        )

    def _dual_vertex(self, edge: int, x: float, y: float) -> Node:
        chosen, named = edge == self.focus.edge, self.focus.has_complexes
        return Node(
            key=f"e{edge}",
            x=x,
            y=y,
            colour=self._edge_colour(edge),
            size=10 if chosen or named else 5.5,
            shape="square",
            ring=self.colours.accent if chosen else "",
            stroke=self._stroke(edge),
            label=self.focus.edge_name(edge) if named else "",
            tip=self.focus.edge_tip(edge),
            ids=self.focus.edge_ids(edge),
        )

    def _dummy(self, node: int, x: float, y: float) -> Node:
        why = f"{self.network.names[node]} has one interaction, and a hyperedge needs two members"
        return Node(
            key=f"d{node}",
            x=x,
            y=y,
            colour=self.colours.muted,
            size=5.5,
            shape="square",
            stroke="dotted",
            tip=("Dummy vertex", why),
        )

    def _hyperedge(self, nodes: list[int], members: tuple[str, ...], x: float, y: float) -> Hull:
        """One hull for proteins that have the same interactions in this drawing."""
        first, names = nodes[0], [self.network.names[node] for node in nodes]
        label, tip = names[0], node_tip(self.network, first)
        if len(members) < self.focus.graph.degrees[first]:
            tip += (f"{len(members)} drawn here",)
        if len(nodes) > 1:
            label = f"{names[0]} and {len(nodes) - 1} more"
            tip = (", ".join(names), "These share all the complexes that are drawn")
        grey = self.focus.has_complexes and not self._is_marked(first)
        return Hull(
            keys=tuple(f"n{node}" for node in nodes),
            members=members,
            x=x,
            y=y,
            colour=self.colours.line if grey else self._node_colour(first),
            padding=18 if self._is_marked(first) else 15 if self.focus.has_complexes else 12,
            strong=self._is_marked(first),
            label=label,
            tip=tip,
            ids=(self.network.ids[first],),
        )
