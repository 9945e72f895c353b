"""Widgets whose values live in the workspace, so that they outlast a page switch and a reload."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import streamlit as st

from hgcore._workspace import Workspace, sentence_for
from pages._common.text import notice

Widget = Callable[..., Any]


def bound(
    widget: Widget, label: str, key: str, value: Any, store: Callable[[Any], object], **options: Any
) -> Any:
    """A widget that shows `value`, and hands each change to `store`."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    on_change = guarded(lambda: store(st.session_state[key]))
    widget(label, key=key, on_change=on_change, **options)
    return value


def setting(workspace: Workspace, widget: Widget, label: str, name: str, **options: Any) -> Any:
    """A widget for one field of the settings."""
    value = getattr(workspace.settings, name)
    return bound(widget, label, name, value, lambda v: workspace.change(**{name: v}), **options)


def choice(
    workspace: Workspace, widget: Widget, label: str, key: str, default: Any, **options: Any
) -> Any:
    """A widget for anything else worth remembering. A choice no longer on offer is passed over."""
    value = workspace.choices.get(key, default)
    offered = options.get("options")
    if isinstance(default, list):
        value = [item for item in value if offered is None or item in offered]
    elif offered is not None and value not in offered:
        value = default
    return bound(widget, label, key, value, lambda v: workspace.choose(**{key: v}), **options)


def open_tab(labels: Sequence[str], key: str) -> tuple[str, Any]:
    """Tabs of which only the open one is computed: its label, and its container."""
    tabs = st.tabs(labels, key=key, on_change="rerun")
    return next(
        ((label, tab) for label, tab in zip(labels, tabs, strict=True) if tab.open),
        (labels[0], tabs[0]),
    )


def uploader(label: str, key: str, take: Callable[[Any], object], **options: Any) -> None:
    """Hands an uploaded file to `take` once, then empties, which frees the file's memory."""
    turn = st.session_state.get(f"{key}_turn", 0)

    def hand_over() -> None:
        st.session_state[f"{key}_turn"] = turn + 1
        if file := st.session_state[f"{key}_{turn}"]:
            take(file)

    st.file_uploader(label, key=f"{key}_{turn}", on_change=guarded(hand_over), **options)


def guarded(callback: Callable[[], object]) -> Callable[[], None]:
    """A callback whose failure becomes a sentence at the top of the page."""

    def run() -> None:
        try:
            callback()
        except Exception as error:
            st.session_state["problem"] = sentence_for(error)

    return run


@contextmanager
def section() -> Iterator[None]:
    """A part of a page whose failure becomes a sentence, and leaves the rest standing."""
    try:
        yield
    except Exception as error:
        notice(sentence_for(error), "error")
