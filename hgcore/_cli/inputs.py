"""From a command's options to the analysis it works on."""

import hashlib
import shutil
import signal
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from hgcore._cli.console import ProgressPrinter, say
from hgcore._cli.side_inputs import kind_and_path, with_side_information
from hgcore._errors import HgcoreError
from hgcore._examples.example_list import EXAMPLE_PREFIX, load_example
from hgcore._io.read import read_ids, read_network, read_weights
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network
from hgcore._results import Result
from hgcore._runtime import running
from hgcore._saved.archive import Analysis, is_analysis, load_analysis, save_analysis
from hgcore._settings import Settings

Given = Mapping[str, Any]

_FILE_SETTINGS = {
    "positives": read_ids,
    "negatives": read_ids,
    "substitution_weights": read_weights,
}


@contextmanager
def working(given: Given) -> Iterator[None]:
    """Run with progress, on the threads or the cluster asked for. Ctrl-C stops every thread."""
    cancel, progress = threading.Event(), ProgressPrinter()

    def interrupt(*_: object) -> None:
        cancel.set()
        raise KeyboardInterrupt

    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        threads, scheduler = given.get("threads"), given.get("scheduler")
        with running(progress=progress, cancel=cancel, threads=threads, scheduler=scheduler):
            yield
    finally:
        progress.finish()
        signal.signal(signal.SIGINT, previous)


def open_analysis(given: Given, *, remarks: bool = True) -> Analysis:
    """FILE with its side information. Options override the settings of a saved analysis."""
    protect_inputs(given)
    changes = _chosen(Settings, given)
    changes |= {
        name: read(changes[name]) for name, read in _FILE_SETTINGS.items() if name in changes
    }
    Settings(**changes)  # A wrong setting need not wait for a large file.
    analysis = open_file(given["file"], _read_options(given))
    if remarks:
        _describe(analysis.network)
    network = with_side_information(analysis.network, given, remarks=remarks)
    return replace(analysis, network=network, settings=replace(analysis.settings, **changes))


def open_file(file: str, options: ReadOptions) -> Analysis:
    source: str | bytes = sys.stdin.buffer.read() if file == "-" else file
    if file != "-" and Path(file).exists() and not Path(file).is_file() and not Path(file).is_dir():
        source = Path(file).read_bytes()  # A pipe can be read only once.
    is_example = file.startswith(EXAMPLE_PREFIX) and not Path(file).exists()
    if not is_example and not is_analysis(source):
        return Analysis(read_network(source, options), read_options=options)
    if replace(options, class_column=None) != ReadOptions():
        raise HgcoreError(
            f"{file} has been read already, so reading options cannot change it: leave them out, "
            "or give the original file."
        )
    if not is_example:
        return load_analysis(source)
    return Analysis(load_example(file.removeprefix(EXAMPLE_PREFIX)))


def open_later(file: str, older: Analysis) -> Network:
    """The newer release, read as the older was unless it has been read already."""
    is_read = file.startswith(EXAMPLE_PREFIX) or (Path(file).is_file() and is_analysis(file))
    network = open_file(file, ReadOptions() if is_read else older.read_options).network
    _describe(network)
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


def _describe(network: Network) -> None:
    dropped = [f"{len(lines):,} {reason}" for reason, lines in network.origin.dropped.items()]
    say(
        f"Read {'a simulated' if network.origin.simulated else 'a'} {network.kind} network of "
        f"{len(network.ids):,} nodes and {network.interaction_count:,} interactions"
        + (f" (rows merged or dropped: {', '.join(dropped)})." if dropped else ".")
    )
    for warning in network.origin.warnings:
        say(f"Warning: {warning}")


def warn_of_idle_settings(analysis: Analysis, methods: Sequence[Any] = ()) -> None:
    """Say which of the settings that were changed have no effect on any of `methods`."""
    from hgcore._planning.idle import idle_settings

    settings = analysis.settings
    first, *others = (
        idle_settings(analysis.network, replace(settings, method=method))
        for method in methods or [settings.method]
    )
    for name, sentence in first.items():
        if getattr(settings, name) != getattr(Settings(), name) and all(name in o for o in others):
            say(f"Warning: {sentence}")


def save_results(analysis: Analysis, given: Given, *results: Result) -> None:
    if path := given.get("save"):
        save_analysis(replace(analysis, results=(*analysis.results, *results)), path)
        say(f"Saved the analysis as {path}.")


def _chosen(record: Any, given: Given) -> dict[str, Any]:
    """The fields of a record that were set by options."""
    values = {field.name: given.get(field.name) for field in fields(record)}
    return {k: v for k, v in values.items() if v is not None and v is not False and v != ()}


def _read_options(given: Given) -> ReadOptions:
    for text in given["columns"]:
        if "=" not in text:
            raise HgcoreError(f"--column takes ROLE=COLUMN, such as a=Gene1, not {text!r}.")
    columns = tuple(tuple(text.split("=", 1)) for text in given["columns"])
    return ReadOptions(**_chosen(ReadOptions, {**given, "columns": columns}))


def protect_inputs(given: Given) -> None:
    """Refuse to write over a file that is read, or twice to one file."""
    named = ("file", "later", "pairs", "for_file", "node_labels", "edge_labels", *_FILE_SETTINGS)
    texts = [given.get(name) for name in named]
    texts += [path for _, path in map(kind_and_path, given.get("annotations", ()))]
    taken = {Path(text).resolve() for text in texts if text}
    for name in ("out", "save"):
        if (path := given.get(name)) is None or (path.exists() and not path.is_file()):
            continue
        if path.resolve() in taken and not (name == "save" and path.exists() and is_analysis(path)):
            raise HgcoreError(
                f"This command already uses {path}, and --{name} would overwrite it: choose "
                "another name."
            )
        taken.add(path.resolve())
