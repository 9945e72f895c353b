import shlex
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from hgcore import HgcoreError, Query, Settings, load_analysis, predict, train
from hgcore._cli.main import main
from hgcore._network.network import Origin
from hgcore._views.report.repeat_command import command_line
from tests.builders import network_of
from tests.planted import named_pairs, planted_ppi

L3 = Settings(method="l3")


def named(source, pairs, **parts):
    return replace(network_of(pairs), origin=Origin(source=source), **parts)


def drawn_by_popularity(weights, count, rng):
    pairs = rng.choice(len(weights), (count, 2), p=weights / weights.sum())
    return sorted({(f"P{min(p)}", f"P{max(p)}") for p in pairs.tolist() if p[0] != p[1]})


def test_a_reference_marks_rows_with_their_papers_and_changes_nothing_else():
    model = train(planted_ppi(60), L3)
    plain = model.predict(Query(top=6)).table
    rows = list(zip(plain["a"], plain["b"], strict=True))
    papers = named("papers", [rows[0][::-1], rows[2], ("X", "Y")], publications=("11|12", "", ""))
    complexes = named("complexes", [(*rows[0], "X")])
    result = model.predict(Query(top=6), references=[papers, complexes])
    assert result.table.drop(columns="known_in").equals(plain)
    assert list(result.table["known_in"][:3]) == [
        "papers (PubMed 11 and 12); complexes (same complex)",
        "",
        "papers",
    ]
    new = model.predict(Query(top=6, new_only=True), references=papers)
    assert len(new.table) == 6 and list(new.table["score"][:4]) == list(
        plain["score"][[1, 3, 4, 5]]
    )
    (overlap,) = new.overlaps
    assert (overlap.interactions, overlap.matched, overlap.confirmed, overlap.rows) == (3, 2, 2, 6)


def test_a_reference_under_other_ids_is_refused_with_the_remedy():
    with pytest.raises(HgcoreError, match="Add the organism"):
        predict(planted_ppi(60), L3, references=named("other", [("Q1", "Q2")]))


def test_a_list_beats_chance_when_it_finds_true_pairs():
    whole = planted_ppi(300)
    kept = np.random.default_rng(0).random(whole.interaction_count) < 0.7
    (overlap,) = predict(whole.with_edges(kept), L3, references=whole).overlaps
    assert overlap.confirmed > 3 * overlap.by_chance


@pytest.mark.parametrize("method", ["degree", "l3"])
def test_hubs_that_fill_both_list_and_reference_do_not_beat_chance(method):
    rng = np.random.default_rng(0)
    popularity = rng.pareto(1.5, 600) + 0.3
    network, reference = (network_of(drawn_by_popularity(popularity, 3000, rng)) for _ in "ab")
    (overlap,) = predict(network, Settings(method=method), references=reference).overlaps
    among_all_pairs = overlap.rows * overlap.matched / (600 * 599 / 2)
    assert overlap.confirmed > 8 * among_all_pairs
    assert overlap.confirmed == pytest.approx(overlap.by_chance, rel=0.15)


def test_the_repeat_command_carries_every_filter(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HGCORE_HOME", str(tmp_path / "home"))
    lines = [f"{a}\t{b}\t0.{n % 10}" for n, (a, b) in enumerate(named_pairs(planted_ppi(90)))]
    for name, part in {"x.tsv": lines[::3], "y.tsv": lines[1::3], "ref.tsv": lines[2::3]}.items():
        Path(name).write_text("\n".join(["a\tb\tq", *part]))
    Path("results.csv").write_text("a,b,outcome\nP2,P9,+\nP4,P11,-\n")
    Path("drop.txt").write_text("P3\nP5\n")
    command = (
        "predict x.tsv y.tsv --where 'q<0.9' --method l3 --top 20 --max-per-node 2 --exclude "
        "drop.txt --exclude 'P7*' --max-partners 5 --among 'P?,P??' --between 'P1*,P2*' 'P*' "
        "--reference ref.tsv --new-only --results results.csv -o first.csv --save a.hgcore"
    )
    assert main(shlex.split(command)) == 0
    saved = load_analysis("a.hgcore")
    again = command_line(saved.results[0], ["x.tsv", "y.tsv"], options=saved.read_options)
    assert main(shlex.split(again, comments=True)[1:]) == 0
    assert load_analysis("a.hgcore").references[0].origin.source == "ref.tsv"
    assert Path("predictions.csv").read_text() == Path("first.csv").read_text()
    assert len(Path("first.csv").read_text().splitlines()) == 21
    assert main(["predict", "x.tsv", "--exclude", "absent.txt"]) != 0


def test_references_without_names_are_told_apart():
    model = train(planted_ppi(60), L3)
    pairs = model.predict(Query(top=2)).table[["a", "b"]]
    found = model.predict(Query(top=2), references=[pairs, pairs.head(1)]).table
    assert found["known_in"].tolist() == ["reference 1; reference 2", "reference 1"]
    found = model.predict(Query(top=2), references=pairs.to_numpy().tolist()).table
    assert (found["known_in"] != "").all()
