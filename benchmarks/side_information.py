"""What similarities add on the Yamanishi drug-target sets: `python -m benchmarks.side_information`.

Arguments choose among NR, GPCR, IC and E; the tables go to docs/evaluation.md when there are none.
"""

import sys
from dataclasses import replace
from typing import cast

import numpy as np
from sklearn.metrics import average_precision_score

from benchmarks.common import SHARED, markdown_table, write_section
from benchmarks.nrlmf import nrlmf_scores
from hgcore._alphabets.node_similarity import node_similarities
from hgcore._blas import single_threaded_blas
from hgcore._evaluation.comparison import evaluate
from hgcore._io.annotations.annotation_reader import read_annotation
from hgcore._io.read import read_network
from hgcore._network.joining import annotate
from hgcore._network.network import Network
from hgcore._network.non_edges import pair_keys
from hgcore._planning.fitting import fit_scorer
from hgcore._scoring.indices import are_known
from hgcore._settings import Method, Settings

FOLDER = SHARED / "data" / "yamanishi"
SETS = {"NR": "Nuclear receptors", "GPCR": "GPCRs", "IC": "Ion channels", "E": "Enzymes"}
REPEATS = {"NR": 3}  # A fold of NR holds nine interactions, so one shuffle says little.


def load_set(name: str) -> tuple[Network, Network]:
    """The full matrix, without and with its similarities. Enzymes have only sequences."""
    stem = name.lower()
    network = read_network(FOLDER / f"{stem}_admat_dgc.txt")
    files = f"{stem}_simmat_dc.txt", "989proseq.csv" if name == "E" else f"{stem}_simmat_dg.txt"
    return network, annotate(network, *(read_annotation(FOLDER / file) for file in files))


def shuffled(network: Network) -> Network:
    """A control: every node gets the side information of another, picked at random."""
    rng, annotations = np.random.default_rng(0), []
    for annotation in network.annotations:
        order = rng.permutation(len(annotation.aliases))
        annotations.append(replace(annotation, aliases=tuple(annotation.aliases[i] for i in order)))
    return replace(network, annotations=tuple(annotations))


def nrlmf(network: Network, pairs: np.ndarray, seed: int) -> np.ndarray:
    """NRLMF's scores of drug-target pairs, from the same similarities that the ranker reads."""
    sides = [np.flatnonzero(network.is_drug), np.flatnonzero(~network.is_drug)]
    tables = []
    for nodes in sides:
        best = max(node_similarities(network), key=lambda s: np.sum(s.entry_of[nodes] >= 0))
        entries = best.entry_of[nodes]
        table = best.between(entries.clip(0), entries.clip(0)) * np.outer(
            entries >= 0, entries >= 0
        )
        tables.append((table + table.T).astype(float) / 2)
    with single_threaded_blas():
        scores = nrlmf_scores(
            network.graph.adjacency[sides[0]][:, sides[1]].toarray(), tables[0], tables[1], seed
        )
    return scores[np.searchsorted(sides[0], pairs[:, 0]), np.searchsorted(sides[1], pairs[:, 1])]


def over_cells(network: Network, method: str, seed: int) -> list[tuple[float, float]]:
    """Average precision in each tenth of the cells, with that tenth's interactions hidden: among
    the cells whose ends both keep a partner, and among all."""
    count = len(network.ids)
    cells = np.argwhere(network.is_drug[:, None] & ~network.is_drug)
    edges, results = pair_keys(network.graph.edges.pairs, count), []
    for test in np.array_split(np.random.default_rng(seed).permutation(cells), 10):
        seen = network.with_edges(~np.isin(edges, pair_keys(test, count)))
        if method == "nrlmf":
            scores = nrlmf(seen, test, seed)
        else:
            scores = fit_scorer(seen, Settings(method=cast(Method, method), seed=seed)).score_pairs(
                test
            )
        truth, connected = are_known(network.graph, test), seen.graph.degrees[test].all(axis=1)
        fair = average_precision_score(truth[connected], scores[connected])
        results.append((fair, average_precision_score(truth, scores)))
    return results


def cell_rows(name: str, plain: Network, annotated: Network) -> list[dict[str, object]]:
    """A row without the stranded nodes, and one under the published protocol."""
    rows: list[dict[str, object]] = [{"Set": SETS[name]}, {"Set": SETS[name]}]
    for title, network, method in (
        ("Ranker", annotated, "ranker"),
        ("Shuffled", shuffled(annotated), "ranker"),
        ("Without", plain, "ranker"),
        ("L3", plain, "l3"),
        ("NRLMF", annotated, "nrlmf"),
    ):
        folds = np.vstack([over_cells(network, method, s) for s in range(REPEATS.get(name, 1))])
        for row, values in zip(rows, folds.T, strict=True):
            row[title] = f"{values.mean():.3f}±{values.std(ddof=1) / np.sqrt(len(values)):.3f}"
    return rows


def cold_row(name: str, network: Network) -> dict[str, object]:
    row: dict[str, object] = {"Set": SETS[name]}
    for protocol in ("new_drugs", "new_proteins"):
        found = evaluate(network, protocol=protocol, methods=["ranker", "degree"]).table
        for metric, title in (("average_precision", "AP"), ("auc", "AUC")):
            row[f"{protocol.replace('_', ' ').capitalize()}, {title}"] = "{:.3f} ({:.3f})".format(
                *found[metric]
            )
    return row


def main(names: list[str]) -> None:
    tables: dict[str, list[dict[str, object]]] = {"cells": [], "published": [], "cold-start": []}
    for name in names or SETS:
        plain, annotated = load_set(name)
        rows = [*cell_rows(name, plain, annotated), cold_row(name, annotated)]
        print(*rows, sep="\n", file=sys.stderr, flush=True)
        for table, row in zip(tables.values(), rows, strict=True):
            table.append(row)
    for key, rows in tables.items():
        if names:
            print(markdown_table(rows))
        else:
            write_section("docs/evaluation.md", key, markdown_table(rows))


if __name__ == "__main__":
    main(sys.argv[1:])
