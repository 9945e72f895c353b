"""Results as text for a terminal."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from hgcore._evaluation.comparison import PROTOCOL_TITLES
from hgcore._network.network import Network
from hgcore._results import Completeness, Evaluation, Explanation, GridSearch
from hgcore._views.metric_tables import metrics_table

_PATHS_SHOWN = 10


def table_text(table: pd.DataFrame) -> str:
    """Columns of text, aligned to the left."""
    rows = [list(map(str, table.columns))]
    rows += [list(map(_cell, row)) for row in table.itertuples(index=False)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def facts_text(facts: Mapping[str, Any], indent: str = "") -> str:
    """Nested facts, one a line. What is empty is left out."""
    lines = []
    for key, value in facts.items():
        title = f"{indent}{key if indent else key.replace('_', ' ').capitalize()}:"
        if value is None or (isinstance(value, Mapping | list | tuple | str) and not value):
            continue
        if isinstance(value, Mapping):
            lines += [title, facts_text(value, f"{indent}  ")]
        elif not isinstance(value, list | tuple):
            lines.append(f"{title} {_cell(value)}")
        elif isinstance(value[0], Mapping):
            lines += [title, *(facts_text(item, f"{indent}  ") for item in value)]
        elif key in ("warnings", "notes"):
            lines += [title, *(f"{indent}  {item}" for item in value)]
        else:
            lines.append(f"{title} {', '.join(map(_cell, value))}")
    return "\n".join(lines)


def evaluation_text(result: Evaluation) -> str:
    table = metrics_table(result).set_index("Method").T.reset_index(names="")
    counts = ", ".join(f"{name.replace('_', ' ')} {n:,}" for name, n in result.counts.items())
    heading = f"{PROTOCOL_TITLES[result.protocol]} ({counts})."
    return _paragraphs([result.verdict, heading, table_text(table), "\n".join(result.notes)])


def grid_text(result: GridSearch) -> str:
    best = result.best
    summary = (
        f"Best setting: --alphabet-size {best.alphabet_size} -N {best.max_order} --tau {best.tau} "
        f"--subclass {best.subclass}\n"
        f"AUC by nested cross-validation: {result.nested_auc:.3f}\n"
        f"Best AUC of the grid, as the paper reports it, which flatters: {result.best_auc:.3f}"
    )
    return _paragraphs([table_text(result.table), summary, "\n".join(result.notes)])


def completeness_table(result: Completeness) -> pd.DataFrame:
    rows = [
        (title, estimator, share.value, share.low, share.high, round(share.value * pairs))
        for title, shares, pairs in (
            ("missing", result.missing_share, result.unknown_pairs),
            ("false", result.false_share, result.known_pairs),
        )
        for estimator, share in shares.items()
    ]
    return pd.DataFrame(
        rows, columns=["interactions", "estimator", "share", "low", "high", "pairs"]
    )


def completeness_text(result: Completeness) -> str:
    heading = (
        f"Rough upper estimates, with 95% intervals: the share of the {result.unknown_pairs:,} "
        f"unknown pairs that interact (missing), and of the {result.known_pairs:,} known ones "
        "that do not (false)."
    )
    auc = f"AUC {result.auc:.3f}"
    if result.corrected_auc is not None:
        auc += f"; corrected for both, {result.corrected_auc:.3f}"
    table = table_text(completeness_table(result))
    return _paragraphs([heading, table, f"{auc}.", "\n".join(result.notes)])


def explanation_text(explanation: Explanation, network: Network) -> str:
    def name(node: str) -> str:
        return network.names[network.index_of[node]] if node in network.index_of else node

    heading = f"{name(explanation.a)} with {name(explanation.b)}: score {explanation.score:.4g}"
    if explanation.hit_rate is not None:
        heading += f", hit rate on hidden interactions {100 * explanation.hit_rate:.2g}%"
    reasons = [f"{explanation.baseline:+10.4g}  Baseline"]
    reasons += [f"{r.effect:+10.4g}  {r.title}. {r.detail}" for r in explanation.reasons]
    shown = explanation.paths[:_PATHS_SHOWN]
    paths = [f"  {' - '.join(map(name, path))}" for path in shown]
    if paths:
        paths.insert(0, f"Paths ({len(shown)} of {explanation.path_count:,} shown):")
    return _paragraphs([heading, explanation.summary, "\n".join(reasons), "\n".join(paths)])


def _paragraphs(texts: Iterable[str]) -> str:
    return "\n\n".join(filter(None, texts))


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return "" if pd.isna(value) else f"{value:.4g}"
    return f"{value:,}" if isinstance(value, int) else str(value)
