from dataclasses import replace

import numpy as np
import pytest

import hgcore
from hgcore import Cancelled, HgcoreError, Settings
from hgcore._evaluation import grid_search as grid
from hgcore._network.hypergraph import Labels
from hgcore._scoring.methods import INDEX_METHODS
from hgcore._svm.training import OutOfFold
from tests.builders import grown_network, network_of, random_network
from tests.planted import planted_ppi

# An independent prototype's AUCs, from other random draws.
PROTOTYPE = {
    **{"EC": 0.718, "SC": 0.882, "CE": 0.874, "AT": 0.892, "DM": 0.861, "HS": 0.874, "SP": 0.836},
    **{"RN": 0.818, "MM": 0.830, "EZ": 0.933, "IC": 0.882, "GR": 0.836, "NR": 0.798},
}
SMALL_GRID = {"alphabet_sizes": [1, 3], "max_orders": [3, 4], "subclasses": ["hl", "full"]}


def paper_auc(network, settings=None):
    evaluation = hgcore.evaluate(network, settings, protocol="paper", methods=["hypergraphlet"])
    return evaluation.methods["hypergraphlet"].auc


@pytest.mark.parametrize("name", PROTOTYPE)
def test_real_networks_agree_with_the_prototype(shared, name):
    network = hgcore.read_network(shared / "data" / "networks" / f"{name}.tsv")
    margin = 0.06 if name in ("EC", "RN", "NR") else 0.025
    assert paper_auc(network) == pytest.approx(PROTOTYPE[name], abs=margin)


def test_a_random_graph_gives_chance():
    assert paper_auc(random_network(400, 3000, seed=0)) == pytest.approx(0.5, abs=0.03)


@pytest.mark.parametrize("size", [4, 16])
def test_a_topological_alphabet_tells_no_more_on_a_random_graph_than_arbitrary_labels(size):
    network = random_network(2000, 4000, seed=0)
    labels = Labels.from_values([str(node % size) for node in range(len(network.ids))])
    arbitrary = replace(network, graph=replace(network.graph, vertex_labels=labels))
    topological = paper_auc(network, Settings(alphabet_size=size))
    assert topological == pytest.approx(paper_auc(arbitrary), abs=0.04)
    assert topological < 0.6


def test_only_the_largest_component_is_used_and_that_is_said():
    main = grown_network(60, seed=0)
    network = network_of([*main.graph.edges.pairs.tolist(), "xy"])
    evaluation = hgcore.evaluate(network, protocol="paper")
    assert (
        evaluation.counts["positives"] == evaluation.counts["negatives"] == main.interaction_count
    )
    assert "largest connected component" in evaluation.notes[0]
    assert set(evaluation.methods) == {"hypergraphlet", *INDEX_METHODS}


def test_a_tiny_network_gets_an_explanation():
    with pytest.raises(HgcoreError, match="too few for 10 folds"):
        paper_auc(network_of(["ab", "bc", "cd", "de"]))


def test_grid_cells_equal_single_runs():
    network, settings = grown_network(70, seed=0), Settings(folds=4)
    search = hgcore.grid_search(network, settings, **SMALL_GRID)
    assert len(search.table) == 12
    for cell in search.table.drop(columns="note").to_dict("records")[::4]:
        auc = cell.pop("auc")
        assert auc == pytest.approx(paper_auc(network, replace(settings, **cell)), abs=1e-3)
    assert (
        search.best_auc
        == search.table["auc"].max()
        == pytest.approx(paper_auc(network, search.best), abs=1e-3)
    )


def test_the_nested_figure_follows_the_inner_folds_not_the_outer():
    truth, folds = np.array([True, False, True, False]), np.array([0, 0, 1, 1])
    lucky = OutOfFold(folds, np.array([1.0, 0, 1, 0]), np.array([0.9, 0.6]), True)
    other = OutOfFold(folds, np.array([0.2, 0.8, 0.4, 0.6]), np.array([0.7, 0.7]), True)
    assert grid.nested_auc(truth, [lucky, other]) == 0.75


def test_an_interrupted_grid_resumes_from_its_finished_cells(tmp_path, monkeypatch):
    network, settings = grown_network(70, seed=0), Settings(folds=4)
    expected = hgcore.grid_search(network, settings, **SMALL_GRID)

    def interrupt(progress):
        if progress.stage == "Grid cells" and progress.done == 5:
            raise Cancelled("Stopped.")

    with pytest.raises(Cancelled), hgcore.running(progress=interrupt):
        hgcore.grid_search(network, settings, checkpoint=tmp_path, **SMALL_GRID)
    next(tmp_path.iterdir()).write_bytes(b"damaged")
    computed, run_cell = [], grid._run_cell
    monkeypatch.setattr(grid, "_run_cell", lambda *task: computed.append(1) or run_cell(*task))
    resumed = hgcore.grid_search(network, settings, checkpoint=tmp_path, **SMALL_GRID)
    assert len(computed) == 12 - 4
    assert resumed.table.equals(expected.table) and resumed.nested_auc == expected.nested_auc


def test_a_setting_past_the_limits_is_refused_with_a_cheaper_one():
    network, costly = grown_network(3000, seed=0), Settings(alphabet_size=32, tau=2)
    with pytest.raises(HgcoreError, match=r"would take about [\d,]+ .* past the limit.*choose tau"):
        paper_auc(network, costly)
    cheap = hgcore.estimate_cost(network, Settings(alphabet_size=4), protocol="paper")
    assert cheap.refusal is None
    assert 0 < cheap.seconds < hgcore.estimate_cost(network, costly, protocol="paper").seconds


@pytest.mark.parametrize("sizes", [[1], [1, 3]])
def test_a_grid_warns_if_any_of_its_cells_has_labels(sizes):
    found = hgcore.grid_search(planted_ppi(), alphabet_sizes=sizes, max_orders=[3], taus=[0])
    assert ("can flatter" in " ".join(found.notes)) == (len(sizes) > 1)


@pytest.mark.parametrize("size", [1, 2])
def test_random_walks_without_labels_are_called_a_guess(size):
    network, settings = planted_ppi(), Settings(method="random_walk", alphabet_size=size, folds=2)
    evaluation = hgcore.evaluate(network, settings, protocol="paper")
    for result in (evaluation, hgcore.predict(network, settings)):
        assert ("no better than guess" in " ".join(result.notes)) == (size == 1)
