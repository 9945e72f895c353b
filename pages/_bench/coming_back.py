"""Uploading results, with what became of the latest, and the history of changes."""

from functools import partial
from typing import Any

import streamlit as st

from hgcore import BenchResults
from hgcore._views import counted
from hgcore._workspace import Workspace, add_result_files, describe_entry, undo
from pages._bench.wells import CAMPAIGN_TAB, TAB
from pages._common.text import chips, say
from pages._common.widgets import guarded, uploader


def take_results(workspace: Workspace) -> None:
    def take(files: list[Any]) -> None:
        add_result_files(workspace, [(file.name, file.getvalue()) for file in files])
        st.session_state[TAB] = CAMPAIGN_TAB

    say("Results", "heading")
    uploader(
        "Results", "results_file", take, accept_multiple_files=True, label_visibility="collapsed"
    )
    told = [entry for entry in workspace.own_bench() if (entry.table["outcome"] != "").any()]
    if told:
        _entry(workspace, told[-1], "undo_latest")
        return
    say(
        "A batch's sheet filled in, or any table of pairs and outcomes: positive or negative, "
        "1 or 0, + or -, failed. An unclear outcome is never a negative.",
        "muted",
    )
    if negatives := len(workspace.require_network().tested_negatives):
        say(f"Your network's file brought {counted(negatives, 'tested negative')}.", "muted")


def history(workspace: Workspace) -> None:
    say("Newest first. Undoing a change brings back whatever it overruled.", "muted")
    for number, entry in reversed(list(enumerate(workspace.own_bench()))):
        with st.container(border=True, width=760):
            _entry(workspace, entry, f"undo_{number}")


def _entry(workspace: Workspace, entry: BenchResults, key: str) -> None:
    with st.container(gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            chips([(entry.title, "title"), (describe_entry(entry), "plain")])
            st.button(
                "Undo",
                # A click on a page that is out of date must not undo another change.
                key=f"{key}_{id(entry)}",
                type="tertiary",
                icon=":material/undo:",
                on_click=guarded(partial(undo, workspace, entry)),
            )
        for note in entry.notes:
            say(note.removeprefix(f"{entry.title}: "), "aside")
