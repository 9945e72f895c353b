import numpy as np
import pytest

from hgcore._errors import HgcoreError
from hgcore._io.read import read_annotation, read_candidates, read_ids, read_weights
from tests.io.samples import GAF, tabbed

RESIDUES = "MKVLAAGIWDEHRSTPQNYFC" * 2


def annotation(text, **options):
    return read_annotation(text.encode(), **options)


def values(read):
    return {aliases[0]: value for aliases, value in zip(read.aliases, read.values, strict=True)}


def terms(read):
    rows = zip(read.aliases, read.matrix.toarray().tolist(), strict=True)
    return {
        aliases[0]: {int(t[3:]): score for t, score in zip(read.columns, row, strict=True) if score}
        for aliases, row in rows
    }


def test_fasta_headers():
    read = annotation(
        ">tr|A0A000|X_Y Other GN=abc\nMM\n>sp|P00001|AB_YEAST Pump OS=Yeast GN=abc PE=1\nmk\nVL*\n"
        ">YAL001C TFC3 SGDID:S01, Chr I\nMA\n>plain words here\nMC\n>plain\nMD\n>empty\n"
    )
    assert read.aliases == (
        ("P00001", "abc", "AB_YEAST"),
        ("YAL001C", "TFC3", "S01"),
        ("plain",),
        ("A0A000", "abc", "X_Y"),
    )
    assert read.values == ("MKVL", "MA", "MC", "MM")
    assert len(read.notes) == 2


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        (f"P1\t{RESIDUES}\nP2\t{RESIDUES}A\n", "sequences", {"P1": RESIDUES, "P2": RESIDUES + "A"}),
        ("Entry,Length,Sequence\nP1,3,MKV\n", "sequences", {"P1": "MKV"}),
        ("CC(=O)O\t\tD1\nc1ccccc1\t\tD2\n", "smiles", {"D1": "CC(=O)O", "D2": "c1ccccc1"}),
        (
            "CC(=O)O acetic acid\nCCO ethanol\n",
            "smiles",
            {"acetic acid": "CC(=O)O", "ethanol": "CCO"},
        ),
        ("drug_id,smiles\nD1,CCO\n", "smiles", {"D1": "CCO"}),
        ("P1,kinase\nP2,pump\nP3,pump\n", "labels", {"P1": "kinase", "P2": "pump", "P3": "pump"}),
        ("node\tlabel\nP1\tA\nP2\tB\n", "labels", {"P1": "A", "P2": "B"}),
        ("1\tSOCS1\n2\tFOS\n", "names", {"1": "SOCS1", "2": "FOS"}),
        ("SOCS1\t1\nFOS\t2\n", "names", {"1": "SOCS1", "2": "FOS"}),
        ("Entry\tEntry Name\tGene Names\nP1\tA_HUMAN\tAA A2\n", "names", {"P1": "AA"}),
    ],
)
def test_tables_of_values(text, kind, expected):
    read = annotation(text)
    assert (read.kind, values(read)) == (kind, expected)


def test_gene_info():
    header = ["#tax_id", "GeneID", "Symbol", "LocusTag", "Synonyms", "dbXrefs"]
    rows = [[1, 5, "NEWENTRY", "-", "-", "-"], [1, 7, "AA", "-", "A1|A2", "MIM:9|Ensembl:ENSG1"]]
    read = annotation("# a note\n" + tabbed(header, *rows))
    assert read.aliases == (("GeneID:7", "AA", "MIM:9", "ENSG1", "A1", "A2"),)


def test_gaf_leaves_out_interactions_negations_and_roots():
    assert terms(annotation(GAF)) == {"P00001": {10: 1}, "P00002": {30: 1}}
    kept = annotation(GAF, keep_interaction_terms=True)
    assert terms(kept)["P00001"] == {10: 1, 20: 1, 5515: 1}
    assert values(annotation(GAF, kind="names"))["P00003"] == "CC"


@pytest.mark.parametrize(
    "text",
    [
        "g1\tGO:0000010\ng1\tGO:0000020\ng2\tGO:0000020\ng2\tGO:0005515\n",
        "g1\tGO:0000010\tGO:0000020\ng2\tGO:0000020\n",
        "Entry,GO IDs\ng1,GO:0000010; GO:0000020\ng2,GO:0000020\n",
        "go_id,go_name,tax_id,gene_ids,gene_symbols\nGO:0000010,x,9,g1,A\nGO:0000020,y,9,g1|g2,A|B\n",
        "g1\tA\tS1\tF\tx\tGO:0000010\ng1\tA\tS1\tP\ty\tGO:0000020\ng2\t\tS2\tP\ty\tGO:0000020\n",
        "#tax_id,GeneID,GO_ID,Evidence\n9,g1,GO:0000010,IDA\n9,g1,GO:0000020,IEA\n"
        "9,g2,GO:0000020,IMP\n9,g2,GO:0000010,IPI\n",
    ],
)
def test_go_tables(text):
    assert terms(annotation(text)) == {"g1": {10: 1, 20: 1}, "g2": {20: 1}}


@pytest.mark.parametrize(
    "text",
    [
        "g1 GO:0000010 0.5\ng1 GO:0000020 0.25\ng2 GO:0000020 1.00\ng2 GO:0000010 0\n",
        "protein,GO:0000010,GO:0000020,GO:0005515\ng1,0.5,0.25,1\ng2,0,1,1\n",
        ";GO:0000010;GO:0000020\ng1;0,5;0,25\ng2;;1\n",
    ],
)
def test_predicted_go_scores(text):
    assert terms(annotation(text)) == {"g1": {10: 0.5, 20: 0.25}, "g2": {20: 1}}


@pytest.mark.parametrize(
    "text",
    [
        ",x,y,z\nx,1,0.4,0\ny,0.6,1,0.25\nz,0,0.25,1\n",
        "x y z\nz 0 0.25 1\nx 1 0.5 0\ny 0.5 1 0.25\n",
        ",x,y,z\nx,1,,\ny,0.5,1,\nz,0,0.25,1\n",
        ",x,y,z\nx,100,100,0\ny,100,400,50\nz,0,50,100\n",
        "x,y,0.5\ny,z,0.25\n",
    ],
    ids=["lopsided", "reordered", "triangle", "raw scores", "pairs"],
)
def test_similarities(text):
    read = annotation(text)
    assert read.aliases == (("x",), ("y",), ("z",))
    np.testing.assert_allclose(read.matrix, [[1, 0.5, 0], [0.5, 1, 0.25], [0, 0.25, 1]], atol=1e-6)


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        (">a\n" + "ACGT" * 30, None, "DNA"),
        (">a\nMK", "go", "FASTA"),
        ("one\ntwo\n", None, "two columns"),
        ("a1\tb1\na2\tb2\n", "go", "no column of GO"),
        (",x,y,z\nx,1,0,0\ny,0,1,0\n", "similarity", "no row for z"),
    ],
)
def test_unusable_side_information(text, kind, cause):
    with pytest.raises(HgcoreError, match=cause):
        annotation(text, kind=kind)


@pytest.mark.parametrize(
    "text",
    [
        "TP53\nNA\n\nARG5,6\nTP53\n",
        "Gene symbol\nTP53\nNA\nARG5,6",
        "TP53, NA, ARG5,6",
        "TP53 NA\nARG5,6",
        'gene,score\nTP53,1\nNA,2\n"ARG5,6",3\n',
        "TP53\t0.5\nNA\t0.1\nARG5,6\t0.2\n",
    ],
)
def test_lists_of_ids(text):
    assert read_ids(text.encode()) == ("TP53", "NA", "ARG5,6")


def test_numbers_and_drug_names_as_ids():
    assert read_ids(b"10,2,33") == ("10", "2", "33")
    assert read_ids(b"valproic acid\naspirin\n") == ("valproic acid", "aspirin")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A1 B1\nB1 A1\n", (("A1", "B1"), ("B1", "A1"))),
        ("rank,a,b,score\n1,A1,B1,0.5\n", (("A1", "B1"),)),
        ("A1\tB1\t1\nC1\tD1\t0\n", (("A1", "B1"), ("C1", "D1"))),
        ("A1 B1 C1\nD1 E1 F1\n", (("A1", "B1", "C1"), ("D1", "E1", "F1"))),
        ("complex,members\nx,A1; B1; C1\n", (("A1", "B1", "C1"),)),
    ],
)
def test_candidates(text, expected):
    assert read_candidates(text.encode()) == expected


def test_a_lone_candidate_is_refused():
    with pytest.raises(HgcoreError, match="Line 2"):
        read_candidates(b"A1\tB1\nC1\nD1\tE1\n")


def test_weights():
    assert read_weights(b"from;to;weight\nA;B;0,5\n") == (("A", "B", 0.5),)
    assert read_weights(b"0 1 0.5\n1 0 1\n") == (("0", "1", 0.5), ("1", "0", 1))
    assert read_weights(b",A,B\nA,1,0.5\nB,0.25,1\n") == (("A", "B", 0.5), ("B", "A", 0.25))
    with pytest.raises(HgcoreError, match="Line 2"):
        read_weights(b"A B 0.5\nA C 7\n")
