"""Getting a published file: from its address, a mirror or a local folder."""

import logging
import os
from pathlib import Path

import pooch

from hgcore._errors import HgcoreError
from hgcore._examples.published import Published
from hgcore._runtime import report

SOURCE_VARIABLE = "HGCORE_DATA"
CACHE_VARIABLE = "HGCORE_CACHE"
_TIMEOUT_SECONDS = 20


def published_bytes(example: Published) -> bytes:
    """The file, once its checksum is right."""
    source, name = os.environ.get(SOURCE_VARIABLE, ""), example.file_name
    if source and not source.startswith(("http://", "https://")):
        return _from_folder(example, Path(source).expanduser())
    url = f"{source.rstrip('/')}/{name}" if source else example.url
    cache = os.environ.get(CACHE_VARIABLE) or pooch.os_cache("hgcore")
    pooch.get_logger().setLevel(logging.WARNING)
    report(f"Downloading {name}")
    try:
        downloader = pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS)
        path = pooch.retrieve(url, f"sha256:{example.sha256}", name, cache, downloader=downloader)
        return Path(path).read_bytes()
    except PermissionError:
        raise HgcoreError(
            f"The download cannot be kept in {cache}: set {CACHE_VARIABLE} to a writable folder."
        ) from None
    except OSError:  # Every error of the requests library is one.
        raise HgcoreError(
            f"{name} could not be downloaded from {url}, perhaps because this machine is offline: "
            f"connect, set {SOURCE_VARIABLE} to a folder or mirror that has it, or open a "
            "simulated example."
        ) from None
    except ValueError:
        raise _wrong_checksum(url) from None


def _from_folder(example: Published, folder: Path) -> bytes:
    found = sorted(folder.rglob(example.file_name))
    for path in found:
        if pooch.file_hash(str(path)) == example.sha256:
            return path.read_bytes()
    if found:
        raise _wrong_checksum(str(found[0]))
    raise HgcoreError(
        f"{folder} does not hold {example.file_name}: put it there, or unset {SOURCE_VARIABLE} to "
        "download it."
    )


def _wrong_checksum(place: str) -> HgcoreError:
    return HgcoreError(
        f"{place} is not the published file, since its checksum differs: try again, or point "
        f"{SOURCE_VARIABLE} at a true copy."
    )
