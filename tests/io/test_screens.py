"""Tables of tests: conditions, scores, outcomes, negatives and publications."""

import operator

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hgcore import HgcoreError, ReadOptions
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.files import source
from hgcore._io.networks.column_profile import count_pairs, profile_column
from hgcore._io.networks.summary import summarise
from hgcore._network.publications import first_pubmed_ids, first_years, pubmed_ids, reports
from tests.io import samples
from tests.io.samples import doubted, interactions, read, remedied, tabbed, warned


def panel(header, *values):
    """One drug a row, each against one of two kinases."""
    rows = [(f"DB0000{i}", f"KIN{i % 2}", value) for i, value in enumerate(values)]
    return tabbed(("drug", "target", header), *rows)


def kept(text, *where):
    return [int(a[-1]) for a, _ in interactions(read(text, where=where))]


AFFINITIES = panel("Kd (nM)", "5", "100", ">100", "<0.5", "2 uM", "", "10,000", "1,5")


@pytest.mark.parametrize(
    ("where", "rows"),
    [
        (["Kd (nM)<=100"], [0, 1, 3, 7]),
        (["kd_nm < 100"], [0, 3, 7]),
        (["3\u2265100"], [1, 2, 4, 6]),
        (["Kd (nM)<=5 uM"], [0, 1, 3, 4, 7]),  # ">100" may be any weaker value.
        (["Kd (nM)>1", "Kd (nM)<10"], [0, 7]),
        (["Kd (nM)=5.0|100"], [0, 1]),
        (["target=kin0"], [0, 2, 4, 6]),
        (["target!=KIN0", "drug!=*7"], [1, 3, 5]),
    ],
)
def test_conditions(where, rows):
    assert kept(AFFINITIES, *where) == rows


@pytest.mark.parametrize(
    ("where", "cause"),
    [
        ("BFDR", "not a condition"),
        ("BFDR<1", "names no column .* drug, target, value"),
        ("value<low", "not a number"),
        ("value<1 uM", "has a unit"),
        ("value<0", "loosen it"),
        ("target<1", "holds no numbers"),
    ],
)
def test_a_condition_that_cannot_work_says_why(where, cause):
    with pytest.raises(HgcoreError, match=cause):
        read(panel("value", 1, 2), where=[where])


def test_a_header_may_hold_a_sign():
    assert kept(panel("p<0.05", "x", "y"), "p<0.05=y") == [1]


COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, "!=": operator.ne}


@settings(max_examples=25)
@given(st.lists(st.integers(-3, 3), max_size=60), st.sampled_from([*COMPARISONS]))
def test_a_condition_keeps_what_a_loop_would_across_blocks(values, sign):
    values = [-9, 9, *values]
    text = tabbed(("a", "b", "z"), *[(f"A{i}", f"B{i % 3}", v) for i, v in enumerate(values)])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(source, "_FIRST_BLOCK", 64)
        patch.setattr(source, "_BLOCK", 50)
        network = read(text, where=[f"z{sign}1"])
    wanted = [f"A{i}" for i, value in enumerate(values) if COMPARISONS[sign](value, 1)]
    assert [a for a, _ in interactions(network)] == wanted
    assert network.origin.rows == len(values)


@pytest.mark.parametrize(
    ("header", "strong", "weak", "condition"),
    [
        ("SaintScore", 0.99, 0, "SaintScore>=0.8"),
        ("MiST", 0.9, 0.1, "MiST>=0.75"),
        ("NWD", 3.5, 0.2, "NWD>=1"),
        ("adj.P.Val", 0.001, 0.7, "adj.P.Val<=0.05"),
        ("-log10(p-value)", 4.2, 0.3, "-log10(p-value)>=1.3"),
        ("pChEMBL Value", 7.5, 4.4, "pChEMBL Value>=6"),
        ("pKd", 8.5, 5, "pKd>=7"),
        ("IC50 (\u00b5M)", 0.02, 30, "IC50 (\u00b5M)<=1"),
        ("Ki_nM", 12, ">10000", "Ki_nM<=1000"),
        ("Percent Control", 0.5, 100, "Percent Control<=35"),
    ],
)
def test_each_score_is_cut_the_right_way_unless_its_author_has(header, strong, weak, condition):
    text = panel(header, strong, weak, weak, strong)
    (doubt,) = read(text).origin.doubts
    assert doubt.remedies[0].changes == {"where": (condition,)}
    assert [a[-1] for a, _ in interactions(remedied(text, doubt))] == ["0", "3"]
    assert read(panel(header, strong, strong, strong)).origin.doubts == ()


def test_a_row_of_totals_hides_no_score():
    assert doubted(read(panel("BFDR", 0, 0.9, 0.8) + "Total\t\t1.7\n"), "2 of 3")


def test_weak_rows_at_the_end_of_a_sorted_file_are_seen():
    rows = [(f"B{i % 9}", f"P{i // 2}", 0 if i < 1500 else 0.9) for i in range(2000)]
    assert doubted(read(tabbed(("Bait", "Prey", "BFDR"), *rows)), "500 of 2,000")


def test_a_cutoff_the_wrong_way_round_is_doubted_and_denies_nothing():
    network = read(AFFINITIES, where=["Kd (nM)>=100"])
    assert doubted(network, "weakest").column == "Kd (nM)"
    assert network.tested_negatives == ()


def test_chembls_units_and_bounds_are_part_of_the_cutoff():
    header = ("Molecule ChEMBL ID", "Standard Relation", "Standard Value", "Standard Units")
    rows = [("'='", 5, "nM"), ("'>'", 100, "nM"), ("'='", 40, "%"), ("'>'", 10000, "nM")]
    text = tabbed(
        (*header, "Target ChEMBL ID"),
        *[(f"CHEMBL1{i}", *row, f"CHEMBL9{i % 2}") for i, row in enumerate(rows)],
    )
    network = remedied(text, doubted(read(text), "Standard Value"))
    assert interactions(network) == [("CHEMBL10", "CHEMBL90")]
    assert network.tested_negatives == (("CHEMBL13", "CHEMBL91"),)


def test_bindingdb_is_cut_on_whichever_affinity_a_row_has():
    target = "UniProt (SwissProt) Primary ID of Target Chain"
    text = tabbed(
        ("BindingDB MonomerID", "Ki (nM)", "IC50 (nM)", "Kd (nM)", "PMID", target),
        (1, 3, "", "", 11, "P00001"),
        (2, "", ">50000", "", 11, "P00001"),
        (3, "", "", 800, 12, "P00002"),
    )
    network = remedied(text, doubted(read(text), "1 of 3"))
    assert (network.origin.format, network.kind) == ("bindingdb", "dti")
    assert interactions(network) == [("1", "P00001"), ("3", "P00002")]


def test_a_panel_as_a_matrix_keeps_the_zeros_that_mean_binding():
    text = "Compound,Dose,ABL1,BRAF,EGFR\nalfanib,1,0,100,100\nbetanib,1,100,4.5,100\n"
    network = remedied(text, doubted(read(text), "percent of control"))
    assert interactions(network) == [("alfanib", "ABL1"), ("betanib", "BRAF")]
    assert (network.kind, len(network.tested_negatives)) == ("dti", 4)


@pytest.mark.parametrize(
    ("outcome", "cells"),
    [
        ("positive", ["1.0", "TRUE", "++", "Positive", "weak positive", "Active", "hit"]),
        ("negative", ["0", "no", "-", "NEG", "Inactive", "non-binder", "No interaction"]),
        ("unclear", ["Test failed", "Auto-activator", "n.d.", "Inconclusive", "not tested"]),
        (None, ["", "0.5", "10", "TP53", "inhibitor"]),
    ],
)
def test_outcome_words(outcome, cells):
    assert [outcome_of(cell) for cell in cells] == [outcome] * len(cells)


TESTS = "a,b,result,lab\nA,B,+,x\nB,A,-,x\nA,C,-,x\nC,A,-,x\nA,D,-,y\nB,D,faint,x\nB,E,,x\n"


def test_negatives_are_distinct_and_never_interactions():
    network = read(TESTS)
    assert interactions(network) == [("A", "B")]
    assert network.tested_negatives == (("A", "C"), ("A", "D"))
    assert read(TESTS, where=["lab=x"]).tested_negatives == (("A", "C"),)
    assert network.with_nodes(np.array([True, False])).tested_negatives == network.tested_negatives
    assert network.fingerprint != read(TESTS.replace("A,D", "A,F")).fingerprint


def test_an_unknown_outcome_is_set_aside_and_can_be_counted():
    network = read(TESTS)
    doubt = doubted(network, "faint")
    assert summarise(network)["doubts"] == [doubt.sentence]
    assert interactions(remedied(TESTS, doubt)) == [("A", "B"), ("B", "D")]


def test_a_sign_is_no_outcome():
    network = read("tf,target,effect\nA,B,positive\nA,C,negative\nB,C,negative\n")
    assert (network.interaction_count, network.origin.doubts) == (3, ())


def test_probabilities_after_a_run_of_ones_are_scores():
    scores = [1] * 1100 + [i / 20 for i in range(20)]
    text = tabbed(*[(f"A{i}", f"A{i + 1}", score) for i, score in enumerate(scores)])
    network = read(text)
    assert (network.interaction_count, network.tested_negatives) == (1119, ())
    assert warned(network, "holds scores")
    assert read(text, min_score=0.5).interaction_count == 1110


def test_a_columns_values_and_the_pairs_that_would_remain():
    assert profile_column(TESTS.encode(), "result").values == {"-": 4, "+": 1, "faint": 1}
    profile = profile_column(AFFINITIES.encode(), "Kd (nM)")
    assert (sum(profile.counts), profile.other) == (7, 1)
    assert (profile.logarithmic, profile.lower_is_better) == (True, True)
    assert count_pairs(AFFINITIES.encode(), ReadOptions(where=("Kd (nM)<100",))) == 3


def test_every_report_of_merged_rows_is_kept():
    network = read(
        "a\tb\tPMID\tyear\nA\tB\t30\t2019\nB\tC\t\t\nB\tA\t4;30\t2001;2019\nC\tD\t7|8\t\n"
    )
    assert sorted(reports(network, 0)) == [("30", "2019"), ("4", "2001")]
    assert [pubmed_ids(network, edge) for edge in range(3)] == [["4", "30"], [], ["7", "8"]]
    assert first_years(network).tolist() == [2001, 0, 0]
    assert first_pubmed_ids(network.with_edges(np.array([False, True, True]))).tolist() == [0, 7]


def test_a_count_of_papers_is_no_paper():
    assert read("a,b,n_pubmed\nA,B,3\nB,C,1\n").publications == ()


def test_the_organisms_that_a_file_states():
    assert read(samples.BIOGRID).origin.taxa == ("9606", "10090")
    assert read("a,b,species\nA,B,Mus musculus\n").origin.taxa == ("10090",)
    assert read("A B\nB C\n").origin.taxa == ()


def test_gene_numbers_in_a_sentence_are_not_publications():
    def cited(evidence):
        rows = [(f"GEN{i}", f"GEN{i + 1}", evidence) for i in range(8)]
        return "publication" in read(tabbed(("a", "b", "evidence"), *rows)).origin.mapping

    assert not cited("via 2541234, 2540001 and 3 more")
    assert cited("2541234|2540001") and cited("pubmed:2541234")
