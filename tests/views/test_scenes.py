from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from hgcore._errors import HgcoreError
from hgcore._network.dual import extended_dual
from hgcore._views.drawings.communities import find_modules
from hgcore._views.drawings.evidence_scene import evidence_html, evidence_scene
from hgcore._views.drawings.focus import Focus
from hgcore._views.drawings.list_scene import list_scene
from hgcore._views.drawings.neighbourhood import neighbourhood_html, neighbourhood_scene
from hgcore._views.drawings.overview import overview_html, overview_scene
from tests.builders import network_of, random_network
from tests.views import samples
from tests.views.samples import numbers


def around(network, *ids, limit=16):
    return neighbourhood_scene(Focus.on(network, numbers(network, *ids)), limit, dark=False)


def test_the_dual_that_is_drawn_is_the_extended_dual():
    network = samples.kite()
    original, dual = around(network, "A", "B").panels
    expected, root = extended_dual(network.graph, numbers(network, "A", "B"))
    number = {f"e{edge}": edge for edge in range(7)} | {f"d{network.index_of['F']}": 7}
    drawn = {hull.keys: sorted(number[key] for key in hull.members) for hull in dual.hulls}
    assert drawn == {(f"n{node}",): expected.edges[node].tolist() for node in range(6)}
    assert {node.key: node.stroke for node in dual.nodes if node.stroke != "solid"} == {
        f"e{root}": "dashed",
        f"d{network.index_of['F']}": "dotted",
    }
    assert [line.key for line in original.lines if line.stroke == "dashed"] == [f"e{root}"]


def test_a_dummy_goes_once_the_candidate_gives_its_protein_a_second_partner():
    dual = around(samples.kite(), "F", "B").panels[1]
    assert not [node for node in dual.nodes if node.key.startswith("d")]


def test_a_known_pair_is_not_dashed():
    assert {line.stroke for line in around(samples.kite(), "A", "C").panels[0].lines} == {"solid"}


def test_a_protein_and_its_hyperedge_have_the_same_colour_and_gene_name():
    original, dual = around(samples.kite(), "A").panels
    proteins = {node.key: (node.colour, node.label) for node in original.nodes}
    assert {hull.keys[0]: (hull.colour, hull.label) for hull in dual.hulls} == proteins
    assert proteins["n0"][1] == "GENEA"


def test_complexes_are_hulls_that_match_their_vertices_in_the_dual():
    original, dual = around(samples.complexes(), "C").panels
    assert not original.lines
    assert sorted(len(hull.members) for hull in original.hulls) == [3, 4]
    vertices = {node.key: node.colour for node in dual.nodes if node.key.startswith("e")}
    assert {hull.keys[0]: hull.colour for hull in original.hulls} == vertices


def test_a_candidate_complex_is_a_dashed_hull():
    hulls = around(samples.complexes(), "B", "F", "H").panels[0].hulls
    assert [hull.ids for hull in hulls if hull.stroke == "dashed"] == [("B", "F", "H")]


def test_drugs_and_targets_differ_in_shape_and_the_legend_says_so():
    scene = around(samples.drugs(), "d1", "t3")
    shapes = {(node.label[0], node.shape) for node in scene.panels[0].nodes}
    assert shapes == {("d", "diamond"), ("t", "dot")}
    assert {("Drug", "diamond"), ("Target", "dot")} <= {(k.text, k.mark) for k in scene.legend}


@pytest.mark.parametrize("limit", [16, 80])
def test_a_hub_says_how_many_partners_are_shown_and_none_overlap(limit):
    original = around(samples.hub(), "HUB", limit=limit).panels[0]
    assert original.caption.startswith(f"{limit} of 1,000 partners shown")
    assert len(original.nodes) == limit + 1
    for a, b in combinations(original.nodes, 2):
        assert np.hypot(a.x - b.x, a.y - b.y) > a.size + b.size


def test_what_connects_a_pair_is_drawn_before_a_hubs_other_partners():
    spokes = [("A", f"P{i}") for i in range(300)]
    network = network_of([*spokes, "AC", "BC", "AD", "DE", "EB"])
    assert set("ABCDE") <= {node.label for node in around(network, "A", "B").panels[0].nodes}


def test_interactions_left_out_of_the_dual_are_announced():
    scene = around(network_of(combinations("ABCDEFGH", 2)), "A")
    original, dual = scene.panels
    assert len(original.lines) == 28
    assert f"{len(dual.nodes)} of 28 interactions shown" in dual.title
    assert "Left out of the dual" in [key.text for key in scene.legend]


@pytest.mark.parametrize("limit", [1, 5, 40])
@pytest.mark.parametrize("largest", [2, 9])
def test_any_focus_gives_whole_panels(limit, largest):
    rng = np.random.default_rng(limit)
    rows = {frozenset(rng.choice(30, rng.integers(2, largest + 1), False)) for _ in range(25)}
    network = network_of(sorted(map(sorted, rows)), isolated=["x", "y"])
    last = len(network.ids) - 1
    foci = [(last,), (last, last - 1), (0, last), tuple(network.graph.edges[3]), (0,)]
    for focus in foci + [rng.choice(last, rng.integers(1, largest + 1), False) for _ in range(8)]:
        for panel in neighbourhood_scene(Focus.on(network, focus), limit, False).panels:
            keys = {node.key for node in panel.nodes}
            assert all(keys.issuperset(line.ends) for line in panel.lines)
            assert all(hull.members and keys.issuperset(hull.members) for hull in panel.hulls)
            assert np.isfinite([(mark.x, mark.y) for mark in panel.nodes + panel.hulls]).all()


@pytest.mark.parametrize("focus", [(), (99,), (0, 1, 2)])
def test_a_focus_that_cannot_be_drawn_is_refused(focus):
    with pytest.raises(HgcoreError, match="choose"):
        neighbourhood_html(samples.kite(), focus)


def test_a_drawing_is_the_same_every_time_and_marks_simulated_data():
    network = samples.kite()
    network = replace(network, origin=replace(network.origin, simulated=True))
    assert neighbourhood_html(network, [0]) == neighbourhood_html(network, [0])
    assert "simulated" in samples.scene_data(neighbourhood_html(network, [0]))["title"]


def test_evidence_draws_each_path_and_says_how_many_there_are():
    panel = evidence_scene(samples.kite(), samples.explanation(path_count=412), False).panels[0]
    strokes = {"".join(line.ends): line.stroke for line in panel.lines}
    assert strokes == dict.fromkeys(["AC", "CB", "AD", "DE", "EB"], "solid") | {"AB": "dashed"}
    assert panel.caption.startswith("2 of 412 connecting paths shown")


def test_a_newcomers_look_alikes_are_dotted_with_their_similarity():
    alike = (("new", "d1", "t2", 0.83), ("new", "d3", "t3", 0.4))
    explanation = samples.explanation(a="new", b="t2", paths=(), path_count=0, look_alikes=alike)
    panel = evidence_scene(samples.drugs(), explanation, False).panels[0]
    dotted = {line.ends: line.label for line in panel.lines if line.stroke == "dotted"}
    assert dotted == {("new", "d1"): "0.83", ("new", "d3"): "0.40", ("t3", "t2"): ""}
    assert (panel.nodes[0].label, panel.nodes[0].shape) == ("new", "diamond")


def test_a_pair_without_evidence_says_so():
    html = evidence_html(samples.kite(), samples.explanation(paths=(), path_count=0))
    assert "No chain of two or three known interactions" in html


def test_predictions_are_drawn_dashed_among_their_known_partners():
    network = network_of(["Ax", "Bx", "Cx", "Dy", "Ay", "xz", "CD"])
    table = samples.pair_predictions(network, ["AB", "BC", "AD"]).table
    scene = list_scene(network, table.assign(known_in=["", "old.tsv", ""]), "Top", dark=False)
    names = {node.key: node.label for node in scene.panels[0].nodes}
    lines = {
        "".join(sorted(names[end] for end in line.ends)): line for line in scene.panels[0].lines
    }
    assert set(names.values()) == set("ABCDx")  # A is tied in by x, so y would tie in D alone.
    assert {pair for pair, line in lines.items() if line.stroke == "dashed"} == {"AB", "BC", "AD"}
    assert {"Ax", "Bx", "CD"} <= set(lines) and lines["BC"].colour != lines["AB"].colour


def test_a_small_overview_holds_everything_and_the_predictions_dashed():
    network = samples.kite()
    panel = overview_scene(network, samples.pair_predictions(network), False).panels[0]
    assert len(panel.nodes) == 6
    assert [line.stroke for line in panel.lines] == ["solid"] * 6 + ["dashed"] * 2


def test_a_large_overview_gives_every_node_a_place_of_its_own():
    network = random_network(900, 1100, seed=0)
    crowd = overview_scene(network, None, False).panels[0].crowd
    assert len(set(zip(crowd.x, crowd.y, strict=True))) == len(network.ids)
    assert len(crowd.pairs) == 2 * 1100
    for a, b in combinations(crowd.discs, 2):
        assert np.hypot(a.x - b.x, a.y - b.y) >= a.radius + b.radius


@pytest.mark.parametrize("isolated", [0, 3, 600])
def test_a_network_without_interactions_has_an_overview(isolated):
    network = network_of([], isolated=map(str, range(isolated)))
    panel = samples.scene_data(overview_html(network))["panels"][0]
    assert len(panel["crowd"]["x"] if panel["crowd"] else panel["nodes"]) == isolated


def test_planted_modules_are_found():
    cliques = [pair for c in range(6) for pair in combinations(range(8 * c, 8 * c + 8), 2)]
    network = network_of(cliques + [(8 * c, 8 * c + 9) for c in range(5)])
    module = find_modules(network.graph.adjacency).reshape(6, 8)
    assert (module == module[:, :1]).all()
    assert len(set(module[:, 0])) == 6
