"""What a user does in the browser, each step waiting for the page to answer."""

from pathlib import Path

from playwright.sync_api import expect

_HAS_INK = """canvas => {
    const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    return new Set(new Uint32Array(pixels.buffer)).size > 20;
}"""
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


def drawn(page, key):
    """Wait until every canvas of a drawing has a picture on it, and return the drawing."""
    frame = drawing(page, key)
    expect(frame.locator("canvas").first).to_be_visible()
    for canvas in frame.locator("canvas").element_handles():
        canvas.owner_frame().wait_for_function(_HAS_INK, arg=canvas, polling=100)
    return frame


def click_node(page, key, node):
    """Click the node of this number in the first panel of a drawing."""
    stage = drawn(page, key).locator(".stage").first
    x, y = stage.evaluate(
        """(_, key) => {
            const spot = panels[0].view.toScreen(panels[0].marks.find(m => m.keys.includes(key)));
            return [spot.x, spot.y];
        }""",
        f"n{node}",
    )
    stage.click(position={"x": x, "y": y})


def click_row(page, row, x=150):
    """Click in the ranked table, which is painted on a canvas."""
    table = page.get_by_test_id("stDataFrame").first
    table.click(position={"x": x, "y": _ROW_HEIGHT * (row + 1.55)}, delay=60)


def ranked(page):
    """Wait for a ranked table and the evidence beside it."""
    expect(page.get_by_text("Click one for its evidence")).to_be_visible()
    drawn(page, "evidence")
    settled(page)
