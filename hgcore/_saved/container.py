"""The saved file itself: a zip archive of a manifest, a JSON document and .npy arrays."""

import io
import json
import math
import zipfile
import zlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._saved.encoding import decode, encode
from hgcore._version import __version__

FORMAT = "hgcore-analysis"
VERSION = 2
MAX_UNPACKED_BYTES = 4 * 2**30
MAX_JSON_BYTES = 2**29

_MANIFEST, _DOCUMENT = "hgcore.json", "analysis.json"
_MAX_MANIFEST_BYTES = 2**16
_NAME_IN_HEADER = slice(30, 30 + len(_MANIFEST))
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(ValueError, TypeError, LookupError, AttributeError, OverflowError, HgcoreError),
)

Source = str | Path | bytes | BinaryIO
Content = TypeVar("Content")


def pack(parts: Mapping[str, Any]) -> bytes:
    """A file holding the named values. Equal values give equal bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:

        def add(name: str, content: bytes) -> None:
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, compresslevel=3)

        def store(array: np.ndarray) -> str:
            name, content = f"arrays/{len(archive.filelist)}.npy", io.BytesIO()
            np.save(content, array, allow_pickle=False)
            add(name, content.getvalue())
            return name

        manifest = {"format": FORMAT, "version": VERSION, "written_by": __version__}
        add(_MANIFEST, json.dumps(manifest).encode())
        document = {name: encode(part, store) for name, part in parts.items()}
        add(_DOCUMENT, json.dumps(document, allow_nan=False, separators=(",", ":")).encode())
        if _too_large(archive):
            raise HgcoreError(
                "This analysis is too large to save: filter the network or remove an annotation."
            )
    return buffer.getvalue()


def unpack(source: Source, assemble: Callable[[dict[str, Any]], Content]) -> Content:
    """What `assemble` makes of the values in a file. Its errors, too, count as damage."""
    name = _name_of(source)
    content = _read(source)
    if not _starts_as_ours(content) and not _holds_manifest(content):
        raise HgcoreError(f"{name} is not a saved hgcore analysis: open it as a network instead.")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            refusal = _refusal(archive)
            if refusal is None:
                document = json.loads(_member(archive, _DOCUMENT))
                unread = set(archive.namelist())

                def load(member: str) -> np.ndarray:
                    unread.remove(member)  # Used once, or a small file could fill the memory.
                    return _array(_member(archive, member))

                return assemble({key: decode(part, load) for key, part in document.items()})
    except _DAMAGE as error:
        raise HgcoreError(
            f"{name} is damaged or incomplete: get a fresh copy, or save the analysis again."
        ) from error
    raise HgcoreError(f"{name} {refusal}")


def is_analysis(source: str | Path | bytes) -> bool:
    """Whether a file is a saved analysis, sound or not, rather than a network."""
    if isinstance(source, bytes):
        return _starts_as_ours(source) or _holds_manifest(source)
    if not Path(source).is_file():  # Looking into a pipe would use up its start.
        return False
    try:
        with Path(source).open("rb") as file:
            return _starts_as_ours(file.read(_NAME_IN_HEADER.stop)) or _holds_manifest(file)
    except OSError:
        return False


def _starts_as_ours(content: bytes) -> bool:
    """The manifest comes first, so that even a truncated file is recognised."""
    return content.startswith(b"PK") and content[_NAME_IN_HEADER] == _MANIFEST.encode()


def _holds_manifest(content: bytes | BinaryIO) -> bool:
    file = io.BytesIO(content) if isinstance(content, bytes) else content
    try:
        with zipfile.ZipFile(file) as archive:
            return _MANIFEST in archive.namelist()
    except _DAMAGE:
        return False


def _name_of(source: Source) -> str:
    name = source if isinstance(source, str | Path) else getattr(source, "name", "")
    return Path(str(name)).name or "This file"


def _read(source: Source) -> bytes:
    if isinstance(source, bytes):
        return source
    try:
        return Path(source).read_bytes() if isinstance(source, str | Path) else source.read()
    except OSError as error:
        raise HgcoreError(f"Cannot open {source} ({error.strerror}): check the path.") from error


def _too_large(archive: zipfile.ZipFile) -> bool:
    return (
        sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES
        or archive.getinfo(_DOCUMENT).file_size > MAX_JSON_BYTES
    )


def _refusal(archive: zipfile.ZipFile) -> str | None:
    # Only these two are unpacked in bounded steps by zipfile.
    if {m.compress_type for m in archive.infolist()} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise ValueError("unknown compression")
    with archive.open(_MANIFEST) as file:
        manifest = json.loads(file.read(_MAX_MANIFEST_BYTES))
    version = manifest["version"]
    if manifest["format"] != FORMAT or type(version) is not int or version < 1:
        raise ValueError("unknown format")
    if version > VERSION:
        return (
            f"was saved by a newer hgcore (file version {version}; this one reads up to "
            f"{VERSION}): upgrade hgcore to open it."
        )
    if _too_large(archive):
        return (
            f"unpacks to more than an analysis may hold ({MAX_UNPACKED_BYTES / 2**30:g} GB in all, "
            f"{MAX_JSON_BYTES / 2**30:g} GB of text): check that it is the right file."
        )
    return None


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    """No more than the stated size is unpacked, whatever the member really holds."""
    with archive.open(name) as file:
        return file.read(archive.getinfo(name).file_size + 1)


def _array(content: bytes) -> np.ndarray:
    file = io.BytesIO(content)
    if np.lib.format.read_magic(file) != (1, 0):
        raise ValueError("unknown array format")
    shape, _, dtype = np.lib.format.read_array_header_1_0(file)
    if dtype.kind not in "biuf" or math.prod(shape) * dtype.itemsize != len(content) - file.tell():
        raise ValueError("not an array of numbers of the stated size")
    return np.load(io.BytesIO(content), allow_pickle=False)
