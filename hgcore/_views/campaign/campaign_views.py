"""Hits by round, with the predictions beside their forecast and the controls."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from hgcore._campaign.rounds import shares
from hgcore._results.outcome_records import (
    KNOWN_CONTROL,
    NEGATIVE,
    POSITIVE,
    PREDICTION,
    RANDOM_CONTROL,
    UNCLEAR,
    Campaign,
)
from hgcore._style.chart_style import chart_text, new_chart
from hgcore._style.palette import palette

HOW_TO_READ = (
    "Counts are positives among the pairs with a clear outcome. A forecast is what the list "
    "expected of those pairs before they were tested, with its 80% interval."
)

_TITLES = {PREDICTION: "Predictions", KNOWN_CONTROL: "Known pairs", RANDOM_CONTROL: "Random pairs"}
_COLOURS = {PREDICTION: 0, KNOWN_CONTROL: 2, RANDOM_CONTROL: 1}
_FORECAST_COLOUR = 4
_LONGEST_TICK = 24


def has_outcomes(campaign: Campaign) -> bool:
    return bool(campaign.totals["share"].notna().any())


def campaign_chart(campaign: Campaign, *, dark: bool = False) -> go.Figure:
    rounds = campaign.rounds[campaign.rounds[POSITIVE] + campaign.rounds[NEGATIVE] > 0]
    batches, colours = list(dict.fromkeys(rounds["batch"])), palette(dark)
    figure = new_chart("Positives by round", "", "Share positive", dark)

    def add(name: str, rows: pd.DataFrame, colour: int, *figures: Any) -> None:
        share, low, high = (np.asarray(values, float) for values in figures)
        whiskers = {"array": np.maximum(high - share, 0), "arrayminus": np.maximum(share - low, 0)}
        figure.add_bar(
            x=[batches.index(batch) for batch in rows["batch"]],
            y=share,
            name=name,
            marker_color=colours.colour(colour),
            error_y=whiskers | {"color": colours.muted, "thickness": 1.2, "width": 3},
            hovertemplate="%{y:.0%}",
        )

    if len(forecast := rounds[rounds["expected"].notna()]):
        tests = forecast[POSITIVE] + forecast[NEGATIVE]
        expected = (forecast[f"expected{end}"] / tests for end in ("", "_low", "_high"))
        add("Forecast", forecast, _FORECAST_COLOUR, *expected)
    for role, title in _TITLES.items():
        if len(rows := rounds[rounds["role"] == role]):
            add(title, rows, _COLOURS[role], *shares(rows).values())
    ticks = [chart_text(batch[:_LONGEST_TICK]) for batch in batches]
    figure.update_xaxes(tickvals=list(range(len(batches))), ticktext=ticks, showgrid=False)
    figure.update_xaxes(range=[-0.6, max(len(batches), 2) - 0.4])
    figure.update_yaxes(tickformat=".0%", rangemode="tozero")
    whiskers = "95% intervals; 80% for a forecast" if len(forecast) else "95% intervals"
    return figure.update_layout(title_subtitle_text=whiskers, height=330, margin_t=70)


def campaign_table(campaign: Campaign) -> pd.DataFrame:
    """A row of texts for each batch, and one for all of them."""
    groups = list(campaign.rounds.groupby("batch", sort=False))
    if len(groups) > 1:
        groups.append(("All, each pair once", campaign.totals))
    titles = [_TITLES[PREDICTION], "Forecast", _TITLES[KNOWN_CONTROL], _TITLES[RANDOM_CONTROL]]
    table = pd.DataFrame(
        [{"Batch": batch} | _cells(rows) for batch, rows in groups],
        columns=["Batch", *titles, "Unclear", "Awaited"],
    )
    return table.dropna(axis=1, how="all").fillna("")


def outlook(campaign: Campaign) -> str:
    if campaign.next_yield is None:
        return ""
    return f"Positives to expect from the next predictions: {campaign.next_yield}."


def _cells(rows: pd.DataFrame) -> dict[str, str]:
    cells = {}
    for row in rows.to_dict("records"):
        if tests := row[POSITIVE] + row[NEGATIVE]:
            share = row[POSITIVE] / tests
            cells[_TITLES[row["role"]]] = f"{row[POSITIVE]:,} of {tests:,} ({share:.0%})"
        if pd.notna(row.get("expected")):
            low, high = row["expected_low"], row["expected_high"]
            cells["Forecast"] = f"{row['expected']:,.0f} ({low:,.0f} to {high:,.0f})"
    for column in (UNCLEAR, "awaited"):
        if count := rows[column].sum():
            cells[column.capitalize()] = f"{count:,}"
    return cells
