"""From FILE and the reading options to a network. Nothing here waits for a slow import."""

import signal
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from hgcore._cli.console import ProgressPrinter, say
from hgcore._cli.sources.reading_flags import as_flags
from hgcore._errors import HgcoreError
from hgcore._io.read import read_network
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network
from hgcore._runtime import running

Given = Mapping[str, Any]

_WORKBOOKS = (".xlsx", ".xlsm", ".ods")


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


def chosen_fields(record: Any, given: Given) -> dict[str, Any]:
    """The fields of a record that were set by options."""
    values = {field.name: given.get(field.name) for field in fields(record)}
    return {k: v for k, v in values.items() if v is not None and v is not False and v != ()}


def read_options(given: Given) -> ReadOptions:
    for text in given["columns"]:
        if "=" not in text:
            raise HgcoreError(f"--column takes ROLE=COLUMN, such as a=Gene1, not {text!r}.")
    columns = tuple(tuple(text.split("=", 1)) for text in given["columns"])
    return ReadOptions(**chosen_fields(ReadOptions, {**given, "columns": columns}))


def file_content(file: str) -> str | bytes:
    """The path, or the bytes of a pipe, which can be read only once."""
    if file == "-":
        return sys.stdin.buffer.read()
    path = Path(file)
    return path.read_bytes() if path.exists() and not (path.is_file() or path.is_dir()) else file


def example_name(content: str | bytes) -> str | None:
    if isinstance(content, bytes) or Path(content).exists():
        return None
    from hgcore._examples.example_list import EXAMPLE_PREFIX

    return content.removeprefix(EXAMPLE_PREFIX) if content.startswith(EXAMPLE_PREFIX) else None


def is_saved(content: str | bytes) -> bool:
    if isinstance(content, str):
        if not Path(content).is_file() or Path(content).suffix.lower() in _WORKBOOKS:
            return False
        with Path(content).open("rb") as file:
            if file.read(2) != b"PK":
                return False
    from hgcore._saved.container import is_analysis

    return is_analysis(content)


def open_networks(contents: Sequence[str | bytes], options: ReadOptions) -> Network:
    """One network from files, examples and saved analyses. The options are for the files."""
    sources = [_read_already(content) or content for content in contents]
    if all(isinstance(source, Network) for source in sources):
        require_no_options(contents[0], options)
    if len(sources) > 1:
        return read_network([Path(s) if isinstance(s, str) else s for s in sources], options)
    return sources[0] if isinstance(sources[0], Network) else read_network(sources[0], options)


def require_no_options(content: str | bytes, options: ReadOptions) -> None:
    if replace(options, class_column=None) != ReadOptions():
        raise HgcoreError(
            f"{content if isinstance(content, str) else 'The input'} has been read already, so "
            "reading options cannot change it: leave them out, or give the original file."
        )


def _read_already(content: str | bytes) -> Network | None:
    if (name := example_name(content)) is not None:
        from hgcore._examples.example_list import load_example

        return load_example(name)
    if is_saved(content):
        from hgcore._saved.archive import load_analysis

        return load_analysis(content).network
    return None


def describe(network: Network) -> None:
    dropped = [f"{len(lines):,} {reason}" for reason, lines in network.origin.dropped.items()]
    say(
        f"Read {'a simulated' if network.origin.simulated else 'a'} {network.kind} network of "
        f"{len(network.ids):,} nodes and {network.interaction_count:,} interactions"
        + (f" (rows merged or dropped: {', '.join(dropped)})." if dropped else ".")
    )
    for warning in network.origin.warnings:
        say(f"Warning: {warning}")
    print_doubts(network)


def print_doubts(network: Network) -> None:
    for doubt in network.origin.doubts:
        say(f"Doubt: {doubt.sentence}")
        for remedy in doubt.remedies:
            say(f"  {remedy.title}: {as_flags(remedy.changes)}")


class _NoPandas:
    def find_spec(self, name: str, *_: object) -> None:
        if name == "pandas":
            raise ImportError(name)


def keep_arrow_from_pandas() -> None:
    """Arrow imports pandas to see whether a list is a Series, which takes longer than a small read.

    It looks once only, so a first call that finds no pandas settles the matter.
    """
    import pyarrow as pa

    sys.meta_path.insert(0, finder := _NoPandas())
    try:
        pa.array([])
    finally:
        sys.meta_path.remove(finder)
