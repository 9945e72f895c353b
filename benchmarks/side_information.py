"""What similarities add on the Yamanishi drug-target sets: `python -m benchmarks.side_information`.

Arguments choose among NR, GPCR, IC and E; the tables go to docs/ranker.md when there are none.
"""

import sys
from dataclasses import replace

import numpy as np
from sklearn.metrics import average_precision_score

from benchmarks.common import SHARED, markdown_table, write_section
from hgcore._evaluation.comparison import evaluate
from hgcore._io.annotations.annotation_reader import read_annotation
from hgcore._io.read import read_network
from hgcore._network.joining import annotate
from hgcore._network.network import Network
from hgcore._network.non_edges import pair_keys
from hgcore._ranker.ranker import fit_ranker
from hgcore._scoring.indices import L3, are_known
from hgcore._settings import Settings

FOLDER = SHARED / "data" / "yamanishi"
NRLMF = {"NR": 0.727, "GPCR": 0.702, "IC": 0.860}
SETS = ("NR", "GPCR", "IC", "E")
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


def over_cells(network: Network, method: str, seed: int) -> list[float]:
    """Average precision among each tenth of the cells, with that tenth's interactions hidden."""
    count = len(network.ids)
    cells = np.argwhere(network.is_drug[:, None] & ~network.is_drug)
    edges, results = pair_keys(network.graph.edges.pairs, count), []
    for test in np.array_split(np.random.default_rng(seed).permutation(cells), 10):
        seen = network.with_edges(~np.isin(edges, pair_keys(test, count)))
        scorer = L3(seen.graph) if method == "l3" else fit_ranker(seen, Settings(seed=seed))
        truth = are_known(network.graph, test)
        results.append(average_precision_score(truth, scorer.score_pairs(test)))
    return results


def cell_row(name: str, plain: Network, annotated: Network) -> dict[str, object]:
    row: dict[str, object] = {"Set": name}
    for title, network, method in (
        ("Ranker with similarities", annotated, "ranker"),
        ("With shuffled similarities", shuffled(annotated), "ranker"),
        ("Ranker without", plain, "ranker"),
        ("L3", plain, "l3"),
    ):
        folds = np.ravel([over_cells(network, method, s) for s in range(REPEATS.get(name, 1))])
        row[title] = f"{folds.mean():.3f} ± {folds.std(ddof=1) / np.sqrt(len(folds)):.3f}"
    return row | {"NRLMF": f"{NRLMF[name]:.3f}" if name in NRLMF else ""}


def cold_rows(name: str, network: Network) -> list[dict[str, object]]:
    rows: list[dict[str, object]] = []
    for protocol in ("new_drugs", "new_proteins"):
        found = evaluate(network, Settings(), protocol=protocol, methods=["ranker", "degree"])
        ranker, degree = found.methods["ranker"], found.methods["degree"]
        rows.append(
            {
                "Set": name,
                "Hidden": protocol.removeprefix("new_"),
                "AP": f"{ranker.average_precision:.3f}",
                "AP by degree": f"{degree.average_precision:.3f}",
                "AUC": f"{ranker.auc:.3f}",
                "AUC by degree": f"{degree.auc:.3f}",
            }
        )
    return rows


def main(names: list[str]) -> None:
    cells, cold = [], []
    for name in names or SETS:
        plain, annotated = load_set(name)
        cells.append(cell_row(name, plain, annotated))
        cold += cold_rows(name, annotated)
        print(cells[-1], *cold[-2:], sep="\n", file=sys.stderr, flush=True)
    for key, rows in (("cells", cells), ("cold-start", cold)):
        if names:
            print(markdown_table(rows))
        else:
            write_section("docs/ranker.md", key, markdown_table(rows))


if __name__ == "__main__":
    main(sys.argv[1:])
