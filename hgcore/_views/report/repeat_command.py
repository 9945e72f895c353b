"""The command that repeats a result."""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace

from hgcore._io.read_options import ReadOptions
from hgcore._results import Evaluation, GridSearch, Predictions, Query, Result
from hgcore._settings import Settings

GRID_AXES = {
    "alphabet_size": "--alphabet-sizes",
    "max_order": "--max-orders",
    "tau": "--taus",
    "subclass": "--subclasses",
}

_FLAGS = {
    "max_order": "-N",
    "columns": "--column",
    "methods": "--detection-method",
    "organisms": "--organism",
}
# A result holds the content of these files, not their names.
_STAND_INS = {
    "positives": "positives.txt",
    "negatives": "negatives.txt",
    "substitution_weights": "weights.tsv",
}
_MOST_IDS_INLINE = 30


def command_line(
    result: Result,
    file: str = "network.tsv",
    *,
    options: ReadOptions | None = None,
    annotations: Sequence[str] = (),
    later: str | None = None,
) -> str:
    """A shell command that computes `result` again from the files named.

    Each of `annotations` is a file name, or `KIND=FILE`. A closing comment names the lists that
    the user has to supply as files.
    """
    settings, to_supply = result.settings, []
    if isinstance(result, Evaluation):
        first = settings.method if settings.method != "auto" else "ranker"
        methods = sorted(result.methods, key=lambda method: method != first)
        name, own = "evaluate", ["--protocol", result.protocol, "--method", ",".join(methods)]
        if result.protocol == "later":
            own += ["--later", later or "newer.tsv"]
            to_supply += [] if later else ["newer.tsv"]
        unused = ["method"]
    elif isinstance(result, Predictions):
        name, unused = "predict", ["folds"]
        own = [*_query_words(result.query, to_supply), "--out", "predictions.csv"]
    elif isinstance(result, GridSearch):
        name, own, unused = "grid", [], [*GRID_AXES, "method", "restart", "kmer"]
        for axis, flag in GRID_AXES.items():
            own += [flag, ",".join(map(str, dict.fromkeys(result.table[axis])))]
    else:
        name, own = "completeness", []
        unused = ["task", "positive_class", "positives", "negatives"]
    options = options or ReadOptions()
    options = replace(options, class_column=settings.class_column or options.class_column)
    words = ["hgcore", name, f"./{file}" if file.startswith("-") else file]
    words += _changed(options, ReadOptions(), [], to_supply)
    for annotation in annotations:
        words += ["--annotation", annotation]
    words += _changed(settings, Settings(), [*unused, "class_column"], to_supply)
    comment = f"  # supply {', '.join(to_supply)}" if to_supply else ""
    return shlex.join(words + own) + comment


def _changed(
    record: Settings | ReadOptions, defaults: object, skipped: Sequence[str], to_supply: list[str]
) -> Iterator[str]:
    for name in (field.name for field in fields(record) if field.name not in skipped):
        value, flag = getattr(record, name), _FLAGS.get(name, f"--{name.replace('_', '-')}")
        if value == getattr(defaults, name):
            continue
        if name in _STAND_INS:
            to_supply.append(_STAND_INS[name])
            yield from (flag, _STAND_INS[name])
        elif value is True:
            yield flag
        else:
            for item in value if isinstance(value, tuple) else [value]:
                text = "=".join(item) if isinstance(item, tuple) else str(item)
                yield from (flag, "tab" if text == "\t" else text)


def _query_words(query: Query, to_supply: list[str]) -> list[str]:
    if query.candidates:
        to_supply.append("pairs.tsv")
        return ["--pairs", "pairs.tsv"]
    words = ["--top", str(query.top), *["--least-supported"] * query.least_supported]
    if len(query.partners_of) > _MOST_IDS_INLINE:
        to_supply.append("ids.txt")
        return [*words, "--for-file", "ids.txt"]
    return words + [word for text in query.partners_of for word in ("--for", text)]
