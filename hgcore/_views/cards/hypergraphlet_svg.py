"""Small drawings of hypergraphlets, and of the sets of interactions behind those in a dual."""

from collections.abc import Sequence
from functools import cache
from itertools import permutations

import numpy as np

from hgcore._hypergraphlets.base_catalogue import Hypergraphlet
from hgcore._hypergraphlets.shapes import SHAPES, Shape
from hgcore._style.palette import FONT, Palette, palette
from hgcore._views.drawings.placement import stress_layout

# Clockwise in a box of 100, the root first.
_CORNERS = {
    1: [(50, 50)],
    2: [(30, 50), (70, 50)],
    3: [(50, 30), (73, 68), (27, 68)],
    4: [(29, 29), (71, 29), (71, 71), (29, 71)],
}


def hypergraphlet_svg(
    kind: Hypergraphlet,
    *,
    dark: bool = False,
    size: int = 96,
    labelled: tuple[bool, bool] | None = None,
) -> str:
    """Pairs are lines and larger hyperedges are hulls. The root is framed by a square.

    `labelled` says whether vertices, and whether hyperedges, have more than one label. Colours then
    stand for labels; otherwise they only tell hulls apart.
    """
    colours = palette(dark)
    by_vertex, by_edge = labelled or (any(kind.vertex_labels), any(kind.edge_labels))
    corner, points = _corners(kind), _CORNERS[kind.order]
    hulls: list[str] = []
    lines = []
    by_size = sorted(zip(kind.edges, kind.edge_labels, strict=True), key=lambda e: len(e[0]))
    for edge, label in by_size:
        held = [points[place] for place in sorted(corner[position] for position in edge)]
        if len(edge) == 2:
            lines.append(
                _line(held[0], held[1], colours.colour(label) if by_edge else colours.muted)
            )
            continue
        colour = colours.colour(label if by_edge else len(hulls))
        outline = _rounded(np.array(held), 11.5 + 3.4 * len(hulls) + 2 * (len(edge) == 4))
        hulls.append(
            f'<path d="{outline}" fill="{colour}" fill-opacity=".14" stroke="{colour}" '
            'stroke-width="1.5"/>'
        )
    vertices = [
        _vertex(points[corner[position]], label if by_vertex else None, colours)
        for position, label in enumerate(kind.vertex_labels)
    ]
    x, y = points[0]
    frame = (
        f'<rect x="{x - 8.5}" y="{y - 8.5}" width="17" height="17" rx="1.5" '
        f'fill="{colours.background}" stroke="{colours.accent}" stroke-width="2"/>'
    )
    return _picture(
        f"Hyperedges {list(kind.edges)}, rooted at 0",
        size,
        [*hulls[::-1], *lines, frame, *vertices],
    )


def shape_of(kind: Hypergraphlet) -> Shape | None:
    """The interactions that give this hypergraphlet in the dual of a plain graph, if any do."""
    return _shapes().get(kind.base)


def shape_svg(
    shape: Shape,
    kind: Hypergraphlet | None = None,
    *,
    dark: bool = False,
    size: int = 96,
    dashed: bool = False,
) -> str:
    """A shape among proteins. A labelled `kind` colours those that two interactions share."""
    colours, place = palette(dark), _shape_places(shape)
    labels = _visible_labels(shape, kind) if kind else {}
    root = _line(place["u"], place["v"], colours.accent, 3.2, "5 3.5" if dashed else "none")
    lines = [_line(place[a], place[b], colours.muted) for a, b in map(tuple, shape.edges[1:])]
    proteins = [_vertex(point, labels.get(letter), colours) for letter, point in place.items()]
    return _picture(shape.name, size, [*lines, root, *proteins])


@cache
def _shapes() -> dict[Hypergraphlet, Shape]:
    return {shape.hypergraphlet: shape for shape in SHAPES}


def _visible_labels(shape: Shape, kind: Hypergraphlet) -> dict[str, int]:
    label_of = dict(zip(map(frozenset, kind.edges), kind.edge_labels, strict=True))
    for rest in permutations(range(1, kind.order)):
        traces = {
            letter: frozenset((0, *rest)[position] for position in positions)
            for letter, positions in shape.visible.items()
        }
        if set(traces.values()) == set(label_of):
            return {letter: label_of[trace] for letter, trace in traces.items()}
    return {}


@cache
def _shape_places(shape: Shape) -> dict[str, tuple[float, float]]:
    letters = sorted(set("".join(shape.edges)))
    pairs = np.array([[letters.index(end) for end in edge] for edge in shape.edges])
    if pairs.max() == len(pairs) and np.bincount(pairs.ravel()).max() <= 2 < len(letters):
        # A straight path would be long and small, so it is bent into an arch.
        order = stress_layout(len(letters), pairs, np.ones(len(pairs)))[:, 0].argsort().argsort()
        spots = np.exp(1.15j * (order - order.mean())) * -1j
    else:
        spots = stress_layout(len(letters), pairs, np.ones(len(pairs))) @ np.array([1, 1j])
        spots = spots / (spots[1] - spots[0])
    points = np.column_stack([spots.real, spots.imag])
    points -= (points.min(axis=0) + points.max(axis=0)) / 2
    points = 50 + points * min(36, 38 / np.abs(points).max())
    return {
        letter: (x, y) for letter, (x, y) in zip(letters, points.round(1).tolist(), strict=True)
    }


def _corners(kind: Hypergraphlet) -> tuple[int, ...]:
    """The corner of each position, chosen so that few lines run across the square."""
    pairs = [edge for edge in kind.edges if len(edge) == 2]
    choices = [(0, *rest) for rest in permutations(range(1, kind.order))]
    return min(choices, key=lambda corner: sum(abs(corner[a] - corner[b]) == 2 for a, b in pairs))


def _rounded(corners: np.ndarray, radius: float) -> str:
    """The outline at a distance from a convex polygon whose corners run clockwise."""
    sides = np.roll(corners, -1, axis=0) - corners
    outward = radius * (sides[:, ::-1] * (1, -1)) / np.hypot(*sides.T)[:, None]
    arcs = np.hstack([corners + np.roll(outward, 1, axis=0), corners + outward]).round(1)
    bend = f"A{radius:.1f} {radius:.1f} 0 0 1"
    return "M" + "L".join(f"{a} {b}{bend} {c} {d}" for a, b, c, d in arcs.tolist()) + "Z"


def _line(
    a: Sequence[float], b: Sequence[float], colour: str, width: float = 2.2, dashes: str = "none"
) -> str:
    style = f'stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}"'
    return f'<path d="M{a[0]} {a[1]}L{b[0]} {b[1]}" {style}/>'


def _vertex(point: Sequence[float], label: int | None, colours: Palette) -> str:
    x, y = point
    if label is None:
        return f'<circle cx="{x}" cy="{y}" r="4.6" fill="{colours.text}"/>'
    # There can be more labels than colours that a reader can tell apart.
    return (
        f'<circle cx="{x}" cy="{y}" r="7" fill="{colours.colour(label)}"/>'
        f'<text x="{x}" y="{y + 3.2:.1f}" fill="{colours.background}">{label + 1}</text>'
    )


def _picture(title: str, size: int, parts: list[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100" width="{size}" '
        f'height="{size}" role="img" aria-label="{title}" font-family="{FONT}" font-size="9" '
        f'font-weight="700" text-anchor="middle">{"".join(parts)}</svg>'
    )
