"""Results as text for a terminal."""

from collections.abc import Iterable

import pandas as pd

from hgcore._cli.facts import value_text
from hgcore._network.network import Network
from hgcore._results import Completeness, Evaluation, Explanation, GridSearch
from hgcore._views.completeness_words import auc_sentence, estimates_table, false_headline
from hgcore._views.metric_tables import metrics_table, table_caption

_PATHS_SHOWN = 10


def table_text(table: pd.DataFrame) -> str:
    """Columns of text, aligned to the left."""
    rows = [list(map(str, table.columns))]
    rows += [list(map(value_text, row)) for row in table.itertuples(index=False)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def evaluation_text(result: Evaluation) -> str:
    table = metrics_table(result).set_index("Method").T.reset_index(names="")
    parts = [result.verdict, table_caption(result), table_text(table), "\n".join(result.notes)]
    return _paragraphs(parts)


def grid_text(result: GridSearch) -> str:
    best = result.best
    summary = (
        f"Best setting: --alphabet-size {best.alphabet_size} -N {best.max_order} --tau {best.tau} "
        f"--subclass {best.subclass}\n"
        f"AUC by nested cross-validation: {result.nested_auc:.3f}\n"
        f"Best AUC of the grid, as the paper reports it, which flatters: {result.best_auc:.3f}"
    )
    return _paragraphs([table_text(result.table), summary, "\n".join(result.notes)])


def completeness_text(result: Completeness) -> str:
    table, notes = table_text(estimates_table(result)), "\n".join(result.notes)
    return _paragraphs([false_headline(result), table, auc_sentence(result), notes])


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
