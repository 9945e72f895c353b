"""Charts of a network, its alphabet, a grid of settings and the completeness estimate."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from hgcore._network.network import Network
from hgcore._results import Completeness, GridSearch
from hgcore._scoring.methods import COUNTING_METHODS
from hgcore._style.chart_style import chart_text, new_chart
from hgcore._style.palette import palette


def degree_chart(network: Network, *, dark: bool = False) -> go.Figure:
    degrees = network.graph.degrees
    if network.kind == "hypergraph":
        x_title = "Complexes of a protein, or members of a complex"
        series = {"Proteins": degrees, "Complexes": network.graph.edges.sizes}
    elif network.kind == "dti":
        x_title = "Partners"
        series = {"Targets": degrees[~network.is_drug], "Drugs": degrees[network.is_drug]}
    else:
        x_title, series = "Partners", {"Proteins": degrees}
    figure = new_chart("Degree distribution", x_title, "How many", dark)
    for number, (name, values) in enumerate(series.items()):
        degree, count = np.unique(values[values > 0], return_counts=True)
        style = {"color": palette(dark).colour(number), "symbol": ("circle", "diamond")[number]}
        figure.add_scatter(
            x=degree,
            y=count,
            name=name,
            mode="markers",
            marker=style | {"size": 7, "opacity": 0.8},
            hovertemplate="%{y:,} with %{x:,}",
        )
    if alone := int(np.sum(degrees == 0)):
        figure.update_layout(title_subtitle_text=f"{alone:,} with no interaction are not shown")
    ticks = [step * 10**power for power in range(7) for step in (1, 3)]
    axis = {"type": "log", "tickvals": ticks, "tickformat": ","}
    drawn = np.concatenate([trace.x for trace in figure.data])
    is_narrow = len(drawn) and drawn.max() < 10 * drawn.min()  # Too narrow to hold two ticks.
    x_axis = {"type": "linear", "tickformat": ","} if is_narrow else axis
    return figure.update_layout(xaxis=x_axis, yaxis=axis, showlegend=len(series) > 1, height=360)


def cluster_size_chart(summary: pd.DataFrame, *, dark: bool = False) -> go.Figure:
    """How many nodes have each label, from a table of `label`, `nodes` and `examples`."""
    figure = new_chart("Cluster sizes", "Label", "Nodes", dark)
    places, labels = list(range(len(summary))), [chart_text(text) for text in summary["label"]]
    figure.add_bar(
        x=places,
        y=summary["nodes"].to_numpy(),
        marker_color=[palette(dark).colour(place) for place in places],
        hovertext=[
            f"{label}: {nodes:,}<br>{chart_text(examples)}"
            for label, nodes, examples in zip(
                labels, summary["nodes"], summary["examples"], strict=True
            )
        ],
        hoverinfo="text",
    )
    figure.update_xaxes(tickvals=places, ticktext=labels, showgrid=False)
    return figure.update_layout(showlegend=False, height=320)


def grid_chart(grid: GridSearch, *, dark: bool = False) -> go.Figure:
    """The AUC of every setting, with the best starred. A cell that was not run stays empty."""
    table = grid.table
    several = table.loc[table["tau"] > 0, "subclass"].nunique() > 1

    def title(cell: pd.Series) -> str:
        parts = []
        if grid.best.method in ("auto", *COUNTING_METHODS):
            parts += [f"N = {cell['max_order']}", f"tau = {cell['tau']}"]
            parts += [cell["subclass"]] if several and cell["tau"] else []
        own = {"restart": "restart", "kmer": "k"}
        return ", ".join(parts + [f"{own[name]} = {cell[name]}" for name in own if name in cell])

    table = table.sort_values(["max_order", "tau", "subclass"], kind="stable")
    table = table.assign(kernel=table.apply(title, axis=1))
    kernels, sizes = list(dict.fromkeys(table["kernel"])), sorted(set(table["alphabet_size"]))
    auc = np.full((len(kernels), len(sizes)), np.nan)
    for kernel, size, value in table[["kernel", "alphabet_size", "auc"]].dropna().to_numpy():
        auc[kernels.index(kernel), sizes.index(size)] = value
    best = table["auc"].max()
    figure = new_chart("AUC of each setting", "Alphabet size", "", dark)
    figure.add_heatmap(
        z=auc,
        text=[[_cell_text(value, best) for value in row] for row in auc],
        texttemplate="%{text}",
        colorscale="Viridis",
        colorbar={"title": {"text": "AUC"}, "thickness": 14, "outlinewidth": 0},
        xgap=2,
        ygap=2,
        hoverinfo="skip",
    )
    for update, texts in ((figure.update_xaxes, sizes), (figure.update_yaxes, kernels)):
        ticks = {"tickvals": list(range(len(texts))), "ticktext": [str(text) for text in texts]}
        update(ticks, showgrid=False, showline=False)
    return figure.update_layout(showlegend=False, height=170 + 44 * len(kernels))


def _cell_text(auc: float, best: float) -> str:
    if np.isnan(auc):
        return ""
    return f"{auc:.3f} ★" if auc == best else f"{auc:.3f}"


def likelihood_chart(completeness: Completeness, *, dark: bool = False) -> go.Figure:
    """AlphaMax's curves, each scaled to run from 0 to 1, with the knees that give the estimates."""
    figure = new_chart(
        "Likelihood curves of the paper's estimate", "Share tried", "Log-likelihood, scaled", dark
    )
    titles = {
        "missing": "Known-like share of the unknown pairs",
        "false": "Unknown-like share of the known pairs",
    }
    for number, (curve, rows) in enumerate(completeness.likelihood.groupby("curve", sort=False)):
        rows = rows[np.isfinite(rows["log_likelihood"]) & (rows["share"] > 0)]
        level, knee = rows["log_likelihood"], rows["knee"].to_numpy(bool)
        scaled = ((level - level.min()) / (level.max() - level.min() or 1)).to_numpy()
        share, colour = rows["share"].to_numpy(), palette(dark).colour(number)
        style = {"legendgroup": curve, "hovertemplate": "%{x:.2%}"}
        line = {"color": colour, "width": 2.4, "dash": ("solid", "dash")[number % 2]}
        figure.add_scatter(x=share, y=scaled, name=titles[curve], mode="lines", line=line, **style)
        figure.add_scatter(
            x=share[knee],
            y=scaled[knee],
            name="Knee",
            mode="markers",
            marker={"color": colour, "size": 12, "symbol": "diamond"},
            showlegend=False,
            **style,
        )
    figure.update_xaxes(type="log", dtick=1, tickformat="~%")
    return figure.update_layout(
        title_subtitle_text="diamonds mark the knees, where the fall begins"
    )
