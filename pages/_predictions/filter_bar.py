"""The controls that shape the list. A ranked list follows them without being ranked again."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from hgcore import Network, Query
from hgcore._io import read_ids
from hgcore._network import node_noun, split_names
from hgcore._organisms import PUBLIC_SOURCE, organism_of
from hgcore._prediction import reference_name, refused_filters
from hgcore._views import counted
from hgcore._workspace import (
    Workspace,
    change_filters,
    current_filters,
    remove_reference,
    start_public_reference,
    start_reference_file,
)
from pages._common.text import say
from pages._common.widgets import bound, guarded, uploader

_CAPS = (1, 3, 10)
_ANY = 0
_REFERENCES = "references"

_Names = tuple[str, ...]


def filter_bar(workspace: Workspace, network: Network, question: str) -> None:
    filters = current_filters(workspace)
    refused = refused_filters(network, workspace.settings, question == "partners")
    change = partial(change_filters, workspace)
    bound(
        st.text_input,
        "Leave out",
        "filter_exclude",
        "; ".join(filters.exclude),
        lambda text: change(exclude=split_names(network, text)),
        placeholder="names, or KRT*",
        width=170,
    )
    if "max_per_node" not in refused:
        bound(
            st.segmented_control,
            "Rows per node" if network.kind == "dti" else "Rows per protein",
            "filter_cap",
            filters.max_per_node or _ANY,
            lambda cap: change(max_per_node=cap or None),
            options=sorted({_ANY, *_CAPS, filters.max_per_node or _ANY}),
            format_func=lambda cap: str(cap or "Any"),
            required=True,
        )
    others = [filters.among, filters.max_partners, filters.include_tested]
    others.append("between" not in refused and bool(filters.between) and all(filters.between))
    with st.popover(_with_count("Filters", sum(map(bool, others))), key="filter_more"):
        _more_filters(workspace, network, filters, refused)
    if "new_only" not in refused:
        label = _with_count("Is it new?", len(workspace.references))
        with st.popover(label, key=_REFERENCES, on_change="rerun"):
            _references(workspace, network)
        _new_only(workspace, network, filters)


def _with_count(label: str, count: int) -> str:
    return f"{label} :blue-badge[{count}]" if count else label


def _more_filters(
    workspace: Workspace, network: Network, filters: Query, refused: dict[str, str]
) -> None:
    change = partial(change_filters, workspace)
    first, second = filters.between or ((), ())
    among, between, exclude, hubs = st.tabs(
        ["Only among", "Between two lists", "Leave out", "Hubs"], width=520
    )
    with among:
        label = "Your clone collection, say, or a tissue's genes"
        _name_list(network, label, "among", filters.among, lambda names: change(among=names))
    if "between" in refused:
        with between:
            say(refused["between"], "muted")
    else:
        left, right = between.columns(2)
        with left:
            _name_list(network, "One end", "first", first, lambda n: change(between=(n, second)))
        with right:
            label = "The other end"
            _name_list(network, label, "second", second, lambda n: change(between=(first, n)))
        if bool(first) != bool(second):
            between.caption("This filter starts once both lists are given.")
    with exclude:
        uploader(
            "A file of ids, names or patterns to leave out",
            "filter_exclude_file",
            lambda file: change(exclude=[*dict.fromkeys([*filters.exclude, *read_ids(file)])]),
        )
    with hubs:
        links = "complexes" if network.kind == "hypergraph" else "known partners"
        bound(
            st.number_input,
            f"Leave out any {node_noun(network)} with more {links} than",
            "filter_max_partners",
            filters.max_partners,
            lambda most: change(max_partners=most),
            min_value=1,
            step=10,
            placeholder=f"no limit; the most here is {network.graph.degrees.max():,}",
        )
    with st.container(horizontal=True, vertical_alignment="center"):
        clear = guarded(lambda: workspace.choose(filters=Query()))
        st.button("Remove all filters", on_click=clear, disabled=filters == Query())
        if "include_tested" not in refused:
            label, key = "Offer tested pairs again", "filter_tested"
            bound(
                st.checkbox,
                label,
                key,
                filters.include_tested,
                lambda on: change(include_tested=on),
            )


def _name_list(
    network: Network, label: str, key: str, names: _Names, store: Callable[[Any], None]
) -> None:
    bound(
        st.text_area,
        label,
        f"filter_{key}",
        "\n".join(names),
        lambda text: store(split_names(network, text)),
        placeholder="Ids, names or patterns",
        height=110,
    )
    uploader("Or a file", f"filter_{key}_file", lambda file: store(read_ids(file)))


def _references(workspace: Workspace, network: Network) -> None:
    def add_public() -> None:
        st.session_state[_REFERENCES] = False
        start_public_reference(workspace)

    def add_file(file: Any) -> None:
        st.session_state[_REFERENCES] = False
        start_reference_file(workspace, file.name, file.getvalue())

    say(
        "A reference marks the pairs that others have found already. It never enters training.",
        "muted",
    )
    for number, reference in enumerate(workspace.references):
        name = reference_name(reference)
        with st.container(horizontal=True, vertical_alignment="center"):
            say(f"{name}: {counted(reference.interaction_count, 'interaction')}")
            remove = guarded(partial(remove_reference, workspace, name))
            st.button("Remove", key=f"reference_{number}", type="tertiary", on_click=remove)
    if not _has_public(network):
        if network.kind == "ppi":
            say("With the organism, from the Data page, its public ones are one click.", "muted")
    elif PUBLIC_SOURCE not in map(reference_name, workspace.references):
        st.button(
            f"Add the organism's physical interactions from {PUBLIC_SOURCE}",
            icon=":material/public:",
            on_click=guarded(add_public),
        )
    uploader("A reference of your own, in any format", "reference_file", add_file)


def _new_only(workspace: Workspace, network: Network, filters: Query) -> None:
    def switch(is_on: bool) -> None:
        if is_on and not workspace.references:
            start_public_reference(workspace, new_only=True)
        else:
            change_filters(workspace, new_only=is_on)

    if workspace.references:
        explanation = "Leave out the pairs that a reference holds."
    elif _has_public(network):
        explanation = f"Fetch the organism's interactions from {PUBLIC_SOURCE}, and leave them out."
    else:
        explanation = "This takes a reference: add one under “Is it new?”."
    bound(
        st.toggle,
        "New only",
        "filter_new_only",
        filters.new_only and bool(workspace.references),
        switch,
        help=explanation,
        disabled=not workspace.references and not _has_public(network),
    )


def _has_public(network: Network) -> bool:
    return network.kind == "ppi" and organism_of(network) is not None
