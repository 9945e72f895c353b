"""What each fold hides, and the pairs that its hidden interactions are ranked among."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Network
from hgcore._scoring.blocks import Candidates
from hgcore._scoring.indices import are_known

_LEAST_CLASS = 4
_MATCHES_WANTED = 10_000
_MATCHING_ROUNDS = 20


@dataclass(frozen=True, eq=False)
class Split:
    """A method sees only the interactions `kept`, and must find the `hidden` pairs.

    With `newcomers`, only pairs that hold one of those nodes are ranked. With the mask `connected`,
    every other end is one of its nodes.
    """

    kept: np.ndarray
    hidden: np.ndarray
    newcomers: np.ndarray | None = None
    connected: np.ndarray | None = None

    def rivals(self, network: Network) -> Candidates:
        """The candidates that are neither known nor hidden."""
        hidden = Hypergraph.unlabelled(Sets.from_pairs(self.hidden), len(network.ids))
        excluded = network.graph.adjacency + hidden.adjacency
        return replace(self._candidates(network), excluded=excluded)

    def _candidates(self, network: Network) -> Candidates:
        if self.connected is None:
            return Candidates.of(network, self.newcomers)
        first, second, is_dti = self.connected, self.connected, network.kind == "dti"
        if self.newcomers is not None:
            first = np.isin(np.arange(len(network.ids)), self.newcomers)
        elif is_dti:
            first = first & network.is_drug
        else:
            return Candidates.between(network, first, np.zeros_like(first), overlap=True)
        if is_dti:
            second = second & (network.is_drug != network.is_drug[first].all())
        return Candidates.between(network, first, second)

    def degrees(self, network: Network) -> np.ndarray:
        """The degrees that a method sees."""
        return np.bincount(network.graph.edges.pairs[self.kept].ravel(), minlength=len(network.ids))

    def stranded(self, network: Network) -> int:
        """How many hidden pairs have an end that is left with no partner."""
        return int((self.degrees(network)[self.hidden] == 0).any(axis=1).sum())

    def without_stranded(self, network: Network) -> Self:
        """Only the pairs, hidden or rival, whose ends have a partner left or are newcomers.

        A node is in a file because it interacts. So one that is left with no partner must have a
        hidden one, and a method that favours such nodes would seem skilled on a random network.
        For the same reason, a newcomer is not paired with another.
        """
        connected = self.degrees(network) > 0
        if self.newcomers is None:
            judged = connected[self.hidden].all(axis=1)
        else:
            judged = connected[self.hidden].any(axis=1)
            judged &= np.isin(self.hidden, self.newcomers).any(axis=1)
        return replace(self, hidden=self.hidden[judged], connected=connected)

    def stranded_only(self, network: Network) -> list[Self]:
        """Tests of the stranded drugs and of the stranded proteins, each as newcomers."""
        if self.newcomers is not None:
            return []
        stranded = self.degrees(network) == 0
        groups = (np.flatnonzero(stranded & (network.is_drug == drugs)) for drugs in (False, True))
        tests = (replace(self, newcomers=nodes).without_stranded(network) for nodes in groups)
        return [test for test in tests if test.can_be_judged(network)]

    def can_be_judged(self, network: Network) -> bool:
        return bool(len(self.hidden) and self.rivals(network).count)


def hide_edges(network: Network, folds: int, seed: int) -> list[Split]:
    """Each interaction is hidden in one fold."""
    pairs = network.graph.edges.pairs
    fold_of = np.random.default_rng([seed, 1]).permutation(len(pairs)) % folds
    return [Split(fold_of != fold, pairs[fold_of == fold]) for fold in range(folds)]


def hide_nodes(network: Network, nodes: np.ndarray, folds: int, seed: int) -> list[Split]:
    """Each of `nodes` loses all its interactions in one fold."""
    pairs, splits = network.graph.edges.pairs, []
    shuffled = np.random.default_rng([seed, 2]).permutation(nodes)
    for fold in range(folds):
        newcomers = np.sort(shuffled[fold::folds])
        hidden = np.isin(pairs[:, 0], newcomers) | np.isin(pairs[:, 1], newcomers)
        splits.append(Split(~hidden, pairs[hidden], newcomers))
    return splits


def match_degrees(
    network: Network, split: Split, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """Non-edges whose ends have about the degrees of a hidden pair's ends, several for each.

    Returns the hidden pair that each one matches, and the non-edges. A pair among hubs that all
    interact has no match.
    """
    kinds = network.is_drug.astype(np.int64)
    if split.newcomers is not None:
        kinds[split.newcomers] += 2
    if split.connected is not None:
        kinds[~split.connected] += 4
    order, start, size = _degree_classes(split.degrees(network), kinds)
    every_pair = np.concatenate([network.graph.edges.pairs, split.hidden])
    taken = Hypergraph.unlabelled(Sets.from_pairs(every_pair), len(network.ids))
    each = np.clip(_MATCHES_WANTED // len(split.hidden), 2, 50)
    waiting = np.repeat(np.arange(len(split.hidden)), each)
    matched, matches = [], []
    for _ in range(_MATCHING_ROUNDS):
        ends = split.hidden[waiting]
        drawn = order[start[ends] + rng.integers(size[ends])]
        usable = (drawn[:, 0] != drawn[:, 1]) & ~are_known(taken, drawn)
        matched.append(waiting[usable])
        matches.append(drawn[usable])
        waiting = waiting[~usable]
    return np.concatenate(matched), np.concatenate(matches).astype(np.int32)


def _degree_classes(
    degrees: np.ndarray, kinds: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The nodes in order, and where each node's class starts in it and how long it is.

    A class is the nodes of one kind and degree. Rare degrees, the hubs', join the next lower.
    """
    order = np.lexsort((-degrees, kinds))
    new_kind = np.append(np.diff(kinds[order]) != 0, True)
    new_degree = np.append(np.diff(degrees[order]) != 0, True)
    start, size, first = np.empty_like(order), np.empty_like(order), 0
    for last in np.flatnonzero(new_kind | new_degree).tolist():
        if new_kind[last] or last + 1 - first >= _LEAST_CLASS:
            members = order[first : last + 1]
            start[members], size[members], first = first, len(members), last + 1
    return order, start, size
