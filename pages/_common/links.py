"""Links out to public databases. Nothing is requested unless the user follows one."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from hgcore import Network
from hgcore._views import node_links


def database_links(network: Network, ids: Sequence[str]) -> None:
    parts = []
    for node in (network.index_of[node_id] for node_id in ids if node_id in network.index_of):
        anchors = [
            f'<a href="{escape(url)}" target="_blank" rel="noreferrer">{escape(title)}</a>'
            for title, url in node_links(network, node)
        ]
        if anchors:
            parts.append(f"{escape(network.names[node])} in {', '.join(anchors)}")
    if parts:
        st.html(f'<p class="hg-text hg-links">{" · ".join(parts)}</p>')
