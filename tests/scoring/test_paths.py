from dataclasses import replace

import numpy as np

from hgcore._scoring.paths import find_paths, short_evidence, summarise_evidence
from hgcore._words import joined
from tests.builders import network_of

NETWORK = network_of(["ab", "ax", "ay", "xz", "yz", "zb", "as", "sb", "yq", "mn"])
NETWORK = replace(NETWORK, names=tuple(node.upper() for node in NETWORK.ids))


def nodes(network, *ids):
    return [network.index_of[node] for node in ids]


def test_paths_leave_out_the_pairs_own_edge_and_put_hubs_last():
    paths, count = find_paths(NETWORK, *nodes(NETWORK, "a", "b"))
    assert ["".join(path) for path in paths] == ["asb", "axzb", "ayzb"]
    assert find_paths(NETWORK, *nodes(NETWORK, "a", "b"), limit=1) == (paths[:1], count)


def test_the_summary_names_the_proteins():
    assert summarise_evidence(NETWORK, *nodes(NETWORK, "a", "b")) == (
        "2 partners of A bind a partner of B: X and Y (with Z). A and B share 1 partner: S."
    )
    assert summarise_evidence(NETWORK, *nodes(NETWORK, "a", "m")).startswith("No chain")
    pairs = np.array([nodes(NETWORK, *pair) for pair in ("ba", "mn")])
    assert short_evidence(NETWORK, pairs) == [
        "1 partner of B binds partners of A; 1 shared partner",
        "no connecting evidence",
    ]


def test_drugs_and_targets_are_called_so_in_either_order():
    network = network_of(["Au", "Bu", "Cu", "Bt", "Ct"], drugs="ABC")
    for pair in (nodes(network, "A", "t"), nodes(network, "t", "A")):
        words = "2 drugs acting on t share a target with A"
        assert short_evidence(network, np.array([pair])) == [words]
        assert summarise_evidence(network, *pair) == f"{words}: B and C (through u)."


def test_long_lists_say_how_many_are_not_shown():
    assert joined("abcdefg", 5) == "a, b, c, d, e and 2 more"
