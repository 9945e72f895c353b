"""Text that may hold a user's ids and names, shown so that it is never read as Markdown or HTML."""

import re
from collections.abc import Iterable
from html import escape
from typing import Literal

import pandas as pd
import streamlit as st

Tone = Literal["info", "success", "warning", "error", "stale", "verdict"]

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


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
