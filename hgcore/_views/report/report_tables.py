"""Tables as the report prints them."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from hgcore._io.export.spreadsheets import plain_rows
from hgcore._io.export.writers import NAME_COLUMNS
from hgcore._network.network import Network
from hgcore._views.database_links import node_links

_TITLES = {"a": "A", "b": "B", "id": "Node", "l3_rank": "L3 rank", "known": "In your file"}
_TITLES |= {"outcome": "Your result", "bench_evidence": "From your results"}
_LEADING = ("rank", "a", "b", "success_rate", "support", "known_in", "evidence")
_NEVER_SHOWN = ("has_evidence", "success_low", "success_high")
_HIDDEN_IF_BLANK = ("known", "known_in", "outcome", "bench_evidence")


class Cell(NamedTuple):
    """`id` is printed small under the text, and links to `url` if there is one."""

    text: str
    id: str = ""
    url: str = ""


class Table(NamedTuple):
    titles: list[str]
    numeric: list[bool]
    rows: list[list[Cell]]


def percentage(share: float) -> str:
    digits = np.format_float_positional(100 * share, 2, fractional=False, trim="-")
    return f"{digits}%"


def plain_table(table: pd.DataFrame) -> Table:
    """A table of texts, all figures but for the first column."""
    rows = [[Cell(str(value)) for value in row] for row in plain_rows(table)]
    return Table(list(table.columns), [place > 0 for place in range(table.shape[1])], rows)


def ranked_table(network: Network, table: pd.DataFrame) -> Table:
    """Any table of predictions, with each id under its name."""
    if "success_rate" in table:
        table = table.assign(success_rate=success_rates(table))
    hidden = {*NAME_COLUMNS.values(), *_NEVER_SHOWN}
    hidden |= {name for name in _HIDDEN_IF_BLANK if not any(table.get(name, ()))}
    ordered = dict.fromkeys([*(name for name in _LEADING if name in table), *table.columns])
    columns = [c for c in ordered if c not in hidden and table[c].notna().any()]
    records = (dict(zip(table.columns, row, strict=True)) for row in plain_rows(table))
    return Table(
        [_TITLES.get(column, column.replace("_", " ").capitalize()) for column in columns],
        [table[column].dtype.kind in "iuf" for column in columns],
        [[_cell(network, column, record) for column in columns] for record in records],
    )


def success_rates(table: pd.DataFrame) -> list[str]:
    """Each with its interval, as in `42% (31-54%)`."""
    rows = 100 * table[["success_rate", "success_low", "success_high"]].to_numpy(float)
    return [
        "" if np.isnan(rate) else f"{rate:.0f}% ({low:.0f}\N{EN DASH}{high:.0f}%)"
        for rate, low, high in rows
    ]


def _cell(network: Network, column: str, record: dict[str, object]) -> Cell:
    value = record[column]
    if value is None:
        return Cell("")
    if column in NAME_COLUMNS:
        node, name = str(value), str(record.get(NAME_COLUMNS[column]) or value)
        if column == "members":
            return Cell(name)
        links = node_links(network, network.index_of[node]) if node in network.index_of else ()
        return Cell(name, "" if node == name else node, links[0].url if links else "")
    if isinstance(value, bool):
        return Cell("yes" if value else "no")
    if isinstance(value, float) and not column.endswith("rank"):
        return Cell(f"{value:,.3f}")
    return Cell(f"{value:,.0f}" if isinstance(value, int | float) else str(value))
