"""Reading results as laboratories write them: a sheet filled in, or any table of outcomes."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd

from hgcore._campaign.corrections import merge_results
from hgcore._campaign.result_columns import ResultColumns, find_columns, read_outcome
from hgcore._campaign.verdicts import node_pairs, under_ids_of
from hgcore._errors import HgcoreError
from hgcore._io.detect.cells import split_pair
from hgcore._io.detect.table import Table, open_table
from hgcore._io.files.opening import Opened, open_source
from hgcore._io.files.rows import BLANKS, number
from hgcore._io.files.source import Readable, Source
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network
from hgcore._network.translation import AMBIGUOUS, NOT_FOUND, translate
from hgcore._results.outcome_records import (
    KNOWN_CONTROL,
    NOT_TESTED,
    NUMBER_COLUMNS,
    POSITIVE,
    PREDICTION,
    RANDOM_CONTROL,
    TESTED,
    UNCLEAR,
    BenchResults,
    readings,
)
from hgcore._scoring.indices import are_known
from hgcore._settings import A_NETWORK, require_type
from hgcore._words import counted, joined, listed

OneTable = Readable | BenchResults
GivenResults = OneTable | Sequence[OneTable] | None
_Record = tuple[int, list[str]]

_CONTROL = r"[\W_]*(control|ctrl|reference)"
_ROLE_WORDS = {
    KNOWN_CONTROL: re.compile(rf"(?i)known|^prs|^pc$|(pos(itive)?|\+){_CONTROL}"),
    RANDOM_CONTROL: re.compile(rf"(?i)random|^rrs|^nc$|(neg(ative)?|-){_CONTROL}"),
    PREDICTION: re.compile(r"(?i)predict|candidate"),
}
_NAMELESS = (pd.DataFrame, bytes)
_HEADINGS = re.compile(r"(?i)(outcome|result)s?")


def read_results(
    results: GivenResults, network: Network, *, name: str | None = None
) -> BenchResults:
    """Read what came back from the bench.

    Parameters
    ----------
    results : path, bytes, file, DataFrame, BenchResults, or a list of them
        A batch sheet that was filled in, or any table with two columns of ids or names and one or
        more of outcomes. A later table corrects an earlier one that has the same batch and pair.
    network : Network
        The network whose ids and names the tables use.
    name : str, optional
        What to call a table that has no file name.

    Returns
    -------
    BenchResults
        Every reading. Its `notes` list unknown ids and words.

    Examples
    --------
    >>> network = hgcore.read_network(b"P1 P2\\nP2 P3\\nP3 P4\\n")
    >>> results = hgcore.read_results(b"a,b,outcome\\nP1,P3,+\\nP1,P4,failed\\n", network)
    >>> results.table["outcome"].tolist()
    ['positive', 'unclear']
    """
    require_type("network", network, Network, A_NETWORK)
    if isinstance(results, BenchResults) and _is_as_read(results):
        return results
    if results is None:
        return BenchResults()
    if not isinstance(results, list | tuple) or _is_list_of_rows(results):
        return merge_results([read_one(results, network, name)])
    return merge_results(read_each(results, network))


def read_each(tables: Sequence[OneTable], network: Network) -> list[BenchResults]:
    """Files of one name in different folders stay apart, or one would correct the other."""
    entries, first_called = [], dict[str, Path]()
    for place, table in enumerate(tables, 1):
        name = f"table {place}" if isinstance(table, _NAMELESS) else None
        if isinstance(table, str | Path):
            path = Path(table).absolute()
            name = None if first_called.setdefault(path.name, path) == path else str(table)
        entries.append(read_one(table, network, name))
    return entries


def _is_as_read(results: BenchResults) -> bool:
    """False for a batch whose table was filled in by hand, with words that are still to be read."""
    return bool(results.table["outcome"].isin([*TESTED, NOT_TESTED, ""]).all())


def _is_list_of_rows(items: Sequence[object]) -> bool:
    return bool(items) and all(isinstance(item, list | tuple | dict) for item in items)


def read_one(given: OneTable, network: Network, name: str | None = None) -> BenchResults:
    """One table, whose rows have no batch unless it names one."""
    if isinstance(given, BenchResults):
        if _is_as_read(given):
            return given
        return read_one(given.table.drop(columns="source"), network, given.title or name)
    if network.kind == "hypergraph":
        raise HgcoreError("Results are for pairs, and this is a network of complexes.")
    table, records, sheet_notes = _open(given, name)
    name, width = table.source.name, len(table.columns)
    if not records:
        raise HgcoreError(f"{name} has no rows: give a pair and its outcome on each line.")
    cells = [[row[i] if i < len(row) else "" for _, row in records] for i in range(width)]
    columns = find_columns(table, cells, network)
    rows, notes = _pairs(cells, columns, network, [line for line, _ in records], name)
    outcomes, unknown = [], Counter[str]()
    for index, assay in columns.outcomes.items():
        typed = [cells[index][row] for row in rows.index]
        unknown.update(cell for cell in typed if read_outcome(cell) is None)
        read = [UNCLEAR if (found := read_outcome(cell)) is None else found for cell in typed]
        outcomes.append(rows.assign(outcome=read, assay=(rows["assay"] + " " + assay).str.strip()))
    if unknown:
        words = [f"{word[:30]!r} ({count:,})" for word, count in unknown.most_common()]
        notes.append(f"Not understood, and counted as unclear: {listed(words)}.")
    if [table.columns[i].lower() for i in columns.outcomes] != ["outcome"]:
        notes.insert(0, _how_read(table, columns))
    read_rows = pd.concat(outcomes).sort_index(kind="stable").assign(source=name)
    notes += sheet_notes
    return BenchResults(readings(read_rows), name, tuple(f"{name}: {note}" for note in notes))


def _open(given: Readable, name: str | None) -> tuple[Table, list[_Record], list[str]]:
    """The table, its rows and notes. A workbook's sheets with the same header are read as one."""
    source = Source(given, name)
    opened = open_source(source, ReadOptions())
    table = _table(opened)
    notes = [note for about, note in opened.source.notes.items() if about != "sheet"]
    records: list[_Record] = []
    unread = []
    for title in opened.sheets or [opened.sheet]:
        other = table if title == opened.sheet else None
        if other is None and table.header:
            with suppress(HgcoreError):
                other = _table(open_source(source, ReadOptions(sheet=title)))
        if other is not None and other.header == table.header:
            records += other.records()
        elif title != "About":  # Where hgcore says how to fill its sheet in.
            unread.append(repr(title))
    if unread:
        notes.append(f"Sheets with other columns were not read: {listed(unread)}.")
    return table, records, notes


def _table(opened: Opened) -> Table:
    if opened.syntax != "lines" or not opened.source.head.strip(BLANKS):
        raise HgcoreError(
            f"{opened.source.name} holds no table: give a pair and its outcome on each line."
        )
    table = open_table(opened.source)
    if not table.header and table.sample and any(map(_HEADINGS.fullmatch, table.sample[0])):
        return open_table(opened.source, table.delimiter, table.first_line)
    return table


def _pairs(
    cells: list[list[str]], columns: ResultColumns, network: Network, lines: list[int], name: str
) -> tuple[pd.DataFrame, list[str]]:
    """The rows that name a pair, under the network's own ids wherever it knows them."""
    ends = [cells[index] for index in columns.ends]
    if len(ends) == 1:
        ends = [list(side) for side in zip(*map(split_pair, ends[0]), strict=True)]
    rows = pd.DataFrame({detail: cells[index] for detail, index in columns.details.items()})
    rows = rows.reindex(index=range(len(lines)), columns=[*{*rows, "batch", "assay", "role"}])
    rows = rows.astype(object).fillna("")
    for detail in rows.columns.intersection(NUMBER_COLUMNS):
        rows[detail] = rows[detail].map(number)
    rows["batch"] = [f"Batch {text}" if text.isdecimal() else text for text in rows["batch"]]
    texts, nodes = np.array(ends, object), np.array([translate(network, side) for side in ends])
    rows = rows.assign(a=ends[0], b=ends[1], a_name=ends[0], b_name=ends[1])
    if not (nodes >= 0).any():
        raise HgcoreError(
            f"No id in {name} is in the network. It has ids such as {listed(texts[:, 0])}, and "
            f"the network {listed(network.ids[:2])}: use the same kind, or add a table of names."
        )
    is_pair = (texts != "").all(axis=0)
    notes = _id_notes(texts[:, is_pair], nodes[:, is_pair])
    if not is_pair.all():
        bare = np.array(lines)[~is_pair]
        notes.append(f"Left out {counted(len(bare), 'row')} with no pair: line {listed(bare, 8)}.")
    rows = under_ids_of(network, rows)[is_pair]
    return rows.assign(role=_roles(rows, network, notes)), notes


def _id_notes(texts: np.ndarray, nodes: np.ndarray) -> list[str]:
    notes = []
    for code, why in ((NOT_FOUND, "not in the network"), (AMBIGUOUS, "could mean several nodes")):
        if ids := list(dict.fromkeys(texts.T[code == nodes.T])):
            rows = counted(int((nodes == code).any(axis=0).sum()), "row")
            notes.append(
                f"{counted(len(ids), 'id')} {why}: {listed(ids)}. The list cannot learn from "
                f"the {rows} concerned."
            )
    return notes


def _roles(rows: pd.DataFrame, network: Network, notes: list[str]) -> list[str]:
    """Unless the table says otherwise, a pair that is known already is a control."""
    pairs, inside = node_pairs(network, rows)
    known = np.zeros(len(rows), bool)
    known[inside] = are_known(network.graph, pairs[inside])
    stated = {text: _stated_role(text) for text in set(rows["role"])}
    roles, unmarked = [], 0
    for text, is_known in zip(rows["role"], known, strict=True):
        if stated[text] in _ROLE_WORDS:
            roles.append(stated[text])
        elif is_known:
            roles.append(KNOWN_CONTROL)
            unmarked += not stated[text]
        else:
            roles.append(RANDOM_CONTROL if stated[text] else "")
    if unmarked:
        notes.append(f"Known already, and counted as controls: {counted(unmarked, 'row')}.")
    return roles


def _stated_role(text: str) -> str:
    """A role, `control` for a control of no stated kind, or nothing."""
    if role := next((role for role, word in _ROLE_WORDS.items() if word.search(text)), None):
        return role
    if re.fullmatch(r"(?i)pos(itive)?|\+", text):
        return KNOWN_CONTROL
    is_control = re.search(rf"(?i){_CONTROL}|^neg(ative)?$", text) or read_outcome(text) == POSITIVE
    return "control" if is_control else ""


def _how_read(table: Table, columns: ResultColumns) -> str:
    names = joined([repr(table.columns[index]) for index in columns.outcomes], 8)
    if len(columns.outcomes) == 1:
        return f"The outcomes were read from {names}."
    if len(set(columns.outcomes.values())) == 1:
        return f"{names} were read as replicates: the majority decides."
    return (
        f"{names} were read as assays: a pair is positive if any of them says so, and negative "
        "only if all that were filled in do."
    )
