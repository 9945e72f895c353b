"""From a command's options to the analysis it works on."""

import hashlib
import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from hgcore._cli.console import say
from hgcore._cli.sources.network_inputs import (
    Given,
    chosen_fields,
    describe,
    example_name,
    file_content,
    is_saved,
    open_networks,
    read_options,
    require_no_options,
)
from hgcore._cli.sources.network_inputs import working as working
from hgcore._cli.sources.side_inputs import ORGANISM, kind_and_path, with_side_information
from hgcore._errors import HgcoreError
from hgcore._io.read import read_ids, read_weights
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network
from hgcore._results import Result
from hgcore._saved.archive import Analysis, is_analysis, load_analysis, save_analysis
from hgcore._settings import Settings

_FILE_SETTINGS = {
    "positives": read_ids,
    "negatives": read_ids,
    "substitution_weights": read_weights,
}


def open_analysis(given: Given) -> Analysis:
    """FILE with its side information. Options override the settings of a saved analysis."""
    protect_inputs(given)
    changes = chosen_fields(Settings, given)
    changes |= {
        name: read(changes[name]) for name, read in _FILE_SETTINGS.items() if name in changes
    }
    Settings(**changes)  # A wrong setting need not wait for a large file.
    analysis = open_files([given["file"], *given["more_files"]], read_options(given))
    describe(analysis.network)
    network = with_side_information(analysis.network, given, remarks=True)
    return replace(analysis, network=network, settings=replace(analysis.settings, **changes))


def open_files(files: Sequence[str], options: ReadOptions) -> Analysis:
    """A saved analysis brings its settings and results only if it is the one file."""
    contents = [file_content(file) for file in files]
    if len(contents) == 1 and is_saved(contents[0]):
        require_no_options(contents[0], options)
        return load_analysis(contents[0])
    return Analysis(open_networks(contents, options), read_options=options)


def open_later(file: str, older: Analysis) -> Network:
    """The newer release, read as the older was unless it has been read already."""
    content = file_content(file)
    is_read = example_name(content) is not None or is_saved(content)
    network = open_networks([content], ReadOptions() if is_read else older.read_options)
    describe(network)
    return network


@contextmanager
def checkpoint(path: Path | None, analysis: Analysis) -> Iterator[Path]:
    """Where a grid keeps its finished cells: `path`, or the cache until the grid is done."""
    if path:
        yield path
        return
    key = hashlib.sha256(f"{analysis.network.fingerprint} {analysis.settings}".encode())
    path = user_cache_path("hgcore", ensure_exists=True) / f"grid-{key.hexdigest()[:16]}"
    yield path
    shutil.rmtree(path, ignore_errors=True)


def warn_of_idle_settings(analysis: Analysis, methods: Sequence[Any] = ()) -> None:
    """Say which of the settings that were changed have no effect on any of `methods`."""
    from hgcore._planning.idle import idle_method_notes

    network, settings = analysis.network, analysis.settings
    for sentence in idle_method_notes(network, settings, methods or [settings.method]):
        say(f"Warning: {sentence}")


def save_results(analysis: Analysis, given: Given, *results: Result) -> None:
    if path := given.get("save"):
        save_analysis(replace(analysis, results=(*analysis.results, *results)), path)
        say(f"Saved the analysis as {path}.")


def protect_inputs(given: Given) -> None:
    """Refuse to write over a file that is read, or twice to one file."""
    named = ("file", "later", "pairs", "for_file", "node_labels", "edge_labels", *_FILE_SETTINGS)
    texts: list[Any] = [given.get(name) for name in named]
    texts += given.get("more_files", ())
    for name in ("partners_of", "references", "result_files", "exclude", "among", "between"):
        texts += filter(os.path.isfile, given.get(name) or ())  # Some may be lists of ids.
    annotations = map(kind_and_path, given.get("annotations", ()))
    texts += [path for kind, path in annotations if kind != ORGANISM]
    taken = {Path(text).resolve() for text in texts if text}
    for name in ("out", "save", "batch"):
        if (path := given.get(name)) is None or (path.exists() and not path.is_file()):
            continue
        if path.resolve() in taken and not (name == "save" and path.exists() and is_analysis(path)):
            raise HgcoreError(
                f"This command already uses {path}, and --{name} would overwrite it: choose "
                "another name."
            )
        taken.add(path.resolve())
