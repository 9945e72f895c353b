"""Commands that measure a model or a network."""

from dataclasses import asdict
from pathlib import Path
from typing import Any, get_args

import click

from hgcore._cli import model_flags, options
from hgcore._cli.console import show
from hgcore._cli.sources import reading_flags
from hgcore._settings import Protocol, Subclass

_table_out = options.out("Also write the figures as a table: .csv, .tsv or .xlsx.")
_NUMBERS = options.CommaList(click.INT)


@click.command(cls=options.Command)
@click.option(
    "--protocol",
    type=click.Choice(get_args(Protocol)),
    default="auto",
    help="What is hidden and sought.  [default: holdout for links, paper for other tasks]",
)
@click.option("--later", metavar="FILE", help="A newer release, whose additions are sought.")
@click.option(
    "--cut",
    metavar="WHEN",
    help="The last year, date or PubMed id that by_date learns from.  [default: after about four "
    "fifths of the interactions]",
)
@options.as_json
@_table_out
@options.figures
@model_flags.methods
@model_flags.task
@model_flags.kernel
@model_flags.folds
@reading_flags.network
@options.running
def evaluate(
    protocol: Protocol, cut: str | None, compared: tuple[tuple[str, ...], ...], **given: Any
) -> None:
    """Measure how well methods find what they were not shown."""
    from hgcore._cli import outputs
    from hgcore._cli.sources import inputs
    from hgcore._evaluation import comparison

    outputs.require_table_format(given["out"])
    methods = [method for group in compared for method in group]
    with inputs.working(given):
        analysis = inputs.open_analysis({**given, "method": methods[0] if methods else None})
        network, settings = analysis.network, analysis.settings
        protocol = comparison.resolve_protocol(
            network,
            settings,
            protocol,
            has_later=given["later"] is not None,
            has_cut=cut is not None,
        )
        later = None if given["later"] is None else inputs.open_later(given["later"], analysis)
        chosen = comparison.resolve_methods(network, settings, protocol, methods)
        inputs.warn_of_idle_settings(analysis, chosen)
        result = comparison.evaluate(
            network, settings, protocol=protocol, methods=chosen, later=later, cut=cut
        )
    inputs.save_results(analysis, given, result)
    outputs.deliver(result, network, given)


@click.command(cls=options.Command)
@click.option("--alphabet-sizes", type=_NUMBERS, default="1,4,8,16", show_default=True)
@click.option("--max-orders", type=_NUMBERS, default="3,4", show_default=True)
@click.option("--taus", type=_NUMBERS, default="0,1", show_default=True)
@click.option(
    "--subclasses",
    type=options.CommaList(click.Choice(get_args(Subclass))),
    default="full",
    show_default=True,
)
@click.option(
    "--checkpoint",
    type=click.Path(file_okay=False, writable=True, path_type=Path),
    help="A folder for finished cells, so that the same command resumes after an interruption."
    "  [default: in the user's cache, until the grid is done]",
)
@options.as_json
@_table_out
@options.figures
@model_flags.grid_model
@reading_flags.network
@options.running
def grid(**given: Any) -> None:
    """Search for the best alphabet size, N, tau and subclass."""
    from hgcore._cli import outputs
    from hgcore._cli.sources import inputs
    from hgcore._evaluation.grid_search import grid_search

    outputs.require_table_format(given["out"])
    axes = {name: given[name] for name in ("alphabet_sizes", "max_orders", "taus", "subclasses")}
    with inputs.working(given):
        analysis = inputs.open_analysis(given)
        with inputs.checkpoint(given["checkpoint"], analysis) as path:
            result = grid_search(analysis.network, analysis.settings, **axes, checkpoint=path)
    inputs.save_results(analysis, given, result)
    outputs.deliver(result, analysis.network, given)


@click.command(cls=options.Command)
@options.as_json
@_table_out
@options.figures
@model_flags.method
@model_flags.kernel
@model_flags.folds
@reading_flags.network
@options.running
def completeness(**given: Any) -> None:
    """Estimate how many interactions are missing, and how many false."""
    from hgcore._cli import outputs
    from hgcore._cli.sources import inputs
    from hgcore._evaluation.missing_and_false import estimate_completeness

    outputs.require_table_format(given["out"])
    with inputs.working(given):
        analysis = inputs.open_analysis({**given, "task": "links"})
        result = estimate_completeness(analysis.network, analysis.settings)
    inputs.save_results(analysis, given, result)
    outputs.deliver(result, analysis.network, given)


@click.command(cls=options.Command)
@options.as_json
@model_flags.method
@model_flags.task
@model_flags.kernel
@model_flags.folds
@reading_flags.network
@options.threads
def estimate(as_json: bool, **given: Any) -> None:
    """Show the alphabet, feature space, time and memory of a setting."""
    from hgcore._alphabets.labelling import alphabet_summary
    from hgcore._cli.as_json import print_json
    from hgcore._cli.as_text import table_text
    from hgcore._cli.facts import facts_text
    from hgcore._cli.sources import inputs
    from hgcore._planning.cost import estimate_cost

    with inputs.working(given):
        analysis = inputs.open_analysis(given)
        network, settings = analysis.network, analysis.settings
        inputs.warn_of_idle_settings(analysis)
        alphabet = alphabet_summary(network, settings)
        facts: dict[str, Any] = {
            "evaluate": asdict(estimate_cost(network, settings, work="evaluate")),
            "predict": asdict(estimate_cost(network, settings, work="predict")),
        }
    if as_json:
        print_json({**facts, "alphabet": alphabet})
    else:
        show(f"{facts_text(facts)}\n\n{table_text(alphabet)}")


COMMANDS = (evaluate, grid, completeness, estimate)
