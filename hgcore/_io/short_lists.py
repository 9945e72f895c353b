"""Short lists that go with a query or a model: ids, candidates and substitution weights."""

import re

from hgcore._errors import HgcoreError
from hgcore._io.detect.cells import split_pair
from hgcore._io.detect.columns import map_columns
from hgcore._io.detect.header import is_comment
from hgcore._io.detect.line_shapes import detect_shape
from hgcore._io.detect.side_columns import id_columns
from hgcore._io.detect.table import Table, open_table
from hgcore._io.detect.vocabulary import HEADER_WORDS, ID_WORDS, MISSING, has_word, share, words
from hgcore._io.files.opening import open_source
from hgcore._io.files.rows import BLANKS, is_number, number
from hgcore._io.files.source import Readable, Source
from hgcore._io.read_options import ReadOptions

_BETWEEN_IDS = re.compile(r"[\t;|]|,(?!\d\b)|(?<!\d),|(?<=^\d),")


def _open(source: Readable, name: str | None, wanted: str) -> Source:
    opened = open_source(Source(source, name), ReadOptions())
    if opened.syntax != "lines" or not opened.source.head.strip(BLANKS):
        raise HgcoreError(f"{opened.source.name} holds no list: give {wanted}.")
    return opened.source


def _split_ids(text: str) -> list[str]:
    """Spaces separate ids only where no word is plain, so that `valproic acid` stays whole."""
    numbers = re.fullmatch(r"[\d,;\s]+", text)
    ids: list[str] = []
    for part in re.split(r"[,;\s]", text) if numbers else _BETWEEN_IDS.split(text):
        pieces = part.strip(BLANKS + '"').split()
        coded = all(re.search(r"\d|^[^a-z]+$", piece) for piece in pieces)
        ids += pieces if coded else [" ".join(pieces)]
    return [node for node in ids if node not in MISSING]


def read_ids(source: Readable, *, name: str | None = None) -> tuple[str, ...]:
    """Distinct ids or names: one a line, separated in any usual way, or a table's id column."""
    wanted = "one id a line"
    file = _open(source, name, wanted)
    table = open_table(file)
    columns = id_columns(table)
    if table.widest > 1 and columns and _is_table_of_ids(table, columns):
        named = [i for i in columns if table.header and has_word(table.columns[i], ID_WORDS)]
        ids = [
            cell for rows in table.chunks() for cell in rows.column([*named, *columns][0]).tolist()
        ]
    else:
        lines = [line.strip(BLANKS) for block in file.blocks() for line in block.split("\n")]
        lines = [line for line in lines if line and not is_comment(line)]
        while len(lines) > 1 and _is_heading(lines[0], lines[1:]):
            del lines[0]
        ids = [node for line in lines for node in _split_ids(line)]
    if not (distinct := tuple(dict.fromkeys(node for node in ids if node not in MISSING))):
        raise HgcoreError(f"{file.name} holds no ids: give {wanted}.")
    return distinct


def _is_table_of_ids(table: Table, columns: list[int]) -> bool:
    if len(table.header) > 1 and table.delimiter != " ":
        return True
    if table.skipped and not table.header:
        return False
    if share(table.sample, lambda row: len(row) == table.widest) < 0.9:
        return False
    scored = share(table.values(1), is_number) > 0.9 > share(table.values(0), is_number)
    return scored or len(columns) == 1 or (table.delimiter == "\t" and len(table.sample) > 1)


def _is_heading(line: str, rest: list[str]) -> bool:
    if set(words(line)) <= HEADER_WORDS and words(line) and not re.search(r"\d", line):
        return True
    return line.count(" ") > 2 and len(_split_ids(line)) < 3 and share(rest, _has_space) < 0.1


def _has_space(text: str) -> bool:
    return " " in text


def read_candidates(source: Readable, *, name: str | None = None) -> tuple[tuple[str, ...], ...]:
    """Pairs or larger sets to be scored, one a line, in the file's order and with its repeats."""
    table = open_table(_open(source, name, "one pair or complex a line"))
    shape = detect_shape(table, ReadOptions())
    mapping = map_columns(table, ReadOptions())
    if shape in ("gmt", "sif"):
        columns = [0, *range(2, 20_000)] if shape == "sif" else list(range(2, 20_000))
    elif table.header and shape != "complexes":
        columns = [mapping[role] for role in "ab" if role in mapping]
    else:
        columns = [i for i in range(table.widest) if _holds_members(table, i)]
        columns += range(table.widest, 20_000)
    candidates = []
    for line, row in table.records():
        if listing := [mapping[role] for role in ("members", "pair") if role in mapping]:
            cell = "".join(row[listing[0] : listing[0] + 1])
            members = list(split_pair(cell)) if "pair" in mapping else _split_ids(cell)
        else:
            members = [row[i] for i in columns[: len(row)] if i < len(row)]
        members = [member for member in members if member not in MISSING]
        if len(members) < 2:
            raise HgcoreError(
                f"Line {line} of {table.source.name} has fewer than two ids: "
                "give a pair or a complex on each line."
            )
        candidates.append(tuple(members))
    if not candidates:
        raise HgcoreError(f"{table.source.name} holds no pairs: give one pair or complex a line.")
    return tuple(candidates)


def _holds_members(table: Table, index: int) -> bool:
    """False for a column of scores, flags or classes after the first two."""
    values, firsts = table.values(index), table.values(0) + table.values(1)
    if index == 0 and table.header and table.widest <= len(table.header):
        return bool(re.search(r"\d$", table.header[0]))
    if index < 2:
        return True
    if share(values, lambda cell: is_number(cell) and not cell.isdigit()) > 0.5:
        return False
    if set(values) <= {"0", "1"} and len(values) == len(table.sample) and "0" not in firsts:
        return False
    return not any(
        share(values, t) > 0.9 > 0.1 > share(firsts, t) for t in (is_number, str.islower)
    )


def read_weights(
    source: Readable, *, name: str | None = None
) -> tuple[tuple[str, str, float], ...]:
    """Substitution weights: `label, label, weight` a line, or a labelled matrix."""
    file = _open(source, name, "two labels and a weight on each line")
    table = open_table(file, header_row=0)
    records = list(table.records())
    while len(records) > 1 and len(records[0][1]) < 2:
        del records[0]
    head = [cell for _, row in records[:1] for cell in row]
    row_labels = [row[0] for _, row in records[1:]]
    labels = head[-len(row_labels) :] if row_labels else []
    cells: list[tuple[int, list[str]]] = []
    if len(labels) > 1 and set(labels) == set(row_labels) and len(head) <= len(labels) + 1:
        for line, row in records[1:]:
            cells += [(line, [row[0], b, w]) for b, w in zip(labels, row[1:], strict=False) if w]
        cells = [(line, row) for line, row in cells if row[0] != row[1]]
    else:
        cells = records[1:] if len(records) > 1 and not is_number(head[-1]) else records
    for line, row in cells:
        if len(row) != 3 or not 0 <= number(row[2]) <= 1:
            raise HgcoreError(
                f"Line {line} of {file.name} must give two labels and a weight from 0 to 1."
            )
    return tuple((a, b, number(weight)) for _, (a, b, weight) in cells)
