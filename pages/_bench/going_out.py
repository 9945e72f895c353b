"""The form for the next batch, with what to expect of it."""

from functools import partial

import streamlit as st

from hgcore import BenchResults, HgcoreError, Predictions, make_batch
from hgcore._campaign import FEWEST_FOR_A_RATE, expected_yield
from hgcore._views import PREDICTION, counted, listed
from hgcore._workspace import Workspace, newest_list, outdated_by, rank_again, shortlisted
from pages._bench.wells import BATCH_SHOWN, BATCHES_TAB, TAB
from pages._common.text import say
from pages._common.widgets import choice, guarded

_LIST, _SHORTLIST = "Ranked list", "Shortlist"
_LARGEST = 15_360  # Ten plates of 1,536.


def next_batch(workspace: Workspace, is_busy: bool) -> None:
    say("Next batch", "heading")
    ranked, picks = newest_list(workspace), shortlisted(workspace)
    if ranked is None and picks is None:
        say("A batch takes the best untested pairs of a ranked list, or your shortlist.")
        _rank_button(workspace, "Rank the whole network", is_busy)
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        source, size, controls = _choices(workspace, ranked, picks)
        action = st.container(width="content")
    if source is ranked and (reasons := outdated_by(workspace, source)):
        with action:
            _rank_button(workspace, "Rank again", is_busy)
        made = f"The list was made with {', '.join(reasons)}."
        say("The list is being brought up to date." if is_busy else made, "aside")
        return
    network, results, seed = workspace.require_network(), workspace.results, workspace.settings.seed
    try:
        batch = make_batch(source, network, size, controls=controls, results=results, seed=seed)
    except HgcoreError as error:
        action.button("Make the batch", disabled=True)
        say(str(error), "aside")
        return
    send = guarded(partial(_send, workspace, batch))
    is_waiting = (results.table["outcome"] == "").any()
    action.button(
        f"Make {batch.title}",
        type="secondary" if is_waiting else "primary",
        icon=":material/science:",
        on_click=send,
    )
    _preview(batch, "your shortlist" if source is picks else _title(source))
    if ranked is None or "success_rate" not in ranked.table:
        say(
            f"A forecast takes {FEWEST_FOR_A_RATE} clear results: the network alone cannot tell "
            "how your assay will do.",
            "muted",
        )


def _choices(
    workspace: Workspace, ranked: Predictions | None, picks: Predictions | None
) -> tuple[Predictions, int | None, int]:
    sources = {name: s for name, s in ((_LIST, ranked), (_SHORTLIST, picks)) if s is not None}
    name, size = next(iter(sources)), None
    if len(sources) > 1:
        name = choice(
            workspace, st.selectbox, "From", "batch_from", name, options=[*sources], width=130
        )
    if name == _LIST:
        size = choice(
            workspace,
            st.number_input,
            "Wells",
            "batch_size",
            96,
            min_value=1,
            max_value=_LARGEST,
            step=24,
            width=135,
            help="Any number, controls included, such as 24, 96 or 384.",
        )
    controls = choice(
        workspace,
        st.number_input,
        "Controls, each",
        "batch_controls",
        0,
        min_value=0,
        max_value=_LARGEST,
        step=2,
        width=135,
        help="This many well-supported known pairs, which show what your assay can detect, and "
        "as many random pairs, which show its background. They never count as predictions.",
    )
    return sources[name], size, controls


def _preview(batch: BenchResults, origin: str) -> None:
    predicted = batch.table[batch.table["role"] == PREDICTION]
    content = f"{counted(len(predicted), 'untested pair')} from {origin}"
    if controls := len(batch.table) - len(predicted):
        content += f", and {counted(controls, 'control')}"
    with st.container(gap="xsmall"):
        if forecast := expected_yield(predicted):
            say(f"Expected to be positive: {forecast}.", "lead")
            say(f"{content}.", "muted")
        else:
            say(f"{content}.", "lead")
        for note in batch.notes:
            say(note, "aside")


def _title(predictions: Predictions) -> str:
    query = predictions.query
    if query.partners_of:
        return f"the partners of {listed(query.partners_of, 3)}"
    return "your own list of pairs" if query.candidates else "the top of the list"


def _rank_button(workspace: Workspace, label: str, is_busy: bool) -> None:
    rank = guarded(partial(rank_again, workspace))
    st.button(label, type="primary", icon=":material/play_arrow:", on_click=rank, disabled=is_busy)


def _send(workspace: Workspace, batch: BenchResults) -> None:
    workspace.add_to_bench(batch)
    st.session_state[TAB], st.session_state[BATCH_SHOWN] = BATCHES_TAB, batch.title
