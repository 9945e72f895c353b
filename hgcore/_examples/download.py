"""Getting a published file: from its address, a mirror or a local folder."""

import gzip
import hashlib
import os
import tempfile
import time
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO, TYPE_CHECKING
from urllib.parse import parse_qs, urlsplit

from platformdirs import user_cache_path

from hgcore._errors import HgcoreError
from hgcore._runtime import check_cancelled, report
from hgcore._version import __version__

if TYPE_CHECKING:
    import requests

SOURCE_VARIABLE = "HGCORE_DATA"
CACHE_VARIABLE = "HGCORE_CACHE"
RETRY_SECONDS: tuple[float, ...] = (1, 3)  # The waits before the second and the third attempt.

_LONGEST_WAIT = 30
_TIMEOUT_SECONDS = (10, 60)  # To connect, and between two pieces.
_PIECE = 1 << 16
_PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
_BROKEN_OFF = b"Error encountered when streaming data"  # UniProt ends a reply so, with status 200.


@dataclass(frozen=True)
class Remote:
    """`name` is what the file is called in the cache, in a mirror and in a local folder."""

    name: str
    url: str
    sha256: str = ""


class _Failure(Exception):
    def __init__(self, cause: str, *, may_pass: bool = True, wait: float = 0) -> None:
        super().__init__(cause)
        self.may_pass, self.wait = may_pass, wait


def local_folder() -> Path | None:
    """The folder that stands in for every publisher, if one is set."""
    source = os.environ.get(SOURCE_VARIABLE, "")
    return Path(source).expanduser() if source and not _mirror() else None


def cache_folder() -> Path:
    return Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("hgcore")).expanduser()


def fetch(remote: Remote) -> Path:
    """The file on this machine. Only a whole download enters the cache."""
    if folder := local_folder():
        return _from_folder(remote, folder)
    path = cache_folder() / remote.name
    if path.is_file() and _has_checksum(path, remote):
        return path
    url = f"{_mirror()}/{remote.name}" if _mirror() else remote.url
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent, prefix="partial-") as partial:
            draft = Path(partial, remote.name)
            with draft.open("wb") as file:
                _download(remote.name, url, file)
            if not _has_checksum(draft, remote):
                raise _wrong_checksum(url)
            draft.replace(path)
    except _Failure as failure:
        raise HgcoreError(
            f"{remote.name} could not be downloaded from {urlsplit(url).hostname} ({failure}): try "
            f"again later, or set {SOURCE_VARIABLE} to a folder or mirror that has it."
        ) from None
    except OSError as error:
        raise HgcoreError(
            f"The download cannot be kept in {path.parent} ({error.strerror}): set "
            f"{CACHE_VARIABLE} to a writable folder."
        ) from None
    return path


def _mirror() -> str:
    source = os.environ.get(SOURCE_VARIABLE, "")
    return source.rstrip("/") if source.startswith(("http://", "https://")) else ""


def _download(name: str, url: str, file: IO[bytes]) -> None:
    """Write the reply to `file`, and every further page of it that the same server links to."""
    import requests  # Slow to import, and rarely needed.

    stage, pages = f"Downloading {name}", 0
    report(stage)
    with requests.Session() as session:
        session.headers["User-Agent"] = f"hgcore/{__version__}"
        while True:
            response, content = _get_with_retries(session, url, stage)
            file.write(content)
            if not (following := response.links.get("next", {}).get("url")):
                return
            if urlsplit(following)[:2] != urlsplit(response.url)[:2] or following == url:
                raise _Failure("its next page is not a new one on the same server")
            url, pages = following, pages + 1
            report(f"Downloading {name}, in pages", pages, _page_count(response))
            stage = ""


def _page_count(response: "requests.Response") -> int:
    """From UniProt's count of results; 0 if the server gives none."""
    total = response.headers.get("X-Total-Results", "")
    size = parse_qs(urlsplit(response.url).query).get("size", [""])[0]
    return -(-int(total) // max(int(size), 1)) if total.isdecimal() and size.isdecimal() else 0


def _get_with_retries(
    session: "requests.Session", url: str, stage: str
) -> tuple["requests.Response", bytes]:
    for wait in RETRY_SECONDS:
        try:
            return _get(session, url, stage)
        except _Failure as failure:
            if not failure.may_pass:
                raise
            report(f"Trying again ({failure})")
            _pause(min(max(wait, failure.wait), _LONGEST_WAIT))
    return _get(session, url, stage)


def _get(session: "requests.Session", url: str, stage: str) -> tuple["requests.Response", bytes]:
    import requests

    try:
        response = session.get(url, stream=True, timeout=_TIMEOUT_SECONDS)
    except requests.exceptions.SSLError:
        raise _Failure("its certificate is not trusted", may_pass=False) from None
    except requests.RequestException:
        raise _Failure("no answer; this machine may be offline") from None
    with response:
        if response.status_code != requests.codes.ok:
            asked = response.headers.get("Retry-After", "")
            raise _Failure(
                f"the server answered {response.status_code}",
                may_pass=response.status_code in _PASSING_STATUSES,
                wait=int(asked) if asked.isdecimal() else 0,
            )
        try:
            content = b"".join(_pieces(response, stage))
        except requests.RequestException:
            raise _Failure("it was cut short") from None
    _require_whole(content)
    return response, content


def _pieces(response: "requests.Response", stage: str) -> Iterator[bytes]:
    length = response.headers.get("Content-Length", "")
    total = int(length) >> 10 if length.isdecimal() else 0
    for piece in response.iter_content(_PIECE):
        check_cancelled()
        if stage:
            report(f"{stage}, in kB", response.raw.tell() >> 10, total)
        yield piece


def _require_whole(content: bytes) -> None:
    """A reply without a length can stop anywhere, and a proxy can put its own page in its place."""
    if content.startswith(b"\x1f\x8b"):
        try:
            gzip.decompress(content)
        except (OSError, EOFError, zlib.error):
            raise _Failure("it was cut short or damaged") from None
    elif content[:200].lstrip().startswith(b"<"):
        raise _Failure("a web page came in its place", may_pass=False)
    elif not content or _BROKEN_OFF in content[-200:]:
        raise _Failure("it was empty or cut short")


def _pause(seconds: float) -> None:
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        check_cancelled()
        time.sleep(min(left, 0.1))


def _has_checksum(path: Path, remote: Remote) -> bool:
    return not remote.sha256 or hashlib.sha256(path.read_bytes()).hexdigest() == remote.sha256


def _from_folder(remote: Remote, folder: Path) -> Path:
    found = sorted(folder.rglob(remote.name))
    for path in found:
        if _has_checksum(path, remote):
            return path
    if found:
        raise _wrong_checksum(str(found[0]))
    raise HgcoreError(
        f"{folder} does not hold {remote.name}: put it there, or unset {SOURCE_VARIABLE} to "
        "download it."
    )


def _wrong_checksum(place: str) -> HgcoreError:
    return HgcoreError(
        f"{place} is not the published file, since its checksum differs: try again, or point "
        f"{SOURCE_VARIABLE} at a true copy."
    )
