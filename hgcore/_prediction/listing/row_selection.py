"""From a model's pool to the rows of a list: bench results, then filters, then the cut."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hgcore._campaign.learner import POOL, Learner
from hgcore._network.non_edges import non_edge_count, pair_keys
from hgcore._prediction.listing.filters import Filters, within_room
from hgcore._prediction.pool import POOL_SIZE, Pool
from hgcore._prediction.requests import Request
from hgcore._scoring.blocks import single_precision
from hgcore._scoring.top_pairs import Ranked, best_first

# Bench results reorder the best `POOL` pairs, and batches of more if the filters use those up.
_LATER_BATCH = 5_000
_SPARE_PARTNERS = 2_000


@dataclass(frozen=True, eq=False)
class Selection:
    """The rules that pick rows. `hidden` holds the `pair_keys` of pairs not to be shown."""

    filters: Filters
    hidden: np.ndarray
    learner: Learner | None = None
    hides_tested: bool = False
    newcomers: Sequence[str] = ()

    def of_network(self, pool: Pool, top: int) -> Ranked:
        """The best `top` rows. What the pool lacks is ranked among the nodes that still count."""
        waiting = pool.best(top)
        seen, is_complete = waiting[0], len(waiting[0]) == non_edge_count(pool.network)
        taken, waiting = _split(waiting, max(POOL, top))
        while True:
            chosen, has_room = self._choose(taken, top)
            if len(chosen[0]) == top:
                return chosen
            waiting = _take(waiting, self._passes(waiting[0]) & has_room[waiting[0]].all(axis=1))
            if not len(waiting[0]):
                if is_complete:
                    return chosen
                left, right = self.filters.left & has_room, self.filters.right & has_room
                waiting = pool.best_between(left, right, seen, depth := max(POOL_SIZE, top))
                seen, is_complete = np.concatenate([seen, waiting[0]]), len(waiting[0]) < depth
            batch, waiting = _split(waiting, max(_LATER_BATCH, top))
            taken = _joined([taken, batch])

    def of_pairs(self, ranked: Ranked, top: int | None = None) -> Ranked:
        """The rows that stay, of pairs that are in order already."""
        return self._choose(ranked, len(ranked[0]) if top is None else top)[0]

    def of_partners(self, pool: Pool, request: Request, top: int, tickets: np.ndarray) -> Ranked:
        """`top` rows for each node asked about. Those nodes themselves pass every filter."""
        count, depth = len(self.filters.left), top
        if self.learner:
            depth += _SPARE_PARTNERS
        while True:
            found = _partners(pool, request, self.filters.allowed, depth, tickets)
            has_more = np.bincount(found[0][:, 0], minlength=count) == depth
            pairs, scores = self._ordered(_take(found, self._is_shown(found[0])))
            # The first half of the room is for a node's own rows, the second for it as a partner.
            room = np.repeat([top, self.filters.cap or len(pairs)], count)
            room[count + request.nodes] = len(pairs)
            left = room.tolist()
            kept = within_room((pairs + np.array([0, count])).tolist(), left)
            if not (has_more & (np.array(left[:count]) > 0)).any():
                break
            depth *= 8
        # Two of the nodes asked about may each be among the other's best.
        once = np.sort(np.unique(pair_keys(pairs[kept], count), return_index=True)[1])
        return pairs[kept[once]], scores[kept[once]]

    def _choose(self, ranked: Ranked, top: int) -> tuple[Ranked, np.ndarray]:
        """The rows, and which nodes could have another."""
        ranked = self._ordered(_take(ranked, self._passes(ranked[0])))
        count = len(self.filters.left)
        if self.filters.cap is None:
            return _take(ranked, slice(top)), np.ones(count, bool)
        room = [self.filters.cap] * count
        kept = within_room(ranked[0].tolist(), room, top)
        return _take(ranked, kept), np.array(room) > 0

    def _passes(self, pairs: np.ndarray) -> np.ndarray:
        return self.filters.passes(pairs) & self._is_shown(pairs)

    def _is_shown(self, pairs: np.ndarray) -> np.ndarray:
        shown = ~np.isin(pair_keys(pairs, len(self.filters.left)), self.hidden)
        if self.learner and self.hides_tested:
            shown &= ~self.learner.is_tested(pairs, self.newcomers)
        return shown

    def _ordered(self, ranked: Ranked) -> Ranked:
        if self.learner is None or not len(ranked[0]):
            return ranked
        return _take(ranked, np.argsort(-self.learner.merit(*ranked), kind="stable"))


def _partners(
    pool: Pool, request: Request, allowed: np.ndarray, depth: int, tickets: np.ndarray
) -> Ranked:
    count = len(pool.network.ids)
    found = [pool.best_partners(request.nodes[request.nodes < count], allowed[:count], depth)]
    for number, row in enumerate(request.newcomers.values(), count):
        others = np.flatnonzero((row > -np.inf) & allowed[:count])
        own = np.column_stack([np.full_like(others, number), others]), single_precision(row[others])
        found.append(_take(own, best_first(*own, tickets, depth)))
    ranked = _joined(found)
    return _take(ranked, best_first(*ranked, tickets))


def _take(ranked: Ranked, rows: np.ndarray | slice) -> Ranked:
    return ranked[0][rows], ranked[1][rows]


def _split(ranked: Ranked, count: int) -> tuple[Ranked, Ranked]:
    return _take(ranked, slice(count)), _take(ranked, slice(count, None))


def _joined(parts: list[Ranked]) -> Ranked:
    pairs, scores = map(np.concatenate, zip(*parts, strict=True))
    return pairs, scores
