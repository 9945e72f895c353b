"""Which columns of a list the page shows, in which order and form."""

from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from hgcore import Network, Predictions
from hgcore._prediction import HIT_RATE_MEANING, L3_RANK_MEANING, SUPPORT_MEANING
from hgcore._views import success_rates

_SUPPORT_MARKS = {"strong": "●●● strong", "moderate": "●●○ moderate", "weak": "●○○ weak"}
_CITATION_DETAILS = r" \(PubMed [^)]*\)|(\.(tsv|csv|txt|xlsx?|gz|zip))+\b"
_HIDDEN_IF_BLANK = ("known", "known_class", "known_in", "outcome", "bench_evidence", "support")


def readable(predictions: Predictions, network: Network) -> tuple[pd.DataFrame, dict[str, Any]]:
    """The columns worth reading, the most telling first, and how to show them."""
    table, column = _in_words(predictions.table), st.column_config
    ends = _ends(predictions, network)
    config: dict[str, Any] = {
        "rank": column.NumberColumn("Rank", width=46),
        "a_name": column.TextColumn(
            ends[0], width=max(_width(table.get("a_name")), 7 * len(ends[0]))
        ),
        "b_name": column.TextColumn(ends[1], width=_width(table.get("b_name"))),
        "name": column.TextColumn("Name"),
        "complex": column.TextColumn("Complex"),
        "added_name": column.TextColumn("Suggested member"),
        "success_rate": column.TextColumn(
            "Success rate",
            help="The share of such pairs expected to be positive in your assay, from your own "
            "results, with an 80% interval.",
            width=116,
        ),
        "outcome": column.TextColumn("Your result", width=84),
        "support": column.TextColumn(
            "Support", help=SUPPORT_MEANING, width=_width(table.get("support"), per_letter=6.8)
        ),
        "known_in": column.TextColumn(
            "Known in",
            help="The references that hold the pair. Click a row for the papers.",
            width=_width(table.get("known_in"), 130, 6),
        ),
        "evidence": column.TextColumn(
            "Evidence",
            help="The known partners that do most to connect the two, how many others do, and "
            "how many partners they share.",
            width=_width(table.get("evidence"), 380, 6),
        ),
        "bench_evidence": column.TextColumn("From your results"),
        "score": column.NumberColumn("Score", format="%.3f", width=66),
        "hit_rate": column.NumberColumn("Hit rate", help=HIT_RATE_MEANING, format="%.3f", width=68),
        "l3_rank": column.NumberColumn("L3 rank", help=L3_RANK_MEANING, format="%,d", width=72),
        "member_names": column.TextColumn("Members"),
        "known_class": column.TextColumn("Known class"),
        "known": column.CheckboxColumn("In your file"),
        **{name: column.TextColumn(f"{end} id") for name, end in zip("ab", ends, strict=True)},
        "id": column.TextColumn("Id"),
    }
    hidden = {
        name
        for name, twin in (("a", "a_name"), ("b", "b_name"), ("id", "name"))
        if name in table and twin in table and table[name].equals(table[twin])
    }
    hidden |= {name for name in _HIDDEN_IF_BLANK if not any(table.get(name, ()))}
    hidden |= {name for name in table if table[name].isna().all() and len(table)}
    if predictions.query.least_supported:
        hidden.add("known")
    return table[[name for name in config if name in table and name not in hidden]], config


def _in_words(table: pd.DataFrame) -> pd.DataFrame:
    table = table.copy()
    if "support" in table:
        table["support"] = table["support"].replace(_SUPPORT_MARKS | {"ungraded": ""})
    if "known_in" in table:
        table["known_in"] = table["known_in"].str.replace(_CITATION_DETAILS, "", regex=True)
    if "evidence" in table:
        brief = table["evidence"].str.replace(r" and ([\d,]+) more", r" +\1", regex=True)
        table["evidence"] = brief.str.replace(r"(; [\d,]+ shared) partners?$", r"\1", regex=True)
    if "success_rate" in table:
        table["success_rate"] = success_rates(table)
    return table


def _width(texts: pd.Series | None, most: int = 170, per_letter: float = 7.5) -> int:
    """In pixels. Left to itself, the table cuts off any name longer than the first few."""
    longest = 0 if texts is None or texts.empty else texts.str.len().max()
    return int(np.clip(16 + per_letter * longest, 66, most))


def _ends(predictions: Predictions, network: Network) -> tuple[str, str]:
    """What to call the two ends. A question about a target puts the target first."""
    if "a" not in predictions.table or predictions.fingerprint != network.fingerprint:
        return "First", "Second"
    if network.kind != "dti":
        return "Protein", "Partner"
    nodes = [network.index_of[a] for a in set(predictions.table["a"]) if a in network.index_of]
    sides = set(network.is_drug[nodes].tolist())
    if len(sides) != 1:
        return "Drug or target", "Partner"
    return ("Drug", "Target") if sides.pop() else ("Target", "Drug")
