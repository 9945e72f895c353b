"""The ways to bring in a network: a file, pasted text, an example or a saved analysis."""

import io
from typing import Any

import streamlit as st

from hgcore._workspace import EXAMPLES, Workspace, add_files, open_example, open_files
from pages._common.text import chips, say
from pages._common.widgets import guarded, uploader


def open_data(workspace: Workspace) -> None:
    own, examples = st.columns(2, gap="large")
    with own:
        _own_data(workspace)
    with examples:
        _examples(workspace)


def start_afresh(workspace: Workspace) -> None:
    st.divider()
    with st.container(horizontal=True, vertical_alignment="center"):
        say("Runs on earlier data are kept, and marked as stale.", "muted")
        with st.popover("Delete all my work", icon=":material/delete:"):
            say("This deletes your files, settings, runs and shortlist from the server for good.")
            st.button("Delete everything", type="primary", on_click=guarded(workspace.erase))


def _own_data(workspace: Workspace) -> None:
    def take(files: list[Any]) -> None:
        _show_summary_next()
        open_files(workspace, [(file.name, file) for file in files])

    def add(files: list[Any]) -> None:
        _show_summary_next()
        add_files(workspace, [(file.name, file) for file in files])

    def take_pasted() -> None:
        _show_summary_next()
        open_files(workspace, [("pasted text", io.BytesIO(st.session_state["pasted"].encode()))])

    st.header("Your own data", anchor=False)
    uploader("A network, or a saved analysis", "network_file", take, accept_multiple_files=True)
    say(
        "Any table with a pair on each row, as text or a workbook; SAINT or MiST results; files "
        "from BioGRID, IntAct, STRING, ChEMBL, DrugBank or Cytoscape; or complexes from CORUM. "
        "Several files make one network, and zipped is fine. The format and the columns are "
        "detected, and you can correct them.",
        "muted",
    )
    if workspace.reading.upload:
        uploader("Or add files to the open network", "more_files", add, accept_multiple_files=True)
    with st.form("paste", border=False):
        st.text_area(
            "Or paste pairs, one on each line",
            key="pasted",
            placeholder="CDC28\tCLN2\nCDC28\tCKS1\nCLN2\tCKS1",
            height=130,
        )
        st.form_submit_button("Read the pasted text", on_click=guarded(take_pasted))


def _examples(workspace: Workspace) -> None:
    def open_button(label: str, name: str, key: str, **options: Any) -> None:
        def take() -> None:
            _show_summary_next()
            open_example(workspace, name)

        st.button(label, key=key, on_click=guarded(take), **options)

    st.header("Or an example", anchor=False)
    for name, example in EXAMPLES.items():
        if example.simulated:
            with st.container(border=True, horizontal=True, vertical_alignment="center"):
                with st.container(gap="xxsmall"):
                    chips([(example.title, "title"), ("Simulated", "flag")])
                    say(example.description, "muted")
                open_button("Open", name, f"example_{name}", type="primary")
    real = [name for name, example in EXAMPLES.items() if not example.simulated]
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.selectbox(
                "A published network, downloaded once from its source",
                real,
                format_func=lambda name: EXAMPLES[name].title,
                key="published",
            )
            open_button("Download and open", name, "example_published")
        say(f"{EXAMPLES[name].description} {EXAMPLES[name].credit}", "muted")


def _show_summary_next() -> None:
    st.session_state["data_tab"] = "Summary"
