"""Visitors come by any address, several at once, and find their work again."""

import io

import pandas as pd
import pytest

from hgcore._io.read import read_network
from hgcore._saved.archive import load_analysis
from tests.browser.harness import Server
from tests.pages.files import ODD_NAMES, dti_file, ppi_file

expect = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed").expect

from tests.browser import steps  # noqa: E402

PAGES = ("Data", "Explore", "Model", "Evaluate", "Predictions", "Bench", "Completeness")


def assert_on(page, name):
    expect(page.get_by_role("heading", level=1)).to_have_text(name)
    steps.settled(page)
    assert steps.menu_link(page, "Completeness").is_visible()
    assert page.get_by_role("dialog").count() == page.get_by_test_id("stSidebar").count() == 0
    assert page.get_by_role("alert").count() == 0


def test_a_first_visit_reaches_the_partners_of_a_gene_in_three_clicks(page, server):
    steps.visit(page, server)
    page.get_by_role("button", name="Open", exact=True).first.click()
    box = page.get_by_label("Find new partners")
    gene = box.get_attribute("placeholder").removeprefix("such as ")
    box.click()
    page.keyboard.type(gene.lower())
    page.get_by_role("button", name="Predict", exact=True).click()
    steps.ranked(page)
    table = pd.read_csv(io.BytesIO(steps.download(page, "CSV")))
    assert set(table["a_name"]) == {gene}
    expect(steps.bar(page)).to_contain_text("Simulated data")


def test_two_visitors_run_at_once_and_a_copied_address_shows_nothing(new_page, server):
    visitors = {"P": (new_page(), ppi_file()), "drug": (new_page(), dti_file())}
    for prefix, (page, content) in visitors.items():
        steps.open_network(page, server, f"{prefix}.tsv", content)
        steps.go(page, "Predictions")
    for page, _ in visitors.values():
        steps.click(page, "Rank")
    for prefix, (page, _) in visitors.items():
        steps.ranked(page)
        saved = load_analysis(steps.download(page, "Save analysis"))
        (result,) = saved.results
        assert saved.network.origin.source == f"{prefix}.tsv"
        assert result.table["a"].str.startswith(prefix).all()
    colleague = new_page()
    colleague.goto(page.url)
    expect(colleague.get_by_text("There is no network yet.")).to_be_visible()


def test_deep_links_on_a_fresh_server_and_work_that_survives_reload_and_restart(page, tmp_path):
    with Server(tmp_path) as server:
        for name in reversed(PAGES):
            steps.visit(page, server, name.lower())
            assert_on(page, name)
        steps.open_network(page, server, "ppi.tsv", ppi_file())
        steps.go(page, "Predictions")
        steps.click(page, "Rank")
        expect(
            page.get_by_text("Prediction:").or_(page.get_by_text("Click one for"))
        ).to_be_visible()
        page.reload()
        steps.ranked(page)
        before = steps.download(page, "CSV")
        page.goto("about:blank")
        server.stop()
        server.start()
        steps.visit(page, server, "predictions")
        steps.ranked(page)
        assert steps.download(page, "CSV") == before
        for name in PAGES:
            steps.visit(page, server, name.lower())
            assert_on(page, name)
            assert "ppi.tsv" in steps.bar(page).inner_text()
    assert "Traceback" not in server.log.read_text()


def test_drawings_follow_clicks_and_the_theme_and_keep_names_as_text(new_page, server):
    page = new_page(color_scheme="dark")
    page.on("dialog", lambda dialog: pytest.fail(f"A name ran as a script: {dialog.message}"))
    steps.open_network(page, server, "odd.tsv", ppi_file(odd_names=True))
    steps.go(page, "Explore")
    page.get_by_role("searchbox", name="Search").fill("smile")
    steps.click(page, ODD_NAMES[2])
    expect(page.locator(".hg-heading")).to_have_text(f"{ODD_NAMES[2]} (P2)")
    steps.settled(page)
    frame = steps.drawn(page, "neighbourhood")
    expect(frame.locator("body")).to_have_css("background-color", "rgb(14, 17, 23)")

    steps.click_node(page, "neighbourhood", read_network(ppi_file()).index_of["P0"])
    expect(page.locator(".hg-heading")).to_have_text(f"{ODD_NAMES[0]} (P0)")
    steps.settled(page)
    steps.drawing(page, "gallery").get_by_text("2_1").click()
    expect(frame.get_by_text("Hypergraphlet 2_1")).to_be_visible()

    page.emulate_media(color_scheme="light")
    expect(frame.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    steps.click(page, "Whole network", "tab")
    steps.drawn(page, "overview")
