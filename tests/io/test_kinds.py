import numpy as np
import pytest

from hgcore._errors import HgcoreError
from tests.io.samples import drugs, interactions, names, read, tabbed, warned


def two_sided(first, second, count=200):
    cells = np.random.default_rng(0).choice(30 * 20, count, replace=False)
    return tabbed(*[(first(cell // 20), second(cell % 20)) for cell in cells])


def test_drug_ids_tell_the_side_and_pairs_keep_their_order():
    network = read("hsa:1\tD00001\nhsa:2\tD00001\n")
    assert (network.kind, drugs(network)) == ("dti", {"D00001"})
    assert interactions(network) == [("hsa:1", "D00001"), ("hsa:2", "D00001")]


def test_drugs_may_be_in_either_column():
    network = read("DB00001\tP00001\nP00002\tDB00001\nP00001\tP00002\n")
    assert (drugs(network), network.interaction_count) == ({"DB00001"}, 2)


def test_a_header_tells_the_side():
    assert drugs(read("Gene,Compound\nPTGS2,aspirin\nPTGS1,aspirin\n")) == {"aspirin"}


def test_a_drug_and_a_target_with_one_number_stay_apart():
    network = read("drug_id,drug_name,target_id,target_name\n1,aspirin,1,COX1\n2,statin,1,COX1\n")
    assert names(network) == {"drug:1": "aspirin", "1": "COX1", "2": "statin"}
    assert drugs(network) == {"drug:1", "2"}


@pytest.mark.parametrize(
    "text",
    [
        "TP53\tMDM2\nTP53\tEP300\nBRCA1\tBARD1\n",
        tabbed(*[(f"x{i % 6}", f"y{i}") for i in range(300)]),
        "bait\tprey\n" + two_sided("x{}".format, "y{}".format),
        two_sided("P1{:04}".format, "Q2{:04}".format),
    ],
    ids=["small", "forest", "bait and prey", "accessions"],
)
def test_being_bipartite_is_not_enough(text):
    assert read(text).kind == "ppi"


def test_a_large_two_sided_list_says_what_was_assumed():
    text = two_sided("t{}".format, "d{}".format)
    network = read(text)
    assert {node[0] for node in drugs(network)} == {"d"}
    assert warned(network, "second column")
    assert {node[0] for node in drugs(read(text, drug_column="1"))} == {"t"}
    as_proteins = read(text, kind="ppi")
    assert (as_proteins.kind, drugs(as_proteins)) == ("ppi", set())


def test_overlapping_columns_cannot_be_drugs_and_targets():
    with pytest.raises(HgcoreError, match="in common"):
        read("A B\nB C\nC A\n", kind="dti")
