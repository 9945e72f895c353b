"""One column of a user's table, with the rows that a filter would keep set apart."""

from collections.abc import Collection

import numpy as np
import plotly.graph_objects as go

from hgcore._io.networks.column_profile import ColumnProfile
from hgcore._style.chart_style import chart_text, new_chart
from hgcore._style.palette import palette

_LEFT_OUT = "rgba(128, 140, 160, 0.45)"
_VALUES_DRAWN = 8
_TOWERING = 30  # A bar this many times the usual height would flatten the rest.


def histogram(
    profile: ColumnProfile, limit: float | None, keeps_low: bool, *, dark: bool = False
) -> go.Figure:
    """A bar is coloured if any part of it lies on the kept side of `limit`."""
    edges, counts = np.array(profile.bin_edges), np.array(profile.counts)
    kept = np.ones(len(counts), bool)
    if limit is not None:
        kept = edges[:-1] <= limit if keeps_low else edges[1:] >= limit
    is_towering = counts.max() > _TOWERING * np.median(counts[counts > 0])
    figure = new_chart(
        "", chart_text(profile.column), "Rows (log)" if is_towering else "Rows", dark
    )
    figure.add_bar(
        x=edges[:-1],
        y=counts,
        width=np.diff(edges),
        offset=0,
        marker_color=[palette(dark).colour(0) if keep else _LEFT_OUT for keep in kept],
        hovertext=[
            f"{count:,} from {low:.3g} to {high:.3g}"
            for count, low, high in zip(counts, edges, edges[1:], strict=False)
        ],
        hoverinfo="text",
    )
    if limit is not None and edges[0] <= limit <= edges[-1]:
        figure.add_vline(limit, line={"color": palette(dark).colour(1), "width": 2})
    if profile.logarithmic:
        figure.update_xaxes(type="log", dtick=1)
    if is_towering:
        figure.update_yaxes(type="log", dtick=1)
    return _compact(figure)


def value_counts(
    profile: ColumnProfile, kept: Collection[str] | None, *, dark: bool = False
) -> go.Figure:
    values = list(profile.values)[:_VALUES_DRAWN]
    rest = len(profile.values) - len(values)
    title = "Rows, for the commonest values" if rest or profile.other else "Rows"
    figure = new_chart("", title, "", dark)
    figure.add_bar(
        x=[profile.values[value] for value in values],
        y=list(range(len(values))),
        orientation="h",
        texttemplate="%{x:,}",
        marker_color=[
            palette(dark).colour(0) if kept is None or value in kept else _LEFT_OUT
            for value in values
        ],
        hoverinfo="skip",
    )
    labels = [chart_text(value[:28]) for value in values]
    figure.update_yaxes(tickvals=list(range(len(values))), ticktext=labels, autorange="reversed")
    return _compact(figure)


def _compact(figure: go.Figure) -> go.Figure:
    margin = {"t": 8, "b": 8, "l": 8, "r": 8}
    return figure.update_layout(height=220, margin=margin, showlegend=False, bargap=0.15)
