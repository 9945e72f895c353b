"""From rows of pairs to a network: filter, merge, tell drugs from targets, and keep the account."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.cells import split_pair, whole_number
from hgcore._io.detect.layouts import Layout
from hgcore._io.detect.sides import Sides, find_sides
from hgcore._io.detect.vocabulary import is_drug_id
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Column, Rows, factorise
from hgcore._io.networks.extra_columns import Extras
from hgcore._io.networks.row_filters import RowFilter
from hgcore._io.read_options import ReadOptions
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.joining import parent_protein
from hgcore._network.network import Network
from hgcore._words import counted, listed

MAX_PAIRS = 30_000_000

_CHEMICAL = re.compile(r"MI:0328|MI:1100|small molecule|bioactive entity")
_NUCLEIC_ACID = re.compile(r"MI:0250|nucleic acid|[dr]na\)")
_PARTNER_ROLES = ("a", "b", "a_name", "b_name", "a_alt", "b_alt", "pair")


@dataclass(eq=False)
class Declared:
    """Nodes that a file lists apart from its pairs. They stay even without a partner."""

    lines: dict[str, int] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    drugs: set[str] = field(default_factory=set)
    second_side: set[str] = field(default_factory=set)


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
    ) -> None:
        self.layout, self.columns, self.mapping = layout, columns, mapping
        self.options, self.ledger, self.drug_side = options, ledger, drug_side
        self.filter = RowFilter(layout, mapping, options, ledger, columns)
        self.declared = Declared()
        if graph := ledger.source.graph:
            nodes = dict.fromkeys(graph.names, 0)
            self.declared = Declared(nodes, graph.names, graph.drugs, graph.second_side)
        partners = {mapping[role] for role in _PARTNER_ROLES if role in mapping}
        always = [i for i, name in enumerate(columns) if name == options.class_column]
        others = {i: name for i, name in enumerate(columns[:200]) if i not in partners}
        self._extras = Extras(others | {i: columns[i] for i in always}, always)
        self._code_of: dict[str, int] = {}
        self._names: tuple[dict[int, str], dict[int, str]] = ({}, {})
        self._chemicals: set[int] = set()
        self._pairs = [np.empty((0, 2), np.int32)]
        self._lines = [np.empty(0, np.int32)]
        self._count = self._expanded = self._not_proteins = 0

    def read(self, chunks: Iterable[Rows]) -> Network:
        for rows in chunks:
            self._add(rows)
        return self._build()

    def _add(self, rows: Rows) -> None:
        rows = self.filter.apply(rows)
        if "pair" in self.mapping:
            partners = self._split_cells(rows)
        else:
            partners = [self.filter.read(rows, role) for role in "ab"]
        names = [self._read_names(rows, role) for role in "ab"]
        if "b" in self.layout.separators and len(rows):
            rows, partners, names = self._one_pair_a_row(rows, partners, names)
        partners = [column.map(whole_number) for column in partners]
        if self.options.merge_isoforms:
            partners = [column.map(parent_protein) for column in partners]
        codes = np.column_stack([column.interned(self._code_of) for column in partners])
        kept = (codes != self._code_of.get("", -1)).all(axis=1)
        last = max(self.mapping.get(role, 0) for role in "ab")
        short = (rows.widths <= last) & (rows.widths < len(self.columns) - 1)
        self.ledger.drop("too few columns", rows.lines[~kept & short])
        self.ledger.drop("missing partner", rows.lines[~kept & ~short])
        kept &= self._among_proteins(rows, partners, codes, kept)
        for side, column in enumerate(names):
            named = np.flatnonzero(column.test(bool))
            for row in named[factorise(codes[named, side])[1]].tolist():
                self._names[side].setdefault(
                    int(codes[row, side]), column.values[column.codes[row]]
                )
        rows = rows.take(kept)
        self._expanded += int(self.filter.read(rows, "expansion").test(bool).sum())
        self._pairs.append(codes[kept])
        self._lines.append(rows.lines)
        self._extras.add(rows)
        self._count += len(rows)
        if self._count > MAX_PAIRS:
            raise HgcoreError(
                f"{self.ledger.source.name} has more than {MAX_PAIRS:,} pairs, which is the limit: "
                "set a score or organism filter."
            )

    def _read_names(self, rows: Rows, role: str) -> Column:
        names, spare = (self.filter.read(rows, f"{role}_{what}") for what in ("name", "alt"))
        codes = np.where(names.test(bool), names.codes, spare.codes + len(names.values))
        return Column(codes, names.values + spare.values)

    def _split_cells(self, rows: Rows) -> list[Column]:
        cells, relations = (self.filter.read(rows, role).tolist() for role in ("pair", "type"))
        halves = list(map(split_pair, cells, relations))
        return [Column(np.arange(len(rows)), [half[side] for half in halves]) for side in (0, 1)]

    def _one_pair_a_row(
        self, rows: Rows, partners: list[Column], names: list[Column]
    ) -> tuple[Rows, list[Column], list[Column]]:
        """Repeat each row for every second partner that it lists."""
        separator = self.layout.separators["b"]
        origin, ids, labels = [], [], []
        for row, (cell, named) in enumerate(
            zip(partners[1].tolist(), names[1].tolist(), strict=True)
        ):
            members, known = cell.strip(separator).split(separator), named.split(separator)
            origin += [row] * len(members)
            ids += [member.strip() for member in members]
            labels += known if len(known) == len(members) else [""] * len(members)
        each = np.arange(len(origin))
        return (
            rows.take(np.array(origin)),
            [Column(partners[0].codes[origin], partners[0].values), Column(each, ids)],
            [Column(names[0].codes[origin], names[0].values), Column(each, labels)],
        )

    def _among_proteins(
        self, rows: Rows, partners: list[Column], codes: np.ndarray, whole: np.ndarray
    ) -> np.ndarray:
        """Note the partners marked as chemicals, and return the rows to keep."""
        other = np.zeros(len(rows), bool)
        if self.layout.drugs == "either" or self.options.proteins_only:
            for side, role in enumerate("ab"):
                molecule = self.filter.read(rows, f"{role}_molecule")
                chemical = molecule.test(_CHEMICAL.search)
                if self.layout.key == "mitab":
                    # Version 2.5 has no molecule type; IntAct's own compounds have no organism.
                    organism = self.filter.read(rows, ("organism", "b_organism")[side])
                    unknown = ~molecule.test(bool) & ~organism.test(bool)
                    chemical |= unknown & partners[side].test(lambda id: id.startswith("EBI-"))
                self._chemicals.update(codes[chemical, side].tolist())
                other |= chemical | molecule.test(_NUCLEIC_ACID.search)
                other |= partners[side].test(is_drug_id)
        if self.options.proteins_only:
            self.ledger.drop("partner is not a protein", rows.lines[other & whole])
            return ~other
        self._not_proteins += int((other & whole).sum())
        return whole

    def _sides(self, ids: list[str], pairs: np.ndarray) -> Sides:
        kind, drugs = self.options.kind, self.layout.drugs
        if self.drug_side is not None:
            return Sides(self.drug_side)
        if drugs in ("a", "b") and kind in (None, "dti"):
            return Sides("ab".index(drugs))
        if drugs == "none" and kind is None:
            return Sides()
        a, b = (self.columns[self.mapping[role]] if role in self.mapping else "" for role in "ab")
        return find_sides(
            ids,
            pairs,
            (a, b),
            kind=kind,
            chemicals=self._chemicals | {self._code_of[node] for node in self.declared.drugs},
            ids_tell=drugs == "either" or bool(self.declared.drugs),
            # One chemical makes a web export STITCH's, however many protein pairs it has.
            drug_majority=0 if self.layout.key == "string_export" else 0.5,
        )

    def _build(self) -> Network:
        ledger, declared = self.ledger, self.declared
        pairs, lines = np.concatenate(self._pairs), np.concatenate(self._lines)
        self._pairs, self._lines = [], []
        self.filter.finish(len(pairs))
        merge = parent_protein if self.options.merge_isoforms else str
        listed_codes = Column(np.arange(len(declared.lines)), [*map(merge, declared.lines)])
        listed_nodes = listed_codes.interned(self._code_of)
        declared.drugs &= self._code_of.keys()
        ids = list(self._code_of)
        sides = self._sides(ids, pairs)
        names = dict(
            zip(listed_nodes.tolist(), map(declared.names.get, declared.lines), strict=True)
        )
        names |= self._names[1] | self._names[0]
        is_drug = np.zeros(len(ids), bool) if sides.is_drug is None else sides.is_drug
        if sides.drug_side is not None:
            is_drug = self._separate(ids, names, pairs, sides.drug_side)
        dti = sides.drug_side is not None or sides.is_drug is not None
        kept, edge_of, first = self._merge(pairs, lines, is_drug if dti else None)
        pairs, lines = pairs[kept[first]], lines[kept[first]]

        appearances = factorise(pairs.ravel())[1]
        nodes = np.concatenate([listed_nodes, pairs.ravel()[appearances]])
        when = np.concatenate([list(declared.lines.values()), lines[appearances // 2]])
        nodes = nodes[np.argsort(when, kind="stable")]
        nodes = nodes[factorise(nodes)[1]]
        number = np.zeros(len(ids), np.int32)
        number[nodes] = np.arange(len(nodes))
        node_ids = tuple(ids[node] for node in nodes.tolist())
        node_names = tuple(names.get(node) or ids[node] for node in nodes.tolist())

        self._warn(sides, dti, node_ids, node_names)
        edge_columns = self._extras.merged(kept, edge_of, len(pairs), ledger)
        roles = {role: self.columns[index] for role, index in self.mapping.items()}
        return Network(
            "dti" if dti else "hypergraph" if self.options.kind == "hypergraph" else "ppi",
            node_ids,
            node_names,
            is_drug[nodes],
            Hypergraph.unlabelled(Sets.from_pairs(number[pairs]), len(nodes)),
            edge_columns=edge_columns,
            origin=ledger.origin(self.layout.key, len(pairs), self.columns, roles),
        )

    def _separate(
        self, ids: list[str], names: dict[int, str | None], pairs: np.ndarray, side: int
    ) -> np.ndarray:
        """Mark a column as the drugs. One whose id a target has too becomes a node of its own."""
        is_drug = np.zeros(len(ids), bool)
        if second := self.declared.second_side:
            is_drug[:] = [(node in second) == bool(side) for node in ids]
        is_drug[pairs[:, side]] = True
        shared = np.unique(pairs[is_drug[pairs[:, 1 - side]], 1 - side])
        if not len(shared):
            return is_drug
        self.ledger.warn(
            "These ids stand for both a drug and a target, so the drug's was prefixed with "
            f"'drug:': {listed(ids[node] for node in shared)}."
        )
        renumbered = np.arange(len(ids), dtype=np.int32)
        renumbered[shared] = len(ids) + np.arange(len(shared))
        pairs[:, side] = renumbered[pairs[:, side]]
        for node in shared.tolist():
            names[len(ids)] = self._names[side].get(node)
            names[node] = self._names[1 - side].get(node)
            prefixed = f"drug:{ids[node]}"
            while prefixed in self._code_of:
                prefixed += "'"
            self._code_of[prefixed] = len(ids)
            ids.append(prefixed)
        is_drug[shared] = False
        return np.concatenate([is_drug, np.ones(len(shared), bool)])

    def _merge(
        self, pairs: np.ndarray, lines: np.ndarray, is_drug: np.ndarray | None
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The usable rows, the interaction of each, and each interaction's first among them."""
        a, b = pairs.T
        usable = a != b
        self.ledger.drop("self-pair", lines[~usable])
        if is_drug is not None:
            self.ledger.drop("pair of two drugs", lines[usable & is_drug[a] & is_drug[b]])
            self.ledger.drop("pair of two proteins", lines[usable & ~is_drug[a] & ~is_drug[b]])
            usable &= is_drug[a] != is_drug[b]
        kept = np.flatnonzero(usable)
        edge_of, first = factorise(
            (np.minimum(a, b).astype(np.int64) << 32 | np.maximum(a, b))[kept]
        )
        self.ledger.drop("duplicate", np.delete(lines[kept], first))
        return kept, edge_of, first

    def _warn(self, sides: Sides, dti: bool, ids: tuple[str, ...], names: tuple[str, ...]) -> None:
        ledger = self.ledger
        if sides.assumed:
            ledger.warn(sides.assumed)
        if self._expanded:
            ledger.warn(
                "Rows expanded from complexes need not be direct contacts; "
                f"{self._expanded:,} were kept."
            )
        if self._not_proteins and not dti:
            ledger.warn(
                f"A chemical or a nucleic acid is a partner in {counted(self._not_proteins, 'row')}"
                ", and was kept as a node: choose proteins only to leave such rows out."
            )
        ledger.check_ids(ids, names)
