"""Batches, their sheets, and the account of a campaign."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from scipy import stats

import hgcore
from hgcore import HgcoreError, Query, Settings, make_batch, read_results, summarise_campaign
from hgcore._campaign.success import expected_yield
from hgcore._campaign.verdicts import pairs_of
from hgcore._cli.predict_commands import predict
from tests.planted import named_pairs, planted_dti, planted_ppi

NETWORK = planted_ppi()
L3 = Settings(method="l3")


@pytest.fixture(scope="module")
def ranked():
    return hgcore.predict(NETWORK, L3, Query(top=900))


@pytest.mark.parametrize(
    ("size", "last"), [(24, (1, "D06")), (96, (1, "H12")), (100, (2, "A04")), (384, (1, "P24"))]
)
def test_a_batch_is_the_top_of_the_list_in_wells(ranked, size, last):
    table = make_batch(ranked, NETWORK, size).table
    assert pairs_of(table) == pairs_of(ranked.table.head(size))
    assert tuple(table[["plate", "well"]].iloc[-1]) == last
    assert not table.duplicated(["plate", "well"]).any() and set(table["outcome"]) == {""}


@pytest.mark.parametrize("network", [NETWORK, planted_dti()], ids=["ppi", "dti"])
def test_controls_are_marked_and_fill_the_plate(network):
    table = make_batch(hgcore.predict(network, L3), network, 48, controls=5).table
    assert table["role"].value_counts().tolist() == [38, 5, 5] and len({*pairs_of(table)}) == 48
    known = set(map(frozenset, named_pairs(network)))
    assert [pair in known for pair in pairs_of(table)] == [*(table["role"] == "known control")]
    if network.kind == "dti":
        assert table["a"].str.startswith("D").all() and table["b"].str.startswith("T").all()


def test_known_controls_are_the_most_published(ranked):
    reports = ["1@|2@|3@" if edge % 8 == 0 else "1@" for edge in range(NETWORK.interaction_count)]
    network = replace(NETWORK, publications=tuple(reports))
    controls = make_batch(ranked, network, 24, controls=6).table.query("role == 'known control'")
    assert {*pairs_of(controls)} <= {*map(frozenset, named_pairs(network)[::8])}


def test_the_next_batch_passes_over_what_is_out_unless_it_was_given_back(ranked):
    first = make_batch(ranked, NETWORK, 24)
    back = first.table.head(2).assign(outcome=["positive", "not tested"])
    second = make_batch(ranked, NETWORK, 24, results=[first, back])
    assert second.title == "Batch 2" and second.table["rank"].tolist() == [2, *range(25, 48)]


@pytest.mark.parametrize("suffix", ["xlsx", "csv", "tsv"])
def test_a_sheet_comes_back_whole(ranked, suffix, tmp_path):
    rates = {"success_rate": 0.4, "success_low": 0.25, "success_high": 0.6}
    batch = make_batch(replace(ranked, table=ranked.table.assign(**rates)), NETWORK, 24, controls=2)
    hgcore.write_batch(batch, path := tmp_path / f"plate.{suffix}")
    back = read_results(path, NETWORK)
    pd.testing.assert_frame_equal(back.table.assign(source=""), batch.table)
    assert not back.notes


def test_a_batch_that_cannot_be_made_says_why(ranked):
    short = replace(ranked, table=ranked.table.head(5))
    assert "only 5 predictions" in make_batch(short, NETWORK).notes[0]
    for options, message in (
        ({"size": 0}, "whole number"),
        ({"size": 8, "controls": 4}, "no room"),
        ({"results": make_batch(short, NETWORK)}, "in a batch already"),
    ):
        with pytest.raises(HgcoreError, match=message):
            make_batch(short, NETWORK, **options)


def test_a_sure_rate_gives_the_binomial_interval_and_doubt_widens_it():
    def forecast(low, high):
        rates = {"success_rate": [0.3] * 100, "success_low": low, "success_high": high}
        return expected_yield(pd.DataFrame(rates))

    sure, unsure = forecast(0.3, 0.3), forecast(0.2, 0.42)
    assert (sure.low, sure.high) == stats.binom.interval(0.8, 100, 0.3)
    assert unsure.low < 20 < 42 < unsure.high and unsure.expected == pytest.approx(30)


@pytest.mark.parametrize(("random_hits", "beats"), [(0, True), (10, False)])
def test_predictions_are_set_against_controls_and_never_mixed_with_them(ranked, random_hits, beats):
    sheet = make_batch(ranked, NETWORK, 96, controls=20).table
    hits = [np.arange(n) < k for n, k in ((56, 28), (20, 20), (20, random_hits))]
    campaign = summarise_campaign(read_results(sheet.assign(outcome=np.hstack(hits)), NETWORK))
    assert campaign.totals["share"].tolist() == [0.5, 1, random_hits / 20]
    assert campaign.beats_random == beats == ("does not show" not in campaign.verdict)


def test_the_command_line_goes_round(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    hgcore.write_network(NETWORK, "net.tsv")

    def run(words):
        done = CliRunner().invoke(predict, f"net.tsv --method l3 {words}", catch_exceptions=False)
        return done.stderr

    run("--batch one.csv --batch-size 48 --controls 4")
    one = pd.read_csv("one.csv").assign(outcome=["+", "-", "-"] * 16)
    one[:30].to_csv("some.csv", index=False)
    one[30:].to_excel("rest.xlsx", index=False)
    said = run("--results some.csv --results rest.xlsx --batch two.csv -o list.csv --save s.hgcore")
    assert "positive in 14 of 40" in said and "Positives to expect" in said
    two = pd.read_csv("two.csv")
    assert set(two["batch"]) == {"Batch 2"} and not {*pairs_of(one)} & {*pairs_of(two)}
    assert "success_rate" in pd.read_csv("list.csv")
    titles = [entry.title for entry in hgcore.load_analysis("s.hgcore").bench]
    assert titles == ["some.csv", "rest.xlsx", "Batch 2"]
