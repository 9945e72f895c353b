"""Speed and memory beside the peers, in one run, for docs/performance.md.

    python -m benchmarks.speed [--authors BINARY --build TEXT] [SECTION ...]

Without a binary of the authors' program, its column is left out. Every job runs in a process of
its own, after a small run of the same kind that loads the compiled kernels.
"""

import argparse
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import hgcore
from benchmarks import estimates, paper_data
from benchmarks.common import DOCS, in_fresh_process, load, markdown_table, timed, write_section
from benchmarks.peers import authors_seconds, plain_l3_top
from benchmarks.scale import write_growth
from hgcore import Progress, Query, Settings
from hgcore._alphabets.labelling import labelled_graph
from hgcore._evaluation.paper import paper_sample
from hgcore._kernels.hypergraphlet_kernel import HypergraphletKernel, On, TypeProducts
from hgcore._kernels.samples import items_numbered
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._ranker.ranker import fit_ranker
from hgcore._scoring.top_pairs import top_pairs
from hgcore._settings import Protocol

PAGE = DOCS / "performance.md"

# Data, roots, labels, tau, the roots that the authors' program is timed on, and the ratio aimed at.
_COUNTING: tuple[tuple[str, On, int, int, int, int], ...] = (
    ("CE", "edges", 1, 0, 16, 10_000),
    ("SC", "edges", 1, 0, 4, 10_000),
    ("CE", "edges", 4, 0, 16, 500),
    ("CE", "edges", 4, 1, 16, 500),
    ("CE", "edges", 16, 0, 16, 500),
    ("CE", "edges", 16, 1, 6, 500),
    ("complexes", "vertices", 1, 0, 40, 30),
    ("complexes", "edges", 1, 0, 30, 30),
)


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
    for name, on, labels, tau, sample, mark in _COUNTING:
        (seconds, graph, work), peak = in_fresh_process(_count, name, on, labels, tau)
        row = {"Data": name, "Roots": f"{len(work):,} {on}", "Labels": labels, "Tau": tau}
        row |= {"hgcore": f"{seconds:.3g} s", "Peak": f"{peak:.2f} GB"}
        if binary:
            theirs = authors_seconds(binary, graph, on, tau, work, sample)
            row["Authors', extrapolated"] = f"{theirs:,.0f} s, from {sample} roots"
            row |= {"Ratio": f"{float(f'{theirs / seconds:.2g}'):,.0f}", "Aim": f"{mark:,}"}
        rows.append(row)
    built = f"\n\nThe authors' binary: {build}" if binary else ""
    write_section(PAGE, "counting", markdown_table(rows) + built)


def _human_counts() -> float:
    _warm_up(protocol="paper")
    sample = paper_sample(load("HS"), Settings())

    def count() -> None:
        HypergraphletKernel(replace(sample.network.graph), "edges", Settings()).count(sample.items)

    return _median_seconds(count)


def _paper(name: str, labels: int, tau: int) -> tuple[float, float]:
    settings = Settings(alphabet_size=labels, tau=tau)
    _warm_up(replace(settings, alphabet_size=min(labels, 2)), "paper")
    network = paper_data.data_set(name)[0]
    run: dict[str, Any] = {"protocol": "paper", "methods": ["hypergraphlet"]}
    seconds = timed(partial(hgcore.evaluate, network, settings, **run))[1]
    return seconds, hgcore.estimate_cost(network, settings, **run).seconds


def _human_predictions() -> dict[str, float]:
    hgcore.predict(load("SP"), query=Query(top=5))
    start = time.perf_counter()
    network = load("HS")
    model = hgcore.train(network)
    model.predict()
    seconds = {"all": time.perf_counter() - start}
    proteins = np.random.default_rng(0).choice(network.ids, 20).tolist()
    proteins.append(network.ids[network.graph.degrees.argmax()])
    queries = [Query(top=100, partners_of=(protein,)) for protein in proteins]
    seconds["one"] = max(timed(partial(model.predict, query))[1] for query in queries)
    return seconds | {"estimate": hgcore.estimate_cost(network, work="predict").seconds}


def _human_l3() -> float:
    return _median_seconds(lambda: plain_l3_top(load("HS").graph.adjacency, 500))


def _human_holdout() -> tuple[float, float, float]:
    _warm_up()
    network, arrivals, start = load("HS"), list[float](), time.perf_counter()

    def listen(progress: Progress) -> None:
        if progress.partial is not None:
            arrivals.append(time.perf_counter() - start)

    with hgcore.running(progress=listen):
        hgcore.evaluate(network)
    return arrivals[0], arrivals[-1], hgcore.estimate_cost(network).seconds


def _row(
    work: str, seconds: float, aim: str, peak: float = 0, estimate: float = 0
) -> dict[str, str]:
    return {
        "Work": work,
        "Time": f"{seconds:.3g} s",
        "Estimated beforehand": f"{estimate:.3g} s" if estimate else "",
        "Peak": f"{peak:.2f} GB" if peak else "",
        "Aim": aim,
    }


def write_cross_validation() -> None:
    seconds, peak = in_fresh_process(_human_counts)
    rows = [_row("Human: counts for 90,654 pairs", seconds, "3 s", peak)]
    for name, title, labels, tau, aim in (
        ("HS", "Human: no labels", 1, 0, "20 s, 1 GB"),
        ("SC", "Yeast: 4 labels from sequences", 4, 1, "60 s"),
        ("SC", "Yeast: 16 labels from sequences", 16, 1, "600 s, 8 GB"),
    ):
        (seconds, estimate), peak = in_fresh_process(_paper, name, labels, tau)
        rows.append(_row(f"{title}, tau {tau}, 10 folds", seconds, aim, peak, estimate))
    write_section(PAGE, "cross-validation", markdown_table(rows))


def write_human() -> None:
    ours, peak = in_fresh_process(_human_predictions)
    l3, l3_peak = in_fresh_process(_human_l3)
    (first, last, estimate), holdout_peak = in_fresh_process(_human_holdout)
    everything = f"Load, train and rank all pairs ({ours['all'] / l3:.1f} times plain L3)"
    rows = [
        _row(everything, ours["all"], "30 s, 30 times L3, 2 GB", peak, ours["estimate"]),
        _row("Load and rank by plain SciPy L3", l3, "", l3_peak),
        _row("One protein's 100 best partners, slowest of 21", ours["one"], "0.2 s"),
        _row(
            "Hold-out evaluation of five methods, 10 folds", last, "300 s", holdout_peak, estimate
        ),
        _row("Its first fold", first, "40 s"),
    ]
    write_section(PAGE, "human", markdown_table(rows))


def _by_threads() -> list[dict[str, str]]:
    _warm_up()
    human, yeast = paper_sample(load("HS"), Settings()), paper_sample(load("SC"), Settings())
    ranker, hypergraph = fit_ranker(human.network, Settings()), paper_data.complexes(1).graph
    labelled = labelled_graph(yeast.network, Settings(alphabet_size=16))

    def counting(graph: Hypergraph, items: Sets) -> Callable[[], object]:
        return lambda: HypergraphletKernel(graph, "edges", Settings()).count(items)

    rows = []
    for title, work in (
        ("Counting: human pairs", counting(human.network.graph, human.items)),
        ("Counting: yeast pairs, 16 labels", counting(labelled, yeast.items)),
        ("Counting: complexes, by enumeration", counting(hypergraph, hypergraph.known_edges)),
        ("Ranking all human pairs", lambda: top_pairs(ranker, human.network, 500, 0)),
    ):
        seconds = []
        for threads in (1, 2):
            with hgcore.running(threads=threads):
                seconds.append(_median_seconds(work))
        times = {"One thread": f"{seconds[0]:.3g} s", "Two": f"{seconds[1]:.3g} s"}
        rows.append({"Work": title, **times, "Ratio (aim 1.7)": f"{seconds[0] / seconds[1]:.2f}"})
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION")
    parser.add_argument("--authors", type=Path, help="a ready binary of the authors' program")
    parser.add_argument("--build", default="how it was optimised was not stated.")
    arguments = parser.parse_args()
    sections: dict[str, Callable[[], None]] = {
        "counting": lambda: write_counting(arguments.authors, arguments.build),
        "cross-validation": write_cross_validation,
        "human": write_human,
        "threads": lambda: write_section(
            PAGE, "threads", markdown_table(in_fresh_process(_by_threads)[0])
        ),
        "growth": lambda: write_growth(PAGE),
        "baselines": lambda: estimates.write_cases(PAGE, "baselines", estimates.BASELINES),
        "estimates": lambda: estimates.write_cases(PAGE, "estimates", estimates.OTHERS),
    }
    for section in arguments.sections or sections:
        sections[section]()


if __name__ == "__main__":
    main()
