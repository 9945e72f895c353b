"""A seeded lottery among pairs, which settles ties and draws samples.

Each node holds a ticket, and a pair's lot is the sum of its two, modulo `LOTS`. Any two lots are
independent, and the pairs with small lots can be found without looking at the others.
"""

import hashlib
from collections.abc import Sequence

import numpy as np

from hgcore._jit import kernel

LOTS = 1 << 52
_LONG_SHOT = 1 / 256


def draw_tickets(ids: Sequence[str], seed: int) -> np.ndarray:
    """A random number for each node that depends on its id, not on its place in the file."""
    digests = (hashlib.blake2b(f"{seed} {node}".encode(), digest_size=8).digest() for node in ids)
    return np.frombuffer(b"".join(digests), "<i8") % LOTS


def lots_of(pairs: np.ndarray, tickets: np.ndarray) -> np.ndarray:
    return (tickets[pairs[:, 0]] + tickets[pairs[:, 1]]) % LOTS


def pairs_with_lots_below(
    rows: np.ndarray, columns: np.ndarray, shares: np.ndarray, tickets: np.ndarray
) -> np.ndarray:
    """The pairs of a row and a column whose lot is below that column's share of all lots."""
    rows = rows[np.argsort(tickets[rows])]
    twice_round = np.concatenate([tickets[rows], tickets[rows] + LOTS])
    lowest = -tickets[columns] % LOTS
    starts = np.searchsorted(twice_round, lowest)
    sizes = np.searchsorted(twice_round, lowest + np.ceil(shares * LOTS).astype(np.int64)) - starts
    places = np.arange(sizes.sum()) + np.repeat(starts + sizes - np.cumsum(sizes), sizes)
    return np.column_stack([rows[places % len(rows)], np.repeat(columns, sizes)])


@kernel
def cells_ahead(
    scores: np.ndarray, row_tickets: np.ndarray, column_tickets: np.ndarray, score: float, lot: int
) -> np.ndarray:
    """The flat positions of the cells above `score`, or level with it and with at most `lot`."""
    cells, found = np.empty(scores.size, np.int64), np.uint64(0)
    for row in range(len(row_tickets)):
        values, ticket, first = scores[row], row_tickets[row], row * len(column_tickets)
        for column in range(len(column_tickets)):
            if values[column] >= score and (
                values[column] > score or (ticket + column_tickets[column]) & (LOTS - 1) <= lot
            ):
                cells[found] = first + column
                found += np.uint64(1)
    return cells[:found].copy()


@kernel
def cells_drawn(
    scores: np.ndarray, row_tickets: np.ndarray, column_tickets: np.ndarray, boost: float
) -> np.ndarray:
    """The flat positions of a sample, in which a cell has the chance exp(score + boost)."""
    cells, found = np.empty(scores.size, np.int64), np.uint64(0)
    low_score, low_lot = np.log(_LONG_SHOT) - boost, np.int64(_LONG_SHOT * LOTS)
    for row in range(len(row_tickets)):
        values, ticket, first = scores[row], row_tickets[row], row * len(column_tickets)
        for column in range(len(column_tickets)):
            lot = (ticket + column_tickets[column]) & (LOTS - 1)
            if values[column] < low_score and lot > low_lot:  # Spares most of the exponentials.
                continue
            if lot < np.exp(values[column] + boost) * LOTS:
                cells[found] = first + column
                found += np.uint64(1)
    return cells[:found].copy()
