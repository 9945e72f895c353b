"""Which column plays which role: by the format, by guesswork, and by the user's word."""

import re
from collections.abc import Sequence

from hgcore._errors import HgcoreError
from hgcore._io.detect.cells import split_pair, taxon_prefix
from hgcore._io.detect.layouts import TABLE
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    COMPLEX_WORDS,
    DRUG_WORDS,
    ID_WORDS,
    MEMBER_WORDS,
    NAME_WORDS,
    PROTEIN_WORDS,
    SCORE_WORDS,
    has_word,
    share,
    squeezed,
    words,
)
from hgcore._io.files.rows import is_number
from hgcore._io.read_options import ReadOptions

YES, NO = {"1", "true", "yes", "positive"}, {"0", "false", "no", "negative"}

_SIDE_MARKS = (("a", "b"), ("1", "2"), ("x", "y"), ("i", "j"), ("u", "v"))
_SIDE_WORDS: tuple[tuple[set[str] | frozenset[str], ...], ...] = (
    ({"bait"}, {"prey"}),
    (DRUG_WORDS, PROTEIN_WORDS),
    ({"source", "src", "from", "tf", "regulator", "ligand"}, {"target", "dst", "to", "receptor"}),
    ({"head", "first", "left", "kinase"}, {"tail", "second", "right", "substrate"}),
)
_ORGANISM_WORDS = {"organism", "species", "taxon", "taxid", "taxonomy", "tax"}
_NOT_PARTNERS = SCORE_WORDS | _ORGANISM_WORDS | {
    "type", "class", "count", "degree", "length", "description", "sequence", "seq", "database",
    "rank", "pubmed", "pmid", "family", "synonyms", "rep", "replicate", "method",
}  # fmt: skip
_OTHER_ROLES = {
    "method": r"(interaction)?(detection|experimental)?(method|system|assay)s?",
    "type": r"(interaction|edge|experimentalsystem)?type|interaction|relation(ship)?",
    "organism": r"organism(id|name)?|species|(ncbi)?tax(on|id|onid|onomy)",
}
_INTERACTS = r"label|y|(is)?(interact(s|ion|ing)?|edge|positive|active)|binds|outcome"


def flag(cell: str) -> bool | None:
    """True or False for a cell that says yes or no."""
    text = re.sub(r"[.,]0*$", "", cell.lower())
    return True if text in YES else False if text in NO else None


def map_columns(table: Table, options: ReadOptions) -> dict[str, int]:
    """The position of the column for each role."""
    known = table.layout is not TABLE
    mapping = table.layout.mapping(table.columns) if known else _guess(table)
    given = {role: table.index(column) for role, column in options.columns if column}
    if options.drug_column and not known:
        drugs = table.index(options.drug_column)
        if drugs not in ((mapping | given).get("a"), (mapping | given).get("b")):
            given = {"a": drugs} | given
    for role in given.keys() & {"a", "b"}:
        other = "b" if role == "a" else "a"
        if mapping.get(role) != given[role] and not known:
            mapping.pop(f"{role}_name", None)
        if other not in given and mapping.get(other) == given[role] and role in mapping:
            mapping[other] = mapping[role]
    if given.keys() >= {"a", "b"}:
        mapping = {role: i for role, i in mapping.items() if not role.startswith("member")}
    elif given.keys() & {"members", "pair"}:
        mapping = {role: i for role, i in mapping.items() if role[:2] not in ("a", "b", "a_", "b_")}
    mapping |= given
    for role, column in options.columns:
        if not column:
            mapping.pop(role, None)
    if mapping.keys() >= {"a", "b"}:
        mapping.pop("pair", None)
    if (
        options.class_column
        and options.class_column in table.columns
        and mapping.get("interacts") == table.index(options.class_column)
    ):
        del mapping["interacts"]
    return mapping


def require_partners(table: Table, mapping: dict[str, int]) -> None:
    name = table.source.name
    if mapping.keys() >= {"a", "b"}:
        if mapping["a"] == mapping["b"]:
            raise HgcoreError("Both partners are set to the same column: choose two columns.")
    elif len(table.columns) < 2 and "pair" not in mapping:
        raise HgcoreError(
            f"{name} has only one column: give two partners a line, separated by a tab, a comma "
            "or a space, or choose the delimiter."
        )
    elif "pair" not in mapping:
        raise HgcoreError(
            f"{name} does not seem to have two columns of ids: choose the partners' columns "
            "(roles a and b), or another sheet or header row."
        )


def names_partners(table: Table) -> bool:
    """Whether the header tells two columns of partners."""
    return _by_headers(table, id_columns(table)) is not None


def id_columns(table: Table) -> list[int]:
    """The columns that are not scores, flags or row numbers."""
    return [i for i in range(min(len(table.columns), 200)) if _could_hold_ids(table, i)]


def _guess(table: Table) -> dict[str, int]:
    usable = id_columns(table)
    mapping = (
        (_by_headers(table, usable) if table.header else None)
        or _complexes(table, usable)
        or _joined_pair(table)
        or dict(zip("ab", usable, strict=False))
    )
    rest = [i for i in range(min(len(table.columns), 200)) if i not in mapping.values()]
    for index in rest:
        if role := _other_role(table, index, len(rest)):
            mapping.setdefault(role, index)
    scores = [i for i in rest if table.header and squeezed(table.columns[i]) == "combinedscore"]
    if scores:
        mapping["score"] = scores[0]
    for role, side in (("organism", "a"), ("b_organism", "b")):
        if side in mapping and share(table.values(mapping[side]), taxon_prefix) > 0.9:
            mapping.setdefault(role, mapping[side])
    return mapping


def _could_hold_ids(table: Table, index: int) -> bool:
    values = table.values(index)
    if not values:
        return not table.sample
    if share(values, lambda cell: is_number(cell) and not cell.isdigit()) > 0.3:
        # Entrez ids that passed through floating point are whole.
        return share(values, lambda cell: re.fullmatch(r"\d{2,}\.0", cell)) > 0.9
    if len(table.columns) == 2:
        return True
    if len(values) > 5 and all(flag(cell) is not None for cell in values):
        return False
    return index > 0 or not _numbers_rows(table)


def _numbers_rows(table: Table) -> bool:
    values, name = table.values(0), "".join(table.header[:1])
    if not all(map(str.isdigit, values)) or has_word(name, DRUG_WORDS | PROTEIN_WORDS | {"node"}):
        return False
    running = any(values == [str(start + i) for i in range(len(values))] for start in (0, 1))
    return (running or not name) if table.header else (running and len(values) > 20)


def _by_headers(table: Table, usable: Sequence[int]) -> dict[str, int] | None:
    names = {i: table.columns[i] for i in usable if not has_word(table.columns[i], _NOT_PARTNERS)}
    for first, second in _SIDE_MARKS:
        marked = {words(name): i for i, name in names.items()}
        pairs = [
            (i, marked[twin])
            for key, i in marked.items()
            for at, word in enumerate(key)
            if word == first and (twin := (*key[:at], second, *key[at + 1 :])) in marked
        ]
        if pairs:
            return _ids_and_names(table, *zip(*pairs, strict=True))
    for one, other in _SIDE_WORDS:
        left = [i for i, name in names.items() if has_word(name, one)]
        right = [i for i, name in names.items() if has_word(name, other) and i not in left]
        if left and right:
            return _ids_and_names(table, *sorted([left, right]))
    return None


def _ids_and_names(table: Table, *sides: Sequence[int]) -> dict[str, int]:
    def namelike(index: int) -> int:
        name = table.columns[index]
        if has_word(name, {"smiles", "inchikey"}):
            return 3
        return 0 if has_word(name, ID_WORDS) else 2 if has_word(name, NAME_WORDS) else 1

    mapping = {}
    for role, side in zip("ab", sides, strict=True):
        mapping[role] = min(side, key=namelike)
        named = [i for i in side if i != mapping[role] and namelike(i) in (1, 2)]
        if named:
            mapping[f"{role}_name"] = max(named, key=namelike)
    return mapping


def _complexes(table: Table, usable: Sequence[int]) -> dict[str, int] | None:
    """A column of member lists, or a row for each member of a complex."""
    headed = [i for i in usable if table.header]
    sets = [i for i in headed if has_word(table.columns[i], COMPLEX_WORDS)]
    lists = [i for i in headed if has_word(table.columns[i], MEMBER_WORDS)] or (
        [1] if len(table.columns) == 2 and 1 in usable else []
    )
    for index in lists:
        marks = r"[;|,]\s*[^\d\s]|;|\|" + (r"| " if table.header and sets else "")
        if share(table.values(index), lambda cell: re.search(marks, cell)) > 0.5:  # noqa: B023
            others = [i for i in (*sets, *usable) if i != index]
            return {"members": index} | ({"complex": others[0]} if others else {})
    members = [i for i in headed if has_word(table.columns[i], PROTEIN_WORDS | MEMBER_WORDS)]
    members = [i for i in members if i not in sets]
    if sets and members:
        return {"complex": sets[0], "members": members[0]}
    return None


def _joined_pair(table: Table) -> dict[str, int] | None:
    """`A (pp) B`, or `A_B` beside a class."""
    values = table.values(0)
    if share(values, lambda cell: re.fullmatch(r".+ \([^()]+\) .+", cell)) > 0.95:
        return {"pair": 0}
    if len(values) < 20 or len(table.columns) != 2 or len(set(table.values(1))) > 5:
        return None
    firsts, seconds = ({split_pair(cell)[side] for cell in values} for side in (0, 1))
    if share(values, lambda cell: split_pair(cell)[1]) > 0.95 and firsts & seconds:
        return {"pair": 0}
    return None


def _other_role(table: Table, index: int, others: int) -> str | None:
    values, key = table.values(index), squeezed(table.columns[index])
    binary = share(values, lambda cell: flag(cell) is not None) == 1
    if not table.header:
        if binary:
            return "interacts" if others == 1 else None
        last = index == len(table.columns) - 1
        return "score" if last and share(values, is_number) > 0.9 else None
    if binary and re.fullmatch(_INTERACTS, key):
        return "interacts"
    if has_word(table.columns[index], SCORE_WORDS) and share(values, is_number) > 0.5:
        return "score"
    return next((role for role, keys in _OTHER_ROLES.items() if re.fullmatch(keys, key)), None)
