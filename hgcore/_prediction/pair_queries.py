"""Answering queries about pairs with a fitted method."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Self

import numpy as np
import pandas as pd

from hgcore._campaign.learner import POOL, Learner, Ranking, has_results, learn
from hgcore._network.network import Network
from hgcore._network.non_edges import pair_keys
from hgcore._planning.fitting import fit_scorer
from hgcore._prediction.baseline_reasons import reasons_of
from hgcore._prediction.hit_rates import measure_hit_rates
from hgcore._prediction.l3_ranks import L3Ranks
from hgcore._prediction.listing.filters import filter_notes, resolve_filters
from hgcore._prediction.listing.references import Reference, known_in, reference_notes
from hgcore._prediction.listing.row_selection import Selection
from hgcore._prediction.meaning import meaning_of
from hgcore._prediction.model_cache import ModelCache
from hgcore._prediction.pair_table import pair_table, table_notes
from hgcore._prediction.pool import Pool
from hgcore._prediction.requests import Request, resolve_query
from hgcore._ranker.ranker import Ranker
from hgcore._results import Explanation, Predictions, Query
from hgcore._results.outcome_records import BenchResults
from hgcore._runtime import map_tasks, report
from hgcore._scoring import paths as evidence
from hgcore._scoring.blocks import single_precision
from hgcore._scoring.methods import resolve_method
from hgcore._scoring.scorer import PairScorer
from hgcore._scoring.top_pairs import Ranked, best_first, draw_tickets
from hgcore._settings import Method, Settings

_PAIRS_PER_TASK = 8192
_ROWS_PREVIEWED = 100


@dataclass
class _Learned:
    """What makes a change of filters quick, and new bench results nearly so."""

    ranking: Ranking | None = None
    latest: tuple[object, Learner] | None = None


@dataclass(frozen=True, eq=False)
class PairPredictor:
    """A fitted method, with what it takes to put its scores in perspective."""

    network: Network
    settings: Settings
    method: Method
    scorer: PairScorer
    hit_rates: Callable[[np.ndarray], np.ndarray] | None
    l3_ranks: L3Ranks
    pool: Pool
    _learned: _Learned = field(default_factory=_Learned)

    @classmethod
    def fit(cls, network: Network, settings: Settings, folder: str | Path | None = None) -> Self:
        method, cache = resolve_method(network, settings), ModelCache(folder, network, settings)
        report("Training")
        scorer = cache.fetch("scorer", partial(fit_scorer, network, settings))
        hit_rates: Callable[[np.ndarray], np.ndarray] | None
        if isinstance(scorer, Ranker):
            hit_rates = scorer.hit_rates
        else:
            measure = partial(measure_hit_rates, network, replace(settings, method=method))
            hit_rates = cache.fetch("hit_rates", measure)
        l3_ranks = cache.fetch("l3_ranks", partial(L3Ranks.of, network))
        pool = Pool(scorer, network, settings.seed, cache)
        return cls(network, settings, method, scorer, hit_rates, l3_ranks, pool)

    def predict(
        self, query: Query, references: Sequence[Reference], results: BenchResults
    ) -> Predictions:
        network = self.network
        request = resolve_query(network, self.method, query, self._ranker)
        newcomers = [*request.newcomers]
        filters = resolve_filters(network, query, newcomers)
        hidden = _keys(references if query.new_only else (), len(filters.left))
        select = self._selector(query, request, Selection(filters, hidden))
        learner = None if query.least_supported else self._learner(results)
        hides_tested = not (query.include_tested or query.candidates)
        selection = Selection(filters, hidden[:0], learner, hides_tested, newcomers)
        pairs, scores = select(selection)
        overlaps = tuple(reference.overlap(pairs) for reference in references)
        if query.new_only:
            pairs, scores = select(replace(selection, hidden=hidden))
        result = self._predictions(query, (pairs, scores), newcomers)
        table, notes = result.table, [*request.notes, *filter_notes(network, query, filters)]
        if references:
            table["known_in"] = pd.Series(known_in(references, pairs), dtype=str)
        for reference, overlap in zip(references, overlaps, strict=True):
            notes += reference_notes(reference, overlap, query)
        notes += learner.notes if learner else results.notes
        notes += self._ranker.notes if self._ranker else ()
        notes += table_notes(network, query, table, pairs, request)
        result = replace(result, notes=tuple(notes), overlaps=overlaps)
        if learner:
            table = table.assign(**learner.columns(pairs, scores, newcomers))
            result = replace(result, table=table, meaning=f"{result.meaning} {learner.meaning}")
        return replace(result, results_fingerprint=results.fingerprint)

    def explain(self, a: str, b: str, results: BenchResults) -> Explanation:
        request = resolve_query(
            self.network, self.method, Query(candidates=((a, b),)), self._ranker
        )
        u, v = request.pairs[0].tolist()
        explanation, learner = self._explain(u, v, request), self._learner(results)
        return replace(explanation, bench_reasons=learner.reasons(u, v) if learner else ())

    def _explain(self, u: int, v: int, request: Request) -> Explanation:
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

    def _learner(self, results: BenchResults) -> Learner | None:
        if not has_results(self.network, results):
            return None
        kept, key = self._learned, (results.fingerprint, results.notes)
        if kept.ranking is None:
            pairs, scores = self.pool.best()
            featurise = self._ranker.connected.featurise if self._ranker else None
            kept.ranking = Ranking(
                self.network, pairs[:POOL], scores[:POOL], self._score, featurise
            )
        latest = kept.latest
        if latest is None or latest[0] != key:
            latest = kept.latest = (key, learn(kept.ranking, results))
        return latest[1]

    def _selector(
        self, query: Query, request: Request, preview: Selection
    ) -> Callable[[Selection], Ranked]:
        """The rows of a query, under any rules. `preview` picks those shown while it is ranked."""
        newcomers = draw_tickets([*request.newcomers], self.settings.seed)
        tickets = np.concatenate([self.pool.tickets, newcomers])
        if query.partners_of:
            return lambda rules: rules.of_partners(self.pool, request, query.top, tickets)
        if query.candidates:
            pairs, scores, top = request.pairs, self._score_given(request), None
            order = best_first(pairs, scores, tickets)
        elif query.least_supported:
            pairs = self.network.graph.edges.pairs
            pairs = np.where(self.network.is_drug[pairs[:, 1:]], pairs[:, ::-1], pairs)
            scores, top = self._score(pairs), query.top
            order = best_first(pairs, -scores, tickets)
        else:
            self.pool.best(
                query.top,
                lambda best: self._predictions(
                    query, preview.of_pairs(best, min(query.top, _ROWS_PREVIEWED))
                ),
            )
            return lambda rules: rules.of_network(self.pool, query.top)
        return lambda rules: rules.of_pairs((pairs[order], scores[order]), top)

    def _predictions(
        self, query: Query, ranked: Ranked, newcomers: Sequence[str] = ()
    ) -> Predictions:
        rates = self._rates(ranked[1])
        table = pair_table(self.network, self._ranker, ranked, rates, self.l3_ranks, newcomers)
        meaning = meaning_of(self.method, has_hit_rates=bool(np.isfinite(self._rates([0.0])).all()))
        return Predictions(self.settings, self.network.fingerprint, query, table, meaning)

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


def _keys(references: Sequence[Reference], node_count: int) -> np.ndarray:
    keys = (pair_keys(reference.pairs, node_count) for reference in references)
    return np.concatenate([np.empty(0, np.int64), *keys])
