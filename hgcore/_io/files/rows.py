"""The one streaming reader of delimited text.

Arrow splits a block of lines at once. A column comes back as its distinct values and a code for
each row, so that Python parses each value once and NumPy does the work for each row.
"""

import csv
import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

BLANKS = " \t\r\n\x0b\x0c\x1a\xa0\u2002\u2003\u2009\u200b\u200e\u200f\u202f\u2060\u3000"

_MAX_LINES_IN_A_CELL = 50
# PSI-MITAB quotes parts of a cell, and such a part may hold a tab.
_PROTECTED_TAB = re.compile(r'([:(]"[^"\t\n|()]*)\t(?=[^"\t\n]*"[()|\t\n])')


def number(text: str) -> float:
    """A cell's value, with a decimal point or comma, or NaN."""
    if "_" in text:
        return math.nan
    if "," in text and "." in text:
        text = text.replace("," if text.rfind(".") > text.rfind(",") else ".", "")
    try:
        value = float(text.replace(",", ".").replace("\u2212", "-").removesuffix("%"))
    except ValueError:
        return math.nan
    return math.nan if math.isinf(value) else value / (100 if text.endswith("%") else 1)


def is_number(text: str) -> bool:
    return not math.isnan(number(text))


def factorise(keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each key's number, counting distinct keys as they appear, and where each first appears."""
    codes = pa.array(keys).dictionary_encode().indices.to_numpy()
    return codes, np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))


@dataclass(frozen=True, eq=False)
class Column:
    """Row i holds `values[codes[i]]`."""

    codes: np.ndarray
    values: list[str]

    def map(self, parse: Callable[[str], str]) -> "Column":
        return Column(self.codes, [parse(value) for value in self.values])

    def test(self, holds: Callable[[str], object]) -> np.ndarray:
        return np.array([bool(holds(value)) for value in self.values], bool)[self.codes]

    def numbers(self) -> np.ndarray:
        return np.array([number(value) for value in self.values], float)[self.codes]

    def counts(self) -> Iterator[tuple[str, int]]:
        """Each value that a row has, with the number of rows."""
        counts = np.bincount(self.codes, minlength=len(self.values)).tolist()
        return ((value, count) for value, count in zip(self.values, counts, strict=True) if count)

    def interned(self, code_of: dict[str, int]) -> np.ndarray:
        """Each row's code in a vocabulary, which grows as needed."""
        codes = [code_of.setdefault(value, len(code_of)) for value in self.values]
        return np.array(codes, np.int32)[self.codes]

    def tolist(self) -> list[str]:
        return np.array(self.values, object)[self.codes].tolist()


@dataclass(frozen=True, eq=False)
class Rows:
    """Ragged rows: row i is `widths[i]` of the `cells` from `starts[i]`, on line `lines[i]`."""

    cells: pa.Array
    starts: np.ndarray
    widths: np.ndarray
    lines: np.ndarray

    @classmethod
    def from_lists(cls, rows: Sequence[Sequence[str]], lines: Iterable[int]) -> Self:
        widths = np.array([len(row) for row in rows], np.int64)
        cells = pa.array([cell for row in rows for cell in row], pa.string())
        return cls(cells, np.cumsum(widths) - widths, widths, np.fromiter(lines, np.int32))

    def __len__(self) -> int:
        return len(self.lines)

    def take(self, kept: np.ndarray | slice) -> "Rows":
        return Rows(self.cells, self.starts[kept], self.widths[kept], self.lines[kept])

    def column(self, index: int) -> Column:
        """One cell of each row, trimmed; empty where the row is too short."""
        places = pa.array(self.starts + index, mask=self.widths <= index)
        return _encoded(self.cells.take(places).fill_null(""))

    def numbers(self, first: int, count: int, empty: float = 0) -> np.ndarray:
        """`count` cells of each row as numbers: NaN where a cell is filled but no number."""
        offsets = np.arange(first, first + count)
        absent = (offsets >= self.widths[:, None]).ravel()
        places = pa.array((self.starts[:, None] + offsets).ravel(), mask=absent)
        cells = self.cells.take(places).fill_null("0")
        try:
            values = cells.cast(pa.float64()).to_numpy()
        except pa.ArrowInvalid:
            column = _encoded(cells)
            values, absent = column.numbers(), absent | ~column.test(bool)
        values = np.where(absent, empty, np.where(np.isinf(values), np.nan, values))
        return values.reshape(len(self), count)

    def tolist(self) -> list[list[str]]:
        """The rows, trimmed and without empty cells at their ends."""
        if not len(self):
            return []
        first, last = self.starts.min(), (self.starts + self.widths).max()
        cells = pc.utf8_trim(self.cells[first:last], BLANKS).to_pylist()
        spans = zip((self.starts - first).tolist(), self.widths.tolist(), strict=True)
        rows = [cells[start : start + width] for start, width in spans]
        for row in rows:
            while row and not row[-1]:
                row.pop()
        return rows


def _encoded(cells: pa.Array) -> Column:
    encoded = cells.dictionary_encode()
    return Column(encoded.indices.to_numpy(), pc.utf8_trim(encoded.dictionary, BLANKS).to_pylist())


def split_rows(blocks: Iterable[str], delimiter: str) -> Iterator[Rows]:
    """The rows of each block, without the empty ones. A space stands for any run of blanks."""
    quoted_cell = re.compile(rf'[\n{re.escape(delimiter)}] *"')
    line, held = 1, ""
    for block in blocks:
        text, held = held + block, ""
        if '"' in text and quoted_cell.search("\n" + text):
            rows, held = _split_quoted(text, delimiter, line, last=False)
        else:
            rows = _split_plain(text, delimiter, line)
        line += text.count("\n") - held.count("\n")
        yield rows
    if held:
        yield _split_quoted(held, delimiter, line, last=True)[0]


def _split_plain(text: str, delimiter: str, first_line: int) -> Rows:
    if delimiter == "\t" and ':"' in text:
        text = _PROTECTED_TAB.sub(r"\1 ", text)
    lines = pc.split_pattern(pa.array([text], pa.string()), "\n").flatten()
    trimmed = pc.utf8_trim(lines, BLANKS + delimiter)
    if delimiter != " ":
        split = pc.split_pattern(lines, delimiter)
    elif text.isascii():
        split = pc.ascii_split_whitespace(trimmed)
    else:
        split = pc.utf8_split_whitespace(trimmed)
    offsets = split.offsets.to_numpy().astype(np.int64)
    numbers = np.arange(first_line, first_line + len(lines), dtype=np.int32)
    rows = Rows(split.values, offsets[:-1], np.diff(offsets), numbers)
    return rows.take(pc.binary_length(trimmed).to_numpy() > 0)


def _split_quoted(text: str, delimiter: str, first_line: int, last: bool) -> tuple[Rows, str]:
    """The rows, and the lines of a last one that may go on in the next block."""
    lines = text.split("\n")[:-1]
    separator = re.escape(delimiter)
    padding = re.compile(rf'(?<="){"" if delimiter == " " else " +"}(?={separator}|$)')
    rows, numbers, at = [], [], 0
    closed = [line.count(delimiter) for line in lines[:200] if line.count('"') % 2 == 0]
    usual = int(np.median(closed or [0]))
    while at < len(lines):
        row, used = None, 1
        if '"' in lines[at] and not lines[at].startswith("!"):
            following = (padding.sub("", line) for line in lines[at : at + _MAX_LINES_IN_A_CELL])
            row, used = _quoted_row(following, delimiter)
            if row is None and at + used == len(lines) and not last:
                break
            # Two stray quotes may pair up, but a cell's line breaks do not leave whole rows.
            spanned = (line.count(delimiter) for line in lines[at : at + used])
            if used > 1 and delimiter != " " and min(spanned) >= usual > 0:
                row = None
        if row is None:  # A quote that is never closed is an ordinary character.
            row, used = lines[at].split(None if delimiter == " " else delimiter), 1
        if any(cell.strip(BLANKS) for cell in row):
            rows.append(row)
            numbers.append(first_line + at)
        at += used
    return Rows.from_lists(rows, numbers), "".join(line + "\n" for line in lines[at:])


def _quoted_row(lines: Iterable[str], delimiter: str) -> tuple[list[str] | None, int]:
    # A line break inside a cell becomes a space.
    ended = ((line.strip() if delimiter == " " else line) + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        row = next(reader)
    except csv.Error:
        return None, reader.line_num
    if reader.line_num > 1:
        row = [cell.replace("\n", " ") for cell in row]
    return row, reader.line_num
