"""From gathered pairs to a network: join twins, tell drugs from targets, and merge repeats."""

from dataclasses import dataclass, field

import numpy as np

from hgcore._io.detect.layouts import Layout
from hgcore._io.detect.sides import Sides, find_sides
from hgcore._io.detect.vocabulary import BAIT_WORDS, has_word
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Column, factorise
from hgcore._io.networks.twins import bait_twins, named_twins, stereo_twins
from hgcore._io.read_options import ReadOptions
from hgcore._network.doubts import Remedy
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.joining import parent_protein
from hgcore._network.network import Network
from hgcore._words import counted, listed


@dataclass(eq=False)
class Declared:
    """Nodes that a file lists apart from its pairs. They stay even without a partner."""

    lines: dict[str, int] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    drugs: set[str] = field(default_factory=set)
    second_side: set[str] = field(default_factory=set)


@dataclass(eq=False)
class Gathered:
    """What the rows gave, chunk by chunk, with each id as its code. `names` are by side."""

    code_of: dict[str, int] = field(default_factory=dict)
    pairs: list[np.ndarray] = field(default_factory=list)
    lines: list[np.ndarray] = field(default_factory=list)
    negatives: list[np.ndarray] = field(default_factory=list)
    names: tuple[dict[int, str], dict[int, str]] = field(default_factory=lambda: ({}, {}))
    other_ids: dict[int, tuple[str, ...]] = field(default_factory=dict)
    chemicals: set[int] = field(default_factory=set)
    stand_ins: set[int] = field(default_factory=set)


def _keys(pairs: np.ndarray) -> np.ndarray:
    a, b = pairs.T
    return np.minimum(a, b).astype(np.int64) << 32 | np.maximum(a, b)


class NetworkBuilder:
    """Builds once, and empties what was gathered to free its memory."""

    def __init__(
        self,
        found: Gathered,
        declared: Declared,
        layout: Layout,
        options: ReadOptions,
        ledger: Ledger,
    ) -> None:
        self.found, self.declared = found, declared
        self.layout, self.options, self.ledger = layout, options, ledger

    def build(
        self, headers: tuple[str, str], drug_side: int | None
    ) -> tuple[Network, np.ndarray, np.ndarray]:
        """The network without its origin, the rows that it uses, and the interaction of each."""
        found, declared = self.found, self.declared
        lines = np.concatenate([np.empty(0, np.int32), *found.lines])
        tested = np.concatenate([np.empty((0, 2), np.int32), *found.pairs, *found.negatives])
        found.pairs, found.lines, found.negatives = [], [], []
        pairs, negatives = tested[: len(lines)], tested[len(lines) :]
        merge = parent_protein if self.options.merge_isoforms else str
        listed_codes = Column(np.arange(len(declared.lines)), [*map(merge, declared.lines)])
        listed_nodes = listed_codes.interned(found.code_of)
        declared.drugs &= found.code_of.keys()
        ids = list(found.code_of)
        self._join_twins(ids, tested, headers)
        sides = Sides(drug_side) if drug_side is not None else self._sides(ids, pairs, headers)
        names = dict(
            zip(listed_nodes.tolist(), map(declared.names.get, declared.lines), strict=True)
        )
        names |= found.names[1] | found.names[0]
        is_drug = np.zeros(len(ids), bool) if sides.is_drug is None else sides.is_drug
        if sides.drug_side is not None:
            is_drug = self._separate(ids, names, tested, sides.drug_side)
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
        others = ((ids[node], found.other_ids.get(node, ())) for node in nodes.tolist())
        network = Network(
            "dti" if dti else "hypergraph" if self.options.kind == "hypergraph" else "ppi",
            tuple(ids[node] for node in nodes.tolist()),
            tuple(names.get(node) or ids[node] for node in nodes.tolist()),
            is_drug[nodes],
            Hypergraph.unlabelled(Sets.from_pairs(number[pairs]), len(nodes)),
            tested_negatives=self._never_positive(ids, negatives, pairs),
            other_ids={
                node: rest
                for node, given in others
                if (rest := tuple(i for i in given if i != node))
            },
        )
        return network, kept, edge_of

    def _join_twins(self, ids: list[str], tested: np.ndarray, headers: tuple[str, str]) -> None:
        found, ledger = self.found, self.ledger
        twins = stereo_twins(found.code_of)
        if twins:
            ledger.warn(
                f"STITCH lists {counted(len(twins), 'compound')} both as CIDs and as CIDm. "
                "Each is one drug here, under its CIDm id."
            )
        if stand_ins := {code: ids[code] for code in sorted(found.stand_ins)}:
            twins |= named_twins(stand_ins, found.names[1] | found.names[0])
            ledger.warn(
                f"These have no id, so their names stand in: {listed(stand_ins.values(), 5)}."
            )
        side = int(has_word(headers[1], BAIT_WORDS))
        if self.options.merge_baits or has_word(headers[side], BAIT_WORDS):
            baits, preys = (np.unique(tested[:, i]).tolist() for i in (side, 1 - side))
            twins |= self._baits(ids, bait_twins(ids, baits, preys))
        if twins:
            renumbered = np.arange(len(ids), dtype=np.int32)
            renumbered[list(twins)] = list(twins.values())
            tested[:] = renumbered[tested]

    def _baits(self, ids: list[str], twins: dict[int, int]) -> dict[int, int]:
        examples = listed((f"{ids[bait]} and {ids[prey]}" for bait, prey in twins.items()), 3)
        if twins and self.options.merge_baits:
            self.ledger.warn(f"Baits were merged with their namesakes: {examples}.")
            return twins
        if twins:
            self.ledger.doubt(
                "Some baits seem to be another node with a tag, a condition or another spelling, "
                f"and were kept apart ({examples}): merge the baits if each is one protein.",
                Remedy(
                    "Merge each with its namesake",
                    {"merge_baits": True},
                ),
            )
        return {}

    def _sides(self, ids: list[str], pairs: np.ndarray, headers: tuple[str, str]) -> Sides:
        kind, drugs = self.options.kind, self.layout.drugs
        if drugs in ("a", "b") and kind in (None, "dti"):
            return Sides("ab".index(drugs))
        if drugs == "none" and kind is None:
            return Sides()
        declared = {self.found.code_of[node] for node in self.declared.drugs}
        sides = find_sides(
            ids,
            pairs,
            headers,
            kind=kind,
            chemicals=self.found.chemicals | declared,
            ids_tell=drugs == "either" or bool(declared),
            # One chemical makes a web export STITCH's, however many protein pairs it has.
            drug_majority=0 if self.layout.key == "string_export" else 0.5,
        )
        if sides.toss_up and sides.drug_side is not None:
            other = headers[1 - sides.drug_side]
            remedies = (
                [Remedy(f"The drugs are in {other}", {"drug_column": other})] if other else []
            )
            self.ledger.doubt(sides.assumed, *remedies, Remedy("All are proteins", {"kind": "ppi"}))
        if sides.assumed and not sides.toss_up:
            self.ledger.warn(sides.assumed)
        return sides

    def _separate(
        self, ids: list[str], names: dict[int, str | None], pairs: np.ndarray, side: int
    ) -> np.ndarray:
        """Mark a column as the drugs. One whose id a target has too becomes a node of its own."""
        found = self.found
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
            names[len(ids)] = found.names[side].get(node)
            names[node] = found.names[1 - side].get(node)
            found.other_ids.pop(node, None)
            prefixed = f"drug:{ids[node]}"
            while prefixed in found.code_of:
                prefixed += "'"
            found.code_of[prefixed] = len(ids)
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
        edge_of, first = factorise(_keys(pairs)[kept])
        self.ledger.drop("duplicate", np.delete(lines[kept], first))
        return kept, edge_of, first

    def _never_positive(
        self, ids: list[str], negatives: np.ndarray, pairs: np.ndarray
    ) -> tuple[tuple[str, str], ...]:
        """The distinct negatives. A pair that was positive in any test is an interaction."""
        if not len(negatives):
            return ()
        negatives = negatives[factorise(_keys(negatives))[1]]
        disputed = np.isin(_keys(negatives), _keys(pairs))
        if disputed.any():
            self.ledger.warn(
                f"Pairs with both a positive and a negative result count as interactions: "
                f"{int(disputed.sum()):,}."
            )
        return tuple((ids[a], ids[b]) for a, b in negatives[~disputed].tolist() if a != b)
