"""The options that commands share. An option that is left out is None or empty.

Those of `reading` and of the model are named after the fields of `ReadOptions` and `Settings`.
"""

import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, get_args

import click

from hgcore._errors import HgcoreError
from hgcore._settings import AlphabetSource, Method, Settings, Subclass, Task

_Function = TypeVar("_Function", bound=Callable[..., Any])
_DEFAULTS = Settings()


class Command(click.Command):
    """Lists its options under headings, as there are many."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Options": []}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                sections.setdefault(getattr(parameter, "section", "Options"), []).append(record)
        for title, records in sections.items():
            with formatter.section(title):
                formatter.write_dl(records)


class _SharedOption(click.Option):
    def __init__(self, *names: Any, section: str, **details: Any) -> None:
        super().__init__(*names, **details)
        self.section = section


class CommaList(click.ParamType):
    """Values of one type, separated by commas."""

    name = "list"

    def __init__(self, item: click.ParamType) -> None:
        self.item = item

    def convert(self, value: Any, param: Any, ctx: Any) -> tuple[Any, ...]:
        if isinstance(value, tuple):
            return value
        return tuple(self.item.convert(part.strip(), param, ctx) for part in value.split(","))


class Output(click.ParamType):
    """A file to write, or a folder to write in. It is tried now, not after the work."""

    def __init__(self, *, folder: bool = False) -> None:
        self.name, self.folder = "folder" if folder else "file", folder

    def convert(self, value: Any, param: Any, ctx: Any) -> Path:
        path = Path(value)
        try:
            if path.exists() and path.is_dir() != self.folder:
                problem = "it is a folder" if path.is_dir() else "it is not a folder"
            elif path.exists() and not os.access(path, os.W_OK):
                problem = "it is read-only"
            else:
                if path.is_file() or not path.exists():
                    tempfile.TemporaryFile(dir=path.resolve().parent).close()
                return path
        except FileNotFoundError:
            problem = f"there is no folder {path.parent}"
        except OSError as error:
            problem = str(error.strerror).lower()
        raise HgcoreError(f"Cannot write {value}, as {problem}: choose another place.")


def _together(*decorators: Callable[[Any], Any]) -> Callable[[_Function], _Function]:
    def decorate(function: _Function) -> _Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def _reading(*names: str, **details: Any) -> Callable[[Any], Any]:
    return click.option(*names, cls=_SharedOption, section="Reading FILE", **details)


def _setting(*names: str, help: str, choices: object = None, **details: Any) -> Any:
    default = getattr(_DEFAULTS, names[-1].removeprefix("--").replace("-", "_"), None)
    if default not in (None, ()):
        help += f"  [default: {default}]"
    if choices:
        details["type"] = click.Choice(get_args(choices))
    return click.option(*names, cls=_SharedOption, section="Model", help=help, **details)


def _running(*names: str, **details: Any) -> Callable[[Any], Any]:
    return click.option(*names, cls=_SharedOption, section="Running", **details)


network = _together(
    click.argument("file"),
    _reading(
        "-a",
        "--annotation",
        "annotations",
        multiple=True,
        metavar="[KIND=]FILE",
        help="Side information; may be repeated. KIND is detected unless given: names, "
        "sequences, smiles, go, similarity or labels.",
    ),
    _reading("--keep-interaction-terms", is_flag=True, help="Keep GO terms from interactions."),
    _reading(
        "--format", metavar="LAYOUT", help="table, matrix, sif, complexes, gmt or hypergraph."
    ),
    _reading("--kind", metavar="ppi|dti|hypergraph", help="The kind of network, if not detected."),
    _reading("--drug-column", metavar="COLUMN", help="The partner column that holds the drugs."),
    _reading("--member", metavar="NAME", help="The file to read in a zip archive."),
    _reading("--sheet", metavar="NAME", help="The sheet to read in a workbook."),
    _reading("--encoding", metavar="NAME", help="The text encoding, such as cp1252."),
    _reading("--delimiter", help="One character, or tab, comma, semicolon, space or pipe."),
    _reading("--header-row", type=int, metavar="LINE", help="The header's line; 0 for none."),
    _reading(
        "--column",
        "columns",
        multiple=True,
        metavar="ROLE=COLUMN",
        help="The column, by header or number, for a role such as a, b, a_name, b_name, score, "
        "complex or members; may be repeated.",
    ),
    _reading("--class-column", metavar="COLUMN", help="The column that holds the classes."),
    _reading("--min-score", type=float, help="Keep only rows with at least this score."),
    _reading(
        "--detection-method",
        "methods",
        multiple=True,
        help="Keep only rows found by this experimental method; may be repeated.",
    ),
    _reading(
        "--organism",
        "organisms",
        multiple=True,
        help="Keep only rows of this organism; may be repeated.",
    ),
    _reading("--keep-genetic", is_flag=True, help="Keep genetic interactions."),
    _reading("--proteins-only", is_flag=True, help="Drop rows with chemicals or nucleic acids."),
    _reading("--merge-isoforms", is_flag=True, help="Count UniProt isoforms as their parent."),
    _reading("--node-labels", metavar="FILE", help="The vertex labels of a .hypergraph file."),
    _reading("--edge-labels", metavar="FILE", help="The hyperedge labels of a .hypergraph file."),
)

_alphabet = _together(
    _setting("--alphabet", choices=AlphabetSource, help="Where proteins' labels come from."),
    _setting("--drug-alphabet", choices=AlphabetSource, help="Where drugs' labels come from."),
    _setting("--substitution-weights", metavar="FILE", help="Weights of label substitutions."),
    _setting("--seed", type=int, help="The seed of every random step."),
)
kernel = _together(
    _setting("-N", "--max-order", type=int, help="The most vertices in a hypergraphlet, 1 to 4."),
    _setting("--tau", type=int, help="How many edits may separate a match, 0 to 2."),
    _setting("--subclass", choices=Subclass, help="Which edits are allowed."),
    _setting("--alphabet-size", type=int, help="How many labels to cluster nodes into, 1 to 32."),
    _alphabet,
)
task = _together(
    _setting("--task", choices=Task, help="Predict links, or classify edges or vertices."),
    _setting("--positive-class", metavar="VALUE", help="The class sought in --class-column."),
    _setting("--positives", metavar="FILE", help="Ids that are known to be in the class."),
    _setting("--negatives", metavar="FILE", help="Ids that are known not to be."),
)
folds = _setting("--folds", type=int, help="The number of folds.")
_baselines = _together(
    _setting("--restart", type=float, help="The random walks' restart probability."),
    _setting("--kmer", type=int, help="The spectrum kernel's k."),
)
_METHOD_NAMES = ", ".join(get_args(Method)[1:])
method = _together(
    _setting("--method", choices=Method, metavar="NAME", help=f"One of {_METHOD_NAMES}."),
    _baselines,
)
methods = _together(
    _setting(
        "--method",
        "compared",
        multiple=True,
        type=CommaList(click.Choice(get_args(Method))),
        metavar="NAME[,NAME...]",
        help=f"The methods to compare; may be repeated. The verdict is on the first. Any of "
        f"{_METHOD_NAMES}.  [default: the first five that apply]",
    ),
    _baselines,
)
grid_model = _together(task, _alphabet, folds)

threads = _running("--threads", type=click.IntRange(min=1), help="[default: every core]")
scheduler = _running("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
save = _running("--save", type=Output(), help="Save the data, settings and results in one file.")
running = _together(threads, scheduler, save)

as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
figures = click.option(
    "--figures", type=Output(folder=True), help="Write the charts here, as SVG and PNG."
)


def out(help: str, *, required: bool = False) -> Callable[[_Function], _Function]:
    return click.option("-o", "--out", type=Output(), required=required, help=help)
