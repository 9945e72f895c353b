"""A scene as one self-contained page.

pyvis builds the nodes and edges and supplies the vis-network script. Its template is not used,
because that links to other sites and writes names into the page as markup.
"""

import re
from functools import cache
from importlib.resources import files
from typing import Any

from markupsafe import Markup

from hgcore._style.palette import palette
from hgcore._style.plain_text import printable
from hgcore._views.drawings.scene import Crowd, Hull, Line, Node, Panel, Scene
from hgcore._views.templates import render

DASHES: dict[str, list[float]] = {"solid": [], "dashed": [7, 5], "dotted": [2, 3.5]}
_LONGEST_LABEL = 26


def scene_html(scene: Scene, dark: bool) -> str:
    data = {
        "title": printable(scene.title),
        "panels": [_panel(panel, dark) for panel in scene.panels],
        "legend": [vars(key) for key in scene.legend],
        "steps": [{"text": printable(step.text), "keys": step.keys} for step in scene.steps],
        "colours": vars(palette(dark)),
        "dashes": DASHES,
    }
    return render("drawing/drawing.html", dark=dark, scene=scene, data=data, vis=_vis_script())


def short_label(text: str) -> str:
    text = printable(text)
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


@cache
def _vis_script() -> Markup:
    script = (files("pyvis") / "lib/vis-9.1.2/vis-network.min.js").read_text(encoding="utf-8")
    return Markup(re.sub(r"//# sourceMappingURL=\S+", "", script))


def _mark(mark: Node | Line | Hull) -> dict[str, Any]:
    fields = {name: round(v, 1) if isinstance(v, float) else v for name, v in vars(mark).items()}
    return fields | {"label": short_label(mark.label), "tip": [*map(printable, mark.tip)]}


def _panel(panel: Panel, dark: bool) -> dict[str, Any]:
    from pyvis.network import Network  # Slow to import: it loads IPython.

    # An undirected pyvis network compares each new edge with all the others.
    built, background = Network(directed=True), palette(dark).background
    for node in panel.nodes:
        hollow = node.stroke != "solid"
        built.add_node(
            node.key,
            shape=node.shape,
            color={
                "background": background if hollow else node.colour,
                "border": node.ring or (node.colour if hollow else background),
            },
            size=round(node.size, 1),
            x=round(node.x, 1),
            y=round(node.y, 1),
            borderWidth=2.5 if node.ring else 1.5,
            shapeProperties={"borderDashes": [gap / 2 for gap in DASHES[node.stroke]] or False},
        )
        del built.nodes[-1]["label"]  # Names are set by the page, at a size that can be read.
    for line in panel.lines:
        dashes = DASHES[line.stroke] or False
        built.add_edge(*line.ends, color=line.colour, width=line.width, dashes=dashes, arrows="")
    return {
        "title": printable(panel.title),
        "caption": printable(panel.caption),
        "vis": {"nodes": built.nodes, "edges": built.edges},
        "nodes": [_mark(node) for node in panel.nodes],
        "lines": [_mark(line) for line in panel.lines],
        "hulls": [_mark(hull) for hull in panel.hulls],
        "crowd": panel.crowd and _crowd(panel.crowd),
    }


def _crowd(crowd: Crowd) -> dict[str, Any]:
    discs = [disc._asdict() | {"label": short_label(disc.label)} for disc in crowd.discs]
    return vars(crowd) | {"names": [*map(printable, crowd.names)], "discs": discs}
