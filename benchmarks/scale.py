"""How time and memory grow, on simulated networks of up to ten times the usual size."""

from pathlib import Path

import numpy as np

import hgcore
from benchmarks.common import (
    in_fresh_process,
    load,
    markdown_table,
    network_of,
    timed,
    write_section,
)
from hgcore._alphabets.labelling import label_network
from hgcore._network.annotation import Annotation
from hgcore._network.non_edges import pair_keys

_SIZES = ((5_000, 50_000, 750), (10_000, 160_000, 1_500), (20_000, 500_000, 3_000))
_MODULES = 100


def simulated_network(proteins: int, edges: int, hub: int) -> hgcore.Network:
    """Heavy-tailed degrees, five hubs of the given degree or more, and modules to learn."""
    rng = np.random.default_rng(0)
    weights = (np.arange(proteins) + 30.0) ** -0.6
    pairs = rng.choice(proteins, (2 * edges, 2), p=weights / weights.sum())
    inside = rng.random(len(pairs)) < 0.4
    pairs[inside, 1] += pairs[inside, 0] % _MODULES - pairs[inside, 1] % _MODULES
    spokes = [(centre, other) for centre in range(5) for other in rng.permutation(proteins)[:hub]]
    pairs = np.vstack([spokes, pairs])
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    first = np.sort(np.unique(pair_keys(pairs, proteins), return_index=True)[1])
    return network_of(pairs[first[:edges]])


def _predict(proteins: int, edges: int, hub: int) -> dict[str, str]:
    hgcore.predict(load("SP"))
    network = simulated_network(proteins, edges, hub)
    return {
        "Proteins": f"{len(network.ids):,}",
        "Interactions": f"{network.interaction_count:,}",
        "Largest hub": f"{network.graph.degrees.max():,}",
        "Train and rank": f"{timed(lambda: hgcore.predict(network))[1]:.0f} s",
        "Estimated beforehand": f"{hgcore.estimate_cost(network, work='predict').seconds:.0f} s",
    }


def _cluster_sequences() -> float:
    network, rng = simulated_network(*_SIZES[-1]), np.random.default_rng(0)
    letters = np.frombuffer(b"ACDEFGHIKLMNPQRSTVWY", np.uint8)
    sequences = tuple(rng.choice(letters, 560).tobytes().decode() for _ in network.ids)
    annotation = Annotation("sequences", "simulated", tuple((i,) for i in network.ids), sequences)
    annotated, settings = hgcore.annotate(network, annotation), hgcore.Settings(alphabet_size=16)
    return timed(lambda: label_network(annotated, settings))[1]


def write_growth(page: Path) -> None:
    runs = [in_fresh_process(_predict, *size) for size in _SIZES]
    table = markdown_table([row | {"Peak": f"{peak:.2f} GB"} for row, peak in runs])
    seconds, peak = in_fresh_process(_cluster_sequences)
    alphabet = (
        f"An alphabet from 20,000 simulated sequences of 560 residues takes {seconds:.0f} s and "
        f"{peak:.2f} GB (aim: 4 GB)."
    )
    write_section(page, "growth", f"{table}\n\n{alphabet}")
