"""Where compiled kernels are kept.

Numba notices only changes to a kernel's own file, though the machine code holds its helpers and
constants too. So each module has a folder named after a digest of all the source that it imports.
"""

import hashlib
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from hgcore._writable import try_folder

_PACKAGE = Path(__file__).resolve().parent
_IMPORT = re.compile(rb"^from hgcore([\w.]*) import (\([^)]*|.*)", re.MULTILINE)


@cache
def folder_for(module: Path) -> Path | None:
    """The folder for this module's machine code, or None if nothing can be written."""
    if (root := _root()) is None:
        return None
    digest = hashlib.sha256(b"".join(_read(path) for path in sorted(_sources(module))))
    folder = root / f"{module.stem}-{digest.hexdigest()[:10]}"
    if not folder.is_dir():
        for outdated in root.glob(f"{module.stem}-*"):
            if outdated != folder:  # Another process may just have made it.
                shutil.rmtree(outdated, ignore_errors=True)
    return folder


def has_compiled() -> bool:
    """Whether the default predictor has run since hgcore was installed or last changed."""
    folder = folder_for(_PACKAGE / "_ranker" / "screen_kernels.py")
    return folder is not None and any(folder.rglob("*.nbc"))


@cache
def _read(path: Path) -> bytes:
    return path.read_bytes()


def _sources(module: Path) -> set[Path]:
    found, waiting = set(), [module]
    while waiting:
        if (path := waiting.pop()) not in found:
            found.add(path)
            waiting.extend(_imported_by(path))
    return found


@cache
def _imported_by(module: Path) -> list[Path]:
    paths = []
    for dotted, names in _IMPORT.findall(_read(module)):
        base = _PACKAGE.joinpath(*dotted.decode().split("."))
        if not base.is_dir():
            paths.append(base.with_suffix(".py"))
            continue
        inside = ("__init__", *re.findall(r"\w+", names.decode()))
        paths.extend(base / f"{name}.py" for name in inside)
    return [path for path in paths if path.is_file()]


@cache
def _root() -> Path | None:
    return next(filter(_is_usable, _candidates()), None)


def _candidates() -> Iterator[Path]:
    installation = f"hgcore-kernels-{hashlib.sha256(bytes(_PACKAGE)).hexdigest()[:8]}"
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen) / installation
    yield _PACKAGE / "__pycache__" / "kernels"
    yield user_cache_path() / installation
    with suppress(OSError):
        # Numba unpickles what it finds, so a folder that others can write to will not do.
        private = Path(tempfile.gettempdir()) / installation
        private.mkdir(mode=0o700, exist_ok=True)
        status = private.lstat()
        if not hasattr(os, "geteuid") or (status.st_uid, status.st_mode) == (os.geteuid(), 0o40700):
            yield private


def _is_usable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try_folder(folder)
    except OSError:
        return False
    return True
