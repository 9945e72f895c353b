"""The options that choose a model, named after the fields of `Settings`."""

from typing import Any, get_args

import click

from hgcore._cli.options import CommaList, SharedOption, together
from hgcore._settings import AlphabetSource, Method, Settings, Subclass, Task

_DEFAULTS = Settings()


def _setting(*names: str, help: str, choices: object = None, **details: Any) -> Any:
    default = getattr(_DEFAULTS, names[-1].removeprefix("--").replace("-", "_"), None)
    if default not in (None, ()):
        help += f"  [default: {default}]"
    if choices:
        details["type"] = click.Choice(get_args(choices))
    return click.option(*names, cls=SharedOption, section="Model", help=help, **details)


_alphabet = together(
    _setting("--alphabet", choices=AlphabetSource, help="Where proteins' labels come from."),
    _setting("--drug-alphabet", choices=AlphabetSource, help="Where drugs' labels come from."),
    _setting("--substitution-weights", metavar="FILE", help="Weights of label substitutions."),
    _setting("--seed", type=int, help="The seed of every random step."),
)
kernel = together(
    _setting("-N", "--max-order", type=int, help="The most vertices in a hypergraphlet, 1 to 4."),
    _setting("--tau", type=int, help="How many edits may separate a match, 0 to 2."),
    _setting("--subclass", choices=Subclass, help="Which edits are allowed."),
    _setting("--alphabet-size", type=int, help="How many labels to cluster nodes into, 1 to 32."),
    _alphabet,
)
task = together(
    _setting("--task", choices=Task, help="Predict links, or classify edges or vertices."),
    _setting("--positive-class", metavar="VALUE", help="The class sought in --class-column."),
    _setting("--positives", metavar="FILE", help="Ids that are known to be in the class."),
    _setting("--negatives", metavar="FILE", help="Ids that are known not to be."),
)
folds = _setting("--folds", type=int, help="The number of folds.")
_baselines = together(
    _setting("--restart", type=float, help="The random walks' restart probability."),
    _setting("--kmer", type=int, help="The spectrum kernel's k."),
)
_METHOD_NAMES = ", ".join(get_args(Method)[1:])
method = together(
    _setting("--method", choices=Method, metavar="NAME", help=f"One of {_METHOD_NAMES}."),
    _baselines,
)
methods = together(
    _setting(
        "--method",
        "compared",
        multiple=True,
        type=CommaList(click.Choice(get_args(Method))),
        metavar="NAME[,NAME...]",
        help=f"The methods to compare; may be repeated. The verdict is on the first. Any of "
        f"{_METHOD_NAMES}.  [default: the ranker, the kernel and the simple indices]",
    ),
    _baselines,
)
grid_model = together(task, _alphabet, folds)
