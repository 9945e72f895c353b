"""Where hidden interactions rank among all other candidates, counted without sorting those.

Each candidate's score is placed among the few thousand scores of the hidden interactions. The
leading bits of a single-precision number say where to look, so that takes a few nanoseconds.
"""

from typing import NamedTuple

import numpy as np

from hgcore._jit import kernel
from hgcore._scoring.blocks import Candidates, single_precision
from hgcore._scoring.metrics import Tally
from hgcore._scoring.scorer import PairScorer
from hgcore._scoring.sweep import Scored, Unconnected, sweep

_SHIFT = 16
_BANDS = 1 << (32 - _SHIFT)
# Cells so narrow that few of them hold a hidden interaction's score; narrower if there are many.
_CELL_SHIFT, _FINE_CELL_SHIFT, _MANY_HIDDEN = 13, 9, 8000
_SIGN = np.uint32(1 << 31)

_Lookup = tuple[np.ndarray, np.ndarray, int]


class Bands(NamedTuple):
    """Candidates in narrow bands of score, ascending. The bands do not depend on the truth."""

    scores: np.ndarray
    pairs: np.ndarray
    hits: np.ndarray


def rank_hidden(
    scorer: PairScorer, hidden_scores: np.ndarray, rivals: Candidates
) -> tuple[Tally, Bands]:
    """Rank the hidden pairs, whose scores are given, among every one of their `rivals`."""
    keys = _ordered_keys(single_precision(hidden_scores))
    thresholds, tied_hits = np.unique(keys, return_counts=True)
    shift = _FINE_CELL_SHIFT if len(thresholds) > _MANY_HIDDEN else _CELL_SHIFT
    runs = np.diff((thresholds >> shift).astype(int), prepend=-1, append=1 << (32 - shift))
    first_in_cell = np.repeat(np.arange(len(runs), dtype=np.uint32), runs)
    lookup = np.append(thresholds, ~np.uint32(0)), first_in_cell, shift
    misses = np.zeros(2 * len(thresholds) + 1, np.int64)
    band_hits = np.bincount(keys >> _SHIFT, minlength=_BANDS)
    band_pairs = band_hits.copy()
    for slots, bands, counts in sweep(_count, _count_unconnected, lookup, scorer, rivals):
        misses += slots
        band_pairs[bands] += counts
    if misses.sum() != rivals.count or np.isnan(hidden_scores).any():
        raise FloatingPointError(f"{type(scorer).__name__} gave scores that are not numbers")
    hits = np.zeros_like(misses)
    hits[1::2] = tied_hits
    used = np.flatnonzero(band_pairs)
    return Tally(hits[::-1], misses[::-1]), Bands(_middles(used), band_pairs[used], band_hits[used])


def _ordered_keys(scores: np.ndarray) -> np.ndarray:
    """Integers in the order of the scores."""
    bits = scores.view(np.uint32)
    return np.where(bits & _SIGN, ~bits, bits | _SIGN)


def _middles(bands: np.ndarray) -> np.ndarray:
    keys = (bands << _SHIFT | 1 << (_SHIFT - 1)).astype(np.uint32)
    return np.where(keys & _SIGN, keys ^ _SIGN, ~keys).view(np.float32).astype(np.float64)


def _count(block: Scored, lookup: _Lookup) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    slots, bands = np.zeros(2 * len(lookup[0]) - 1, np.int64), np.zeros(_BANDS, np.int64)
    _place(block.scores.ravel().view(np.uint32), *lookup, slots, bands)
    used = np.flatnonzero(bands)
    return slots, used, bands[used]


def _count_unconnected(
    unconnected: Unconnected, lookup: _Lookup
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    present, thresholds = unconnected.counts > 0, lookup[0]
    keys, counts = _ordered_keys(unconnected.scores[present]), unconnected.counts[present]
    low, slots = np.searchsorted(thresholds, keys), np.zeros(2 * len(thresholds) - 1, np.int64)
    np.add.at(slots, 2 * low + (thresholds[low] == keys), counts)
    used, band = np.unique(keys >> _SHIFT, return_inverse=True)
    return slots, used, np.bincount(band, counts).astype(np.int64)


@kernel
def _place(
    score_bits: np.ndarray,
    thresholds: np.ndarray,
    first_in_cell: np.ndarray,
    shift: int,
    slots: np.ndarray,
    bands: np.ndarray,
) -> None:
    """Count a score in slot 2i + 1 if it equals threshold i, and in 2i if it is just below.

    The last threshold is above every score. Unsigned indices spare the test for negative ones.
    """
    index = 0
    while index < len(score_bits):
        bits, start = np.int64(score_bits[np.uint64(index)]), index
        index += 1
        # An index has long runs of zeros.
        while bits == 0 and index < len(score_bits) and score_bits[np.uint64(index)] == 0:
            index += 1
        if bits & 0x7FFFFFFF > 0x7F800000:  # NaN
            continue
        key = bits ^ (0xFFFFFFFF if bits >> 31 else 0x80000000)
        low = np.int64(first_in_cell[np.uint64(key >> shift)])
        if thresholds[np.uint64(low)] < key:
            low, high = low + 1, np.int64(first_in_cell[(key >> shift) + 1])
            while low < high:
                middle = (low + high) >> 1
                if thresholds[middle] < key:
                    low = middle + 1
                else:
                    high = middle
        slots[np.uint64(2 * low + (thresholds[np.uint64(low)] == key))] += index - start
        bands[np.uint64(key >> _SHIFT)] += index - start
