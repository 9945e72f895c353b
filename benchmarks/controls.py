"""Is the ranker's lead real? `python -m benchmarks.controls` runs the checks in docs/ranker.md."""

import random

import numpy as np
import pandas as pd

import hgcore
from benchmarks.common import SHARED, load, markdown_table, network_of, write_section
from benchmarks.ranking import LARGE, accuracy_row
from hgcore import Network

_LEAST_SHARED = 3
_SWAPS_PER_EDGE = 20


def without_twins(network: Network) -> Network:
    """Keep one of each group of proteins that have exactly the same three or more partners."""
    graph, seen = network.graph, set[frozenset[int]]()
    is_copy = np.zeros(len(network.ids), bool)
    for node in np.flatnonzero(graph.degrees >= _LEAST_SHARED).tolist():
        partners = frozenset(graph.neighbours[node].tolist())
        is_copy[node] = partners in seen
        seen.add(partners)
    pairs = graph.edges.pairs
    return network_of(pairs[~is_copy[pairs].any(axis=1)].tolist())


def rewired(network: Network, seed: int) -> Network:
    """The same degrees, and nothing else to learn."""
    edges = [frozenset(pair) for pair in network.graph.edges.pairs.tolist()]
    present, rng = set(edges), random.Random(seed)
    for _ in range(_SWAPS_PER_EDGE * len(edges)):
        i, j = rng.randrange(len(edges)), rng.randrange(len(edges))
        (a, b), (c, d) = sorted(edges[i]), rng.sample(sorted(edges[j]), 2)
        swapped = frozenset((a, d)), frozenset((c, b))
        if len({a, b, c, d}) == 4 and present.isdisjoint(swapped):
            present ^= {edges[i], edges[j], *swapped}
            edges[i], edges[j] = swapped
    return network_of([sorted(edge) for edge in edges])


def write_later_screen() -> None:
    table = pd.read_csv(SHARED / "data" / "networks" / "Y2H-union-25.tsv", sep="\t")
    earlier = table[table[["Uetz-screen", "Ito-core", "CCSB-YI1"]].any(axis=1)]
    older, newer = (hgcore.read_network(t.to_csv(index=False).encode()) for t in (earlier, table))
    found = hgcore.evaluate(older, later=newer)
    rows = [
        {
            "Method": method,
            **{f"P@{k}": f"{result.precision_at_k[k]:.3f}" for k in (50, 100, 500)},
            "AP": f"{result.average_precision:.4f}",
            "AUC": f"{result.auc:.3f}",
        }
        for method, result in found.methods.items()
    ]
    write_section("docs/ranker.md", "later", f"{markdown_table(rows)}\n\n{' '.join(found.notes)}")


def write_controls() -> None:
    networks = {f"{name}, twins merged": without_twins(load(name)) for name in LARGE}
    networks["HuRI, rewired"] = rewired(load("HuRI"), seed=0)
    rows = []
    for title, network in networks.items():
        row = accuracy_row(title, hgcore.evaluate(network, methods=["ranker", "l3"]))
        rows.append({"Network": title, "Interactions": f"{network.interaction_count:,}"} | row)
    write_section("docs/ranker.md", "controls", markdown_table(rows))


if __name__ == "__main__":
    write_later_screen()
    write_controls()
