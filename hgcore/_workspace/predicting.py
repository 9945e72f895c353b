"""Asking a workspace's model a question."""

from collections.abc import Callable, Hashable
from functools import partial

from hgcore._network.network import Network
from hgcore._prediction.query_checks import checked_query, look_up_names
from hgcore._prediction.trained_model import Model, train
from hgcore._results import Predictions, Query
from hgcore._results.outcome_records import BenchResults
from hgcore._scoring.methods import predicts_pairs
from hgcore._settings import Settings
from hgcore._workspace.jobs import Job
from hgcore._workspace.runs import expected_seconds
from hgcore._workspace.server import job_slots, trained_models
from hgcore._workspace.workspace import Run, Workspace

PREDICTION, LEAST_SUPPORTED = "prediction", "least_supported"


def start_prediction(
    workspace: Workspace,
    query: Query,
    *,
    replacing: Run[Predictions] | None = None,
    key: Hashable = None,
) -> Job:
    network, predict = workspace.require_network(), answer(workspace)
    expected = None
    if not is_trained(workspace):
        expected = expected_seconds(network, workspace.settings, work="predict")

    def work() -> None:
        predictions = predict(query)
        with workspace.lock:
            workspace.add_run(predictions, network.origin.source)
            if replacing:
                workspace.remove_run(replacing)

    return workspace.start(
        LEAST_SUPPORTED if query.least_supported else PREDICTION,
        "Prediction",
        work,
        key=key,
        expected_seconds=expected,
        scheduler=workspace.scheduler,
        slots=job_slots(),
    )


def answer(workspace: Workspace) -> Callable[[Query], Predictions]:
    """Answers queries from the workspace as it is now, whatever becomes of it meanwhile."""
    network, settings = workspace.require_network(), workspace.settings
    references, fit = references_for(workspace), trainer(workspace, settings)

    results = results_for(workspace)

    def predict(query: Query) -> Predictions:
        query = checked_query(network, settings, query, references)
        look_up_names(network, settings, query, references)  # A slip need not wait for training.
        model = trained_models().get((network, settings), fit)
        learned = None if query.least_supported else results
        return model.predict(query, references=references, results=learned)

    return predict


def trainer(workspace: Workspace, settings: Settings) -> Callable[[], Model]:
    return partial(
        train, workspace.require_network(), settings, cache=workspace.folder.place("models")
    )


def is_trained(workspace: Workspace) -> bool:
    return trained_models().peek((workspace.require_network(), workspace.settings)) is not None


def references_for(workspace: Workspace) -> tuple[Network, ...]:
    """The references, if the task is one that they bear on."""
    of_pairs = predicts_pairs(workspace.require_network(), workspace.settings)
    return workspace.references if of_pairs else ()


def results_for(workspace: Workspace) -> BenchResults:
    """The bench results, if the task is one that they bear on."""
    of_pairs = predicts_pairs(workspace.require_network(), workspace.settings)
    return workspace.results if of_pairs else BenchResults()
