"""Commands that rank candidates and explain them."""

from typing import Any

import click

from hgcore._cli import model_flags, options, reading_flags
from hgcore._cli.console import show


@click.command(cls=options.Command)
@click.option(
    "--top",
    type=click.IntRange(min=1),
    default=500,
    show_default=True,
    help="How many rows; with --for, how many for each.",
)
@click.option(
    "--for",
    "partners_of",
    multiple=True,
    metavar="ID[,ID...]",
    help="Rank the new partners of this id or name, or new members of this complex; may be "
    "repeated.",
)
@click.option("--for-file", metavar="FILE", help="The same for every id in a file.")
@click.option("--pairs", metavar="FILE", help="Score all these pairs or complexes, one a line.")
@click.option("--least-supported", is_flag=True, help="Rank known interactions, weakest first.")
@options.out("The file to write: .csv, .tsv, .xlsx, .graphml, .sif or .hif.json.")
@options.as_json
@model_flags.method
@model_flags.task
@model_flags.kernel
@reading_flags.network
@options.running
def predict(**given: Any) -> None:
    """Rank new interactions, or the members of a class."""
    from hgcore._cli import inputs, outputs, queries
    from hgcore._prediction import trained_model

    with inputs.working(given):
        analysis = inputs.open_analysis(given)
        outputs.require_predictions_format(given["out"], analysis.settings)
        query = queries.query_of(given, analysis.network)
        inputs.warn_of_idle_settings(analysis)
        result = trained_model.predict(analysis.network, analysis.settings, query)
    inputs.save_results(analysis, given, result)
    outputs.deliver(result, analysis.network, given)


@click.command(cls=options.Command)
@options.as_json
@model_flags.method
@model_flags.kernel
@reading_flags.network
@click.argument("a")
@click.argument("b")
@options.threads
@options.scheduler
def explain(a: str, b: str, as_json: bool, **given: Any) -> None:
    """Say what raised and lowered the score of the pair A, B."""
    from hgcore._cli import inputs
    from hgcore._cli.as_json import print_json
    from hgcore._cli.as_text import explanation_text
    from hgcore._prediction import trained_model

    with inputs.working(given):
        analysis = inputs.open_analysis({**given, "task": "links"})
        explanation = trained_model.explain(analysis.network, analysis.settings, a, b)
    if as_json:
        print_json(explanation)
    else:
        show(explanation_text(explanation, analysis.network))


COMMANDS = (predict, explain)
