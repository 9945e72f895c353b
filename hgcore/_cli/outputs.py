"""Delivering a result: to the terminal, to a file, and as figures."""

import re
import sys
from pathlib import Path

import pandas as pd

from hgcore._cli import as_text
from hgcore._cli.as_json import print_json
from hgcore._cli.console import say, show
from hgcore._cli.sources.inputs import Given
from hgcore._errors import HgcoreError
from hgcore._io.export.writers import (
    export_predictions,
    export_table,
    format_of,
    write_file,
    write_predictions,
)
from hgcore._network.network import Network
from hgcore._prediction.meaning import has_track_record
from hgcore._prediction.track_record import track_record_sentence
from hgcore._results import Evaluation, GridSearch, Predictions, Result
from hgcore._results.prediction_records import are_guesses
from hgcore._saved.archive import Analysis
from hgcore._settings import Settings
from hgcore._views.report.repeat_command import command_line

_TABLE_FORMATS = ("csv", "tsv", "xlsx")


def require_table_format(path: Path | None) -> None:
    if path and (path.suffix.lower() not in ("", ".txt", *(f".{name}" for name in _TABLE_FORMATS))):
        raise HgcoreError(f"{path} would hold a table: end its name in .csv, .tsv or .xlsx.")


def require_predictions_format(path: Path | None, settings: Settings) -> None:
    if path and format_of(path) in ("sif", "hif") and settings.task == "vertices":
        raise HgcoreError(
            f"{path} could hold only interactions, and this task ranks nodes: end its name in "
            ".csv, .tsv, .xlsx or .graphml."
        )


def results_table(analysis: Analysis) -> pd.DataFrame:
    """The results of an analysis, then its shortlists, numbered from 1."""
    rows = []
    for number, result in enumerate((*analysis.results, *analysis.shortlist), 1):
        kind = "shortlist" if number > len(analysis.results) else type(result).__name__.lower()
        made_by = (result.fingerprint, result.settings)
        stale = made_by != (analysis.network.fingerprint, analysis.settings)
        command = command_line(result, "FILE")
        rows.append((number, kind, stale, command))
    return pd.DataFrame(rows, columns=["result", "kind", "stale", "command"])


def deliver(result: Result, network: Network, given: Given) -> None:
    """Honour --out, --figures and --json. Predictions are printed only if they go nowhere else."""
    if path := given.get("out"):
        if isinstance(result, Predictions):
            write_predictions(result, path, network=network)
        else:
            require_table_format(path)
            write_file(path, export_table(_table(result), format_of(path), about=result.notes))
        say(f"Wrote {path}.")
    if folder := given.get("figures"):
        _write_figures(result, folder)
    if given["as_json"]:
        print_json(result)
    elif isinstance(result, Predictions):
        if not path and sys.stdout.isatty():
            _show_rows(result)
        elif not path:
            sys.stdout.buffer.write(export_predictions(result, "csv"))
        for sentence in (result.meaning, *result.notes):
            say(sentence)
        if has_track_record(network, result):
            say(track_record_sentence(network.kind))
    elif isinstance(result, Evaluation):
        show(as_text.evaluation_text(result))
    elif isinstance(result, GridSearch):
        show(as_text.grid_text(result))
    else:
        show(as_text.completeness_text(result))


def _show_rows(predictions: Predictions) -> None:
    guesses = are_guesses(predictions)
    if not guesses.all():
        show(as_text.table_text(predictions.table[~guesses]))
    if guesses.any():
        show(f"\nWithout connecting evidence:\n{as_text.table_text(predictions.table[guesses])}")


def _table(result: Result) -> pd.DataFrame:
    if not isinstance(result, Evaluation):
        return result.table
    rows = [
        (method, figure, value, figures.spreads.get(figure))
        for method, figures in result.methods.items()
        for figure, value in figures.metrics.items()
    ]
    return pd.DataFrame(rows, columns=["method", "figure", "value", "spread"])


def _write_figures(result: Result, folder: Path) -> None:
    from hgcore._views.charts.data_charts import grid_chart, likelihood_chart
    from hgcore._views.charts.images import write_figure

    if isinstance(result, Predictions):
        raise HgcoreError("A table of predictions has no charts: leave out --figures.")
    if isinstance(result, Evaluation):
        charts = result.figures()
    elif isinstance(result, GridSearch):
        charts = {"grid": grid_chart(result)}
    else:
        charts = {"likelihood": likelihood_chart(result)}
    folder.mkdir(exist_ok=True)
    for title, chart in charts.items():
        name = re.sub(r"\W+", "-", title.lower()).strip("-")
        for suffix in ("svg", "png"):
            write_figure(chart, folder / f"{name}.{suffix}")
    say(f"Wrote the charts to {folder}.")
