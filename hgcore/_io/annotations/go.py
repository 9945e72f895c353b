"""Gene Ontology terms: GAF, slim mappings, tables by gene or by term, and predicted scores."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache, partial

import numpy as np
import scipy  # Its submodules load on first use, which keeps reading a file quick.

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
from hgcore._network.annotation import Annotation
from hgcore._words import counted

TERM = re.compile(r"GO[:_.]?(\d{7})")

# Protein binding and its commonest children, which restate the interactions to be predicted.
INTERACTION_TERMS = frozenset(
    f"GO:{term:07}"
    for term in (5515, 42802, 42803, 46982, 46983, 19899, 19900, 19901, 19904, 44877, 31625)
)
_INTERACTION_EVIDENCE = ("IPI", "ECO:0000353")
_ROOTS = ("GO:0003674", "GO:0005575", "GO:0008150")
_EVIDENCE = re.compile(r"EXP|H[A-Z]{2}|I[A-Z]{1,2}|RCA|[TN]AS|ND|ECO:\d{7}")
_NOT = re.compile(r"NOT(?![A-Z\d])")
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


@dataclass
class _Collected:
    keep_interaction_terms: bool
    aliases: dict[str, Aliases] = field(default_factory=dict)
    scores: dict[str, dict[str, float]] = field(default_factory=dict)
    denied: list[tuple[str, str]] = field(default_factory=list)
    left_out: Counter[str] = field(default_factory=Counter)

    def add(self, gene: str, term: str, score: float, qualifier: str, evidence: str) -> None:
        if _NOT.match(qualifier):
            self.denied.append((gene, term))
            self.left_out["negated with NOT"] += 1
        elif reason := self.reason_against(term, evidence):
            self.left_out[reason] += 1
        elif score > 0:
            terms = self.scores.setdefault(gene, {})
            terms[term] = max(score, terms.get(term, 0))
        else:
            self.left_out["without a positive score"] += 1

    def reason_against(self, term: str, evidence: str = "") -> str | None:
        leaks = term in INTERACTION_TERMS or evidence in _INTERACTION_EVIDENCE
        if leaks and not self.keep_interaction_terms:
            return "inferred from interactions (IPI, protein binding)"
        return "to a root term, which says nothing" if term in _ROOTS else None


def holds_terms(table: Table) -> bool:
    return bool(_term_columns(table)) or _is_wide(table)


def _is_wide(table: Table) -> bool:
    return share(table.header[1:], TERM.search) > 0.5


def _term_columns(table: Table) -> list[int]:
    columns = range(min(table.widest, 40))
    return [i for i in columns if share(table.values(i)[:200], TERM.search) > 0.8]


def read_go(table: Table, keep_interaction_terms: bool) -> Annotation:
    found = _Collected(keep_interaction_terms)
    notes = []
    if _is_wide(table):
        aliases, matrix, terms = _read_wide(table, found)
    else:
        columns = _find_columns(table)
        for genes, row_terms, details in _rows(table, columns, found.left_out):
            for gene in genes:
                found.aliases.setdefault(gene[0], gene)
                for term in row_terms:
                    found.add(gene[0], term, *details)
        aliases, matrix, terms = _as_matrix(found)
        unchecked = columns.evidence is None and columns.score is None
        if unchecked and not keep_interaction_terms:
            notes.append(
                "The file has no evidence codes, so a term may still rest on an interaction."
            )
    if not matrix.nnz:
        reasons = ", ".join(f"{count:,} {why}" for why, count in found.left_out.items())
        raise HgcoreError(
            f"No GO term is left in {table.source.name} ({reasons or 'it has none'}): "
            "give a GAF file or a table of genes and terms."
        )
    if (top := matrix.data.max()) > 1:
        matrix.data /= top
        notes.append(f"Scores were divided by the largest, {top:g}.")
    notes += [f"Left out {counted(n, 'annotation')} {why}." for why, n in found.left_out.items()]
    annotation = Annotation("go", table.source.name, aliases, (), matrix, terms, tuple(notes))
    return replace(annotation, has_interaction_terms=keep_interaction_terms)


def gene_names(table: Table) -> list[Aliases]:
    """The ids and names that a GO file ties together."""
    rows = _rows(table, _find_columns(table), Counter())
    return list({gene[0]: gene for genes, _, _ in rows for gene in genes}.values())


def _find_columns(table: Table) -> _Columns:
    terms = _term_columns(table)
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


def _rows(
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


def _as_matrix(
    found: _Collected,
) -> tuple[tuple[Aliases, ...], scipy.sparse.csr_array, tuple[str, ...]]:
    for gene, term in found.denied:
        if found.scores.get(gene, {}).pop(term, None):
            found.left_out["contradicted by a NOT"] += 1
    genes = {gene: sorted(terms.items()) for gene, terms in found.scores.items() if terms}
    terms = tuple(sorted({term for scored in genes.values() for term, _ in scored}))
    place = {term: index for index, term in enumerate(terms)}
    parts = (
        np.array([score for scored in genes.values() for _, score in scored], np.float32),
        np.array([place[term] for scored in genes.values() for term, _ in scored], np.int32),
        np.cumsum([0, *map(len, genes.values())]),
    )
    matrix = scipy.sparse.csr_array(parts, shape=(len(genes), len(terms)))
    return tuple(found.aliases[gene] for gene in genes), matrix, terms


def _read_wide(
    table: Table, found: _Collected
) -> tuple[tuple[Aliases, ...], scipy.sparse.csr_array, tuple[str, ...]]:
    """A row for each gene and a column for each term."""
    header = ("", *table.header) if TERM.search(table.header[0]) else table.header
    terms = {f"GO:{m[1]}": i for i, name in enumerate(header) if (m := TERM.search(name))}
    genes, blocks = [], []
    for rows in table.chunks():
        genes += rows.column(0).tolist()
        values = rows.numbers(1, len(header) - 1)[:, [i - 1 for i in terms.values()]]
        if invalid := int((~(values >= 0)).sum()):
            found.left_out["without a positive score"] += invalid
        blocks.append(scipy.sparse.csr_array(np.where(values > 0, values, 0).astype(np.float32)))
    matrix = scipy.sparse.vstack(blocks, format="csr")
    reasons = [found.reason_against(term) for term in terms]
    for reason, count in zip(reasons, np.diff(matrix.tocsc().indptr).tolist(), strict=True):
        if reason and count:
            found.left_out[reason] += count
    matrix = matrix[:, [i for i, reason in enumerate(reasons) if not reason]]
    kept = [i for i in np.flatnonzero(np.diff(matrix.indptr)) if genes[i] not in MISSING]
    names = tuple(term for term, reason in zip(terms, reasons, strict=True) if not reason)
    return tuple((genes[i],) for i in kept), matrix[kept], names
