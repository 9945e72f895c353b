"""Gene Ontology terms: GAF, slim mappings, tables by gene or by term, and predicted scores."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np
import scipy  # Its submodules load on first use, which keeps reading a file quick.

from hgcore._errors import HgcoreError
from hgcore._io.annotations.go_tables import TERM as TERM
from hgcore._io.annotations.go_tables import Aliases, find_columns, read_rows, term_columns
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    MISSING,
    share,
)
from hgcore._network.annotation import Annotation
from hgcore._words import counted

# Protein binding and its commonest children, which restate the interactions to be predicted.
INTERACTION_TERMS = frozenset(
    f"GO:{term:07}"
    for term in (5515, 42802, 42803, 46982, 46983, 19899, 19900, 19901, 19904, 44877, 31625)
)
_INTERACTION_EVIDENCE = ("IPI", "ECO:0000353")
_ROOTS = ("GO:0003674", "GO:0005575", "GO:0008150")
_NOT = re.compile(r"NOT(?![A-Z\d])")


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
    return bool(term_columns(table)) or _is_wide(table)


def _is_wide(table: Table) -> bool:
    return share(table.header[1:], TERM.search) > 0.5


def read_go(table: Table, keep_interaction_terms: bool) -> Annotation:
    found = _Collected(keep_interaction_terms)
    notes = []
    if _is_wide(table):
        aliases, matrix, terms = _read_wide(table, found)
    else:
        columns = find_columns(table)
        for genes, row_terms, details in read_rows(table, columns, found.left_out):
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
    rows = read_rows(table, find_columns(table), Counter())
    return list({gene[0]: gene for genes, _, _ in rows for gene in genes}.values())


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
