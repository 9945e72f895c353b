from collections import Counter

from hgcore._results import Predictions
from tests.pages.visit import Visit


def rows_of(visit):
    return visit.table[["a", "b"]].to_numpy().tolist()


def test_the_list_follows_its_filters_and_references_in_place(ppi):
    ppi.workspace.change(method="l3")
    ppi.open("predictions").click("Rank").set("selectbox", "Rows", 24)
    ppi.set("text_input", "Leave out", "gen1*, nobody").set("button_group", "Rows per", 3)
    assert len(ppi.table) == 24 and "in the list to exclude: nobody" in ppi.text
    counts = Counter(node for row in rows_of(ppi) for node in row)
    assert max(counts.values()) <= 3 and not any(node.startswith("P1") for node in counts)

    published = rows_of(ppi)[:2]
    ppi.upload("A reference", "old.tsv", "\n".join(map("\t".join, published)).encode())
    assert list(ppi.table["known_in"][:3]) == ["old", "old", ""]
    assert "old.tsv holds 2 of the top 24" in ppi.text
    shaped = rows_of(ppi.set("toggle", "New only", True))
    assert len(shaped) == 24 and not any(pair in shaped for pair in published)

    assert "Nothing in the list to choose among" in _after(ppi, "Your clone", "nobody")
    assert rows_of(Visit(ppi.token).open("predictions")) == shaped
    assert len(ppi.workspace.runs_of(Predictions)) == 1
    for view in ("Top rows", "Partners"):
        assert ppi.set("button_group", "Show", view).count("bidi_component") == 2


def _after(visit, label, text):
    visit.widget("text_area", label).set_value(text).run()
    return visit.text


def test_rows_without_evidence_are_set_apart(visit):
    screen = "".join(f"B{bait}\tP{3 * bait + prey}\n" for bait in range(6) for prey in range(5))
    visit.load("screen.tsv", screen.encode()).open("predictions").click("Rank")
    whole = visit.workspace.runs_of(Predictions)[0].result.table
    assert 0 < len(visit.table) == whole["has_evidence"].sum() < len(whole)
    assert f"{len(whole) - len(visit.table)} more rows would be only guesses" in visit.text
