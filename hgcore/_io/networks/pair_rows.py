"""From rows of pairs to a network: filter, gather chunk by chunk, and keep the account."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.cells import string_taxon
from hgcore._io.detect.columns import PARTNER_ROLES
from hgcore._io.detect.layouts import TABLE, Layout
from hgcore._io.detect.scores import Measure
from hgcore._io.detect.vocabulary import is_drug_id
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Rows, factorise
from hgcore._io.networks.citations import Citations
from hgcore._io.networks.extra_columns import Extras
from hgcore._io.networks.pair_network import Declared, Gathered, NetworkBuilder
from hgcore._io.networks.partner_cells import Partners, find_partners
from hgcore._io.read_options import ReadOptions
from hgcore._io.screens.cutoffs import ScoreWatch
from hgcore._io.screens.row_filters import RowFilter
from hgcore._io.screens.synonyms import taxa_by_count, values_in
from hgcore._network.network import Network
from hgcore._words import counted

MAX_PAIRS = 30_000_000
MAX_NEGATIVES = 2_000_000

_CHEMICAL = re.compile(r"MI:0328|MI:1100|small molecule|bioactive entity")
_PROTEIN = re.compile(r"MI:032[679]|^$|(?<![a-z])(?:protein|peptide)(?! complex)")
_NO_PROTEIN_ID = re.compile(r"CPX-\d+|URS[\dA-F]{10}")
_RNA_METHOD = re.compile(r"(?i)affinity capture-rna|protein-rna")
_CROSS_REFERENCES = ("xref", "locus")


class PairReader:
    """Takes the rows of a file chunk by chunk, and then builds the network."""

    def __init__(
        self,
        layout: Layout,
        columns: Sequence[str],
        mapping: Mapping[str, int],
        options: ReadOptions,
        ledger: Ledger,
        drug_side: int | None = None,
        measures: Sequence[Measure] = (),
    ) -> None:
        self.layout, self.columns, self.mapping = layout, columns, mapping
        self.options, self.ledger, self.drug_side = options, ledger, drug_side
        self.filter = RowFilter(layout, mapping, options, ledger, columns, measures)
        self.declared = Declared()
        if graph := ledger.source.graph:
            nodes = dict.fromkeys(graph.names, 0)
            self.declared = Declared(nodes, graph.names, graph.drugs, graph.second_side)
        self._roles = {r: i for r, i in mapping.items() if not r.endswith(_CROSS_REFERENCES)}
        partners = {i for role, i in self._roles.items() if role in (*PARTNER_ROLES, "pair")}
        always = [i for i, name in enumerate(columns) if name == options.class_column]
        others = {i: name for i, name in enumerate(columns[:200]) if i not in partners}
        self._extras = Extras(others | {i: columns[i] for i in always}, always)
        self._citations = Citations(mapping)
        # A database's own score has no floor that stands for nothing found.
        unknown = layout.key in (TABLE.key, "matrix")
        self._watch = ScoreWatch(columns, measures, mapping.get("score") if unknown else None)
        self._found = Gathered()
        self._organisms: Counter[str] = Counter()
        self._count = self._denied = self._expanded = self._not_proteins = 0

    def read(self, chunks: Iterable[Rows]) -> Network:
        for rows in chunks:
            self._add(self.filter.apply(rows))
            for denied in self.filter.denied:
                self._add_negatives(denied)
        return self._build()

    def _partners(self, rows: Rows) -> tuple[Partners, np.ndarray, np.ndarray]:
        """The rows' partners, their codes, and the rows that have both."""
        partners = find_partners(
            rows,
            self.filter.read,
            self.mapping,
            self.layout.separators,
            names_stand_in=self.layout.key in (TABLE.key, "bindingdb"),
            merge_isoforms=self.options.merge_isoforms,
        )
        found = self._found
        codes = np.column_stack([column.interned(found.code_of) for column in partners.ids])
        for side, stands_in in enumerate(partners.stand_ins):
            found.stand_ins.update(codes[stands_in, side].tolist())
        return partners, codes, (codes != found.code_of.get("", -1)).all(axis=1)

    def _add(self, rows: Rows) -> None:
        partners, codes, kept = self._partners(rows)
        rows = partners.rows
        last = max(self.mapping.get(role, 0) for role in "ab")
        short = (rows.widths <= last) & (rows.widths < len(self.columns) - 1)
        self.ledger.drop("too few columns", rows.lines[~kept & short])
        self.ledger.drop("missing partner", rows.lines[~kept & ~short])
        kept &= self._among_proteins(partners, codes, kept)
        for side, column in enumerate(partners.names):
            named = np.flatnonzero(column.test(bool))
            for row in named[factorise(codes[named, side])[1]].tolist():
                self._found.names[side].setdefault(
                    int(codes[row, side]), column.values[column.codes[row]]
                )
        rows, codes = rows.take(kept), codes[kept]
        self._note_other_ids(rows, codes)
        for role in ("organism", "b_organism"):
            if role in self.mapping and not self.filter.is_prefix(role):
                self.filter.tally(rows, role, self._organisms)
        self._expanded += int(self.filter.read(rows, "expansion").test(bool).sum())
        self._found.pairs.append(codes)
        self._found.lines.append(rows.lines)
        for gatherer in (self._extras, self._citations, self._watch):
            gatherer.add(rows)
        self._count += len(rows)
        if self._count > MAX_PAIRS:
            raise HgcoreError(
                f"{self.ledger.source.name} has more than {MAX_PAIRS:,} pairs, which is the limit: "
                "set a score or organism filter."
            )

    def _add_negatives(self, rows: Rows) -> None:
        room = max(MAX_NEGATIVES - self._denied, 0)
        if len(rows) > room:
            self.ledger.warn(f"Only the first {MAX_NEGATIVES:,} tested negatives were kept.")
        if len(rows := rows.take(slice(room))):
            _, codes, kept = self._partners(rows)
            self._found.negatives.append(codes[kept])
            self._denied += len(rows)

    def _note_other_ids(self, rows: Rows, codes: np.ndarray) -> None:
        """Read the cross-references of each node from the first row that has it."""
        known = self._found.other_ids
        for side, role in enumerate("ab"):
            roles = [f"{role}_{w}" for w in _CROSS_REFERENCES if f"{role}_{w}" in self.mapping]
            if not roles or role in self.layout.separators:
                continue
            first = factorise(codes[:, side])[1]
            first = first[
                np.array([code not in known for code in codes[first, side].tolist()], bool)
            ]
            cells = [self.filter.read(rows.take(first), each).tolist() for each in roles]
            for code, *texts in zip(codes[first, side].tolist(), *cells, strict=True):
                known[code] = tuple(dict.fromkeys(values_in("|".join(texts))))

    def _among_proteins(
        self, partners: Partners, codes: np.ndarray, whole: np.ndarray
    ) -> np.ndarray:
        """Note the partners marked as chemicals, and return the rows to keep."""
        rows, read = partners.rows, self.filter.read
        other = read(rows, "method").test(_RNA_METHOD.search)
        if self.layout.drugs == "either" or self.options.proteins_only:
            for side, role in enumerate("ab"):
                ids, molecule = partners.ids[side], read(rows, f"{role}_molecule")
                chemical = molecule.test(_CHEMICAL.search)
                if self.layout.key == "mitab":
                    # Version 2.5 has no molecule type; IntAct's own compounds have no organism.
                    organism = read(rows, ("organism", "b_organism")[side])
                    unknown = ~molecule.test(bool) & ~organism.test(bool)
                    chemical |= unknown & ids.test(lambda node: node.startswith("EBI-"))
                self._found.chemicals.update(codes[chemical, side].tolist())
                other |= chemical | ~molecule.test(_PROTEIN.search)
                other |= ids.test(lambda node: is_drug_id(node) or _NO_PROTEIN_ID.match(node))
        if self.options.proteins_only:
            self.ledger.drop("partner is not a protein", rows.lines[other & whole])
            return ~other
        self._not_proteins += int((other & whole).sum())
        return whole

    def _build(self) -> Network:
        ledger, mapping = self.ledger, self.mapping
        self.filter.finish(self._count)
        if self.filter.outcomes and self.filter.outcomes.holds_scores:
            self._found.negatives.clear()
        if doubt := self._watch.doubt(self.options, mapping, self.filter.conditions):
            ledger.doubts.append(doubt)
        a, b = (self.columns[mapping[role]] if role in mapping else "" for role in "ab")
        builder = NetworkBuilder(self._found, self.declared, self.layout, self.options, ledger)
        network, kept, edge_of = builder.build((a, b), self.drug_side)
        self._warn(network)
        if self.filter.is_prefix("organism"):
            self._organisms.update(map(string_taxon, network.ids))
        ledger.taxa = taxa_by_count(self._organisms)
        count = network.interaction_count
        roles = {role: self.columns[index] for role, index in self._roles.items()}
        return replace(
            network,
            edge_columns=self._extras.merged(kept, edge_of, count, ledger),
            publications=self._citations.merged(kept, edge_of, count),
            origin=ledger.origin(self.layout.key, count, self.columns, roles),
        )

    def _warn(self, network: Network) -> None:
        ledger = self.ledger
        if self._expanded:
            ledger.warn(
                "Rows expanded from complexes need not be direct contacts; "
                f"{self._expanded:,} were kept."
            )
        if self._not_proteins and network.kind != "dti":
            ledger.warn(
                "A chemical, a nucleic acid or a complex is a partner in "
                f"{counted(self._not_proteins, 'row')}, and was kept as a node: choose proteins "
                "only to leave such rows out."
            )
        ledger.check_ids(network.ids, network.names)
