"""Completeness: how many interactions are missing or false, and which known ones stand alone."""

from pages._common.frame import lacks, open_page, require_network
from pages._common.widgets import open_tab
from pages._completeness.estimates import least_supported, missing_and_false

workspace = open_page(
    "Completeness", "How much of this network is still to be found, and how much may be wrong?"
)
network = require_network(workspace)
if workspace.settings.task != "links":
    lacks(
        "This page is about interactions, not classes.", "Model", "Choose the task New interactions"
    )

label, tab = open_tab(["Missing and false", "Least supported"], "completeness_tab")
with tab:
    if label == "Missing and false":
        missing_and_false(workspace)
    else:
        least_supported(workspace)
