"""Hypergraphlet features and kernel matrices as files for other programs."""

from functools import partial

import streamlit as st

from hgcore import Network
from hgcore._planning import unused_in_export
from hgcore._workspace import EXPORT, Workspace, export_path, start_export
from pages._common.downloads import download, file_name
from pages._common.progress import job_status
from pages._common.text import bullets, notice, say
from pages._common.widgets import choice, guarded

_FILES = {"features": "Features (SVM-light)", "kernel": "Kernel matrix"}
_ROWS = {"task": "The task's examples", "vertices": "All vertices", "edges": "All edges"}
_LARGEST_DOWNLOAD = 2 * 10**9  # Streamlit holds a download in memory.


def export_features(workspace: Workspace, network: Network) -> None:
    pick = partial(choice, workspace, partial(st.segmented_control, required=True))
    form = st.container(border=True)
    is_busy = job_status(workspace, EXPORT) is not None
    with form:
        with st.container(horizontal=True, vertical_alignment="bottom", gap="large"):
            file = pick("File", "export_file", "features", options=_FILES, format_func=_FILES.get)
            kernel = file == "kernel"
            offered = list(_ROWS)[kernel:]
            rows = pick(
                "A row for", "export_rows", offered[0], options=offered, format_func=_ROWS.get
            )
            raw = choice(workspace, st.checkbox, "Raw counts, not normalised", "export_raw", False)
        on = None if rows == "task" else rows
        with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
            run = guarded(partial(start_export, workspace, kernel, on, raw))
            st.button("Prepare the file", type="primary", on_click=run, disabled=is_busy)
            say("With the present N, tau, subclass and alphabet. Rows are in file order.", "muted")
        bullets(unused_in_export(network, workspace.settings, on))
    wanted = (network.fingerprint, workspace.settings, kernel, on, raw)
    if workspace.choices.get("export") == wanted and (path := export_path(workspace)).exists():
        size, name = path.stat().st_size, "kernel.tsv" if kernel else "features.svmlight"
        if size > _LARGEST_DOWNLOAD:
            notice(
                f"The file has {size / 1e9:.1f} GB, too much for a browser: save the analysis and "
                f"run `hgcore {'kernel' if kernel else 'features'}` on it.",
                "warning",
            )
        else:
            label = f"Download ({max(size / 1e6, 0.1):,.1f} MB)"
            download(label, path.read_bytes, file_name(network, name), key="download_export")
