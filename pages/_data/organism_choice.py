"""Choosing an organism: in one click beside the headline, or with every option."""

import streamlit as st

from hgcore import Network
from hgcore._network import coverage_of
from hgcore._organisms import (
    NOT_ADDED,
    ORGANISMS,
    Organism,
    find_organism,
    organism_of,
    suggest_organism,
)
from hgcore._workspace import ORGANISM, Workspace, choose_organism, local_folder
from pages._common.progress import job_status
from pages._common.text import notice, say
from pages._common.widgets import guarded

_GAIN = "They tell the ranker which proteins are alike, and take a few minutes to download."


def organism_offer(workspace: Workspace, network: Network) -> None:
    """One row, or nothing if there is nothing to offer or to tell."""
    if job_status(workspace, ORGANISM):
        return
    if workspace.network is not network:
        st.rerun()  # A quick job has ended since the page began.
    if network.origin.simulated:
        return
    if organism := organism_of(network):
        _outcome(workspace, network, organism)
        return
    suggested = suggest_organism(network)
    if suggested is None and network.names != network.ids:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="organism_offer"):
        say(
            f"{_subject(suggested)} Add their symbols, synonyms and descriptions."
            if suggested
            else "Choose the organism to get symbols, synonyms and descriptions."
        )
        name = _organism_box(network, "offered_organism", label_visibility="collapsed", width=190)
        st.button(
            "Add names",
            type="primary",
            icon=":material/label:",
            help=_privacy(),
            on_click=guarded(lambda: choose_organism(workspace, name)),
        )


def organism_form(workspace: Workspace, network: Network) -> None:
    job = workspace.jobs.get(ORGANISM)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = _organism_box(network, "organism", width=190)
        sequences = st.checkbox("Sequences", key="organism_sequences", help=_GAIN)
        go = st.checkbox("GO terms", key="organism_go", help=_GAIN)
        st.button(
            "Add organism",
            disabled=job is not None and job.is_running,
            on_click=guarded(
                lambda: choose_organism(
                    workspace,
                    name,
                    sequences=sequences,
                    go=go,
                    keep_interaction_terms=st.session_state.get("interaction_terms", False),
                )
            ),
        )
    say(_privacy(), "muted")


def _outcome(workspace: Workspace, network: Network, organism: Organism) -> None:
    tables = {table.kind: table for table in network.annotations if table.taxon == organism.taxon}
    coverage = coverage_of(network, next(iter(tables.values())))
    if not coverage.matched:
        notice(coverage.shortfall, "warning", f"{organism.title}: nothing matched.")
        return
    with st.container(horizontal=True, vertical_alignment="center", key="organism_offer"):
        lacking = [note for note in next(iter(tables.values())).notes if note.startswith(NOT_ADDED)]
        say(" ".join([f"{organism.title} names. {coverage.shares}", *lacking]), "muted")
        if not {"sequences", "go"} <= tables.keys():
            st.button(
                "Add sequences and GO terms",
                type="tertiary",
                icon=":material/add:",
                help=_GAIN,
                on_click=guarded(
                    lambda: choose_organism(workspace, organism.name, sequences=True, go=True)
                ),
            )


def _organism_box(network: Network, key: str, **options: object) -> str:
    first = organism_of(network) or suggest_organism(network) or ORGANISMS[0]
    titles = list(dict.fromkeys(organism.title for organism in (*ORGANISMS, first)))
    chosen = st.selectbox(  # type: ignore[call-overload]
        "Organism",
        titles,
        titles.index(first.title),
        key=f"{key}_{first.taxon}",
        accept_new_options=True,
        placeholder="A name or a taxon number",
        **options,
    )
    return str(chosen)


def _subject(organism: Organism) -> str:
    if organism is not find_organism(organism.taxon):
        return f"These look like proteins of taxon {organism.taxon}."
    title = organism.title
    if organism.name not in ("arabidopsis", "ecoli"):
        title = title.lower()
    return f"These look like {title} proteins."


def _privacy() -> str:
    if local_folder():
        return "The files come from the server's own folder, and nothing is downloaded."
    return (
        "The files are downloaded once, from NCBI, UniProt, STRING and the GO Consortium. Only the "
        "organism's name is sent, and nothing of your data."
    )
