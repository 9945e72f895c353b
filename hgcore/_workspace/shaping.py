"""A workspace's filters and references, and keeping its list in step with them."""

from dataclasses import fields, replace
from typing import Any

from hgcore._errors import HgcoreError
from hgcore._io.read import read_network
from hgcore._network.network import Network
from hgcore._organisms.catalogue import organism_of
from hgcore._organisms.interactions import public_interactions
from hgcore._prediction.listing.filters import resolve_filters
from hgcore._prediction.listing.references import match_reference, reference_name
from hgcore._prediction.query_checks import refused_filters
from hgcore._results import Predictions, Query
from hgcore._runtime import check_cancelled
from hgcore._workspace.predicting import (
    PREDICTION,
    is_trained,
    references_for,
    results_for,
    start_prediction,
)
from hgcore._workspace.staleness import differences
from hgcore._workspace.workspace import Run, Workspace

REFERENCE = "reference"
ROW_CHOICES = {"all": "rows", "partners": "rows_each"}

_QUESTION_FIELDS = ("top", "partners_of", "candidates", "least_supported")
_FILTER_FIELDS = tuple(f.name for f in fields(Query) if f.name not in _QUESTION_FIELDS)
_PATIENCE_SECONDS = 2.0  # A filter that answers this soon needs no progress bar.


def question_of(query: Query) -> str:
    return "partners" if query.partners_of else "candidates" if query.candidates else "all"


def runs_for(workspace: Workspace, question: str) -> list[Run[Predictions]]:
    """The lists of new interactions that answer a kind of question, newest first."""
    return [
        run
        for run in workspace.runs_of(Predictions)
        if question_of(run.result.query) == question and not run.result.query.least_supported
    ]


def current_filters(workspace: Workspace) -> Query:
    """The filters chosen on the page. Until there are any, those of the list that it shows."""
    if "filters" in workspace.choices:
        return workspace.choices["filters"]
    run = _current_run(workspace, workspace.choices.get("question", "all"))
    return _with_filters(Query(), run.result.query) if run else Query()


def change_filters(workspace: Workspace, **changes: Any) -> None:
    """A list of which nothing is in the network is refused, and the filters stay as they were."""
    with workspace.lock:
        filters = replace(current_filters(workspace), **changes)
        resolve_filters(workspace.require_network(), _complete(filters))
        workspace.choose(filters=filters)
        if (job := workspace.jobs.get(REFERENCE)) and job.error:  # The user has moved on.
            workspace.dismiss(REFERENCE)


def shaped(workspace: Workspace, query: Query, filters: Query | None = None) -> Query:
    """A question with the number of rows that was chosen, and the filters that can apply to it."""
    network, settings = workspace.require_network(), workspace.settings
    query = _with_filters(query, _complete(filters or current_filters(workspace)))
    idle = [*refused_filters(network, settings, bool(query.partners_of))]
    if not workspace.references:
        idle.append("new_only")
    query = replace(query, **{name: getattr(Query(), name) for name in idle})
    if query.candidates or (query.partners_of and settings.task != "links"):
        return query
    return replace(query, top=workspace.choices.get(ROW_CHOICES[question_of(query)], query.top))


def keep_up(workspace: Workspace, question: str) -> None:
    """Redo a current list, in its place, if the filters, references or results have moved on."""
    with workspace.lock:
        job, run = workspace.jobs.get(PREDICTION), _current_run(workspace, question)
        if run is None or (job and job.is_running):
            return
        shown = run.result
        query = shaped(workspace, shown.query, workspace.choices.get("filters", shown.query))
        references = [(reference_name(r), r.interaction_count) for r in references_for(workspace)]
        wanted = (query, tuple(references), results_for(workspace).fingerprint)
        made = [(overlap.reference, overlap.interactions) for overlap in shown.overlaps]
        is_up_to_date = wanted == (shown.query, tuple(made), shown.results_fingerprint)
        if is_up_to_date or (job and job.key == (run.number, wanted)):  # It failed, or was stopped.
            return
        job = start_prediction(workspace, query, replacing=run, key=(run.number, wanted))
    if is_trained(workspace):
        job.wait(_PATIENCE_SECONDS)


def start_reference_file(workspace: Workspace, name: str, content: bytes) -> None:
    def read() -> None:
        _add_reference(workspace, read_network(content, name=name))

    workspace.start(REFERENCE, "Reading the reference", read)


def start_public_reference(workspace: Workspace, *, new_only: bool = False) -> None:
    """Fetch the public interactions of the organism that was added to the network."""
    organism = organism_of(workspace.require_network())
    assert organism is not None

    def fetch() -> None:
        try:
            reference = public_interactions(organism.name)
        except HgcoreError as error:
            check_cancelled()
            raise HgcoreError(f"{error} You can add a file under “Is it new?” instead.") from None
        _add_reference(workspace, reference)
        if new_only:
            change_filters(workspace, new_only=True)

    workspace.start(REFERENCE, "Public interactions", fetch)


def remove_reference(workspace: Workspace, name: str) -> None:
    with workspace.lock:
        workspace.set_references(_others(workspace, name))


def _add_reference(workspace: Workspace, reference: Network) -> None:
    reference = replace(reference, edge_columns={})  # Never shown, and most of its size.
    match_reference(workspace.require_network(), reference)
    with workspace.lock:
        workspace.set_references((*_others(workspace, reference_name(reference)), reference))


def _others(workspace: Workspace, name: str) -> tuple[Network, ...]:
    return tuple(each for each in workspace.references if reference_name(each) != name)


def _current_run(workspace: Workspace, question: str) -> Run[Predictions] | None:
    network, runs = workspace.require_network(), runs_for(workspace, question)
    return next((r for r in runs if not differences(r.result, network, workspace.settings)), None)


def _with_filters(query: Query, filters: Query) -> Query:
    return replace(query, **{name: getattr(filters, name) for name in _FILTER_FIELDS})


def _complete(filters: Query) -> Query:
    """Two lists are filled in one after the other, and filter nothing until both are there."""
    return filters if all(filters.between) else replace(filters, between=())
