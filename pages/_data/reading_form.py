"""How a file is read: its layout, the role of each column, and filters, all open to correction."""

from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from hgcore import ReadOptions
from hgcore._io import DELIMITERS, EVERY_SHEET, FORMAT_TITLES, ROLES, Preview
from hgcore._network import KIND_TITLES
from hgcore._workspace import (
    DATA,
    Workspace,
    discard_draft,
    draft_reading,
    preview_of,
    read_draft,
    upload_paths,
)
from pages._common.text import notice, say
from pages._common.widgets import Widget, bound, guarded
from pages._data.row_filter import row_filter

_DETECT = "Detect"
_SHAPES = {
    "table": "Table of pairs or complexes",
    "matrix": "Adjacency matrix",
    "sif": "Cytoscape SIF",
    "adjacency": "A node and its partners on each line",
    "complexes": "One complex on each line",
    "gmt": "GMT",
    "hypergraph": "Numbered .hypergraph",
}
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac_roman", "shift_jis", "gb18030")
_LIST_SEPARATORS = {";": "Semicolon", ",": "Comma", "|": "Pipe", "/": "Slash", "none": "No lists"}
_MAIN_ROLES = ("a", "b", "a_name", "b_name", "complex", "members", "score")


class _Form:
    """Widgets that edit the draft of the options, which `read_draft` then applies."""

    def __init__(self, workspace: Workspace, options: ReadOptions) -> None:
        self.workspace, self.options = workspace, options

    def edit(self, **changes: Any) -> None:
        self.workspace.choose(draft=replace(draft_reading(self.workspace).options, **changes))

    def field(self, widget: Widget, label: str, name: str, value: Any = None, **more: Any) -> None:
        value = getattr(self.options, name) if value is None else value
        value = list(value) if isinstance(value, tuple) else value
        bound(widget, label, f"read_{name}", value, lambda new: self.edit(**{name: new}), **more)

    def menu(self, label: str, name: str, titles: dict[str, str], nothing: str = _DETECT) -> None:
        value = getattr(self.options, name) or ""
        titles = {"": "", value: value} | titles | {"": nothing}

        def store(new: str) -> None:
            self.edit(**{name: new or None})

        bound(
            st.selectbox,
            label,
            f"read_{name}",
            value,
            store,
            options=titles,
            format_func=titles.get,
        )

    def role(self, role: str, seen: Preview) -> None:
        def store(column: str) -> None:
            self.edit(columns=dict(draft_reading(self.workspace).options.columns) | {role: column})

        value = dict(self.options.columns).get(role, seen.mapping.get(role, ""))
        offered = list(dict.fromkeys(["", *seen.columns, value]))
        more = {"options": offered, "format_func": lambda column: column or "None"}
        bound(st.selectbox, ROLES[role], f"role_{role}", value, store, **more)


def reading_options(workspace: Workspace) -> None:
    reading = draft_reading(workspace)
    if reading.upload is None:
        notice(
            "This network came from an example or a saved analysis, and has been read already. "
            "To map its columns or filter it, upload the original file."
        )
        return
    paths = upload_paths(workspace, reading)
    path = paths[0]
    if len(paths) > 1:
        path = st.selectbox(
            "File shown",
            paths,
            format_func=lambda path: path.name,
            help="The files share these options. A column or a sheet applies where it exists.",
        )
    seen = preview_of(paths, path, reading.options)
    form, job = _Form(workspace, reading.options), workspace.jobs.get(DATA)
    if seen.problem and not (job and job.error == seen.problem):
        notice(seen.problem, "warning")
    row_filter(workspace, path)
    layout, columns, filters = st.columns(3, gap="medium", border=True)
    with layout:
        _layout(form, seen)
    with columns:
        _columns(form, seen)
    with filters:
        _filters(form, seen)
    is_changed, is_pending = reading != workspace.reading, "pending" in workspace.choices
    with st.container(horizontal=True, vertical_alignment="center"):
        read = guarded(lambda: read_draft(workspace))
        label = "Read the file" if is_pending and job is None else "Read the file again"
        st.button(label, type="primary", on_click=read, disabled=not is_changed)
        if is_changed and not is_pending:
            st.button("Undo changes", on_click=discard_draft, args=(workspace,))
            say("Your changes take effect when the file is read again.", "muted")
    if seen.rows:
        say("The start of the file", "muted")
        st.dataframe(_first_rows(seen), hide_index=True, height=250)


def _layout(form: _Form, seen: Preview) -> None:
    st.subheader("Layout", anchor=False)
    if len(seen.members) > 1:
        form.menu("File in the archive", "member", {name: name for name in seen.members})
    if len(seen.sheets) > 1:
        sheets = {name: name for name in seen.sheets} | {EVERY_SHEET: "All that are alike"}
        form.menu("Sheet", "sheet", sheets, _found(sheets.get(seen.sheet or "")))
    form.menu("Format", "format", _SHAPES, _found(FORMAT_TITLES.get(seen.format)))
    network = form.workspace.network if "pending" not in form.workspace.choices else None
    detected = KIND_TITLES[network.kind] if network and not form.options.kind else None
    form.menu("Kind of network", "kind", KIND_TITLES, _found(detected))
    if form.options.kind == "dti" or (network and network.kind == "dti" and not form.options.kind):
        ends = [seen.mapping[role] for role in "ab" if role in seen.mapping]
        form.menu("Column with the drugs", "drug_column", {column: column for column in ends})
    elif form.options.drug_column:
        form.menu("Column with the drugs", "drug_column", {})
    with st.container(horizontal=True):
        names = {character: name.capitalize() for name, character in DELIMITERS.items()}
        form.menu("Delimiter", "delimiter", names, _found(names.get(seen.delimiter or "")))
        form.field(
            st.number_input,
            "Header line",
            "header_row",
            seen.header_row if form.options.header_row is None else None,
            min_value=0,
            help="The number of the line with the column names, or 0 if there is none.",
        )
    with st.container(horizontal=True):
        form.menu("Text encoding", "encoding", {name: name for name in _ENCODINGS})
        form.menu("Lists in a cell", "list_separator", _LIST_SEPARATORS)
    form.field(st.checkbox, "Read an empty partner as the one above it", "fill_down")


def _columns(form: _Form, seen: Preview) -> None:
    st.subheader("Columns", anchor=False)
    if not seen.roles:
        say("This format has no columns to choose.", "muted")
        return
    in_use = {*seen.mapping, *dict(form.options.columns)}
    wanted = {"complex", "members"} if "members" in in_use else {"a", "b"}
    first = [role for role in _MAIN_ROLES if role in seen.roles and role in in_use | wanted]
    for role in first:
        form.role(role, seen)
    with st.expander("More roles", key="more_roles"):
        for role in seen.roles:
            if role not in first:
                form.role(role, seen)


def _filters(form: _Form, seen: Preview) -> None:
    st.subheader("Other filters", anchor=False)
    options = form.options
    if seen.score_range or options.min_score is not None:
        span = "Scores run from {:g} to {:g}".format(*seen.score_range) if seen.score_range else ""
        number = partial(st.number_input, value=None, format="%g", step=0.1, placeholder=span)
        form.field(number, "Lowest score kept", "min_score")
    for name, label, counts in (
        ("methods", "Only these detection methods", seen.methods),
        ("organisms", "Only these organisms", seen.organisms),
    ):
        if counts or getattr(options, name):
            offered = list(dict.fromkeys([*counts, *getattr(options, name)]))
            more = {"options": offered, "placeholder": "All", "accept_new_options": True}
            form.field(st.multiselect, label, name, **more)
    if not seen.complete and (seen.score_range or seen.methods or seen.organisms):
        say("These values are from the start of the file. You can type others.", "muted")
    form.field(st.checkbox, "Keep genetic interactions", "keep_genetic")
    form.field(st.checkbox, "Leave out chemicals and nucleic acids", "proteins_only")
    form.field(st.checkbox, "Count isoforms as their parent protein", "merge_isoforms")
    form.field(st.checkbox, "Count a tagged bait as the prey of that name", "merge_baits")


def _found(what: str | None) -> str:
    return f"{what} (detected)" if what else _DETECT


def _first_rows(seen: Preview) -> pd.DataFrame:
    rows = pd.DataFrame(list(seen.rows)).fillna("")
    names = list(seen.columns[: rows.shape[1]])
    names += [str(number + 1) for number in range(len(names), rows.shape[1])]
    distinct = [n if names.count(n) == 1 else f"{n} ({i + 1})" for i, n in enumerate(names)]
    return rows.set_axis(distinct, axis="columns")
