import datetime
import gzip
import io
import json
import lzma

import pytest

from hgcore._errors import HgcoreError
from hgcore._io.files import source
from hgcore._io.networks import extra_columns as extras
from hgcore._io.networks.summary import summarise
from hgcore._io.read import read_network
from tests.io.samples import (
    doubted,
    dropped,
    interactions,
    names,
    read,
    tabbed,
    warned,
    workbook,
    zipped,
)

PAIRS = [("NA", "nan"), ("007", "ARG5,6"), ("Crème", "NA")]
CLEAN = tabbed(("source", "target", "score"), *[(*pair, 0.5) for pair in PAIRS])
SEMICOLONS = CLEAN.replace("\t", ";").replace(".", ",")
SAVED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "semicolons": SEMICOLONS,
    "declared separator": "sep=;\n" + SEMICOLONS,
    "quoted": "".join(f'"{line}"\n'.replace("\t", '", "') for line in CLEAN.splitlines()),
    "spaces": CLEAN.replace("\t", "   "),
    "title": "Table S1. Our interactions\n\n" + CLEAN,
    "padded title": "Screen of March, 2020;;\n;;\n" + SEMICOLONS,
    "comments": "# made by us\n#" + CLEAN + "# the end\n",
    "empty rows": CLEAN.replace("\n", "\n\t\t\n\n"),
    "stray spaces": CLEAN.replace("\t", " \t\xa0").replace("\n", " \n"),
    "decomposed accents": CLEAN.replace("è", "e\u0300"),
    "fenced": f"```\n{CLEAN}```\n",
    "units and totals": CLEAN.replace("score\n", "score\n\t\t(a.u.)\n") + "Total\t3\t1.5\n",
    "twice over": CLEAN + CLEAN,
    "gzip": gzip.compress(CLEAN.encode()),
    "xz": lzma.compress(CLEAN.encode()),
    "zip": zipped({"README.txt": "hello", "d/x.gz": gzip.compress(CLEAN.encode())}),
}


@pytest.mark.parametrize("form", SAVED)
def test_every_way_of_saving_gives_the_same_network(form):
    network = read(SAVED[form], min_score=0.5)
    assert interactions(network) == PAIRS
    assert network.origin.mapping == {"a": "source", "b": "target", "score": "score"}


def test_a_path_bytes_and_a_file_are_alike(tmp_path):
    path = tmp_path / "pairs.xlsx"
    path.write_text(CLEAN, encoding="utf-8")
    given = (path, str(path), CLEAN.encode(), io.BytesIO(CLEAN.encode()))
    assert len({read_network(each).fingerprint for each in given}) == 1


def test_every_row_is_accounted_for():
    network = read("B\tA\nA\tB\nS\tS\n\nC\t-\nC\tB\n")
    assert interactions(network) == [("B", "A"), ("C", "B")]
    assert network.ids == ("B", "A", "C")
    assert dropped(network) == {"duplicate": [2], "self-pair": [3], "missing partner": [5]}
    summary = json.loads(json.dumps(summarise(network)))
    assert (summary["rows"], summary["nodes"], summary["interactions"]) == (5, 3, 2)
    assert summary["dropped"] == {"duplicate": 1, "self-pair": 1, "missing partner": 1}


@pytest.mark.parametrize(
    "header", ["a b", "protein1 protein2", "Bait Prey", "from to", "u v", "InteractorA InteractorB"]
)
@pytest.mark.parametrize("body", ["TP53 MDM2\nEGFR GRB2\n", "101 102\n102 103\n"])
def test_headers_are_told_from_ids(header, body):
    assert interactions(read(f"{header}\n{body}")) == interactions(read(body))
    assert read(body).interaction_count == 2


@pytest.mark.parametrize(
    "text",
    [
        "A B\nB C\n",
        "A B\nC D\nE F\n",
        "SRC DST\nEGFR GRB2\nKRAS RAF1\n",
        "gene1 gene2\ngene3 gene4\ngene5 gene6\n",
        "protein_A protein_B\nprotein_C protein_D\n",
        "NA nan\n1 2\n2 3\n",
        "ARG5,6 DUR1,2\nYAL001C YBR002W\n",
        "TP53\tMDM2\nEGFR GRB2\n",
        "0 1\n1 2\n2 3\n3 4\n4 5\n5 0\n",
        "TP53 MDM2\n",
    ],
)
def test_a_first_row_of_ids_is_kept(text):
    assert interactions(read(text)) == [tuple(line.split()) for line in text.splitlines()]


def test_an_unknown_header_stands_out_from_numbers():
    assert interactions(read("Köder,Beute\n11,12\n12,13\n")) == [("11", "12"), ("12", "13")]


def test_ids_and_names_are_found_among_other_columns():
    network = read(",symbol_a,symbol_b,id_a,id_b,source\n0,AA,BB,1,2,lab\n1,BB,,2,3,lab\n")
    assert names(network) == {"1": "AA", "2": "BB", "3": "3"}
    assert network.edge_columns["source"] == ("lab", "lab")


def test_columns_and_header_can_be_corrected():
    text = "x1\tx2\tx3\nA\tB\tC\nD\tE\tF\n"
    network = read(text, header_row=1, columns={"a": "x3", "b": 1, "b_name": "x2"})
    assert interactions(network) == [("C", "A"), ("F", "D")]
    assert names(network)["A"] == "B"
    assert read("from to\nA B\n", header_row=0).interaction_count == 2


def test_merged_rows_keep_every_class():
    network = read("a,b,class\nP1,P2,x\nP2,P3,y\nP2,P1,w\nP3,P2,y\nP3,P2,\n")
    assert network.edge_columns == {"class": ("w|x", "y")}


def test_only_the_class_column_may_be_of_any_variety(monkeypatch):
    monkeypatch.setattr(extras, "MAX_DISTINCT", 2)
    text = "a,b,note,sign\nP1,P2,k,up\nP2,P3,l,up\nP3,P4,m,down\n"
    assert set(read(text).edge_columns) == {"sign"}
    assert read(text, class_column="note").edge_columns["note"] == ("k", "l", "m")


@pytest.mark.parametrize(("header", "column"), [("", "column 3"), ("a\tb\tlabel\n", "label")])
def test_rows_labelled_0_are_not_interactions(header, column):
    text = header + "P1\tP2\t1.0\nP2\tP3\t0.0\nP3\tP4\t1.0\n"
    network = read(text)
    assert interactions(network) == [("P1", "P2"), ("P3", "P4")]
    assert warned(network, "0 for none")
    assert read(text, class_column=column).edge_columns[column] == ("1.0", "0.0", "1.0")


def test_another_binary_column_is_pointed_out():
    network = read("a,b,seen\nP1,P2,1\nP2,P3,0\n")
    assert network.interaction_count == 2
    assert doubted(network, "'seen'").column == "seen"


def test_an_unquoted_comma_is_not_misread():
    network = read("a,b\nYAL1,YAL2\nARG5,6,YAL2\nYAL3,YAL2\n")
    assert "6" not in network.ids
    assert dropped(network) == {"more cells than columns": [3]}


def test_damaged_ids_are_listed():
    network = read("Tp53\tMDM2\nTP53\t2-Sep\nMDM2\t01-Mar\nMARCH1\tDEC1\n")
    assert warned(network, "Tp53 / TP53")
    assert warned(network, ": 2-Sep, 01-Mar.")


def test_ids_saved_as_decimals_are_whole_again():
    assert interactions(read("a,b\n7157.0,4193.0\n")) == [("7157", "4193")]


def test_isoforms_merge_only_on_request():
    text = "Q8N7W2-2\tMD-2\nQ8N7W2\tMD-2\nQ8N7W2-PRO_01\tQ8N7W2\n"
    assert read(text).interaction_count == 3
    assert interactions(read(text, merge_isoforms=True)) == [("Q8N7W2", "MD-2")]


def test_a_code_page_is_named_and_can_be_chosen():
    content = tabbed(("белок", "ген"), ("киназа", "ген")).encode("cp1251")
    assert warned(read(content), "not UTF-8")
    assert read(content, encoding="cp1251").ids == ("белок", "ген", "киназа")


def test_lines_and_quoted_cells_survive_the_edges_of_blocks(monkeypatch):
    rows = [f'Pé{i},Pé{i + 1},"two\r\nlines"\r\n' for i in range(120)]
    content = ("a,b,note\r\n" + "".join(rows) + "Pé0,Pé0,x\r\n").encode()
    monkeypatch.setattr(source, "_FIRST_BLOCK", 301)
    monkeypatch.setattr(source, "_BLOCK", 37)
    network = read(content)
    assert interactions(network) == [(f"Pé{i}", f"Pé{i + 1}") for i in range(120)]
    assert dropped(network) == {"self-pair": [242]}


def test_a_stray_quote_swallows_no_rows():
    network = read('a\tb\tnote\nP1\tP2\t"5 prime\nP2\tP3\tfine\nP3\tP4\tsaid "no" twice\n')
    assert network.interaction_count == 3


def test_a_workbook_opens_on_its_data():
    content = workbook(
        {
            "Column descriptions": [["bait", "The protein that was tagged"]],
            "Hits": [["Our hits"], [], ["bait", "prey"], [7157, datetime.date(2020, 9, 2)]],
            "More": [["A", "B"], ["B", "C"]],
        }
    )
    network = read(content)
    assert interactions(network) == [("7157", "2020-09-02")]
    assert warned(network, "Excel")
    assert warned(network, "'More'")
    assert read(content, sheet="more").ids == ("A", "B", "C")
    with pytest.raises(HgcoreError, match="Hits, More"):
        read(content, sheet="Less")


@pytest.mark.parametrize("damaged", ["2-Sep", "Mar-01", "2.31E+13", "7,157", "1 234 567"])
def test_ids_that_a_spreadsheet_reformatted_are_kept_and_listed(damaged):
    network = read(f"gene_a\tgene_b\nTP53\t{damaged}\nTP53\tARG5,6\nA\tB\nA\tC\n")
    assert damaged in network.ids
    assert warned(network, f"kept as they are: {damaged}.")


def test_free_text_does_not_replace_the_header():
    network = read("rank,a,b,a_name,b_name\n1,X,Y,protein kinase,gene product\n2,Z,W,name,name 2\n")
    assert interactions(network) == [("X", "Y"), ("Z", "W")]
