"""From bytes in any encoding, with any line ends, to blocks of text."""

import codecs
import io
import re
import unicodedata
from collections.abc import Generator
from contextlib import closing

from hgcore._errors import HgcoreError

MAX_LINE = 4_000_000  # Characters; a row of a similarity matrix of 20,000 has a tenth of that.

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1251", "cp1253", "gb18030", "cp932", "cp949"]
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b]")


def unicode_encoding(start: bytes) -> str:
    """The encoding that the first bytes show, by a byte-order mark or by where the zeros fall."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0:1000:2], start[1:1000:2]
    if 2 * odd.count(0) > len(odd) and 10 * even.count(0) < len(even):
        return "utf-16-le"
    if 2 * even.count(0) > len(even) and 10 * odd.count(0) < len(odd):
        return "utf-16-be"
    return "utf-8"


def decode_lines(
    pieces: Generator[bytes],
    name: str,
    encoding: str | None,
    notes: dict[str, str],
    whole_lines: bool,
) -> Generator[str]:
    """Text with line feeds only. A guess at a legacy code page is recorded in `notes`."""
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    rest = ""
    with closing(pieces):
        for text in _decode(pieces, name, encoding, notes):
            if "\x00" in text or _CONTROL.search(text, 0, 4096):
                raise HgcoreError(
                    f"{name} is not text, a workbook or an archive: save it as CSV or xlsx."
                )
            text = rest + newlines.decode(text)
            if not text.isascii():
                text = unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\xa0", " "))
            end = text.rfind("\n") + 1 if whole_lines else len(text)
            rest = text[end:]
            if whole_lines and _has_long_line(text):
                raise HgcoreError(
                    f"{name} has a line of more than {MAX_LINE:,} characters, which is the limit: "
                    "check that it is a table with one record a line."
                )
            if end:
                yield text[:end]
    if rest := rest.rstrip("\x1a"):
        yield rest + "\n"


def _has_long_line(text: str) -> bool:
    start = 0
    while len(text) - start > MAX_LINE:
        start = text.rfind("\n", start, start + MAX_LINE + 1) + 1
        if not start:
            return True
    return False


def _decode(
    pieces: Generator[bytes], name: str, chosen: str | None, notes: dict[str, str]
) -> Generator[str]:
    decoder, encoding = None, chosen
    for piece in pieces:
        if decoder is None:
            encoding = chosen or unicode_encoding(piece)
            decoder = _decoder(encoding)
        pending = decoder.getstate()[0]
        try:
            yield decoder.decode(piece)
        except UnicodeError:
            if chosen or encoding != "utf-8":
                raise HgcoreError(
                    f"{name} is not valid {encoding} text: choose its encoding, "
                    "or save it as UTF-8."
                ) from None
            piece = (pending + piece).removeprefix(codecs.BOM_UTF8)
            if _is_mostly_utf8(piece):
                decoder = _decoder("utf-8", "replace")
                notes["encoding"] = "Some bytes are not UTF-8 and were read as \ufffd."
                yield decoder.decode(piece)
                continue
            encoding = _code_page(piece)
            decoder = _decoder(encoding, "replace")
            text = decoder.decode(piece)
            word = re.search(r"\w{0,20}[^\x00-\x7f]+\w{0,20}", text)
            notes["encoding"] = (
                f"The file is not UTF-8 and was read as {encoding}"
                + (f", which gives {word[0][:40]!r}" if word else "")
                + ": if that is wrong, choose the encoding."
            )
            yield text
    if decoder and (pending := decoder.getstate()[0]):
        yield pending.decode("cp1252", "replace") if encoding == "utf-8" else "\ufffd"


def _decoder(encoding: str, errors: str = "strict") -> codecs.IncrementalDecoder:
    try:
        "a".encode(encoding)  # Also refuses codecs that are not for text.
        return codecs.getincrementaldecoder(encoding)(errors)
    except (LookupError, ValueError):
        raise HgcoreError(
            f"There is no encoding called {encoding!r}: try utf-8, utf-16 or cp1252."
        ) from None


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    return len(re.findall("[^\x00-\x7f]", text)) > 3 * text.count("\ufffd")


def _code_page(data: bytes) -> str:
    """Lone accented letters are too little to guess by, and nearly always Western."""
    if not re.search(rb"[\x80-\xff]{4}", data):
        return "cp1252"
    from charset_normalizer import from_bytes

    lines = [line for line in data.splitlines() if not line.isascii()]
    best = from_bytes(b"\n".join(lines[:500]), cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"
