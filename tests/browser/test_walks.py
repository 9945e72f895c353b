"""The main job, from upload to download."""

import io

import pandas as pd
import pytest

from hgcore._io.read import read_network
from tests.browser.harness import Server
from tests.pages.files import complexes_file, dti_file, ppi_file

expect = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed").expect

from tests.browser import steps  # noqa: E402


def table_of(content):
    return pd.read_csv(io.BytesIO(content), dtype=str, keep_default_na=False)


def choose_n(page, order):
    steps.go(page, "Model")
    page.locator(".st-key-max_order").get_by_text(str(order)).click()
    expect(steps.bar(page)).to_contain_text(f"N {order}")


def evaluate(page, test=None):
    steps.go(page, "Evaluate")
    if test:
        page.get_by_text(test).click()
        expect(page.get_by_text("It gives the paper's AUC")).to_be_visible()
        steps.settled(page)
    expect(page.get_by_label("Folds")).to_have_value("10")
    steps.click(page, "Run the test")
    expect(page.get_by_role("tab", name="Compare runs")).to_be_visible()
    expect(page.locator(".st-key-chart_roc .scatterlayer path.js-line").last).to_be_visible()
    steps.settled(page)
    return table_of(steps.download(page, "CSV"))


def predict(page):
    steps.go(page, "Predictions")
    steps.click(page, "Rank")
    steps.ranked(page)
    return table_of(steps.download(page, "CSV"))


def assert_new_pairs(table, network):
    known = {frozenset(network.ids[node] for node in pair) for pair in network.graph.edges.pairs}
    assert list(table)[:4] == ["rank", "a", "b", "score"]
    assert len(table) == 500
    assert table["score"].astype(float).is_monotonic_decreasing
    for a, b in zip(table["a"], table["b"], strict=True):
        assert frozenset((a, b)) not in known
        drugs = network.is_drug[[network.index_of[a], network.index_of[b]]].sum()
        assert drugs == (network.kind == "dti")


def test_a_protein_network(page, server):
    steps.open_network(page, server, "ppi.tsv", ppi_file())
    choose_n(page, 3)
    assert "Ranker" in set(evaluate(page)["Method"])
    table = predict(page)
    assert_new_pairs(table, read_network(ppi_file()))

    steps.click_row(page, 2)
    third = f"{table['a_name'][2]} \N{EN DASH} {table['b_name'][2]}"
    expect(page.locator(".hg-heading")).to_have_text(third)
    steps.settled(page)
    steps.click_row(page, 4, x=58)
    expect(page.get_by_role("heading", name="Your shortlist")).to_be_visible()
    picks = steps.download(page, "CSV", within=".st-key-shortlist_0_download_csv")
    assert table_of(picks)["rank"].tolist() == ["5"]

    report = steps.download(page, "Report").decode()
    assert "hgcore predict ppi.tsv -N 3" in report
    assert table["a_name"][4] in report


def test_a_drug_target_network(page, server):
    steps.open_network(page, server, "dti.tsv", dti_file())
    expect(steps.bar(page)).to_contain_text("29 drugs, 35 targets")
    assert_new_pairs(predict(page), read_network(dti_file()))
    assert steps.download(page, "Excel").startswith(b"PK")
    steps.click(page, "Explore")
    steps.drawn(page, "neighbourhood")


def test_complexes(page, server):
    steps.open_network(page, server, "complexes.tsv", complexes_file())
    steps.go(page, "Explore")
    steps.drawn(page, "neighbourhood")
    assert len(evaluate(page)) > 0
    table = predict(page)
    known = {
        frozenset(row.split(";"))
        for row in table_of(complexes_file().replace(b"\t", b","))["members"]
    }
    assert len(table) > 0
    assert not known & {frozenset(members.split("; ")) for members in table["members"]}


@pytest.mark.parametrize("name", ["SC", "IC"])
def test_real_networks(page, server, shared, name):
    path = shared / "data" / "networks" / f"{name}.tsv"
    steps.open_network(page, server, path.name, path.read_bytes())
    choose_n(page, 3)
    choose_n(page, 4)
    figures = evaluate(page, "The paper's cross-validation").set_index("Method")
    auc = float(figures.loc["Hypergraphlet kernel", "AUC"].split()[0])
    assert auc == pytest.approx(0.882, abs=0.025)  # An independent implementation's, on both.
    assert_new_pairs(predict(page), read_network(path))


def test_ten_clicks_take_huri_to_a_named_plate_of_new_pairs(new_page, shared, tmp_path):
    page, data = new_page(viewport={"width": 1366, "height": 768}), shared / "data"
    published = (data / "later" / "human_litbm_2010_2017" / "new.tsv").read_bytes()
    with Server(tmp_path, HGCORE_DATA=str(data)) as server:
        steps.open_network(page, server, "HuRI.tsv", (data / "networks/HuRI.tsv").read_bytes())
        steps.click(page, "Add names")
        expect(page.get_by_text("Human names.")).to_be_visible()
        steps.settled(page)
        steps.click(page, "Or rank the whole network")
        steps.ranked(page)
        steps.click(page, "Leave out KRT")
        expect(page.get_by_text("500 rows; without KRT*")).to_be_visible()
        page.get_by_role("radio", name="3", exact=True).click()
        expect(page.get_by_text("500 rows; without KRT*; at most 3")).to_be_visible()
        steps.settled(page)
        page.get_by_test_id("stSelectbox").first.click()
        page.get_by_role("option", name="96", exact=True).click()
        expect(page.get_by_text("96 rows;")).to_be_visible()
        steps.click(page, "Is it new?")
        steps.upload(page, "literature.tsv", published)
        expect(page.get_by_text("by chance").first).to_be_visible()
        page.get_by_text("New only").click()
        expect(page.get_by_text("96 rows; only pairs in no reference")).to_be_visible()
        table = table_of(steps.download(page, "CSV"))
    names = pd.concat([table["a_name"], table["b_name"]])
    assert len(table) == 96 and set(table["known_in"]) == {""} and (names != "").mean() > 0.97
    names = names[names != ""]
    assert names.value_counts().max() == 3 and not names.str.startswith("KRT").any()
