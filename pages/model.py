"""Model: the task and the settings, what they will cost, a grid of them, and the features."""

import streamlit as st

from pages._common.frame import open_page, require_network
from pages._common.widgets import open_tab, section
from pages._model.feature_export import export_features
from pages._model.grid import grid
from pages._model.settings_form import alphabet, forecast, kernel_settings, more_settings
from pages._model.tasks import choose_task

workspace = open_page("Model", "What to predict, and from which patterns. The defaults work.")
network = require_network(workspace)

label, tab = open_tab(["Settings", "Grid search", "Export features", "Advanced"], "model_tab")
with tab:
    if label == "Settings":
        controls, outlook = st.columns([2, 1], gap="medium")
        with controls:
            choose_task(workspace)
            kernel_settings(workspace)
        with outlook:
            with section():
                forecast(workspace)
            alphabet(workspace)
    elif label == "Grid search":
        grid(workspace)
    elif label == "Export features":
        export_features(workspace, network)
    else:
        more_settings(workspace)
