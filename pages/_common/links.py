"""Links out to public databases. Nothing is requested unless the user follows one."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from hgcore._network.network import Network
from hgcore._views.database_links import links_for


def database_links(network: Network, ids: Sequence[str]) -> None:
    if network.origin.simulated or network.origin.format == "hypergraph":
        return  # Their ids only look like real ones.
    parts = []
    for node_id in ids:
        node = network.index_of.get(node_id)
        links = links_for(node_id, is_drug=node is not None and bool(network.is_drug[node]))
        anchors = [
            f'<a href="{escape(url)}" target="_blank" rel="noreferrer">{escape(title)}</a>'
            for title, url in links
        ]
        if anchors:
            name = node_id if node is None else network.names[node]
            parts.append(f"{escape(name)} in {', '.join(anchors)}")
    if parts:
        st.html(f'<p class="hg-text hg-links">{" · ".join(parts)}</p>')
