import json

import pytest

from hgcore._errors import HgcoreError
from hgcore._io.networks.preview import preview
from hgcore._io.read import read_network
from hgcore._io.read_options import ReadOptions
from tests.io import samples
from tests.io.samples import dropped, drugs, interactions, names, read, tabbed, warned, zipped


def test_biogrid():
    network = read(samples.BIOGRID)
    assert network.origin.format == "biogrid_tab2"
    assert names(network) == {"11": "G11", "12": "G12", "14": "G14"}
    assert dropped(network) == {
        "duplicate": [3],
        "genetic interaction": [4],
        "missing partner": [5],
    }
    assert network.edge_columns["Experimental System"][0] == "Affinity Capture-MS|Two-hybrid"


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"keep_genetic": True}, [("11", "12"), ("11", "13"), ("12", "14")]),
        ({"methods": ["affinity capture-ms"]}, [("12", "11"), ("12", "14")]),
        ({"organisms": ["Homo sapiens"]}, [("11", "12")]),
        ({"organisms": [9606, "mouse"]}, [("11", "12"), ("12", "14")]),
    ],
)
def test_biogrid_filters(options, expected):
    assert interactions(read(samples.BIOGRID, **options)) == expected


def test_mitab():
    network = read(samples.MITAB)
    assert (network.kind, network.names[0]) == ("ppi", "ALPHA")
    assert network.ids == ("P00001", "P00002-2", "P00002", "CHEBI:15")
    assert sorted(dropped(network).values()) == [[3], [4], [5]]
    assert warned(network, "chemical")


@pytest.mark.parametrize(
    ("options", "partners"),
    [
        ({"min_score": 0.5}, ["P00002-2"]),
        ({"min_score": 0.3, "kind": "ppi"}, ["P00002-2", "CHEBI:15"]),
        ({"methods": ["MI:0096"]}, ["P00002"]),
        ({"organisms": ["9606"]}, ["P00002-2", "P00002", "CHEBI:15"]),
        ({"proteins_only": True, "merge_isoforms": True}, ["P00002"]),
        ({"kind": "dti"}, ["CHEBI:15"]),
    ],
)
def test_mitab_filters(options, partners):
    assert [b for _, b in interactions(read(samples.MITAB, **options))] == partners


@pytest.mark.parametrize("min_score", [700, 0.7, 0.9])
def test_string_scores_in_either_scale(min_score):
    network = read(samples.STRING, min_score=min_score)
    assert dropped(network) == {"score too low": [4], "duplicate": [3]}


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (samples.STRING, {"min_score": 950}, "from 150 to 900"),
        (samples.STRING, {"organisms": ["yeast"]}, "has 9606"),
        (samples.STRING, {"methods": ["Two-hybrid"]}, "no method column"),
        (samples.BIOGRID, {"methods": ["Guess"]}, "Two-hybrid"),
    ],
    ids=["score", "organism", "no column", "method"],
)
def test_a_filter_that_cannot_work_says_what_there_is(text, options, message):
    with pytest.raises(HgcoreError, match=message):
        read(text, **options)


DRUG_TABLES = {
    "stitch_links": ("chemical,protein,combined_score\nCIDm01,9606.E1,200", {"CIDm01"}, 1),
    "stitch_actions": (
        "item_id_a,item_id_b,mode,score\n9606.E1,CIDs001,binding,5\nCIDs001,9606.E1,binding,5",
        {"CIDs001"},
        1,
    ),
    "string_export": (
        "#node1,node2,node1_external_id,node2_external_id,combined_score\n"
        "A,B,9606.E1,9606.E2,0.9\nA,C,9606.E1,9606.E3,0.9\nx,A,-1.CID100000001,9606.E1,0.5",
        {"-1.CID100000001"},
        1,
    ),
    "drugbank_links": ("DrugBank ID,Name,UniProt ID,UniProt Name\nDB1,x,P1,y", {"DB1"}, 1),
    "drugbank_polypeptides": (
        'ID,Name,Gene Name,UniProt ID,Drug IDs\n1,"Pump, big",NA,P1,DB1; DB2',
        {"DB1", "DB2"},
        2,
    ),
    "dgidb": (
        "gene_claim_name,gene_concept_id,gene_name,drug_concept_id,drug_name\n"
        "g,hgnc:1,G,rx:1,X\ng,hgnc:1,G,NULL,NULL",
        {"rx:1"},
        1,
    ),
    "drugcentral": ('"DRUG_NAME","STRUCT_ID","ACCESSION","GENE"\n"x",4,"P1|P2","A|B"', {"x"}, 2),
    "matador": ("chemical ID,chemical name,protein ID,MATADOR score\n5,x,9606.E1,950", {"5"}, 1),
    "biogrid_chemicals": ("#Entrez Gene ID,BioGRID Chemical ID\n2,2", {"chemical:2"}, 1),
}


@pytest.mark.parametrize("key", DRUG_TABLES)
def test_drug_target_formats(key):
    text, expected, count = DRUG_TABLES[key]
    network = read(text)
    assert (network.origin.format, network.kind) == (key, "dti")
    assert (drugs(network), network.interaction_count) == (expected, count)


def test_bioplex_scores_by_the_right_probability():
    text = "GeneA,GeneB,SymbolA,SymbolB,pW,pNI,pInt\n1,2,A,B,0.9,0,0.1\n1,3,A,C,0,0.1,0.9\n"
    assert read(text, min_score=0.5).names == ("A", "C")


def test_cytoscape_edge_names_may_hold_brackets():
    text = '"interaction","shared name"\n"pp","MF (ALPHA) 1 (pp) STE2"\n'
    assert interactions(read(text)) == [("MF (ALPHA) 1", "STE2")]


def test_sif():
    network = read("A1 pp B1 C1\nLONE\nB1 pd C1\nC1 gl D1\n")
    assert interactions(network) == [("A1", "B1"), ("A1", "C1"), ("B1", "C1")]
    assert network.ids == ("A1", "B1", "C1", "LONE")
    assert network.edge_columns["interaction"] == ("pp", "pp", "pd")
    assert read("IRAK Complex \tbinds to\tMD-2\n", "x.sif").ids == ("IRAK Complex", "MD-2")


@pytest.mark.parametrize("corner", [",", "gene,", ""])
def test_a_square_matrix(corner):
    network = read(f"{corner}A,B,C,D\nA,0,1,0,0\nB,1,0,2,0\nC,0,2,0,0\nD,0,0,0,0\n")
    assert (interactions(network), len(network.ids)) == ([("A", "B"), ("B", "C")], 4)


def test_a_matrix_of_targets_by_drugs_keeps_idle_drugs():
    network = read(tabbed(["", "D00001", "D00002", "D00003"], ["t1", 1, 0, 0], ["t2", 1, 1, 0]))
    assert drugs(network) == {"D00001", "D00002", "D00003"}
    assert interactions(network) == [("t1", "D00001"), ("t2", "D00001"), ("t2", "D00002")]


def test_graphml():
    network = read(samples.GRAPHML)
    assert names(network) == {"p": "Pe & Co", "q": "q", "r": "r", "s": "s"}
    assert (dropped(network), network.edge_columns) == (
        {"duplicate": [8]},
        {"weight": ("0.5", "1")},
    )
    assert interactions(read(samples.GRAPHML, min_score=0.9)) == [("q", "r")]


def test_serial_numbers_in_graphml_give_way_to_names():
    nodes = "".join(f'<node id="n{i}"><data key="name">G{i}</data></node>' for i in (0, 1))
    text = f'<graphml><graph>{nodes}<edge source="n0" target="n1"/></graph></graphml>'
    assert interactions(read(text)) == [("G0", "G1")]


def test_corum():
    network = read(samples.CORUM)
    assert (network.kind, network.edge_ids) == ("hypergraph", ("1", "4"))
    assert dropped(network) == {"duplicate": [3], "only one member": [4]}
    assert network.names == ("AA", "BB", "CC", "P00005", "P00006")
    assert network.edge_columns["ComplexName"] == ("Trio|Trio again", "Uneven")
    assert read(samples.CORUM, organisms=["9606"]).edge_ids == ("1",)
    assert read(samples.CORUM, kind="ppi").interaction_count == 4


def test_corum_5_with_a_line_break_in_a_cell():
    text = 'complex_id\tcomment\tsubunits_uniprot_id\n1\t"a\nb"\tP1;P2;P3\n2\tc\tP1\n'
    assert dropped(read(text)) == {"only one member": [4]}


def test_complex_portal():
    header = ["#Complex ac", "Identifiers (and stoichiometry) of molecules in complex"]
    network = read(tabbed(header, ["CPX-1", "P1(0)|[P2,P3](1)|P4(2)"]))
    assert interactions(network) == [("P1", "P2", "P3", "P4")]


@pytest.mark.parametrize(
    "text",
    [
        "A1 B1 C1\nC1 D1\n",
        "A1,B1,C1\nC1,D1,\n",
        "first set\t\tA1\tB1\tC1\nsecond set\t\tC1\tD1\n",
        "complex one\tA1\tB1\tC1\ncomplex two\tC1\tD1\n",
        "complex,members\nx,A1;B1;C1\ny,C1;D1\n",
        "complex,protein\nx,A1\nx,B1\nx,C1\ny,C1\ny,D1\n",
        "protein1,protein2,protein3\nA1,B1,C1\nC1,D1,\n",
    ],
)
def test_complexes_in_any_layout(text):
    network = read(text)
    assert (network.kind, interactions(network)) == (
        "hypergraph",
        [("A1", "B1", "C1"), ("C1", "D1")],
    )


def test_hif():
    network = read(samples.HIF)
    assert names(network) == {"1": "One", "lone": "lone", "2": "2", "x": "x"}
    assert (interactions(network), network.edge_ids) == ([("1", "2", "x")], ("e",))
    assert (dropped(network), network.edge_columns) == (
        {"only one member": [2]},
        {"role": ("pump",)},
    )


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        ({}, "lacks the required field 'incidences'"),
        ({"incidences": [], "x": 1}, "unknown field 'x'"),
        ({"incidences": [{"edge": 1, "node": 1.5}]}, "string or an integer, not 1.5"),
        ({"incidences": [{"edge": 1, "node": True}]}, "not true"),
        ({"incidences": [{"edge": 1, "node": 1, "direction": "up"}]}, "head or tail"),
        ({"incidences": [3]}, "must be an object"),
    ],
)
def test_invalid_hif_is_refused_with_the_cause(document, cause):
    with pytest.raises(HgcoreError, match=cause):
        read(json.dumps(document))


NUMBERED = {"x.hypergraph": "0\t2\t0\n1\t0\t2\n2\t1\n", "x.nlabels": "BAAB\n", "x.elabels": "EFE"}


def test_the_authors_files_are_kept_as_they_are(tmp_path):
    for name, text in NUMBERED.items():
        (tmp_path / name).write_text(text)
    network = read_network(tmp_path / "x.hypergraph")
    assert (network.kind, network.ids) == ("hypergraph", ("0", "1", "2", "3"))
    assert interactions(network) == [("0", "2"), ("0", "2"), ("1",)]
    assert network.graph.vertex_labels.codes.tolist() == [1, 0, 0, 1]
    assert network.graph.edge_labels.names == ("E", "F")
    assert read(zipped(NUMBERED)).fingerprint == network.fingerprint

    (tmp_path / "other.nlabels").write_text("XYZ")
    other = read_network(tmp_path / "x.hypergraph", ReadOptions(node_labels="other.nlabels"))
    assert other.graph.vertex_labels.names == ("X", "Y", "Z")


def test_too_few_labels_are_refused():
    with pytest.raises(HgcoreError, match=r"2 labels but .* 3 vertices"):
        read(zipped(NUMBERED | {"x.nlabels": "AB"}))


def test_an_upload_cannot_name_a_file_on_the_server(tmp_path):
    (tmp_path / "x.nlabels").write_text("ABC")
    with pytest.raises(HgcoreError, match="no label file"):
        read("0\t0\t1\n", "x.hypergraph", node_labels=str(tmp_path / "x.nlabels"))


def test_a_preview_offers_the_filters():
    seen = preview(samples.BIOGRID.encode())
    assert (seen.header_row, seen.mapping["a"]) == (1, "Entrez Gene Interactor A")
    assert seen.methods == {"Two-hybrid": 2, "Affinity Capture-MS": 2, "Synthetic Lethality": 1}
    assert seen.organisms == {"9606": 5, "10090": 1}
    assert preview(samples.STRING.encode()).score_range == (150, 900)


def test_a_preview_of_an_ambiguous_file_offers_the_choices():
    packed = zipped({"one.txt": "A B\n", "two.txt": "C D\n"})
    seen = preview(packed)
    assert seen.members == ("one.txt", "two.txt")
    assert "several files" in seen.problem
    assert preview(packed, ReadOptions(member="two.txt")).rows == (("C", "D"),)
    seen = preview(b"gene,p,q\nA,0.5,0.1\nA,0.2,0.3\n")
    assert (seen.columns, bool(seen.problem)) == (("gene", "p", "q"), True)


@pytest.mark.parametrize("text", [samples.BIOGRID, samples.MITAB, samples.CORUM, samples.STRING])
def test_giving_back_the_preview_changes_nothing(text):
    seen = preview(text.encode())
    again = read(text, columns=seen.mapping, header_row=seen.header_row, delimiter=seen.delimiter)
    assert again.fingerprint == read(text).fingerprint
