"""How soon filters answer on HuRI, and whether support and the chance level mean what they say.

python -m benchmarks.filters    (about a minute)
"""

import os
import time
from dataclasses import replace

import numpy as np
import pandas as pd

import hgcore
from benchmarks.common import SHARED, load, write_section
from hgcore import Model, Network, Query, Settings
from hgcore._network.hypergraph import Sets

DATA = SHARED / "data"
PLATE = 96


def filter_seconds(model: Model, reference: Network) -> dict[str, float]:
    ids, rng = model.network.ids, np.random.default_rng(0)

    def some(count: int) -> tuple[str, ...]:
        return tuple(rng.choice(ids, count, replace=False).tolist())

    plate = Query(top=PLATE, exclude=("KRT*",), max_per_node=3, new_only=True)
    queries = {
        "the example": plate,
        "500 rows, one a protein": Query(max_per_node=1),
        "among 100": Query(among=some(100)),
        "among 400": Query(among=some(400)),
        "among 2,000": Query(among=some(2000)),
        "between 50 and 2,000": Query(between=(some(50), some(2000))),
        "at most 20 partners": Query(max_partners=20),
        "at most 5 partners": Query(max_partners=5),
        "at most 2 partners": Query(max_partners=2),
    }
    seconds = {}
    for title, query in queries.items():
        start = time.process_time()
        rows = len(model.predict(query, references=reference).table)
        seconds[title] = time.process_time() - start
        print(f"{title}: {rows} rows in {seconds[title]:.2f} s", flush=True)
    return seconds


def positives_by_support(model: Model) -> str:
    tests = pd.read_csv(DATA / "lab" / "HuRI_tests.tsv", sep="\t")
    table = model.predict(Query(candidates=tests[["a", "b"]])).table.merge(tests)
    grades = table.groupby("support")["outcome"]
    return ", ".join(
        f"{grades.mean()[grade]:.0%} of {grades.size()[grade]:,} {grade}"
        for grade in ("strong", "moderate", "weak", "none")
    )


def rewired(network: Network) -> Network:
    """Every node keeps its number of partners, and nothing else."""
    ends = np.random.default_rng(0).permutation(network.graph.edges.members)
    return replace(
        network, graph=replace(network.graph, edges=Sets.from_pairs(ends.reshape(-1, 2)))
    )


def confirmed(model: Model, reference: Network) -> str:
    (overlap,) = model.predict(references=reference).overlaps
    return f"{overlap.confirmed} (chance {overlap.by_chance:.0f})"


def main() -> None:
    os.environ["HGCORE_DATA"] = str(DATA)
    network = hgcore.add_organism(load("HuRI"), "human")
    reference = hgcore.read_network(DATA / "later" / "biogrid_human_2013_2019" / "new.tsv")
    model, by_degree = hgcore.train(network), hgcore.train(network, Settings(method="degree"))
    found = confirmed(model, reference)
    seconds = filter_seconds(model, reference)
    slowest = max(seconds, key=seconds.__getitem__)
    write_section(
        "docs/predictions.md",
        "filters",
        f"- The example takes {seconds['the example']:.1f} s of CPU, and the slowest of "
        f"{len(seconds)} filters ({slowest}) {seconds[slowest]:.1f} s.\n"
        f"- Positive in a laboratory, by support: {positives_by_support(model)}.\n"
        f"- BioGRID 2019 holds {found} of the top 500; rewired, "
        f"{confirmed(model, rewired(reference))}; of a list by degree alone, "
        f"{confirmed(by_degree, reference)}.",
    )


if __name__ == "__main__":
    main()
