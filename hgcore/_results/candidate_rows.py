"""The candidates of a query, from whatever holds them in a notebook."""

from collections.abc import Iterable
from numbers import Real
from typing import Any

from hgcore._errors import HgcoreError

_NAMED_ENDS = (("a", "b"), ("drug", "target"), ("bait", "prey"), ("source", "target"))
_WANTED = "pairs of ids, such as [('A', 'B')], or a DataFrame of two columns"


def candidate_rows(given: Any) -> tuple[tuple[str, ...], ...]:
    """Rows of ids from a DataFrame, a graph, an array or any collection of pairs or sets."""
    if hasattr(given, "iloc") and hasattr(given, "columns"):
        given = _frame_rows(given)
    elif hasattr(given, "edges"):
        given = given.edges()
    if not _is_collection(given):
        raise HgcoreError(f"The candidates are of type {type(given).__name__}: give {_WANTED}.")
    rows = []
    for place, row in enumerate(given, 1):
        if not _is_collection(row):
            raise HgcoreError(f"Candidate {place} is the single value {row!r}: give {_WANTED}.")
        ids = tuple(map(_id_text, row))
        if "" in ids:
            raise HgcoreError(f"Candidate {place} has an empty id: fill it in or drop that row.")
        rows.append(tuple(sorted(ids)) if isinstance(row, set | frozenset) else ids)
    return tuple(rows)


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _id_text(value: object) -> str:
    """pandas turns whole numbers into floats when a column has a gap."""
    if isinstance(value, Real) and float(value).is_integer():
        return str(int(float(value)))
    is_missing = not isinstance(value, str) and str(value) in ("None", "nan", "<NA>")
    return "" if is_missing else str(value)


def _frame_rows(frame: Any) -> Iterable[Any]:
    if frame.empty:
        raise HgcoreError("The DataFrame of candidates is empty: give at least one pair.")
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    place_of = {str(title).casefold(): place for place, title in enumerate(frame.columns)}
    if "members" in place_of:
        cells = frame.iloc[:, place_of["members"]]
        return [[m.strip() for m in c.split(";")] if isinstance(c, str) else c for c in cells]
    named = [[place_of[e] for e in ends] for ends in _NAMED_ENDS if set(ends) <= place_of.keys()]
    texts = [place for place, dtype in enumerate(frame.dtypes) if dtype.kind not in "biufM"]
    ends = next((p for p in (*named, range(frame.shape[1]), texts) if len(p) == 2), None)
    if ends is None:
        raise HgcoreError(
            f"The DataFrame of candidates has {frame.shape[1]} columns, and it is not clear which "
            "two are the pair: select them, or name them a and b."
        )
    return zip(frame.iloc[:, ends[0]], frame.iloc[:, ends[1]], strict=True)
