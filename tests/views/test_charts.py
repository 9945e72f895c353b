import io

import numpy as np
import pandas as pd
import pytest
from defusedxml import ElementTree
from PIL import Image

from hgcore._errors import HgcoreError
from hgcore._results.method_charts import roc_chart
from hgcore._views.charts import data_charts
from hgcore._views.charts.evaluation_charts import comparison_chart
from hgcore._views.charts.images import figure_image, write_figure
from hgcore._views.metric_tables import metrics_table
from tests.builders import network_of
from tests.views import samples

NETWORK = samples.kite()
EVALUATION = samples.evaluation(NETWORK)
CLUSTERS = pd.DataFrame({"label": samples.HOSTILE, "nodes": range(1, 7), "examples": "<b>"})


def texts_of(figure):
    image = ElementTree.fromstring(figure_image(figure, "svg"))
    return {"".join(text.itertext()).strip() for text in image.findall(".//{*}text")}


def test_a_roc_curve_is_the_mean_inside_the_band_of_the_folds():
    band, line = roc_chart(EVALUATION.methods).data[:2]
    result = EVALUATION.methods["ranker"]
    assert np.array_equal(line.y, result.roc.mean)
    assert np.array_equal(band.y, np.concatenate([result.roc.high, result.roc.low[::-1]]))
    assert line.name == f"Ranker (AUC {result.auc:.3f})"


def test_only_what_the_protocol_measured_is_charted():
    paper = samples.evaluation(NETWORK, protocol="paper")
    assert list(paper.figures()) == ["ROC", "Precision-recall"]
    assert len(EVALUATION.figures()) == 4


def test_a_calibration_bin_without_hits_stays_on_the_logarithmic_chart():
    points = EVALUATION.figures()["Calibration"].data[0]
    assert min(points.y) > 0
    assert list(points.marker.symbol) == ["x", "circle", "circle"]


def test_a_comparison_leaves_out_the_runs_that_lack_the_figure():
    runs = {"first": samples.evaluation(NETWORK, protocol="paper"), "second": EVALUATION}
    bars = comparison_chart(runs, "precision_at_10").data[0]
    assert (bars.x, bars.y) == ((1,), (0.9,))
    assert bars.error_y.array == pytest.approx([0.1])


def test_degrees_are_counted_apart_for_drugs_and_targets():
    traces = data_charts.degree_chart(samples.drugs()).data
    counted = {trace.name: dict(zip(trace.x, trace.y, strict=True)) for trace in traces}
    assert counted == {"Targets": {1: 1, 2: 2}, "Drugs": {1: 1, 2: 2}}


@pytest.mark.parametrize(("spokes", "scale"), [(4, "linear"), (40, "log")])
def test_a_narrow_range_of_degrees_gets_an_axis_with_ticks(spokes, scale):
    star = network_of([("hub", f"P{spoke}") for spoke in range(spokes)])
    assert data_charts.degree_chart(star).layout.xaxis.type == scale


def test_the_grid_stars_its_best_cell_and_leaves_a_refused_one_empty():
    cells = data_charts.grid_chart(samples.grid(NETWORK)).data[0]
    assert [list(row) for row in cells.text] == [["0.700", "0.750"], ["0.800 ★", ""]]


def test_the_table_of_figures_gives_the_spread_over_folds():
    assert metrics_table(EVALUATION).loc[0, "Precision at 10"] == "0.900 ± 0.100"


@pytest.mark.parametrize(
    "figure",
    [
        *EVALUATION.figures().values(),
        comparison_chart({"one": EVALUATION, "two": EVALUATION}, dark=True),
        data_charts.degree_chart(samples.complexes()),
        data_charts.grid_chart(samples.grid(NETWORK)),
        data_charts.likelihood_chart(samples.completeness(NETWORK)),
    ],
    ids=lambda figure: figure.layout.title.text,
)
def test_a_saved_chart_has_its_titles_and_its_whole_legend(figure):
    legend = {trace.name for trace in figure.data if trace.name and trace.showlegend is not False}
    titles = {figure.layout.title.text, figure.layout.xaxis.title.text} - {""}
    assert legend | titles <= texts_of(figure)


def test_names_stay_text_in_a_chart_and_in_its_file():
    figure = data_charts.cluster_size_chart(CLUSTERS)
    assert not any("<" in text or "%{" in text for text in figure.layout.xaxis.ticktext)
    assert {name for name in samples.HOSTILE if name.isprintable()} <= texts_of(figure)


def test_a_png_shows_the_curves_in_their_colours(tmp_path):
    write_figure(roc_chart(EVALUATION.methods), tmp_path / "roc.PNG")
    image = Image.open(io.BytesIO((tmp_path / "roc.PNG").read_bytes())).convert("RGB")
    assert {(0, 114, 178), (0, 158, 115)} <= {colour for _, colour in image.getcolors(1 << 20)}
    with pytest.raises(HgcoreError, match="choose svg or png"):
        write_figure(roc_chart(EVALUATION.methods), tmp_path / "roc.gif")
