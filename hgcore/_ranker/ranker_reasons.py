"""Why a pair has its score, in a biologist's words."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hgcore._network.network import Network
from hgcore._network.non_edges import sample_non_edges
from hgcore._ranker.attribution import shapley_effects
from hgcore._ranker.cold_start import ColdModel
from hgcore._ranker.connected import ConnectedModel
from hgcore._ranker.look_alikes import Nearest
from hgcore._results import Explanation, Reason
from hgcore._scoring.paths import (
    describe_bridges,
    find_paths,
    list_names,
    shared_partners,
    summarise_evidence,
)
from hgcore._settings import Settings
from hgcore._words import counted, joined

_TYPICAL_PAIRS = 101
_LOOK_ALIKES_SHOWN = 20
_FAINT = 0.1  # Look-alikes are the nearest nodes, however far those are.
_MEASURES = {"sequences": "sequence", "smiles": "structure", "go": "GO terms"}


class _Likeness(NamedTuple):
    """`similar` resembles `end`, and binds `partner`, which is or resembles the other end."""

    end: int
    similar: int
    partner: int
    similarity: float
    measure: str


def explain_pair(
    network: Network,
    look_alikes: tuple[Nearest, ...],
    model: ConnectedModel | ColdModel,
    ends: tuple[int, int],
    pair: np.ndarray,
    hit_rate: float | None,
) -> Explanation:
    """Explain the score of `ends`, which `model` takes in the order of `pair`.

    The baseline is the score of a typical candidate: one with the median of every feature.
    """
    u, v = ends
    typical = np.vstack([sample_non_edges(network, _TYPICAL_PAIRS, np.random.default_rng(0)), pair])
    turned = network.is_drug[typical[:, 0]] != network.is_drug[pair[0, 0]]
    typical[turned] = typical[turned, ::-1]
    matrix = model.featurise(typical)
    reference = np.quantile(matrix[: max(len(typical) - 1, 1)], 0.5, axis=0, method="lower")
    groups = [column.reason for column in model.columns]
    baseline, score, effects = shapley_effects(model.predict, matrix[-1], reference, groups)
    alike = _look_alikes(network, look_alikes, u, v)
    words = _Wording(network, look_alikes, u, v, alike)
    reasons = []
    for group, effect in sorted(effects.items(), key=lambda item: -abs(item[1])):
        if effect:
            title, detail = getattr(words, group)(effect)
            reasons.append(Reason(title, effect, detail))
    paths, path_count = find_paths(network, u, v)
    summary, ids = summarise_evidence(network, u, v), network.ids
    if alike:
        summary += f" {words.likeness(0)[1]}"
    shown = tuple(
        (ids[each.end], ids[each.similar], ids[each.partner], each.similarity)
        for each in alike[:_LOOK_ALIKES_SHOWN]
    )
    return Explanation(
        ids[u], ids[v], score, baseline, hit_rate, summary, tuple(reasons), paths, path_count, shown
    )


def with_kernel_reason(found: Explanation, score: float, settings: Settings) -> Explanation:
    """Add what the kernel did, which took the pair from the score in `found` to `score`."""
    effect = score - found.score
    kernel = f"The kernel (N {settings.max_order}, tau {settings.tau}, {settings.subclass} edits)"
    if effect:
        detail = (
            f"{kernel} compares the hypergraphlets round this pair with those round known "
            f"interactions, and {'raises' if effect > 0 else 'lowers'} the score. It counts for "
            "as much as it helped to find hidden interactions in this network."
        )
    else:
        detail = f"{kernel} is consulted only near the top of the whole network's list."
    reasons = [*found.reasons, Reason("Hypergraphlet kernel", effect, detail)]
    reasons.sort(key=lambda reason: -abs(reason.effect))
    return replace(found, score=score, reasons=tuple(reasons))


def _measure(nearest: Nearest) -> str:
    return _MEASURES.get(nearest.annotation.kind, "the similarity table")


def _look_alikes(
    network: Network, look_alikes: tuple[Nearest, ...], u: int, v: int
) -> list[_Likeness]:
    """Look-alikes that bind the other end, best first; or else those that bind its look-alikes."""
    direct: dict[tuple[int, int], _Likeness] = {}
    indirect: dict[tuple[int, int], _Likeness] = {}
    for end, other in ((u, v), (v, u)):
        others = np.zeros(len(network.ids))
        for nearest in look_alikes:
            np.maximum.at(others, *nearest.voters(other))
        others[end] = 0
        for nearest in look_alikes:
            for node, value in zip(*nearest.voters(end), strict=True):
                partners = network.graph.neighbours[node]
                if node == other or not len(partners):
                    continue
                found, best = indirect, partners[others[partners].argmax()]
                if other in partners:
                    found, best = direct, other
                elif others[best] == 0:
                    continue
                entry = _Likeness(end, int(node), int(best), float(value), _measure(nearest))
                found.setdefault((end, node), entry)
    return sorted((direct or indirect).values(), key=lambda each: -each.similarity)


class _Wording:
    """A title and a sentence for each kind of evidence, given its effect."""

    def __init__(
        self,
        network: Network,
        look_alikes: tuple[Nearest, ...],
        u: int,
        v: int,
        alike: list[_Likeness],
    ) -> None:
        self.u, self.v = (v, u) if network.is_drug[v] else (u, v)
        self.network, self.look_alikes, self.alike = network, look_alikes, alike
        self.a, self.b = network.names[self.u], network.names[self.v]
        self.dti, neighbours = network.kind == "dti", network.graph.neighbours
        self.near = neighbours[self.u][neighbours[self.u] != self.v]
        self.far = neighbours[self.v][neighbours[self.v] != self.u]

    def partners(self, _: float) -> tuple[str, str]:
        near, far = len(self.near), len(self.far)
        if self.dti:
            return "Number of known partners", (
                f"Apart from this pair, {self.a} has {counted(near, 'known target')} and "
                f"{self.b} has {counted(far, 'known drug')}."
            )
        return "Number of known partners", (
            f"Apart from each other, {self.a} has {counted(near, 'known partner')} and "
            f"{self.b} has {far:,}."
        )

    def surroundings(self, _: float) -> tuple[str, str]:
        degrees = self.network.graph.degrees
        parts = [
            f"{degrees[nodes].mean():,.1f} for {name}"
            for name, nodes in ((self.a, self.near), (self.b, self.far))
            if len(nodes)
        ]
        return "Their neighbourhoods", (
            "How busy and how tightly knit their partners are. "
            + (
                f"The average partner's own partners: {joined(parts)}."
                if parts
                else "There are none."
            )
        )

    def triangles(self, _: float) -> tuple[str, str]:
        shared = shared_partners(self.network, self.u, self.v)
        if not len(shared):
            return "Shared partners", f"{self.a} and {self.b} share no partner."
        return "Shared partners", (
            f"{self.a} and {self.b} share {counted(len(shared), 'partner')}: "
            f"{list_names(self.network, shared)}."
        )

    def squares(self, _: float) -> tuple[str, str]:
        title = "Drugs with targets in common" if self.dti else "Partners that bind each other"
        return title, describe_bridges(self.network, self.u, self.v) or (
            f"No drug acting on {self.b} shares a target with {self.a}."
            if self.dti
            else f"No partner of {self.a} binds a partner of {self.b}."
        )

    def labels(self, effect: float) -> tuple[str, str]:
        return "Labels", (
            f"The labels of {self.a}, {self.b} and their partners suggest an interaction "
            f"{'more' if effect > 0 else 'less'} than those of a typical pair."
        )

    def likeness(self, _: float) -> tuple[str, str]:
        names, sentences = self.network.names, []
        for end, other in ((self.u, self.v), (self.v, self.u)):
            if found := [each for each in self.alike if each.end == end]:
                texts = [f"{names[e.similar]} ({e.similarity:.2f} by {e.measure})" for e in found]
                bound = (
                    names[other] if found[0].partner == other else f"a look-alike of {names[other]}"
                )
                noun = "look-alike" if found[0].similarity >= _FAINT else "faint look-alike"
                sentences.append(
                    f"{counted(len(found), noun)} of {names[end]} "
                    f"{'binds' if len(found) == 1 else 'bind'} {bound}: {joined(texts, 3)}."
                )
        for nearest in self.look_alikes:
            rows = [self.u, self.v]
            value = nearest.similarity[rows][nearest.nodes[rows] == [[self.v], [self.u]]]
            if value.any():
                verb = "resemble" if value.max() >= _FAINT else "faintly resemble"
                sentences.append(
                    f"{self.a} and {self.b} {verb} each other "
                    f"({value.max():.2f} by {_measure(nearest)})."
                )
        none = f"No close look-alike of {self.a} or {self.b} binds the other."
        return "Look-alikes", " ".join(sentences) or none
