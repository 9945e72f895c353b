"""Tables as the report prints them."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from hgcore._io.export.spreadsheets import plain_rows
from hgcore._network.network import Network
from hgcore._views.database_links import links_for

_TITLES = {"a": "A", "b": "B", "id": "Node", "l3_rank": "L3 rank"}
_NAMED_BY = {"a": "a_name", "b": "b_name", "id": "name", "added": "added_name"}
_NAMED_BY |= {"members": "member_names"}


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
    hidden = {*_NAMED_BY.values(), "has_evidence"}
    if "known" in table and table["known"].nunique() == 1 and not table["known"].any():
        hidden.add("known")
    columns = [c for c in table.columns if c not in hidden and table[c].notna().any()]
    records = (dict(zip(table.columns, row, strict=True)) for row in plain_rows(table))
    return Table(
        [_TITLES.get(column, column.replace("_", " ").capitalize()) for column in columns],
        [table[column].dtype.kind in "iuf" for column in columns],
        [[_cell(network, column, record) for column in columns] for record in records],
    )


def _cell(network: Network, column: str, record: dict[str, object]) -> Cell:
    value = record[column]
    if value is None:
        return Cell("")
    if column in _NAMED_BY:
        node, name = str(value), str(record.get(_NAMED_BY[column]) or value)
        if column == "members":
            return Cell(name)
        is_drug = node in network.index_of and bool(network.is_drug[network.index_of[node]])
        links = links_for(node, is_drug=is_drug)
        return Cell(name, node * (node != name), links[0].url if links else "")
    if isinstance(value, bool):
        return Cell("yes" if value else "no")
    if isinstance(value, float) and not column.endswith("rank"):
        return Cell(percentage(value) if column == "hit_rate" else f"{value:,.3f}")
    return Cell(f"{value:,.0f}" if isinstance(value, int | float) else str(value))
