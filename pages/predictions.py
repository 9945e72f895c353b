"""Predictions: the ranked table, each row's evidence, and the shortlist."""

import streamlit as st

from hgcore._analysis.runs import PREDICTION
from hgcore._results import Predictions
from pages.shared.asking import ask, question_of
from pages.shared.cost import FIRST_RUN
from pages.shared.frame import open_page, require_examples, require_network
from pages.shared.progress import job_status
from pages.shared.ranked import ranked_runs
from pages.shared.shortlist import shortlist
from pages.shared.text import notice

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
    notice(f"Nothing has been ranked yet: press Rank. {FIRST_RUN}")
shortlist(workspace, least_supported=False)
