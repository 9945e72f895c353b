"""The model's settings, each with a line of help, and what they will cost."""

import os
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any

import pandas as pd
import streamlit as st

from hgcore import HgcoreError
from hgcore._io import read_weights
from hgcore._planning import MAX_ALPHABET_SIZE, alphabet_summary, available_sources, idle_settings
from hgcore._views import cluster_size_chart
from hgcore._workspace import SCHEDULER_VARIABLE, Memo, Workspace
from pages._common.expected_cost import expected, first_run_notice
from pages._common.figures import chart
from pages._common.navigation import link_to
from pages._common.progress import in_background
from pages._common.text import bullets, duration, large_number, notice, say
from pages._common.widgets import Widget, choice, guarded, setting, uploader

_SOURCES = {
    "auto": "The best available",
    "none": "No labels",
    "topology": "Position in the network",
    "sequence": "Sequences",
    "go": "GO terms",
    "similarity": "Similarity matrix",
    "smiles": "Chemical structure",
    "labels": "My own labels",
}
_summaries = Memo(8)
_idle_settings = lru_cache(maxsize=8)(idle_settings)
_available_sources = lru_cache(maxsize=4)(available_sources)
_buttons = partial(st.segmented_control, required=True, width="stretch")


def kernel_settings(workspace: Workspace) -> None:
    network, settings = workspace.require_network(), workspace.settings
    field = partial(_field, workspace)
    with st.grid(3):
        field(
            _buttons,
            "N, the pattern size",
            "max_order",
            "The most vertices in a hypergraphlet. A larger N looks farther into the network.",
            options=(1, 2, 3, 4),
        )
        field(
            _buttons,
            "tau, the edit distance",
            "tau",
            "How many edits may separate two patterns that still count as alike. 0 is exact. "
            "Above 0, the ranker also consults this kernel.",
            options=(0, 1, 2),
        )
        field(
            _buttons,
            "Kernel subclass",
            "subclass",
            "Which edits count: vertex labels (vl), hyperedge labels (hl), hyperedge insertions "
            "and deletions (hi), or all (full).",
            options=("full", "vl", "hl", "hi"),
        )
        field(
            st.slider,
            "Alphabet size",
            "alphabet_size",
            "How many groups the nodes are sorted into, so that a pattern also says who is in it. "
            "1 is wiring alone; the paper uses 4, 8 and 16.",
            min_value=1,
            max_value=MAX_ALPHABET_SIZE,
        )
        sources = {"alphabet": "Alphabet source"}
        if network.kind == "dti":
            sources = {"alphabet": "Alphabet of targets", "drug_alphabet": "Alphabet of drugs"}
        for name, label in sources.items():
            unfit = ("sequence", "go") if name == "drug_alphabet" else ("smiles",)
            usable = [source for source in _available_sources(network) if source not in unfit]
            field(
                st.selectbox,
                label,
                name,
                "What the groups are made from. Side information from the Data page adds choices.",
                options=list(dict.fromkeys(["auto", *usable, getattr(settings, name)])),
                format_func=_SOURCES.get,
            )
    for name in ("labels_file", "edge_labels_file", "side_information"):
        _if_idle(workspace, name)


def forecast(workspace: Workspace) -> None:
    network, settings = workspace.require_network(), workspace.settings
    with st.container(border=True):
        st.subheader("Before you run", anchor=False)
        predicting, evaluating = (
            expected(network, settings, work=w) for w in ("predict", "evaluate")
        )
        with st.container(horizontal=True):
            st.metric("Time to predict", f"~{duration(predicting.seconds)}")
            st.metric("Time to evaluate", f"~{duration(evaluating.seconds)}")
        st.metric(
            "Feature space",
            f"{large_number(predicting.feature_space)} patterns",
            help="How many labelled hypergraphlets there can be, by Pólya counting.",
        )
        memory = max(predicting.gigabytes, evaluating.gigabytes)
        say(f"About {memory:,.1f} GB of memory. {first_run_notice()}", "muted")
        for refusal in dict.fromkeys(filter(None, (predicting.refusal, evaluating.refusal))):
            notice(refusal, "warning")
        bullets(dict.fromkeys((*predicting.notes, *evaluating.notes)))
        with st.container(horizontal=True):
            link_to("Evaluate", "Evaluate")
            link_to("Predictions", "Predict")


def alphabet(workspace: Workspace) -> None:
    network, settings = workspace.require_network(), workspace.settings
    key = (
        network,
        settings.alphabet,
        settings.drug_alphabet,
        settings.alphabet_size,
        settings.seed,
    )
    work = partial(alphabet_summary, network, settings)
    summary = in_background(workspace, "alphabet", "Grouping the nodes", _summaries, key, work)
    if summary is not None and len(summary) > 1 + (network.kind == "dti"):
        chart("Cluster sizes", partial(cluster_size_chart, summary))
        table = summary.rename(columns=str.capitalize)
        st.dataframe(table, hide_index=True, height=212 if len(table) > 5 else "content")


def more_settings(workspace: Workspace) -> None:
    field = partial(_field, workspace)
    with st.grid(3):
        field(
            st.number_input,
            "Seed",
            "seed",
            "Fixes every random step, so that a run can be repeated exactly.",
            min_value=0,
            max_value=2**32 - 1,
        )
        field(
            st.number_input,
            "Restart probability",
            "restart",
            "How readily a random walk returns to its start. The paper tries 0.1 to 0.5.",
            min_value=0.001,
            max_value=0.999,
            step=0.1,
        )
        field(
            st.number_input,
            "k-mer length",
            "kmer",
            "The length of the words that the spectrum kernel counts. The paper tries 3, 4 and 5.",
            min_value=1,
            max_value=8,
        )
    weights, cluster = st.columns(2, border=True)
    with weights:
        _weights(workspace)
    with cluster:
        _scheduler(workspace)


def _field(
    workspace: Workspace, widget: Widget, label: str, name: str, help: str, **options: Any
) -> None:
    with st.container(border=True, gap="xsmall", height="stretch"):
        setting(workspace, widget, f"**{label}**", name, **options)
        say(help, "muted")
        _if_idle(workspace, name)


def _if_idle(workspace: Workspace, name: str) -> None:
    # Settings that do not fit the data are reported in the forecast, and must stay open to change.
    with suppress(HgcoreError):
        if sentence := _idle_settings(workspace.require_network(), workspace.settings).get(name):
            say(sentence, "aside")


def _weights(workspace: Workspace) -> None:
    def take(file: Any) -> None:
        workspace.change(substitution_weights=read_weights(file))

    uploader("**Substitution weights**", "weights_file", take)
    say(
        "Three columns: a label, another label, and a weight from 0 to 1 for exchanging them. "
        "Substitutions that are not listed weigh 1.",
        "muted",
    )
    _if_idle(workspace, "substitution_weights")
    if weights := workspace.settings.substitution_weights:
        st.dataframe(pd.DataFrame(weights, columns=["Label", "For", "Weight"]), hide_index=True)
        st.button(
            "Remove the weights",
            on_click=guarded(lambda: workspace.change(substitution_weights=())),
        )


def _scheduler(workspace: Workspace) -> None:
    """A cluster can run code on this server, so only the server's owner may name one."""
    is_private = st.get_option("server.address") in ("localhost", "127.0.0.1", "::1")
    is_proxied = any(name in st.context.headers for name in ("X-Forwarded-For", "Forwarded"))
    label = "**Dask scheduler**"
    if is_private and not is_proxied and SCHEDULER_VARIABLE not in os.environ:
        choice(workspace, st.text_input, label, "scheduler", "", placeholder="tcp://host:8786")
        say("Spreads folds, grid cells and ranking over a cluster. Empty runs them here.", "muted")
    else:
        st.text_input(label, workspace.scheduler or "", placeholder="None", disabled=True)
        say(f"On a shared server, its owner sets this with {SCHEDULER_VARIABLE}.", "muted")
