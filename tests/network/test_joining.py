import pytest

from hgcore._network.annotation import Annotation
from hgcore._network.joining import annotate, find_entry, match
from tests.builders import network_of

GENES = Annotation(
    "names",
    "genes",
    (
        ("GeneID:1", "AA", "YAL001C", "OLD", "BB"),
        ("GeneID:2", "BB", "YAL002W", "OLD"),
        ("GeneID:3", "CC", "YAL003W", "ATP"),
    ),
    ("AA", "BB", "CC"),
)


def sequences(*aliases):
    return Annotation(
        "sequences", "s", tuple(tuple(a.split()) for a in aliases), ("M",) * len(aliases)
    )


@pytest.mark.parametrize(
    ("node", "entry"),
    [
        ("hsa:190", "hsa190"),
        ("190", "hsa:190"),
        ("9606.ENSP00000000233", "ENSP00000000233.5"),
        ("SPAC1002.01", "SPAC1002.01:pep"),
        ("P12345-2", "P12345"),
        ("uniprotkb:P12345", "p12345"),
    ],
)
def test_spellings_of_one_id(node, entry):
    assert match(network_of([(node, "other")]), sequences("x", entry)).tolist() == [1, -1]


def test_the_exact_case_wins():
    assert match(network_of([("dl", "Dl")]), sequences("Dl", "dl")).tolist() == [1, 0]


def test_a_symbol_beats_a_synonym_and_a_shared_synonym_joins_nothing():
    assert match(network_of([("BB", "OLD")]), GENES).tolist() == [1, -1]


def test_a_name_table_joins_and_names():
    network = annotate(network_of([("1", "hsa:2"), ("1", "9")]), GENES)
    assert network.names == ("AA", "BB", "9")
    assert match(network, sequences("YAL002W", "YAL001C")).tolist() == [1, 0, -1]
    assert match(network, sequences("BB")).tolist() == [-1, 0, -1]


def test_tables_chain_in_any_order():
    accessions = Annotation("names", "more", (("P00001", "AA"),), ("AA",))
    network = annotate(network_of([("1", "2")]), accessions, GENES)
    assert match(network, sequences("P00001")).tolist() == [0, -1]


def test_a_compound_is_not_taken_for_a_gene():
    network = annotate(network_of([("1", "2"), ("ATP", "2")], drugs={"1", "ATP"}), GENES)
    assert network.names == ("1", "BB", "ATP")
    structures = Annotation("smiles", "s", (("2",), ("1",)), ("C", "N"))
    assert match(network, structures).tolist() == [1, -1, -1]


def test_fasta_names_an_accession():
    assert annotate(network_of([("P1", "P2")]), sequences("P1 abc")).names == ("abc", "P2")


def test_an_entry_outside_the_network_is_found():
    network = annotate(network_of([("1", "2")]), GENES)
    assert find_entry(network, sequences("x", "YAL003W"), " cc ") == 1
    assert find_entry(network, sequences("x"), "cc") is None
