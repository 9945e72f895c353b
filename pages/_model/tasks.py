"""Choosing what to predict, and giving a classifier its examples."""

from functools import lru_cache
from typing import Any

import streamlit as st

from hgcore import Network
from hgcore._io import read_ids
from hgcore._network import edge_noun, node_noun, split_names, whole_matches
from hgcore._planning import METHOD_TITLES, class_values, methods_for, resolve_method
from hgcore._views import listed, plural
from hgcore._workspace import DATA, Workspace, choose_class_column
from pages._common.progress import job_status
from pages._common.text import notice, say
from pages._common.widgets import bound, uploader

_METHOD_HELP = {
    "ranker": "Learns which paths and overlaps of partners mark a missing pair. Counts weighted by "
    "degree do the work. With tau above 0 it also consults the paper's kernel, which has shown "
    "no gain in our tests.",
    "hypergraphlet": "The paper's support vector machine on hypergraphlet counts.",
    "l3": "A baseline that counts three-step paths.",
    "degree": "A baseline that favours nodes with many partners.",
    "common_neighbours": "A baseline that counts shared partners.",
    "resource_allocation": "A baseline that counts shared partners, and hubs for less.",
    "random_walk": "A baseline kernel on the labels met along random walks.",
    "cumulative_random_walk": "A baseline kernel on every step of random walks.",
    "spectrum": "A baseline kernel on sequences alone.",
    "hypergraphlet_spectrum": "The hypergraphlet and sequence kernels, in equal parts.",
}
_UNMATCHED_SHOWN = 8
_class_values = lru_cache(maxsize=8)(class_values)


def choose_task(workspace: Workspace) -> None:
    def store_task(task: str) -> None:
        cleared: dict[str, Any] = {"positives": (), "negatives": ()}
        if task != "edges":
            cleared |= {"class_column": None, "positive_class": None}
        workspace.change(task=task, method="auto", **cleared)

    network, settings = workspace.require_network(), workspace.settings
    edges = plural(edge_noun(network))
    nodes = "drugs or targets" if network.kind == "dti" else "proteins"
    titles = {
        "links": f"New {edges}",
        "edges": f"Classes of {edges}",
        "vertices": f"Classes of {nodes}",
    }
    helps = {
        "links": f"Rank {edges} that are not in the network yet.",
        "edges": f"Learn a class of {edges}, such as direct binding, and predict it for others.",
        "vertices": f"From {nodes} known to share a trait, such as a disease, rank all the others.",
    }
    task, method = st.columns([3, 2], gap="medium")
    with task, st.container(gap="xsmall"):
        options = {"options": titles, "format_func": titles.get, "required": True}
        bound(st.segmented_control, "**Task**", "task", settings.task, store_task, **options)
        say(helps[settings.task], "muted")
    with method, st.container(gap="xsmall"):
        _method(workspace, network)
    if settings.task != "links":
        with st.container(border=True):
            if settings.task == "edges":
                _class_column(workspace)
            has_ids = settings.task == "vertices" or network.edge_ids
            if has_ids and not (settings.task == "edges" and settings.class_column):
                _lists(workspace, network)


def _method(workspace: Workspace, network: Network) -> None:
    settings = workspace.settings
    offered = methods_for(network, settings)
    shown = resolve_method(network, settings) if settings.method in offered else offered[0]
    bound(
        st.selectbox,
        "**Method**",
        "method",
        shown,
        lambda method: workspace.change(method="auto" if method == offered[0] else method),
        options=offered,
        format_func=METHOD_TITLES.get,
    )
    say(_METHOD_HELP[shown], "muted")


def _class_column(workspace: Workspace) -> None:
    is_reading = job_status(workspace, DATA)
    network, settings = workspace.require_network(), workspace.settings
    origin, columns = network.origin, list(network.edge_columns)
    if workspace.reading.upload:  # The file can be read again for a column that was not kept.
        partners = {origin.mapping.get(role) for role in ("a", "b", "pair", "complex", "members")}
        columns += [name for name in origin.columns if name not in {*columns, *partners}]
    if not columns:
        remedy = "list the positives below" if network.edge_ids else "add one to it, under a header"
        notice(f"The file has no column that could hold a class: {remedy}.")
        return
    column = settings.class_column if settings.class_column in columns else None
    with st.container(horizontal=True):
        bound(
            st.selectbox,
            "Class column",
            "class_column",
            column,
            lambda name: choose_class_column(workspace, name),
            options=columns,
            index=None,
            placeholder="Choose a column",
        )
        if column in network.edge_columns and not is_reading:
            counts = _class_values(network, column)
            bound(
                st.selectbox,
                "Positive class",
                "positive_class",
                settings.positive_class if settings.positive_class in counts else None,
                lambda value: workspace.change(positive_class=value),
                options=list(counts),
                format_func=lambda value: f"{value} ({counts[value]:,})",
                index=None,
                placeholder="Automatic" if len(counts) <= 2 else "Choose the class you seek",
            )


def _lists(workspace: Workspace, network: Network) -> None:
    noun = node_noun(network) if workspace.settings.task == "vertices" else edge_noun(network)
    positives, negatives = st.columns(2, gap="medium")
    with positives:
        _list(workspace, network, "positives", f"Positives: each {noun} known to have the trait")
    with negatives:
        _list(workspace, network, "negatives", "Negatives, if any are known")


def _list(workspace: Workspace, network: Network, name: str, label: str) -> None:
    def store(text: str) -> None:
        workspace.change(**{name: tuple(dict.fromkeys(split_names(network, text)))})

    ids = getattr(workspace.settings, name)
    bound(st.text_area, label, name, "\n".join(ids), store, placeholder="One on each line")
    uploader("Or a file", f"{name}_file", lambda file: workspace.change(**{name: read_ids(file)}))
    if ids:
        missing = _unmatched(network, ids, workspace.settings.task == "vertices")
        text = f"{len(ids) - len(missing):,} of {len(ids):,} found in the network."
        if missing:
            text += f" Not found: {listed(missing, _UNMATCHED_SHOWN)}"
        notice(text, "warning" if missing else "success")


@lru_cache(maxsize=8)
def _unmatched(network: Network, ids: tuple[str, ...], are_nodes: bool) -> list[str]:
    if are_nodes:
        return [t for t in ids if t not in network.index_of and len(whole_matches(network, t)) != 1]
    known = {edge.lower() for edge in network.edge_ids}
    return [text for text in ids if text.lower() not in known]
