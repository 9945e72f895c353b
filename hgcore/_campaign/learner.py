"""Reordering a ranking by what came back from the bench. docs/bench.md describes the method."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.special import expit

from hgcore._blas import single_threaded_blas
from hgcore._campaign.effects import NODE, Effects
from hgcore._campaign.ranking import POOL as POOL
from hgcore._campaign.ranking import Ranking as Ranking
from hgcore._campaign.ranking import prior_log_odds
from hgcore._campaign.success import SuccessCurve
from hgcore._campaign.track_records import TrackRecords
from hgcore._campaign.verdicts import is_about, node_pairs, pair_verdicts, pairs_of, under_ids_of
from hgcore._network.network import Network
from hgcore._results.outcome_records import (
    NEGATIVE,
    POSITIVE,
    PREDICTION,
    UNCLEAR,
    BenchResults,
)
from hgcore._words import counted

FEWEST_FOR_A_RATE = 20
MOST_MODELLED = 2500  # The time grows with the cube of this.
NO_PATTERN = "The results show no pattern beyond chance so far."

_SURE_OF_A_PATTERN = 0.98
_NOTABLE_MOVE = 1.5  # As a ratio of ranks.
_LEARNED = "The order also follows the test results, and the score does not."
_RATE_MEANING = (
    "The success rate is the share of positives to expect among such pairs in your assay, of "
    "those with a clear outcome, with an 80% interval."
)


@dataclass(frozen=True, eq=False)
class Learner:
    """Pairs are node numbers, and scores the network's own. Newcomers follow the network's nodes.

    `outcomes` has every tested pair by its ids. `shifts` are the nodes' effects from the tests
    that `effects` does not model one by one.
    """

    ranking: Ranking
    outcomes: dict[frozenset[str], str]
    records: TrackRecords
    shifts: np.ndarray
    effects: Effects | None = None
    curve: SuccessCurve | None = None
    notes: tuple[str, ...] = ()

    @property
    def meaning(self) -> str:
        return f"{_LEARNED} {_RATE_MEANING}" if self.curve else _LEARNED

    @property
    def sees_a_pattern(self) -> bool:
        return self.effects is not None and self.effects.pattern > _SURE_OF_A_PATTERN

    def is_tested(self, pairs: np.ndarray, newcomers: Sequence[str] = ()) -> np.ndarray:
        return self._outcomes_of(pairs, newcomers) != ""

    def merit(self, pairs: np.ndarray, scores: np.ndarray) -> np.ndarray:
        """What to order by: the log-odds of a positive, up to a constant."""
        return self._merit(pairs, self.ranking.ranks(scores))

    def columns(
        self, pairs: np.ndarray, scores: np.ndarray, newcomers: Sequence[str] = ()
    ) -> dict[str, np.ndarray]:
        rates = self.curve.columns(self.merit(pairs, scores)) if self.curve else {}
        evidence = [self.records.in_brief(u, v) for u, v in pairs.tolist()]
        outcomes = self._outcomes_of(pairs, newcomers)
        return rates | {"outcome": outcomes, "bench_evidence": np.array(evidence, object)}

    def reasons(self, u: int, v: int) -> tuple[str, ...]:
        """Sentences on what the results say about a pair."""
        pair = np.array([[u, v]])
        sentences = self.records.sentences(u, v)
        if max(u, v) >= len(self.shifts):
            return tuple(sentences)
        ranks = self.ranking.ranks_of(pair)
        merit = self._merit(pair, ranks)
        if outcome := self._outcomes_of(pair, ())[0]:
            return (f"This pair was tested: {outcome}.", *sentences)
        if move := self._move(float(ranks[0]), float(merit[0])):
            sentences = [*(sentences or ["Neither end was tested, but other pairs were."]), move]
        if self.curve:
            rate, low, high = (100 * column[0] for column in self.curve.columns(merit).values())
            sentences.append(
                f"Expect about {rate:.0f}% of such pairs to be positive in your assay (80% "
                f"interval {low:.0f}% to {high:.0f}%)."
            )
        return tuple(sentences)

    def _merit(self, pairs: np.ndarray, ranks: np.ndarray) -> np.ndarray:
        inside = pairs < len(self.shifts)
        nodes, whole = np.where(inside, pairs, 0), inside.all(axis=1)
        merit = prior_log_odds(ranks) + (self.shifts[nodes] * inside).sum(axis=1)
        if self.effects is not None:
            merit[~whole] += (self.effects.of_nodes()[nodes] * inside).sum(axis=1)[~whole]
            with single_threaded_blas():
                merit[whole] += self.effects.of_pairs(pairs[whole], ranks[whole])
        return merit

    def _outcomes_of(self, pairs: np.ndarray, newcomers: Sequence[str]) -> np.ndarray:
        ids = np.array([*self.ranking.network.ids, *newcomers, ""], object)
        named = ids[np.minimum(pairs, len(ids) - 1)].tolist()
        return np.array([self.outcomes.get(frozenset(pair), "") for pair in named], object)

    @cached_property
    def _untested_pool(self) -> tuple[np.ndarray, np.ndarray]:
        is_open = ~self.is_tested(self.ranking.pairs)
        ranks = self.ranking.ranks(self.ranking.scores)[is_open]
        return ranks, self._merit(self.ranking.pairs[is_open], ranks)

    def _move(self, rank: float, merit: float) -> str:
        ranks, merits = self._untested_pool
        before, after = 1 + int((ranks < rank).sum()), 1 + int((merits > merit + 1e-5).sum())
        if max(before, after) < _NOTABLE_MOVE * min(before, after) + 5:
            return ""
        places = [f"beyond {len(ranks):,}" if n > len(ranks) else f"{n:,}" for n in (before, after)]
        return (
            f"The results moved this pair {'up' if after < before else 'down'} among all "
            f"untested pairs, from place {places[0]} to {places[1]}."
        )


def has_results(network: Network, results: BenchResults) -> bool:
    if results.fingerprint and is_about(network, results.table):
        return True
    return bool(network.tested_negatives)


def learn(ranking: Ranking, results: BenchResults) -> Learner:
    """Controls are never offered again, but teach nothing: they were not drawn from the list."""
    network = ranking.network
    tested = pair_verdicts(under_ids_of(network, results.table))
    tested = tested[tested["outcome"] != ""]
    outcomes = dict.fromkeys(map(frozenset, network.tested_negatives), NEGATIVE)
    outcomes |= dict(zip(pairs_of(tested), tested["outcome"], strict=True))
    pairs, inside = node_pairs(network, tested)
    is_clear = ((tested["role"] == PREDICTION) & (tested["outcome"] != UNCLEAR)).to_numpy(bool)
    tests, pairs = tested[inside & is_clear], pairs[inside & is_clear]
    is_positive = (tests["outcome"] == POSITIVE).to_numpy(bool)
    records = TrackRecords(ranking, pairs, is_positive)
    learner = Learner(ranking, outcomes, records, _shifts_from_the_file(ranking))
    if len(pairs):
        with single_threaded_blas():
            learner = _fitted(learner, pairs, is_positive, has_rates=not _why_no_rate(tests))
    return replace(learner, notes=(*results.notes, *_notes(learner, tested, tests, inside)))


def _fitted(
    learner: Learner, pairs: np.ndarray, is_positive: np.ndarray, *, has_rates: bool
) -> Learner:
    ranking = learner.ranking
    ranks = ranking.ranks_of(pairs)
    order = np.lexsort((pairs.max(axis=1), pairs.min(axis=1), ranks))
    first, rest = order[:MOST_MODELLED], order[MOST_MODELLED:]
    effects = Effects.fit(ranking, pairs[first], ranks[first], is_positive[first])
    merit, shifts = learner._merit(pairs, ranks), learner.shifts
    merit[first] += effects.held_out
    if len(rest):
        merit[rest] += effects.of_pairs(pairs[rest], ranks[rest])
        chances = expit(SuccessCurve.fit(merit[rest], is_positive[rest], 0).log_odds(merit[rest]))
        more = _node_shifts(pairs[rest], is_positive[rest], chances, len(shifts))
        shifts = shifts + effects.pattern * more
    curve = SuccessCurve.fit(merit, is_positive, effects.pattern) if has_rates else None
    return replace(learner, effects=effects, shifts=shifts, curve=curve)


def _shifts_from_the_file(ranking: Ranking) -> np.ndarray:
    """A node sinks if its negatives ranked high, and outnumber its positives more than is usual.

    Either sign alone would mislead: a bait that was tried against everything has many negatives,
    and negatives that were drawn at random mostly fall on nodes with few partners.
    """
    negatives, positives = ranking.file_negatives, ranking.network.graph.edges.pairs
    count = len(ranking.network.ids)
    if not len(negatives):
        return np.zeros(count)
    chances = expit(prior_log_odds(ranking.file_negative_ranks))
    by_rank = _node_shifts(negatives, np.zeros(len(negatives)), chances, count)
    is_positive = np.repeat([False, True], [len(negatives), len(positives)])
    usual = np.full(len(is_positive), is_positive.mean())
    by_share = _node_shifts(np.concatenate([negatives, positives]), is_positive, usual, count)
    return np.minimum(np.maximum(by_rank, by_share), 0)


def _node_shifts(
    pairs: np.ndarray, is_positive: np.ndarray, chances: np.ndarray, count: int
) -> np.ndarray:
    """One Newton step toward each node's effect, given the chances that were expected."""
    surprise = np.bincount(pairs.ravel(), (is_positive - chances).repeat(2), count)
    information = np.bincount(pairs.ravel(), (chances * (1 - chances)).repeat(2), count)
    return np.clip(surprise / (NODE**-2 + information), -3 * NODE, 3 * NODE)


def _why_no_rate(tests: pd.DataFrame) -> str:
    if len(tests) < FEWEST_FOR_A_RATE:
        return f"A success rate takes {FEWEST_FOR_A_RATE} clear results for predicted pairs."
    if tests["outcome"].nunique() == 1 and tests["rank"].isna().any():
        return (
            f"Every result is {tests['outcome'].iloc[0]}, so they may be a selection, and no "
            "success rate is stated: add the other outcomes too."
        )
    return ""


def _notes(
    learner: Learner, tested: pd.DataFrame, tests: pd.DataFrame, inside: np.ndarray
) -> list[str]:
    notes = []
    if negatives := len(learner.ranking.file_negatives):
        notes.append(
            f"The network's file has {counted(negatives, 'tested negative')}. They count as "
            "results, but give no success rate."
        )
    if tested.empty:
        return notes
    positives = int((tests["outcome"] == POSITIVE).sum())
    apart = {
        "unclear": (tested["role"] == PREDICTION) & (tested["outcome"] == UNCLEAR) & inside,
        "controls": (tested["role"] != PREDICTION) & inside,
        "not pairs of this network": ~inside,
    }
    others = ", ".join(f"{why}: {mask.sum():,}" for why, mask in apart.items() if mask.any())
    if len(tests):
        notes.append(f"Learned from {counted(len(tests), 'tested pair')}: {positives:,} positive.")
    if others:
        notes.append(f"Some tested pairs teach the list nothing ({others}).")
    if len(tests) and not learner.sees_a_pattern:
        notes.append(NO_PATTERN)
    if len(tests) > MOST_MODELLED:
        notes.append(f"Results below the {MOST_MODELLED:,} best ranked count for their ends only.")
    if why := _why_no_rate(tests):
        notes.append(why)
    return notes
