"""The kernels' speed and memory, for docs/performance.md. The ranker's are in `scale`.

    python -m benchmarks.speed [--authors BINARY --build TEXT] [SECTION ...]

Without a binary of the authors' program, its column is left out. Every job runs in a process of
its own, after a small run of the same kind that loads the compiled kernels.
"""

import argparse
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

import hgcore
from benchmarks import estimates, paper_data, simulated
from benchmarks.common import DOCS, in_fresh_process, load, markdown_table, timed, write_section
from benchmarks.peers import authors_seconds
from hgcore import Settings
from hgcore._alphabets.labelling import label_network, labelled_graph
from hgcore._evaluation.paper import paper_sample
from hgcore._kernels.hypergraphlet_kernel import HypergraphletKernel, On, TypeProducts
from hgcore._kernels.samples import items_numbered
from hgcore._network.annotation import Annotation
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._ranker.ranker import fit_ranker
from hgcore._scoring.top_pairs import top_pairs
from hgcore._settings import Protocol

PAGE = DOCS / "performance.md"

# Data, roots, labels, tau, and the roots that the authors' program is timed on.
_COUNTING: tuple[tuple[str, On, int, int, int], ...] = (
    ("CE", "edges", 1, 0, 16),
    ("SC", "edges", 1, 0, 4),
    ("CE", "edges", 4, 1, 16),
    ("CE", "edges", 16, 0, 16),
    ("CE", "edges", 16, 1, 6),
    ("complexes", "vertices", 1, 0, 40),
    ("complexes", "edges", 1, 0, 30),
)
_TITLES = {"CE": "Worm", "SC": "Yeast", "complexes": "Complexes"}


def _median_seconds(work: Callable[[], object]) -> float:
    """Of at least three runs, and of as many as fill two seconds."""
    seconds: list[float] = []
    while len(seconds) < 3 or sum(seconds) < 2:
        seconds.append(timed(work)[1])
    return float(np.median(seconds))


def _warm_up(settings: Settings | None = None, protocol: Protocol = "holdout") -> None:
    small = replace(settings or Settings(), folds=2, alphabet="auto")
    hgcore.evaluate(load("SP"), small, protocol=protocol)


def _count(name: str, on: On, labels: int, tau: int) -> tuple[float, Hypergraph, np.ndarray]:
    network = paper_data.complexes(1) if name == "complexes" else load(name)
    settings = Settings(alphabet_size=labels, tau=tau)
    graph = labelled_graph(network, settings)
    count = graph.edge_count if on == "edges" else graph.vertex_count
    items, work = items_numbered(network, on, np.arange(count)), np.empty(count)

    def run(roots: np.ndarray) -> None:
        kernel = HypergraphletKernel(replace(graph), on, settings)  # A copy has nothing cached.
        counts = kernel.count(items.take(roots))
        if tau:
            TypeProducts.of(counts.types, kernel.rules).norms(counts.matrix)
        work[roots] = counts.matrix.sum(axis=1)

    run(np.arange(2))
    return _median_seconds(lambda: run(np.arange(count))), graph, work


def write_counting(binary: Path | None, build: str) -> None:
    rows = []
    for name, on, labels, tau, sample in _COUNTING:
        (seconds, graph, work), _ = in_fresh_process(_count, name, on, labels, tau)
        row = {"Roots": f"{_TITLES[name]}, {len(work):,} {on}", "Labels, tau": f"{labels}, {tau}"}
        row["hgcore"] = f"{seconds:.2g} s"
        if binary:
            theirs = authors_seconds(binary, graph, on, tau, work, sample)
            row["Authors' (roots timed)"] = f"{theirs:,.0f} s ({sample})"
        rows.append(row)
    built = f"\n\nThe authors' binary: {build}" if binary else ""
    write_section(PAGE, "counting", markdown_table(rows) + built)


def _paper(name: str, settings: Settings) -> float:
    _warm_up(Settings(alphabet_size=min(settings.alphabet_size, 2), tau=settings.tau), "paper")
    network, methods = paper_data.data_set(name)[0], [settings.method]
    return timed(partial(hgcore.evaluate, network, settings, protocol="paper", methods=methods))[1]


def _cluster_sequences() -> float:
    network = hgcore.read_network(simulated.interactome(20_000, 500_000, 3_000))
    rng, letters = np.random.default_rng(0), np.frombuffer(b"ACDEFGHIKLMNPQRSTVWY", np.uint8)
    sequences = tuple(rng.choice(letters, 560).tobytes().decode() for _ in network.ids)
    annotation = Annotation("sequences", "simulated", tuple((i,) for i in network.ids), sequences)
    annotated, settings = hgcore.annotate(network, annotation), Settings(alphabet_size=16)
    return timed(lambda: label_network(annotated, settings))[1]


def write_cross_validation() -> None:
    counts = Settings(method="hypergraphlet")
    walks = Settings(method="random_walk", alphabet="go", alphabet_size=16)
    runs = {
        title: in_fresh_process(_paper, name, settings)
        for title, name, settings in (
            ("Human (45,327 interactions), no labels", "HS", counts),
            ("Yeast, 4 sequence labels, tau 1", "SC", replace(counts, alphabet_size=4, tau=1)),
            ("Yeast, 16 sequence labels, tau 1", "SC", replace(counts, alphabet_size=16, tau=1)),
            ("Yeast, random walks, 16 GO labels", "SC", walks),
            ("Yeast, cumulative walks", "SC", replace(walks, method="cumulative_random_walk")),
            ("Yeast, spectrum", "SC", Settings(method="spectrum")),
            ("Yeast, hypergraphlet + spectrum", "SC", Settings(method="hypergraphlet_spectrum")),
        )
    }
    runs["Labels from 20,000 simulated sequences"] = in_fresh_process(_cluster_sequences)
    rows = [
        {"Work": title, "Time": f"{seconds:.2g} s", "Peak": f"{peak:.1f} GB"}
        for title, (seconds, peak) in runs.items()
    ]
    write_section(PAGE, "cross-validation", markdown_table(rows))


def _by_threads() -> str:
    _warm_up()
    human, yeast = paper_sample(load("HS"), Settings()), paper_sample(load("SC"), Settings())
    ranker, hypergraph = fit_ranker(human.network, Settings()), paper_data.complexes(1).graph
    labelled = labelled_graph(yeast.network, Settings(alphabet_size=16))

    def counting(graph: Hypergraph, items: Sets) -> Callable[[], object]:
        return lambda: HypergraphletKernel(graph, "edges", Settings()).count(items)

    gains = []
    for title, work in (
        ("ranking", lambda: top_pairs(ranker, human.network, 500, 0)),
        ("labelled counting", counting(labelled, yeast.items)),
        ("enumeration", counting(hypergraph, hypergraph.known_edges)),
    ):
        seconds = []
        for threads in (1, 2):
            with hgcore.running(threads=threads):
                seconds.append(_median_seconds(work))
        gains.append(f"{title} {seconds[0] / seconds[1]:.1f}")
    return f"Speed-up from a second thread: {', '.join(gains)}."


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION")
    parser.add_argument("--authors", type=Path, help="a ready binary of the authors' program")
    parser.add_argument("--build", default="how it was optimised was not stated.")
    arguments = parser.parse_args()
    sections: dict[str, Callable[[], None]] = {
        "counting": lambda: write_counting(arguments.authors, arguments.build),
        "cross-validation": write_cross_validation,
        "threads": lambda: write_section(PAGE, "threads", in_fresh_process(_by_threads)[0]),
        "estimates": lambda: estimates.write_summary(PAGE),
    }
    for section in arguments.sections or sections:
        sections[section]()


if __name__ == "__main__":
    main()
