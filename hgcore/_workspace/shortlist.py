"""The rows that a user picked. Scores of different models never share a table."""

from dataclasses import replace

import numpy as np
import pandas as pd

from hgcore._results.prediction_records import NOT_CHECKED, Predictions, Query
from hgcore._workspace.staleness import without_bearing

Shortlist = tuple[Predictions, ...]

_KEY_COLUMNS = {"a", "id", "members", "added"}


def picked(shortlist: Shortlist, predictions: Predictions) -> np.ndarray:
    """Which rows of `predictions` are on the shortlist."""
    chosen = {key for t in shortlist if _alike(t, predictions) for key in _keys(t.table)}
    return np.array([key in chosen for key in _keys(predictions.table)], bool)


def picks_like(shortlist: Shortlist, predictions: Predictions) -> Predictions | None:
    """The table that rows of `predictions` are picked into."""
    return next((table for table in shortlist if _alike(table, predictions)), None)


def toggled(shortlist: Shortlist, predictions: Predictions, rows: list[int]) -> Shortlist:
    """With these rows added or, if all of them were there, removed."""
    others = tuple(table for table in shortlist if not _alike(table, predictions))
    earlier = [table.table for table in shortlist if _alike(table, predictions)]
    table, is_picked = predictions.table.iloc[rows], picked(shortlist, predictions)[rows]
    if is_picked.all():
        unwanted = set(_keys(table))
        parts = [part[[key not in unwanted for key in _keys(part)]] for part in earlier]
    else:
        parts = [*earlier, table[~is_picked]]
    if not any(map(len, parts)):
        return others
    query = Query(least_supported=predictions.query.least_supported)
    table = _stacked(parts)
    table = table.sort_values("score", ascending=query.least_supported, kind="stable")
    return (
        *others,
        replace(
            predictions, query=query, table=table.reset_index(drop=True), notes=(), overlaps=()
        ),
    )


def merged(shortlist: Shortlist, other: Shortlist) -> Shortlist:
    for table in other:
        if new := np.flatnonzero(~picked(shortlist, table)).tolist():
            shortlist = toggled(shortlist, table, new)
    return shortlist


def _stacked(parts: list[pd.DataFrame]) -> pd.DataFrame:
    """Rows picked before there was a reference, or a bench result, lack those columns."""
    table = pd.concat(parts, ignore_index=True)
    texts = [name for name in table if table[name].dtype.kind == "O"]
    return table.fillna(dict.fromkeys(texts, "") | {"known_in": NOT_CHECKED})


def _alike(one: Predictions, other: Predictions) -> bool:
    immaterial = {name: getattr(one.settings, name) for name in without_bearing(one)}
    return (
        one.fingerprint == other.fingerprint
        and one.settings == replace(other.settings, **immaterial)
        and one.query.least_supported == other.query.least_supported
        and _KEY_COLUMNS & set(one.table) == _KEY_COLUMNS & set(other.table)
    )


def _keys(table: pd.DataFrame) -> list[object]:
    """What identifies each row, whichever query found it."""
    if "a" in table:
        return [frozenset(pair) for pair in zip(table["a"], table["b"], strict=True)]
    columns = [name for name in ("id", "members", "added") if name in table]
    return list(table[columns].fillna("").itertuples(index=False, name=None))
