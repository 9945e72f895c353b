"""Who is looking, and in which theme. The token is in a cookie, never in the address."""

from collections.abc import Callable
from functools import cache
from typing import Any

import streamlit as st

from hgcore._views import ASSETS
from hgcore._workspace import Workspace, is_token, new_token, open_workspace

COOKIE = "hgcore_visitor"


def current_workspace() -> Workspace:
    if "token" not in st.session_state:
        token = st.context.cookies.get(COOKIE)
        st.session_state["token"] = token if is_token(token) else new_token()
    return open_workspace(st.session_state["token"])


def is_dark() -> bool:
    reported = st.session_state.get("visitor", {}).get("dark")
    return st.context.theme.type == "dark" if reported is None else bool(reported)


def recognise_visitor() -> None:
    data = {"cookie": COOKIE, "token": st.session_state["token"], "dark": is_dark()}
    data |= {"cookies_arrived": bool(st.context.cookies), "forgotten": will_be_forgotten()}
    component("visitor")(
        key="visitor", data=data, on_dark_change=lambda: None, on_forgotten_change=lambda: None
    )


def will_be_forgotten() -> bool:
    """Whether the browser refuses the cookie, or something on the way removes it."""
    return bool(st.session_state.get("visitor", {}).get("forgotten"))


def component(name: str) -> Callable[..., Any]:
    return st.components.v2.component(f"hgcore_{name}", js=asset(f"{name}.js"))


@cache
def styles() -> str:
    return "".join(asset(path.name) for path in sorted(ASSETS.glob("dashboard/*.css")))


@cache
def asset(name: str) -> str:
    return (ASSETS / "dashboard" / name).read_text(encoding="utf-8")
