"""Matrices as laboratories keep them: with notes, bounds and words, or without labels."""

import pytest

from tests.io.samples import doubted, drugs, interactions, read, remedied, tabbed, warned

KINASES = ["ABL1", "AKT1", "BRAF", "CDK2", "EGFR", "JAK2", "KIT", "LCK", "MET", "SRC"]


def panel(cells, rows=12):
    """Each row holds the ten cells, turned one place further."""
    return tabbed(
        ("Compound", *KINASES),
        *[(f"AB-{i}", *[cells[(i + j) % 10] for j in range(10)]) for i in range(rows)],
    )


def test_notes_before_the_cells_are_no_partners():
    text = tabbed(
        ("Series", "Compound", "SMILES", "MW", *KINASES),
        *[
            ("amide", f"AB-{i}", "c1ccccc1" + "C" * i, 300 + i, *[int(i == j) for j in range(10)])
            for i in range(6)
        ],
    )
    network = read(text)
    assert interactions(network) == [(f"AB-{i}", KINASES[i]) for i in range(6)]
    assert drugs(network) == {f"AB-{i}" for i in range(6)}
    assert warned(network, "from 'ABL1' on")
    assert not network.origin.doubts


def test_pairs_with_features_named_like_genes_are_no_matrix():
    pairs = [(f"GEN{i}", f"GEN{(i + 1) % 12}") for i in range(12)]
    text = tabbed(("one", "two", *KINASES), *[(*pair, *range(10)) for pair in pairs])
    assert interactions(read(text)) == pairs


def test_cells_in_words_are_outcomes():
    network = read(panel(["+", "-", "-", "n.d.", "-", "-", "++", "-", "-", ""]))
    assert (network.interaction_count, len(network.tested_negatives)) == (24, 72)


@pytest.mark.parametrize(
    ("cells", "scale", "kept", "negatives"),
    [
        ([3, 40, 2500, *[">10000"] * 7], "taken to be in nM", 24, 96),
        ([0, 12, 60, 85, *[100] * 6], "percent of control", 24, 96),
        ([2, 20, 71, 88, 93, 97, 99, 102, 106, 111], "percent of control", 24, 96),
        ([99.5, 80, 22, 14, 9, 6, 3, 0, 0, 0], "percent inhibition", 24, 60),
        ([8.2, 7.1, 6.3, *[5] * 7], "pKd", 24, 96),
    ],
)
def test_the_range_of_a_panel_tells_its_scale(cells, scale, kept, negatives):
    network = remedied(panel(cells), doubted(read(panel(cells)), scale))
    assert (network.interaction_count, len(network.tested_negatives)) == (kept, negatives)


def test_a_well_filled_matrix_of_unknown_values_is_doubted():
    text = panel([310, 45, 7, 1, 2, 0, 0, 0, 0, 0], rows=30)
    assert doubted(read(text), "50% of the cells").column == "value"
    assert not read(text, where=["value>=40"]).origin.doubts
    assert not read(panel([310, 45, *[0] * 8], rows=60)).origin.doubts


def test_a_rectangle_without_labels_is_numbered_and_doubted():
    text = "1 0 0 0\n0 0 1 0\n0 1 0 0\n0 0 0 1\n1 0 0 0\n"
    network = read(text)
    assert interactions(network)[:2] == [("row 1", "column 1"), ("row 2", "column 3")]
    assert drugs(network) == {f"row {i}" for i in range(1, 6)}
    turned = remedied(text, doubted(network, "5 by 4 has no labels"))
    assert drugs(turned) == {f"column {i}" for i in range(1, 5)}
    assert not turned.origin.doubts


def test_a_square_without_labels_is_one_set_of_nodes():
    network = read("0 1 0\n1 0 1\n0 1 0\n")
    assert (network.kind, interactions(network)) == ("ppi", [("1", "2"), ("2", "3")])
