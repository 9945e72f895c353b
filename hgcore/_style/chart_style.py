"""What every chart shares: its look, its export button, and safe text."""

from html import escape

import plotly.graph_objects as go

from hgcore._style.palette import FONT, palette
from hgcore._style.plain_text import printable


def chart_text(text: object) -> str:
    """Plotly reads tags in text, `%{` in hover templates and `$` as mathematics."""
    return escape(printable(str(text)), quote=False).replace("%{", "%&#123;").replace("$", "&#36;")


def new_chart(title: str, x_title: str, y_title: str, dark: bool) -> go.Figure:
    colours = palette(dark)
    axis = {"gridcolor": colours.grid, "linecolor": colours.line, "zeroline": False}
    axis |= {"showline": True, "automargin": True}
    return go.Figure(
        layout={
            "template": "none",
            "title": {"text": title, "x": 0.01, "font": {"size": 16, "weight": 600}},
            "font": {"family": FONT, "size": 13, "color": colours.text},
            "paper_bgcolor": colours.background,
            "plot_bgcolor": colours.background,
            "xaxis": {"title": {"text": x_title, "standoff": 8}, **axis},
            "yaxis": {"title": {"text": y_title, "standoff": 8}, **axis},
            "legend": {"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom"},
            "showlegend": True,
            "hoverlabel": {"namelength": -1},
            "modebar": {"bgcolor": colours.background, "color": colours.line},
            "margin": {"l": 60, "r": 20, "t": 62, "b": 50},
            "height": 440,
        }
    )


def chart_config(name: str, image_format: str = "svg") -> dict[str, object]:
    """Plotly's options for a chart on a page: a download button, and no link out."""
    return {
        "displaylogo": False,
        "modeBarButtons": [["toImage", "resetScale2d"]],
        "toImageButtonOptions": {
            "format": image_format,
            "filename": name,
            "scale": 3 if image_format == "png" else 1,
        },
    }
