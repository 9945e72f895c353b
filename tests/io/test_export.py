import csv
import io
import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from defusedxml import ElementTree
from jsonschema import validate
from openpyxl import load_workbook

from hgcore._errors import HgcoreError
from hgcore._io.export.atomic import replacing
from hgcore._io.export.writers import (
    FORMATS,
    export_network,
    export_predictions,
    export_table,
    formats_for,
    write_network,
    write_predictions,
)
from hgcore._io.read import read_network
from tests.builders import network_of
from tests.views import samples

AWKWARD = ["007", "-1.CID0001", "NA", "ARG5,6", "SEPT9", "IRAK Complex", 'a"b', "β<&>", "1e5"]


def interactions(network):
    edges = network.graph.edges
    return sorted(sorted(network.ids[node] for node in edges[i]) for i in range(len(edges)))


def csv_rows(content):
    return list(csv.reader(io.StringIO(content.decode(), newline="")))


def awkward_ring():
    network = network_of(zip(AWKWARD, np.roll(AWKWARD, 1), strict=True))
    return replace(network, names=tuple(f"name of {node}" for node in network.ids))


def complex_predictions():
    table = pd.DataFrame(
        {"rank": [1, 2], "complex": "c1", "members": ["A; B; E", "A; B; F"], "score": [0.9, 0.8]}
    ).assign(member_names=["a; b; e", "a; b; f"], added=["E", "F"], added_name=["e", "f"])
    return replace(samples.pair_predictions(samples.kite()), table=table)


def vertex_predictions():
    table = pd.DataFrame({"rank": [1], "id": ["007"], "score": [0.5], "name": ["BOND"]})
    return replace(samples.pair_predictions(samples.kite()), table=table)


@pytest.mark.parametrize("format", FORMATS)
def test_a_network_comes_back_with_its_ids_and_names(format):
    network = awkward_ring()
    back = read_network(export_network(network, format))
    assert (back.kind, interactions(back)) == ("ppi", interactions(network))
    if format != "sif":
        assert back.names == tuple(f"name of {node}" for node in back.ids)


@pytest.mark.parametrize("format", FORMATS)
def test_drugs_come_back_as_drugs(format):
    network = network_of([("t1", "x"), ("y", "t1"), ("y", "t2")], drugs=("x", "y"))
    back = read_network(export_network(network, format))
    assert (back.kind, interactions(back)) == ("dti", interactions(network))
    assert {back.ids[node] for node in np.flatnonzero(back.is_drug)} == {"x", "y"}


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx", "hif"])
def test_complexes_come_back_whole(format):
    network = replace(samples.complexes(), edge_ids=("one", "twin", "twin", "four"))
    back = read_network(export_network(network, format))
    assert (back.kind, interactions(back)) == ("hypergraph", interactions(network))


@pytest.mark.parametrize("format", ["graphml", "sif"])
def test_for_cytoscape_a_complex_is_a_hub_and_never_a_clique(format):
    network = replace(network_of(["ABC"]), edge_ids=("A",))
    assert interactions(read_network(export_network(network, format))) == [
        sorted(["A'", member]) for member in "ABC"
    ]


@pytest.mark.parametrize("format", ["graphml", "sif", "hif"])
def test_a_node_without_partners_is_kept(format):
    network = network_of(["AB", "BC"], isolated=["lonely one"])
    assert set(read_network(export_network(network, format)).ids) == set(network.ids)


@pytest.mark.parametrize("format", FORMATS)
def test_predicted_pairs_come_back_as_a_network(format):
    network = awkward_ring()
    pairs = list(zip(AWKWARD, np.roll(AWKWARD, 2).tolist(), strict=True))
    content = export_predictions(samples.pair_predictions(network, pairs), format, network=network)
    assert interactions(read_network(content)) == sorted(map(sorted, pairs))


def test_a_spreadsheet_has_no_false_digits_no_ids_for_names_and_guesses_last():
    predictions = samples.pair_predictions(network_of(["AC", "BD"]))
    table = predictions.table.assign(
        score=0.9499999999999998, has_evidence=[False, True], support=["none", "weak"]
    )
    predictions = replace(predictions, table=table)
    assert csv_rows(export_predictions(predictions, "csv"))[1][:6] == [
        "1",
        "A",
        "B",
        "0.95",
        "",
        "",
    ]
    sheet = load_workbook(io.BytesIO(export_predictions(predictions, "xlsx"))).active
    header, *cells = sheet.values
    assert list(header) == list(predictions.table)
    assert [(row[0], row[header.index("support")]) for row in cells] == [(2, "weak"), (1, "none")]


def test_the_csv_is_the_table():
    rows = csv_rows(export_predictions(samples.pair_predictions(samples.kite()), "csv"))
    assert rows == [
        ["rank", "a", "b", "score", "a_name", "b_name", "hit_rate", "evidence", "known"],
        ["1", "A", "B", "0.1", "GENEA", "GENEB", "0.25", "through GENEA", "False"],
        ["2", "C", "D", "0.05", "GENEC", "GENED", "", "through GENEC", "False"],
    ]


@pytest.mark.parametrize("text", [*AWKWARD, "-", "-0.5", "(+)-catechin", "a=b", "A; -1.CID2; B"])
def test_an_ordinary_id_is_written_as_it_is(text):
    assert csv_rows(export_table(pd.DataFrame({"a": [text]}), "csv"))[1] == [text]


@pytest.mark.parametrize(
    ("text", "written"),
    [
        *((text, f"'{text}") for text in ("=1+1", "@SUM(A1)", "-1+1", "+A1", " =1", "-2|cmd")),
        ("x;=1+1", "x;'=1+1"),
        ("x\n=1+1", "x\n'=1+1"),
    ],
)
def test_a_formula_gets_an_apostrophe_in_cells_and_headers(text, written):
    assert csv_rows(export_table(pd.DataFrame({text: [text]}), "csv")) == [[written], [written]]


def test_a_workbook_has_text_cells_and_number_cells():
    texts = ["=1+1", "SEPT9", "007", "#N/A", "<script>", "a\x00b"]
    content = export_table(pd.DataFrame({"=id": texts, "score": 0.5}), "xlsx", about=["=note"])
    sheet, about = load_workbook(io.BytesIO(content)).worksheets
    assert [cell.value for cell in sheet["A"]] == ["=id", *texts[:-1], "a␀b"]
    assert {(c.data_type, c.number_format) for c in (*sheet["A"], about["A1"])} == {("s", "@")}
    assert (sheet["B2"].value, sheet["B2"].data_type) == (0.5, "n")


def test_a_workbook_refuses_what_excel_would_cut_short():
    with pytest.raises(HgcoreError, match="save it as CSV"):
        export_table(pd.DataFrame({"members": ["x" * 40_000]}), "xlsx")


def test_graphml_is_well_formed_whatever_the_names_and_has_typed_scores():
    network = samples.hostile_kite()
    root = ElementTree.fromstring(export_predictions(samples.pair_predictions(network), "graphml"))
    types = {key.get("attr.name"): key.get("attr.type") for key in root.findall("{*}key")}
    assert (types["score"], types["rank"], types["known"]) == ("double", "long", "boolean")
    assert network.names[0] in [data.text for data in root.findall(".//{*}node/{*}data")]


def test_suggested_members_of_one_complex_stay_apart_in_hif():
    back = read_network(export_predictions(complex_predictions(), "hif"))
    assert interactions(back) == [["A", "B", "E"], ["A", "B", "F"]]
    assert back.names == tuple(node.lower() for node in back.ids)


@pytest.mark.parametrize("predictions", [complex_predictions(), vertex_predictions()])
def test_every_format_offered_holds_the_rows_and_copes_with_none(predictions):
    empty = replace(predictions, table=predictions.table.head(0))
    for format in formats_for(predictions):
        assert len(export_predictions(predictions, format)) > len(export_predictions(empty, format))


def test_hif_follows_the_published_schema(shared):
    schema = json.loads((shared / "formats/hif/schema/hif_schema.json").read_text())
    networks = (samples.hostile_kite(), samples.drugs(), samples.complexes())
    lists = (samples.pair_predictions(networks[0]), complex_predictions(), vertex_predictions())
    for network, predictions in zip(networks, lists, strict=True):
        validate(json.loads(export_network(network, "hif")), schema)
        validate(json.loads(export_predictions(predictions, "hif")), schema)


def test_the_suffix_picks_the_format(tmp_path):
    network = samples.kite()
    write_network(network, tmp_path / "kite.hif.json")
    write_predictions(samples.pair_predictions(network), tmp_path / "TOP.SIF")
    assert read_network(tmp_path / "kite.hif.json").origin.format == "hif"
    assert (tmp_path / "TOP.SIF").read_text() == "A\tpredicted\tB\nC\tpredicted\tD\n"
    with pytest.raises(HgcoreError, match=r"Cannot write a \.pdf file"):
        write_network(network, tmp_path / "kite.pdf")
    with pytest.raises(HgcoreError, match="choose another place"):
        write_network(network, tmp_path / "nowhere" / "kite.csv")


def test_a_failed_write_leaves_the_earlier_file(tmp_path):
    path = tmp_path / "top.csv"
    path.write_text("earlier")
    with pytest.raises(KeyboardInterrupt), replacing(path) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert [each.read_text() for each in tmp_path.iterdir()] == ["earlier"]
