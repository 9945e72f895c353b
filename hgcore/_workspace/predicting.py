"""Asking a workspace's model a question."""

from hgcore._prediction.query_checks import checked_query, look_up_names
from hgcore._prediction.trained_model import train
from hgcore._results import Query, Result
from hgcore._workspace.runs import expected_seconds, start_run
from hgcore._workspace.server import trained_models
from hgcore._workspace.workspace import Workspace

PREDICTION, LEAST_SUPPORTED = "prediction", "least_supported"


def start_prediction(workspace: Workspace, query: Query) -> None:
    network, settings = workspace.require_network(), workspace.settings
    expected = None
    if trained_models().peek((network, settings)) is None:
        expected = expected_seconds(network, settings, work="predict")

    def predict() -> Result:
        # A misspelt name need not wait for the training.
        look_up_names(network, settings, checked_query(network, settings, query))
        model = trained_models().get((network, settings), lambda: train(network, settings))
        return model.predict(query)

    kind = LEAST_SUPPORTED if query.least_supported else PREDICTION
    start_run(workspace, kind, "Prediction", network, predict, expected)
