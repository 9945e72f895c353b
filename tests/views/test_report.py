from dataclasses import replace
from html.parser import HTMLParser
from typing import get_args

import pytest

from hgcore import Query, evaluate, load_example, predict
from hgcore._io.read_options import ReadOptions
from hgcore._network.annotation import Annotation
from hgcore._network.network import Origin
from hgcore._settings import Method, Settings
from hgcore._version import __version__
from hgcore._views.report.methods_text import methods_paragraph
from hgcore._views.report.report_page import report_html
from tests.builders import network_of
from tests.planted import planted_ppi
from tests.views import samples


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.text, self.tags = "", []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def all(self, wanted, attribute):
        return [attributes[attribute] for tag, attributes in self.tags if tag == wanted]


@pytest.fixture(scope="module")
def full():
    network = replace(samples.hostile_kite(), origin=Origin(source="<i>my.tsv", simulated=True))
    predictions = samples.pair_predictions(network)
    results = (samples.grid(network), samples.completeness(network), samples.evaluation(network))
    extras = {"shortlist": predictions.table.tail(1), "explanations": [samples.explanation()]}
    return Page(
        report_html(network, predictions, *results, **extras, options=ReadOptions(min_score=7))
    )


def test_the_report_has_every_part(full):
    for part in (
        *("6 interactions among 6 proteins", "Good.", "Shortlist", "Top predictions"),
        *("Two paths join them.", "They share C.", "3% (1.5% to 6%)", "0.780"),
        *("dealt into 3 folds", f"hgcore {__version__}", "Lugo-Martinez", "Simulated data"),
        "hgcore predict '<i>my.tsv' --min-score 7",
    ):
        assert part in full.text
    assert "hit rate 25%" not in full.text  # It would read as a chance at the bench.
    assert {"ROC curve", "Precision and recall", "Degree distribution"} <= set(
        full.all("img", "alt")
    )


def test_the_report_is_self_contained_and_names_stay_text(full):
    assert all(source.startswith("data:") for source in full.all("img", "src"))
    assert not {tag for tag, _ in full.tags} & {"script", "link", "iframe", "i"}
    assert samples.HOSTILE[0] in full.text and "\x00" not in full.text


def test_ids_link_out_and_real_data_is_not_called_simulated():
    network = network_of([("P04637", "x"), ("x", "y")])
    page = Page(report_html(network, samples.pair_predictions(network, [("P04637", "y")])))
    assert page.all("a", "href") == ["https://www.uniprot.org/uniprotkb/P04637"]
    assert "imulated" not in page.text and "other data" not in page.text


def test_a_result_from_other_data_is_marked():
    html = report_html(network_of([]), samples.pair_predictions(samples.kite()))
    assert "computed from other data" in html


def test_the_methods_paragraph_names_learning_and_filters_only_if_they_were_used():
    network = samples.kite()
    plain = samples.pair_predictions(network)
    shaped = replace(
        plain,
        table=plain.table.assign(bench_evidence=""),
        query=replace(plain.query, max_per_node=3),
    )
    before, after = (methods_paragraph(network, Settings(), [each]) for each in (plain, shaped))
    for words in ("outcomes of earlier tests", "at most 3 rows for each protein"):
        assert words in after and words not in before


def test_the_methods_paragraph_follows_the_settings():
    network = samples.drugs()
    settings = Settings(
        method="hypergraphlet", max_order=3, tau=1, subclass="hl", alphabet="topology", seed=5
    )
    settings = replace(settings, drug_alphabet="none", alphabet_size=8)
    result = replace(samples.pair_predictions(samples.kite()), settings=settings)
    text = methods_paragraph(network, settings, [result])
    for part in ("3 drugs and 3 targets", "up to 3 vertices", "edit distance of 1", "seed 5"):
        assert part in text
    assert "(hyperedge label substitutions)" in text
    assert "Targets were labelled by clustering on network topology into at most 8" in text
    assert "Drugs were labelled" not in text


def test_each_method_has_its_own_description():
    network = replace(samples.kite(), annotations=(Annotation("sequences", "s.fasta", ()),))
    results = [
        replace(samples.pair_predictions(network), settings=Settings(method=method))
        for method in get_args(Method)[1:]
    ]
    texts = {methods_paragraph(network, result.settings, [result]) for result in results}
    assert len(texts) == len(results)


@pytest.mark.parametrize("name", ["simulated-ppi", "simulated-dti", "simulated-complexes"])
def test_the_command_for_an_example_asks_for_no_file_that_came_with_it(name):
    network = load_example(name)
    text = Page(report_html(network, samples.completeness(network))).text
    assert f"hgcore completeness example:{name}" in text
    assert "--annotation" not in text


def test_each_procedure_follows_the_model_that_it_used():
    network, settings = planted_ppi(60), Settings(folds=2)
    results = [
        evaluate(network, settings, methods=["ranker"]),
        evaluate(network, settings, protocol="paper"),
        predict(network, settings, Query(top=5, max_per_node=1)),
    ]
    text = methods_paragraph(network, settings, results)
    parts = ("hgcore ranker", "Filters were", "support vector machine", "cross-validation")
    assert sorted(parts, key=text.index) == list(parts)


def test_the_methods_claim_only_what_was_done_to_a_list():
    network, settings = planted_ppi(60), Settings(method="l3")
    plain = predict(network, settings, Query(top=3))
    negatives = tuple(map(tuple, plain.table[["a", "b"]].to_numpy()))
    screen = replace(network, tested_negatives=negatives)
    text = methods_paragraph(screen, settings, [predict(screen, settings)])
    assert "tested negatives" in text
    assert "Gaussian" not in text
    older = replace(plain, table=plain.table.drop(columns="support"))
    assert "hit rate" in methods_paragraph(network, settings, [plain])
    assert "hit rate" not in methods_paragraph(network, settings, [older])
