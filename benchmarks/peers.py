"""The two peers: the authors' program, run from a ready binary, and L3 in plain SciPy."""

import subprocess
import tempfile
from pathlib import Path
from string import ascii_uppercase

import numpy as np
from scipy import sparse

from benchmarks.common import timed
from hgcore._network.hypergraph import Hypergraph


def authors_seconds(
    binary: Path, graph: Hypergraph, on: str, tau: int, work: np.ndarray, sample_size: int
) -> float:
    """The time their program would take for all roots, extrapolated from a sample.

    `work` is each root's number of occurrences. The sample takes the middle root of equal slices
    in that order; it misses the costliest hubs, so the extrapolation favours their program. The
    time to read the files is counted once.
    """
    order = np.argsort(work, kind="stable")
    sample = order[((np.arange(sample_size) + 0.5) * len(order) / sample_size).astype(int)]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        command = [str(binary.resolve()), *_write_inputs(folder, graph, on, tau)]
        reading, sampled = (_run(command, folder, roots) for roots in (order[:2], sample))
    return reading + max(sampled - reading, 0) * len(order) / sample_size


def _write_inputs(folder: Path, graph: Hypergraph, on: str, tau: int) -> list[str]:
    lines = ("\t".join(map(str, [e, *graph.edges[e]])) for e in range(graph.edge_count))
    (folder / "g.hypergraph").write_text("\n".join(lines) + "\n")
    for suffix, labels in (("nlabels", graph.vertex_labels), ("elabels", graph.edge_labels)):
        (folder / f"g.{suffix}").write_text(
            "".join(ascii_uppercase[c] for c in labels.codes) + "\n"
        )
    options = f"-g g -l g -e g -p pos -n neg -s out -z {int(on == 'edges')}"
    if not tau:
        return f"{options} -t 2 -M 0".split()
    letters = ascii_uppercase[: graph.vertex_labels.size]
    rows = ["\t".join([letter, *"1" * len(letters)]) for letter in letters]
    (folder / "weights").write_text("\n".join([letters, *rows]) + "\n")
    return f"{options} -t 5 -M 1 -m 1 -V {letters} -E A -S weights -P weights".split()


def _run(command: list[str], folder: Path, roots: np.ndarray) -> float:
    for name, part in (("pos", roots[:1]), ("neg", roots[1:])):
        (folder / name).write_text("".join(f"{root}\n" for root in part))
    seconds = timed(lambda: subprocess.run(command, cwd=folder, check=True, capture_output=True))[1]
    if len((folder / "out").read_text().splitlines()) != len(roots):
        raise SystemExit("The authors' program did not write a line for each root.")
    return seconds


def plain_l3_top(adjacency: sparse.csr_array, count: int, rows: int = 64) -> np.ndarray:
    """The best non-edges by L3, in the fastest way that we found with SciPy alone on one thread.

    Single precision; hubs first, and only the upper triangle; two sparse steps and a dense one for
    a block of rows; and no sorting of what cannot beat the best so far.
    """
    order = np.argsort(-np.diff(adjacency.indptr), kind="stable")
    graph = adjacency[order][:, order].astype(np.float32)
    weights = np.maximum(np.diff(graph.indptr), 1).astype(np.float32) ** -0.5
    damped = (graph @ sparse.diags_array(weights)).tocsr()
    pairs, scores, least = np.empty((0, 2), int), np.empty(0, np.float32), 0.0
    for start in range(0, len(order), rows):
        block = damped[start : start + rows]
        l3 = damped[start:] @ (block @ graph).toarray(order="F").T
        l3[block[:, start:].nonzero()[::-1]] = 0
        l3[np.triu_indices(block.shape[0])] = 0
        cells = np.flatnonzero(l3 > least)
        pairs = np.vstack([pairs, start + np.column_stack(np.divmod(cells, l3.shape[1]))])
        scores = np.append(scores, l3.flat[cells])
        if len(scores) > count:
            best = np.argpartition(-scores, count)[:count]
            pairs, scores, least = pairs[best], scores[best], scores[best].min()
    return order[pairs[np.argsort(-scores)]]
