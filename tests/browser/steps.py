"""What a user does in the browser, each step waiting for the page to answer."""

import re
import time
from pathlib import Path

from playwright.sync_api import Error, expect

from tests.browser.harness import PATIENCE_SECONDS

_HAS_INK = """body => {
    const canvases = [...body.querySelectorAll("canvas")];
    return canvases.length > 0 && canvases.every(canvas => {
        const { width, height } = canvas;
        const pixels = width && height && canvas.getContext("2d").getImageData(0, 0, width, height);
        return pixels && new Set(new Uint32Array(pixels.data.buffer)).size > 20;
    });
}"""
_SPOT = """(_, key) => {
    const panel = typeof panels === "undefined" ? null : panels[0];
    const mark = panel?.marks?.find(mark => mark.keys.includes(key));
    const spot = mark && panel.view.toScreen(mark);
    return spot && { x: spot.x, y: spot.y };
}"""
_FRAME_LOST = re.compile("detached|not attached|context was destroyed|Cannot find context")
_ROW_HEIGHT = 33
_HOVERS = 50


def settled(page):
    """Wait until no script is running and nothing on the page is left from an earlier run."""
    page.wait_for_function(
        """() => document.querySelector('[data-test-script-state="notRunning"]')
            && document.querySelector("h1")
            && !document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')"""
    )


def visit(page, server, path=""):
    page.goto(f"{server.url}/{path}")
    settled(page)


def menu_link(page, name):
    return page.get_by_role("navigation").get_by_role("link", name=name, exact=True)


def go(page, name):
    menu_link(page, name).click()
    expect(page.get_by_role("heading", name=name, level=1)).to_be_visible()
    settled(page)


def click(page, name, role="button"):
    """Buttons with help are in the page twice, once for touch screens."""
    target = page.get_by_role(role, name=name).locator("visible=true").first
    # Just after a scroll, Chromium may still send a click to the drawing that was under it.
    for _ in range(_HOVERS):
        target.hover()
        if target.evaluate("element => element.matches(':hover')"):
            break
    target.click()


def upload(page, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator("input[type=file]").first.set_input_files(file)


def open_network(page, server, name, content):
    visit(page, server)
    upload(page, name, content)
    expect(bar(page)).to_contain_text(name)
    settled(page)


def bar(page):
    return page.locator(".st-key-analysis_bar")


def download(page, name, within="body"):
    settled(page)
    with page.expect_download() as started:
        click(page.locator(within), name)
    return Path(started.value.path()).read_bytes()


def drawing(page, key):
    return page.locator(f".st-key-{key} iframe").content_frame


def in_live_frame(attempt):
    """The first true result of `attempt`. The page replaces a drawing's frame whenever the drawing
    changes, so no handle is kept between attempts, and one that loses its frame is made again."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        try:
            if result := attempt():
                return result
        except Error as error:
            if not _FRAME_LOST.search(error.message):
                raise
        time.sleep(0.1)
    raise TimeoutError("The drawing did not appear.")


def drawn(page, key):
    """Wait until every canvas of a drawing has a picture on it, and return the drawing."""
    frame = drawing(page, key)
    in_live_frame(lambda: frame.locator("body").evaluate(_HAS_INK))
    return frame


def click_node(page, key, node):
    """Click the node of this number in the first panel of a drawing."""
    stage = drawn(page, key).locator(".stage").first

    def attempt():
        handle = stage.element_handle()  # The spot is clicked in the frame it was measured in.
        if spot := handle.evaluate(_SPOT, f"n{node}"):
            handle.click(position=spot)
        return spot

    in_live_frame(attempt)


def click_row(page, row, x=150):
    """Click in the ranked table, which is painted on a canvas."""
    table = page.get_by_test_id("stDataFrame").first
    table.click(position={"x": x, "y": _ROW_HEIGHT * (row + 1.55)}, delay=60)


def ranked(page):
    """Wait for a ranked table and the evidence beside it."""
    expect(page.get_by_text("Click one for its evidence")).to_be_visible()
    drawn(page, "evidence")
    settled(page)
