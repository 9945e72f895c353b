"""A box for proteins or drugs that suggests them as the user types."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import streamlit as st

from hgcore import Network
from hgcore._network import described_label


def pick_nodes(
    network: Network, label: str, *, key: str, default: Sequence[str] = (), **options: Any
) -> list[str]:
    """The ids that were picked, and any other text that was typed or pasted.

    `options` go to `st.multiselect`, so `partial(pick_nodes, network)` serves `bound` and `choice`.
    """
    labels = _labels(network)
    typed = [text for text in st.session_state.get(key, default) if text not in labels]
    options = {"placeholder": "Type a symbol, an id or a description"} | options
    picked: list[str] = st.multiselect(
        label,
        [*labels, *typed],
        default=None if key in st.session_state else list(default),
        format_func=lambda text: labels.get(text, text),
        key=key,
        accept_new_options=True,
        select_all=False,
        **options,
    )
    return picked


@lru_cache(maxsize=4)
def _labels(network: Network) -> dict[str, str]:
    """The best connected first, as they are offered before anything is typed."""
    nodes = (-network.graph.degrees).argsort(kind="stable").tolist()
    return {network.ids[node]: described_label(network, node) for node in nodes}
