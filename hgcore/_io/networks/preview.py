"""A quick look at a file, with all that is needed to correct how it is read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hgcore._errors import Cancelled, HgcoreError
from hgcore._io.detect.columns import map_columns, require_partners
from hgcore._io.detect.line_shapes import detect_shape
from hgcore._io.detect.table import Table
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.source import Readable, Source
from hgcore._io.graphs.graph_reader import OpenedSets, open_network, with_known_layout
from hgcore._io.networks.network_reader import network_table
from hgcore._io.read_options import ROLES, ReadOptions
from hgcore._io.screens.row_filters import RowFilter

_ROWS_SHOWN = 20
_CHUNKS_SCANNED = 5  # About 32 MB.
_COMPLEX_ROLES = ("complex", "members", "member_names", "score", "method", "organism")


@dataclass(frozen=True, kw_only=True)
class Preview:
    """What was detected, as far as detection got. `problem` is why it got no further.

    `header_row` is a line number, or 0 for none. `mapping` gives the column of each role, and
    `roles` those that the file's shape allows. `methods` and `organisms` count rows, commonest
    first; they and `score_range` come from the start of the file alone unless `complete`.
    """

    format: str = ""
    members: tuple[str, ...] = ()
    member: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    delimiter: str | None = None
    header_row: int = 0
    columns: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    mapping: Mapping[str, str] = field(default_factory=dict)
    roles: tuple[str, ...] = ()
    methods: Mapping[str, int] = field(default_factory=dict)
    organisms: Mapping[str, int] = field(default_factory=dict)
    score_range: tuple[float, float] | None = None
    complete: bool = True
    problem: str | None = None


def preview(
    source: Readable, options: ReadOptions | None = None, *, name: str | None = None
) -> Preview:
    """Look at the start of a file as `read_network` would. Bad content is reported, not raised."""
    options = options or ReadOptions()
    found: dict[str, Any] = {}
    file = None
    try:
        file = Source(source, name, member=options.member, encoding=options.encoding)
        opened = open_network(file, options)
        options = with_known_layout(opened.source, options)
        found |= {"sheets": opened.sheets, "sheet": opened.sheet}
        if isinstance(opened, OpenedSets):
            found["format"] = opened.format
        else:
            _describe(network_table(opened, options), options, found)
    except Cancelled:
        raise
    except HgcoreError as error:
        found["problem"] = str(error)
    if file:
        found |= {"members": file.members, "member": file.member}
    return Preview(**found)


def _describe(table: Table, options: ReadOptions, found: dict[str, Any]) -> None:
    shape, width = detect_shape(table, options), len(table.columns)
    found |= {
        "format": table.layout.key if shape == "table" else shape,
        "delimiter": table.delimiter,
        "header_row": table.header_row,
        "columns": table.columns,
        "rows": tuple((*row, *[""] * (width - len(row))) for row in table.sample[:_ROWS_SHOWN]),
    }
    if shape != "table":
        return
    pair_roles = tuple(role for role in ROLES if role not in _COMPLEX_ROLES[:3])
    found["roles"] = pair_roles
    mapping = map_columns(table, options)
    found["mapping"] = {role: table.columns[i] for role, i in mapping.items() if role in ROLES}
    if "members" in mapping:
        found["roles"] = _COMPLEX_ROLES
    else:
        require_partners(table, mapping)
    if not mapping.keys() & {"score", "method", "organism"}:
        return
    reader = RowFilter(table.layout, mapping, ReadOptions(), Ledger(table.source), table.columns)
    for scanned, rows in enumerate(table.chunks()):
        if scanned == _CHUNKS_SCANNED:
            found["complete"] = False
            break
        reader.scores(rows)
        reader.tally(rows, "method")
        first, second = (reader.read(rows, role).tolist() for role in ("organism", "b_organism"))
        reader.tally(rows, "organism")
        differs = [a != b for a, b in zip(first, second, strict=True)]
        reader.tally(rows.take(np.array(differs, bool)), "b_organism")
    found |= {
        "methods": dict(reader.methods.most_common()),
        "organisms": dict(reader.organisms.most_common()),
        "score_range": reader.score_range,
    }
