"""How the completeness estimates respond to known damage: `python -m benchmarks.completeness`."""

import numpy as np

import hgcore
from benchmarks.common import DOCS, load, markdown_table, write_section
from benchmarks.paper_data import TITLES
from hgcore._evaluation.rewiring import chance_share, rewire
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Network
from hgcore._network.non_edges import sample_non_edges
from hgcore._results import Interval

PAGE = DOCS / "completeness.md"
_ESTIMATORS = {"alphamax": "AlphaMax", "best_bin": "Best bin"}
_NOT_DEVELOPED_ON = ("HS", "HuRI", "AT", "DM", "CE", "SP", "MM", "EZ", "GR")
_REMOVED = 0.3


def _percent(share: Interval) -> str:
    return f"{share.value:.1%} ({share.low:.1%} to {share.high:.1%})"


def _with_pairs(network: Network, pairs: np.ndarray) -> Network:
    graph = Hypergraph.unlabelled(Sets.from_pairs(pairs), len(network.ids))
    return Network(network.kind, network.ids, network.names, network.is_drug, graph)


def rewired(network: Network, share: float) -> tuple[Network, float]:
    """Partners swapped among a share of the interactions, and the share that changed."""
    rng = np.random.default_rng(1)
    chosen = np.flatnonzero(rng.random(network.interaction_count) < share)
    pairs, changed = rewire(network, chosen, rng)
    return _with_pairs(network, pairs), float(changed.mean())


def thinned(network: Network) -> Network:
    return network.with_edges(
        np.random.default_rng(1).random(network.interaction_count) >= _REMOVED
    )


def with_uniform_noise(network: Network, share: float) -> Network:
    count = round(network.interaction_count * share / (1 - share))
    added = sample_non_edges(network, count, np.random.default_rng(1))
    return _with_pairs(network, np.concatenate([network.graph.edges.pairs, added]))


def write_damage() -> None:
    yeast = load("SC")
    cases = {"None": yeast}
    for share in (0.2, 0.49, 0.97):
        network, changed = rewired(yeast, share)
        cases[f"{changed:.0%} rewired"] = network
    cases["30% uniform noise"] = with_uniform_noise(yeast, 0.3)
    cases[f"{_REMOVED:.0%} removed"] = thinned(yeast)
    rows = []
    for title, network in cases.items():
        result = hgcore.estimate_completeness(network)
        rows.append(
            {
                "Damage": title,
                "False, by rewiring": _percent(result.false_share["rewiring"]),
                "False, the paper's": f"{result.false_share['alphamax'].value:.1%}",
                "Missing, the paper's": f"{result.missing_share['alphamax'].value:.1%}",
            }
        )
    write_section(PAGE, "damage", markdown_table(rows))


def write_other_networks() -> None:
    rows = []
    for name in _NOT_DEVELOPED_ON:
        network = load(name).largest_component()
        row = {"Network": TITLES[name]}
        for title, case in (
            ("As it is", network),
            ("Half rewired", rewired(network, 0.5)[0]),
            (f"{_REMOVED:.0%} removed", thinned(network)),
        ):
            share = chance_share(case.largest_component(), seed=0)
            row[title] = "" if share is None else f"{share.value:.0%}"
        rows.append(row)
    write_section(PAGE, "other-networks", markdown_table(rows))


def write_interactome_estimates() -> None:
    rows = []
    for name, paper in (("SC", "under 1%; 13%"), ("HS", "5%; 11%")):
        result = hgcore.estimate_completeness(load(name))
        row = {"": TITLES[name], "Published": paper}
        for estimator, title in _ESTIMATORS.items():
            shares = result.missing_share[estimator], result.false_share[estimator]
            row[title] = "; ".join(f"{share.value:.1%}" for share in shares)
        rows.append(row)
    write_section(PAGE, "interactomes", markdown_table(rows))


if __name__ == "__main__":
    write_damage()
    write_other_networks()
    write_interactome_estimates()
