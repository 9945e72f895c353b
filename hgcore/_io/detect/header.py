"""Where a table starts, and whether its first row is a header."""

import re
from collections.abc import Sequence

from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.detect.quantities import molar_unit
from hgcore._io.detect.vocabulary import (
    HEADER_WORDS,
    MISSING,
    commonest,
    has_word,
    is_drug_id,
    is_gene_symbol,
    is_protein_id,
    pattern_of,
    share,
    words,
)
from hgcore._io.files.rows import is_number

Row = Sequence[str]

_MAX_TITLE_ROWS = 12
_BODY_ROWS = 300
_NOT_A_NUMBER = ("NA", "nan", "NaN")
_CODE = re.compile(r"\d|^[A-Z]+$")  # What an id has and a word has not.
_LETTER_HEADERS = (("a", "b"), ("u", "v"), ("i", "j"), ("x", "y"), ("src", "dst"))
_NUMBERED_HEADERS = (("V1", "V2"), ("X1", "X2"), ("p1", "p2"))


def is_comment(cell: str) -> bool:
    return cell.startswith(("#", "!", "//", "% ", "```")) and cell not in MISSING


def column_of(rows: Sequence[Row], index: int) -> list[str]:
    """The filled cells of a column."""
    return [row[index] for row in rows if index < len(row) and row[index] not in MISSING]


def locate(rows: Sequence[Row], spaced: bool) -> tuple[int | None, int]:
    """The place of the header among the rows, if there is one, and of the first row of data."""
    for place, row in enumerate(rows[:_MAX_TITLE_ROWS]):
        if _is_programs_header(row, rows[place + 1 : place + 20], is_first=not place):
            return place, place + 1
    plain = [i for i, row in enumerate(rows) if not is_comment(row[0])]
    if not plain:
        return None, len(rows)
    width, regularity = commonest([len(rows[i]) for i in reversed(plain)])
    header, start, best = None, plain[0], 0
    for order, place in enumerate(plain[:_MAX_TITLE_ROWS]):
        row, body = rows[place], [rows[i] for i in plain[order + 1 : order + 1 + _BODY_ROWS]]
        if header is not None and row == rows[header]:
            break
        following = plain[order + 1] if body else place + 1
        if _is_title(row, body, width, spaced and regularity > 0.6):
            start = following if place == start else start
            continue
        if is_matrix_header(row, body):
            return place, place + 1
        passed_over = [rows[i] for i in plain[:order] if i >= start]
        named = _names_columns(row, body + passed_over)
        if header is None and place == start:
            heads = named > 0 or _stands_out(row, body)
        else:  # What came before was a title in several cells, if this is the better header.
            heads = named >= max(best, 2) or (
                named > 1 and _filled(row) > _filled(rows[header or 0])
            )
            heads = heads and bool(body) and not any(map(is_number, row))
        if heads:
            header, start, best = place, following, named
        elif _belongs(row, body) or (header is not None and place > header + 2):
            break
    if header is None and start:
        last = [cell for cell in (rows[start - 1][0].lstrip("#"), *rows[start - 1][1:]) if cell]
        if rows[start - 1][0].startswith("#") and _could_head(last, rows[start:], spaced):
            return start - 1, start
    return header, start


def _is_programs_header(row: Row, body: Sequence[Row], is_first: bool) -> bool:
    """Whether the row is a header as R, pandas or a numbered sheet writes it."""
    if len(body) < 2 or len(row) < commonest([*map(len, body)])[0]:
        return False
    if {"V1", "V2"} <= set(row) and not any(re.fullmatch(r"V\d+", c) for r in body for c in r):
        return True
    if row[0] in ("", "#") and len(row) > 2 and all(row[1:3]):
        numbered = share(body, lambda other: other[0].isdigit()) > 0.7
        return numbered and (body[0][0] in ("0", "1") or (is_first and body[0][0].isdigit()))
    counts_columns = is_first and list(row) == [str(i) for i in range(len(row))]
    return counts_columns and not any(is_number(cell) for other in body for cell in other[:2])


def _could_head(comment: Row, body: Sequence[Row], spaced: bool) -> bool:
    width = commonest([len(row) for row in body])[0]
    if spaced or width == 1:
        return len(comment) == width and _names_columns(comment, body) >= min(width, 2)
    return len(comment) >= width


def _filled(row: Row) -> int:
    return sum(map(bool, row))


def _is_title(row: Row, body: Sequence[Row], width: int, spaced: bool) -> bool:
    if not body or any(row[0] in other[:3] for other in body if row[0]):
        return False
    if spaced and len(row) != width:
        prose = share(row, lambda cell: cell.isalpha() and cell.islower()) > 0.3
        same = share([cell for other in body for cell in other], str.islower) > 0.3
        return (prose and not same) or row[0].startswith("sep=")
    if _filled(row) > 1:
        return False
    text = next(filter(None, row))
    if width == 1:
        return " " in text and share([other[0] for other in body], lambda cell: " " in cell) < 0.1
    return " " in text or text.startswith("sep=") or _names_columns(body[0], body[1:]) > 1


def is_matrix_header(row: Row, body: Sequence[Row]) -> bool:
    """Whether the row labels the columns of a block of numbers whose rows have labels too."""
    if len(row) < 2 or len(body) < 2 or max(map(len, body)) > len(row) + 1:
        return False
    values = [cell for other in body[:20] for cell in other[1:300] if cell]
    if share(values, lambda cell: is_number(cell) or cell in _NOT_A_NUMBER) < 0.98:
        return False
    labels = {other[0] for other in body}
    if len(labels) < 0.9 * len(body):
        return False
    if len(labels & set(row)) >= max(2, 0.8 * min(len(labels), len(row) - 1)):
        return not all(map(is_number, row)) or all(len(other) > len(row) for other in body)
    if share(row[1:], lambda cell: has_word(cell, HEADER_WORDS)) > 0.5 and (
        len({words(cell)[:1] for cell in row[1:]}) > 1 or len(row) < 4
    ):
        return False
    if set(row[1:]) <= set(values):
        return False
    flags = share(values, lambda cell: re.fullmatch(r"[01]([.,]0*)?", cell)) > 0.98
    return len(row) > 2 and (flags or (len(row) > 8 and not any(map(is_number, row[1:]))))


def _is_header_word(cell: str, column: Sequence[str]) -> bool:
    if len(words(cell)) > 6 or not has_word(cell, HEADER_WORDS) or column.count(cell) > 1:
        return False
    # `gene1` over `gene2` and `gene7` is an id.
    stem = re.sub(r"\d+|(?<=[a-z _])[A-Z]$", "", cell)
    alike = share(column, lambda other: re.sub(r"\d+|(?<=[a-z _])[A-Z]$", "", other) == stem)
    return alike < 0.3 or stem == cell


def _names_columns(row: Row, body: Sequence[Row]) -> int:
    """How many cells are the words of a header; 0 if the row has an id like those beneath it."""
    body = [other for other in body if other != row]
    ids = column_of(body, 0) + column_of(body, 1)
    start = tuple(row[:2])
    short = start in _NUMBERED_HEADERS or tuple(map(str.lower, start)) in _LETTER_HEADERS
    alike = share(ids, lambda cell: len(cell) <= len(row[0]) or re.fullmatch(r"[VXp]\d+", cell))
    if (
        short
        and start != ("SRC", "DST")
        and not set(start) & set(ids)
        and len(ids) > 1
        and (alike < 0.3 or share(ids, str.isdigit) == 1)
    ):
        return 2
    named = [_is_header_word(cell, column_of(body, i)) for i, cell in enumerate(row[:40])]
    if not body:
        measured = any(cell[:1].isalpha() and molar_unit(cell) for cell in row[2:3])
        return sum(named) if all(named[: 2 if measured else 3]) else 0
    if not all(named[:2]) and not set(start).isdisjoint(ids):
        return 0
    checked = row[: 2 if sum(named) > 1 else 40]
    if any(not named[i] and _is_like(cell, column_of(body, i)) for i, cell in enumerate(checked)):
        return 0
    return sum(named)


def _is_like(cell: str, column: Sequence[str]) -> bool:
    """Whether the cell is an id or a number of the kind that its column holds."""
    if is_gene_symbol(cell) and share(column, is_gene_symbol) > 0.5:
        return True
    if not column or not re.search(r"\d", cell):
        return False
    return commonest([pattern_of(other) for other in column])[0] == pattern_of(cell)


def _belongs(row: Row, body: Sequence[Row]) -> bool:
    """Whether the row is plainly data, so that no header can follow it."""
    return any(cell and cell in other[:2] for cell in row[:2] for other in body)


def _stands_out(row: Row, body: Sequence[Row]) -> bool:
    """Whether the row has words where the rows beneath have numbers, or ids of one pattern."""
    if not body or _belongs(row, body):
        return False
    columns = [column_of(body, index) for index in range(min(len(row), 40))]
    odd = [_is_odd(cell, column) for cell, column in zip(row, columns, strict=False)]
    over_numbers = any(odd[i] and share(columns[i], is_number) for i in range(2, len(odd)))
    if all(odd[:2]) or over_numbers or (sum(odd) > 1 and not any(map(_CODE.search, row[:1]))):
        return True
    ids = [cell for column in columns[:2] for cell in column]
    return any(odd[:2]) and not any(map(_CODE.search, row[:2])) and share(ids, _CODE.search) > 0.95


def _is_of_another_kind(word: str, column: Sequence[str]) -> bool:
    """Whether the word stands over outcomes, accessions, or symbols in capitals."""
    if share(column, outcome_of) > 0.98:
        return not outcome_of(word)
    if share(column, lambda other: is_protein_id(other) or is_drug_id(other)) > 0.98:
        return not (is_protein_id(word) or is_drug_id(word) or re.fullmatch(r"[A-Z]+\d+", word))
    capitals = share(column, lambda other: other.isupper() and is_gene_symbol(other))
    return capitals > 0.9 and not word.isupper() and not re.search(r"\d", word)


def _is_odd(cell: str, column: Sequence[str]) -> bool:
    if not column or cell in MISSING or cell in _NOT_A_NUMBER or is_number(cell):
        return False
    column = [other for other in column if other not in _NOT_A_NUMBER] or column
    if share(column, is_number) >= 0.98:
        return True
    worded = len(column) >= 5 and re.search(r"[^\W\d_]{2}", cell) and not re.search(r"\d\d", cell)
    if worded and cell not in column and _is_of_another_kind(cell, column):
        return True
    pattern, regularity = commonest([pattern_of(other) for other in column])
    coded = len(column) >= 5 and regularity >= 0.9 and "9" in pattern and min(map(len, column)) >= 5
    return coded and pattern != pattern_of(cell) and not re.search(r"\d\d", cell)
