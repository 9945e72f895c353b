"""A delimited file or a sheet: its delimiter, its header, its format and its rows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from hgcore._errors import HgcoreError
from hgcore._io.detect.contents import Content
from hgcore._io.detect.header import column_of, is_comment, locate
from hgcore._io.detect.layouts import LAYOUTS, TABLE, Layout
from hgcore._io.detect.rewrites import Rewrite, find_rewrite
from hgcore._io.detect.vocabulary import RELATION, commonest, share, squeezed
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import BLANKS, Rows, split_rows
from hgcore._io.files.source import Source
from hgcore._words import listed

_SAMPLE_LINES = 1000
_SAMPLE_CELLS = 200_000
_COLUMNS_JUDGED = 200
_SEARCHED_FOR_HEADER = 60
_TOTALS = ("total", "totals", "grand total")
_UNIT = re.compile(r"-?|\(.{1,12}\)|\[.{1,12}\]")


@dataclass(frozen=True, eq=False)
class Table:
    """`header_row` is a line number, or 0 without a header. `sample` is the first rows of data."""

    source: Source
    delimiter: str
    layout: Layout
    header: tuple[str, ...]
    header_row: int
    first_line: int
    sample: list[list[str]]
    skipped: tuple[int, ...] = ()
    rewrite: Rewrite | None = None

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """A distinct name for each column."""
        names = list(self.header or self.layout.default_header[: self.widest])
        names += [""] * (self.widest - len(names))
        seen: Counter[str] = Counter()
        for index, name in enumerate(names):
            seen[name] += 1
            if not name or seen[name] > 1:
                names[index] = f"{name} (column {index + 1})" if name else f"column {index + 1}"
        return tuple(names)

    @cached_property
    def widest(self) -> int:
        return max(map(len, self.sample), default=0)

    @cached_property
    def contents(self) -> tuple[Content, ...]:
        """What each of the first columns holds."""
        headers = [*self.header, *[""] * self.widest][: min(len(self.columns), _COLUMNS_JUDGED)]
        return tuple(Content.of(name, self.sample, index) for index, name in enumerate(headers))

    def values(self, index: int) -> list[str]:
        """The filled cells of a column in the sample."""
        return column_of(self.sample, index)

    def index(self, column: str) -> int:
        """The position of a column given by its name or its number from 1."""
        if (index := find_column(self.columns, column)) is not None:
            return index
        raise HgcoreError(
            f"{self.source.name} has no column {column!r}: choose one of {listed(self.columns)}."
        )

    def chunks(self, ledger: Ledger | None = None) -> Iterator[Rows]:
        """The rows of data, without comments and repeats of the header."""
        blocks = map(self.rewrite or str, self.source.blocks())
        for rows in split_rows(blocks, self.delimiter):
            rows = rows.take(rows.lines >= self.first_line)
            first = rows.column(0)
            repeated = first.test(lambda cell: (cell.lstrip("# "),) == self.header[:1])
            if repeated.any() and len(self.header) > 1:
                repeated &= rows.column(1).test(lambda cell: cell == self.header[1])
            comments = first.test(is_comment) & ~repeated
            totals = first.test(_is_total)
            if ledger:
                ledger.drop("row of totals", rows.lines[totals])
                ledger.drop("repeated header", rows.lines[repeated])
                ledger.drop("comment", rows.lines[comments])
            rows = rows.take(~(repeated | comments | totals))
            if len(rows):
                yield rows

    def records(self, ledger: Ledger | None = None) -> Iterator[tuple[int, list[str]]]:
        """The line number and cells of each row of data."""
        for rows in self.chunks(ledger):
            yield from zip(rows.lines.tolist(), rows.tolist(), strict=True)


def find_column(columns: Sequence[str], column: str) -> int | None:
    """The position of a column given by its name, in any case and spacing, or its number from 1."""
    if column in columns:
        return columns.index(column)
    for index, name in enumerate(columns):
        if squeezed(name) == squeezed(column):
            return index
    if column.isdecimal() and len(column) < 9 and 1 <= int(column) <= len(columns):
        return int(column) - 1
    return None


def open_table(
    source: Source, delimiter: str | None = None, header_row: int | None = None
) -> Table:
    """Work out from the start of the file whatever is not given."""
    delimiter = delimiter or source.delimiter
    header_row = source.header_row if header_row is None else header_row
    lines = source.head.split("\n", _SAMPLE_LINES + (header_row or 0))[:-1]
    rewrite = None if delimiter or source.suffix == ".sif" else find_rewrite(lines)
    if rewrite:
        lines, delimiter = [*map(rewrite, lines)], "\t"
        header_row = 0 if rewrite.header else header_row
    delimiter = delimiter or _delimiter(lines[max((header_row or 0) - 1, 0) :], source.suffix)
    rows, numbers = _sample(lines, delimiter)
    if not rows:
        raise HgcoreError(f"{source.name} is empty: give a file with one interaction a line.")
    if header_row and header_row not in numbers:
        raise HgcoreError(
            f"Line {header_row} of {source.name} is empty or past its start: "
            "give the line that holds the column names."
        )
    layout, place, start = _recognise(rows)
    if header_row is not None:
        place = numbers.index(header_row) if header_row else None
        start = 0 if place is None else place + 1
        layout = _recognise(rows[place or 0 :][:2])[0]
        if place is None and not layout.recognises:
            layout = TABLE
    elif layout is TABLE:
        place, start = locate(rows, delimiter == " ")
    sample = [row for row in rows[start:] if not (is_comment(row[0]) or _is_total(row[0]))]
    header = () if place is None else _header(rows[place], sample, delimiter)
    first_line = numbers[start] if start < len(rows) else numbers[-1] + 1
    skipped = [numbers[i] for i in range(start) if i != place and not is_comment(rows[i][0])]
    return Table(
        source,
        delimiter,
        layout,
        header or (rewrite.header if rewrite else ()),
        0 if place is None else numbers[place],
        first_line,
        [row for row in sample if tuple(row) != header],
        tuple(skipped),
        rewrite,
    )


def _is_total(cell: str) -> bool:
    return cell.rstrip(":").lower() in _TOTALS


def _sample(lines: Sequence[str], delimiter: str) -> tuple[list[list[str]], list[int]]:
    rows: list[list[str]] = []
    numbers = []
    for chunk in split_rows(["".join(line + "\n" for line in lines)], delimiter):
        chunk = chunk.take(slice(max(12, int((chunk.widths.cumsum() <= _SAMPLE_CELLS).sum()))))
        for line, row in zip(chunk.lines.tolist(), chunk.tolist(), strict=True):
            units = len(rows) == 1 and len(row) > 2 and all(map(_UNIT.fullmatch, row))
            if row and not units:
                rows.append(row)
                numbers.append(line)
    return rows, numbers


def _recognise(rows: Sequence[Sequence[str]]) -> tuple[Layout, int | None, int]:
    """A known format, with the places of its header and its first row of data."""
    for place, row in enumerate(rows[:_SEARCHED_FOR_HEADER]):
        wordy = 1 < len(row) < 200 and not any(cell.isdigit() for cell in row[:3])
        for layout in LAYOUTS:
            if wordy and layout.has_header(row):
                return layout, place, place + 1
            if layout.recognises and layout.recognises(row):
                above = [i for i in range(place) if len(rows[i]) >= 12]
                if above and not re.search(r":|^\d+$", "".join(rows[above[0]][:2])):
                    return layout, above[0], above[0] + 1
                return layout, None, above[0] if above else place
    return TABLE, None, 0


def _header(row: Sequence[str], sample: list[list[str]], delimiter: str) -> tuple[str, ...]:
    header = [row[0].lstrip("# "), *row[1:]]
    if delimiter == " " and row[0] == "#":
        header = header[1:]
    # R writes no header over the row names.
    if (
        sample
        and all(len(other) == len(header) + 1 for other in sample)
        and len({other[0] for other in sample}) == len(sample)
    ):
        header = ["", *header]
    return tuple(header)


def _delimiter(lines: Sequence[str], suffix: str) -> str:
    if lines and (declared := re.fullmatch(r'"?sep=([^"])"?', lines[0].rstrip(" "))):
        return declared[1]
    texts = [line for line in lines[:200] if line.strip(BLANKS + ",;") and not is_comment(line)]
    texts = [re.sub(r'"[^"]*"', "q", text[:5000]).strip(BLANKS) for text in texts]
    if not texts:
        return "\t"
    # In SIF a tab anywhere makes tabs the only delimiter, and otherwise spaces are.
    related = share(texts, lambda text: any(map(RELATION.fullmatch, text.split()[1:2]))) > 0.8
    if suffix == ".sif" and any("\t" in line.strip() for line in lines):
        return "\t"
    if related and all("\t" not in text and len(text.split()) != 2 for text in texts):
        return " "
    present = {mark: share(texts, lambda text: mark in text) for mark in "\t;,| "}  # noqa: B023
    spaced, regularity = commonest([len(text.split()) for text in texts])
    if present["\t"] and present["\t"] >= min(0.5, max(present.values())):
        # Typed text may mix tabs and spaces.
        mixed = present["\t"] < 1 and regularity == 1 and spaced > 1
        return " " if mixed else "\t"
    if present["\t"] and max(present[mark] for mark in ";,| ") < 0.5:
        return "\t"
    enough = max(present.values()) * (0.5 if len(texts) < 8 else 0.7)
    marks = [mark for mark in ";,|" if present[mark] and present[mark] >= enough]
    if present[" "] >= enough and (spaced > 2 or present[" "] > present[","]):
        marks = [mark for mark in marks if mark != "," or _commas_separate(texts)]
    if not marks:
        return " " if present[" "] >= 0.5 or (present[" "] and suffix == ".sif") else "\t"
    return max(marks, key=lambda mark: _regularity(texts, mark))


def _commas_separate(texts: Sequence[str]) -> bool:
    """Commas between digits alone may be decimal commas, or part of names such as ARG5,6."""
    return any(re.search(r"\D,|,\D", text) for text in texts)


def _regularity(texts: Sequence[str], mark: str) -> float:
    """The share of lines with the usual number of marks, rounded so that near ties are ties."""
    if mark == "," and not _commas_separate(texts):
        return 0
    counts = [text.count(mark) for text in texts if mark in text]
    return round(commonest(counts)[1] * len(counts) / len(texts), 1)
