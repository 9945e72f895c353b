"""The sheets of an Excel or OpenDocument workbook as text, so that one reader serves them too."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from hgcore._errors import HgcoreError
from hgcore._io.files.cell_text import cell_text, tab_separated
from hgcore._io.files.merged_cells import Cells, fill_down, join_header_rows, merges_in_ods
from hgcore._io.files.source import MAX_DOCUMENT, Source

MAX_CELLS = 50_000_000  # The whole rectangle of a sheet is held, empty cells too.

_ABOUT = re.compile(r"read ?me|legend|descript|notes?$|^about|^info|contents|^key$", re.IGNORECASE)
_ERROR = re.compile(r"#N/A|#GETTING_DATA|#[A-Z/0_]{3,12}[!?]|Err:\d{3}")
_FILLED_CELL = re.compile(rb'c r="([A-Z]+)(\d+)"[^>/]*>')
# The engine fails on the errors that Excel has gained since 2018, unless they are typed as text.
_NEWER_ERROR = re.compile(rb' t="e"(?=[^>]*>(?:(?!</c>).){0,9000}?<v>#(?:SP|CA|BL|CO|FI|UN|BU|PY))')


class Workbook:
    """`titles` are those of its worksheets, in order."""

    def __init__(self, source: Source) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self.source = source
        self._content = b"".join(source.pieces(MAX_DOCUMENT))
        self._cells: dict[str, Cells] = {}
        with self._reading():
            self._book = CalamineWorkbook.from_filelike(self._checked())
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.titles = tuple(sheet.name for sheet in sheets)
        self._hidden = {s.name for s in sheets if s.visible != SheetVisibleEnum.Visible}
        if not sheets:
            raise HgcoreError(f"{source.name} has no worksheet: save the table as a sheet.")

    def find(self, wanted: str) -> str:
        """The title of a sheet given by its name or its number from 1."""
        for title in self.titles:
            if title.strip().casefold() == wanted.strip().casefold():
                return title
        if wanted.isdecimal() and 1 <= int(wanted) <= len(self.titles):
            return self.titles[int(wanted) - 1]
        raise HgcoreError(
            f"{self.source.name} has no sheet {wanted!r}: choose one of {', '.join(self.titles)}."
        )

    def cells(self, title: str) -> Cells:
        """Row i is the sheet's row i + 1. Errors are empty, and merged cells are written out."""
        if title not in self._cells:
            with self._reading():
                sheet = self._book.get_sheet_by_name(title)
                values, merges = sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges
                if merges is None:
                    merges = merges_in_ods(self._content, title)
            cells = [[_text(value) for value in row] for row in values]
            fill_down(cells, merges)
            join_header_rows(cells, merges)
            self._cells[title] = cells
        return self._cells[title]

    def data_sheets(self) -> list[str]:
        """The visible sheets of short values, or failing that, whatever comes nearest."""
        ranks = {title: self._rank(title) for title in self.titles}
        best = max(ranks.values())
        return [title for title, rank in ranks.items() if rank == best]

    def first_table(self) -> str:
        """The first sheet of data with several columns, or failing that, with one."""
        return max(self.data_sheets(), key=lambda t: any(len(r) > 1 for r in self.cells(t)[:1]))

    def as_source(self, cells: Sequence[Sequence[str]]) -> Source:
        self.source.require_size(sum(len(cell) for row in cells for cell in row), MAX_DOCUMENT)
        return self.source.with_text(tab_separated(cells))

    def sheet(self, title: str, *, chosen: bool) -> Source:
        text = self.as_source(self.cells(title))
        filled = [sum(map(bool, row)) for row in self.cells(title)[:200] if any(row)]
        if 2 * sum(count > 1 for count in filled) > len(filled):
            text.delimiter = "\t"  # In a single column, a whole CSV line may stand in each cell.
        if not chosen and len(self.titles) > 1:
            others = ", ".join(repr(other) for other in self.titles if other != title)
            text.notes["sheet"] = (
                f"Only the sheet {title!r} was read. The workbook also has {others}."
            )
        return text

    def _rank(self, title: str) -> tuple[bool, ...]:
        if title in self._hidden or _ABOUT.search(title):
            return (bool(self.cells(title)), title not in self._hidden, False, False)
        rows = [[cell for cell in row if cell] for row in self.cells(title)[:40]]
        rows = [row for row in rows if len(row) > 1] or [row for row in rows if row]
        terse = [r for r in rows if sum(cell.count(" ") < 3 for cell in r) >= min(len(r), 2)]
        return (bool(rows), True, True, 2 * len(terse) > len(rows))

    def _checked(self) -> io.BytesIO:
        """The workbook, once it is known that the engine can hold and parse each sheet."""
        if not self._content.startswith(b"PK"):
            return io.BytesIO(self._content)
        mended = {}
        with zipfile.ZipFile(io.BytesIO(self._content)) as archive:
            for name in archive.namelist():
                if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                    xml = archive.read(name)
                    self._require_compact(xml)
                    if b' t="e"' in xml:
                        mended[name] = _NEWER_ERROR.sub(b' t="str"', xml)
            if not mended:
                return io.BytesIO(self._content)
            with zipfile.ZipFile(copy := io.BytesIO(), "w") as written:
                for name in dict.fromkeys(archive.namelist()):
                    written.writestr(name, mended.get(name) or archive.read(name))
        copy.seek(0)
        return copy

    def _require_compact(self, xml: bytes) -> None:
        columns, height = {b"A"}, 0
        for cell in _FILLED_CELL.finditer(xml):
            columns.add(cell[1])
            height = max(height, int(cell[2]))
        last = max(columns, key=lambda letters: (len(letters), letters))
        width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last)))
        if height * width > MAX_CELLS:
            raise HgcoreError(
                f"A sheet of {self.source.name} reaches to {last.decode()}{height}, beyond the "
                f"limit of {MAX_CELLS:,} cells: delete stray cells, or save the table as CSV."
            )

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (HgcoreError, KeyboardInterrupt, MemoryError):
            raise
        except BaseException as error:  # A panic in the engine is no `Exception`.
            what = "is a damaged workbook"
            if "Password" in type(error).__name__:
                what = "needs a password"
            elif not self._content.startswith(b"PK"):
                what = "is too old or password-protected, or is no workbook"
            raise HgcoreError(
                f"{self.source.name} {what}: open it in a spreadsheet program and save it again."
            ) from None


def _text(value: Any) -> str:
    text = cell_text(value)
    return "" if _ERROR.fullmatch(text) else text
