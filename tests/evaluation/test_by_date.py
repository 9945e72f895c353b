import datetime
from dataclasses import replace

import numpy as np
import pytest

import hgcore
from hgcore._planning.comparisons import protocols_for
from hgcore._planning.timeline import best_timeline
from tests.builders import network_of
from tests.planted import named_pairs, planted_ppi

PAIRS = named_pairs(planted_ppi())
YEARS = np.random.default_rng(0).integers(2001, 2011, len(PAIRS)).tolist()


def dated(texts, pairs=PAIRS):
    return replace(network_of(pairs), publications=tuple(texts))


BY_YEAR = dated(f"@{year}" for year in YEARS)


def by_date(network, **arguments):
    return hgcore.evaluate(network, protocol="by_date", methods=["l3"], **arguments)


def test_it_equals_a_comparison_of_the_two_releases():
    pairs, years = [*PAIRS, ("P1", "novel")], [*YEARS, 2010]
    result = by_date(dated((f"@{year}" for year in years), pairs), cut=2006)
    older = network_of(pair for pair, year in zip(pairs, years, strict=True) if year <= 2006)
    expected = hgcore.evaluate(older, later=network_of(pairs), methods=["l3"])
    assert result.methods["l3"].metrics["auc"] == pytest.approx(expected.methods["l3"].auc)
    assert result.counts["candidates"] == expected.counts["candidates"]
    assert result.counts["hidden"] - 1 == result.counts["judged"] == expected.counts["hidden"]
    assert result.verdict.startswith("Trained on what was published up to 2006, the L3 index")


def test_the_default_cut_leaves_about_a_fifth_and_is_stated():
    result = by_date(BY_YEAR)
    assert (result.cut, result.counts["older"]) == ("2008", sum(year <= 2008 for year in YEARS))
    assert "cut fell after 2008" in result.notes[0]
    promised = best_timeline(BY_YEAR).cuts.loc[2008].tolist()
    assert promised == [result.counts["older"], result.counts["judged"]]


def test_an_interaction_counts_from_its_earliest_row():
    again = dated(f"7@2020|@{year}|8@" for year in YEARS)
    assert by_date(again, cut=2005).counts == by_date(BY_YEAR, cut=2005).counts


def test_undated_interactions_are_neither_learned_from_nor_ranked():
    result = by_date(dated(["", "", *BY_YEAR.publications[2:]]), cut=2005)
    without = by_date(dated(BY_YEAR.publications[2:], PAIRS[2:]), cut=2005).counts
    assert (result.counts["undated"], result.counts["older"]) == (2, without["older"])
    assert result.counts["candidates"] == without["candidates"] - 2
    assert "no year on any row: 2." in result.notes[1]


@pytest.mark.parametrize(
    ("written", "cut", "stated"),
    [
        (lambda year: f"{year * 10_000}@", "20,060,000", "PMID:20060000"),
        (lambda year: f"@2020-{year - 2000:02}-15", datetime.date(2020, 6, 30), "2020-06-30"),
    ],
)
def test_pubmed_ids_and_days_serve_as_years_do(written, cut, stated):
    network = dated(map(written, YEARS))
    result = by_date(network, cut=cut)
    assert result.cut == stated
    assert result.counts == by_date(network, cut=stated).counts == by_date(BY_YEAR, cut=2006).counts
    assert by_date(network).counts == by_date(BY_YEAR).counts


def test_it_is_offered_exactly_where_it_is_possible():
    for network, possible in (
        (BY_YEAR, True),
        (planted_ppi(), False),
        (dated(["@2001"] * len(PAIRS)), False),
    ):
        assert ("by_date" in protocols_for(network, hgcore.Settings())) == possible
        notes = hgcore.evaluate(network, hgcore.Settings(folds=2), methods=["degree"]).notes
        assert ("by_date" in notes[-1]) == possible


def test_a_study_that_dominates_the_later_part_is_named():
    network = dated(f"{111 if year > 2008 else 99}@{year}" for year in YEARS)
    assert any("PubMed 111" in note for note in by_date(network, cut=2007).notes)


@pytest.mark.parametrize(
    ("network", "arguments", "words"),
    [
        (planted_ppi(), {"protocol": "by_date"}, "needs a year, a date or a PubMed id"),
        (dated(["@2001"] * len(PAIRS)), {"protocol": "by_date"}, "No cut by date"),
        (BY_YEAR, {"cut": 2010}, "cut between 2001 and 2009"),
        (BY_YEAR, {"cut": 1990}, "0 interactions to learn from"),
        (BY_YEAR, {"cut": 23_000_000}, "is a PubMed id, and the file has none"),
        (BY_YEAR, {"cut": "spring"}, "not understood"),
        (BY_YEAR, {"cut": 2005, "protocol": "holdout"}, "no use for a cut"),
    ],
)
def test_a_cut_that_cannot_be_made_is_explained(network, arguments, words):
    with pytest.raises(hgcore.HgcoreError, match=words):
        hgcore.evaluate(network, **arguments)
