"""Evaluate: how well the model finds what it has not been shown, beside simple baselines."""

import streamlit as st

from hgcore import Evaluation
from hgcore._workspace import EVALUATION
from pages._common.frame import open_page, require_examples, require_network
from pages._common.history import mark_if_stale, pick_run
from pages._common.progress import job_status
from pages._common.text import notice
from pages._common.widgets import open_tab, section
from pages._evaluate.evaluating import choose_test, compare_runs, show_evaluation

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
