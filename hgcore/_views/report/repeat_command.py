"""The command that repeats a result."""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace

from hgcore._io.read_options import ReadOptions
from hgcore._organisms.interactions import PUBLIC_SOURCE
from hgcore._prediction.listing.references import PUBLIC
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
    file: str | Sequence[str] = "network.tsv",
    *,
    options: ReadOptions | None = None,
    annotations: Sequence[str] = (),
    later: str | None = None,
    keep_interaction_terms: bool = False,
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
        if result.cut is not None:
            own += ["--cut", result.cut]
        unused = ["method"]
    elif isinstance(result, Predictions):
        name, unused = "predict", ["folds"] if settings.task == "links" else []
        own = [*_query_words(result.query, to_supply), *_filter_words(result.query, to_supply)]
        for overlap in result.overlaps:
            own += [
                "--reference",
                PUBLIC if overlap.reference == PUBLIC_SOURCE else overlap.reference,
            ]
        if result.results_fingerprint:
            own += ["--results", "results.csv"]
            to_supply.append("results.csv")
        own += ["--out", "predictions.csv"]
    elif isinstance(result, GridSearch):
        name, own, unused = "grid", [], [*GRID_AXES, "method", "restart", "kmer"]
        for axis, flag in GRID_AXES.items():
            own += [flag, ",".join(map(str, dict.fromkeys(result.table[axis])))]
    else:
        name, own = "completeness", []
        unused = ["task", "positive_class", "positives", "negatives"]
    options = options or ReadOptions()
    options = replace(options, class_column=settings.class_column or options.class_column)
    files = [file] if isinstance(file, str) else file
    words = ["hgcore", name, *(f"./{each}" if each.startswith("-") else each for each in files)]
    words += _changed(options, ReadOptions(), [], to_supply)
    for annotation in annotations:
        words += ["--annotation", annotation]
    if keep_interaction_terms:
        words.append("--keep-interaction-terms")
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
    words = ["--top", str(query.top)]
    if query.least_supported:
        words.append("--least-supported")
    if len(query.partners_of) > _MOST_IDS_INLINE:
        to_supply.append("ids.txt")
        return [*words, "--for-file", "ids.txt"]
    return words + [word for text in query.partners_of for word in ("--for", text)]


def _filter_words(query: Query, to_supply: list[str]) -> Iterator[str]:
    def spelt(names: Sequence[str], file: str) -> str:
        """In one word, if that is short and can be split again."""
        if len(names) == 1 or (len(names) <= _MOST_IDS_INLINE and "," not in "".join(names)):
            return ",".join(names)
        to_supply.append(file)
        return file

    for name in ("max_per_node", "max_partners", "new_only", "include_tested", "exclude", "among"):
        value, flag = getattr(query, name), f"--{name.replace('_', '-')}"
        if value is True:
            yield flag
        elif value:
            yield from (
                flag,
                spelt(value, f"{name}.txt") if isinstance(value, tuple) else str(value),
            )
    if query.between:
        yield from ("--between", *map(spelt, query.between, ("first.txt", "second.txt")))
