from hgcore._results import Evaluation
from tests.pages.visit import Visit
from tests.planted import named_pairs, planted_ppi


def test_a_dated_file_is_offered_the_test_by_date_and_the_cut_can_be_moved(ppi):
    assert "publication date" not in ppi.open("evaluate").text
    rows = [f"{a},{b},{2001 + i % 10}" for i, (a, b) in enumerate(named_pairs(planted_ppi(72)))]
    visit = Visit().load("dated.csv", "\n".join(["a,b,year", *rows]).encode()).open("evaluate")
    assert "you can also test by publication date" in visit.text
    visit.set("button_group", "Test", "by_date").set("button_group", "Methods", ["l3"])
    visit.set("select_slider", "Learn from", "2005").click("Run the test")
    assert visit.workspace.runs_of(Evaluation)[0].result.cut == "2005"
    assert "Trained on what was published up to 2005" in visit.text
