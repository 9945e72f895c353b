"""How the lines of a text file are laid out, where no known header tells."""

import re

from hgcore._io.detect.contents import form_of
from hgcore._io.detect.layouts import TABLE
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    MEMBER_WORDS,
    MISSING,
    PROTEIN_WORDS,
    RELATION,
    commonest,
    is_drug_id,
    is_protein_id,
    pattern_of,
    share,
    words,
)
from hgcore._io.files.rows import is_number
from hgcore._io.matrices.block import find_block
from hgcore._io.read_options import ReadOptions, Shape

_DESCRIPTION = re.compile(r"|na|NA|n/a|-|https?://.*|.* .*")


def detect_shape(table: Table, options: ReadOptions) -> Shape:
    if options.format:
        return options.format
    if table.layout is not TABLE or {"a", "b", "pair", "members"} & dict(options.columns).keys():
        return "table"
    if find_block(table):
        return "matrix"
    if not table.header:
        if _is_numbered(table):
            return "hypergraph"
        if _is_gmt(table):
            return "gmt"
        if _is_sif(table):
            return "sif"
    if _lists_partners(table, options):
        return "adjacency"
    if options.kind != "dti" and member_columns(table):
        return "complexes"
    if options.kind not in ("ppi", "dti") and _lists_members(table, options.kind == "hypergraph"):
        return "complexes"
    return "table"


def _lists_partners(table: Table, options: ReadOptions) -> bool:
    """Whether each line is a protein or a drug, and then its partners."""
    rows, firsts = table.sample, table.values(0)
    if table.header and table.widest <= len(table.header):
        return False
    if table.source.suffix == ".adjlist" or re.match(r"#.*\n# GMT.*\n#", table.source.head):
        return True
    widths = [len(row) for row in rows]
    if table.widest < 3 or commonest(widths)[1] > 0.95 or options.kind == "hypergraph":
        return False
    seconds, later = table.values(1), [cell for row in rows for cell in row[2:50] if cell]
    if len(set(firsts)) < 0.9 * len(firsts) or not seconds or not later:
        return False
    if commonest([*map(form_of, seconds)])[0] != commonest([*map(form_of, later)])[0]:
        return False
    if options.kind == "dti" or share(firsts, is_drug_id) > 0.9 > 0.1 > share(seconds, is_drug_id):
        return True
    return len(set(firsts)) == len(rows) > 3 and set(seconds + later) <= set(firsts)


def _is_numbered(table: Table) -> bool:
    """The authors' format: a running number from 0, then the numbers of the vertices."""
    rows = table.sample
    if table.source.suffix == ".hypergraph":
        return bool(rows) and all(cell.isdecimal() for cell in rows[0])
    counted = all(row[0] == str(i) and all(map(str.isdecimal, row)) for i, row in enumerate(rows))
    return counted and len(rows) >= 5 and table.widest > 2 and len(set(table.values(2))) > 2


def _is_gmt(table: Table) -> bool:
    rows = [row for row in table.sample if len(row) > 2]
    if not rows or table.delimiter == " ":
        return False
    if table.source.suffix == ".gmt":
        return True
    if len({row[0] for row in rows}) < 0.9 * len(rows) or table.widest < 4:
        return False
    members = [cell for row in rows for cell in row[2:40]]
    ragged = len({len(row) for row in rows}) > 1 or table.widest > 12
    described = share([row[1] for row in rows], _DESCRIPTION.fullmatch) > 0.8 or (
        len(rows) > 2 and all(row[1] in (row[0], rows[0][1]) for row in rows)
        and not RELATION.fullmatch(rows[0][1]) and not {row[0] for row in rows} & set(members)
    )  # fmt: skip
    return ragged and described and share(members, lambda cell: " " in cell or not cell) < 0.1


def _is_sif(table: Table) -> bool:
    rows = table.sample
    pairs = sum(len(row) == 2 for row in rows)
    if table.source.suffix == ".sif":
        return 2 * pairs < len(rows)
    relations, targets = table.values(1), table.values(2)
    if not targets or pairs > 0.05 * len(rows):
        return False
    nodes = table.values(0) + targets
    if share(relations, set(nodes).__contains__) > 0.5:
        return False
    later = [cell for row in rows[:100] for cell in row[2:]]
    if share(later, lambda cell: is_number(cell) and not cell.isdigit()) > 0.3:
        return False
    if share(relations, RELATION.fullmatch) > 0.5:
        return share(relations, is_number) < 1 or len(set(targets)) > 2
    wordy = share(relations, lambda cell: re.fullmatch(r"[a-z][a-zA-Z _-]+", cell)) == 1
    few = 4 * len(set(relations)) <= min(len(set(targets)), 60)
    return wordy and few and share(targets, is_number) <= share(table.values(0), is_number)


def member_columns(table: Table) -> list[int]:
    """Three or more numbered columns of proteins, as `subunit_1`, `subunit_2`, `subunit_3`."""
    numbered: dict[tuple[str, ...], list[int]] = {}
    for index, content in enumerate(table.contents[: len(table.header)]):
        *stem, last = words(content.header) or ("",)
        if last == str(len(numbered.setdefault(tuple(stem), [])) + 1):
            numbered[tuple(stem)].append(index)
    for key, columns in numbered.items():
        named = not (PROTEIN_WORDS | MEMBER_WORDS).isdisjoint(key)
        forms = {table.contents[index].form for index in columns[:3]}
        if named and len(columns) > 2 and forms in ({"protein"}, {"symbol"}):
            return columns
    return []


def _lists_members(table: Table, expected: bool) -> bool:
    """Whether the cells after the second are more ids of the same kind."""
    rows = table.sample
    if table.header and table.widest <= len(table.header):
        stems = [words(name)[:-1] for name in table.header[1:]]
        return len(stems) > 1 and len(set(stems)) == 1 and words(table.header[-1])[-1:] in [
            (str(len(stems) + extra),) for extra in (0, 1) if len(stems) + extra > 2
        ]  # fmt: skip
    wide = [row for row in rows if len(row) > 2]
    if table.delimiter == "," and share(table.values(0), str.isdigit) < 0.5:
        wide = [row for row in wide if not any(re.fullmatch(r"\d", cell) for cell in row[1:3])]
    if not wide or (len(wide) < 0.05 * len(rows) and not expected):
        return False
    first = {cell for row in rows for cell in row[:2]}
    later = [cell for row in wide for cell in row[2:50] if cell not in MISSING]
    if share(later, is_number) > 0.3 and share(table.values(1), is_number) < 0.5:
        return False
    if share(later, lambda cell: " " in cell or (is_number(cell) and not cell.isdigit())) > 0.2:
        return False
    if expected:
        return True
    widths = [len(row) for row in rows]
    seen = share(later, first.__contains__)
    if commonest(widths)[1] > 0.95:
        # Rows of one width are pairs with more columns, unless those hold the same ids.
        known = share(later, is_protein_id) > 0.9 and share(list(first), is_drug_id) == 0
        if share(later, is_number) > 0.5 or len(rows) == 1:
            return widths[0] > 6 and share(later, is_number) <= 0.5
        forms = [content.form for content in table.contents[:8]]
        if "integer" in forms and len(set(forms)) > 2:
            return False
        same_twice = any(len(set(row)) < len(row) for row in wide[:100])
        return not same_twice and (seen > 0.2 or (known and widths[0] % 2 == 1))
    if len(set(later)) <= 5 and len(later) >= 4 * len(set(later)) and seen < 0.5:
        return False
    patterns = {pattern_of(cell) for cell in first}
    lower = share(later, str.islower) > 0.8 and share(list(first), str.islower) < 0.2
    return not lower and share(later, lambda cell: pattern_of(cell) in patterns) > 0.5
