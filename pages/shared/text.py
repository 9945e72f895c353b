"""Text that may hold a user's ids and names, shown so that it is never read as Markdown or HTML."""

import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from typing import Literal

import numpy as np
import pandas as pd
import streamlit as st

from hgcore._network.network import Network

Tone = Literal["info", "success", "warning", "error", "stale", "verdict"]

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

KIND_TITLES = {
    "ppi": "Protein-protein network",
    "dti": "Drug-target network",
    "hypergraph": "Complexes",
}


def say(text: str, style: Literal["plain", "muted", "aside", "lead", "heading"] = "plain") -> None:
    st.html(f'<p class="hg-text hg-{style}">{escape(text)}</p>')


def notice(text: str, tone: Tone = "info", title: str = "") -> None:
    role = "alert" if tone == "error" else "status"
    lead = f"<strong>{escape(title)}</strong> " if title else ""
    st.html(f'<div class="hg-notice hg-{tone}" role="{role}">{lead}{escape(text)}</div>')


def bullets(texts: Iterable[str]) -> None:
    if items := "".join(f"<li>{escape(text)}</li>" for text in texts):
        st.html(f'<ul class="hg-list hg-muted">{items}</ul>')


def chips(texts: Iterable[tuple[str, str]]) -> None:
    """Each is (text, style): `plain`, `strong`, `flag` or `title`."""
    spans = (f'<span class="hg-chip hg-{style}">{escape(text)}</span>' for text, style in texts)
    st.html(f'<div class="hg-chips">{"".join(spans)}</div>')


def small_table(table: pd.DataFrame) -> None:
    st.html(table.to_html(index=False, border=0, classes="hg-table", escape=True, na_rep=""))


def verbatim(text: str) -> str:
    """Markdown for a widget's label. Only in a code span is nothing made into a link or icon."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {' '.join(text.split())} {fence}"


def large_number(count: int) -> str:
    for power, word in ((12, "trillion"), (9, "billion"), (6, "million")):
        if 10**power <= count < 10 ** (power + 3):
            return f"{count / 10**power:.1f} {word}"
    if count < 10**6:
        return f"{count:,}"
    digits, power_text = f"{count:.1e}".split("e+")
    return f"{digits} \N{MULTIPLICATION SIGN} 10{power_text.translate(_RAISED)}"


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{max(1, round(seconds))} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:,.1f} h"


def node_noun(network: Network) -> str:
    return "drug or target" if network.kind == "dti" else "protein"


def edge_noun(network: Network) -> str:
    return "complex" if network.kind == "hypergraph" else "interaction"


def sizes(network: Network) -> list[tuple[int, str]]:
    """How many the network has of each thing, with its noun."""
    drugs, nodes = int(network.is_drug.sum()), len(network.ids)
    edges = (network.interaction_count, edge_noun(network))
    if network.kind == "dti":
        return [(drugs, "drug"), (nodes - drugs, "target"), edges]
    return [(nodes, "protein"), edges]


def node_label(network: Network, node: int) -> str:
    name, node_id = network.names[node], network.ids[node]
    return name if name == node_id else f"{name} ({node_id})"


@lru_cache(maxsize=4)
def typical_node(network: Network) -> int:
    """One to show first: with a name if any has one, and enough partners for a clear picture."""
    graph, wanted = network.graph, 9
    is_named = np.array(network.names) != np.array(network.ids)
    partners = graph.neighbours.sizes
    interlinking = graph.adjacency @ np.minimum(graph.degrees, wanted)
    return int(np.lexsort((-interlinking, np.abs(partners - wanted), ~is_named))[0])
