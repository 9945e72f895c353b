import threading
from dataclasses import replace

import pytest

from hgcore._errors import HgcoreError
from hgcore._prediction.trained_model import predict
from hgcore._results import Completeness, Evaluation, Predictions
from hgcore._runtime import report
from hgcore._workspace import runs
from hgcore._workspace.reporting import workspace_report
from tests.pages.files import ODD_NAMES, complexes_file, dti_file, fasta_file, ppi_file
from tests.pages.visit import PATIENCE, Visit


def test_the_table_is_the_librarys_ranking_and_goes_stale_with_the_settings(ppi):
    workspace = ppi.open("predictions").click("Rank").workspace
    expected = predict(workspace.network, workspace.settings)
    assert ppi.table["a_name"].tolist() == expected.table.query("has_evidence")["a_name"].tolist()
    assert expected.meaning in ppi.text
    assert "What raised (blue) and lowered (orange) the score" in ppi.text
    assert "Stale" not in ppi.text
    workspace.change(max_order=3)
    assert "This was made with N = 4 (now 3)." in ppi.settle().text
    assert (
        "made from other data (ppi.tsv)" in ppi.load("d.tsv", dti_file()).open("predictions").text
    )


def test_partners_of_a_gene_are_one_step_from_the_data_page(ppi):
    ppi.widget("text_input", "Find new partners").set_value("gen5")
    ppi.click("Predict")
    assert ppi.app.title[0].value == "Predictions"
    assert set(ppi.table["a_name"]) == {"GEN5"}
    ppi.widget("multiselect", "New partners").set_value(["GEN55x"])
    assert "try GEN55 (P55)" in ppi.click("Rank").text
    assert set(ppi.table["a_name"]) == {"GEN5"}


def test_my_pairs_can_be_searched_and_shortlisted_into_the_report(ppi):
    ppi.open("predictions").set("button_group", "What to rank", "candidates")
    ppi.widget("text_area", "Pairs to score").set_value("GEN1 GEN30\nGEN2 GEN40\nGEN3 nobody")
    assert len(ppi.click("Rank").table) == 2
    assert "GEN3 with nobody" in ppi.text
    assert "1 of 2 rows match" in ppi.set("text_input", "Search the table", "gen40").text
    (picks,) = ppi.click("Shortlist").workspace.shortlist
    assert picks.table[["a", "b"]].to_numpy().tolist() == [["P2", "P40"]]
    assert "GEN40" in workspace_report(ppi.workspace)
    ppi.workspace.change(max_order=2)
    assert "GEN40" not in workspace_report(ppi.workspace)
    assert ppi.click("Clear").workspace.shortlist == ()


def test_complexes_get_candidates_and_missing_members(visit):
    visit.load("complexes.tsv", complexes_file()).open("predictions").click("Rank")
    assert len(visit.table) > 0
    visit.set("button_group", "What to rank", "partners")
    visit.widget("multiselect", "Complexes, or").set_value(["C3"])
    assert set(visit.click("Rank").table["complex"]) == {"C3"}
    assert "added_name" in visit.table


@pytest.mark.parametrize("protocol", ["holdout", "paper", "later", "new_proteins"])
def test_each_test_gives_a_verdict_with_curves(ppi, protocol):
    if protocol == "new_proteins":
        ppi.open("data", "Side information").upload("Add files", "p.fasta", fasta_file())
    ppi.open("evaluate").set("button_group", "Test", protocol)
    ppi.set("button_group", "Methods", ["l3", "degree"])
    if protocol == "later":
        assert ppi.widget("button", "Run the test").disabled
        ppi.upload("The newer file", "newer.tsv", ppi_file(share=0.8))
    result = ppi.click("Run the test").workspace.runs_of(Evaluation)[0].result
    assert (result.protocol, list(result.methods)) == (protocol, ["l3", "degree"])
    assert result.verdict in ppi.text
    assert ppi.count("plotly_chart") >= 2


def test_runs_can_be_compared(ppi):
    ppi.open("evaluate").set("button_group", "Methods", ["l3"]).click("Run the test")
    assert "There is one run so far" in ppi.open("evaluate", "Compare runs").text
    ppi.set("button_group", "Test", "paper").set("button_group", "Methods", ["l3"])
    assert "not like for like" in ppi.click("Run the test").text
    assert "<td>Run 1</td>" in ppi.markup
    assert "<td>Run 2</td>" in ppi.markup


def test_a_network_too_small_to_judge_gets_a_plain_explanation(visit):
    visit.load("tiny.tsv", b"A\tB\nB\tC\nC\tD\n").open("evaluate").click("Run the test")
    assert "too small to judge" in visit.text


def test_long_work_follows_the_visitor_and_neither_cancel_nor_failure_costs_a_result(
    ppi, monkeypatch
):
    ppi.open("evaluate").set("button_group", "Methods", ["l3"]).click("Run the test")
    (earlier,) = ppi.workspace.runs

    def endless(*_, **__):
        while not threading.Event().wait(0.01):
            report("Evaluating folds", 1, 4, partial=earlier.result)

    def failing(*_, **__):
        raise HgcoreError("It broke: mend it.")

    monkeypatch.setattr(runs, "evaluate", endless)
    ppi.widget("button", "Run the test").click().run()
    assert "So far." in ppi.text
    reloaded = Visit(ppi.token)
    assert "Evaluation: Evaluating folds (1 of 4)" in reloaded.text
    reloaded.widget("button", "Cancel").click().run()
    assert ppi.workspace.jobs[runs.EVALUATION].wait(PATIENCE)
    assert "Cancelled." in ppi.settle().text
    monkeypatch.setattr(runs, "evaluate", failing)
    assert "It broke: mend it." in ppi.click("Run the test").text
    assert ppi.workspace.runs == (earlier,)
    assert earlier.result.verdict in ppi.text


def test_completeness_shows_estimates_and_the_least_supported(ppi):
    result = ppi.open("completeness").click("Estimate").workspace.runs_of(Completeness)[0].result
    assert f"have an AUC of {result.auc:.3f}" in ppi.text
    assert all(note in ppi.text for note in result.notes)
    ppi.open("completeness", "Least supported").click("Find them")
    assert ppi.workspace.runs_of(Predictions)[0].result.table["known"].all()
    assert ppi.table["score"].is_monotonic_increasing


def test_explore_finds_by_symbol_suggests_and_hands_over_to_predictions(ppi):
    assert "GEN12 (P12)" in ppi.open("explore").set("text_input", "Search", "gen12").text
    assert ppi.count("bidi_component") == 3  # The visitor, the neighbourhood and the gallery.
    ppi.set("text_input", "Search", "EN7").app.button("suggestion_0").click()
    assert ppi.settle().workspace.choices["focus"][0].startswith("P7")
    assert "is not in the network" in ppi.set("text_input", "Search", "zzz").text
    ppi.set("text_input", "Search", "GEN1 GEN30").click("Score this pair")
    assert ppi.table[["a", "b"]].to_numpy().tolist() == [["P1", "P30"]]
    for tab in ("Whole network", "All 472 hypergraphlets"):
        assert ppi.open("explore", tab).count("bidi_component") == 2


def test_names_are_never_markup(visit):
    visit.load("<b>odd.tsv", ppi_file(odd_names=True))
    for number, name in enumerate(ODD_NAMES):
        visit.workspace.choose(focus=(f"P{number}",))
        for step in (lambda: visit.open("explore"), lambda: visit.click("Predict its partners")):
            assert name in step().text
            assert "<script>" not in visit.markup
            assert not any(name in element.value for element in visit.app.markdown)


def test_a_model_that_left_the_memory_is_trained_again_for_the_same_reasons(ppi):
    before = ppi.open("predictions").click("Rank").markup.partition('hg-reason"')[2]
    restarted = ppi.workspace
    restarted.set_network(replace(restarted.network), restarted.reading)
    assert before
    assert ppi.settle().markup.partition('hg-reason"')[2] == before
    assert "model" in restarted.jobs
