"""Names, sequences, structures and GO terms beside a network, and how well they match it."""

from typing import Any

import streamlit as st

from hgcore import Network
from hgcore._network import Annotation, coverage_of
from hgcore._workspace import ANNOTATION, Workspace, add_annotations, remove_annotation
from pages._common.downloads import download, file_name
from pages._common.progress import job_status
from pages._common.text import bullets, chips, notice, say
from pages._common.widgets import uploader
from pages._data.organism_choice import organism_form

_KINDS: dict[str, str] = {
    "": "Detect from the content",
    "names": "Names",
    "sequences": "Sequences",
    "go": "GO terms",
    "smiles": "SMILES",
    "similarity": "Similarity matrix or embeddings",
    "labels": "Labels",
}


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
                _matches(network, annotation, number)
    with adding:
        if not network.origin.simulated:
            organism_form(workspace, network)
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
            "Sequences (FASTA), GO terms (GAF, GO-slim or term scores), SMILES, embeddings "
            "and similarity matrices give the model more to go on, even for a protein or drug "
            "with no partner.",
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


def _matches(network: Network, annotation: Annotation, number: int) -> None:
    coverage = coverage_of(network, annotation)
    if not coverage.matched:
        notice(coverage.shortfall, "warning", "Nothing matched.")
    else:
        say(coverage.shares)
        if coverage.shortfall:
            say(coverage.shortfall, "muted")
        if coverage.missing:
            download(
                "All that were not matched",
                lambda: "".join(f"{node}\n" for node in coverage.missing),
                file_name(network, "not-matched.txt"),
                key=f"unmatched_{number}",
                type="tertiary",
            )
    if annotation.credit:
        say(f"From {annotation.credit}.", "muted")
    bullets(annotation.notes)
