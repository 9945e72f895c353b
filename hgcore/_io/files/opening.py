"""What a file is, going by its content."""

import re
from dataclasses import dataclass
from typing import Literal

from hgcore._errors import HgcoreError
from hgcore._io.files.decoding import unicode_encoding
from hgcore._io.files.source import Source
from hgcore._io.files.workbook import Workbook
from hgcore._io.read_options import ReadOptions

Syntax = Literal["lines", "json", "xml", "gml", "fasta"]

_REFUSED = (
    (b"version https://git-lfs", "is a Git LFS pointer, not the data: download the file itself"),
    (b"%PDF", "is a PDF: give the table as CSV or xlsx"),
    (b"{\\rtf", "is rich text: save it as plain text"),
    (b"PAR1", "is a Parquet file: save it as CSV"),
    (b"7z\xbc\xaf", "is a 7-Zip archive: unpack it first"),
    (b"Rar!", "is a RAR archive: unpack it first"),
)
_STARTS: tuple[tuple[Syntax, str], ...] = (
    ("json", r"""(\s*(```|//).*\n)*\s*(\{\s*(["}'/]|$)|\[\s*[\[{\]])"""),
    ("xml", r"\s*<(\?xml|!--|!doctype|html|(\w+:)?graphml|gexf|entryset|graph[\s>])"),
    ("gml", r"""(\s*(#.*\n|(creator|version|comment)\s+("[^"]*"|[\d.]+)))*\s*graph\s*\["""),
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
        book = Workbook(source)
        title = book.find(options.sheet) if options.sheet else book.first_table()
        return Opened(book.sheet(title, chosen=bool(options.sheet)), "lines", book.titles, title)
    if options.sheet:
        raise HgcoreError(f"{source.name} is not a workbook: leave out the sheet.")
    if source.delimiter:
        return Opened(source, "lines")
    for start, what in _REFUSED:
        if magic.startswith(start) and (start != b"PAR1" or b"\x00" in magic):
            raise HgcoreError(f"{source.name} {what}.")
    if magic[257:262] == b"ustar":
        raise HgcoreError(f"{source.name} is a tar archive: unpack it first.")
    text_start = magic.decode(unicode_encoding(magic), "ignore").lstrip("\ufeff")
    text_start = re.sub(r"\r\n?", "\n", text_start)
    found = (syntax for syntax, start in _STARTS if re.match(start, text_start, re.IGNORECASE))
    return Opened(source, next(found, "lines"))
