"""Names, sequences, structures and GO terms beside a network, and how well they match it."""

from functools import lru_cache
from typing import Any

import numpy as np
import streamlit as st

from hgcore._network.annotation import Annotation
from hgcore._network.joining import match
from hgcore._network.network import Network
from hgcore._words import counted
from hgcore._workspace.annotating import ANNOTATION, add_annotations, remove_annotation
from hgcore._workspace.workspace import Workspace
from pages._common.progress import job_status
from pages._common.text import bullets, chips, notice, say
from pages._common.widgets import uploader

_KINDS: dict[str, str] = {
    "": "Detect from the content",
    "names": "Names",
    "sequences": "Sequences",
    "go": "GO terms",
    "smiles": "SMILES",
    "similarity": "Similarity matrix",
    "labels": "Labels",
}
_EXAMPLES_SHOWN = 6


def side_information(workspace: Workspace) -> None:
    adding, added = st.columns(2, gap="large")
    with added:
        is_busy = job_status(workspace, ANNOTATION) is not None
        network = workspace.require_network()
        if not network.annotations and not is_busy:
            notice("Nothing has been added. Predictions work from the network alone, too.")
        for number, annotation in enumerate(network.annotations):
            with st.container(border=True):
                with st.container(horizontal=True, vertical_alignment="center"):
                    chips([(annotation.source, "title"), (_KINDS[annotation.kind], "plain")])
                    if st.button("Remove", key=f"remove_{number}", disabled=is_busy):
                        remove_annotation(workspace, annotation)
                        st.rerun()
                _matches(network, annotation)
    with adding:
        _upload(workspace, is_busy)


def _upload(workspace: Workspace, is_busy: bool) -> None:
    def take(files: list[Any]) -> None:
        contents = [(file.name, file.getvalue()) for file in files]
        kind = st.session_state["annotation_kind"] or None
        add_annotations(workspace, contents, kind, st.session_state["interaction_terms"])

    uploader("Add files", "annotation_file", take, accept_multiple_files=True, disabled=is_busy)
    bullets(
        [
            "Names (NCBI gene_info, or two columns) put gene symbols beside the ids, and join "
            "files that use different ids.",
            "Sequences (FASTA), GO terms (GAF, GO-slim or term scores), SMILES and similarity "
            "matrices give the model more to go on, even for a protein or drug with no partner.",
            "Labels (two columns) are your own alphabet, such as compartments or families.",
        ]
    )
    st.selectbox(
        "What the files hold", _KINDS, format_func=_KINDS.__getitem__, key="annotation_kind"
    )
    st.checkbox(
        "Keep GO terms that were inferred from interactions",
        key="interaction_terms",
        help="They are left out by default, since they give away what is being predicted.",
    )


@lru_cache(maxsize=16)
def _matched(network: Network, annotation: Annotation) -> np.ndarray:
    return match(network, annotation) >= 0


def _matches(network: Network, annotation: Annotation) -> None:
    matched = _matched(network, annotation)
    sides = {"protein": ~network.is_drug}
    if network.kind == "dti":
        sides = {"drug": network.is_drug, "target": ~network.is_drug}
    if not matched.any():
        theirs = ", ".join(entry[0] for entry in annotation.aliases[:3])
        notice(
            f"The file has ids such as {theirs}, and the network {', '.join(network.ids[:3])}. "
            "Add a table of names that holds both kinds.",
            "warning",
            "Nothing matched.",
        )
    for noun, side in sides.items():
        if found := int(np.sum(matched & side)):
            say(
                f"Matched {found:,} of {counted(int(side.sum()), noun)} ({found / side.sum():.0%})."
            )
            if len(missing := np.flatnonzero(side & ~matched)):
                ids = ", ".join(network.ids[node] for node in missing[:_EXAMPLES_SHOWN])
                say(f"Not matched: {ids}{', …' * (len(missing) > _EXAMPLES_SHOWN)}", "muted")
    bullets(annotation.notes)
