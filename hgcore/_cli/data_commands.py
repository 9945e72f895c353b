"""Commands that describe or convert data."""

import json
import sys
from pathlib import Path
from typing import Any, Literal

import click

from hgcore._cli import model_flags, options
from hgcore._cli.console import say, show
from hgcore._cli.facts import facts_text
from hgcore._cli.sources import reading_flags

_ROOTS = click.Choice(["vertices", "edges"])
_raw = click.option("--raw", is_flag=True, help="Leave out the cosine normalisation.")
_FORMATS = ".csv, .tsv, .xlsx, .graphml, .sif, .hif.json, or .hgcore for a saved analysis"


@click.command(cls=options.Command)
@options.as_json
@reading_flags.network
def inspect(as_json: bool, **given: Any) -> None:
    """Say what a file holds, and what became of its rows."""
    from hgcore._cli.sources import network_inputs as inputs
    from hgcore._io.networks.summary import summarise

    inputs.keep_arrow_from_pandas()
    with inputs.working(given):
        contents = [inputs.file_content(file) for file in (given["file"], *given["more_files"])]
        network = inputs.open_networks(contents, inputs.read_options(given))
        if given["annotations"]:
            from hgcore._cli.sources.side_inputs import with_side_information

            network = with_side_information(network, given, remarks=False)
        summary = summarise(network)
    if as_json:
        click.echo(json.dumps(summary, indent=2, allow_nan=False))
    else:
        show(facts_text(summary | {"doubts": None}))
    inputs.print_doubts(network)


@click.command(cls=options.Command)
@options.out(f"The file to write: {_FORMATS}.", required=True)
@reading_flags.network
def convert(**given: Any) -> None:
    """Write a network in another format."""
    from hgcore._cli.sources import inputs
    from hgcore._io.export.writers import format_of, write_network
    from hgcore._saved.archive import SUFFIX, save_analysis

    out = given["out"]
    if not (whole := out.suffix.lower() == SUFFIX):
        format_of(out)
    with inputs.working(given):
        analysis = inputs.open_analysis(given)
    if whole:
        save_analysis(analysis, out)
    else:
        write_network(analysis.network, out)
    say(f"Wrote {out}.")


@click.command()
@options.as_json
def examples(as_json: bool) -> None:
    """List the example networks. Give one as FILE by writing example:NAME."""
    from hgcore._cli.as_json import print_json
    from hgcore._examples.example_list import EXAMPLES

    facts = ("title", "description", "credit", "simulated")
    if as_json:
        print_json({n: {f: getattr(example, f) for f in facts} for n, example in EXAMPLES.items()})
        return
    for name, example in EXAMPLES.items():
        origin = "simulated" if example.simulated else "real, downloaded on first use"
        show(f"example:{name}\n  {example.title} ({origin}). {example.description}")
        show(f"  {example.credit}")


@click.command(cls=options.Command)
@click.option("--on", type=_ROOTS, default="vertices", show_default=True, help="The roots.")
@_raw
@options.out("The file to write.  [default: standard output]")
@model_flags.kernel
@reading_flags.network
@options.threads
def kernel(on: Literal["vertices", "edges"], raw: bool, **given: Any) -> None:
    """Write the kernel matrix, tab-separated, in file order."""
    from hgcore._cli.sources import inputs
    from hgcore._kernels.matrices import kernel_matrix, write_kernel

    with inputs.working(given):
        analysis = inputs.open_analysis(given)
        matrix = kernel_matrix(analysis.network, analysis.settings, on=on, raw=raw)
        write_kernel(matrix, given["out"] or sys.stdout.buffer)
    _confirm(given["out"])


@click.command(cls=options.Command)
@click.option("--on", type=_ROOTS, help="All of these, in place of the task's examples.")
@_raw
@options.out("The file to write.  [default: standard output]")
@model_flags.task
@model_flags.kernel
@reading_flags.network
@options.threads
def features(on: Literal["vertices", "edges"] | None, raw: bool, **given: Any) -> None:
    """Write feature vectors in SVM-light's format."""
    from hgcore._cli.sources import inputs
    from hgcore._kernels.matrices import write_svmlight

    with inputs.working(given):
        analysis = inputs.open_analysis(given)
        target = given["out"] or sys.stdout.buffer
        write_svmlight(analysis.network, analysis.settings, target, on=on, raw=raw)
    _confirm(given["out"])


def _confirm(path: Path | None) -> None:
    if path:
        say(f"Wrote {path}.")


COMMANDS = (inspect, convert, examples, kernel, features)
