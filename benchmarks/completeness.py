"""The error of the completeness estimates, and the estimates for yeast and human."""

from dataclasses import replace

import numpy as np

import hgcore
from benchmarks.common import DOCS, load, markdown_table, write_section
from hgcore._evaluation.missing_and_false import estimate_priors
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.non_edges import non_edge_count, sample_non_edges
from hgcore._results import Interval

PAGE = DOCS / "completeness.md"
_ESTIMATORS = {"alphamax": "AlphaMax", "best_bin": "best bin"}


def _percent(share: Interval) -> str:
    return f"{share.value:.1%} ({share.low:.1%} to {share.high:.1%})"


def _columns(title: str, shares: dict[str, Interval]) -> dict[str, str]:
    return {f"{title}, {name}": _percent(shares[key]) for key, name in _ESTIMATORS.items()}


def write_mixtures() -> None:
    rng, rows = np.random.default_rng(0), []
    for missing, false in ((0.01, 0.0), (0.05, 0.1), (0.25, 0.25)):
        known, unknown = (
            rng.normal(size=20_000) + 2 * (rng.random(20_000) < share)
            for share in (1 - false, missing)
        )
        priors = estimate_priors(known, unknown, seed=0)
        row = {"Missing": f"{missing:.0%}", **_columns("Missing", priors.missing)}
        rows.append(row | {"False": f"{false:.0%}", **_columns("False", priors.false)})
    write_section(PAGE, "mixtures", markdown_table(rows))


def write_damage() -> None:
    network, rng, rows = load("SC"), np.random.default_rng(0), []
    for removed, noise in ((0.0, 0.0), (0.3, 0.0), (0.0, 0.1), (0.3, 0.3)):
        kept = network.graph.edges.take(rng.random(network.interaction_count) >= removed)
        added = sample_non_edges(network, round(len(kept) * noise / (1 - noise)), rng)
        graph = Hypergraph.unlabelled(kept.followed_by(Sets.from_pairs(added)), len(network.ids))
        result = hgcore.estimate_completeness(replace(network, graph=graph))
        lost = (network.interaction_count - len(kept)) / non_edge_count(network)
        row = {"Removed": f"{removed:.0%}, or {lost:.2%} of unknown pairs"}
        row |= _columns("Missing", dict(result.missing_share)) | {"Noise": f"{noise:.0%}"}
        rows.append(row | _columns("False", dict(result.false_share)))
    write_section(PAGE, "damage", markdown_table(rows))


def write_interactome_estimates() -> None:
    rows = []
    for name, title, paper in (("SC", "Yeast", "under 1%; 13%"), ("HS", "Human", "5%; 11%")):
        result = hgcore.estimate_completeness(load(name))
        pairs = result.missing_share["alphamax"].value * result.unknown_pairs
        row = {"": title, **_columns("Missing", dict(result.missing_share))}
        row |= {
            "Missing pairs": f"{round(pairs, -4):,.0f}",
            **_columns("False", dict(result.false_share)),
        }
        auc = f"{result.auc:.3f}; {result.corrected_auc:.3f}"
        rows.append(row | {"AUC; corrected": auc, "Paper: missing; false": paper})
    write_section(PAGE, "interactomes", markdown_table(rows))


if __name__ == "__main__":
    write_mixtures()
    write_damage()
    write_interactome_estimates()
