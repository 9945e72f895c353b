"""A workbook's sheet as tab-separated text, so that one reader serves both."""

import csv
import datetime
import io
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from typing import Any

from hgcore._errors import HgcoreError
from hgcore._io.files.source import MAX_DOCUMENT, Source

_MAX_ROWS = 1 << 20  # Excel's own limit.
_ABOUT = re.compile(r"read ?me|legend|descript|notes?$|^about|^info|contents|^key$", re.IGNORECASE)


def read_sheet(source: Source, wanted: str | None) -> tuple[Source, tuple[str, ...], str]:
    """The text of the wanted sheet or the first with data, the sheets' names, and the one read."""
    from openpyxl import load_workbook

    packed = io.BytesIO(b"".join(source.pieces(MAX_DOCUMENT)))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # About styles, which are not read.
            workbook = load_workbook(packed, read_only=True, data_only=True, keep_links=False)
            sheets = {sheet.title: sheet for sheet in workbook.worksheets}
            title = _choose(sheets, wanted, source.name)
            text = _as_text(sheets[title], source)
    except HgcoreError:
        raise
    except Exception as error:  # openpyxl passes on whatever its XML and zip libraries raise.
        cause = error.__cause__ or error
        entities = "Forbidden" in type(cause).__name__
        raise HgcoreError(
            f"{source.name} "
            + ("declares XML entities, which are not read" if entities else "is a damaged workbook")
            + ": open it in a spreadsheet program and save it again."
        ) from None
    sheet = Source(text.encode(errors="replace"), source.name)
    sheet.members, sheet.member = source.members, source.member
    if wanted is None and len(sheets) > 1:
        others = ", ".join(repr(other) for other in sheets if other != title)
        sheet.notes["sheet"] = f"Only the sheet {title!r} was read. The workbook also has {others}."
    return sheet, tuple(sheets), title


def _choose(sheets: dict[str, Any], wanted: str | None, name: str) -> str:
    titles = list(sheets)
    if wanted is None:
        return max(titles, key=lambda title: _promise(sheets[title]))
    for title in titles:
        if title.strip().casefold() == wanted.strip().casefold():
            return title
    if wanted.isdecimal() and 1 <= int(wanted) <= len(titles):
        return titles[int(wanted) - 1]
    raise HgcoreError(f"{name} has no sheet {wanted!r}: choose one of {', '.join(titles)}.")


def _promise(sheet: Any) -> tuple[bool, ...]:
    """Higher for a visible sheet of short values in several columns than for notes."""
    rows = [[cell for cell in row if cell] for row in islice(_rows(sheet), 40)]
    wide = [row for row in rows if len(row) > 1]
    terse = [row for row in wide if sum(cell.count(" ") < 3 for cell in row) > 1]
    return (
        any(rows),
        sheet.sheet_state == "visible",
        not _ABOUT.search(sheet.title),
        2 * len(terse) > len(wide),
    )


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # Some programs write a wrong size.
    for row in islice(sheet.iter_rows(values_only=True), _MAX_ROWS):
        yield [_cell_text(value) for value in row]


def _as_text(sheet: Any, source: Source) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in _rows(sheet):
        writer.writerow(row)
        source.require_size(text.tell(), MAX_DOCUMENT)
    return text.getvalue()


def _cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return re.sub(r"[\x00-\x1f]+", " ", str(value)).strip()
