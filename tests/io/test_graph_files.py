"""One graph, in each of the formats that Cytoscape, NDEx and networkx write."""

import json
from pathlib import Path

import networkx as nx
import pytest

from hgcore import HgcoreError, ReadOptions, read_network
from tests.io.samples import dropped, interactions, warned

CASES = Path(__file__).parents[1] / "fixtures" / "cases" / "tables"
NAMES = ["CDC28", "Crème & co", "CKS1", "LONE1"]
EDGES = [(0, 1, 0.9), (1, 2, 0.5)]


def graph():
    built = nx.Graph()
    built.add_nodes_from(NAMES)
    built.add_edges_from((NAMES[a], NAMES[b], {"score": score}) for a, b, score in EDGES)
    return built


def cx():
    values = [{"po": [7 + i], "n": "score", "v": str(e[2])} for i, e in enumerate(EDGES)]
    nodes = [{"@id": 10 + i, "n": name} for i, name in enumerate(NAMES)]
    edges = [{"@id": 7 + i, "s": 10 + a, "t": 10 + b} for i, (a, b, _) in enumerate(EDGES)]
    fragments = [{"edgeAttributes": values}, {"nodes": nodes[:1]}, {"edges": edges}]
    return json.dumps([*fragments, {"nodes": nodes[1:]}])


def cx2():
    declared = {"nodes": {"name": {"a": "n"}}, "edges": {"score": {"d": "double", "v": 0.5}}}
    return json.dumps(
        [
            {"CXVersion": "2.0", "hasFragments": False},
            {"attributeDeclarations": [declared]},
            {"nodes": [{"id": i, "v": {"n": name}} for i, name in enumerate(NAMES)]},
            {"edges": [{"id": 0, "s": 0, "t": 1, "v": {"score": 0.9}}, {"id": 1, "s": 1, "t": 2}]},
        ]
    )


def cyjs():
    nodes = [{"id": str(70 + i), "name": name} for i, name in enumerate(NAMES)]
    edges = [
        {"source": str(70 + a), "target": str(70 + b), "score": score, "selected": bool(a)}
        for a, b, score in EDGES
    ]
    return json.dumps({"elements": [{"data": data} for data in nodes + edges]})


def xgmml():
    look = '<graphics><att name="name" value="ellipse"/></graphics>'
    nodes = "".join(f'<node id="-{i}" label="{n}">{look}</node>' for i, n in enumerate(NAMES, 1))
    edges = "".join(
        f'<edge source="-{a + 1}" target="-{b + 1}"><att name="score" value="{score}"/></edge>'
        for a, b, score in EDGES
    )
    start = '<?xml version="1.0"?><!DOCTYPE graph SYSTEM "xgmml.dtd"><graph label="g">'
    return start + nodes.replace("&", "&amp;") + edges + "</graph>"


WRITTEN = [
    ("cx", cx),
    ("cx2", cx2),
    ("cyjs", cyjs),
    ("cyjs", lambda: json.dumps(nx.cytoscape_data(graph()))),
    ("xgmml", xgmml),
    ("gml", lambda: "# made here\n" + "\n".join(nx.generate_gml(graph()))),
    ("graphml", lambda: "\n".join(nx.generate_graphml(graph()))),
    ("node_link", lambda: json.dumps(nx.node_link_data(graph(), edges="links"))),
]


@pytest.mark.parametrize(("format", "write"), WRITTEN)
def test_names_lone_nodes_and_attributes_arrive(format, write):
    network = read_network(write().encode())
    assert (network.origin.format, network.ids) == (format, tuple(NAMES))
    assert interactions(network) == [(NAMES[a], NAMES[b]) for a, b, _ in EDGES]
    assert (network.edge_columns, network.origin.doubts) == ({"score": ("0.9", "0.5")}, ())
    strong = read_network(write().encode(), ReadOptions(where=["score>0.6"]))
    assert interactions(strong) == [(NAMES[0], NAMES[1])]


@pytest.mark.parametrize("file", ["19_network.gml", "20_network.cx", "21_network.cyjs"])
def test_cases(file):
    assert interactions(read_network(CASES / file)) == [("KLR1", "MOV2")]


@pytest.mark.real_data
@pytest.mark.parametrize(("file", "pairs"), [("galFiltered.gml", 361), ("yeast.xgmml", 179)])
def test_real_graphs(shared, file, pairs):
    assert read_network(shared / "assorted" / file).interaction_count == pairs


def test_a_protein_drawn_twice_is_one_node():
    nodes = "".join(f'node [ id {i} label "{name}" ]\n' for i, name in enumerate("ABA"))
    edges = "edge [ source 0 target 1 ]\nedge [ source 1 target 2 ]\n"
    network = read_network(f"graph [\n{nodes}{edges}]".encode())
    assert (network.ids, dropped(network)) == (("A", "B"), {"duplicate": [6]})
    assert warned(network, "same name")


def test_a_list_of_records_in_json_is_a_table():
    content = json.dumps([{"bait": "A1", "prey": "B1"}, {"bait": "A1", "prey": "B2"}]).encode()
    assert interactions(read_network(content)) == [("A1", "B1"), ("A1", "B2")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph [ node [ id 1 ]", "GML that is cut short"),
        ("graph [ node [ id ] ]", "not valid GML"),
        ("graph [" + " a [" * 200, "levels deep"),
        ('[{"edges": [{"@id": 1, "s": 1}]}]', "not valid CX .an entry lacks 't'"),
        ('{"elements": 3}', "not valid Cytoscape JSON"),
        ('{"5291": "CCO"}', "side information"),
        ("<graph><edge/></graph>", "edge without ends"),
    ],
)
def test_a_refusal_names_the_format(text, cause):
    with pytest.raises(HgcoreError, match=cause):
        read_network(text.encode())
