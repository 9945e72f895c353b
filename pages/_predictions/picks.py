"""The rows that the user has ticked, ready to export."""

from functools import partial

import streamlit as st

from hgcore import Predictions
from hgcore._views import counted
from hgcore._workspace import Workspace, toggled
from pages._common.history import mark_if_stale
from pages._common.text import say
from pages._common.widgets import guarded
from pages._predictions.list_columns import readable
from pages._predictions.ranked import export_buttons


def shortlist(workspace: Workspace, *, least_supported: bool) -> None:
    tables = [t for t in workspace.shortlist if t.query.least_supported == least_supported]
    if tables:
        st.header("Your shortlist", anchor=False)
    for number, picks in enumerate(reversed(tables)):
        _picks(workspace, picks, f"shortlist_{number}")


def _picks(workspace: Workspace, picks: Predictions, key: str) -> None:
    def remove(rows: list[int]) -> None:
        with workspace.lock:
            if any(table is picks for table in workspace.shortlist):
                workspace.set_shortlist(toggled(workspace.shortlist, picks, rows))

    mark_if_stale(workspace, picks)
    shown, config = readable(picks, workspace.require_network())
    config["remove"] = st.column_config.ButtonColumn(
        "Drop",
        type="tertiary",
        width=52,
        key=f"{key}_drop",
        on_click=guarded(lambda: remove([st.session_state[f"{key}_drop"]["row"]])),
    )
    shown = shown.copy()
    shown.insert(0, "remove", ":material/close:")
    st.dataframe(shown, hide_index=True, column_config=config, key=key, alt="Shortlist")
    with st.container(horizontal=True, vertical_alignment="center"):
        count = len(picks.table)
        say(f"{counted(count, 'row')}, each with its rank in the list it came from.", "muted")
        export_buttons(workspace, picks, "shortlist", key)
        clear = guarded(partial(remove, list(range(count))))
        st.button("Clear", key=f"{key}_clear", on_click=clear, icon=":material/delete:")
