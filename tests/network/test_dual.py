from hypothesis import given

from hgcore._network.dual import dual, extended_dual
from tests import oracle
from tests.builders import network_of
from tests.hypergraphlets.strategies import built, hypergraphs


def plain_form(graph):
    edges = [set(graph.edges[e].tolist()) for e in range(graph.edge_count)]
    return graph.vertex_labels.codes.tolist(), edges, graph.edge_labels.codes.tolist()


@given(hypergraphs())
def test_the_dual_equals_the_oracles(plain):
    assert plain_form(dual(built(*plain))) == oracle.dual(*plain)


def test_a_candidate_replaces_the_dummies_of_its_ends():
    path = network_of(["ab", "bc"]).graph
    assert plain_form(dual(path))[1] == [{0, 2}, {0, 1}, {1, 3}]
    extended, root = extended_dual(path, [2, 0])
    assert (plain_form(extended)[1], root) == ([{0, 2}, {0, 1}, {1, 2}], 2)


def test_a_known_pair_extends_nothing():
    path = network_of(["ab", "bc"]).graph
    extended, root = extended_dual(path, [2, 1])
    assert (plain_form(extended), root) == (plain_form(dual(path)), 1)
