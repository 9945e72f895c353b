"""Bench: batches going out, results coming back, and how the campaign is going."""

import streamlit as st

from hgcore._planning import predicts_pairs
from hgcore._workspace import PREDICTION, keep_list_up
from pages._bench.coming_back import take_results
from pages._bench.going_out import next_batch
from pages._bench.so_far import campaign_so_far
from pages._common.frame import lacks, open_page, require_network
from pages._common.progress import job_status
from pages._common.widgets import section

workspace = open_page("Bench", "Test a batch, bring back the outcomes, and the list learns.")
network = require_network(workspace)
if network.kind == "hypergraph":
    lacks("Batches are made of pairs, and this is a network of complexes.", "Data", "Open pairs")
if not predicts_pairs(network, workspace.settings):
    lacks("Batches are made of predicted interactions.", "Model", "Choose the task of links")

keep_list_up(workspace)
is_busy = job_status(workspace, PREDICTION) is not None
going_out, coming_back = st.columns(2, border=True)
with going_out, section():
    next_batch(workspace, is_busy)
with coming_back, section():
    take_results(workspace)
campaign_so_far(workspace)
