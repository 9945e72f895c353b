"""How fast the dashboard answers, in a real browser: `python -m benchmarks.dashboard`."""

import statistics
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from time import perf_counter

from playwright.sync_api import Browser, Page, expect, sync_playwright

from benchmarks.common import SHARED, load, markdown_table, timed, write_section
from tests.browser import steps
from tests.browser.harness import PATIENCE_SECONDS, Server, launch

_PAGES = ("Data", "Explore", "Model", "Evaluate", "Predictions", "Bench", "Completeness")
_ROUNDS = 3
_SAMPLES = 8


@contextmanager
def _visitor(browser: Browser) -> Iterator[Page]:
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        context.set_default_timeout(PATIENCE_SECONDS * 1000)
        yield context.new_page()


def _until(page: Page, selector: str, text: str) -> None:
    """Checked at every frame, since Playwright's own assertions back off to a second."""
    page.wait_for_function(
        """([selector, text]) =>
            [...document.querySelectorAll(selector)].some(e => e.innerText.trim() == text)""",
        arg=[selector, text],
    )


def _finished(page: Page) -> None:
    """A progress bar is not yet an answer."""
    steps.settled(page)
    page.wait_for_function("() => !document.querySelector('[data-testid=stProgress]')")
    steps.settled(page)


def first_start(browser: Browser, folder: Path) -> float:
    with _visitor(browser) as page:
        began = perf_counter()
        with Server(folder, NUMBA_CACHE_DIR=str(folder / "numba")) as server:
            steps.visit(page, server)
            page.get_by_role("button", name="Open", exact=True).first.click()
            page.get_by_role("button", name="Predict", exact=True).click()
            steps.ranked(page)
            return perf_counter() - began


def later_start(browser: Browser, folder: Path) -> float:
    with _visitor(browser) as page:
        began = perf_counter()
        with Server(folder) as server:
            steps.visit(page, server)
            _until(page, "h2", "Or an example")
            return perf_counter() - began


def responses(browser: Browser, folder: Path) -> dict[str, list[float]]:
    network = load("HS")
    # From the largest hub down to a protein with one partner.
    by_degree = network.graph.degrees.argsort(kind="stable")[::-1]
    places = [round(len(by_degree) ** (i / (_SAMPLES - 1))) - 1 for i in range(_SAMPLES)]
    with _visitor(browser) as page, Server(folder) as server:
        content = (SHARED / "data" / "networks" / "HS.tsv").read_bytes()
        steps.open_network(page, server, "HS.tsv", content)
        steps.go(page, "Predictions")
        steps.click(page, "Rank")
        steps.ranked(page)
        rows = _seconds(partial(_select, page, row) for row in range(1, _SAMPLES + 1))
        switches = _seconds(partial(_switch, page, name) for name in _PAGES * _ROUNDS)
        steps.go(page, "Explore")
        searches = _seconds(partial(_search, page, network.ids[by_degree[p]]) for p in places)
    return {"Page switch": switches, "Search": searches, "Row selection": rows}


def _seconds(actions: Iterator[Callable[[], None]]) -> list[float]:
    return [timed(action)[1] for action in actions]


def _switch(page: Page, name: str) -> None:
    steps.menu_link(page, name).click()
    _until(page, "h1", name)
    _finished(page)


def _search(page: Page, text: str) -> None:
    page.get_by_role("searchbox", name="Search").fill(text)
    page.keyboard.press("Enter")
    _until(page, ".hg-heading", text)
    _finished(page)


def _select(page: Page, row: int) -> None:
    before = page.locator(".hg-heading").inner_text()
    steps.click_row(page, row)
    page.wait_for_function(
        "before => document.querySelector('.hg-heading')?.innerText != before", arg=before
    )
    _finished(page)


def main() -> None:
    expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as name:
        browser, folder = launch(playwright), Path(name)
        measured = {
            f"{action}, human network": times
            for action, times in responses(browser, folder).items()
        }
        measured["First-ever start to an example's predictions"] = [first_start(browser, folder)]
        starts = [later_start(browser, folder) for _ in range(_ROUNDS)]
        measured["Later start to the first page"] = starts
    rows = [
        {
            "Action": action,
            "Times measured": len(times),
            "Median": f"{statistics.median(times):.2f} s",
            "Slowest": f"{max(times):.2f} s",
        }
        for action, times in measured.items()
    ]
    method = (
        "`python -m benchmarks.dashboard` drives headless Chromium on the same machine as the "
        "server. An action is timed from the click or key until the page has finished updating; "
        "the searches run from the largest hub to a protein with one partner. The first-ever start "
        "has an empty numba cache, and ends when the first prediction's evidence is drawn."
    )
    write_section("docs/performance.md", "dashboard", f"{markdown_table(rows)}\n\n{method}")


if __name__ == "__main__":
    main()
