"""What a column holds, going by its cells."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from hgcore._io.detect.quantities import is_quantity
from hgcore._io.detect.vocabulary import (
    MISSING,
    PLACEHOLDERS,
    is_date,
    is_drug_id,
    is_gene_symbol,
    is_protein_id,
    share,
)

Form = Literal[
    "empty",
    "measurement",
    "date",
    "link",
    "integer",
    "protein",  # An accession, or a systematic name.
    "drug",  # An id from a database of chemicals.
    "symbol",
    "code",  # Any other single word with a digit.
    "word",
    "prose",
    "sequence",
    "structure",
]

_VALUES_JUDGED = 100
_LONGEST_NAME = 7  # In words.
_SMILES = re.compile(r"(?:Cl|Br|[BCNOSPFIcnosp\d()=#\-\\/.%*]|\[[^\]]+\])+")
_FASTA_ID = re.compile(r"(?:sp|tr|gi|ref)\|")
_LIST_MARKS = {"|": r"\|", ";": ";", "///": "///", ",": r"(?<!\d),|,(?!\d\b)"}
_LISTED_ID = re.compile(r"[^\s|;]*[A-Z\d][^\s|;]*")


def form_of(cell: str) -> Form:
    if re.fullmatch(r"\d+(?:\.0)?", cell):
        return "integer"
    if is_date(cell):
        return "date"
    if is_quantity(cell) or not re.search(r"[^\W\d_]", cell):
        return "integer" if re.fullmatch(r"\d{3,}(?:[;,|] ?\d{3,})+", cell) else "measurement"
    if cell.startswith(("http://", "https://")):
        return "link"
    if re.fullmatch(r"[A-Z]{25,}\*?", cell):
        return "sequence"
    if cell.startswith("InChI=") or (
        len(cell) > 7 and cell.lower().count("c") > 2 and _SMILES.fullmatch(cell)
    ):
        return "structure"
    first = re.split(r"[|;,]", cell, maxsplit=1)[0].strip()
    if is_drug_id(first):
        return "drug"
    if is_protein_id(first.removeprefix("uniprotkb:")) or _FASTA_ID.match(cell):
        return "protein"
    if is_gene_symbol(first):
        return "symbol"
    if cell.count(" ") >= _LONGEST_NAME:
        return "prose"
    return "code" if " " not in cell and re.search(r"\d", cell) else "word"


def split_list(cell: str, mark: str) -> list[str]:
    """The items of a list in a cell, which may be written as Python or R prints one."""
    if _FASTA_ID.match(cell) and mark == "|":
        return [cell]
    if wrapped := re.fullmatch(r"""(?:[\[{]|c\()(['"].*['"]|)[\]})]""", cell):
        cell = wrapped[1]
    parts = (part.strip(" '\"") for part in re.split(_LIST_MARKS.get(mark, re.escape(mark)), cell))
    return [part for part in parts if part not in MISSING]


def list_mark(values: Sequence[str]) -> tuple[str, float]:
    """What separates several ids in these cells, and the share of cells that hold several."""
    best, most = "", 0
    for mark in _LIST_MARKS:
        lists = [
            parts for cell in values if mark in cell and len(parts := split_list(cell, mark)) > 1
        ]
        count = sum(all(map(_LISTED_ID.fullmatch, parts)) and _alike(parts) for parts in lists)
        if count > max(most, 0.7 * len(lists)):
            best, most = mark, count
    if not best:  # Names hold spaces too, so the parts must be known from cells of their own.
        lists, alone = [cell.split() for cell in values if " " in cell], set(values)
        most = sum(all(map(_LISTED_ID.fullmatch, parts)) for parts in lists)
        known = share([part for parts in lists for part in parts], alone.__contains__)
        best, most = (" ", most) if most > 0.7 * len(lists) and known > 0.4 else ("", 0)
    return best, most / max(len(values), 1)


def _alike(parts: Sequence[str]) -> bool:
    """False for one thing's ids in several databases, and for a chemical name such as N,N-..."""
    databases = {part.partition(":")[0] for part in parts if ":" in part}
    return len(databases) < 2 and min(map(len, parts)) > 1


@dataclass(frozen=True, eq=False)
class Content:
    """A column of the sample: a cell for each row, empty where there is no value."""

    header: str
    cells: tuple[str, ...]

    @classmethod
    def of(cls, header: str, rows: Sequence[Sequence[str]], index: int) -> "Content":
        cells = (row[index] if index < len(row) else "" for row in rows)
        return cls(header, tuple("" if c in MISSING or c in PLACEHOLDERS else c for c in cells))

    @cached_property
    def values(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def distinct(self) -> frozenset[str]:
        return frozenset(self.values)

    @property
    def filled(self) -> float:
        return len(self.values) / max(len(self.cells), 1)

    @cached_property
    def form(self) -> Form:
        """The commonest form among the distinct values."""
        values = list(dict.fromkeys(self.values))
        forms = Counter(map(form_of, values[:: len(values) // _VALUES_JUDGED + 1]))
        if not forms:
            return "empty"
        if forms["measurement"] > 0.3 * forms.total():
            return "measurement"
        return forms.most_common(1)[0][0]

    @property
    def repeats(self) -> int:
        return len(self.values) - len(self.distinct)

    @property
    def is_category(self) -> bool:
        """Whether a handful of values fill the column, and they are no accessions."""
        few = len(self.distinct) <= 8 and len(self.values) >= 4 * len(self.distinct)
        return few and self.form in ("word", "integer", "symbol", "code")

    @property
    def counts_rows(self) -> bool:
        return any(self.cells == tuple(map(str, range(n, n + len(self.cells)))) for n in (0, 1))

    def determines(self, other: "Content") -> bool:
        """Whether each value here nearly always stands beside one value of the other."""
        pairs = {pair for pair in zip(self.cells, other.cells, strict=True) if all(pair)}
        return bool(pairs) and len(pairs) <= 1.1 * len({own for own, _ in pairs})

    def mirrors(self, other: "Content") -> bool:
        """Whether the two determine each other, as two names of one thing do."""
        return self.determines(other) and other.determines(self)

    def overlap(self, other: "Content") -> float:
        """The share of the less varied column's values that the other holds too."""
        rows = [*zip(self.cells, other.cells, strict=True)]
        if share(rows, lambda row: row[0] == row[1] != "") > 0.2:  # They may be partly copies.
            rows = [row for row in rows if row[0] != row[1]]
        own, others = ({row[side] for row in rows} - {""} for side in (0, 1))
        return share([*min(own, others, key=len)], (own & others).__contains__)
