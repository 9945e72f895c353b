"""The report on a workspace. Stale results stay out of it."""

from typing import Any

from hgcore._results import Evaluation, Explanation, Predictions, Result
from hgcore._views.report.report_page import report_html
from hgcore._workspace.server import trained_models
from hgcore._workspace.staleness import differences
from hgcore._workspace.workspace import Workspace

_EXPLAINED_FROM_SHORTLIST = 30
_EXPLAINED_FROM_TOP = 5


def workspace_report(workspace: Workspace) -> str:
    """The latest result of each kind and protocol, with the shortlist and its evidence."""
    network, settings = workspace.require_network(), workspace.settings
    latest: dict[object, Result] = {
        _kind(run.result): run.result
        for run in workspace.runs
        if not differences(run.result, network, settings)
    }
    predictions = latest.get((Predictions, False))
    picks = [
        picked
        for picked in workspace.shortlist
        if not picked.query.least_supported and not differences(picked, network, settings)
    ]
    if picks and predictions is None:
        predictions = latest[Predictions, False] = picks[0]
    shortlist = picks[0].table if picks else None
    explanations: list[Explanation] = []
    model = trained_models().peek((network, settings))
    if isinstance(predictions, Predictions) and "hit_rate" in predictions.table and model:
        rows = predictions.table.head(_EXPLAINED_FROM_TOP)
        if shortlist is not None:
            rows = shortlist.head(_EXPLAINED_FROM_SHORTLIST)
        explanations = [
            model.explain(a, b, results=workspace.results)
            for a, b in zip(rows["a"], rows["b"], strict=True)
        ]
    return report_html(
        network,
        *latest.values(),
        shortlist=shortlist,
        explanations=explanations,
        bench=workspace.results,
        options=workspace.reading.options,
    )


def _kind(result: Result) -> Any:
    if isinstance(result, Predictions):
        return Predictions, result.query.least_supported
    return (Evaluation, result.protocol) if isinstance(result, Evaluation) else type(result)
