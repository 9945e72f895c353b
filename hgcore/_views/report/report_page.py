"""One self-contained HTML file that says what was done, what came out and how to repeat it."""

import base64
import datetime
import platform
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from hgcore._io.files.ledger import fate
from hgcore._io.networks.summary import FORMAT_TITLES, summarise
from hgcore._io.read_options import ReadOptions
from hgcore._network.annotation import Annotation, annotation_arguments
from hgcore._network.network import Network
from hgcore._prediction.meaning import has_track_record
from hgcore._prediction.track_record import track_record_sentence
from hgcore._results import (
    Completeness,
    Evaluation,
    Explanation,
    GridSearch,
    Predictions,
    Result,
)
from hgcore._results.outcome_records import BenchResults
from hgcore._results.prediction_records import are_guesses
from hgcore._version import __version__
from hgcore._views.campaign.campaign_section import campaign_sections
from hgcore._views.charts.data_charts import degree_chart
from hgcore._views.charts.images import figure_image
from hgcore._views.drawings.evidence_scene import evidence_scene
from hgcore._views.drawings.scene import sentence, shown_of
from hgcore._views.report.measured_sections import measured_section
from hgcore._views.report.methods_text import CITATION, describe_network, methods_paragraph
from hgcore._views.report.repeat_command import command_line
from hgcore._views.report.report_tables import plain_table, ranked_table
from hgcore._views.templates import render

_TOP_ROWS = 50
_LIBRARIES = ("numpy", "scipy", "numba", "scikit-learn", "pandas")
_ORDER = (Evaluation, Predictions, GridSearch, Completeness)


def report_html(
    network: Network,
    *results: Result,
    shortlist: pd.DataFrame | None = None,
    explanations: Sequence[Explanation] = (),
    options: ReadOptions | None = None,
    file: str | None = None,
    bench: BenchResults | None = None,
) -> str:
    """The report on some results. `shortlist` holds rows of a table of predictions.

    The commands that it gives read `file`, by default the network's source, with `options`.
    """
    ordered = sorted(results, key=lambda result: _ORDER.index(type(result)))
    by_settings = {r.settings: [s for s in ordered if s.settings == r.settings] for r in ordered}
    annotations = annotation_arguments(_added(network))
    parts = [part.source for part in network.origin.parts]
    files = [file] if file else parts or [network.origin.source or "network.tsv"]
    keeps_terms = any(entry.has_interaction_terms for entry in network.annotations)
    return render(
        "report/report.html",
        network=network,
        description=describe_network(network),
        summary=summarise(network),
        fate=fate,
        format=FORMAT_TITLES.get(network.origin.format, network.origin.format),
        components=len(set(network.component_of.tolist())),
        degrees=_image(degree_chart(network)) if network.interaction_count else None,
        sections=[
            *(_section(network, result) for result in ordered),
            *campaign_sections(bench, ordered, _image),
        ],
        evaluations=sum(isinstance(result, Evaluation) for result in ordered),
        shortlist=None
        if shortlist is None or shortlist.empty
        else ranked_table(network, shortlist),
        explanations=[_explained(network, explanation) for explanation in explanations],
        methods=[methods_paragraph(network, *shared) for shared in by_settings.items()],
        commands=[
            command_line(
                r,
                files,
                options=options,
                annotations=annotations,
                keep_interaction_terms=keeps_terms,
            )
            for r in ordered
        ],
        citation=CITATION,
        versions={"hgcore": __version__, "Python": platform.python_version()}
        | {library: version(library) for library in _LIBRARIES},
        date=datetime.date.today().isoformat(),
    )


def _added(network: Network) -> list[Annotation]:
    """The side information that has to be named: a simulated example brings its own."""
    if not network.origin.simulated:
        return list(network.annotations)
    return [entry for entry in network.annotations if not entry.source.startswith("simulated ")]


def _image(figure: go.Figure) -> dict[str, str]:
    encoded = base64.b64encode(figure_image(figure, "svg")).decode()
    return {"title": figure.layout.title.text, "source": f"data:image/svg+xml;base64,{encoded}"}


def _section(network: Network, result: Result) -> dict[str, Any]:
    section: dict[str, Any] = {"lead": "", "detail": "", "table": None, "figures": []}
    section |= {"notes": result.notes, "is_stale": result.fingerprint != network.fingerprint}
    if isinstance(result, Predictions):
        rows, least = result.table[~are_guesses(result)], result.query.least_supported
        top = rows.head(_TOP_ROWS)
        return section | {
            "title": "Least supported known interactions" if least else "Top predictions",
            "lead": track_record_sentence(network.kind)
            if has_track_record(network, result)
            else "",
            "detail": f"{sentence(shown_of(len(top), len(rows), 'row'))} {result.meaning}",
            "table": ranked_table(network, top),
        }
    part = measured_section(result)
    return section | {
        "title": part.title,
        "lead": part.lead,
        "detail": part.detail,
        "table": None if part.table is None else plain_table(part.table),
        "figures": [_image(figure) for figure in part.figures],
    }


def _explained(network: Network, explanation: Explanation) -> dict[str, Any]:
    scene = evidence_scene(network, explanation, dark=False, rows=5)
    panel = scene.panels[0]
    heights = [node.y for node in panel.nodes]
    return {
        "explanation": explanation,
        "scene": scene,
        "places": {node.key: node for node in panel.nodes},
        "top": min(heights) - 45,
        "height": max(heights) - min(heights) + 75,
        "largest": max((abs(reason.effect) for reason in explanation.reasons), default=0) or 1,
    }
