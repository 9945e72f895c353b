"""What all visitors of one server share: its settings, and the way to each one's workspace."""

import hashlib
import os
import re
import secrets
import threading
import time
from functools import cache
from pathlib import Path
from weakref import WeakValueDictionary

import platformdirs

from hgcore._errors import HgcoreError
from hgcore._workspace.folder import Folder
from hgcore._workspace.memo import Memo
from hgcore._workspace.workspace import Workspace

_TOKEN = re.compile(r"[0-9a-f]{64}")
_SWEEP_SECONDS = 3600
_DAY_SECONDS = 86_400

_lock = threading.Lock()
# A workspace stays in memory while a page or a job holds it, and for a while after.
_open: WeakValueDictionary[Path, Workspace] = WeakValueDictionary()
_recent = Memo(8)
_swept: dict[Path, float] = {}


def new_token() -> str:
    return secrets.token_hex(32)


def is_token(text: object) -> bool:
    return isinstance(text, str) and _TOKEN.fullmatch(text) is not None


def home() -> Path:
    return Path(os.environ.get("HGCORE_HOME") or platformdirs.user_data_dir("hgcore")).resolve()


def open_workspace(token: str) -> Workspace:
    """The same workspace for the same token. Its folder's name does not reveal the token."""
    if not is_token(token):
        raise HgcoreError("This browser's hgcore cookie is not valid: delete it and reload.")
    path = home() / "workspaces" / hashlib.sha256(token.encode()).hexdigest()[:32]
    with _lock:
        _sweep(path.parent)
        workspace = _open.get(path)
        if workspace is None:
            workspace = _open[path] = Workspace(path)
    workspace.folder.touch()
    return _recent.get(path, lambda: workspace)


def whole_number(variable: str, default: int) -> int:
    """A setting from the environment."""
    text = os.environ.get(variable, "").strip()
    if text and not (text.isdecimal() and int(text) > 0):
        raise HgcoreError(f"{variable} must be a whole number from 1, not {text!r}.")
    return int(text) if text else default


@cache
def job_slots() -> threading.Semaphore:
    return threading.Semaphore(whole_number("HGCORE_JOBS", 4))


@cache
def trained_models() -> Memo:
    return Memo(whole_number("HGCORE_MODELS", 4))


def _sweep(root: Path) -> None:
    """Delete the workspaces that nobody has opened for HGCORE_KEEP_DAYS, if that is set."""
    days, now = whole_number("HGCORE_KEEP_DAYS", 0), time.time()
    if days and now - _swept.get(root, 0) > _SWEEP_SECONDS:
        _swept[root] = now
        for path in root.glob("*"):
            if now - path.stat().st_mtime > days * _DAY_SECONDS:
                workspace = _open.get(path)
                (workspace or Folder(path)).erase()
