import numpy as np

from hgcore._hypergraphlets.polya import feature_space_size
from hgcore._kernels.matrices import kernel_matrix
from hgcore._planning import cost, idle
from hgcore._results import GridSearch
from hgcore._workspace.runs import export_path
from tests.pages.files import fasta_file
from tests.pages.visit import Visit


def test_the_four_settings_are_in_view_and_outlast_a_reload(ppi):
    ppi.open("model").set("button_group", "N,", 3).set("button_group", "tau", 1)
    ppi.set("button_group", "Kernel subclass", "hl").set("slider", "Alphabet size", 4)
    again = Visit(ppi.token).open("model")
    assert "N 3 · tau 1 · subclass hl · alphabet size 4" in again.text
    assert again.widget("slider", "Alphabet size").value == 4
    assert again.table["Nodes"].sum() == 72
    assert (
        again.widget("metric", "Feature space").value == f"{feature_space_size(3, 1, 4):,} patterns"
    )


def test_a_setting_without_effect_says_so(ppi):
    sentence = idle.idle_settings(ppi.workspace.network, ppi.workspace.settings)["subclass"]
    assert sentence in ppi.open("model").text
    assert sentence not in ppi.set("button_group", "tau", 1).text


def test_classes_of_interactions_need_a_column_and_a_positive_class(ppi):
    ppi.open("model").set("button_group", "Task", "edges")
    assert ppi.open("evaluate").links == ["Give the known classes"]
    ppi.open("model").set("selectbox", "Class column", "bond")
    assert "pick the positive one" in ppi.open("predictions").click("Rank").text
    ppi.open("model").set("selectbox", "Positive class", "firm")
    ppi.open("evaluate").click("Run the test")
    assert "The positive class is 'firm'" in ppi.text


def test_positives_are_matched_and_rank_the_other_proteins(ppi):
    ppi.open("model").set("button_group", "Task", "vertices")
    ppi.set("text_area", "Positives", "gen1, GEN2 P3\nP4\nP5\nnobody")
    assert "5 of 6 found in the network. Not found: nobody" in ppi.text
    ranked = ppi.open("predictions").click("Rank").table
    assert len(ranked) == 72 - 5
    assert "GEN1" not in set(ranked["name"])


def test_a_grid_shows_both_figures_and_its_winner_can_be_adopted(ppi):
    ppi.open("model", "Grid search").set("button_group", "Alphabet size", [1])
    ppi.set("button_group", "N", [2, 3]).set("button_group", "tau", [0]).click("Run the grid")
    result = ppi.workspace.runs_of(GridSearch)[0].result
    assert ppi.widget("metric", "AUC by nested").value == f"{result.nested_auc:.3f}"
    assert ppi.widget("metric", "Best of the grid").value == f"{result.best_auc:.3f}"
    assert (len(ppi.table), ppi.count("plotly_chart")) == (2, 1)
    assert ppi.click("Use these settings").workspace.settings.max_order == result.best.max_order
    assert "Stale" not in ppi.text


def test_features_and_kernels_are_offered_only_for_the_settings_that_made_them(ppi):
    def is_offered():
        return any(b.label.startswith("Download") for b in ppi.app.get("download_button"))

    workspace = ppi.workspace
    ppi.open("model", "Export features").click("Prepare the file")
    assert is_offered()
    assert export_path(workspace).read_text().startswith("1 1:")
    ppi.set("button_group", "File", "kernel")
    assert not is_offered()
    ppi.click("Prepare the file")
    expected = kernel_matrix(workspace.network, workspace.settings)
    assert np.array_equal(np.loadtxt(export_path(workspace)), expected)


def test_weights_are_read_from_a_file(ppi):
    ppi.open("model", "Advanced").upload("Substitution weights", "w.tsv", b"A\tB\t0.5\n")
    assert ppi.workspace.settings.substitution_weights == (("A", "B", 0.5),)
    assert ppi.click("Remove the weights").workspace.settings.substitution_weights == ()


def test_the_scheduler_is_the_owners_to_set(ppi, monkeypatch):
    ppi.open("model", "Advanced").set("text_input", "Dask scheduler", "tcp://localhost:8786")
    assert ppi.workspace.scheduler == "tcp://localhost:8786"
    monkeypatch.setenv("HGCORE_SCHEDULER", "")
    assert ppi.settle().widget("text_input", "Dask scheduler").disabled


def test_a_setting_that_lost_its_side_information_is_reported_and_can_be_changed(ppi):
    ppi.open("data", "Side information").upload("Add files", "p.fasta", fasta_file())
    ppi.workspace.change(alphabet="sequence", alphabet_size=4)
    ppi.click("Remove").open("model")
    assert 'role="alert"' in ppi.markup
    assert 'role="alert"' not in ppi.set("selectbox", "Alphabet source", "topology").markup


def test_a_setting_past_the_limits_is_refused_before_it_runs(ppi, monkeypatch):
    monkeypatch.setattr(cost, "MOST_GIGABYTES", 0.001)
    refusal = cost.estimate_cost(ppi.workspace.network, ppi.workspace.settings).refusal
    assert refusal in ppi.open("model").text
    assert ppi.open("evaluate").widget("button", "Run the test").disabled
