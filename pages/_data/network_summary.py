"""What was read: sizes, the fate of every row, and the first step from here."""

from functools import partial

import numpy as np
import streamlit as st

from hgcore import Network, Query
from hgcore._io import FORMAT_TITLES, export_network, export_table, formats_for
from hgcore._network import KIND_TITLES, edge_noun, node_noun, sizes, split_names, typical_node
from hgcore._views import (
    counted,
    degree_chart,
    dropped_lines,
    first_interactions,
    plural,
    row_accounts,
)
from hgcore._workspace import Workspace
from pages._common.downloads import download, file_name, format_buttons
from pages._common.figures import chart
from pages._common.navigation import link_to
from pages._common.text import notice, say, small_table
from pages._common.warm_up import load_library
from pages._data.organism_choice import organism_offer

_ROWS_SHOWN = 200


def headline(workspace: Workspace, network: Network) -> None:
    figures, next_step = st.columns([3, 2], gap="medium", border=True)
    components = np.bincount(network.component_of)
    with figures:
        with st.container(horizontal=True):
            for count, noun in sizes(network):
                st.metric(plural(noun).capitalize(), f"{count:,}")
            st.metric(
                "Components",
                f"{len(components):,}",
                help="Parts of the network with no path between them.",
            )
        facts = [KIND_TITLES[network.kind]]
        if title := FORMAT_TITLES.get(network.origin.format):
            facts.append(f"format: {title}")
        if where := workspace.reading.options.where:
            facts.append(f"kept: {', '.join(where)}")
        if negatives := len(network.tested_negatives):
            facts.append(counted(negatives, "tested negative"))
        if len(components) > 1:
            facts.append(f"{components.max() / len(network.ids):.0%} in the largest component")
        say(" · ".join(facts), "muted")
    with next_step:
        _first_question(workspace, network)
    organism_offer(workspace, network)
    for warning in network.origin.warnings:
        notice(warning, "warning")


def overview(network: Network) -> None:
    rows, degrees = st.columns(2, gap="medium")
    with rows:
        _accounts(network)
        shown = min(network.interaction_count, _ROWS_SHOWN)
        st.dataframe(first_interactions(network, shown), hide_index=True, height=282)
        say(
            f"{shown:,} of {counted(network.interaction_count, edge_noun(network))} shown.", "muted"
        )
    if network.interaction_count:
        with degrees:
            chart("Degree distribution", partial(degree_chart, network))


def export_network_buttons(network: Network) -> None:
    say("The network as it was read: cleaned, filtered, and with names beside the ids.")
    with st.container(horizontal=True):
        stem, build = file_name(network, "network"), partial(export_network, network)
        format_buttons(formats_for(network), build, stem, "network")


def _first_question(workspace: Workspace, network: Network) -> None:
    if not network.interaction_count:
        say("No interactions were kept: check the columns and filters below.", "lead")
        return
    if network.kind == "hypergraph" or workspace.settings.task != "links":
        link_to("Predictions", "See ranked predictions")
        link_to("Evaluate", "Find out how far to trust them")
        link_to("Explore", "Explore the network")
        return
    example = network.names[typical_node(network)]
    with (
        st.form("first_question", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        text = st.text_input(
            f"Find new partners of a {node_noun(network)}", placeholder=f"such as {example}"
        )
        asked = st.form_submit_button("Predict", type="primary")
    wants_all = st.button(
        "Or rank the whole network", type="tertiary", icon=":material/format_list_numbered:"
    )
    if asked or wants_all:
        load_library()
        from pages._predictions.asking import PARTNERS, ask_and_go

        names = tuple(split_names(network, text) or [example])
        ask_and_go(workspace, Query() if wants_all else Query(top=PARTNERS, partners_of=names))


def _accounts(network: Network) -> None:
    origin = network.origin
    if not origin.rows:
        return
    small_table(row_accounts(network))
    if any(part.dropped for part in origin.parts or [origin]):
        download(
            "Every merged or dropped line",
            lambda: export_table(dropped_lines(network), "csv"),
            file_name(network, "dropped-lines.csv"),
            type="tertiary",
        )
