from playwright.sync_api import expect

from tests.browser.steps import bar, click, open_network
from tests.pages.files import protein_pairs
from tests.pages.test_data import saint_file


def test_a_doubt_and_its_evidence_fit_a_laptop_and_one_click_settles_it(new_page, server):
    page = new_page(viewport={"width": 1366, "height": 768})
    open_network(page, server, "saint.txt", saint_file())
    panel = page.locator(".st-key-doubt")
    expect(panel.locator(".js-plotly-plot").first).to_be_in_viewport(ratio=1)
    expect(panel.locator("td.hg-doubted").last).to_be_in_viewport(ratio=1)
    click(panel, "Keep BFDR")
    expect(bar(page)).to_contain_text(f"{len(protein_pairs()[::4])} interactions")
    expect(panel).to_have_count(0)
