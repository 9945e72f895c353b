"""Data: open a network, see how it was read, and add side information."""

import streamlit as st

from hgcore._workspace import DATA, discard_draft
from pages._common.frame import open_page
from pages._common.progress import job_status
from pages._common.text import say
from pages._common.widgets import open_tab
from pages._data.doubt_panel import accepted_doubts, first_doubt
from pages._data.network_summary import export_network_buttons, headline, overview
from pages._data.open_data import open_data, start_afresh
from pages._data.reading_form import reading_options
from pages._data.side_information import side_information

workspace = open_page(
    "Data",
    "Bring known interactions, and hgcore ranks the likeliest new ones. Your files stay on the "
    "computer that runs it.",
)
is_reading = job_status(workspace, DATA)
network = workspace.network

if is_reading:
    pass
elif "pending" in workspace.choices:
    with st.container(horizontal=True, vertical_alignment="center"):
        has_failed = DATA in workspace.jobs
        say(
            "Correct how the file is read, or choose another."
            if has_failed
            else "Check the columns, and set any filter: a large file then takes far less memory.",
            "lead",
        )
        st.button("Choose other data", on_click=discard_draft, args=(workspace,))
    reading_options(workspace)
elif network is None:
    open_data(workspace)
else:
    first_doubt(workspace, network)
    headline(workspace, network)
    labels = ["Summary", "Columns and filters", "Side information", "Export", "Open other data"]
    label, tab = open_tab(labels, "data_tab")
    with tab:
        if label == "Summary":
            overview(network)
            accepted_doubts(workspace, network)
        elif label == "Columns and filters":
            reading_options(workspace)
        elif label == "Side information":
            side_information(workspace)
        elif label == "Export":
            export_network_buttons(network)
        else:
            open_data(workspace)
            start_afresh(workspace)
