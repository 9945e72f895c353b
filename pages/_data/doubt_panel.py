"""A doubt about the reading, with what is needed to settle it in one click."""

import re
from functools import partial
from html import escape
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from hgcore import Doubt, Network
from hgcore._io import Preview
from hgcore._network import edge_noun, from_source
from hgcore._views import counted, first_interactions
from hgcore._workspace import (
    ACCEPTED,
    Paths,
    Workspace,
    accept_doubt,
    is_quick,
    open_doubts,
    pairs_left,
    preview_of,
    profile_of,
    read_with,
    upload_paths,
)
from pages._common.text import bullets, notice, say
from pages._common.widgets import guarded
from pages._data.row_filter import column_filter, column_picture

_ROWS_SHOWN = 5
_COLUMNS_SHOWN = 12
_REMEDIES_SHOWN = 3
_LONGEST_CELL = 22
_REPAIRS = {"where", "min_score", "merge_baits", "fill_down"}
_MARKS = {
    "a": "Partner",
    "b": "Partner",
    "pair": "Both partners",
    "a_name": "Name",
    "b_name": "Name",
    "members": "Members",
    "complex": "Complex",
    "score": "Score",
    "interacts": "Outcome",
}


def first_doubt(workspace: Workspace, network: Network) -> None:
    """One at a time, since settling one often settles the next."""
    if not (doubts := open_doubts(workspace)):
        return
    doubt, options = doubts[0], workspace.reading.options
    paths = upload_paths(workspace, workspace.reading)
    path = _file_in_doubt(paths, network, doubt)
    with st.container(border=True, key="doubt"):
        more = f" (1 of {len(doubts)})" if len(doubts) > 1 else ""
        notice(doubt.sentence, "warning", f"Check this first{more}.")
        _choices(workspace, network, doubt, paths)
        if path and network.origin.parts:
            network = from_source(network, network.origin.parts[paths.index(path)].source)
        seen = preview_of(paths, path, options) if path else Preview()
        if path is None or not seen.rows:
            _pairs(network)
        elif doubt.column not in seen.columns:
            rows, pairs = st.columns([3, 1], gap="medium")
            _evidence(rows, pairs, seen, doubt, network)
        else:
            rows, pairs, picture = st.columns([5, 2, 3], gap="medium")
            _evidence(rows, pairs, seen, doubt, network)
            with picture:
                offered = options.with_remedy(doubt.remedies[0]) if doubt.remedies else options
                column_picture(
                    profile_of(paths, path, options, doubt.column), offered.where, "doubt"
                )
            with st.expander("Choose your own filter", key="own_filter"):
                column_filter(workspace, path, doubt.column, "own")


def accepted_doubts(workspace: Workspace, network: Network) -> None:
    still_open = open_doubts(workspace)
    if accepted := [doubt for doubt in network.origin.doubts if doubt not in still_open]:
        with st.expander(f"You accepted {counted(len(accepted), 'doubt')}, which the report keeps"):
            bullets(doubt.sentence for doubt in accepted)
            st.button("Ask me again", on_click=lambda: workspace.choose(**{ACCEPTED: None}))


def _file_in_doubt(paths: Paths, network: Network, doubt: Doubt) -> Path | None:
    if len(paths) == 1:
        return paths[0]
    parts = zip(paths, network.origin.parts, strict=False)
    return next((path for path, part in parts if doubt.sentence.startswith(part.source)), None)


def _choices(workspace: Workspace, network: Network, doubt: Doubt, paths: Paths) -> None:
    noun = edge_noun(network)
    remedies = doubt.remedies[:_REMEDIES_SHOWN] if paths else ()
    # A cut-off or a repair is what most users want; another reading is only the next best.
    is_advised = bool(remedies) and remedies[0].changes.keys() <= _REPAIRS
    with st.container(horizontal=True, vertical_alignment="center"):
        for place, remedy in enumerate(remedies):
            options = workspace.reading.options.with_remedy(remedy)
            left = pairs_left(paths, options) if is_quick(paths) else None
            size = f" ({counted(left, noun)})" if isinstance(left, int) else ""
            st.button(
                _plain_label(remedy.title + size),
                key=f"remedy_{place}",
                type="primary" if is_advised and not place else "secondary",
                on_click=guarded(partial(read_with, workspace, options)),
            )
        st.button(
            f"Accept as read ({counted(network.interaction_count, noun)})",
            key="accept_doubt",
            type="secondary" if is_advised else "primary",
            on_click=partial(accept_doubt, workspace, doubt),
        )
        if paths and not remedies:
            say("Or correct the reading under Columns and filters, below.", "muted")


def _plain_label(text: str) -> str:
    """A label is Markdown, and this one holds a user's column names."""
    escaped = "".join(f"\\{c}" if c in "\\`*_[]<>$~#!&" else c for c in text)
    return re.sub(r":|@|(?<=www)\.", "\\g<0>\N{WORD JOINER}", escaped, flags=re.IGNORECASE)


def _evidence(
    rows: DeltaGenerator, pairs: DeltaGenerator, seen: Preview, doubt: Doubt, network: Network
) -> None:
    marks = {column: _MARKS[role] for role, column in seen.mapping.items() if role in _MARKS}
    if doubt.column in seen.columns:
        marks[doubt.column] = "In doubt"
    # The marked columns are always shown, and come first if they would be out of sight.
    order = list(range(len(seen.columns)))
    if any(column in marks for column in seen.columns[5:]):
        order.sort(key=lambda index: seen.columns[index] not in marks)
    order = order[:_COLUMNS_SHOWN]
    caption = "The file's first rows"
    if order != sorted(order):
        caption += ", with the columns in use first"
    if len(order) < len(seen.columns):
        caption += f" ({len(order)} of {len(seen.columns):,} columns)"
    header = [seen.columns[index] for index in order]
    with rows:
        _table(caption, header, [[row[i] for i in order] for row in seen.rows[:_ROWS_SHOWN]], marks)
    with pairs:
        _pairs(network)


def _pairs(network: Network) -> None:
    table = first_interactions(network, min(network.interaction_count, _ROWS_SHOWN)).iloc[:, :2]
    caption = (
        "The complexes that result" if network.kind == "hypergraph" else "The pairs that result"
    )
    _table(caption, list(table.columns), table.astype(str).to_numpy().tolist(), {})


def _table(caption: str, header: list[str], rows: list[list[str]], marks: dict[str, str]) -> None:
    def cells(tag: str, texts: list[str]) -> str:
        parts = []
        for column, text in zip(header, texts, strict=True):
            mark = marks.get(column, "")
            style = "hg-doubted" if mark == "In doubt" else "hg-chosen" if mark else "hg-unused"
            short = text if len(text) <= _LONGEST_CELL else text[: _LONGEST_CELL - 1] + "…"
            above = f"<small>{mark}&nbsp;</small>" if tag == "th" else ""
            about = f'class="{style}" title="{escape(text[:300])}"'
            parts.append(f"<{tag} {about}>{above}{escape(short)}</{tag}>")
        return f"<tr>{''.join(parts)}</tr>"

    say(caption, "muted")
    body = cells("th", header) + "".join(cells("td", row) for row in rows)
    st.html(f'<div class="hg-excerpt" tabindex="0"><table class="hg-table">{body}</table></div>')
