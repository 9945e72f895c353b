"""Why a pair was predicted: the chains of known interactions and likenesses between its ends."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hgcore._network.network import Network
from hgcore._results import Explanation
from hgcore._scoring.paths import leading_paths
from hgcore._style.palette import Palette, palette
from hgcore._views.drawings.focus import node_keys, node_shape, node_tip
from hgcore._views.drawings.placement import untangled
from hgcore._views.drawings.scene import (
    Key,
    Line,
    Node,
    Panel,
    Scene,
    Shape,
    Side,
    sentence,
    shown_of,
    titled,
)
from hgcore._views.drawings.scene_page import scene_html

_COLUMN, _ROW = 170.0, 46.0
_FEW = 5


class _Chain(NamedTuple):
    """Ids from a to b, and the steps that are likenesses, with their similarity if known."""

    ids: tuple[str, ...]
    likenesses: dict[frozenset[str], float | None]


def evidence_html(network: Network, explanation: Explanation, *, dark: bool = False) -> str:
    return scene_html(evidence_scene(network, explanation, dark), dark)


def evidence_scene(
    network: Network, explanation: Explanation, dark: bool, *, rows: int = 7
) -> Scene:
    """The ends at left and right, shared partners above the pair and longer chains below it."""
    colours, a, b = palette(dark), explanation.a, explanation.b
    alike = [_likeness_chain(explanation, *entry) for entry in explanation.look_alikes[: rows // 2]]
    paths = _fitting([_Chain(path, {}) for path in _in_order(network, explanation)], alike, rows)
    places = _places(a, b, paths + alike)
    nodes = [_node(network, node, place, (a, b), colours) for node, place in places.items()]
    names = {node.key: node.label for node in nodes}
    title, known = f"{names[a]} \N{EN DASH} {names[b]}", _are_partners(network, a, b)
    state = "Known interaction" if known else "Candidate"
    pair = Line(
        key=f"{a}\t{b}",
        ends=(a, b),
        colour=colours.accent,
        width=3.5,
        stroke="solid" if known else "dashed",
        tip=(title, state),
        ids=(a, b) if a in network.index_of and b in network.index_of else (),
    )
    legend = [*node_keys(network, colours.muted), Key(state, "line", pair.colour, pair.stroke)]
    legend += [
        Key(text, "dot", colours.colour(number))
        for text, number, column in (
            (f"On the side of {names[a]}", 0, -1),
            (f"On the side of {names[b]}", 1, 1),
            ("Next to both", 2, 0),
        )
        if any(np.sign(x) == column and abs(x) < 2 * _COLUMN for x, _ in places.values())
    ]
    if paths or alike:
        legend.append(Key("Known interaction", "line", colours.line))
    if alike:
        legend.append(Key("Similar, with how much", "line", colours.colour(3), "dotted"))
    panel = Panel(
        title=f"Evidence for {title}",
        caption=_caption(explanation, len(paths), len(alike)),
        nodes=nodes,
        lines=[*_lines(paths + alike, names, colours), pair],
    )
    return Scene(title=titled(network, title), panels=[panel], legend=legend)


def _in_order(network: Network, explanation: Explanation) -> list[tuple[str, ...]]:
    """Of many paths, those through the partners that the words name must be among the drawn."""
    ends = [network.index_of.get(end, -1) for end in (explanation.a, explanation.b)]
    leading = (
        leading_paths(network, *ends) if min(ends) >= 0 and len(explanation.paths) > _FEW else []
    )
    return [*dict.fromkeys([*leading, *explanation.paths])]


def _are_partners(network: Network, a: str, b: str) -> bool:
    index = network.index_of
    return a in index and b in index and index[b] in network.graph.neighbours[index[a]]


def _likeness_chain(
    explanation: Explanation, end: str, similar: str, partner: str, similarity: float
) -> _Chain:
    other = explanation.b if end == explanation.a else explanation.a
    ids = tuple(dict.fromkeys((end, similar, partner, other)))
    likenesses: dict[frozenset[str], float | None] = {frozenset((end, similar)): similarity}
    if partner != other:
        likenesses[frozenset((partner, other))] = None
    return _Chain(ids if end == explanation.a else ids[::-1], likenesses)


def _fitting(paths: list[_Chain], alike: list[_Chain], rows: int) -> list[_Chain]:
    """The strongest paths, for as long as no column grows past `rows`."""

    def column_sizes(chains: list[_Chain]) -> list[int]:
        return [*Counter(_columns(chains).values()).values()]

    kept: list[_Chain] = []
    for path in paths:
        if len(kept) < 3 * rows and max(column_sizes([*kept, path, *alike]), default=0) <= rows:
            kept.append(path)
    return kept


def _columns(chains: list[_Chain]) -> dict[str, int]:
    """-1 next to a, 1 next to b, and 0 next to both. A likeness moves no node of a path."""
    by_path: dict[str, set[int]] = {}
    by_likeness: dict[str, set[int]] = {}
    for ids, likenesses in chains:
        if len(ids) > 2:
            sides = by_likeness if likenesses else by_path
            sides.setdefault(ids[1], set()).add(-1)
            sides.setdefault(ids[-2], set()).add(1)
    return {node: sum(beside) for node, beside in (by_likeness | by_path).items()}


def _places(a: str, b: str, chains: list[_Chain]) -> dict[str, tuple[float, float]]:
    column = _columns(chains)
    stacks = {side: [node for node in column if column[node] == side] for side in (-1, 0, 1)}
    across = [(ids[1], ids[2]) for ids, _ in chains if len(ids) == 4]
    linked = untangled([(x, y) for x, y in across if (column[x], column[y]) == (-1, 1)])
    for side, first in zip((-1, 1), linked, strict=True):
        stacks[side] = list(dict.fromkeys([*first, *stacks[side]]))
    places = {a: (-2.2 * _COLUMN, 0.0), b: (2.2 * _COLUMN, 0.0)}
    places |= {node: (0.0, -_ROW * (row + 1.2)) for row, node in enumerate(stacks[0])}
    apart = _COLUMN * (1.15 if stacks[0] else 0.8)
    for side in (-1, 1):
        # With nothing above the pair, long columns straddle it to keep the picture low.
        above = 0 if stacks[0] else max(len(stacks[-1]), len(stacks[1])) // 2
        for row, node in enumerate(stacks[side], -above):
            places[node] = (side * apart, _ROW * (row + (1 if row >= 0 else 0)))
    return places


def _node(
    network: Network, node: str, place: tuple[float, float], ends: tuple[str, str], colours: Palette
) -> Node:
    (x, y), number, is_end = place, network.index_of.get(node), node in ends
    return Node(
        key=node,
        x=x,
        y=y,
        colour=colours.colour(2 if x == 0 else int(x > 0)),
        size=18 if is_end else 9,
        shape=_newcomer_shape(network, ends) if number is None else node_shape(network, number),
        ring=colours.text if is_end else "",
        label=node if number is None else network.names[number],
        side=("left" if x < 0 else "right") if is_end else _inward(x),
        tip=(node, "Not in the network") if number is None else node_tip(network, number),
        ids=() if number is None else (node,),
    )


def _newcomer_shape(network: Network, ends: tuple[str, str]) -> Shape:
    """What is not in the network is a drug if it is paired with a target."""
    known = [network.index_of[end] for end in ends if end in network.index_of]
    return "diamond" if network.kind == "dti" and not network.is_drug[known].any() else "dot"


def _inward(x: float) -> Side:
    """A name goes where no line fans out towards the ends."""
    return "above" if x == 0 else "upper right" if x < 0 else "upper left"


def _lines(chains: list[_Chain], names: dict[str, str], colours: Palette) -> list[Line]:
    lines = {}
    for ids, likenesses in chains:
        for ends in pairwise(ids):
            step, title = frozenset(ends), " \N{EN DASH} ".join(names[end] for end in ends)
            alike, similarity = step in likenesses, likenesses.get(step)
            label = "" if similarity is None else f"{similarity:.2f}"
            lines[step, alike] = Line(
                key="\t".join(ends),
                ends=ends,
                colour=colours.colour(3) if alike else colours.line,
                width=2.2 if alike else 1.5,
                stroke="dotted" if alike else "solid",
                label=label,
                tip=(title, f"Similar {label}" if alike else "Known interaction"),
                ids=() if alike else ends,
            )
    return list(lines.values())


def _caption(explanation: Explanation, paths: int, alike: int) -> str:
    total = max(explanation.path_count, len(explanation.paths))
    if not total and not alike:
        return "No chain of two or three known interactions connects them."
    return sentence(
        shown_of(paths, total, "connecting path") + (", strongest first" if paths < total else ""),
        shown_of(alike, len(explanation.look_alikes), "look-alike") if alike else "",
    )
