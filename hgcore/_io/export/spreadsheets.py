"""Tables for spreadsheets, in which a user's text must never become a formula or a date."""

import csv
import io
import math
import re
from collections.abc import Iterator, Sequence

import pandas as pd

from hgcore._errors import HgcoreError
from hgcore._style.plain_text import printable

_MOST_ROWS = 1_048_575  # Excel's limits, less the header.
_LONGEST_CELL = 32_767

# Where a spreadsheet would start a formula: at the start of a cell, or after what other locales
# take for a separator. A sign before a plain number or an id such as -1.CID0001 can run nothing.
_FORMULA = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*(?:[=@]|[+-](?!(?:\d[\w.]*)?(?:;|\Z))))""")
_DIGITS = 12  # A float's further digits are the noise of its arithmetic.


def plain_rows(table: pd.DataFrame) -> Iterator[tuple[object, ...]]:
    """Rows of Python's own types, with None for whatever is missing."""
    return zip(*(_plain(column) for _, column in table.items()), strict=True)


def delimited(table: pd.DataFrame, delimiter: str = ",") -> bytes:
    """UTF-8 text. An apostrophe goes before whatever a spreadsheet would run."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    for row in (table.columns, *plain_rows(table)):
        writer.writerow(_FORMULA.sub(r"\1'", v) if isinstance(v, str) else v for v in row)
    return text.getvalue().encode(errors="replace")


def workbook(table: pd.DataFrame, title: str, about: Sequence[str] = ()) -> bytes:
    """An xlsx file whose texts are text cells, with the sentences `about` on a second sheet."""
    from openpyxl import Workbook  # Slow to import, and most runs write no workbook.
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    rows = _fitting_rows(table)
    book = Workbook(write_only=True)
    sheet = book.create_sheet(title)

    def cell(value: object, *, bold: bool = False) -> object:
        if not isinstance(value, str):
            return value
        made = WriteOnlyCell(sheet, printable(value))
        made.data_type, made.number_format = "s", "@"
        if bold:
            made.font = Font(bold=True)
        return made

    sheet.freeze_panes = "A2"
    for place, name in enumerate(table.columns):
        texts = [str(name), *(v for row in rows[:200] if isinstance(v := row[place], str))]
        width = min(max(8, *map(len, texts)) + 3, 70)
        sheet.column_dimensions[get_column_letter(place + 1)].width = width
    sheet.append([cell(str(name), bold=True) for name in table.columns])
    for row in rows:
        sheet.append([cell(value) for value in row])
    if about:
        notes = book.create_sheet("About")
        for sentence in about:
            notes.append([cell(sentence)])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _fitting_rows(table: pd.DataFrame) -> list[tuple[object, ...]]:
    if len(table) > _MOST_ROWS:
        raise HgcoreError(
            f"Excel holds {_MOST_ROWS:,} rows and this table has {len(table):,}: save it as CSV."
        )
    rows = list(plain_rows(table))
    if any(isinstance(value, str) and len(value) > _LONGEST_CELL for row in rows for value in row):
        raise HgcoreError(
            f"Excel holds {_LONGEST_CELL:,} characters a cell and this table has a longer text: "
            "save it as CSV."
        )
    return rows


def _plain(column: pd.Series) -> list[object]:
    if column.dtype == "float32":  # Widening would print digits that were never computed.
        column = pd.Series(column.to_numpy().astype(str).astype(float))
    return [
        None if missing else _tidy(value)
        for value, missing in zip(column.tolist(), column.isna().tolist(), strict=True)
    ]


def _tidy(value: object) -> object:
    if not isinstance(value, float):
        return value
    return str(value) if math.isinf(value) else float(f"{value:.{_DIGITS}g}")
