"""Download buttons. A file is built when its button is clicked."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import streamlit as st

from hgcore import Network
from hgcore._io import FORMATS

_FORMAT_HELP = {
    "xlsx": "Names stay text, so Excel cannot turn a gene into a date.",
    "graphml": "For Cytoscape, with every column.",
    "sif": "For Cytoscape: the pairs alone.",
    "hif": "The Hypergraph Interchange Format.",
}


def file_name(network: Network, ending: str) -> str:
    stem = re.sub(r"(\.\w{1,7}){1,2}$", "", network.origin.source)
    return f"{re.sub(r'[^A-Za-z0-9]+', '-', stem).strip('-')[:60] or 'network'}-{ending}"


def download(label: str, build: Callable[[], bytes | str], name: str, **options: Any) -> None:
    options = {"icon": ":material/download:", "key": f"download_{label}"} | options
    st.download_button(label, build, name, on_click="ignore", **options)


def format_buttons(
    formats: Iterable[str], build: Callable[[str], bytes], stem: str, key: str
) -> None:
    for name in formats:
        form = FORMATS[name]
        options = {"mime": form.mime, "help": _FORMAT_HELP.get(name), "key": f"{key}_{name}"}
        download(form.title, partial(build, name), stem + form.suffix, **options)
