"""No setting is ignored silently, and a wrong type gets a sentence."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import hgcore
from hgcore import Settings
from hgcore._network.annotation import Annotation
from hgcore._planning.idle import idle_method_notes
from hgcore._planning.in_effect import settings_in_effect
from hgcore._views.report.methods_text import methods_paragraph
from tests.planted import planted_dti, planted_ppi

PPI, DTI = planted_ppi(48), planted_dti(similarities=True)
_ALIASES = tuple((node,) for node in PPI.ids)
LABELLED = replace(PPI, annotations=(Annotation("labels", "l.tsv", _ALIASES, ("x", "y") * 24),))


@pytest.mark.parametrize(
    ("network", "changes", "words"),
    [
        (LABELLED, {}, "choose the alphabet labels"),
        (LABELLED, {"alphabet": "labels", "alphabet_size": 4}, "taken as they are"),
        (PPI, {"positives": "P1"}, "not used in predicting links"),
        (PPI, {"class_column": "type"}, "class column is not used"),
        (PPI, {"positive_class": "direct"}, "positive class applies only"),
        (PPI, {"task": "edges", "class_column": "c", "negatives": "x"}, "column gives the classes"),
        (PPI, {"tau": 1, "subclass": "vl"}, "makes no edits"),
        (PPI, {"method": "l3", "tau": 1}, "tau changes nothing"),
        (PPI, {"restart": 0.2}, "restart probability"),
        (PPI, {"kmer": 4}, "k-mer length"),
        (PPI, {"subclass": "hi"}, "subclass"),
        (PPI, {"substitution_weights": [("x", "y", 0.5)]}, "substitution weights"),
        (PPI, {"alphabet": "topology"}, "size 1"),
        (PPI, {"drug_alphabet": "smiles"}, "no drugs"),
        (PPI, {"method": "l3", "max_order": 3}, "N changes nothing"),
        (DTI, {"drug_alphabet": "similarity"}, "size of 2 or more"),
        (DTI, {"method": "hypergraphlet"}, "side information is not used"),
    ],
)
def test_a_setting_without_effect_gets_one_note(network, changes, words):
    settings = Settings(**changes)
    (note,) = idle_method_notes(network, settings, [settings.method])
    assert words in note


@pytest.mark.parametrize(
    ("network", "changes", "methods"),
    [
        (PPI, {}, ["l3"]),
        (PPI, {"tau": 1, "subclass": "hi"}, ["ranker"]),
        (DTI, {}, ["hypergraphlet", "ranker"]),
        (DTI, {"alphabet_size": 4, "drug_alphabet": "similarity"}, ["hypergraphlet"]),
        (LABELLED, {"alphabet": "labels"}, ["ranker"]),
        (PPI, {"tau": 1}, ["l3", "hypergraphlet"]),
    ],
)
def test_a_setting_that_acts_on_any_method_gets_none(network, changes, methods):
    assert idle_method_notes(network, Settings(**changes), methods) == ()


def test_the_notes_reach_every_kind_of_result():
    settings = Settings(method="l3", positives="P1", folds=2)
    for result in (
        hgcore.predict(PPI, settings),
        hgcore.evaluate(PPI, settings, methods=["l3"]),
        hgcore.estimate_completeness(PPI, settings),
        hgcore.grid_search(PPI, settings, alphabet_sizes=1, max_orders=2, taus=0),
    ):
        assert any("not used in predicting links" in note for note in result.notes)


def test_completeness_uses_the_method_or_says_why_not():
    l3, ranker = (hgcore.estimate_completeness(PPI, Settings(method=m)) for m in ("l3", "ranker"))
    assert l3.auc == pytest.approx(
        hgcore.evaluate(PPI, protocol="paper", methods="l3").table["auc"].item()
    )
    assert ranker.method == "hypergraphlet" and "use the hypergraphlet kernel" in ranker.notes[0]
    assert "L3 index" in methods_paragraph(PPI, l3.settings, [l3])
    assert "support vector machine" in methods_paragraph(PPI, ranker.settings, [ranker])


def test_the_papers_verdict_is_on_the_chosen_method():
    settings = Settings(method="l3", folds=2)
    result = hgcore.evaluate(PPI, settings, protocol="paper", methods=["degree", "l3"])
    assert result.verdict.startswith("L3 index")


@pytest.mark.parametrize(
    ("network", "changes", "words"),
    [
        (PPI, {"method": "random_walk"}, "random_walk is not used"),
        (PPI, {"positives": "P1"}, "not used here: positives"),
        (LABELLED, {}, "choose the alphabet labels"),
    ],
)
def test_a_kernel_matrix_warns_of_what_it_does_not_use(network, changes, words):
    with pytest.warns(UserWarning, match=words):
        matrix = hgcore.kernel_matrix(network, Settings(max_order=2, **changes))
    assert np.array_equal(matrix, hgcore.kernel_matrix(PPI, Settings(max_order=2)))


@pytest.mark.parametrize(
    ("changes", "text"),
    [
        ({"subclass": "hi"}, "Ranker · N 4 · tau 0"),
        ({"tau": 1, "subclass": "hi"}, "Ranker · N 4 · tau 1 · subclass hi"),
        ({"method": "l3", "tau": 1, "alphabet_size": 4}, "L3 index"),
        ({"method": "hypergraphlet", "tau": 1, "subclass": "vl"}, "Hypergraphlet kernel · N 4"),
        ({"method": "random_walk", "alphabet_size": 4}, "Random walk kernel · alphabet size 4"),
    ],
)
def test_the_summary_names_only_settings_that_act(changes, text):
    assert settings_in_effect(PPI, Settings(**changes)) == text


def test_the_methods_paragraph_names_the_source_that_auto_chose():
    for network, source in ((DTI, "the similarity matrix"), (PPI, "network topology")):
        result = hgcore.evaluate(network, Settings(folds=2), methods=["degree"])
        settings = Settings(method="hypergraphlet", alphabet_size=3)
        result = replace(
            result, settings=settings, methods={"hypergraphlet": result.methods["degree"]}
        )
        assert f"clustering on {source}" in methods_paragraph(network, settings, [result])


def test_ids_may_be_one_string_or_a_column_of_numbers():
    assert Settings(positives="TP53").positives == ("TP53",)
    assert Settings(negatives=pd.Series([7157, 672])).negatives == ("7157", "672")


@pytest.mark.parametrize(
    "call",
    [
        lambda: hgcore.evaluate("network.tsv"),
        lambda: hgcore.evaluate(PPI, {"tau": 1}),
        lambda: hgcore.evaluate(PPI, later="newer.tsv"),
        lambda: hgcore.evaluate(PPI, methods=3),
        lambda: hgcore.evaluate(PPI, methods=[["l3"]]),
        lambda: hgcore.grid_search(pd.DataFrame()),
        lambda: hgcore.grid_search(PPI, taus=None),
        lambda: hgcore.grid_search(PPI, checkpoint=3),
        lambda: hgcore.estimate_completeness(PPI, "l3"),
        lambda: hgcore.kernel_matrix(None),
        lambda: hgcore.write_svmlight(PPI, None, 3),
        lambda: Settings(positives=7),
        lambda: Settings(positives=pd.DataFrame({"id": ["P1"]})),
        lambda: Settings(restart="0.3"),
        lambda: Settings(substitution_weights={"x": 1}),
        lambda: Settings(class_column=["type"]),
    ],
)
def test_a_wrong_type_is_refused_in_words(call):
    with pytest.raises(hgcore.HgcoreError):
        call()


def test_an_evaluation_prints_briefly_and_gives_numbers():
    result = hgcore.evaluate(PPI, Settings(folds=3), methods=["l3", "degree"])
    l3 = result.methods["l3"]
    assert max(len(repr(record)) for record in (result, l3, l3.roc)) < 800
    assert "<table" in result._repr_html_()
    assert result.table.loc["l3", "auc"] == l3.auc
    assert result.table.loc["l3", "auc_sd"] == pytest.approx(pd.Series(l3.per_fold["auc"]).std())


@pytest.mark.parametrize("method", ["common_neighbours", "resource_allocation"])
def test_shared_partners_are_said_to_mean_nothing_between_drugs_and_targets(method):
    for network, is_said in ((DTI, True), (PPI, False)):
        notes = hgcore.predict(network, Settings(method=method), hgcore.Query(top=1)).notes
        assert any("never share a partner" in note for note in notes) == is_said
    assert not idle_method_notes(DTI, Settings(), ["ranker", method])
