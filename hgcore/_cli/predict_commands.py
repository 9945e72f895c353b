"""Commands that rank candidates and explain them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import click

from hgcore._cli import batch_flags, model_flags, options
from hgcore._cli.console import show
from hgcore._cli.sources import reading_flags


def _shaping(*names: str, **details: Any) -> Callable[[Any], Any]:
    return click.option(*names, cls=options.SharedOption, section="Shaping the list", **details)


_COUNT = click.IntRange(min=1)
_filters = options.together(
    _shaping("--max-per-node", type=_COUNT, metavar="N", help="At most N rows for any one node."),
    _shaping(
        "--exclude",
        multiple=True,
        metavar="LIST",
        help="No row with these. A LIST is a file, or ids, names and patterns such as 'KRT*' "
        "with commas between them; may be repeated.",
    ),
    _shaping(
        "--max-partners", type=_COUNT, metavar="N", help="No node with over N known partners."
    ),
    _shaping("--among", multiple=True, metavar="LIST", help="Only these nodes; may be repeated."),
    _shaping("--between", nargs=2, metavar="LIST LIST", help="Only pairs with one end in each."),
    _shaping(
        "--reference",
        "references",
        multiple=True,
        metavar="FILE|public",
        help="Mark the pairs that this network holds, or that are public for the organism given "
        "with -a. It is never trained on; may be repeated.",
    ),
    _shaping("--new-only", is_flag=True, help="Leave out the pairs that a reference holds."),
    _shaping("--include-tested", is_flag=True, help="Offer pairs with a bench result again."),
)


@click.command(cls=options.Command)
@click.option(
    "--top",
    type=_COUNT,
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
@_filters
@batch_flags.results
@batch_flags.batch
@options.out("The file to write: .csv, .tsv, .xlsx, .graphml, .sif or .hif.json.")
@options.as_json
@model_flags.method
@model_flags.task
@model_flags.kernel
@reading_flags.network
@options.running
def predict(**given: Any) -> None:
    """Rank new interactions, or the members of a class."""
    from hgcore._cli import outputs, queries
    from hgcore._cli.sources import inputs
    from hgcore._prediction import trained_model
    from hgcore._prediction.model_cache import user_cache
    from hgcore._scoring.methods import predicts_pairs

    with inputs.working(given):
        analysis = inputs.open_analysis(given)
        outputs.require_predictions_format(given["out"], analysis.settings)
        query = queries.query_of(given, analysis.network)
        references = queries.references_of(given, analysis)
        analysis = replace(analysis, references=references or analysis.references)
        analysis, results = batch_flags.with_results(analysis, given)
        # The results in a saved analysis are no reason to refuse another kind of list.
        learns = predicts_pairs(analysis.network, analysis.settings) and not query.least_supported
        result = trained_model.predict(
            analysis.network,
            analysis.settings,
            query,
            references=references,
            results=results if learns or given["result_files"] else None,
            cache=user_cache(),
        )
    analysis = batch_flags.with_batch(analysis, given, result)
    inputs.save_results(analysis, given, result)
    outputs.deliver(result, analysis.network, given)


@click.command(cls=options.Command)
@options.as_json
@batch_flags.results
@model_flags.method
@model_flags.kernel
@reading_flags.network
@click.argument("a")
@click.argument("b")
@options.threads
@options.scheduler
def explain(a: str, b: str, as_json: bool, **given: Any) -> None:
    """Say what raised and lowered the score of the pair A, B."""
    from hgcore._cli.as_json import print_json
    from hgcore._cli.as_text import explanation_text
    from hgcore._cli.sources import inputs
    from hgcore._prediction import trained_model
    from hgcore._prediction.model_cache import user_cache

    with inputs.working(given):
        analysis = inputs.open_analysis({**given, "task": "links", "pair": (a, b)})
        analysis, results = batch_flags.with_results(analysis, given)
        explanation = trained_model.explain(
            analysis.network, analysis.settings, a, b, results=results, cache=user_cache()
        )
    if as_json:
        print_json(explanation)
    else:
        show(explanation_text(explanation, analysis.network))
        for sentence in explanation.bench_reasons:
            show(sentence)


COMMANDS = (predict, explain)
