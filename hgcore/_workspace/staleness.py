"""Whether a result still belongs to the present data and settings, and if not, why."""

from dataclasses import fields, replace

from hgcore._errors import HgcoreError
from hgcore._network.network import Network
from hgcore._results import GridSearch, Predictions, Result
from hgcore._scoring.methods import METHOD_TITLES, resolve_method
from hgcore._settings import Settings

_TITLES = {
    "max_order": "N",
    "alphabet": "alphabet source",
    "drug_alphabet": "drug alphabet source",
    "restart": "restart probability",
    "kmer": "k-mer length",
}


def differences(result: Result, network: Network, settings: Settings) -> list[str]:
    """Phrases that complete "made with ...". A current result has none."""
    if result.fingerprint != network.fingerprint:
        return ["other data or side information"]
    then, now = (_resolved(network, each) for each in (result.settings, settings))
    names = [field.name for field in fields(now) if field.name not in without_bearing(result)]
    return [
        _phrase(name, getattr(then, name), getattr(now, name))
        for name in names
        if getattr(then, name) != getattr(now, name)
    ]


def without_bearing(result: Result) -> set[str]:
    """The settings that did not go into a result: a grid sets its own, and links need no folds."""
    if isinstance(result, GridSearch):
        return set(result.table) & {field.name for field in fields(Settings)}
    return (
        {"folds"} if isinstance(result, Predictions) and result.settings.task == "links" else set()
    )


def _resolved(network: Network, settings: Settings) -> Settings:
    try:
        return replace(settings, method=resolve_method(network, settings))
    except HgcoreError:
        return settings


def _phrase(name: str, then: object, now: object) -> str:
    title = _TITLES.get(name, name.replace("_", " "))
    if isinstance(then, tuple):
        return f"other {title}"
    if name == "method":
        then, now = (METHOD_TITLES.get(str(method), method) for method in (then, now))
    then, now = ("none" if value is None else value for value in (then, now))
    return f"{title} = {then} (now {now})"
