"""What a drawing holds, before it becomes a page.

Marks that share a key stand for the same thing, and light up together across panels. A click on a
mark asks the app to move on to its `ids`.
"""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from hgcore._network.network import Network

Shape = Literal["dot", "diamond", "square"]
Side = Literal["", "left", "right", "above", "upper left", "upper right"]
Stroke = Literal["solid", "dashed", "dotted"]


@dataclass(frozen=True, kw_only=True)
class Node:
    """`ring` outlines it in that colour; with a `stroke` other than solid it is also hollow."""

    key: str
    x: float
    y: float
    colour: str
    size: float
    shape: Shape = "dot"
    ring: str = ""
    stroke: Stroke = "solid"
    label: str = ""
    side: Side = ""
    tip: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Line:
    key: str
    ends: tuple[str, str]
    colour: str
    width: float = 1.6
    stroke: Stroke = "solid"
    label: str = ""
    tip: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Hull:
    """A hyperedge: one outline around its members and its hub (x, y), where its name goes."""

    keys: tuple[str, ...]
    members: tuple[str, ...]
    x: float
    y: float
    colour: str
    padding: float = 13
    stroke: Stroke = "solid"
    strong: bool = False
    label: str = ""
    tip: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()


class Disc(NamedTuple):
    x: float
    y: float
    radius: float
    label: str


@dataclass(frozen=True, kw_only=True)
class Crowd:
    """Every node of a large network, as columns; those past the end of `ids` are complexes.

    `pairs` is flat, and drawn only on hover. `bridges` are two `discs` and a width.
    """

    x: list[float]
    y: list[float]
    size: list[float]
    colour: list[int]
    is_drug: list[int]
    ids: list[str]
    names: list[str]
    pairs: list[int]
    discs: list[Disc] = field(default_factory=list)
    bridges: list[tuple[int, int, float]] = field(default_factory=list)


@dataclass(frozen=True, kw_only=True)
class Panel:
    title: str
    caption: str
    nodes: list[Node]
    lines: list[Line] = field(default_factory=list)
    hulls: list[Hull] = field(default_factory=list)
    crowd: Crowd | None = None


@dataclass(frozen=True)
class Key:
    """An entry of the legend."""

    text: str
    mark: Shape | Literal["line", "hull"]
    colour: str
    stroke: Stroke = "solid"
    ring: str = ""


@dataclass(frozen=True)
class Step:
    """Marks to light together, and what they are."""

    text: str
    keys: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Scene:
    title: str
    panels: list[Panel]
    legend: list[Key]
    steps: list[Step] = field(default_factory=list)


def titled(network: Network, title: str) -> str:
    return f"{title} (simulated data)" if network.origin.simulated else title


def shown_of(shown: int, total: int, noun: str, plural: str = "") -> str:
    """As in `80 of 412 partners shown`, or `all 12 partners shown`."""
    if total == 1 and shown == 1:
        return f"its one {noun} shown"
    nouns = noun if total == 1 else plural or f"{noun}s"
    if total == 0:
        return f"no {nouns}"
    return (
        f"all {total:,} {nouns} shown"
        if shown == total
        else f"{shown:,} of {total:,} {nouns} shown"
    )


def sentence(*clauses: str) -> str:
    text = "; ".join(filter(None, clauses))
    return f"{text[:1].upper()}{text[1:]}."
