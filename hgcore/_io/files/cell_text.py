"""Values from workbooks, documents and Python objects, as the text that a file would hold."""

import csv
import datetime
import io
import math
import re
from collections.abc import Iterable, Sequence

_CONTROL = re.compile(r"[\x00-\x1f]+")


def cell_text(value: object) -> str:
    """A whole float loses its `.0`, since it is often an id. A list is joined by semicolons."""
    if isinstance(value, str):
        return _CONTROL.sub(" ", value).strip()
    if value is None:
        return ""
    if isinstance(value, float):
        if math.isnan(value):
            return ""
        return str(int(value)) if value.is_integer() and abs(value) < 1e16 else str(value)
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, bytes):
        return cell_text(value.decode(errors="replace"))
    if isinstance(value, set | frozenset):
        return ";".join(sorted(map(cell_text, value)))
    if isinstance(value, list | tuple):
        return ";".join(map(cell_text, value))
    if getattr(value, "ndim", 0):
        return cell_text(value.tolist())  # type: ignore[attr-defined]
    text = str(value)
    if hasattr(value, "dtype") and value.dtype.kind == "f":
        return cell_text(float(text))  # By way of text, a float32 gains no false digits.
    return "" if text in ("<NA>", "NaT") else cell_text(text)


def tab_separated(rows: Iterable[Sequence[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
    return text.getvalue().encode(errors="replace")
