"""What surrounds every page: the theme, the visitor, the analysis in hand and its downloads."""

import runpy
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar

import streamlit as st

from hgcore import Network
from hgcore._network import sizes
from hgcore._planning import settings_in_effect
from hgcore._views import DASHBOARD, counted
from hgcore._workspace import (
    EXAMPLE_PREFIX,
    EXAMPLES,
    SUFFIX,
    Workspace,
    analysis_bytes,
    open_doubts,
)
from pages._common.downloads import download, file_name
from pages._common.navigation import link_to
from pages._common.progress import other_jobs
from pages._common.text import chips, notice, say
from pages._common.visitor import current_workspace, recognise_visitor, styles, will_be_forgotten
from pages._common.warm_up import load_library, load_library_meanwhile
from pages._common.widgets import section

_is_framed = ContextVar("is_framed", default=False)


class MissingInput(Exception):
    """Ends a page that has said what it lacks."""


@contextmanager
def frame() -> Iterator[None]:
    st.html(f"<style>{styles()}</style>")
    st.session_state["jobs_shown"] = set()
    with st.container(gap="xsmall"):
        top, body = st.container(gap="xsmall"), st.container()
    with section():
        workspace = current_workspace()
        recognise_visitor()
        running = [kind for kind, job in list(workspace.jobs.items()) if job.is_running]
        with body, section(), suppress(MissingInput), _framed():
            yield
        # Last, since the page may have changed the data or started a job.
        with top:
            _analysis_bar(workspace)
            _problems(workspace)
            other_jobs(workspace, running)
    load_library_meanwhile()


def open_page(title: str, lede: str) -> Workspace:
    if not _is_framed.get():
        # Until a visitor has reached st.navigation, Streamlit answers a deep link by running the
        # file in pages/ on its own.
        runpy.run_path(str(DASHBOARD / "app.py"))
        st.stop()
    st.set_page_config(page_title=f"{title} · hgcore")
    with st.container(horizontal=True, vertical_alignment="bottom", key="page_title"):
        st.title(title, anchor=False, width="content")
        say(lede, "muted")
    return current_workspace()


def require_network(workspace: Workspace) -> Network:
    if workspace.network is None:
        lacks("There is no network yet.", "Data", "Upload a file or open an example")
    network = workspace.require_network()
    if not network.interaction_count:
        lacks("This network has no interactions.", "Data", "Check the file and its filters")
    return network


def require_examples(workspace: Workspace) -> None:
    """Classification learns from examples of each class."""
    settings = workspace.settings
    has_column = settings.task == "edges" and settings.class_column
    if settings.task != "links" and not (settings.positives or has_column):
        lacks("This task needs examples to learn from.", "Model", "Give the known classes")


def lacks(what: str, page: str, remedy: str) -> None:
    notice(what)
    link_to(page, remedy)
    raise MissingInput


@contextmanager
def _framed() -> Iterator[None]:
    before = _is_framed.set(True)
    try:
        yield
    finally:
        _is_framed.reset(before)


def _analysis_bar(workspace: Workspace) -> None:
    network, settings = workspace.network, workspace.settings
    if network is None:
        return
    source = network.origin.source or "Network"
    example = EXAMPLES.get(source.removeprefix(EXAMPLE_PREFIX)) if ":" in source else None
    facts = [(example.title if example else source, "strong")]
    if doubts := len(open_doubts(workspace)):
        facts.append((f"{counted(doubts, 'doubt')} about the file: see Data", "flag"))
    if network.origin.simulated:
        facts.append(("Simulated data", "flag"))
    facts.append((", ".join(counted(*size) for size in sizes(network)), "plain"))
    facts.append((settings_in_effect(network, settings), "plain"))
    if picks := sum(len(picked.table) for picked in workspace.shortlist):
        facts.append((f"{picks:,} shortlisted", "plain"))
    with st.container(horizontal=True, vertical_alignment="center", key="analysis_bar"):
        chips(facts)
        download(
            "Report",
            lambda: _report(workspace),
            file_name(network, "report.html"),
            mime="text/html",
            icon=":material/description:",
            type="tertiary",
            help="One web page with the current results, their evidence and a methods paragraph.",
        )
        download(
            "Save analysis",
            lambda: analysis_bytes(workspace.analysis()),
            file_name(network, "analysis" + SUFFIX),
            mime="application/octet-stream",
            icon=":material/save:",
            type="tertiary",
            help="The data, settings, runs, shortlist and bench results, as one file to pass on.",
        )


def _report(workspace: Workspace) -> str:
    load_library()
    from hgcore._workspace import workspace_report

    return workspace_report(workspace)


def _problems(workspace: Workspace) -> None:
    if will_be_forgotten():
        notice(
            "Cookies do not reach the server, so a reload starts afresh. Use Save analysis before "
            "you leave, and allow cookies for this site, in the browser and in any proxy.",
            "warning",
            "Your work will not be kept.",
        )
    if problem := st.session_state.pop("problem", None):
        notice(problem, "error")
    if problems := workspace.folder.problems:
        with st.container(horizontal=True, vertical_alignment="center"):
            notice(" ".join(problems), "warning")
            st.button("Dismiss", on_click=problems.clear)
