"""Charts with their image files, and drawings that answer clicks."""

import hashlib
import re
from collections.abc import Callable
from functools import partial
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from hgcore._views import chart_config, figure_image
from pages._common.downloads import download
from pages._common.visitor import component, is_dark
from pages._common.widgets import guarded

_IMAGE_TYPES = {"svg": "image/svg+xml", "png": "image/png"}


def chart(title: str, draw: Callable[..., go.Figure]) -> None:
    """`draw(dark=...)` makes the figure. Its image files are always light, for print."""
    slug = re.sub(r"\W+", "-", title.lower())
    figure = draw(dark=is_dark())
    with st.container(border=True, gap=None, key=f"chart_{slug}"):
        st.plotly_chart(figure, theme=None, config=chart_config(slug), key=slug, alt=title)
        with st.container(horizontal=True, horizontal_alignment="right"):
            for kind, mime in _IMAGE_TYPES.items():
                options = {"mime": mime, "type": "tertiary", "key": f"{slug}_{kind}"}
                download(kind.upper(), partial(_image, draw, kind), f"{slug}.{kind}", **options)


def drawing(
    html: str,
    key: str,
    title: str,
    on_click: Callable[[dict[str, Any]], object] = lambda message: None,
    height: int = 640,
) -> None:
    def clicked() -> None:
        if isinstance(message := st.session_state[key].get("click"), dict):
            on_click(message)

    digest = hashlib.sha256(html.encode(errors="replace")).hexdigest()
    data = {"html": html, "digest": digest, "title": title, "height": height}
    component("drawing")(key=key, data=data, height=height, on_click_change=guarded(clicked))


def _image(draw: Callable[..., go.Figure], kind: Any) -> bytes:
    return figure_image(draw(dark=False), kind)
