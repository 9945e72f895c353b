"""DataFrames, graphs, arrays and lists are read as their files would be, and networks go back."""

import sys
from collections import namedtuple

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from hgcore import HgcoreError, ReadOptions, read_annotation, read_network
from hgcore._io.read import read_candidates, read_ids
from hgcore._results.candidate_rows import candidate_rows

PAIRS = [("CDC28", "CLN2"), ("CDC28", "NA"), ("CLN2", "CKS1"), ("CKS1", "SIC1")]
FRAME = pd.DataFrame(PAIRS, columns=["Bait", "Prey"]).assign(score=[0.9, 0.8, 0.7, 0.6])


def pairs(network):
    edges = network.graph.edges
    return {frozenset(network.ids[node] for node in edges[e]) for e in range(len(edges))}


def dropped(network):
    return {reason: lines.tolist() for reason, lines in network.origin.dropped.items()}


FORMS = {
    "frame": lambda: FRAME,
    "sorted frame": lambda: FRAME.sort_values("score"),
    "index of baits": lambda: FRAME.set_index("Bait"),
    "index of pairs": lambda: FRAME.set_index(["Bait", "Prey"]),
    "series": lambda: FRAME.set_index("Bait")["Prey"],
    "categories": lambda: FRAME.astype("category"),
    "no column names": lambda: pd.DataFrame(PAIRS),
    "first pair taken for a header": lambda: pd.DataFrame(PAIRS[1:], columns=PAIRS[0]),
    "adjacency": lambda: nx.to_pandas_adjacency(nx.Graph(PAIRS)),
    "adjacency of booleans": lambda: nx.to_pandas_adjacency(nx.Graph(PAIRS)) > 0,
    "list": lambda: PAIRS,
    "list with a header": lambda: [["Bait", "Prey"], *map(list, PAIRS)],
    "set": lambda: set(map(frozenset, PAIRS)),
    "generator": lambda: (pair for pair in PAIRS),
    "records": lambda: FRAME.to_dict("records"),
    "named tuples": lambda: [namedtuple("Row", "bait prey")(*pair) for pair in PAIRS],
    "itertuples": lambda: FRAME.itertuples(),
    "array": lambda: np.array(PAIRS),
    "graph": lambda: nx.Graph(PAIRS),
    "multigraph": lambda: nx.MultiDiGraph(PAIRS + [(b, a) for a, b in PAIRS]),
    "view of edges": lambda: nx.Graph(PAIRS).edges,
    "edges with data": lambda: nx.Graph(PAIRS).edges(data=True),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_pairs(form):
    assert pairs(read_network(FORMS[form]())) == set(map(frozenset, PAIRS))


def test_a_frame_is_read_and_accounted_for_as_its_file():
    frame = pd.concat([FRAME, FRAME[:1], pd.DataFrame({"Bait": ["SIC1"], "score": [1.0]})])
    options = ReadOptions(where=["score>0.65"])
    network = read_network(frame, options)
    file = read_network(frame.to_csv(index=False).encode(), options)
    assert (network.fingerprint, dropped(network)) == (file.fingerprint, dropped(file))
    assert (dropped(network)["duplicate"], dropped(network)["missing partner"]) == ([6], [7])


def test_ids_that_a_gap_turned_into_floats_are_whole_again():
    frame = pd.DataFrame({"gene_a": [7157, 7157, 672], "gene_b": [4193, np.nan, 7157]})
    assert read_network(frame).ids == ("7157", "4193", "672")
    assert candidate_rows(frame.dropna()) == (("7157", "4193"), ("672", "7157"))


@pytest.mark.parametrize(
    "form", [nx.to_numpy_array, nx.to_pandas_adjacency, lambda g: np.array(g.edges).T]
)
def test_numbered_nodes_keep_their_numbers(form):
    graph = nx.path_graph(6)
    assert pairs(read_network(form(graph))) == {frozenset(map(str, e)) for e in graph.edges}


def test_single_letters_are_no_header():
    assert read_network([("a", "b"), ("c", "d")]).interaction_count == 2


def test_a_graph_keeps_its_lone_nodes_and_can_be_filtered():
    graph = nx.Graph([("#1", "Total", {"weight": 0.9}), ("Total", "-", {"weight": 0.1})])
    graph.add_node("lone", name="Alone")
    assert read_network(graph).names == ("#1", "Total", "-", "Alone")
    assert read_network(graph).interaction_count == 2
    assert pairs(read_network(graph, ReadOptions(where="weight>0.5"))) == {
        frozenset({"#1", "Total"})
    }


def test_the_sides_of_a_bipartite_graph_are_its_drugs_and_targets():
    graph = nx.Graph()
    graph.add_nodes_from(["ABL1", "KIT"], bipartite=1)
    graph.add_nodes_from(["imatinib", "dasatinib", "untested"], bipartite=0)
    graph.add_nodes_from(["SRC"], bipartite=1)
    graph.add_edges_from([("ABL1", "imatinib"), ("imatinib", "KIT"), ("dasatinib", "SRC")])
    network = read_network(graph, ReadOptions(kind="dti"))
    assert set(np.array(network.ids)[network.is_drug]) == {"imatinib", "dasatinib", "untested"}
    assert network.interaction_count == 3


NETWORKS = {
    "ppi": b"a\tb\ta_name\tb_name\tscore\tlot\nP1\tP2\tAA\tBB\t0.5\t007\nP3\tP1\tCC\tAA\t1\t\n",
    "dti": b"target\tdrug\nABL1\timatinib\nKIT\timatinib\nABL1\tdasatinib\n",
    "hypergraph": b"complex\tmembers\nTrio\tP1;P2;P3\nDuo\tP3;P4\n",
}


@pytest.mark.parametrize("way", ["to_pandas", "to_networkx"])
@pytest.mark.parametrize("kind", NETWORKS)
def test_a_network_comes_back_as_it_went(kind, way):
    def facts(network):
        nodes = set(zip(network.ids, network.names, network.is_drug.tolist(), strict=True))
        return network.kind, nodes, pairs(network), network.edge_ids, network.edge_columns

    network = read_network(NETWORKS[kind])
    assert network.kind == kind
    assert facts(read_network(getattr(network, way)())) == facts(network)


def test_scores_go_back_as_numbers_and_codes_as_text():
    first = read_network(NETWORKS["ppi"]).to_pandas().iloc[0]
    assert (first["score"], first["lot"]) == (0.5, "007")


def test_a_notebook_shows_names_as_text():
    assert "&lt;b&gt;" in read_network([("<b>", "X1"), ("X1", "X2")])._repr_html_()


def test_without_networkx_the_remedy_is_named(monkeypatch):
    network = read_network(PAIRS)
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(HgcoreError, match="pip install networkx"):
        network.to_networkx()


def test_side_information_and_lists_can_be_objects():
    sequences = {
        "CDC28": "MSGELANYKRLEKVGEGTYGVVYKALDLRPGQ",
        "CLN2": "MASAEPRPRMGLVINAKPDYYPIELSNAEL",
    }
    for given in (sequences, pd.Series(sequences, name="sequence")):
        assert read_annotation(given).values == tuple(sequences.values())
    assert read_ids(FRAME["Prey"]) == ("CLN2", "NA", "CKS1", "SIC1")
    assert read_candidates(FRAME) == candidate_rows(FRAME) == tuple(PAIRS)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (None, "cannot read None"),
        (42, "type int"),
        ([], "is empty"),
        ([("A", "B"), object()], "Item 2"),
        (("CDC28", "CLN2"), "read as paths"),
        (["a.tsv", ("A", "B")], "mixes"),
        ({"A": ["B", "C"]}, "dict of lists"),
        (np.zeros((2, 2, 2)), "3 dimensions"),
        (pd.DataFrame(), "empty"),
    ],
)
def test_a_wrong_type_is_named(given, cause):
    with pytest.raises(HgcoreError, match=cause):
        read_network(given)
