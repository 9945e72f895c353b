"""The scores, flags and words of assays, and the tables that only resemble them."""

import pytest

from hgcore import HgcoreError
from hgcore._io.detect.outcomes import outcome_of
from tests.io.samples import (
    RING,
    doubted,
    drugs,
    interactions,
    read,
    remedied,
    tabbed,
    with_columns,
    workbook,
)

ASSAYS = [(f"CHEMBL{i}", f"P0000{(i + step) % 8}") for i in range(12) for step in (1, 3)]


@pytest.mark.parametrize(
    ("header", "values", "condition"),
    [
        ("ipTM", [0.9, 0.2, 0.3], "ipTM>=0.8"),
        ("pDockQ", [0.6, 0.02, 0.1], "pDockQ>=0.23"),
        ("log2FC", [3.1, -0.4, 0.2], "log2FC>=1"),
        ("Fold change", [9.5, 0.8, 1.2], "Fold change>=2"),
        ("Z-score", [4.2, 0.3, -1.1], "Z-score>=2"),
        ("Pearson", [0.9, 0.1, -0.3], "Pearson>=0.5"),
        ("dTm", [6.5, 0.2, 0.9], "dTm>=2"),
        ("% inhibition at 10 uM", [92, 4, 18], "% inhibition at 10 uM>=50"),
        ("Inhibition", ["92%", "4%", "18%"], "Inhibition>=0.5"),
        ("Residual activity", [8, 97, 104], "Residual activity<=35"),
        ("IC50 (uM)", [0.2, ">30", "n.b."], "IC50 (uM)<=1"),
    ],
)
def test_each_scale_offers_its_cut_off(header, values, condition):
    text = with_columns(("a", "b", header), values)
    doubt = doubted(read(text), condition)
    assert interactions(remedied(text, doubt)) == RING[::3]


def test_a_fold_change_counts_only_for_want_of_another_score():
    assert not read(with_columns(("a", "b", "log2FC", "BFDR"), [3, -1], [0, 0.01])).origin.doubts


def test_a_bare_value_is_an_affinity_if_its_neighbours_say_so():
    typed = with_columns(
        ("drug", "target", "type", "value"), ["Ki", "IC50"], [5, 3e4, 5e4], pairs=ASSAYS
    )
    assert doubted(read(typed), "value<=1000")
    assert doubted(read(with_columns((), [8.1, 5, 5], pairs=ASSAYS)), "pKd")


def test_a_bound_that_leaves_the_cut_off_open_is_neither_positive_nor_negative():
    text = with_columns(("drug", "target", "Kd (nM)"), ["<10", ">30", ">100", "<500"], pairs=ASSAYS)
    network = read(text, where=["Kd (nM)<=100"])
    assert interactions(network) == ASSAYS[::4]
    assert list(network.tested_negatives) == ASSAYS[2::4]


def test_no_binding_in_place_of_an_affinity_is_a_tested_negative():
    text = with_columns(("drug", "target", "Kd (nM)"), ["12", "n.b.", "n.d."], pairs=ASSAYS)
    assert list(read(text, where=["Kd (nM)<=100"]).tested_negatives) == ASSAYS[1::3]


def test_one_of_a_screens_several_scores_may_be_at_its_floor():
    columns = [0, 0, 0.8], [0.3, 0.1, 0.7, 0.2]
    assert doubted(
        read(with_columns(("bait", "prey", "x_score", "y_score"), *columns)), "lowest value"
    )
    assert not read(with_columns(("a", "b", "x_score", "y_score"), *columns)).origin.doubts
    columns = [0, 0, 0, 0, 0.5, 0.6, 0.7, 0.8], columns[1]
    assert not read(with_columns(("bait", "prey", "x_score", "y_score"), *columns)).origin.doubts


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [
        ("Ergebnis", "positiv", "negativ"),
        ("R\u00e9sultat", "oui", "non"),
        ("Resultado", "s\u00ed", "no"),
        ("\u7ed3\u679c", "\u9633\u6027", "\u9634\u6027"),
        ("Pull-down readout", "\u2713", "\u2717"),
    ],
)
def test_outcomes_in_other_languages(header, yes, no):
    network = read(with_columns(("a", "b", header), [yes, no, no]))
    assert (interactions(network), len(network.tested_negatives)) == (RING[::3], 16)


@pytest.mark.parametrize("word", ["white", "blue", "n.s.", "n.d.", "+/-", "NA"])
def test_an_ambiguous_word_is_no_verdict(word):
    assert outcome_of(word) in (None, "unclear")


def test_outcomes_that_are_not_understood_are_doubted():
    text = with_columns(("a", "b", "Result"), ["blue", "blue", "white"])
    network = remedied(text, doubted(read(text), "Result=blue"))
    assert (network.interaction_count, network.tested_negatives) == (16, ())


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        (["is_decoy"], [[False, True, True]]),
        (["Potential contaminant"], [["", "+", "+"]]),
        (["Decoy1", "Decoy2"], [[False, True, False], [False, False, True]]),
        (["set"], [["PRS", "RRS", "RRS"]]),
        (["evidence"], [["binding", "coexpression", "text mining"]]),
    ],
)
def test_rows_marked_as_no_binding_are_offered_for_dropping(header, columns):
    text = with_columns(("a", "b", *header), *columns)
    (doubt,) = read(text).origin.doubts
    network = remedied(text, doubt)
    assert (interactions(network), network.origin.doubts) == (RING[::3], ())


def test_decoys_marked_in_their_ids():
    text = tabbed(("a", "b"), *RING, ("REV__GEN1", "GEN2"), ("GEN3", "CON__P02768"))
    assert interactions(remedied(text, doubted(read(text), "Decoys"))) == RING


def test_a_flag_is_seen_in_a_file_sorted_by_it():
    rows = [(f"GEN{i % 90}", f"GEN{90 + i // 13}", 4, i < 1100) for i in range(2600)]
    assert doubted(read(tabbed(("a", "b", "size", "touching"), *rows)), "'touching'")


def test_an_enrichment_analysis_is_refused():
    rows = [(f"process {i}", 0.001 * i, f"GEN{i};GEN{i + 1};GEN{i + 2}") for i in range(9)]
    with pytest.raises(HgcoreError, match="enrichment analysis"):
        read(tabbed(("Term", "P-value", "Genes"), *rows))


def test_scored_lists_are_complexes_only_with_a_doubt():
    rows = [(f"L{i}", f"GEN{i};GEN{i + 1};GEN{i + 2}", 0.5 + i / 20) for i in range(6)]
    text = tabbed(("id", "proteins", "score"), *rows)
    assert remedied(text, doubted(read(text), "one complex")).interaction_count == 13


def test_a_category_does_not_merge_complexes():
    rows = [("nucleus", f"GEN{i};GEN{i + 1};GEN{i + 2}") for i in range(6)]
    assert read(tabbed(("place", "subunits"), *rows)).interaction_count == 6


@pytest.mark.parametrize("other", ["PF0000{}", "{}q21", "HALLMARK_SET_{}"])
def test_a_gene_and_its_property_are_doubted(other):
    rows = [(a, other.format(b[-1])) for a, b in RING]
    assert read(tabbed(("gene", "feature"), *rows)).origin.doubts


def test_counts_are_no_partners():
    with pytest.raises(HgcoreError, match="only one column of ids"):
        read(tabbed(("gene", "spectra", "n_baits"), *[(f"GEN{i}", i * 7, i) for i in range(12)]))


@pytest.mark.parametrize("header", [("K\u00f6der", "Beute"), ("Viral protein", "Host protein")])
def test_a_header_is_told_from_the_symbols_beneath(header):
    assert interactions(read(with_columns(header))) == RING


def test_an_upper_header_does_not_make_preys_baits():
    header = ("Bait-Prey Information Bait", "Bait-Prey Information Prey")
    assert interactions(read(with_columns(header))) == RING


def test_a_bare_name_beside_structures_is_the_drugs():
    rows = [(f"AB-{a[3:]}", "c1ccccc1" + "C" * int(a[3:]), b) for a, b in RING]
    assert drugs(read(tabbed(("Name", "SMILES", "Target"), *rows))) == {r[0] for r in rows}


def test_a_structure_beside_a_sequence_is_a_pair():
    rows = [("c1ccccc1" + "C" * i, "MKLV" * 8 + "A" * i, 7.5) for i in range(3)]
    network = read(tabbed(*rows))
    assert (network.interaction_count, drugs(network)) == (3, {row[0] for row in rows})


def test_a_sheet_of_counts_loses_to_one_of_pairs():
    book = workbook({"Summary": [("baits", 12), ("preys", 30)], "Pairs": [("bait", "prey"), *RING]})
    assert interactions(read(book)) == RING


def test_two_columns_about_drugs_are_doubted():
    assert doubted(read(with_columns(("drug_1", "drug_2"))), "both seem to be about drugs")


def test_members_that_most_rows_lack_are_doubted():
    rows = [(f"T{i}", "" if i % 4 else f"GEN{i};GEN{i + 1}") for i in range(24)]
    text = tabbed(("complex", "subunits"), *[("T0", f"GEN{i}") for i in range(9)], *rows)
    assert doubted(read(text), "Most rows have nothing in 'subunits'")


def test_a_header_in_the_plural_lists_each_drugs_targets():
    rows = [(f"AB-{i}", f"GEN{i}, GEN{i + 1}", "c1ccccc1" + "C" * i) for i in range(6)]
    network = read(tabbed(("Inhibitor", "Kinases hit", "SMILES"), *rows))
    assert (network.kind, network.interaction_count) == ("dti", 12)


def test_headers_written_like_ids_make_no_matrix():
    header = ("tag", "PUBCHEM_SID", "PUBCHEM_CID", "PUBCHEM_ACTIVITY_SCORE", "PUBCHEM_RANK")
    rows = [(f"t{i}", 90_000 + i, 5000 + i, 19, i) for i in range(12)]
    origin = read(tabbed(header, *rows)).origin
    assert origin.format == "table"
    assert origin.doubts


@pytest.mark.parametrize("mark", "-_")
def test_a_column_headed_pair_holds_both_partners(mark):
    text = tabbed(("family", "pair"), *[(f"kind {a[-1]}", a + mark + b) for a, b in RING])
    assert interactions(read(text)) == RING


def test_a_ligand_beside_a_target_is_a_drug():
    rows = [
        (f"receptor {b[3:]} alpha", b, f"P0{int(b[3:]):04}", f"agent {a[3:]} sodium", "")
        for a, b in RING
    ]
    header = ("target", "target_gene_symbol", "target_uniprot", "ligand", "ligand_gene_symbol")
    network = read(tabbed(header, *rows))
    assert (network.interaction_count, drugs(network)) == (24, {row[3] for row in rows})
    assert not network.origin.doubts


def test_a_search_engines_list_of_proteins_is_refused():
    rows = [(f"P0{i:04};Q9{i:04}", f"P0{i:04}", 1e6 + i / 7) for i in range(12)]
    with pytest.raises(HgcoreError, match="name the same thing"):
        read(tabbed(("Protein IDs", "Majority protein IDs", "Intensity"), *rows))


def test_a_missing_value_does_not_join_complexes_unnoticed():
    rows = [(f"C{i}", member) for i in range(4) for member in (f"GEN{i}", f"GEN{i + 4}", "NA")]
    text = tabbed(("complex", "protein"), *rows)
    assert "NA" not in remedied(text, doubted(read(text), "NA was read as a member")).ids


@pytest.mark.parametrize("header", [("node", "cluster"), ("gene_names", "super_cluster")])
def test_numbered_clusters_are_complexes(header):
    network = read(tabbed(header, *[(f"GEN{i}", i // 6) for i in range(12)]))
    assert (network.kind, network.interaction_count) == ("hypergraph", 2)


def test_a_header_alone_is_no_pair():
    with pytest.raises(HgcoreError, match="no rows of data"):
        read("drug,target,Kd (nM)\n")
