import io
import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from hgcore._io.read import read_network
from hgcore._saved.archive import load_analysis
from hgcore._views.report.repeat_command import command_line
from tests.planted import named_pairs, planted_ppi

PAIRS = named_pairs(planted_ppi(60))


def table_of(outcome):
    return pd.read_csv(io.StringIO(outcome.out))


def test_inspect_accounts_for_every_row(hgcore):
    Path("small.csv").write_text("A,B\nB,A\nC,C\nB,C\n")
    summary = hgcore("inspect", "small.csv", "--json").json
    assert (summary["kind"], summary["nodes"], summary["interactions"]) == ("ppi", 3, 2)
    assert sum(summary["dropped"].values()) == 2 and summary["format"]
    assert "Interactions: 2" in hgcore("inspect", "small.csv").out


def test_reading_options_reach_the_reader(hgcore):
    Path("wide.txt").write_text("s;x;y\n0.9;P1;P2\n0.1;P2;P3\n0.8;P3;P4\n")
    mapping = ["--column", "a=x", "--column", "b=y", "--column", "score=s", "--header-row", 1]
    summary = hgcore("inspect", "wide.txt", *mapping, "--min-score", 0.5, "--json").json
    assert summary["interactions"] == 2


def test_kernel_is_a_bare_matrix(hgcore):
    Path("path.tsv").write_text("P1\tP2\nP2\tP3\n")
    outcome = hgcore("kernel", "path.tsv", "--on", "vertices", "-N", 2, "--raw", "--out", "K.tsv")
    assert not outcome.out
    assert Path("K.tsv").read_text() == "2\t3\t2\n3\t5\t3\n2\t3\t2\n"
    matrix = np.loadtxt(io.StringIO(hgcore("kernel", "net.tsv", "--on", "edges").out))
    assert matrix.shape == (len(PAIRS),) * 2 and (np.diag(matrix) == 1).all()


def test_features_are_in_svmlight_format(hgcore):
    lines = hgcore("features", "net.tsv").out.splitlines()
    assert sorted(line.split()[0] for line in lines) == ["-1"] * len(PAIRS) + ["1"] * len(PAIRS)


def test_evaluate_reports_every_figure_with_its_spread(hgcore):
    outcome = hgcore(
        "evaluate", "net.tsv", "--method", "l3,degree", "--method", "ranker", "--folds", 2, "--json"
    )
    result = outcome.json
    assert (result["protocol"], list(result["methods"])) == ("holdout", ["l3", "degree", "ranker"])
    l3 = result["methods"]["l3"]
    for figure in ("auc", "auc_degree_matched", "average_precision"):
        assert l3[figure] == pytest.approx(np.mean(l3["per_fold"][figure]))
        assert l3["spread"][figure] == pytest.approx(np.std(l3["per_fold"][figure], ddof=1))
    assert l3["precision_at_k"]["100"] > 0 and "100" in l3["spread"]["precision_at_k"]
    assert "the L3 index put" in result["verdict"] and "Fold 1" in outcome.err


def test_the_papers_protocol_follows_the_seed(hgcore):
    words = ["evaluate", "net.tsv", "--protocol", "paper", "--method", "hypergraphlet", "--json"]
    first, again, other = (hgcore(*words, "--seed", seed).json["methods"] for seed in (1, 1, 2))
    assert first == again != other
    assert first["hypergraphlet"]["auc"] > 0.6


def test_a_later_release_gives_a_verdict_a_table_and_charts(hgcore):
    Path("old.tsv").write_text("\n".join("\t".join(p) for i, p in enumerate(PAIRS) if i % 9))
    words = ["--later", "net.tsv", "--method", "l3", "--out", "table.csv", "--figures", "charts"]
    assert hgcore("evaluate", "old.tsv", *words).out.startswith("Trained on the older file")
    assert pd.read_csv("table.csv").set_index("figure")["value"]["auc"] > 0.6
    assert {path.suffix for path in Path("charts").iterdir()} == {".png", ".svg"}


def test_predict_writes_the_format_that_the_name_asks_for(hgcore):
    words = ["predict", "net.tsv", "--method", "l3", "--top", 7]
    printed = table_of(hgcore(*words))
    assert list(printed.columns[:4]) == ["rank", "a", "b", "score"] and len(printed) == 7
    for name in ("p.csv", "p.xlsx", "p.graphml", "p.sif"):
        assert not hgcore(*words, "--out", name).out
    assert pd.read_csv("p.csv").equals(printed)
    assert list(pd.read_excel("p.xlsx", engine="openpyxl")["a"]) == list(printed["a"])
    for name in ("p.graphml", "p.sif"):
        assert read_network(name).interaction_count == 7


def test_partners_are_asked_by_id_name_list_or_file(hgcore):
    Path("names.tsv").write_text("id\tsymbol\nP1\tARG5,6\nP2\tCDC28\n")
    Path("ids.txt").write_text("P5\nP6\n")
    asked = ["--for", "ARG5,6", "--for", "cdc28,P3,typo", "--for-file", "ids.txt"]
    outcome = hgcore("predict", "net.tsv", "-a", "names=names.tsv", "--method", "l3", *asked)
    assert set(table_of(outcome)["a_name"]) == {"ARG5,6", "CDC28", "P3", "P5", "P6"}
    assert ": typo." in outcome.err


def test_given_pairs_and_the_least_supported(hgcore):
    Path("pairs.tsv").write_text("\t".join(PAIRS[0]) + "\nP0\tP6\n")
    words = ["predict", "net.tsv", "--method", "l3"]
    assert sorted(table_of(hgcore(*words, "--pairs", "pairs.tsv"))["known"]) == [False, True]
    rows = hgcore(*words, "--least-supported", "--top", 3, "--json").json["table"]
    assert [row["known"] for row in rows] == [True] * 3


def test_explain_gives_the_score_of_predict(hgcore):
    best = table_of(hgcore("predict", "net.tsv", "--top", 1)).iloc[0]
    why = hgcore("explain", "net.tsv", best["a"], best["b"], "--json").json
    assert why["score"] == pytest.approx(best["score"], abs=1e-4)
    text = hgcore("explain", "net.tsv", best["a"], best["b"], "--method", "l3").out
    assert f"of {best['a']} bind" in text and "Paths through" in text


def test_vertices_and_edges_are_classified(hgcore):
    Path("genes.txt").write_text("\n".join(f"P{i}" for i in range(0, 60, 3)))
    table = table_of(hgcore("predict", "net.tsv", "--task", "vertices", "--positives", "genes.txt"))
    assert len(table) == 40 and "P3" not in set(table["id"])
    rows = [f"{a}\t{b}\t{i % 2}" for i, (a, b) in enumerate(PAIRS)]
    Path("classes.tsv").write_text("\n".join(["a\tb\tdirect", *rows]))
    words = ["--task", "edges", "--class-column", "direct", "--json"]
    assert hgcore("evaluate", "classes.tsv", *words).json["protocol"] == "paper"


def test_grid_completeness_and_estimate(hgcore):
    axes = ["--alphabet-sizes", "1,2", "--max-orders", 3, "--taus", 0]
    assert "nested" in hgcore("grid", "net.tsv", *axes, "--folds", 3, "--out", "grid.csv").out
    assert list(pd.read_csv("grid.csv")["alphabet_size"]) == [1, 2]
    assert not list(Path("cache").rglob("grid*"))
    assert "missing" in hgcore("completeness", "net.tsv", "--folds", 3).out
    estimate = hgcore("estimate", "net.tsv", "--alphabet-size", 3, "--json").json
    assert sum(label["nodes"] for label in estimate["alphabet"]) == 60
    assert estimate["evaluate"]["seconds"] > 0


@pytest.mark.parametrize("name", ["net.hif.json", "net.graphml", "net.sif", "net.hgcore"])
def test_a_converted_network_reads_back(hgcore, name):
    hgcore("convert", "net.tsv", "--out", name)
    assert hgcore("inspect", name, "--json").json["interactions"] == len(PAIRS)


def test_a_simulated_example_opens_by_name(hgcore):
    name = next(n for n, facts in hgcore("examples", "--json").json.items() if facts["simulated"])
    assert f"example:{name}" in hgcore("examples").out
    assert "simulated" in hgcore("convert", f"example:{name}", "--out", "example.tsv").err


def test_a_saved_analysis_gives_its_results_again_and_keeps_its_settings(hgcore):
    words = ["--method", "l3", "--seed", 5, "--top", 9, "--save", "a.hgcore", "--out", "first.csv"]
    hgcore("predict", "net.tsv", *words)
    evaluated = hgcore(
        "evaluate", "a.hgcore", "--method", "l3", "--save", "a.hgcore", "--json"
    ).json
    assert evaluated["settings"]["seed"] == 5
    listing = hgcore("show", "a.hgcore", "--json").json["results"]
    assert [row["kind"] for row in listing] == ["predictions", "evaluation"]
    assert hgcore("show", "a.hgcore", "--result", 2, "--json").json == evaluated
    hgcore("show", "a.hgcore", "--result", 1, "--out", "shown.csv")
    hgcore("predict", "a.hgcore", "--top", 9, "--out", "again.csv")
    assert len({Path(f"{name}.csv").read_text() for name in ("first", "shown", "again")}) == 1
    assert "Fold 1" not in hgcore("report", "a.hgcore", "--out", "report.html").err
    assert "the L3 index put" in Path("report.html").read_text()


def test_a_report_of_a_plain_file_runs_what_it_needs(hgcore):
    hgcore("report", "net.tsv", "--folds", 2, "--out", "report.html")
    assert "hgcore evaluate net.tsv" in Path("report.html").read_text()


@pytest.mark.parametrize(
    "command",
    [
        "evaluate --method degree,l3 --folds 3 --seed 4 --delimiter tab --header-row 0",
        "evaluate --protocol paper -N 3 --tau 1 --subclass hi --column a=2 --column b=1 --folds 2",
        "predict --method l3 --for P1 --for P2 --top 3 --merge-isoforms",
        "predict --method degree --least-supported --top 5",
        "grid --alphabet-sizes 1 --max-orders 2,3 --taus 0 --folds 3",
        "completeness --folds 3 -N 3",
    ],
)
def test_the_command_of_a_result_repeats_it(hgcore, command):
    first = hgcore(*command.split(), "net.tsv", "--json", "--save", "a.hgcore").json
    analysis = load_analysis("a.hgcore")
    rebuilt = command_line(analysis.results[0], "net.tsv", options=analysis.read_options)
    again = hgcore(*shlex.split(rebuilt, comments=True)[1:], "--json").json
    assert {**again, "settings": None} == {**first, "settings": None}
