"""Tiny tables of the kinds that laboratories publish, each with its right reading."""

from pathlib import Path

import pytest

from hgcore import HgcoreError, ReadOptions, read_network
from tests.io.samples import doubted, dropped, drugs, interactions, names, remedied

CASES = Path(__file__).parents[1] / "fixtures" / "cases"


def case(start):
    (path,) = CASES.glob(f"*/{start}*")
    return path


def read(start, **options):
    return read_network(case(start), ReadOptions(**options))


@pytest.mark.parametrize(
    ("file", "kind", "nodes", "pairs", "first"),
    [
        ("01", "dti", 5, 4, ("CHEMBL9800001", "CHEMBL97001")),
        ("02", "dti", 8, 5, ("alfanib", "KLR1")),
        ("03", "ppi", 4, 5, ("KLR1", "MOV2")),
        ("05", "ppi", 6, 6, ("KLR1", "MOV2")),
        ("07", "ppi", 5, 3, ("KLR1", "MOV2")),
        ("10", "ppi", 4, 4, ("KLR1", "MOV2")),
        ("11", "dti", 8, 8, ("alfanib", "KLR1")),
        ("12", "dti", 9, 7, ("alfanib", "KLR1")),
        ("13", "dti", 12, 14, ("DB99001", "9101")),
        ("17", "ppi", 6, 5, ("Q9ZZ03", "KLR1")),
        ("18", "dti", 5, 4, ("CHEMBL9800001", "CHEMBL97001")),
        ("22", "ppi", 5, 4, ("9101", "9102")),
        ("26", "dti", 6, 5, ("DB99001", "KLR1")),
        ("27", "ppi", 5, 5, ("KLR1", "MOV2")),
        ("28", "ppi", 5, 5, ("KLR1", "MOV2")),
        ("29", "ppi", 5, 5, ("KLR1", "MOV2")),
        ("30", "ppi", 6, 7, ("KLR1", "MOV2")),
        ("31", "dti", 7, 7, ("alfanib", "KLR1")),
        ("chembl", "dti", 8, 8, ("CHEMBL999000", "CHEMBL888000")),
        ("comma_names", "ppi", 4, 3, ("1,2-zzamide", "ZZB1")),
        ("pipe_names", "ppi", 3, 2, ("sp|Q9ZZZ1|ZZA1_HUMAN", "sp|Q9ZZZ2|ZZA2_HUMAN")),
        ("tab_rule", "ppi", 3, 1, ("ZZA1", "ZZB1")),
        ("open_quote", "ppi", 6, 5, ("990001", "990002")),
        ("genetic_types", "ppi", 2, 1, ("990000", "990001")),
        ("stitch_twins", "dti", 5, 4, ("CIDm99990001", "9606.ENSP00000999900")),
    ],
)
def test_read_rightly_without_a_doubt(file, kind, nodes, pairs, first):
    network = read(file)
    assert (network.kind, len(network.ids), network.interaction_count) == (kind, nodes, pairs)
    assert interactions(network)[0] == first
    assert network.origin.doubts == ()


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        ("06", "one protein or drug a row"),
        ("14", "matrix of numbers, 8 wide, without labels"),
        ("15", "matrix of counts"),
        ("36", "nothing in its column 'Target'"),
        ("go.obo", "ontology"),
    ],
)
def test_refused_for_the_true_cause(file, cause):
    with pytest.raises(HgcoreError, match=cause):
        read(file)


@pytest.mark.parametrize(
    ("file", "column", "before", "where", "after", "negatives"),
    [
        ("08", "BFDR", 7, "BFDR<=0.01", 3, 0),
        ("09", "Affinity", 9, "Affinity>=7", 4, 5),
        ("32", "Y", 4, "Y<=1000", 2, 2),
    ],
)
def test_the_usual_cutoff_is_offered_and_not_applied(file, column, before, where, after, negatives):
    network = read(file)
    (doubt,) = network.origin.doubts
    assert (network.interaction_count, doubt.column) == (before, column)
    assert doubt.remedies[0].changes == {"where": (where,)}
    cut = remedied(case(file).read_bytes(), doubt)
    assert (cut.interaction_count, len(cut.tested_negatives)) == (after, negatives)
    assert cut.origin.doubts == ()


def test_cluster_numbers_are_not_drugs():
    network = read("04")
    assert (network.origin.mapping["a"], network.origin.mapping["b"]) == ("SMILES", "Protein")
    assert (network.kind, network.interaction_count, len(network.tested_negatives)) == ("dti", 5, 2)


@pytest.mark.parametrize("options", [{}, {"columns": {"interacts": "result"}}])
def test_failed_tests_are_neither_interactions_nor_negatives(options):
    network = read("07", **options)
    assert network.tested_negatives == (("KLR1", "TEB3"), ("ZAN4", "KLR1"), ("PIX5", "MOV2"))
    assert dropped(network)["no clear outcome"] == [6, 7]
    assert network.interaction_count == 3


def test_a_lowest_score_on_a_false_discovery_rate_is_doubted():
    options = {"columns": {"score": "BFDR"}, "min_score": 0.05}
    doubt = doubted(read("08", **options), "weakest")
    assert remedied(case("08").read_bytes(), doubt, **options).interaction_count == 3


def test_a_bait_and_its_own_accession_are_one_node():
    network = read("10")
    assert network.ids == ("KLR1", "MOV2", "TEB3", "ZAN4")
    assert network.other_ids["KLR1"] == ("Q9ZZ01",)


@pytest.mark.parametrize(("file", "pairs"), [("12", 7), ("13", 14)])
def test_asking_for_drugs_and_targets_loses_no_row(file, pairs):
    network = read(file, kind="dti")
    assert (network.interaction_count, dropped(network)) == (pairs, {})


def test_names_come_from_names_and_never_from_structures():
    assert names(read("22"))["9101"] == "KLR1"
    assert names(read("18"))["CHEMBL97001"] == "Kelar kinase"
    tdc = read("32")
    assert (tdc.names, drugs(tdc)) == (tdc.ids, {"99001", "99002"})


def test_networkx_attributes_become_columns():
    network = read("29")
    assert network.edge_columns == {"weight": ("0.5",) * 5, "src": ("y2h",) * 5}
    assert network.origin.mapping["score"] == "weight"


def test_names_keep_their_spaces():
    assert "gammaric acid" in drugs(read("31"))
    assert "orphan protein seven" in read("tab_rule").ids
    assert len(drugs(read("chembl"))) == 5


def test_biogrids_own_genetic_terms():
    assert dropped(read("genetic_types")) == {"genetic interaction": list(range(2, 13))}


def test_stitch_twins_add_nothing_to_learn_from():
    twins, single = read("stitch_random_twins"), read("stitch_random_single")
    assert set(interactions(twins)) == set(interactions(single))


def test_string_ids_of_digits_have_an_organism():
    network = read("string_digit_ids", organisms=["1148"])
    assert (network.interaction_count, network.origin.taxa) == (2, ("1148",))


@pytest.mark.parametrize(("file", "others"), [("rna_systems", 2), ("complex_node", 3)])
def test_proteins_only(file, others):
    network = read(file, proteins_only=True)
    assert network.interaction_count == 1
    assert len(network.origin.dropped["partner is not a protein"]) == others


def test_mitabs_alternative_ids_are_kept():
    assert read("alt_ids.mitab").other_ids == {f"EBI-90{i}": (f"Q9ZZZ{i}",) for i in range(4)}


@pytest.mark.parametrize("file", ["open_quote", "alt_ids.mitab"])
def test_databases_give_their_publications(file):
    assert set(read(file).publications) == {"1@2020"}
