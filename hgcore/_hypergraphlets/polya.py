"""How many labelled hypergraphlets there are, by Pólya's theorem (the paper's appendix)."""

from collections.abc import Iterable
from functools import cache

from hgcore._hypergraphlets import keys
from hgcore._hypergraphlets.base_catalogue import Hypergraphlet, base_hypergraphlets


def labelling_count(base: Hypergraphlet, vertex_labels: int, edge_labels: int) -> int:
    """The different labellings of one base: its cycle index at the two alphabet sizes."""
    cycles = _automorphism_cycles(base)
    return sum(vertex_labels**v * edge_labels**e for v, e in cycles) // len(cycles)


def feature_space_size(
    max_order: int,
    vertex_labels: int,
    edge_labels: int,
    bases: Iterable[Hypergraphlet] | None = None,
) -> int:
    """The labelled hypergraphlets of up to `max_order` vertices, over some bases or all."""
    return sum(
        labelling_count(base, vertex_labels, edge_labels)
        for base in (base_hypergraphlets() if bases is None else bases)
        if base.order <= max_order
    )


@cache
def _automorphism_cycles(base: Hypergraphlet) -> tuple[tuple[int, int], ...]:
    """For each automorphism, the number of its cycles on vertices and on hyperedges."""
    vertices = {1 << position for position in range(base.order)}
    edges = {sum(1 << position for position in edge) for edge in base.edges}
    return tuple(
        (_cycle_count(image, vertices), _cycle_count(image, edges))
        for image in keys.PERMUTED.tolist()
        if {image[mask] for mask in vertices} == vertices
        and {image[mask] for mask in edges} == edges
    )


def _cycle_count(image: list[int], masks: set[int]) -> int:
    # No cycle is longer than three, so two steps reach its least member.
    return len({min(mask, image[mask], image[image[mask]]) for mask in masks})
