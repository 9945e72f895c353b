"""Refusing, in words and before any training, a query that cannot be answered."""

from collections.abc import Sequence
from numbers import Integral

import numpy as np

from hgcore._campaign.result_files import GivenResults, read_results
from hgcore._errors import HgcoreError
from hgcore._network.network import Network
from hgcore._prediction.listing.filters import resolve_filters
from hgcore._prediction.listing.references import match_reference
from hgcore._prediction.requests import resolve_query
from hgcore._results import Query
from hgcore._results.outcome_records import BenchResults
from hgcore._scoring.methods import predicts_pairs, resolve_method
from hgcore._settings import Settings, require_type, settings_or_default

_COUNTS = {
    "top": "The number of rows",
    "max_per_node": "The most rows for one node",
    "max_partners": "The limit on a node's partners",
}
_SWITCHES = ("least_supported", "new_only", "include_tested")
_PAIRS_ONLY = ("new_only", "include_tested")


def checked_settings(network: Network, settings: Settings | None) -> Settings:
    require_type("network", network, Network, "made by hgcore.read_network(...)")
    if isinstance(settings, Query):
        raise HgcoreError("The second argument is the settings: pass a Query as query=...")
    return settings_or_default(settings)


def checked_results(
    network: Network, settings: Settings, query: Query, results: GivenResults
) -> BenchResults:
    read = read_results(results, network)
    if read.fingerprint and (query.least_supported or not predicts_pairs(network, settings)):
        raise HgcoreError(
            "Bench results reorder a list of new pairs, and this list is not one: leave them out."
        )
    return read


def checked_query(
    network: Network, settings: Settings, query: Query | None, references: Sequence[Network] = ()
) -> Query:
    """The query, if it makes sense for this task."""
    if query is None:
        query = Query()
    require_type("query", query, Query, "made by hgcore.Query(...)")
    _check_values(query)
    if bool(query.partners_of) + bool(query.candidates) + query.least_supported > 1:
        raise HgcoreError(
            "Ask one thing at a time: the partners of some nodes, given pairs, or the least "
            "supported interactions."
        )
    for name, why in refused_filters(network, settings, bool(query.partners_of)).items():
        if getattr(query, name):
            raise HgcoreError(why)
    if references and not predicts_pairs(network, settings):
        raise HgcoreError(
            "A reference says which predicted pairs are new, and this task predicts no pairs: "
            "leave it out."
        )
    if query.new_only and not references:
        raise HgcoreError(
            "Only a reference can say which pairs are new: give one, such as the organism's "
            "public interactions."
        )
    return query


def refused_filters(network: Network, settings: Settings, of_partners: bool) -> dict[str, str]:
    """The fields of `Query` that this kind of list has no use for, each with the reason."""
    refused = {}
    if not predicts_pairs(network, settings):
        why = "References and bench results are about new pairs, and this task predicts none."
        refused = dict.fromkeys(_PAIRS_ONLY, why)
    if settings.task == "vertices":
        refused["max_per_node"] = "This task has one row for each node: leave out the cap on rows."
    if settings.task == "vertices" or network.kind == "hypergraph":
        refused["between"] = "These rows are not pairs, so they cannot lie between two lists."
    elif of_partners:
        refused["between"] = (
            "The nodes asked about are one list already: choose their partners among the other."
        )
    return refused


def look_up_names(
    network: Network, settings: Settings, query: Query, references: Sequence[Network] = ()
) -> None:
    """Raise now what a misspelt name would raise after the training."""
    newcomers: list[str] = []
    if predicts_pairs(network, settings):
        newcomers += resolve_query(network, resolve_method(network, settings), query).newcomers
    resolve_filters(network, query, newcomers)
    for reference in references:
        match_reference(network, reference)


def _check_values(query: Query) -> None:
    for name, title in _COUNTS.items():
        value = getattr(query, name)
        if (value is not None or name == "top") and not (
            isinstance(value, Integral) and int(value) >= 1
        ):
            raise HgcoreError(f"{title} must be a whole number from 1, not {value!r}.")
    for name in _SWITCHES:
        if not isinstance(getattr(query, name), Integral | np.bool_):
            raise HgcoreError(f"{name} must be True or False, not {getattr(query, name)!r}.")
    for name in ("partners_of", "exclude", "among"):
        if not _are_names(getattr(query, name)):
            raise HgcoreError(f"Give {name} as one id or name, or as a list of them.")
    lists = query.between
    if not isinstance(lists, tuple) or (
        lists and (len(lists) != 2 or not all(_are_names(each) and each for each in lists))
    ):
        raise HgcoreError("Give between as two lists of ids or names, neither of them empty.")


def _are_names(names: object) -> bool:
    return isinstance(names, tuple) and all(isinstance(name, str) for name in names)
