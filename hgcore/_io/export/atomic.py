"""Writing all or nothing, so that a failure leaves an earlier file as it was."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import BinaryIO

from hgcore._errors import HgcoreError


@contextmanager
def replacing(target: str | Path | BinaryIO) -> Iterator[BinaryIO]:
    """A file that takes the target's place once it is whole. An open file is used as it is."""
    if not isinstance(target, str | os.PathLike):
        yield target
        return
    path = Path(target)
    try:
        if path.exists() and not path.is_file():  # A pipe or a device cannot be replaced.
            with path.open("wb") as file:
                yield file
            return
        path = Path(os.path.realpath(path))
        partial = path.with_name(f".{uuid.uuid4().hex}.partial")
        try:
            with partial.open("wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            _move(partial, path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise HgcoreError(
            f"Cannot write {target} ({error.strerror}): choose another place for it."
        ) from error


def _move(finished: Path, path: Path) -> None:
    """Windows cannot replace a file that is open elsewhere. The work then goes beside it."""
    try:
        finished.replace(path)
    except PermissionError:
        if not path.exists():
            raise
        others = (path.with_name(f"{path.stem}-{number}{path.suffix}") for number in count(2))
        other = finished.rename(next(name for name in others if not name.exists()))
        raise HgcoreError(
            f"{path} is open in another program, so the result was written to {other.name} "
            "beside it: close the old file, and rename the new one."
        ) from None
