"""Answering queries about pairs with a fitted method."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from hgcore._network.network import Network
from hgcore._network.non_edges import pair_keys
from hgcore._planning.fitting import fit_scorer
from hgcore._prediction.baseline_reasons import reasons_of
from hgcore._prediction.hit_rates import measure_hit_rates
from hgcore._prediction.l3_ranks import L3Ranks
from hgcore._prediction.meaning import HIGH_HIT_RATE, HIGH_HIT_RATE_NOTE, meaning_of
from hgcore._prediction.requests import Request, resolve_query
from hgcore._ranker.ranker import Ranker
from hgcore._results import Explanation, Predictions, Query
from hgcore._runtime import map_tasks, report
from hgcore._scoring import paths as evidence
from hgcore._scoring.blocks import single_precision
from hgcore._scoring.indices import are_known, count_connections
from hgcore._scoring.methods import resolve_method
from hgcore._scoring.scorer import PairScorer
from hgcore._scoring.top_pairs import Ranked, best_first, draw_tickets, top_pairs, top_partners
from hgcore._settings import Method, Settings
from hgcore._words import counted, listed

_SIMILARITY_ONLY = "resembles an interacting pair, by side information"
_PAIRS_PER_TASK = 8192


@dataclass(frozen=True, eq=False)
class PairPredictor:
    """A fitted method, with what it takes to put its scores in perspective."""

    network: Network
    settings: Settings
    method: Method
    scorer: PairScorer
    hit_rates: Callable[[np.ndarray], np.ndarray] | None
    l3_ranks: L3Ranks
    tickets: np.ndarray

    @classmethod
    def fit(cls, network: Network, settings: Settings) -> Self:
        method = resolve_method(network, settings)
        report("Training")
        scorer = fit_scorer(network, settings)
        hit_rates: Callable[[np.ndarray], np.ndarray] | None
        if isinstance(scorer, Ranker):
            hit_rates = scorer.hit_rates
        else:
            hit_rates = measure_hit_rates(network, replace(settings, method=method))
        tickets = draw_tickets(network.ids, settings.seed)
        return cls(network, settings, method, scorer, hit_rates, L3Ranks.of(network), tickets)

    def predict(self, query: Query) -> Predictions:
        request = resolve_query(self.network, self.method, query, self._ranker)
        newcomers = [*request.newcomers]
        tickets = np.concatenate([self.tickets, draw_tickets(newcomers, self.settings.seed)])
        if query.least_supported:
            pairs = self.network.graph.edges.pairs
            pairs = np.where(self.network.is_drug[pairs[:, 1:]], pairs[:, ::-1], pairs)
            scores = self._score(pairs)
            order = best_first(pairs, -scores, tickets, query.top)
        else:
            if query.candidates:
                pairs, scores = request.pairs, self._score_given(request)
            elif query.partners_of:
                pairs, scores = self._partners(request, query.top, tickets)
            else:
                pairs, scores = top_pairs(self.scorer, self.network, query.top, self.settings.seed)
            order = best_first(pairs, scores, tickets)
        table = self._table(pairs[order], scores[order], newcomers)
        notes = (*request.notes, *self._notes(query, table, pairs[order], newcomers))
        meaning = meaning_of(self.method, has_hit_rates=bool(np.isfinite(self._rates([0.0])).all()))
        return Predictions(self.settings, self.network.fingerprint, query, table, meaning, notes)

    def explain(self, a: str, b: str) -> Explanation:
        request = resolve_query(
            self.network, self.method, Query(candidates=((a, b),)), self._ranker
        )
        u, v = request.pairs[0].tolist()
        if self._ranker and request.newcomers:
            return self._ranker.explain_newcomer(next(iter(request.newcomers)), min(u, v))
        if self._ranker:
            return self._ranker.explain(u, v)
        score = float(self._score(np.array([[u, v]], np.int32))[0])
        baseline, reasons = reasons_of(self.scorer, self.network, u, v)
        paths, path_count = evidence.find_paths(self.network, u, v)
        return Explanation(
            a=self.network.ids[u],
            b=self.network.ids[v],
            score=score,
            baseline=baseline,
            hit_rate=float(self._rates([score])[0]) if self.hit_rates else None,
            summary=evidence.summarise_evidence(self.network, u, v),
            reasons=tuple(reasons),
            paths=paths,
            path_count=path_count,
        )

    @property
    def _ranker(self) -> Ranker | None:
        return self.scorer if isinstance(self.scorer, Ranker) else None

    def _score(self, pairs: np.ndarray) -> np.ndarray:
        parts = np.array_split(pairs, -(-len(pairs) // _PAIRS_PER_TASK) or 1)
        stage = "Scoring pairs" if len(parts) > 1 else None
        scores = map_tasks(lambda s, part: s.score_pairs(part), self.scorer, parts, stage=stage)
        return single_precision(np.concatenate(list(scores)))

    def _rates(self, scores: np.ndarray | list[float]) -> np.ndarray:
        values = np.asarray(scores, np.float64)
        return self.hit_rates(values) if self.hit_rates else np.full(len(values), np.nan)

    def _score_given(self, request: Request) -> np.ndarray:
        later, earlier = request.pairs.max(axis=1), request.pairs.min(axis=1)
        scores = np.empty(len(later), np.float32)
        if (inside := later < len(self.network.ids)).any():
            scores[inside] = self._score(request.pairs[inside])
        for number, row in enumerate(request.newcomers.values(), len(self.network.ids)):
            scores[later == number] = row[earlier[later == number]]
        return scores

    def _partners(self, request: Request, top: int, tickets: np.ndarray) -> Ranked:
        count = len(self.network.ids)
        nodes = request.nodes[request.nodes < count]
        found = [top_partners(self.scorer, self.network, nodes, top, tickets)]
        for number, row in enumerate(request.newcomers.values(), count):
            others = np.flatnonzero(row > -np.inf)
            pairs = np.column_stack([np.full_like(others, number), others])
            scores = single_precision(row[others])
            best = best_first(pairs, scores, tickets, top)
            found.append((pairs[best], scores[best]))
        pairs, scores = map(np.concatenate, zip(*found, strict=True))
        # Two of the nodes asked about may each be among the other's best.
        once = np.unique(pair_keys(pairs, len(tickets)), return_index=True)[1]
        return pairs[once], scores[once]

    def _table(self, pairs: np.ndarray, scores: np.ndarray, newcomers: list[str]) -> pd.DataFrame:
        network, count = self.network, len(pairs)
        inside = pairs.max(axis=1) < len(network.ids)
        found = count_connections(network.graph, pairs[inside])
        l3, known = np.zeros(count, np.float32), np.zeros(count, bool)
        l3[inside], known[inside] = found.l3, are_known(network.graph, pairs[inside])
        has_paths = np.zeros(count, bool)
        has_paths[inside] = found.shared + found.paths > 0
        has_evidence = has_paths.copy()
        if isinstance(self.scorer, Ranker):
            if (unsure := inside & ~has_paths).any():
                has_evidence[unsure] = self.scorer.has_evidence(pairs[unsure])
            for number, text in enumerate(newcomers, len(network.ids)):
                own = pairs.max(axis=1) == number
                has_evidence[own] = self.scorer.newcomer_evidence(text)[pairs[own].min(axis=1)]
        words = np.where(has_evidence, _SIMILARITY_ONLY, evidence.NO_EVIDENCE).astype(object)
        words[has_paths] = evidence.short_evidence(network, pairs[has_paths])
        ids, names = (np.array([*t, *newcomers], object) for t in (network.ids, network.names))
        table = pd.DataFrame(
            {
                "rank": np.arange(1, count + 1),
                "a": ids[pairs[:, 0]],
                "b": ids[pairs[:, 1]],
                "score": scores.astype(str).astype(np.float64),  # No digits beyond its precision.
                "a_name": names[pairs[:, 0]],
                "b_name": names[pairs[:, 1]],
                "hit_rate": self._rates(scores),
                "l3_rank": self.l3_ranks(l3),
                "evidence": words,
                "has_evidence": has_evidence,
                "known": known,
            }
        )
        return table.astype(dict.fromkeys(["a", "b", "a_name", "b_name", "evidence"], str))

    def _notes(
        self, query: Query, table: pd.DataFrame, pairs: np.ndarray, newcomers: list[str]
    ) -> list[str]:
        notes = [*self._ranker.notes] if self._ranker else []
        if table.empty:
            notes.append("There is no new pair to rank: every possible one is known already.")
        if query.least_supported:
            notes.append(
                "Each known interaction was scored as if it were unknown, and the lowest come "
                "first. Little support is not evidence that an interaction is false."
            )
            if lone := int((self.network.graph.degrees[pairs] == 1).any(axis=1).sum()):
                notes.append(
                    f"In {lone:,} of these {len(table):,}, one end has no other partner, so the "
                    "rest of the network could not support it."
                )
            return notes
        if (table["hit_rate"][~table["known"]] > HIGH_HIT_RATE).any():
            notes.append(HIGH_HIT_RATE_NOTE)
        if known := int(table["known"].sum()):
            notes.append(f"Known already, and scored as if not: {counted(known, 'pair')}.")
        if newcomers:
            notes.append(
                f"Known only from side information: {listed(newcomers)}. The hit rates "
                "may not hold for them; the protocols new_drugs and new_proteins test that case."
            )
        if bare := int((~table["has_evidence"]).sum()):
            notes.append(
                f"No connecting evidence supports {bare:,} of these "
                f"{counted(len(table), 'pair')}: treat them as guesses."
            )
        return notes
