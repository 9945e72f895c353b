"""Whether a result still belongs to the present data and settings, and if not, why."""

from dataclasses import fields, replace

from hgcore._errors import HgcoreError
from hgcore._models.methods import METHOD_TITLES, resolve_method
from hgcore._network.network import Network
from hgcore._results import GridSearch, Predictions, Result
from hgcore._settings import Settings

_TITLES = {
    "max_order": "N",
    "alphabet": "alphabet source",
    "drug_alphabet": "drug alphabet source",
    "restart": "restart probability",
    "kmer": "k-mer length",
}
_WITHOUT_BEARING: dict[type, set[str]] = {
    Predictions: {"folds"},
    GridSearch: {"alphabet_size", "max_order", "tau", "subclass"},
}


def differences(result: Result, network: Network, settings: Settings) -> list[str]:
    """Phrases that complete "made with ...". None means that the result is current."""
    if result.fingerprint != network.fingerprint:
        return ["other data or side information"]
    then, now = (_resolved(network, each) for each in (result.settings, settings))
    names = [f.name for f in fields(now) if f.name not in _WITHOUT_BEARING.get(type(result), ())]
    return [
        _phrase(name, getattr(then, name), getattr(now, name))
        for name in names
        if getattr(then, name) != getattr(now, name)
    ]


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
