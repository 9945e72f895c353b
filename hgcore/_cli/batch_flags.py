"""The options for results that come back from the bench, and for the batch that goes out."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import click

from hgcore._cli import options
from hgcore._cli.console import say

if TYPE_CHECKING:
    from hgcore._results import Predictions
    from hgcore._results.outcome_records import BenchResults
    from hgcore._saved.archive import Analysis

_USUAL_SIZE = 96


def _option(*names: str, **details: Any) -> Any:
    return click.option(*names, cls=options.SharedOption, section="The bench", **details)


results = _option(
    "--results",
    "result_files",
    multiple=True,
    metavar="FILE",
    help="Learn from tested pairs: a batch filled in, columns a, b, outcome, or those of a "
    "saved analysis; may be repeated.",
)
batch = options.together(
    _option("--batch", type=options.Output(), help="Write the next batch: .xlsx, .csv or .tsv."),
    _option(
        "--batch-size",
        type=click.IntRange(min=1),
        help=f"Its wells, controls included.  [default: {_USUAL_SIZE}]",
    ),
    _option(
        "--controls",
        type=click.IntRange(min=0),
        help="Add this many known pairs to it, and as many random pairs.",
    ),
)


def with_results(analysis: "Analysis", given: dict[str, Any]) -> "tuple[Analysis, BenchResults]":
    """The analysis with the files of --results added, and all its results together."""
    from hgcore._campaign.batches import check_size, sheet_format
    from hgcore._campaign.corrections import added, merge_results
    from hgcore._campaign.result_files import read_each
    from hgcore._errors import HgcoreError

    if given.get("batch"):
        sheet_format(given["batch"])
        check_size(given["batch_size"] or _USUAL_SIZE, given["controls"] or 0)
    elif given.get("batch_size") or given.get("controls"):
        raise HgcoreError("--batch-size and --controls describe a batch: add --batch FILE.")
    tables = [table for file in given["result_files"] for table in _tables_in(file)]
    entries = read_each(tables, analysis.network)
    for table, entry in zip(tables, entries, strict=True):
        if isinstance(table, str) and (entry.table["outcome"] == "").all():
            say(f"Warning: {table} has no outcome yet, so its pairs count as awaited.")
    analysis = replace(analysis, bench=added(analysis.bench, entries))
    return analysis, merge_results(analysis.bench)


def _tables_in(file: str) -> "Sequence[str | BenchResults]":
    from hgcore._errors import HgcoreError
    from hgcore._saved.archive import is_analysis, load_analysis

    if not is_analysis(file):
        return [file]
    if bench := load_analysis(file).bench:
        return bench
    raise HgcoreError(f"{file} holds no bench results: give a table of pairs and outcomes.")


def with_batch(
    analysis: "Analysis", given: dict[str, Any], predictions: "Predictions"
) -> "Analysis":
    """Say how the campaign stands, write the batch if one is asked for, and add it."""
    from hgcore._campaign.batches import make_batch, write_batch
    from hgcore._campaign.corrections import merge_results
    from hgcore._campaign.rounds import summarise_campaign

    so_far = merge_results(analysis.bench)
    size, controls = given["batch_size"] or _USUAL_SIZE, given["controls"] or 0
    if so_far.fingerprint:
        campaign = summarise_campaign(so_far, predictions, size=size - 2 * controls)
        say(campaign.verdict)
        if campaign.next_yield:
            say(f"Positives to expect from the next predictions: {campaign.next_yield}.")
    if not given["batch"]:
        return analysis
    seed = analysis.settings.seed
    made = make_batch(
        predictions, analysis.network, size, controls=controls, results=so_far, seed=seed
    )
    write_batch(made, given["batch"])
    for sentence in (f"Wrote {made.title} to {given['batch']}.", *made.notes):
        say(sentence)
    return replace(analysis, bench=(*analysis.bench, made))
