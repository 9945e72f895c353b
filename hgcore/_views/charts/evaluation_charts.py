"""Charts that set runs side by side."""

from collections.abc import Mapping, Sequence

import plotly.graph_objects as go

from hgcore._results import Evaluation
from hgcore._results.method_charts import method_number
from hgcore._results.method_results import method_title, metric_title
from hgcore._style.chart_style import chart_text, new_chart
from hgcore._style.palette import palette


def comparison_chart(
    runs: Mapping[str, Evaluation], metric: str = "auc", *, dark: bool = False
) -> go.Figure:
    """One of `per_fold`'s figures, for every method of every run that measured it."""
    title = metric_title(metric)
    figure = new_chart(f"{title} by run", "", title, dark)
    for method in dict.fromkeys(method for run in runs.values() for method in run.methods):
        results = {
            place: run.methods[method]
            for place, run in enumerate(runs.values())
            if method in run.methods and metric in run.methods[method].metrics
        }
        if not results:
            continue
        values = [result.metrics[metric] for result in results.values()]
        folds = [result.per_fold.get(metric, ()) for result in results.values()]
        figure.add_bar(
            x=list(results),
            y=values,
            name=chart_text(method_title(method)),
            marker_color=palette(dark).colour(method_number(method)),
            error_y=_whiskers(values, folds) | {"color": palette(dark).muted, "thickness": 1.2},
            hovertemplate="%{y:.3f}",
        )
    figure.update_xaxes(tickvals=list(range(len(runs))), ticktext=[*map(chart_text, runs)])
    return figure.update_layout(title_subtitle_text="whiskers span the folds", xaxis_showgrid=False)


def _whiskers(values: Sequence[float], folds: Sequence[Sequence[float]]) -> dict[str, object]:
    spans = [(value, *each) for value, each in zip(values, folds, strict=True)]
    return {
        "array": [max(span) - span[0] for span in spans],
        "arrayminus": [span[0] - min(span) for span in spans],
    }
