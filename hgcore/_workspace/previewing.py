"""What the uploaded files hold and what other options would leave, before the user commits."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from hgcore._errors import Cancelled, HgcoreError
from hgcore._io.networks.column_profile import ColumnProfile, profile_column
from hgcore._io.networks.preview import Preview, preview
from hgcore._io.networks.several_sources import fit_options
from hgcore._io.read_options import ReadOptions
from hgcore._workspace.loading import read_paths

Paths = tuple[Path, ...]

_BYTES_COUNTED_UNASKED = 8_000_000


def is_quick(paths: Paths) -> bool:
    """Whether the files can be read once more while the user waits for the page."""
    return sum(path.stat().st_size for path in paths) <= _BYTES_COUNTED_UNASKED


@lru_cache(maxsize=16)
def _options_of(paths: Paths, path: Path, options: ReadOptions) -> ReadOptions:
    return fit_options(paths, replace(options, where=()))[paths.index(path)]


@lru_cache(maxsize=16)
def preview_of(paths: Paths, path: Path, options: ReadOptions) -> Preview:
    """One of the files, under the options that fit it."""
    return preview(path, _options_of(paths, path, options))


@lru_cache(maxsize=16)
def profile_of(paths: Paths, path: Path, options: ReadOptions, column: str) -> ColumnProfile:
    return profile_column(path, column, _options_of(paths, path, options))


@lru_cache(maxsize=64)
def pairs_left(paths: Paths, options: ReadOptions) -> int | str:
    """How many interactions the options leave, or why the files cannot be read so."""
    try:
        return read_paths(paths, options).interaction_count
    except Cancelled:
        raise
    except HgcoreError as error:
        return str(error)
