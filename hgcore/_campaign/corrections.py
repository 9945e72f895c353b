"""Laying each new table of results over the earlier ones, so that any of them can be undone."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import pandas as pd

from hgcore._results.outcome_records import NUMBER_COLUMNS, PREDICTION, BenchResults, readings

_Row = dict[str, Any]
_Pair = frozenset[str]
_KEPT_FROM_THE_SHEET = ("well", "role", *NUMBER_COLUMNS)


def merge_results(entries: Sequence[BenchResults]) -> BenchResults:
    """The readings that stand after every entry, oldest first.

    A reading with a batch corrects the earlier ones of that batch, pair and assay. One without
    joins the pair's latest batch as a replicate, or starts a batch named after its file. An empty
    cell changes nothing.
    """
    standing: dict[tuple[str, _Pair], list[_Row]] = {}
    latest_batch: dict[_Pair, str] = {}
    for entry in entries:
        arriving = defaultdict[tuple[str, _Pair], list[_Row]](list)
        for row in _rows(entry.table):
            pair = frozenset((row["a"], row["b"]))
            batch: str = row["batch"] or latest_batch.get(pair) or row["source"]
            arriving[batch, pair].append(row)
        for (batch, pair), rows in arriving.items():
            standing[batch, pair] = _overlaid(standing.get((batch, pair), []), rows, batch)
            latest_batch[pair] = batch
    table = pd.DataFrame([row for rows in standing.values() for row in rows])
    read = [entry for entry in entries if (entry.table["source"] != "").any()]
    notes = dict.fromkeys(note for entry in read for note in entry.notes)
    titles = ", ".join(entry.title for entry in entries)
    return BenchResults(readings(table), titles, tuple(notes))


def added(log: Sequence[BenchResults], entries: Sequence[BenchResults]) -> tuple[BenchResults, ...]:
    """The log with these entries last. One that it held already moves there."""
    kept = [old for old in log if not any(old.table.equals(new.table) for new in entries)]
    return (*kept, *entries)


def _rows(table: pd.DataFrame) -> list[_Row]:
    columns = [column.tolist() for _, column in table.items()]
    return [dict(zip(table.columns, row, strict=True)) for row in zip(*columns, strict=True)]


def _overlaid(earlier: list[_Row], later: list[_Row], batch: str) -> list[_Row]:
    told = [row for row in later if row["outcome"]]
    if earlier and not told:
        return earlier
    kept = [old for old in earlier if old["outcome"] and not any(_corrects(r, old) for r in told)]
    first = (earlier or later)[0]
    details = {name: first[name] for name in _KEPT_FROM_THE_SHEET}
    # A pair that went out with a rank stays a prediction, even once the network has it.
    role = first["role"] if pd.notna(first["rank"]) else later[0]["role"] or first["role"]
    details |= {"batch": batch, "role": role or PREDICTION}
    return [row | details for row in kept + (told or later[:1])]


def _corrects(new: _Row, old: _Row) -> bool:
    is_meant = bool(new["batch"]) or new["source"] == old["source"]
    return is_meant and new["assay"] in ("", old["assay"])
