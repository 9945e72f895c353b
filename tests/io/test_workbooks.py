"""Workbooks are read as they look on the screen."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from hgcore import HgcoreError, ReadOptions, read_network
from tests.io.samples import dropped, interactions, workbook, zipped

CASES = Path(__file__).parents[1] / "fixtures" / "cases"


def edited(rows, edit):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    edit(book.active)
    book.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize(
    ("file", "nodes", "pairs"),
    [
        ("standards/errors.xlsx", 2, 1),
        ("standards/cr.xlsx", 4, 3),
        ("standards/merged.xlsx", 5, 4),
        ("tables/24_merged_bait_cells.xlsx", 6, 6),
        ("tables/25_two_row_header.xlsx", 4, 5),
    ],
)
def test_cases(file, nodes, pairs):
    network = read_network(CASES / file)
    assert (len(network.ids), network.interaction_count) == (nodes, pairs)


@pytest.mark.real_data
@pytest.mark.parametrize(
    ("file", "sheet", "pairs"),
    [
        ("gordon_s2.xlsx", None, 332),
        ("rapms_s4.xlsx", None, 767),
        ("lr_qiao.xlsx", None, 922),
        ("ece1.xlsx", None, 812),  # Of 813 cells, one repeats a prey after a space.
        ("huri_s10.xls", None, 108),
    ],
)
def test_real_workbooks(shared, file, sheet, pairs):
    network = read_network(shared / "assorted" / file, ReadOptions(sheet=sheet))
    assert network.interaction_count == pairs


@pytest.mark.parametrize("error", ["#DIV/0!", "#SPILL!", "#CALC!", "#GETTING_DATA"])
def test_an_error_cell_is_a_missing_partner(error):
    def mark(sheet):
        sheet["B3"].data_type = "e"

    content = edited([["bait", "prey"], ["A1", "B1"], ["A2", error]], mark)
    assert dropped(read_network(content)) == {"missing partner": [3]}


def test_a_title_merged_across_the_table_is_no_heading():
    rows = [["Table 1"], ["Bait", "Prey"], ["A1", "B1"], ["A1", "B2"]]
    network = read_network(edited(rows, lambda sheet: sheet.merge_cells("A1:B1")))
    assert network.origin.columns == ("Bait", "Prey")


def test_two_header_rows_need_no_merged_cells():
    rows = [["Bait", None, "Prey", None], ["Gene", "UniProt"] * 2]
    rows += [["AA1", "Q9ZZ01", f"BB{i}", f"Q9ZZ1{i}"] for i in range(3)]
    network = read_network(workbook({"Hits": rows}))
    assert network.origin.columns == ("Bait Gene", "Bait UniProt", "Prey Gene", "Prey UniProt")
    assert network.interaction_count == 3


@pytest.mark.parametrize(
    "rows",
    [
        lambda preys: [[prey] for prey in preys],
        lambda preys: [["Interactors"], *([prey] for prey in preys)],
        lambda preys: [["Gene", "Score"], *([prey, 0.5] for prey in preys), ["Total", 1]],
        lambda preys: [
            row[:: 1 if "CKS1" in preys else -1]
            for row in [["Gene", "Score"], *([prey, 0.5] for prey in preys)]
        ],
    ],
)
def test_a_sheet_for_each_bait(rows):
    screen = {"CDC28": ["CLN2", "CKS1"], "SIC1": ["CLN2", "CLB5", "CDC4"]}
    sheets = {"Read me": [["Each sheet is one of our baits"]]}
    network = read_network(workbook(sheets | {b: rows(preys) for b, preys in screen.items()}))
    assert interactions(network) == [(bait, prey) for bait in screen for prey in screen[bait]]
    assert "bait in its title" in network.origin.doubts[0].sentence


def test_sheets_that_each_name_their_bait_are_one_screen():
    sheets = {f"Sheet{i}": [["Bait", "Prey"], [f"B{i}", "P1"], [f"B{i}", "P2"]] for i in (1, 2)}
    assert read_network(workbook(sheets)).edge_columns["Sheet"] == (
        *["Sheet1"] * 2,
        *["Sheet2"] * 2,
    )


def test_alike_sheets_of_pairs_are_offered_together():
    header = ["protein1", "protein2"]
    content = workbook(
        {"Y2H": [header, ["A1", "B1"], ["B1", "C1"]], "APMS": [header, ["A1", "B1"], ["C1", "D1"]]}
    )
    first = read_network(content)
    every = read_network(content, ReadOptions().with_remedy(first.origin.doubts[0].remedies[0]))
    assert first.interaction_count == 2
    assert every.edge_columns["Sheet"] == ("APMS|Y2H", "Y2H", "APMS")


def test_opendocument_with_a_merged_bait():
    def cell(text, span=""):
        return f'<table:table-cell office:value-type="string" {span}><text:p>{text}</text:p></table:table-cell>'  # noqa: E501

    rows = [
        cell("Bait") + cell("Prey"),
        cell("A1", 'table:number-rows-spanned="2"') + cell("B1"),
        "<table:covered-table-cell/>" + cell("B2"),
    ]
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Hits">{body}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>",
    }
    assert interactions(read_network(zipped(parts))) == [("A1", "B1"), ("A1", "B2")]


def test_a_stray_cell_far_away_is_named_before_it_fills_the_memory():
    content = edited([["A1", "B1"]], lambda sheet: sheet.cell(1_000_000, 100, "x"))
    with pytest.raises(HgcoreError, match="CV1000000"):
        read_network(content)


def test_a_sheet_that_is_cut_short_is_refused():
    with zipfile.ZipFile(io.BytesIO(workbook({"Hits": [["A1", "B1"]] * 9}))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].split(b'<row r="5"')[0]
    with pytest.raises(HgcoreError, match="damaged workbook"):
        read_network(zipped(parts))
