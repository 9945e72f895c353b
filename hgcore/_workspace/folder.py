"""A visitor's folder on disk: records in the saved-analysis format, and uploaded files."""

import os
import re
import shutil
import uuid
from collections.abc import Collection
from pathlib import Path
from typing import Any, BinaryIO

from hgcore._errors import HgcoreError
from hgcore._io.export.writers import write_file
from hgcore._saved.container import pack, unpack

_RECORD = ".record"
_UNSAFE = re.compile(r'[\x00-\x1f/\\:*?"<>|]')
_LONGEST_NAME = 60  # Characters, of up to four bytes each.


class Folder:
    """Nothing is created until something is stored. `problems` name the records that were lost."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.problems: list[str] = []

    def place(self, *parts: str) -> Path:
        """A path inside the folder, whose parents exist."""
        path = self.path.joinpath(*parts)
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise HgcoreError(
                f"Your work cannot be stored ({error.strerror}): set HGCORE_HOME to a folder that "
                "hgcore may write to."
            ) from error
        return path

    def write(self, name: str, /, **parts: Any) -> None:
        write_file(self.place(name + _RECORD), pack(parts))

    def read(self, name: str, what: str) -> dict[str, Any]:
        """The parts of a record; none if it is absent or unreadable."""
        path = self.path / (name + _RECORD)
        try:
            return unpack(path, dict) if path.exists() else {}
        except HgcoreError:
            self.problems.append(
                f"The stored copy of {what} is damaged or from a newer hgcore, and was left out."
            )
            return {}

    def names(self, prefix: str) -> list[str]:
        return sorted(path.stem for path in self.path.glob(f"{prefix}*{_RECORD}"))

    def remove(self, name: str) -> None:
        (self.path / (name + _RECORD)).unlink(missing_ok=True)

    def keep_upload(self, name: str, content: BinaryIO, beside: str | None = None) -> str:
        """Store a file under its own name, as far as that is safe, and return its handle."""
        directory = Path(beside).parent.name if beside else uuid.uuid4().hex
        name = _UNSAFE.sub("_", name)[-_LONGEST_NAME:].strip(". ") or "upload"
        content.seek(0)
        with self.place("uploads", directory, name).open("wb") as file:
            shutil.copyfileobj(content, file)
        return f"{directory}/{name}"

    def upload(self, handle: str) -> Path:
        return self.path / "uploads" / handle

    def drop_uploads(self, *, but: Collection[str | None]) -> None:
        kept = {Path(handle).parent.name for handle in but if handle}
        for directory in self.path.glob("uploads/*"):
            if directory.name not in kept:
                shutil.rmtree(directory, ignore_errors=True)

    def touch(self) -> None:
        """Mark the folder as in use."""
        if self.path.is_dir():
            os.utime(self.path)

    def erase(self) -> None:
        shutil.rmtree(self.path, ignore_errors=True)
