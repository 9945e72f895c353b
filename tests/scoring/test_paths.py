import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from hgcore._scoring.paths import bridges, find_paths, short_evidence, summarise_evidence
from hgcore._words import joined
from tests.builders import network_of
from tests.planted import planted_ppi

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
        "via Z, X and 1 more; 1 shared partner",
        "no connecting evidence",
    ]


def test_drugs_and_targets_are_called_so_in_either_order():
    network = network_of(["Au", "Bu", "Cu", "Bt", "Ct"], drugs="ABC")
    for pair in (nodes(network, "A", "t"), nodes(network, "t", "A")):
        words = "2 drugs acting on t share a target with A"
        assert short_evidence(network, np.array([pair])) == ["like B and C"]
        assert summarise_evidence(network, *pair) == f"{words}: B and C (through u)."


def test_the_partners_named_carry_the_most_of_the_l3_index():
    network = planted_ppi()
    degrees, rng = network.graph.degrees, np.random.default_rng(0)
    pairs = np.concatenate([network.graph.edges.pairs[:20], rng.choice(60, (30, 2), False)])
    for (u, v), words in zip(pairs, short_evidence(network, pairs), strict=True):
        loads = Counter()
        for x, y in zip(*bridges(network, u, v), strict=True):
            for node in (x, y):
                loads[network.names[node]] += (degrees[x] * degrees[y]) ** -0.5
        named = [loads[name] for name in re.findall(r"P\d+", words)]
        assert named == pytest.approx(sorted(loads.values(), reverse=True)[:2])
        assert (f"and {len(loads) - 2} more" in words) == (len(loads) > 2)


def test_a_pair_of_hubs_is_explained_by_a_few_partners():
    edges = [("A", f"x{i}") for i in range(9)] + [("B", f"y{i}") for i in range(9)]
    edges += [(f"x{i}", f"y{j}") for i in range(9) for j in range(9) if i == j or i + j < 3]
    network = network_of(edges)
    words = summarise_evidence(network, *nodes(network, "A", "B"))
    assert words.startswith("A binds x0, x1 and x2, which share 3, 2 and 2 partners with B. B ")


def test_long_lists_say_how_many_are_not_shown():
    assert joined("abcdefg", 5) == "a, b, c, d, e and 2 more"
