"""The campaign, its batches and its history, one at a time."""

from functools import partial

import streamlit as st

from hgcore import summarise_campaign
from hgcore._campaign import SHEET_FORMATS, export_batch
from hgcore._views import HOW_TO_READ, campaign_chart, campaign_table, has_outcomes
from hgcore._workspace import Workspace
from pages._bench.coming_back import history
from pages._bench.wells import BATCHES_TAB, CAMPAIGN_TAB, TAB, batches
from pages._common.downloads import file_name, format_buttons
from pages._common.figures import chart
from pages._common.navigation import link_to
from pages._common.text import notice, say, small_table
from pages._common.widgets import open_tab, section

_HISTORY_TAB = "History"


def campaign_so_far(workspace: Workspace) -> None:
    if workspace.results.table.empty:
        return
    label, tab = open_tab([BATCHES_TAB, CAMPAIGN_TAB, _HISTORY_TAB], TAB)
    with tab, section():
        {BATCHES_TAB: batches, CAMPAIGN_TAB: _campaign, _HISTORY_TAB: history}[label](workspace)


def _campaign(workspace: Workspace) -> None:
    campaign = summarise_campaign(workspace.results)
    if not has_outcomes(campaign):
        notice("Hits by round appear here once there is a positive or a negative outcome.")
        return
    words, picture = st.columns(2)
    with picture:
        chart("Positives by round", partial(campaign_chart, campaign))
    with words:
        notice(campaign.verdict, "success" if campaign.beats_random else "info")
        small_table(campaign_table(campaign))
        say(HOW_TO_READ, "muted")
        with st.container(horizontal=True, vertical_alignment="center"):
            link_to("Predictions", "See the list that learned from this")
            st.space("stretch")
            say("All results:", "muted")
            stem = file_name(workspace.require_network(), "results")
            build = partial(export_batch, workspace.results)
            format_buttons(SHEET_FORMATS[:2], build, stem, "all_results")
