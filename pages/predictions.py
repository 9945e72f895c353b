"""Predictions: the ranked table, each row's evidence, and the shortlist."""

import streamlit as st

from hgcore._workspace import PREDICTION, REFERENCE, keep_up, runs_for
from pages._common.expected_cost import first_run_notice
from pages._common.frame import open_page, require_examples, require_network
from pages._common.progress import job_status
from pages._common.text import notice
from pages._predictions.asking import ask, offer_side_information
from pages._predictions.picks import shortlist
from pages._predictions.ranked import ranked_runs, rows_so_far

workspace = open_page("Predictions", "What to test first, and why.")
network = require_network(workspace)
require_examples(workspace)

form = st.container()
job_status(workspace, REFERENCE)
keep_up(workspace, workspace.choices.get("question", "all"))
job = job_status(workspace, PREDICTION, follow=True)
is_busy = job is not None
with form:
    question = ask(workspace, network, is_busy)
if question == "partners":
    offer_side_information(workspace, network)

if job and job.partial is not None:
    rows_so_far(workspace, job.partial)
elif runs := runs_for(workspace, question):
    ranked_runs(workspace, runs, "ranked", is_busy)
elif not is_busy:
    notice(f"Nothing has been ranked yet: press Rank. {first_run_notice()}")
shortlist(workspace, least_supported=False)
