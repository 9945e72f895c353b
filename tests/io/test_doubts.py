"""Tables that a reader could take for a confident, wrong network."""

import pytest

from hgcore import HgcoreError
from tests.io.samples import (
    RING,
    doubted,
    drugs,
    interactions,
    names,
    read,
    remedied,
    tabbed,
    with_columns,
)

DOUBTED = {
    "Nearly every possible pair": tabbed(
        ("drug", "target"), *[(f"d{i}", f"t{j}") for i in range(4) for j in range(4)]
    ),
    "two names for one thing": tabbed(*[(f"GEN{i}", f"Q9ZZ{i:02}") for i in range(10)]),
    "holds dates": tabbed(*[(f"GEN{i % 4}", f"2024-03-{10 + i}") for i in range(9)]),
    "only a few values": tabbed(
        ("gene", "stage"), *[(f"GEN{i}", "ab"[i % 2] * 5) for i in range(20)]
    ),
    "pathways, domains or diseases": tabbed(*[(a, f"{b} signaling pathway") for a, b in RING]),
    "Every interaction is with": tabbed(
        ("bait", "prey"), *[("HUB1", f"GEN{i}") for i in range(12)]
    ),
    "several kinds of relation": "head\trelation\ttail\nA\tbinds\tB\nA\ttreats\tflu\nB\tbinds\tC\n",
    "Each line was read as a complex": tabbed(
        *RING, ("GEN1", "GEN7", "GEN5"), ("GEN2", "GEN9", "GEN4")
    ),
    "look like samples": tabbed(
        ("protein", *[f"Intensity {i}" for i in "abcdefghij"]),
        *[(f"GEN{i}", *[(i * j) % 3 * 1.5 for j in range(10)]) for i in range(9)],
    ),
}


@pytest.mark.parametrize("cause", DOUBTED)
def test_a_doubt_names_its_cause(cause):
    assert doubted(read(DOUBTED[cause]), cause).sentence.endswith(".")


@pytest.mark.parametrize(
    ("text", "cause", "before", "after"),
    [
        (with_columns(("a", "b", "weight"), [0, 0, 0.7]), "lowest value, 0", 24, 8),
        (with_columns(("a", "b", "n", "in_contact"), [1, 2], [0, 0, 1]), "in_contact", 24, 8),
        (with_columns(("a", "b", "review"), ["Likely", "Other", "Incorrect"]), "Incorrect", 24, 16),
        (with_columns(("a", "b", "found_1", "found_2"), [0, 1], [0, 0, 1]), "none of", 24, 16),
        (tabbed(("a", "b"), *RING, *[(f"GEN{i}", "NA") for i in range(3)]), "NA was read", 27, 24),
        ("Bait,Prey\nKLR1,MOV2\n,TEB3\n,ZAN4\nPIX5,MOV2\n,RUD6\n", "fill down", 2, 5),
        ("Bait,Prey\nKLR1,MOV2\nKLR1,KRT1\nGFP,KRT1\n", "controls", 3, 2),
        ("Bait,Prey\nKLR1,MOV2\nMOV2,KLR1\nGFP_Klr1,MOV2\nMOV2,TEB3\n", "merge the baits", 3, 2),
        ("Bait,Prey\nKLR1,P00001;P00002\nKLR1,P00003\nMOV2,P00003\n", "list several ids", 3, 4),
    ],
    ids=[
        "floor",
        "flag",
        "verdict",
        "assays",
        "NA",
        "merged cells",
        "controls",
        "tags",
        "protein groups",
    ],
)
def test_the_first_remedy_mends_it_and_ends_the_doubt(text, cause, before, after):
    network = read(text)
    mended = remedied(text, doubted(network, cause))
    assert (network.interaction_count, mended.interaction_count) == (before, after)
    assert mended.origin.doubts == ()


def test_a_rival_reading_is_offered():
    text = tabbed(*[(a, f"x{i % 9}", b, RING[i * 7 % 24][0]) for i, (a, b) in enumerate(RING)])
    network = read(text, format="table")
    other = remedied(text, doubted(network, "neither the headers nor the cells"))
    assert set(interactions(other)) != set(interactions(network))
    assert other.origin.doubts == ()


@pytest.mark.parametrize(
    "text",
    [
        tabbed(*RING),
        with_columns(("from", "to", "weight"), [1, 1, 1, 2]),
        with_columns(("a", "b", "in_screen_1", "in_screen_2"), [0, 1], [1, 0, 1, 1]),
        with_columns(("a", "b", "score"), [0, 0.1, 0.2, 0.3, 0.4, 0.5]),
        tabbed(("run", "left", "right"), *[(f"r{i}", *pair) for i, pair in enumerate(RING)]),
        tabbed(("Gene", "Note", "Gene", "Note"), *[(a, "x", b, "y") for a, b in RING]),
        tabbed(("ad_orf", "db_orf", "pos1", "pos2"), *[(*p, i, i + 3) for i, p in enumerate(RING)]),
        "Table 1\n" + tabbed(("", "V1", "V2"), *[(i + 1, *pair) for i, pair in enumerate(RING)]),
    ],
    ids=[
        "bare",
        "counts",
        "screens",
        "even scores",
        "row ids",
        "repeated names",
        "positions",
        "titled R",
    ],
)
def test_a_clean_table_asks_nothing(text):
    network = read(text)
    assert (interactions(network), network.origin.doubts) == (RING, ())


def test_both_sides_take_one_kind_of_id():
    header = ("KINASE", "KIN_ACC_ID", "SUBSTRATE", "SUB_GENE_ID", "SUB_ACC_ID")
    number = {a: f"{i:02}" for i, a in enumerate(dict(RING))}
    rows = [(a, f"Q9ZZ{number[a]}", b, f"7{number[b]}", f"Q9ZZ{number[b]}") for a, b in RING]
    assert names(read(tabbed(header, *rows))) == {f"Q9ZZ{i}": a for a, i in number.items()}


def test_a_name_stands_in_for_a_missing_id():
    network = read("id_a,id_b,name_a,name_b\n" + "1,2,A,B\n" * 9 + ",3,A,C\n2,NA,B,D\n2,NA,B,E\n")
    assert interactions(network) == [("1", "2"), ("1", "3"), ("2", "D"), ("2", "E")]


@pytest.mark.parametrize("cell", ["KLR1; MOV2", "KLR1,MOV2", "KLR1 MOV2", "['KLR1', 'MOV2']"])
def test_lists_in_a_cell(cell):
    network = read(tabbed(("drug", "targets"), ("alfanib", cell), ("N,N-zzamine", "KLR1")))
    assert interactions(network) == [
        ("alfanib", "KLR1"),
        ("alfanib", "MOV2"),
        ("N,N-zzamine", "KLR1"),
    ]
    assert drugs(network) == {"alfanib", "N,N-zzamine"}


def test_numbered_columns_of_subunits_are_a_complex():
    network = read("name,gene_1,gene_2,gene_3,curator\nc1,AA1,BB1,CC1,me\nc2,AA1,DD1,,me\n")
    assert interactions(network) == [("AA1", "BB1", "CC1"), ("AA1", "DD1")]


def test_members_keep_their_names():
    network = read("complex,members,member_names\nc1,P00001;P00002;P00003,AA;BB;CC\n")
    assert network.names == ("AA", "BB", "CC")


FIELDS = {"GENENAME": "KLR1", "UNIPROT": "Q9ZZ01", "LENGTH": "310", "WEIGHT": "3.4"}
FIELDS |= {"FUNCTION": "It is thought to move things into and out of cells", "CLASS": "Pump"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (tabbed(*[(f"T{i}", *field) for i in (1, 2) for field in FIELDS.items()]), "one field"),
        ("gene,logFC,pvalue\nKLR1,1.5,0.01\nMOV2,-0.2,0.6\n", "only one column of ids"),
        (
            "This is a note to the reader.\nThe pairs are in a file of that name, or in this.\n",
            "running",
        ),
    ],
    ids=["records", "one bait's results", "prose"],
)
def test_what_is_no_network_is_named(text, cause):
    with pytest.raises(HgcoreError, match=cause):
        read(text)
