"""What stands out about a list, each with its remedy."""

from functools import partial

import streamlit as st

from hgcore import Predictions
from hgcore._prediction import SUGGESTED_CAP, UNMATCHED, find_crowds, overlap_sentence
from hgcore._views import counted
from hgcore._workspace import Workspace, change_filters
from pages._common.text import say
from pages._common.widgets import guarded


def advice(workspace: Workspace, predictions: Predictions, guesses: int) -> None:
    """For a list that was made from the present data, and has `guesses` more rows set apart."""
    network, query = workspace.require_network(), predictions.query
    crowds = find_crowds(network, query, predictions.table)
    sentences = [overlap_sentence(o, query) for o in predictions.overlaps if o.rows]
    if guesses:
        sentences.append(f"Set apart below: {counted(guesses, 'row')} with no evidence.")
    unmatched = [note for note in predictions.notes if note.startswith(UNMATCHED)]
    if not (crowds or sentences or unmatched):
        return
    with st.container(horizontal=True, vertical_alignment="center", key="advice"):
        for crowd in crowds:
            if crowd.pattern:
                label = f"Leave out {crowd.pattern}".replace("*", r"\*")
                remedy = partial(change_filters, workspace, exclude=(*query.exclude, crowd.pattern))
            else:
                label = f"At most {SUGGESTED_CAP} rows each"
                remedy = partial(change_filters, workspace, max_per_node=SUGGESTED_CAP)
            with st.container(horizontal=True, vertical_alignment="center", width="content"):
                say(crowd.sentence, "aside")
                st.button(label, type="tertiary", on_click=guarded(remedy))
        for sentence in (*unmatched, *sentences):
            with st.container(width="content"):
                say(sentence, "aside")
