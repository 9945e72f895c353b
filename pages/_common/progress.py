"""Background jobs on the page: progress, time left, Cancel, and what went wrong."""

from collections.abc import Callable, Hashable
from typing import Any

import streamlit as st

from hgcore._workspace import Job, Memo, Workspace
from pages._common.text import duration, notice, say

_POLL_SECONDS = 0.5
_BRIEF_SECONDS = 0.4  # Work as quick as this is simply waited for.


def job_status(workspace: Workspace, kind: str, *, follow: bool = False) -> Job | None:
    """Show the job of this kind, and return it if it is running.

    Call this before reading the job's result: the page runs again when a job shown here ends and,
    with `follow`, whenever it has a new partial result.
    """
    st.session_state["jobs_shown"].add(kind)
    job = workspace.jobs.get(kind)
    with st.container(key=f"job_{kind}"):
        if job is not None and not job.wait(max(0, _BRIEF_SECONDS - job.seconds)):
            _watch(job, kind, job.partial if follow else job)
            return job
        if job is not None and job.error:
            st.session_state[f"told_{kind}"] = job
            notice(job.error, "error")
        elif job is not None and job.is_cancelled:
            notice("Earlier results are unchanged.", "info", "Cancelled.")
    return None


def other_jobs(workspace: Workspace, kinds: list[str]) -> None:
    """The jobs that belong on other pages. `kinds` were running when this page began."""
    for kind, job in list(workspace.jobs.items()):
        if kind in st.session_state["jobs_shown"] or job.key is not None:
            continue
        if job.is_running or kind in kinds:
            _watch(job, kind, job)
        elif job.error and st.session_state.get(f"told_{kind}") is not job:
            st.session_state[f"told_{kind}"] = job
            notice(job.error, "error", f"{job.title} failed.")


def in_background(
    workspace: Workspace, kind: str, title: str, memo: Memo, key: Hashable, work: Callable[[], Any]
) -> Any:
    """The value of `work` if `memo` has it. Otherwise None, while a job computes it."""
    if (value := memo.peek(key)) is not None:
        return value
    job = workspace.jobs.get(kind)
    if job is None or job.key != key or not (job.is_running or job.error or job.is_cancelled):
        workspace.start(kind, title, lambda: memo.get(key, work), key=key)
    if job_status(workspace, kind):
        return None
    if (value := memo.peek(key)) is None and workspace.jobs[kind].is_cancelled:
        st.button("Try again", key=f"retry_{kind}", on_click=workspace.dismiss, args=(kind,))
    return value


@st.fragment(run_every=_POLL_SECONDS)
def _watch(job: Job, kind: str, seen: object) -> None:
    """`seen` is the partial result on the page, or the job itself if the page shows none."""
    if not job.is_running or (seen is not job and seen is not job.partial):
        st.rerun()
    progress, left = job.progress, job.seconds_left
    facts = ["Stopping" if job.is_cancelled else progress.stage]
    if progress.total > 1:
        facts[0] += f" ({progress.done:,} of {progress.total:,})"
    facts.append(f"{duration(job.seconds)} so far")
    if left is not None:
        facts.append(f"about {duration(left)} left")
    with st.container(border=True, horizontal=True, vertical_alignment="center", gap="medium"):
        with st.container(gap="xsmall"):
            say(f"{job.title}: {' · '.join(facts)}")
            st.progress(job.share_done)
        st.button("Cancel", key=f"cancel_{kind}", on_click=job.cancel, disabled=job.is_cancelled)
