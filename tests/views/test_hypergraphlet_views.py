from dataclasses import replace

import numpy as np
import pytest
from defusedxml import ElementTree

from hgcore._hypergraphlets.base_catalogue import Hypergraphlet, base_hypergraphlets
from hgcore._hypergraphlets.choose_counter import count_vertices
from hgcore._hypergraphlets.shapes import SHAPES
from hgcore._network.hypergraph import Labels
from hgcore._views.cards import rooted as rooted_module
from hgcore._views.cards.gallery import catalogue_html, gallery_html
from hgcore._views.cards.hub_counts import count_at_hub
from hgcore._views.cards.hypergraphlet_svg import hypergraphlet_svg, shape_of, shape_svg
from hgcore._views.cards.rooted import rooted_hypergraphlets
from hgcore._views.drawings.highlight import occurrences_scene
from tests.builders import random_network
from tests.views import samples
from tests.views.samples import numbers


def marks(svg):
    return tuple(ElementTree.tostring(mark) for mark in ElementTree.fromstring(svg))


def labelled(network):
    codes = np.arange(len(network.ids)) % 2
    return replace(network.graph, vertex_labels=Labels(codes, ("<even>", "odd"), (0, 0)))


def test_all_472_bases_look_different():
    assert len({marks(hypergraphlet_svg(kind)) for kind in base_hypergraphlets()}) == 472
    assert catalogue_html().count('class="card"') == 472


def test_the_16_shapes_look_different_and_are_known_by_their_hypergraphlets():
    assert len({marks(shape_svg(shape)) for shape in SHAPES}) == 16
    assert {shape_of(kind) for kind in base_hypergraphlets()} == {*SHAPES, None}


def test_labels_change_the_drawing():
    labellings = [((0, 0), (0,)), ((0, 1), (0,)), ((1, 0), (0,)), ((0, 0), (1,)), ((0, 10), (0,))]
    kinds = [Hypergraphlet(((0, 1),), *labels) for labels in labellings]
    assert len({marks(hypergraphlet_svg(kind, labelled=(True, True))) for kind in kinds}) == len(
        kinds
    )


def test_a_labelled_shape_puts_each_label_on_its_protein():
    triangle = next(shape for shape in SHAPES if shape.name == "triangle")
    kind = Hypergraphlet(((0, 1), (0, 2), (1, 2)), (0, 0, 0), (0, 0, 4))
    texts = ElementTree.fromstring(shape_svg(triangle, kind)).findall("{*}text")
    assert [text.text for text in texts] == ["1", "1", "5"]  # The pair, then the shared partner.


def test_the_counts_at_a_pair_are_those_worked_out_on_paper():
    network = samples.kite()
    rooted = rooted_hypergraphlets(network, numbers(network, "A", "B"), 4)
    counts = {shape_of(kind).name: count for kind, count in rooted.counts}
    assert (counts["triangle"], counts["square"], counts["path of two"]) == (1, 1, 5)
    assert not rooted.note


@pytest.mark.parametrize("with_labels", [False, True])
@pytest.mark.parametrize(
    ("network", "ids"),
    [
        *((samples.kite(), ids) for ids in ("A", "AB", "AF")),
        *((samples.complexes(), ids) for ids in ("E", "EF", "BFH")),
    ],
)
def test_every_card_lights_as_many_occurrences_as_it_counts(network, ids, with_labels):
    graph = labelled(network) if with_labels else None
    rooted = rooted_hypergraphlets(network, numbers(network, *ids), 4, graph=graph)
    assert len(rooted.counts) == rooted.types > 3
    for index in range(0, len(rooted.counts), 1 + len(rooted.counts) // 12):
        kind, count = rooted.counts[index]
        scene = occurrences_scene(network, rooted, index, 500, dark=False)
        assert len(scene.steps) == count
        vertices = {node.key for node in scene.panels[len(ids) > 1].nodes}
        for step in scene.steps:
            assert len(vertices.intersection(step.keys)) == kind.order


def test_picking_the_square_names_the_proteins_in_it():
    network = samples.kite()
    rooted = rooted_hypergraphlets(network, numbers(network, "A", "B"), 4)
    index = [shape_of(kind).name for kind, _ in rooted.counts].index("square")
    (step,) = occurrences_scene(network, rooted, index, 12, dark=False).steps
    assert {key for key in step.keys if key[0] == "n"} == {
        f"n{n}" for n in numbers(network, *"ABDE")
    }
    assert "GENEE" in step.text and "GENEC" not in step.text


@pytest.mark.parametrize("edges", [8, 25, 50])
def test_the_formulas_at_a_protein_agree_with_enumeration(edges):
    graph = random_network(13, edges, seed=edges).graph
    graph = graph.with_edges(graph.edges.pairs.min(axis=1) > 0)  # Leaves vertex 0 alone.
    enumerated = count_vertices(graph, np.arange(graph.vertex_count), 4)
    for root in range(graph.vertex_count):
        assert count_at_hub(graph, root) == enumerated.row(root)


def test_n_is_lowered_at_a_costly_root_with_a_note_unless_the_caller_is_patient(monkeypatch):
    network = samples.hub(40)
    monkeypatch.setattr(rooted_module, "_MOST_STEPS", 5000)
    quick, full = (
        rooted_hypergraphlets(network, [0], 4, graph=labelled(network), patient=p)
        for p in (False, True)
    )
    assert "up to 3 vertices" in quick.note
    assert not full.note
    assert (
        quick.counts == tuple(entry for entry in full.counts if entry[0].order < 4) != full.counts
    )


def test_the_gallery_says_when_it_leaves_types_out_and_names_the_labels(monkeypatch):
    network = samples.kite()
    monkeypatch.setattr(rooted_module, "_MOST_OF_AN_ORDER", 1)
    rooted = rooted_hypergraphlets(network, [0], 4, graph=labelled(network))
    html = gallery_html(network, rooted)
    assert f"4 of {rooted.types} types shown" in html
    assert "&lt;even&gt;" in html
