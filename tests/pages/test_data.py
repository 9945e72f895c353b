import html

import pytest

from hgcore._errors import HgcoreError
from hgcore._examples.example_list import EXAMPLES, load_example
from hgcore._saved.archive import analysis_bytes
from hgcore._workspace import loading
from hgcore._workspace.reporting import workspace_report
from tests.pages.files import fasta_file, ppi_file, protein_pairs
from tests.pages.visit import Visit
from tests.saved.records import VERSION_1

SIMULATED = [name for name, example in EXAMPLES.items() if example.simulated]


@pytest.mark.parametrize("page", ["explore", "model", "evaluate", "predictions", "completeness"])
def test_a_page_without_a_network_says_so_and_links_to_the_fix(visit, page):
    visit.open(page)
    assert "There is no network yet." in visit.text
    assert visit.links == ["Upload a file or open an example"]


@pytest.mark.parametrize("name", SIMULATED)
def test_an_example_opens_in_one_click_and_is_marked_as_simulated(visit, name):
    visit.app.button(f"example_{name}").click()
    visit.settle()
    assert visit.workspace.network.origin.simulated
    assert "Simulated data" in visit.text


def test_an_upload_is_summed_up_with_every_row_accounted_for(ppi):
    pairs = len(protein_pairs())
    assert f"72 proteins, {pairs} interactions" in ppi.text
    accounts = ppi.markup.partition("What became of the rows")[2].partition("</table>")[0]
    for cell in (pairs, pairs + 2, pairs + 3):  # Kept, then the lines of the repeat and self-pair.
        assert f"<td>{cell}</td>" in accounts
    assert ppi.table.iloc[0, 0] == "GEN0"
    assert ppi.count("plotly_chart") == 1


def test_pasted_text_is_read(visit):
    visit.widget("text_area", "Or paste").set_value("NA 007\n007 nan\nnan NA")
    visit.click("Read the pasted text")
    assert visit.workspace.network.ids == ("NA", "007", "nan")


def test_columns_and_filters_can_be_corrected_and_side_information_stays(ppi):
    ppi.open("data", "Side information").upload("Add files", "proteins.fasta", fasta_file())
    assert "Matched 60 of 72 proteins (83%)." in ppi.text
    ppi.open("data", "Columns and filters")
    assert ppi.widget("selectbox", "First partner").value == "protein_a"
    ppi.set("number_input", "Lowest score", 0.5)
    assert ppi.workspace.network.interaction_count == len(protein_pairs())
    ppi.set("selectbox", "Name of the first", "").set("selectbox", "Name of the second", "")
    network = ppi.click("Read the file again").workspace.network
    assert network.interaction_count == sum((a + b) % 10 >= 5 for a, b in protein_pairs())
    assert network.names == network.ids
    assert len(network.annotations) == 1
    assert not ppi.open("data", "Side information").click("Remove").workspace.network.annotations


def test_a_large_file_waits_for_its_filters(visit, monkeypatch):
    monkeypatch.setattr(loading, "_BYTES_READ_UNASKED", 100)
    visit.load("ppi.tsv", ppi_file())
    assert visit.workspace.network is None and "set any filter" in visit.text
    network = (
        visit.set("number_input", "Lowest score", 0.5).click("Read the file").workspace.network
    )
    assert network.interaction_count == sum((a + b) % 10 >= 5 for a, b in protein_pairs())


def test_side_information_that_matches_nothing_says_why(ppi):
    ppi.open("data", "Side information").upload("Add files", "x.fasta", b">Q1\nMKVLAAGIV\n")
    assert "The file has ids such as Q1, and the network P0" in ppi.text


def test_a_bad_file_leaves_the_earlier_data_in_place(ppi):
    network = ppi.workspace.network
    ppi.load("proteins.fasta", fasta_file())
    assert "holds sequences, not interactions" in ppi.text
    ppi.click("Choose other data")
    assert ppi.workspace.network is network
    assert len(list(ppi.workspace.folder.path.glob("uploads/*/*"))) == 1


def test_a_hypergraph_file_comes_with_its_labels(visit):
    files = {"h.hypergraph": b"0\t0\t1\t2\n1\t2\t3\n", "any.nlabels": b"AABB\n"}
    visit.set("file_uploader", "A network", [(*file, "text/plain") for file in files.items()])
    assert visit.workspace.network.graph.vertex_labels.codes.tolist() == [0, 0, 1, 1]


def test_a_saved_analysis_opens_for_a_colleague_with_the_same_results(ppi):
    ppi.workspace.change(method="l3")
    table = ppi.open("predictions").click("Rank").click("Shortlist").table
    saved = analysis_bytes(ppi.workspace.analysis())
    colleague = Visit().load("work.hgcore", saved).load("work.hgcore", saved).open("predictions")
    assert colleague.table.equals(table)
    assert "Stale" not in colleague.text
    assert (len(colleague.workspace.runs), len(colleague.workspace.shortlist[0].table)) == (1, 1)
    assert "damaged or incomplete" in colleague.load("cut.hgcore", saved[:900]).text


def test_deleting_everything_returns_to_the_start(ppi):
    ppi.open("data", "Open other data").click("Delete everything")
    assert not ppi.workspace.folder.path.exists()
    assert ppi.load("again.tsv", ppi_file()).workspace.network is not None


def test_every_result_in_a_version_1_file_is_shown_as_current(visit):
    visit.load(VERSION_1.name, VERSION_1.read_bytes())
    for page, tab in [
        ("evaluate", None),
        ("model", "Grid search"),
        ("completeness", None),
        ("completeness", "Least supported"),
        ("predictions", None),
    ]:
        visit.open(page, tab)
        assert visit.count("plotly_chart") + visit.count("dataframe") > 0
        assert "Stale" not in visit.text
    assert "GEN35" in workspace_report(visit.workspace)


def test_a_published_example_that_cannot_be_had_says_why(visit, tmp_path, monkeypatch):
    monkeypatch.setenv("HGCORE_DATA", str(tmp_path))
    with pytest.raises(HgcoreError) as refusal:
        load_example(visit.app.selectbox("published").value)
    assert str(refusal.value) in visit.click("Download and open").text
    assert visit.workspace.network is None


def saint_file():
    rows = ["Bait\tPrey\tSpec\tAvgP\tSaintScore\tFoldChange\tBFDR"]
    for place, (a, b) in enumerate(protein_pairs()):
        score, bfdr = (1, 0) if place % 4 == 0 else (0, 0.3 + place % 7 / 20)
        rows.append(f"GEN{a}\tGEN{b}\t{place % 9}|3\t{score}\t{score}\t{place % 13}.5\t{bfdr}")
    return "\n".join(rows).encode()


def test_a_clean_file_asks_nothing(ppi):
    assert "Check this first" not in ppi.text


def test_a_doubt_comes_first_and_its_cut_off_takes_one_click(visit):
    visit.load("saint.txt", saint_file())
    assert visit.text.index("Check this first") < visit.text.index("What became of the rows")
    assert 'hg-doubted" title="BFDR"' in visit.markup and 'hg-chosen" title="Bait"' in visit.markup
    confident = len(protein_pairs()[::4])
    assert f"({confident} interactions)" in visit.app.button("remedy_0").label
    visit.app.button("remedy_0").click()
    assert visit.settle().workspace.network.interaction_count == confident
    assert "Check this first" not in visit.text


def test_an_accepted_doubt_is_not_asked_again_but_reaches_the_report(visit):
    visit.load("saint.txt", saint_file())
    doubts = visit.workspace.network.origin.doubts
    for _ in doubts:
        visit.click("Accept as read")
    assert "Check this first" not in Visit(visit.token).open("data").text
    assert doubts[0].sentence in html.unescape(workspace_report(visit.workspace))
    assert "Check this first" in visit.click("Ask me again").text


def test_a_filter_on_any_column_shows_what_it_leaves_before_it_is_applied(ppi):
    every, low = len(protein_pairs()), sum((a + b) % 10 <= 3 for a, b in protein_pairs())
    ppi.open("data", "Columns and filters").set("selectbox", "Filter on any", "score")
    ppi.set("selectbox", "Keep rows with", "<=").set("number_input", "Limit", 0.35)
    assert f"This leaves {low} interactions" in ppi.text
    assert ppi.workspace.network.interaction_count == every
    assert ppi.click("Apply the filter").workspace.network.interaction_count == low
    assert ppi.click("Remove").workspace.network.interaction_count == every
    ppi.set("selectbox", "Filter on any", "protein_a").set("radio", "Rows with", "!=")
    first = ppi.workspace.network.ids[0]
    ppi.set("multiselect", "Values", [first]).click("Apply the filter")
    assert ppi.workspace.reading.options.where == (f"protein_a!={first}",)


def test_several_files_make_one_network_and_more_can_be_added(visit):
    files = [("hits.tsv", text, "text/plain") for text in (b"A1 B1\nB1 C1\n", b"B1 A1\nC1 D1\n")]
    visit.set("file_uploader", "A network", files)
    assert visit.table["Source file"].tolist() == ["hits.tsv|2-hits.tsv", "hits.tsv", "2-hits.tsv"]
    visit.open("data", "Open other data").upload("Or add files", "x.fasta", fasta_file())
    assert "holds sequences" in visit.text
    visit.open("data", "Open other data").upload("Or add files", "more.tsv", b"D1 E1\nE1 A1\n")
    assert visit.workspace.network.interaction_count == 5
