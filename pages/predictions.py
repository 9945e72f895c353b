"""Predictions: the ranked table, each row's evidence, and the shortlist."""

import streamlit as st

from hgcore._results import Predictions
from hgcore._workspace.predicting import PREDICTION
from pages._common.expected_cost import first_run_notice
from pages._common.frame import open_page, require_examples, require_network
from pages._common.progress import job_status
from pages._common.text import notice
from pages._predictions.asking import ask, question_of
from pages._predictions.picks import shortlist
from pages._predictions.ranked import ranked_runs

workspace = open_page("Predictions", "What to test first, and why.")
network = require_network(workspace)
require_examples(workspace)

form = st.container()
is_busy = job_status(workspace, PREDICTION) is not None
with form:
    question = ask(workspace, network, is_busy)

runs = [
    run
    for run in workspace.runs_of(Predictions)
    if question_of(run.result.query) == question and not run.result.query.least_supported
]
if runs:
    ranked_runs(workspace, runs, "ranked", is_busy)
elif not is_busy:
    notice(f"Nothing has been ranked yet: press Rank. {first_run_notice()}")
shortlist(workspace, least_supported=False)
