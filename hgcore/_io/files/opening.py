"""What a file is, going by its content."""

import re
from dataclasses import dataclass
from typing import Literal

from hgcore._errors import HgcoreError
from hgcore._io.files.decoding import unicode_encoding
from hgcore._io.files.source import Source
from hgcore._io.files.workbook import read_sheet
from hgcore._io.read_options import ReadOptions

Syntax = Literal["lines", "json", "xml", "fasta"]

_REFUSED = (
    (b"\xd0\xcf\x11\xe0", "is an old or password-protected Excel file: save it as xlsx or CSV"),
    (b"version https://git-lfs", "is a Git LFS pointer, not the data: download the file itself"),
    (b"%PDF", "is a PDF: give the table as CSV or xlsx"),
    (b"{\\rtf", "is rich text: save it as plain text"),
    (b"PAR1", "is a Parquet file: save it as CSV"),
    (b"7z\xbc\xaf", "is a 7-Zip archive: unpack it first"),
    (b"Rar!", "is a RAR archive: unpack it first"),
)
_STARTS: tuple[tuple[Syntax, str], ...] = (
    ("json", r"""\s*(\{\s*(["}'/]|$)|\[\s*[\[{\]])"""),
    ("xml", r"\s*<(\?xml|!--|!doctype|html|(\w+:)?graphml|gexf|entryset|graph )"),
    ("fasta", r"(\s*[;#].*\n)*\s*>.*(\s*$|\n\s*[A-Za-z*>-][^\t,]*?(\n|$))"),
)


@dataclass(frozen=True, eq=False)
class Opened:
    """A file ready to parse. A workbook's `source` is the text of one of its `sheets`."""

    source: Source
    syntax: Syntax
    sheets: tuple[str, ...] = ()
    sheet: str | None = None


def open_source(source: Source, options: ReadOptions) -> Opened:
    magic = source.magic
    if source.is_workbook:
        text, sheets, sheet = read_sheet(source, options.sheet)
        return Opened(text, "lines", sheets, sheet)
    if options.sheet:
        raise HgcoreError(f"{source.name} is not a workbook: leave out the sheet.")
    for start, what in _REFUSED:
        if magic.startswith(start) and (start != b"PAR1" or b"\x00" in magic):
            raise HgcoreError(f"{source.name} {what}.")
    if magic[257:262] == b"ustar":
        raise HgcoreError(f"{source.name} is a tar archive: unpack it first.")
    text_start = magic.decode(unicode_encoding(magic), "ignore").lstrip("\ufeff")
    text_start = re.sub(r"\r\n?", "\n", text_start)
    found = (syntax for syntax, start in _STARTS if re.match(start, text_start, re.IGNORECASE))
    return Opened(source, next(found, "lines"))
