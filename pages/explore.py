"""Explore: a protein's or a pair's neighbourhood, its dual, and the hypergraphlets rooted there."""

from hgcore._views import catalogue_html
from pages._common.figures import drawing
from pages._common.frame import open_page, require_network
from pages._common.text import say
from pages._common.visitor import is_dark
from pages._common.widgets import open_tab
from pages._explore.exploring import neighbourhood, whole_network

workspace = open_page(
    "Explore", "See the network as the model does: as small wiring patterns around each node."
)
label, tab = open_tab(["Neighbourhood", "Whole network", "All 472 hypergraphlets"], "explore_tab")
with tab:
    if label == "Neighbourhood":
        neighbourhood(workspace, require_network(workspace))
    elif label == "Whole network":
        whole_network(workspace, require_network(workspace))
    else:
        say(
            "A hypergraphlet is a connected pattern of up to four vertices, seen from one of them, "
            "its root. The model describes a protein or a pair by how often each occurs there.",
            "muted",
        )
        drawing(catalogue_html(dark=is_dark()), "catalogue", "The base hypergraphlets", height=680)
