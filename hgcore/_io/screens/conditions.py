"""Conditions on a table's columns, such as `BFDR<=0.01` and `result=Positive`."""

import operator
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.quantities import is_bound, molar_unit, quantity
from hgcore._io.detect.scores import says_no_binding
from hgcore._io.detect.table import Table, find_column
from hgcore._io.files.rows import Column, Rows, number
from hgcore._io.read_options import COMPARISON, ReadOptions
from hgcore._words import listed

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_SPELLINGS = {"==": "=", "\u2264": "<=", "\u2265": ">=", "\u2260": "!=", "=<": "<=", "=>": ">="}


@dataclass(frozen=True)
class Condition:
    """Holds for a row if it does in any of `columns`, whose headers give the `units`."""

    text: str
    columns: tuple[int, ...]
    units: tuple[float | None, ...]
    comparison: str
    value: str

    @property
    def is_numeric(self) -> bool:
        return self.comparison in _ORDERS

    def test(self, rows: Rows) -> tuple[np.ndarray, np.ndarray]:
        """Which rows meet the condition, and which have a value to judge."""
        met, judged = np.zeros((2, len(rows)), bool)
        for index, unit in zip(self.columns, self.units, strict=True):
            column = rows.column(index)
            if self.is_numeric:
                values = self._quantities(column, unit)
                passes = _ORDERS[self.comparison](values, self._limit(unit))
                # `>30` and `<500` may each be below 100 or above it.
                above, below = (column.test(partial(is_bound, lower=b)) for b in (True, False))
                open_ended = np.where(passes == ("<" in self.comparison), above, below)
                met |= passes & ~open_ended
                judged |= (~np.isnan(values) & ~open_ended) | column.test(says_no_binding)
            else:
                met |= column.test(self._matches) == (self.comparison == "=")
                judged[:] = True
        return met, judged

    def _limit(self, unit: float | None) -> float:
        return quantity(self.value, unit or 1)

    def _quantities(self, column: Column, unit: float | None) -> np.ndarray:
        if unit is None and molar_unit(self.value):
            bare = next((cell for cell in column.values if not np.isnan(number(cell))), None)
            if bare is not None:
                raise HgcoreError(
                    f"The condition {self.text!r} has a unit, but neither the column's header nor "
                    f"its value {bare} has one: give the limit as a plain number."
                )
        return np.array([quantity(cell, unit or 1) for cell in column.values], float)[column.codes]

    def _matches(self, cell: str) -> bool:
        return any(
            re.fullmatch(re.escape(_plain(value)).replace(r"\*", ".*"), _plain(cell))
            or number(cell) == number(value)
            for value in {self.value, *self.value.split("|")}
        )


def _plain(text: str) -> str:
    return text.strip(" '\"").casefold()


def parse_condition(text: str, columns: Sequence[str], file: str) -> Condition:
    """A header may hold a sign itself, so each sign is tried until a column stands before it."""
    for sign in re.finditer(COMPARISON, text):
        name, value = text[: sign.start()].strip(" '\""), text[sign.end() :].strip()
        whole = name in columns or "|" not in name
        found = [
            find_column(columns, part.strip()) for part in ([name] if whole else name.split("|"))
        ]
        places = tuple(index for index in found if index is not None)
        if len(places) < len(found):
            continue
        units = tuple(molar_unit(columns[index]) for index in places)
        condition = Condition(text, places, units, _SPELLINGS.get(sign[0], sign[0]), value)
        if condition.is_numeric and np.isnan(quantity(value)):
            raise HgcoreError(
                f"The condition {text!r} compares with {value!r}, which is not a number: "
                "give a number, or use = or != for words."
            )
        return condition
    raise HgcoreError(
        f"The condition {text!r} names no column of {file}: choose one of {listed(columns, 30)}."
    )


def names_column(options: ReadOptions, table: Table, index: int) -> bool:
    """Whether the user has set a condition on this column."""
    conditions = (parse_condition(text, table.columns, table.source.name) for text in options.where)
    return any(index in condition.columns for condition in conditions)
