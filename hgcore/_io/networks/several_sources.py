"""Several files under one set of options, each of which keeps to the files that it fits."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from hgcore._errors import Cancelled, HgcoreError
from hgcore._io.detect.table import find_column
from hgcore._io.files.objects import is_collection, is_frame, is_graph
from hgcore._io.files.source import Source, is_file
from hgcore._io.networks.network_reader import read_file
from hgcore._io.networks.preview import preview
from hgcore._io.read_options import ReadOptions
from hgcore._io.screens.conditions import parse_condition
from hgcore._network.combining import combine
from hgcore._network.network import Network
from hgcore._words import listed


def is_whole_source(item: Any) -> bool:
    """Whether an item of a list is a file, a table or a graph, rather than one row."""
    if isinstance(item, Network | Iterator) or is_file(item) or is_graph(item):
        return True
    if hasattr(item, "ndim") or is_frame(item):
        return getattr(item, "ndim", 2) == 2
    return isinstance(item, list | tuple | set) and bool(item) and all(map(is_collection, item))


def read_several(sources: Sequence[Any], options: ReadOptions) -> Network:
    sources = [_rereadable(source) for source in sources]
    files = [source for source in sources if not isinstance(source, Network)]
    fitted = iter(fit_options(files, options))
    parts = []
    for source in sources:
        if isinstance(source, Network):
            parts.append(source)
            continue
        own = next(fitted)
        part = read_file(source, own)
        if skipped := [condition for condition in options.where if condition not in own.where]:
            warning = f"No column here is named by {listed(skipped)}, so that left every row in."
            part = replace(
                part, origin=replace(part.origin, warnings=(*part.origin.warnings, warning))
            )
        parts.append(part)
    return combine(parts)


def _rereadable(source: Any) -> Any:
    if (
        isinstance(source, str)
        and re.fullmatch(r"[\w -]{1,60}", source)
        and not Path(source).exists()
    ):
        raise HgcoreError(
            f"There is no file called {source}: a list of texts is read as paths, so give "
            "pairs as [('A', 'B'), ...]."
        )
    return list(source) if isinstance(source, Iterator) and not is_file(source) else source


def fit_options(files: Sequence[Any], options: ReadOptions) -> list[ReadOptions]:
    """The options for each file. One that fits no file stays in all, which then refuse it."""
    fitted = [options] * len(files)
    if len(files) < 2:
        return fitted

    def confine(fits: Sequence[bool], without: Callable[[ReadOptions], dict[str, Any]]) -> None:
        for place in range(len(files)) if any(fits) else ():
            if not fits[place]:
                fitted[place] = replace(fitted[place], **without(fitted[place]))

    if options.member:
        confine([_is_archive(file) for file in files], lambda _: {"member": None})
    if options.sheet:
        seen = [preview(file, own) for file, own in zip(files, fitted, strict=True)]
        confine([bool(each.sheets) for each in seen], lambda _: {"sheet": None})
    if not (options.where or options.columns or options.drug_column):
        return fitted
    headers = [
        preview(file, replace(own, where=(), columns=(), drug_column=None)).columns
        for file, own in zip(files, fitted, strict=True)
    ]
    named = [column for _, column in options.columns if column]
    confine([_has_columns(header, named) for header in headers], lambda _: {"columns": ()})
    if drugs := options.drug_column:
        confine([_has_columns(h, [drugs]) for h in headers], lambda _: {"drug_column": None})
    for condition in options.where:
        confine(
            [_can_test(header, condition) for header in headers],
            lambda own: {"where": [c for c in own.where if c != condition]},  # noqa: B023
        )
    return fitted


def _is_archive(file: Any) -> bool:
    source = Source(file)
    try:
        return bool(source.magic and source.members)
    except Cancelled:
        raise
    except HgcoreError:  # It asks for a member to be chosen.
        return bool(source.members)


def _has_columns(header: Sequence[str], columns: Sequence[str]) -> bool:
    return all(find_column(header, column) is not None for column in columns)


def _can_test(header: Sequence[str], condition: str) -> bool:
    try:
        parse_condition(condition, header, "")
    except HgcoreError:
        return False
    return True
