"""Where a table of GO annotations keeps its genes, terms, evidence and scores."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial

from hgcore._errors import HgcoreError
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    ID_WORDS,
    MISSING,
    NAME_WORDS,
    PROTEIN_WORDS,
    SCORE_WORDS,
    has_word,
    share,
)
from hgcore._io.files.rows import Rows, is_number

TERM = re.compile(r"GO[:_.]?(\d{7})")
_EVIDENCE = re.compile(r"EXP|H[A-Z]{2}|I[A-Z]{1,2}|RCA|[TN]AS|ND|ECO:\d{7}")
_RELATION = re.compile(r"NOT(\W.*)?|enables|involved_in|part_of|located_in|contributes_to|acts_.*")

Aliases = tuple[str, ...]


@dataclass(frozen=True)
class _Columns:
    """Where a table keeps things. `genes` starts with the id; `listed` means many genes a row."""

    genes: tuple[int, ...]
    terms: tuple[int, ...]
    qualifier: int | None = None
    evidence: int | None = None
    score: int | None = None
    synonyms: int | None = None
    listed: bool = False


def term_columns(table: Table) -> list[int]:
    columns = range(min(table.widest, 40))
    return [i for i in columns if share(table.values(i)[:200], TERM.search) > 0.8]


def find_columns(table: Table) -> _Columns:
    terms = term_columns(table)
    if not terms:
        raise HgcoreError(f"{table.source.name} has no column of GO terms such as GO:0005634.")
    if not table.header and terms[0] == 4 and table.widest >= 13:
        return _Columns((1, 2), (4,), qualifier=3, evidence=6, synonyms=10)  # GAF
    if not table.header and terms[0] == 5 and set(table.values(3)) <= set("CFP"):
        return _Columns((0, 1, 2), (5,))  # SGD's slim mapping
    if not table.header and terms[0] == 3 and share(table.values(5), _EVIDENCE.fullmatch) > 0.9:
        # GPAD 2 has the database and the id in one column, and GPAD 1 in two.
        gene = 0 if share(table.values(0), lambda cell: ":" in cell) > 0.9 else 1
        return _Columns((gene,), (3,), qualifier=gene + 1, evidence=5)
    others = [i for i in range(min(table.widest, 40)) if i not in terms and table.values(i)]

    def first(test: re.Pattern[str], least: float) -> int | None:
        return next((i for i in others[1:] if share(table.values(i), test.fullmatch) > least), None)

    evidence, qualifier = first(_EVIDENCE, 0.9), first(_RELATION, 0.5)
    others = [i for i in others if i not in (evidence, qualifier)]
    scores = [i for i in others[1:] if _holds_scores(table, i)]
    if table.header:
        about_genes = [
            i
            for i in others
            if has_word(table.columns[i], PROTEIN_WORDS | ID_WORDS | NAME_WORDS)
            and not has_word(table.columns[i], {"go", "term", "tax", "taxon", "pub", "pubmed"})
            and i not in scores
        ]
        about_genes.sort(key=lambda i: not has_word(table.columns[i], ID_WORDS))
        others = about_genes or others[:1]
    elif terms[0] == 0 and table.widest > 3 and not scores:
        return _Columns(tuple(range(2, 20_000)), (0,), listed=True)  # GMT
    else:
        others = others[:1]
    if not others:
        raise HgcoreError(f"{table.source.name} has GO terms but no genes: add a column of ids.")
    listed = share(table.values(others[0]), re.compile("[|;]").search) > 0
    listed = listed and (terms[0] < others[0] or table.columns[others[0]].endswith("s"))
    ragged = not table.header and terms[0] == 1 and len(terms) > 1
    return _Columns(
        tuple(others[:3]),
        tuple(range(1, 2000)) if ragged else tuple(terms if table.header else terms[:1]),
        qualifier,
        evidence,
        next(iter(scores), None),
        listed=listed,
    )


def _holds_scores(table: Table, index: int) -> bool:
    values = table.values(index)
    if share(values, is_number) < 0.9:
        return False
    if table.header:
        return has_word(table.columns[index], SCORE_WORDS) or not all(map(str.isdigit, values))
    return table.widest == 3 or not all(map(str.isdigit, values))


def read_rows(
    table: Table, columns: _Columns, left_out: Counter[str]
) -> Iterator[tuple[list[Aliases], list[str], tuple[float, str, str]]]:
    """The genes of each row, its terms, and its score, qualifier and evidence."""
    for rows in table.chunks():
        width = max(int(rows.widths.max()), 2)
        # Each gene and each term recurs on many rows, and is parsed once.
        parse_genes, parse_terms = cache(partial(_genes, columns)), cache(_terms)
        gene_cells = [_cells(rows, index) for index in columns.genes[:width]]
        term_cells = [_cells(rows, index) for index in columns.terms[:width]]
        scores = (
            [1.0] * len(rows)
            if columns.score is None
            else rows.column(columns.score).numbers().tolist()
        )
        for genes, terms, details in zip(
            map(parse_genes, _cells(rows, columns.synonyms), *gene_cells),
            map(parse_terms, *term_cells),
            zip(
                scores, _cells(rows, columns.qualifier), _cells(rows, columns.evidence), strict=True
            ),
            strict=True,
        ):
            if not (genes and terms):
                left_out["without a gene or a term"] += 1
            yield genes, terms, details


def _cells(rows: Rows, index: int | None) -> list[str]:
    if index is None:
        return [""] * len(rows)
    return rows.column(index).map(lambda cell: "" if cell in MISSING else cell).tolist()


def _terms(*cells: str) -> list[str]:
    return [f"GO:{term}" for cell in cells for term in TERM.findall(cell)]


def _genes(columns: _Columns, synonyms: str, *cells: str) -> list[Aliases]:
    if len(columns.genes) > 3:
        return [(gene,) for gene in cells if gene]
    if columns.listed:
        lists = [[gene.strip() for gene in re.split("[|;]", text)] for text in cells]
        in_step = [listing for listing in lists if len(listing) == len(lists[0])]
        return [_aliases(*gene) for gene in zip(*in_step, strict=True) if gene[0]]
    return [_aliases(*cells, *synonyms.split("|"))] if cells[0] else []


def _aliases(*names: str) -> Aliases:
    return tuple(dict.fromkeys(name for name in names if name not in MISSING))
