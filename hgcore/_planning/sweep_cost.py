"""What it takes to score a network's candidates by an index or by the ranker.

The rates are seconds of one core, as in `cost`.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from hgcore._network.network import Network
from hgcore._ranker.connected import FEWEST_KNOWN, MOST_KNOWN, refined_count
from hgcore._ranker.training_rows import usable_edges
from hgcore._scoring.blocks import Candidates
from hgcore._scoring.sweep import is_sparse, walks_from


@dataclass(frozen=True)
class SweepCost:
    """Seconds for one pass over the candidates, and for the ranker's work on the best of them."""

    cells: float
    walking: float  # Paths of two and three steps, in blocks.
    listing: float | None  # The same by listing the connected pairs, if that is how it goes.
    crowding: float  # What work on each cell costs more, when a row does not fit the cache.
    training: float
    refining: float

    @classmethod
    def of(cls, network: Network) -> Self:
        graph, candidates = network.graph, Candidates.of(network)
        rows, columns, degrees = candidates.rows, candidates.columns, graph.degrees.astype(float)
        cells, two_steps = float(candidates.cells), graph.adjacency @ degrees
        rows_before = np.arange(len(columns)) if candidates.overlap else len(rows)
        walking = 1e-9 * cells + 2.5e-10 * np.sum(degrees[columns] * rows_before)
        walking += 2.5e-9 * two_steps[rows].sum() + 1.5e-10 * len(rows) * len(degrees)
        walks, crowding = walks_from(graph)[rows].sum(), 1 + min(len(degrees) / 300_000, 1)
        listing = 2e-7 * walks if is_sparse(walks, cells) else None
        training, refining = 0.05 + 5e-9 * two_steps[degrees > 1].sum(), 0.0
        if (known := min(len(usable_edges(graph)), MOST_KNOWN)) >= FEWEST_KNOWN:
            refined = min(refined_count(graph.edge_count), cells)
            # The refined pairs are mostly among the nodes that reach furthest, and have about as
            # many squares as they would in a random network of the same degrees.
            share = min(1.5 * np.sqrt(refined / max(cells, 1)), 1)
            first, second = (_mean_of_largest(two_steps[ends], share) for ends in (rows, columns))
            each = 6e-6 + 9e-9 * first * second / degrees.sum()
            training += max(8e-5 * known, 0.4) + 2.5 * known * each + 4e-9 * two_steps[rows].sum()
            refining = refined * each
        return cls(cells, crowding * walking, listing, crowding, training, refining)

    def in_blocks(self, per_cell: float) -> float:
        return self.walking + self.crowding * per_cell * self.cells

    def by_index(self) -> float:
        return self.in_blocks(2.5e-9) if self.listing is None else self.listing

    def by_screen(self, *, has_look_alikes: bool) -> float:
        if has_look_alikes:
            return self.in_blocks(3e-8)
        return self.in_blocks(6e-9) if self.listing is None else 1.5 * self.listing


def _mean_of_largest(values: np.ndarray, share: float) -> float:
    return float(np.sort(values)[-int(np.ceil(share * len(values))) :].mean())
