"""The drawings in a real browser, each in a sandboxed frame as the dashboard shows them."""

import io
from collections import Counter

import pytest
from defusedxml import ElementTree
from PIL import Image

from hgcore._style.palette import palette
from hgcore._views.cards.gallery import catalogue_html, gallery_html
from hgcore._views.cards.rooted import rooted_hypergraphlets
from hgcore._views.drawings.evidence_scene import evidence_html
from hgcore._views.drawings.highlight import occurrences_html
from hgcore._views.drawings.neighbourhood import neighbourhood_html
from hgcore._views.drawings.overview import overview_html
from tests.views import samples
from tests.views.samples import numbers

HOST = """<body style="margin: 0">
<iframe sandbox="allow-scripts allow-downloads" style="border: 0; width: 1000px; height: 640px">
</iframe><script>var heard = []; onmessage = (event) => heard.push(event.data)</script>"""
KITE = samples.kite()
PAIR = numbers(KITE, "A", "B")


@pytest.fixture
def show(page):
    requests = []
    page.on("request", lambda request: requests.append(request.url))

    def showing(html):
        page.set_content(HOST)
        page.evaluate(
            """html => new Promise((loaded) => Object.assign(
                document.querySelector("iframe"), { onload: () => loaded(), srcdoc: html }))""",
            html,
        )
        return page.frames[1]

    yield showing
    assert not [url for url in requests if not url.startswith(("data:", "blob:"))]


def names(frame, panel=0):
    return frame.locator(".stage").nth(panel).locator(".names text").all_text_contents()


def lit(frame, panel):
    return set(frame.evaluate(f"panels[{panel}].lit.flatMap((mark) => mark.keys)"))


def spot(frame, panel, key):
    return frame.evaluate(
        """([index, key]) => {
            const panel = panels[index], box = panel.stage.getBoundingClientRect();
            const { x, y } = panel.view.toScreen(panel.marks.find((m) => m.keys.includes(key)));
            return [box.left + x, box.top + y];
        }""",
        [panel, key],
    )


def heard(page, count):
    page.wait_for_function(f"heard.length >= {count}")
    return page.evaluate("heard")


def pixels(png):
    colours = Image.open(io.BytesIO(png)).convert("RGB").getcolors(1 << 22)
    return Counter({f"#{bytes(colour).hex()}": count for count, colour in colours})


def saved(page, frame, button):
    with page.expect_download() as download:
        frame.click(button)
    return download.value.path().read_bytes()


@pytest.mark.parametrize("dark", [False, True])
def test_both_panels_really_render(show, dark):
    frame, colours = show(neighbourhood_html(KITE, PAIR, dark=dark)), palette(dark)
    assert sorted(names(frame, 0)) == sorted(names(frame, 1)) == sorted(KITE.names)
    assert frame.locator(".under .hull").count() == 6
    seen = pixels(frame.locator(".stage").first.screenshot())
    assert seen.most_common(1)[0][0] == colours.background
    assert min(seen[colour] for colour in (colours.accent, *colours.series[:6])) > 50


def test_hovering_lights_the_counterpart_and_clicking_moves_on(page, show):
    frame, key = show(neighbourhood_html(KITE, PAIR)), f"n{KITE.index_of['D']}"
    page.mouse.move(*spot(frame, 0, key))
    assert "GENED" in frame.inner_text("#tip")
    assert lit(frame, 1) == {key, "e2", "e3"}
    page.mouse.click(*spot(frame, 0, key))
    heard(page, 1)
    page.mouse.click(*spot(frame, 1, "e3"))
    assert "e3" in lit(frame, 0)
    heard(page, 2)
    page.mouse.click(*spot(frame, 1, f"n{KITE.index_of['F']}"))
    assert heard(page, 3) == [{"hgcore": "focus", "ids": ids} for ids in (["D"], ["D", "E"], ["F"])]


def test_a_hull_holds_its_members_and_no_other_vertex(show):
    network = samples.complexes()
    for html in (neighbourhood_html(KITE, PAIR), neighbourhood_html(network, [2, 4, 0])):
        assert show(html).evaluate(
            """panels.every((panel) => panel.hulls.every((hull) => panel.nodes.every((node) => {
                const at = new DOMPoint(node.x, node.y);
                const inside = hull.shape.isPointInFill(at) || hull.shape.isPointInStroke(at);
                return inside === hull.nodes.includes(node);
            })))"""
        )


def test_finding_a_gene_zooming_dragging_and_resetting(page, show):
    frame = show(neighbourhood_html(KITE, PAIR))
    frame.fill("#find", "genef")
    assert f"n{KITE.index_of['F']}" in lit(frame, 0) & lit(frame, 1)
    frame.fill("#find", "TP53")
    assert frame.inner_text("#status") == "TP53 is not in this drawing."
    before = spot(frame, 0, "n0")
    page.mouse.move(*before)
    page.mouse.down()
    page.mouse.move(before[0] + 60, before[1] + 60, steps=5)
    page.mouse.up()
    assert spot(frame, 0, "n0")[0] > before[0] + 25
    frame.click("#zoom-in")
    frame.click("#reset")
    assert spot(frame, 0, "n0") == pytest.approx(before, abs=1)
    assert page.evaluate("heard") == []


def test_a_hub_is_readable(show):
    frame = show(neighbourhood_html(samples.hub(), [0]))
    assert "16 of 1,000 partners shown" in frame.inner_text("section p")
    assert len(names(frame)) == 17
    assert frame.evaluate("panels[0].view.scale") > 0.5


def test_downloads_hold_the_picture_and_its_legend(page, show):
    frame = show(neighbourhood_html(KITE, PAIR))
    figure = ElementTree.fromstring(saved(page, frame, "#save-svg"))
    texts = {text.text for text in figure.findall(".//{*}text")}
    assert {*KITE.names, *frame.locator("#legend li").all_text_contents(), "Candidate"} <= texts
    assert pixels(saved(page, frame, "#save-png"))[palette(False).accent] > 500


def test_hostile_names_stay_text_everywhere(page, show):
    network = samples.hostile_kite()
    rooted = rooted_hypergraphlets(network, PAIR, 4)
    for html in (
        neighbourhood_html(network, PAIR),
        occurrences_html(network, rooted, 1),
        evidence_html(network, samples.explanation()),
        overview_html(network),
    ):
        frame = show(html)
        key = frame.evaluate("panels[0].nodes[0].key")
        page.mouse.move(*spot(frame, 0, key))
        assert frame.inner_text("#tip div") == samples.HOSTILE[0]
        frame.fill("#find", "<")
        figure = ElementTree.fromstring(saved(page, frame, "#save-svg"))
        assert not figure.findall(".//{*}script") and not figure.findall(".//{*}img")
        assert frame.evaluate("[window.hacked, document.images.length]") == [None, 0]
    frame = show(gallery_html(network, rooted))
    assert samples.HOSTILE[0] in frame.inner_text("h2")


def test_picking_a_card_is_reported_and_its_occurrences_light_in_turn(page, show):
    rooted = rooted_hypergraphlets(KITE, PAIR, 4)
    card = show(gallery_html(KITE, rooted)).locator(".card").nth(1)
    card.click()
    card.click()
    assert heard(page, 2) == [{"hgcore": "hypergraphlet", "index": index} for index in (1, None)]
    frame, seen = show(occurrences_html(KITE, rooted, 1)), set()
    for _ in range(6):
        seen.add(frozenset(lit(frame, 0)))
        frame.click("#next")
    assert len(seen) == rooted.counts[1][1] == 5


def test_the_catalogue_narrows(show):
    frame = show(catalogue_html())
    frame.select_option("#family", "shape")
    assert frame.inner_text("#status") == "16 of 472 shown"
    frame.select_option("#order", "3")
    assert frame.locator(".card:visible").count() == 4


def test_any_gene_can_be_found_and_opened_on_the_map_of_a_large_network(page, show):
    frame = show(overview_html(samples.hub()))
    assert frame.locator(".crowd").count() > 1
    frame.fill("#find", "p700")
    assert sorted(names(frame)) == ["HUB", "P700", "P701"]
    frame.press("#find", "Enter")
    assert heard(page, 1) == [{"hgcore": "focus", "ids": ["P700"]}]
