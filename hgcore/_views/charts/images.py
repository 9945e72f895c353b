"""A chart as an SVG or PNG file, without a browser.

Plotly's own export drives Chrome. This redraws the same traces with Matplotlib instead, and knows
the kinds that the charts here use: lines, markers, bands, bars and heat maps.
"""

import io
import threading
import warnings
from html import unescape
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import plotly.graph_objects as go

from hgcore._errors import HgcoreError
from hgcore._io.export.writers import write_file

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DASHES = {"dash": "--", "dot": ":", "dashdot": "-."}
_MARKERS = {"circle": "o", "diamond": "D", "x": "X"}
_POINTS_PER_PIXEL = 0.75
_MATPLOTLIB = threading.Lock()  # Its settings are global, and visitors run on threads.


def figure_image(figure: go.Figure, format: str = "svg") -> bytes:
    if format not in ("svg", "png"):
        raise HgcoreError(f"A figure cannot be saved as {format!r}: choose svg or png.")
    import matplotlib  # Slow to import, and most runs save no figure.
    from matplotlib.figure import Figure

    layout, file = figure.layout, io.BytesIO()
    inked = ("text.color", "axes.labelcolor", "xtick.color", "ytick.color")
    style: Any = dict.fromkeys(inked, layout.font.color) | {
        "figure.facecolor": layout.paper_bgcolor,
        "axes.facecolor": layout.plot_bgcolor,
        "axes.edgecolor": layout.xaxis.linecolor,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "text.parse_math": False,
        "svg.fonttype": "none",
        "svg.hashsalt": "hgcore",
    }
    with _MATPLOTLIB, matplotlib.rc_context(style), warnings.catch_warnings():
        # An SVG leaves glyphs to the reader's fonts, and a PNG shows a box for a missing one.
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        page = Figure(figsize=(6.6, max(layout.height, 320) / 88), layout="constrained")
        axes = page.add_subplot()
        for trace in figure.data:
            {"scatter": _scatter, "heatmap": _heat_map}.get(trace.type, _bars)(axes, trace, figure)
        _dress(axes, layout)
        if layout.showlegend and axes.get_legend_handles_labels()[0]:
            page.legend(loc="outside lower center", ncols=2, frameon=False, fontsize=9)
        metadata = {"Date": None, "Creator": None} if format == "svg" else {"Software": None}
        page.savefig(file, format=format, dpi=200, metadata=metadata)
    return file.getvalue()


def write_figure(figure: go.Figure, path: str | Path) -> None:
    """Save a chart as .svg or .png, by the suffix."""
    write_file(path, figure_image(figure, Path(path).suffix.lower().lstrip(".")))


def _label(trace: Any) -> str | None:
    # The leading space keeps a name that starts with an underscore in the legend.
    return None if trace.showlegend is False or not trace.name else " " + unescape(trace.name)


def _scatter(axes: "Axes", trace: Any, _: go.Figure) -> None:
    x, y = np.asarray(trace.x, float), np.asarray(trace.y, float)
    if trace.fill == "toself":
        *channels, opacity = map(float, trace.fillcolor[len("rgba(") : -1].split(","))
        axes.fill(x, y, color=np.divide(channels, 255), alpha=opacity, linewidth=0)
        return
    colour, label = trace.line.color or trace.marker.color, _label(trace)
    if "lines" in trace.mode:
        dashes, width = _DASHES.get(trace.line.dash, "-"), trace.line.width * _POINTS_PER_PIXEL
        axes.plot(x, y, color=colour, linestyle=dashes, linewidth=width, label=label)
        label = None
    if "markers" in trace.mode:
        given = trace.marker.symbol
        symbols = np.broadcast_to(np.asarray("circle" if given is None else given), len(x))
        size = (trace.marker.size or 6) * _POINTS_PER_PIXEL
        for symbol in np.unique(symbols):
            where = symbols == symbol
            axes.plot(x[where], y[where], _MARKERS[symbol], color=colour, ms=size, label=label)


def _bars(axes: "Axes", trace: Any, figure: go.Figure) -> None:
    place = next(i for i, other in enumerate(figure.data) if other is trace)
    width = 0.8 / len(figure.data)
    errors = trace.error_y
    axes.bar(
        np.asarray(trace.x) - 0.4 + width * (place + 0.5),
        trace.y,
        width,
        color=trace.marker.color,
        label=_label(trace),
        yerr=None if errors.array is None else [errors.arrayminus, errors.array],
        ecolor=errors.color or "none",
    )


def _heat_map(axes: "Axes", trace: Any, _: go.Figure) -> None:
    values = np.asarray(trace.z, float)
    rows, columns = values.shape
    mesh = axes.pcolormesh(np.arange(columns + 1) - 0.5, np.arange(rows + 1) - 0.5, values)
    axes.figure.colorbar(mesh, label=trace.colorbar.title.text)
    shades = np.asarray(mesh.norm(values))
    for row, column in np.argwhere(~np.isnan(values)).tolist():
        ink = "black" if shades[row, column] > 0.55 else "white"
        axes.text(column, row, trace.text[row][column], ha="center", va="center", color=ink)


def _dress(axes: "Axes", layout: Any) -> None:
    from matplotlib.ticker import FuncFormatter, NullLocator

    axes.set_title(unescape(layout.title.text), loc="left", fontweight="bold", fontsize=11)
    axes.set_title(layout.title.subtitle.text or "", loc="right", fontsize=8, alpha=0.75)
    for letter, axis, given in (("x", axes.xaxis, layout.xaxis), ("y", axes.yaxis, layout.yaxis)):
        axis.set_label_text(unescape(given.title.text or ""))
        if given.type == "log":
            axes.set(**{f"{letter}scale": "log"})
            axis.set_minor_locator(NullLocator())
        limits = given.range or getattr(axes, f"get_{letter}lim")()
        percent = (given.tickformat or "").endswith("%")
        axis.set_major_formatter(FuncFormatter(_percentage if percent else _number))
        if given.tickvals:
            texts = [unescape(text) for text in given.ticktext] if given.ticktext else None
            axis.set_ticks(given.tickvals, texts)
            if letter == "x" and sum(map(len, texts or ())) > 60:
                axis.set_ticks(given.tickvals, texts, rotation=40, ha="right")
        axes.set(**{f"{letter}lim": (0, limits[1]) if given.rangemode == "tozero" else limits})
        if given.showgrid is not False:
            axis.grid(color=given.gridcolor)


def _percentage(value: float, _: int) -> str:
    return np.format_float_positional(100 * value, 8, trim="-") + "%"


def _number(value: float, _: int) -> str:
    return f"{value:,.10g}"
