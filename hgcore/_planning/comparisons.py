"""Which protocols and methods an evaluation can use."""

from collections.abc import Iterable, Sequence
from typing import cast

from hgcore._network.network import Network
from hgcore._planning.timeline import best_timeline
from hgcore._scoring.methods import INDEX_METHODS, predicts_pairs, require_method, resolve_method
from hgcore._settings import (
    Method,
    Protocol,
    Settings,
    require_type,
)

DEFAULT_METHODS: tuple[Method, ...] = ("ranker", "hypergraphlet", *INDEX_METHODS)
SINGLE_TESTS = ("later", "by_date")


def protocols_for(network: Network, settings: Settings) -> tuple[Protocol, ...]:
    """The protocols that apply, the default first."""
    if settings.task != "links":
        return ("paper",)
    if network.kind == "hypergraph":
        return ("holdout", "paper")
    dated: tuple[Protocol, ...] = ("by_date",) if best_timeline(network) else ()
    drugs: tuple[Protocol, ...] = ("new_drugs",) if network.kind == "dti" else ()
    return ("holdout", *dated, "paper", "later", *drugs, "new_proteins")


def resolve_methods(
    network: Network, settings: Settings, protocol: Protocol, methods: Sequence[str] | None = None
) -> tuple[Method, ...]:
    """The methods asked for, or else the one in `settings` and the usual ones to compare it to."""
    own = resolve_method(network, settings)
    if names := [own if name == "auto" else name for name in _method_names(methods)]:
        for name in names:
            require_method(network, settings, name)
        return cast(tuple[Method, ...], tuple(dict.fromkeys(names)))
    if not predicts_pairs(network, settings):
        return (own,)
    usual = list(DEFAULT_METHODS)
    if network.kind == "dti":
        usual.remove("resource_allocation")  # A drug and a target never share a partner.
    if protocol == "paper":
        usual.remove("ranker")
        own = "hypergraphlet" if settings.method == "auto" else own
    return tuple(dict.fromkeys([own, *usual]))


def _method_names(methods: Sequence[str] | None) -> list[str]:
    if methods is None:
        return []
    if isinstance(methods, str):
        return methods.split()
    require_type("methods", methods, Iterable, "a list of method names")
    names = list(methods)
    for name in names:
        require_type("methods", name, str, "a list of method names, each a text")
    return names
