"""Evaluate: how well the model finds what it has not been shown, beside simple baselines."""

import streamlit as st

from hgcore._analysis.runs import EVALUATION
from hgcore._results import Evaluation
from pages.shared.evaluating import choose_test, compare_runs, show_evaluation
from pages.shared.frame import open_page, require_examples, require_network
from pages.shared.history import mark_if_stale, pick_run
from pages.shared.progress import job_status
from pages.shared.text import notice
from pages.shared.widgets import open_tab, section

workspace = open_page("Evaluate", "How far can you trust the predictions for this network?")
network = require_network(workspace)
require_examples(workspace)

form = st.container(border=True)
job = job_status(workspace, EVALUATION, follow=True)
with form, section():
    choose_test(workspace, network, is_busy=job is not None)

runs = workspace.runs_of(Evaluation)
if job is not None and isinstance(partial := job.partial, Evaluation):
    notice("These figures will change as the other folds finish.", title="So far.")
    mark_if_stale(workspace, partial)
    show_evaluation(partial)
elif runs:
    label, tab = open_tab(["Results", "Compare runs"], "evaluate_tab")
    with tab:
        if label == "Compare runs":
            compare_runs(workspace, runs)
        elif run := pick_run(workspace, runs, "evaluation"):
            mark_if_stale(workspace, run.result, run.source)
            show_evaluation(run.result)
