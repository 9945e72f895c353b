"""The arithmetic that the screen does for every pair, in loops that the compiler vectorises."""

import numpy as np

from hgcore._jit import borrowing

_f = np.float32
_ROOT_HALF_BITS = 0x3F3504F3
STRETCH = 512  # The terms of this many pairs stay in the fastest cache.


@borrowing
def compress_into(values: np.ndarray, unit: float, out: np.ndarray) -> None:
    """log(1 + value / unit), in single precision. A negative value counts as 0.

    For x = m 2^e with m near 1, log x = e log 2 + 2 artanh((m - 1) / (m + 1)), whose series is
    short. A call to the system's logarithm would keep the loop from being vectorised.
    """
    scale = _f(1 / unit)
    for i in range(len(values)):
        bits = _f(max(values[i], _f(0)) * scale + _f(1)).view(np.int32)
        exponent = np.int32(np.int32(bits - _ROOT_HALF_BITS) >> 23)
        m = np.int32(bits - np.int32(exponent << 23)).view(np.float32)
        s = (m - _f(1)) / (m + _f(1))
        z = s * s
        series = _f(2) + z * (_f(2 / 3) + z * (_f(2 / 5) + z * (_f(2 / 7) + z * _f(2 / 9))))
        out[i] = _f(exponent) * _f(np.log(2)) + s * series


@borrowing
def weigh(terms: np.ndarray, weights: np.ndarray, scores: np.ndarray) -> None:
    """`linear` of `Screen.basis`, bit for bit, with no table of the products."""
    for i in range(len(scores)):
        scores[i] = weights[0]
    for index in range(len(terms)):
        term, weight = terms[index], weights[1 + index]
        for i in range(len(scores)):
            scores[i] += weight * term[i]
    if len(weights) == 1 + len(terms):
        return
    first, second, two, three = terms[0], terms[1], terms[2], terms[3]
    a, b, c, d, e = weights[1 + len(terms) :]
    for i in range(len(scores)):
        busy = (first[i] + second[i]) * _f(0.25)
        total = scores[i] + a * (first[i] * second[i] * _f(0.25))
        total += b * (busy * two[i])
        total += c * (busy * three[i])
        total += d * (three[i] * three[i] * _f(0.25))
        scores[i] = total + e * min(three[i], _f(0.5))


@borrowing
def score_block(
    of_rows: np.ndarray,
    of_columns: np.ndarray,
    row_place: np.ndarray,
    sums: np.ndarray,
    units: np.ndarray,
    weights: np.ndarray,
    terms: np.ndarray,
    scores: np.ndarray,
) -> None:
    """`weigh` for a block, a stretch of `terms` at a time, from the ends' degree terms and `sums`.

    A row's degree term has the place 0 or 1 in `row_place`, or -1 for the smaller to go first.
    """
    degree_terms = len(terms) - len(sums)
    for row in range(len(scores)):
        own, place = of_rows[row], row_place[row]
        for start in range(0, len(of_columns), STRETCH):
            span = slice(start, start + STRETCH)
            if degree_terms:
                others, first, second = of_columns[span], terms[0], terms[1]
                for i in range(len(others)):
                    own_first = place == 0 or (place < 0 and own < others[i])
                    first[i] = own if own_first else others[i]
                    second[i] = others[i] if own_first else own
            for index in range(len(sums)):
                term = degree_terms + index
                compress_into(sums[index, row, span], units[term], terms[term])
            weigh(terms, weights, scores[row, span])
