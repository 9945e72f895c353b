"""The questions that the Predictions page can put to a model."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from hgcore import HgcoreError, Network, Query
from hgcore._io import read_candidates, read_ids
from hgcore._network import NOT_FOUND, node_noun, split_names, translate, typical_node
from hgcore._organisms import organism_of
from hgcore._views import Focus
from hgcore._workspace import (
    PREDICTION,
    ROW_CHOICES,
    Workspace,
    choose_organism,
    question_of,
    runs_for,
    shaped,
    start_prediction,
)
from pages._common.navigation import go_to
from pages._common.node_picker import pick_nodes
from pages._common.widgets import bound, choice, guarded, uploader
from pages._predictions.filter_bar import filter_bar

_ROW_COUNTS = (24, 50, 96, 200, 384, 500, 1000, 5000, 20000, 100000)
_PICKER_WIDTH = 560
PARTNERS = 50


@dataclass(frozen=True)
class _Wording:
    titles: dict[str, str]
    names: str
    lines: str


def ask(workspace: Workspace, network: Network, is_busy: bool) -> str:
    """Show the choice of questions and the chosen one's form. Returns the choice."""
    wording = _wording(network, workspace.settings.task)
    with st.container(horizontal=True, vertical_alignment="bottom", key="list_bar"):
        question = choice(
            workspace,
            st.segmented_control,
            "What to rank",
            "question",
            "all",
            options=list(wording.titles),
            format_func=wording.titles.get,
            required=True,
        )
        if question == "all":
            _whole_network(workspace, is_busy)
        elif question == "partners":
            _partners(workspace, network, wording.names, is_busy)
        filter_bar(workspace, network, question)
    if question == "candidates":
        _candidates(workspace, wording.lines, is_busy)
    return question


def offer_side_information(workspace: Workspace, network: Network) -> None:
    """After asking about a gene that has no interaction here, the one click that makes it work."""
    job, organism = workspace.jobs.get(PREDICTION), organism_of(network)
    asked = workspace.choices.get("partners", ()) if job and job.error else ()
    has_names_only = all(table.kind in ("names", "labels") for table in network.annotations)
    if organism and has_names_only and (translate(network, asked) == NOT_FOUND).any():

        def add() -> None:
            workspace.dismiss(PREDICTION)
            choose_organism(workspace, organism.name, sequences=True, go=True)

        st.button("Add sequences and GO terms", icon=":material/add:", on_click=guarded(add))


def ask_about(workspace: Workspace, focus: Focus) -> None:
    """A button that takes a protein, a pair or a complex to the Predictions page."""
    network = focus.network
    ids = tuple(network.ids[node] for node in focus.nodes)
    is_lone_member = focus.edge is None and focus.has_complexes
    if workspace.settings.task != "links" or is_lone_member:
        return
    if focus.edge is None:
        label, query = "Predict its partners", Query(top=PARTNERS, partners_of=ids)
    elif focus.has_complexes and not focus.is_candidate and network.edge_ids:
        named = (network.edge_ids[focus.edge],)
        label, query = "Suggest a missing member", Query(top=PARTNERS, partners_of=named)
    else:
        noun = "complex" if focus.has_complexes else "pair"
        label, query = f"Score this {noun}", Query(candidates=(ids,))
    if st.button(label, icon=":material/format_list_numbered:"):
        ask_and_go(workspace, query)


def ask_and_go(workspace: Workspace, query: Query) -> None:
    _start(workspace, query)
    go_to("Predictions")


def _wording(network: Network, task: str) -> _Wording:
    noun = node_noun(network)
    mine = "My drugs or targets" if network.kind == "dti" else "My proteins"
    if task == "vertices":
        return _Wording({"all": "All unlabelled", "partners": mine}, f"Each {noun} to score", "")
    if network.kind == "hypergraph":
        lines = "Complexes to score, with the members of one on each line"
        if task == "edges":
            return _Wording({"all": "All unlabelled", "candidates": "My complexes"}, "", lines)
        titles = {
            "all": "Missing members",
            "partners": "Missing from my complexes",
            "candidates": "Candidate complexes",
        }
        return _Wording(titles, "Complexes, or proteins that are in them", lines)
    lines = "Pairs to score, one on each line"
    if task == "edges":
        return _Wording({"all": "All unlabelled", "candidates": "My pairs"}, "", lines)
    titles = {"all": "Whole network", "partners": mine, "candidates": "My pairs"}
    return _Wording(titles, f"New partners of a {noun}, or of several", lines)


def _whole_network(workspace: Workspace, is_busy: bool) -> None:
    top = _rows(workspace, "Rows", "all", Query().top)
    run = guarded(lambda: _start(workspace, Query(top=top)))
    st.button("Rank", type="primary", on_click=run, disabled=is_busy)


def _partners(workspace: Workspace, network: Network, label: str, is_busy: bool) -> None:
    def run(names: tuple[str, ...]) -> None:
        if not names:
            raise HgcoreError("Type at least one id or name to ask about.")
        _start(workspace, Query(top=each if of_links else len(names), partners_of=names))

    def run_typed() -> None:
        run(tuple(name for text in st.session_state[key] for name in split_names(network, text)))

    of_links = workspace.settings.task == "links"
    asked = workspace.choices.get("partners", ())
    asked = split_names(network, asked) if isinstance(asked, str) else asked  # As once stored.
    key = f"partners_{hash(tuple(asked))}"
    hint = f"such as {network.names[typical_node(network)]}"
    pick_nodes(network, label, key=key, default=asked, placeholder=hint, width=_PICKER_WIDTH)
    each = _rows(workspace, "Rows for each", "partners", PARTNERS) if of_links else PARTNERS
    st.button("Rank", type="primary", on_click=guarded(run_typed), disabled=is_busy)
    with st.popover("From a file", icon=":material/upload:", disabled=is_busy):
        uploader("A list of ids or names", "ids_file", lambda file: run(read_ids(file)))


def _candidates(workspace: Workspace, label: str, is_busy: bool) -> None:
    def run(source: Any) -> None:
        candidates = read_candidates(source) if source else ()
        if not candidates:
            raise HgcoreError("The list is empty: give one candidate on each line.")
        query = Query(candidates=candidates)
        _start(workspace, query)

    def run_typed() -> None:
        run(st.session_state[key].strip().encode())

    asked = workspace.choices.get("candidates", "")
    key = f"candidates_{hash(asked)}"
    typed, uploaded = st.columns([3, 2], gap="medium")
    with (
        typed,
        st.form("candidates", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        st.text_area(label, asked, key=key, height=100)
        st.form_submit_button("Rank", type="primary", on_click=guarded(run_typed), disabled=is_busy)
    with uploaded:
        uploader("Or a file of them", "candidates_file", run, disabled=is_busy)


def _rows(workspace: Workspace, label: str, question: str, default: int) -> int:
    def store(count: int | str) -> None:
        digits = str(count).replace(",", "").strip()
        if not digits.isdecimal() or not int(digits):
            raise HgcoreError(f"The number of rows must be a whole number from 1, not {count!r}.")
        workspace.choose(**{key: int(digits)})

    key, runs = ROW_CHOICES[question], runs_for(workspace, question)
    count = workspace.choices.get(key, runs[0].result.query.top if runs else default)
    options = {"options": sorted({*_ROW_COUNTS, count}), "accept_new_options": True, "width": 104}
    return bound(st.selectbox, label, key, count, store, **options)


def _start(workspace: Workspace, query: Query) -> None:
    """Ask, and leave the question in its form."""
    question = question_of(query)
    asked = query.partners_of or "\n".join(map("\t".join, query.candidates))
    workspace.choose(question=question, **{question: asked or None})
    start_prediction(workspace, shaped(workspace, query))
