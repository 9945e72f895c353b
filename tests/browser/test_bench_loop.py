"""From a list to a sheet, back with outcomes, through a restart, to the next batch."""

import io

import pandas as pd
import pytest

from hgcore._campaign.verdicts import pairs_of
from tests.browser.harness import Server
from tests.pages.files import ppi_file

expect = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed").expect

from tests.browser import steps  # noqa: E402


def make_batch(page, number):
    steps.click(page, f"Make Batch {number}")
    expect(page.get_by_text("96 outcomes awaited")).to_be_visible()
    return pd.read_excel(io.BytesIO(steps.download(page, "Excel")), engine="openpyxl")


def test_a_batch_comes_back_and_shapes_the_next_across_a_restart(page, tmp_path):
    with Server(tmp_path) as server:
        steps.open_network(page, server, "ppi.tsv", ppi_file(modules=12))
        steps.go(page, "Bench")
        steps.click(page, "Rank the whole network")
        first = make_batch(page, 1)
        assert first["outcome"].isna().all() and first["well"].iloc[-1] == "H12"

        first.assign(outcome=["+", "-", "-", "failed"] * 24).to_excel(
            sheet := io.BytesIO(), index=False
        )
        steps.upload(page, "plate.xlsx", sheet.getvalue())
        expect(page.get_by_text("positive in 24 of 72")).to_be_visible()
        steps.settled(page)
        steps.click(page, "Batches", "tab")
        steps.click(page, "A02:")
        steps.click(page, "Save 1")
        expect(page.get_by_text("Set on the page")).to_be_visible()
        expect(page.get_by_text("Expected to be positive")).to_be_visible()

        server.stop()
        server.start()
        steps.visit(page, server, "bench")
        steps.click(page, "Campaign", "tab")
        expect(page.get_by_text("positive in 25 of 72")).to_be_visible()
        second = make_batch(page, 2)
        assert (
            set(second["batch"]) == {"Batch 2"} and second["success_rate"].between(0.1, 0.7).all()
        )
        assert not {*pairs_of(first)} & {*pairs_of(second)}
    assert "Traceback" not in server.log.read_text()
