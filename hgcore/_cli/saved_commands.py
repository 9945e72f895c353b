"""Commands that present results, saved or new."""

from typing import Any

import click

from hgcore._cli import model_flags, options
from hgcore._cli.console import say, show
from hgcore._cli.sources import reading_flags
from hgcore._errors import HgcoreError

_EXPLAINED_IN_A_REPORT = 10


@click.command("show", cls=options.Command)
@click.argument("file")
@click.option(
    "--result",
    "number",
    type=click.IntRange(min=1),
    help="The result to show or write, by its number in the list.",
)
@options.as_json
@options.out("Write the result's table; predictions also as .graphml, .sif or .hif.json.")
@options.figures
def show_saved(number: int | None, **given: Any) -> None:
    """List the results in a saved analysis, or show or export one."""
    from hgcore._cli import outputs
    from hgcore._cli.as_json import print_json
    from hgcore._cli.as_text import table_text
    from hgcore._cli.sources import inputs
    from hgcore._saved.archive import load_analysis

    inputs.protect_inputs(given)
    analysis = load_analysis(given["file"])
    results = (*analysis.results, *analysis.shortlist)
    if number is None and not (given["out"] or given["figures"]):
        listing = outputs.results_table(analysis)
        if given["as_json"]:
            print_json({"results": listing, "settings": analysis.settings})
        else:
            show(table_text(listing) if results else "The analysis holds no results yet.")
        return
    if (number or 1) > len(results) or (number is None and len(results) > 1):
        raise HgcoreError(
            f"The number of results in {given['file']} is {len(results)}: choose one with "
            "--result, from the list that `hgcore show` prints without options."
        )
    result = results[(number or 1) - 1]
    if result.fingerprint != analysis.network.fingerprint:
        say("Warning: This result was made from other data than the analysis now holds.")
    outputs.deliver(result, analysis.network, given)


@click.command(cls=options.Command)
@options.out("The HTML file to write.", required=True)
@model_flags.method
@model_flags.task
@model_flags.kernel
@model_flags.folds
@reading_flags.network
@options.running
def report(**given: Any) -> None:
    """Write a self-contained HTML report.

    It presents the results that a saved analysis holds for its data and settings. If there are
    none, it evaluates and predicts first.
    """
    import pandas as pd

    from hgcore._campaign.result_files import read_results
    from hgcore._cli.sources import inputs
    from hgcore._evaluation.comparison import evaluate
    from hgcore._io.export.writers import write_file
    from hgcore._prediction.trained_model import train
    from hgcore._results import Evaluation, Predictions
    from hgcore._scoring.methods import predicts_pairs
    from hgcore._views.report.report_page import report_html

    with inputs.working(given):
        analysis = inputs.open_analysis(given)
        network, settings = analysis.network, analysis.settings
        current = (network.fingerprint, settings)
        results = [r for r in analysis.results if (r.fingerprint, r.settings) == current]
        picked = [r for r in analysis.shortlist if (r.fingerprint, r.settings) == current]
        if stale := len(analysis.results) - len(results):
            say(f"Results left out, because other data or settings made them: {stale}.")
        new: list[Evaluation | Predictions] = []
        explanations, bench = [], read_results(analysis.bench, network)
        if not results:
            evaluation, model = evaluate(network, settings), train(network, settings)
            if not predicts_pairs(network, settings):
                new = [evaluation, model.predict()]
            else:
                predictions = model.predict(references=analysis.references, results=bench)
                new = [evaluation, predictions]
                top = predictions.table.head(_EXPLAINED_IN_A_REPORT)
                explanations = [
                    model.explain(a, b, results=bench)
                    for a, b in zip(top["a"], top["b"], strict=True)
                ]
        shortlist = pd.concat([entry.table for entry in picked]) if picked else None
        page = report_html(
            network,
            *results,
            *new,
            shortlist=shortlist,
            explanations=explanations,
            options=analysis.read_options,
            bench=bench,
        )
    inputs.save_results(analysis, given, *new)
    write_file(given["out"], page.encode())
    say(f"Wrote {given['out']}.")


COMMANDS = (show_saved, report)
