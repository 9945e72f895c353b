"""An argument of the wrong type gets a sentence, and spoils no file."""

import pandas as pd
import pytest

import hgcore
from hgcore import Analysis, BenchResults, HgcoreError, Settings
from tests.builders import network_of
from tests.planted import planted_ppi

NETWORK, TABLE = planted_ppi(48), pd.DataFrame({"a": ["P1"], "b": ["P2"], "outcome": [1]})


@pytest.fixture(scope="module")
def ranked():
    return hgcore.predict(NETWORK, Settings(method="l3"))


@pytest.mark.parametrize(
    "call",
    [
        lambda _: hgcore.annotate(TABLE),
        lambda _: hgcore.annotate(NETWORK, TABLE),
        lambda _: hgcore.add_organism(TABLE, "yeast"),
        lambda _: hgcore.estimate_cost(TABLE),
        lambda _: hgcore.read_results(NETWORK, TABLE),
        lambda ranked: hgcore.make_batch(ranked.table, NETWORK),
        lambda ranked: hgcore.make_batch(ranked, TABLE),
        lambda ranked: hgcore.make_batch(ranked, network_of([("X", "Y")])),
        lambda ranked: hgcore.make_batch(ranked, NETWORK, seed=None),
        lambda ranked: hgcore.write_batch(ranked, "plate.csv"),
        lambda _: hgcore.write_batch(BenchResults(), None),
        lambda _: hgcore.summarise_campaign(TABLE),
        lambda ranked: hgcore.summarise_campaign(BenchResults(), ranked.table),
        lambda ranked: hgcore.summarise_campaign(BenchResults(), ranked, size=-5),
        lambda _: hgcore.save_analysis(NETWORK, "work.hgcore"),
        lambda _: hgcore.save_analysis(Analysis(TABLE), "work.hgcore"),
        lambda ranked: hgcore.save_analysis(Analysis(NETWORK, ranked), "work.hgcore"),
        lambda _: hgcore.save_analysis(Analysis(NETWORK, references=TABLE), "work.hgcore"),
        lambda _: hgcore.save_analysis(Analysis(NETWORK), None),
        lambda _: hgcore.load_analysis(TABLE),
        lambda _: hgcore.running(threads="two").__enter__(),
    ],
)
def test_it_is_refused_in_words(call, ranked, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(HgcoreError):
        call(ranked)
    assert not [*tmp_path.glob("work.*"), *tmp_path.glob("plate.*")]


def test_what_the_first_release_took_is_still_taken():
    with hgcore.running(threads=2.0):
        query = hgcore.Query(top=1, least_supported=1)
    assert hgcore.predict(NETWORK, Settings(method="l3"), query).table["known"].all()


def test_an_analysis_takes_one_result_for_a_list_of_them(ranked):
    assert Analysis(NETWORK, results=ranked).results == (ranked,)
