"""Time and memory on today's human interactome and on larger simulated networks.

    python -m benchmarks.scale [JOB ...]

Each job rewrites its own rows of docs/performance.md, and runs in a process of its own, after a
small run that loads the compiled kernels.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import hgcore
from benchmarks import simulated
from benchmarks.common import (
    DOCS,
    SHARED,
    in_fresh_process,
    load,
    markdown_table,
    timed,
    write_section,
)
from benchmarks.peers import plain_l3_top

PAGE = DOCS / "performance.md"
BIOGRID = SHARED / "data" / "later" / "biogrid_human_2013_2019" / "new.tsv"

_Row = dict[str, str]
_SIMULATED: dict[str, tuple[str, Callable[[], bytes]]] = {
    "small": ("Interactome, 6,000", partial(simulated.interactome, 6_000, 100_000, 750)),
    "medium": ("Interactome, 12,000", partial(simulated.interactome, 12_000, 400_000, 1_500)),
    "large": ("Interactome, 25,000", partial(simulated.interactome, 25_000, 1_500_000, 3_000)),
    "chembl": (
        "Compounds and targets, 303,000",
        partial(simulated.bioactivities, 300_000, 3_000, 700_000, 20_000),
    ),
    "star": ("Star, 60,001", partial(simulated.star, 60_000)),
    "ring": ("Ring, 400,000", partial(simulated.ring, 400_000)),
}


def _seconds(seconds: float) -> str:
    return f"{seconds:.1f} s" if seconds < 10 else f"{seconds:.0f} s"


def _work(title: str, seconds: float, estimate: float = 0, peak: float = 0) -> _Row:
    return {
        "Work": title,
        "Time": _seconds(seconds),
        "Estimate": _seconds(estimate) if estimate else "",
        "Peak": f"{peak:.1f} GB" if peak else "",
    }


def _predict(source: Callable[[], Path | bytes]) -> tuple[hgcore.Network, float, float, float]:
    """The network, and the seconds to load it, to train and rank, and as estimated for that."""
    hgcore.predict(load("SP"))
    network, loading = timed(partial(hgcore.read_network, source()))
    started = time.process_time()
    seconds = timed(partial(hgcore.predict, network))[1]
    print(f"{network!r}: {time.process_time() - started:.1f} s of processor time", flush=True)
    return network, loading, seconds, hgcore.estimate_cost(network, work="predict").seconds


def _plain_l3() -> tuple[float, float]:
    load("SP")
    network, loading = timed(partial(hgcore.read_network, BIOGRID))
    adjacency, rank = network.graph.adjacency, partial(plain_l3_top, count=500)
    return loading, min(timed(partial(rank, adjacency))[1] for _ in range(3))


def predict_biogrid() -> list[_Row]:
    (_, loading, seconds, estimate), peak = in_fresh_process(_predict, BIOGRID.resolve)
    (l3_loading, l3), l3_peak = in_fresh_process(_plain_l3)
    whole, l3_whole = loading + seconds, l3_loading + l3
    return [
        _work("Load, train and rank all pairs", whole, loading + estimate, peak),
        _work("Load and rank by plain SciPy L3", l3_whole, peak=l3_peak),
        {
            "Work": "Their ratio (without loading)",
            "Time": f"{whole / l3_whole:.1f} ({seconds / l3:.1f})",
        },
    ]


def ask_biogrid() -> list[_Row]:
    """Whole commands, from Python's start. Their model cache is empty at first."""
    with tempfile.TemporaryDirectory() as home:

        def ask(*arguments: object) -> float:
            command = [sys.executable, "-m", "hgcore", "predict", *map(str, arguments)]
            variables = os.environ | {"HGCORE_HOME": home}
            return timed(
                lambda: subprocess.run(command, env=variables, check=True, capture_output=True)
            )[1]

        ask(SHARED / "data" / "networks" / "SP.tsv")
        first, again = ask(BIOGRID, "--for", "7157"), ask(BIOGRID, "--for", "672")
        ask(BIOGRID)
        return [
            _work("Command: one protein's partners, untrained", first),
            _work("Command: another's, from the cache", again),
            _work("Command: the best pairs, from the cache", ask(BIOGRID)),
        ]


def _evaluate() -> tuple[float, float, float]:
    hgcore.evaluate(load("SP"), hgcore.Settings(folds=2))
    start, arrivals = time.perf_counter(), []

    def listen(progress: hgcore.Progress) -> None:
        if progress.partial is not None:
            arrivals.append(time.perf_counter() - start)

    network = hgcore.read_network(BIOGRID)
    with hgcore.running(progress=listen):
        hgcore.evaluate(network)
    return arrivals[0], time.perf_counter() - start, hgcore.estimate_cost(network).seconds


def evaluate_biogrid() -> list[_Row]:
    (first, seconds, estimate), peak = in_fresh_process(_evaluate)
    return [_work("Default evaluation", seconds, estimate, peak), _work("Its first fold", first)]


def predict_simulated(name: str) -> list[_Row]:
    title, source = _SIMULATED[name]
    (network, loading, seconds, estimate), peak = in_fresh_process(_predict, source)
    row = _work(title, loading + seconds, loading + estimate, peak)
    sizes = {
        "Network, nodes": row.pop("Work"),
        "Interactions": f"{network.interaction_count:,}",
        "Largest hub": f"{network.graph.degrees.max():,}",
    }
    return [sizes | row]


def write_rows(key: str, rows: list[_Row]) -> None:
    """Put `rows` in a section's table, in place of those that begin alike."""
    section = PAGE.read_text(encoding="utf-8").split(f"<!-- {key} -->")[1].split("<!--")[0]
    lines = [[c.strip() for c in line.split("|")[1:-1]] for line in section.strip().splitlines()]
    table = {line[0]: dict(zip(lines[0], line, strict=True)) for line in lines[2:]}
    table |= {next(iter(row.values())): row for row in rows}
    write_section(PAGE, key, markdown_table(list(table.values())))


def main() -> None:
    jobs: dict[str, tuple[str, Callable[[], list[_Row]]]] = {
        "predict": ("biogrid", predict_biogrid),
        "ask": ("biogrid", ask_biogrid),
        "evaluate": ("biogrid", evaluate_biogrid),
        **{name: ("simulated", partial(predict_simulated, name)) for name in _SIMULATED},
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=f"any of {', '.join(jobs)}")
    names = parser.parse_args().jobs or jobs
    if unknown := set(names) - set(jobs):
        parser.error(f"there is no job {unknown.pop()}: choose from {', '.join(jobs)}")
    for name in names:
        key, measure = jobs[name]
        write_rows(key, measure())


if __name__ == "__main__":
    main()
