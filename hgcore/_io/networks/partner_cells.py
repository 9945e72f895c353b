"""From a row's cells to its partners: lists in a cell, joined pairs, and names that stand in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from hgcore._io.detect.cells import split_pair, whole_number
from hgcore._io.detect.contents import split_list
from hgcore._io.detect.vocabulary import PLACEHOLDERS
from hgcore._io.files.rows import Column, Rows
from hgcore._network.joining import parent_protein

ReadRole = Callable[[Rows, str], Column]


@dataclass(frozen=True, eq=False)
class Partners:
    """One pair a row. `stand_ins` marks, for each side, the rows whose id is really a name."""

    rows: Rows
    ids: list[Column]
    names: list[Column]
    stand_ins: list[np.ndarray]


def _either(first: Column, kept: np.ndarray, second: Column) -> Column:
    if kept.all():
        return first
    codes = np.where(kept, first.codes, second.codes + len(first.values))
    return Column(codes, first.values + second.values)


def find_partners(
    rows: Rows,
    read: ReadRole,
    mapping: Mapping[str, int],
    separators: Mapping[str, str],
    *,
    names_stand_in: bool,
    merge_isoforms: bool,
) -> Partners:
    if "pair" in mapping:
        halves = list(map(split_pair, *(read(rows, role).tolist() for role in ("pair", "type"))))
        ids = [Column(np.arange(len(rows)), [half[side] for half in halves]) for side in (0, 1)]
    else:
        ids = [read(rows, role) for role in "ab"]
    names, stand_ins = [], []
    for side, role in enumerate("ab"):
        name = read(rows, f"{role}_name")
        names.append(_either(name, name.test(bool), read(rows, f"{role}_alt")))
        stands_in = np.zeros(len(rows), bool)
        if names_stand_in and {f"{role}_name", f"{role}_xref"} & mapping.keys():
            spare = _either(name, name.test(_is_given), read(rows, f"{role}_xref"))
            stands_in = _lacks_id(ids[side], spare) & spare.test(_is_given)
            ids[side] = _either(ids[side], ~stands_in, spare)
        stand_ins.append(stands_in)
    found = Partners(rows, ids, names, stand_ins)
    for side, role in enumerate("ab"):
        if role in separators and len(rows):
            found = _one_a_row(found, side, separators[role])
    ids = [column.map(whole_number) for column in found.ids]
    if merge_isoforms:
        ids = [column.map(parent_protein) for column in ids]
    return Partners(found.rows, ids, found.names, found.stand_ins)


def _is_given(cell: str) -> bool:
    return bool(cell) and cell not in PLACEHOLDERS


def _lacks_id(ids: Column, names: Column) -> np.ndarray:
    """NA is a gene while it has one name, and a missing id once it has several."""
    lacking = ~ids.test(bool)
    for text in PLACEHOLDERS.intersection(ids.values):
        rows = ids.test(text.__eq__)
        if len({names.values[code] for code in np.unique(names.codes[rows])}) > 1:
            lacking |= rows
    return lacking


def _one_a_row(found: Partners, side: int, separator: str) -> Partners:
    """Repeat each row for every partner that it lists on one side."""
    origin, members, labels = [], [], []
    cells = zip(found.ids[side].tolist(), found.names[side].tolist(), strict=True)
    for row, (cell, named) in enumerate(cells):
        listed = split_list(cell, separator) or [""]
        known = split_list(named, separator) if len(listed) > 1 else [named]
        origin += [row] * len(listed)
        members += listed
        labels += known if len(known) == len(listed) else [""] * len(listed)
    ids, names = (
        [Column(c.codes[origin], c.values) for c in cs] for cs in (found.ids, found.names)
    )
    each = np.arange(len(origin))
    ids[side], names[side] = Column(each, members), Column(each, labels)
    stand_ins = [marks[origin] for marks in found.stand_ins]
    return Partners(found.rows.take(np.array(origin)), ids, names, stand_ins)
