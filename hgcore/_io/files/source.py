"""A user's file, unpacked and streamed, whatever it is called and however it arrives."""

import bz2
import gzip
import io
import lzma
import os
import zipfile
import zlib
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import IO, Any, BinaryIO

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.files import archives
from hgcore._io.files.decoding import decode_lines
from hgcore._io.files.objects import as_table, is_frame, is_graph
from hgcore._network.doubts import Doubt
from hgcore._runtime import report

# An iterable is a DataFrame, a networkx graph, an array or any collection of rows.
Readable = str | Path | bytes | BinaryIO | Iterable[Any]

MAX_UNPACKED = 16 << 30
MAX_INFLATION = 200  # Real tables shrink by 3 to 30 times.
ANY_INFLATION_UP_TO = 128 << 20
MAX_DOCUMENT = 512 << 20  # For JSON, XML and workbooks, which take several times their size.
MAX_LAYERS = 3

_FIRST_BLOCK = 256 << 10
_BLOCK = 8 << 20
_HEAD_LINES = 12
_GZIP, _ZIP = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06")
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_STREAMS: dict[bytes, Any] = {_GZIP: gzip.open, b"BZh91AY": bz2.open, b"\xfd7zXZ\x00": lzma.open}
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, NotImplementedError)


@dataclass(frozen=True, eq=False, kw_only=True)
class GraphNodes:
    """What a graph holds beside the table of its edges, whose first two columns are the ends.

    `kind` is the kind of network, if it says. `names` has every node, in order. `lines[i]` is
    where the graph gives the table's line i.
    """

    format: str
    title: str
    kind: Any
    names: dict[str, str]
    drugs: set[str]
    second_side: set[str]
    lines: np.ndarray


class Source:
    """One file's content, or an object's as the text of a table.

    `members` lists the files of a zip archive, and `member` the one read. `delimiter`,
    `header_row` and `is_matrix` are what is known of text that was made here.
    """

    def __init__(
        self,
        content: Readable,
        name: str | None = None,
        *,
        member: str | None = None,
        encoding: str | None = None,
    ) -> None:
        self.member = member
        self.members: tuple[str, ...] = ()
        self.encoding = encoding
        self.notes: dict[str, str] = {}
        self.doubts: list[Doubt] = []
        self.is_workbook = self.is_matrix = False
        self.delimiter: str | None = None
        self.header_row: int | None = None
        self.graph: GraphNodes | None = None
        self.networkx_graph: Any = content if is_graph(content) else None
        self._content: Path | bytes
        if is_file(content):
            self._content = _rereadable(content)
            given = (
                content if isinstance(content, str | os.PathLike) else getattr(content, "name", "")
            )
            self.name = name or Path(str(given)).name or "the pasted text"
        else:
            table = as_table(content)
            self._content, self.name, self.encoding = table.text, name or table.name, "utf-8"
            self.delimiter, self.header_row = "\t", table.header_row
            self.is_matrix = table.is_matrix
            if table.note:
                self.notes["object"] = table.note

    def with_text(self, text: bytes) -> "Source":
        """The same file, as the table that it was turned into."""
        table = Source(text, self.name, encoding="utf-8")
        table.members, table.member, table.notes = self.members, self.member, dict(self.notes)
        return table

    @property
    def inner_name(self) -> str:
        """The name of what is read, without the endings of compression."""
        path = PurePosixPath(self.member or self.name)
        return path.stem if path.suffix.lower() in (".gz", ".bz2", ".xz") else path.name

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.inner_name).suffix.lower()

    @cached_property
    def size(self) -> int:
        content = self._content
        return len(content) if isinstance(content, bytes) else content.stat().st_size

    @cached_property
    def magic(self) -> bytes:
        """The first bytes, unpacked. Asking for them settles `members` and `is_workbook`."""
        with self._open() as (stream, _):
            return stream.read(1024)

    @cached_property
    def head(self) -> str:
        """Enough whole lines to tell the format by."""
        text = ""
        with closing(self.blocks()) as blocks:
            for block in blocks:
                text += block
                if text.count("\n") >= _HEAD_LINES or len(text) > _BLOCK:
                    break
        return text

    def blocks(self, *, whole_lines: bool = True, limit: int = MAX_UNPACKED) -> Generator[str]:
        """The text, in blocks of whole lines that each end in a line feed."""
        return decode_lines(self.pieces(limit), self.name, self.encoding, self.notes, whole_lines)

    def pieces(self, limit: int = MAX_UNPACKED) -> Generator[bytes]:
        """The bytes, unpacked."""
        with self._open() as (stream, packed):
            unpacked, wanted = 0, _FIRST_BLOCK
            while piece := stream.read(wanted):
                unpacked += len(piece)
                self.require_size(unpacked, limit)
                if wanted == _BLOCK:
                    report(f"Reading {self.name}", packed.tell(), self.size)
                wanted = _BLOCK
                yield piece

    def require_size(self, unpacked: int, limit: int = MAX_UNPACKED) -> None:
        if unpacked > limit:
            raise HgcoreError(
                f"{self.name} holds more than {limit >> 20:,} MB, the limit for such a file: "
                "keep only the part you need."
            )
        if unpacked > max(ANY_INFLATION_UP_TO, MAX_INFLATION * self.size):
            raise HgcoreError(
                f"{self.name} unpacks to more than {MAX_INFLATION} times its size, which is the "
                "limit: if it is sound, unpack it first."
            )

    def sibling(self, name: str, *, anywhere: bool = False) -> "Source | None":
        """Another file in the same archive or folder, or, if `anywhere`, at the path `name`."""
        wanted = PurePosixPath(name).name
        folder = PurePosixPath(self.member or "").parent
        inside = [member for member in self.members if PurePosixPath(member).name == wanted]
        if inside:
            nearest = min(inside, key=lambda member: PurePosixPath(member).parent != folder)
            return Source(self._content, wanted, member=nearest)
        if isinstance(self._content, Path):
            paths = [self._content.parent / name]
            if anywhere:
                paths.insert(0, Path(name))
            return next((Source(path) for path in paths if path.is_file()), None)
        return None

    @contextmanager
    def _open(self) -> Iterator[tuple[IO[bytes], IO[bytes]]]:
        """The unpacked stream, and the packed one beneath it."""
        content = self._content
        try:
            with ExitStack() as stack:
                packed: IO[bytes] = stack.enter_context(
                    io.BytesIO(content) if isinstance(content, bytes) else content.open("rb")
                )
                yield self._unpack(packed, stack), packed
        except PermissionError:
            raise HgcoreError(f"{self.name} may not be read: check its permissions.") from None
        except _DAMAGE as error:
            raise HgcoreError(
                f"{self.name} is damaged or cut short ({error}): download or save it again."
            ) from None

    def _unpack(self, stream: IO[bytes], stack: ExitStack) -> IO[bytes]:
        for layer in range(MAX_LAYERS + 1):
            magic = stream.read(8)
            if layer == 0 and magic.startswith(_GZIP) and self.size > 18:
                stream.seek(-4, io.SEEK_END)
                self._require_plausible(int.from_bytes(stream.read(4), "little"))
            stream.seek(0)
            opener = next((o for start, o in _STREAMS.items() if magic.startswith(start)), None)
            if opener:
                stream = stack.enter_context(opener(stream))
            elif magic.startswith(_ZIP):
                archive = stack.enter_context(archives.open_zip(stream))
                self.is_workbook = archives.is_workbook(archive)
                if self.is_workbook:
                    self.require_size(sum(i.file_size for i in archive.infolist()), MAX_DOCUMENT)
                    stream.seek(0)
                    return stream
                stream = stack.enter_context(archive.open(self._choose(archive)))
            else:
                self.is_workbook = magic.startswith(_OLD_EXCEL)
                return stream
        raise HgcoreError(f"{self.name} is packed more than {MAX_LAYERS} times: unpack it first.")

    def _require_plausible(self, declared: int) -> None:
        # Deflate cannot pass 1,032 to 1, so a larger figure is the end of a truncated file.
        if declared <= 1032 * self.size and self.size < 1 << 20:
            self.require_size(declared)

    def _choose(self, archive: zipfile.ZipFile) -> zipfile.ZipInfo:
        members = archives.members_of(archive, self.name)
        if self.members and self.members != members:
            raise HgcoreError(f"{self.name} holds another zip archive: unpack it first.")
        self.members = members
        self.member = archives.choose_member(members, self.member, self.name)
        info = archive.getinfo(self.member)
        if info.flag_bits & 1:
            raise HgcoreError(f"{self.name} needs a password: unpack it first.")
        self.require_size(info.file_size)
        return info


def is_file(content: object) -> bool:
    """Whether this is a path, a file's bytes or an open file, rather than data in an object."""
    if isinstance(content, str | os.PathLike | bytes | bytearray):
        return True
    return not is_frame(content) and hasattr(content, "read")


def _rereadable(content: Any) -> Path | bytes:
    if isinstance(content, bytes | bytearray):
        return bytes(content)
    if not isinstance(content, str | os.PathLike):
        if getattr(content, "closed", False):
            raise HgcoreError("The file has been closed: give its path, or open it again.")
        if hasattr(content, "seekable") and content.seekable():
            content.seek(0)
        data = content.read()
        return data.encode() if isinstance(data, str) else data
    try:
        path = Path(content).expanduser()
        if path.is_dir():
            raise HgcoreError(f"{path} is a folder: give one file in it.")
        return path if path.is_file() else path.read_bytes()  # A pipe can be read only once.
    except (OSError, ValueError, RuntimeError):
        shown = " ".join(str(content).split())[:200]
        raise HgcoreError(f"There is no readable file called {shown}: check the path.") from None
