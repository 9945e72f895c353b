"""The pages and the ways between them."""

from typing import Any

import streamlit as st

from hgcore._views import ASSETS

_ICONS = {
    "Data": ":material/database:",
    "Explore": ":material/hub:",
    "Model": ":material/tune:",
    "Evaluate": ":material/monitoring:",
    "Predictions": ":material/format_list_numbered:",
    "Bench": ":material/science:",
    "Completeness": ":material/data_loss_prevention:",
}


def navigate() -> Any:
    """Show the menu, and return the page that was asked for."""
    art = ASSETS / "dashboard"
    st.set_page_config(page_icon=str(art / "icon.svg"), layout="wide")
    st.logo(str(art / "logo.svg"), size="large")
    # The first page lives at the root address, so /data needs a page that leads there.
    pages = [_page(name) for name in _ICONS]
    pages.append(st.Page(lambda: go_to("Data"), title="Data", url_path="data", visibility="hidden"))
    return st.navigation(pages, position="top")


def go_to(name: str) -> None:
    st.switch_page(_page(name))


def link_to(name: str, label: str) -> None:
    st.page_link(_page(name), label=label, icon=_ICONS[name])


def _page(name: str) -> Any:
    first = name == "Data"
    return st.Page(
        f"pages/{name.lower()}.py",
        title=name,
        icon=_ICONS[name],
        url_path="start" if first else name.lower(),
        default=first,
    )
