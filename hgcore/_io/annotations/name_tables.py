"""Any table of ids and what they are called."""

import re
from collections.abc import Iterable

from hgcore._io.annotations.entries import Entry, aliases_of
from hgcore._io.annotations.value_tables import ALIAS_WORDS, PROSE_WORDS, cells_at, headed
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    ID_WORDS,
    has_word,
    is_drug_id,
    is_protein_id,
    share,
    squeezed,
)

_DESCRIPTION = re.compile(r"(gene|protein)?(description|annotation|product)|(full|approved)name")
_SOURCE_OR_DETAIL = re.compile(r" \[Source:|; ")  # As Ensembl and STRING go on after the name.
_BETWEEN_ALIASES = re.compile(r"[|;]|,(?!\d\b)")


def name_column(table: Table) -> int | None:
    """The header that best promises a short readable name."""
    if table.header and has_word(table.header[0], {"go"}):
        return None
    for pattern in (
        r"(approved|official|gene|hgnc)?symbol|genenamesprimary|preferredname|displayname",
        r"(gene|drug|common|generic|compound|standard)names?",
        r"name|to",
    ):
        for index, name in enumerate(table.header):
            if re.fullmatch(pattern, squeezed(name)):
                return index
    return None


def read_names(table: Table) -> Iterable[Entry]:
    def coded(index: int) -> float:
        values = table.values(index)
        return share(values, lambda v: v.isdigit() or is_protein_id(v) or is_drug_id(v))

    prose = [i for i, name in enumerate(table.header) if _DESCRIPTION.fullmatch(squeezed(name))]
    shown = name_column(table)
    if shown is None:
        shown = 0 if coded(1) > coded(0) + 0.5 else 1
    id_like = [i for i in headed(table, ALIAS_WORDS) if i not in headed(table, PROSE_WORDS) + prose]
    id_like.sort(key=lambda i: i not in headed(table, ID_WORDS))
    own = next(i for i in (*id_like, 0, 1) if i != shown)
    others = [i for i in id_like if i not in (own, shown)]
    several = squeezed(table.columns[shown]) == "genenames"  # UniProt's, split by spaces.
    for _, row in table.records():
        if table.delimiter == " " and not table.header and shown:
            row = [row[0], " ".join(row[1:])]
        node, name, *rest = cells_at(row, [own, shown, *others])
        if shown in prose:
            name = ""
        elif several and name:
            name, *synonyms = name.split()
            rest += synonyms
        aliases = [part.strip() for cell in rest for part in _BETWEEN_ALIASES.split(cell)]
        description = _SOURCE_OR_DETAIL.split("".join(cells_at(row, prose[:1])))[0]
        yield Entry(aliases_of(node, name, *aliases), name, description)
