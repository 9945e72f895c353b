"""Results as people write them, and their corrections."""

from dataclasses import replace

import pandas as pd
import pytest

from hgcore import HgcoreError, make_batch, predict, read_network, read_results, summarise_campaign
from hgcore._campaign.verdicts import pair_verdicts
from tests.builders import network_of

CHAIN = network_of((f"P{i}", f"P{i + 1}") for i in range(1, 9))
CHAIN = replace(CHAIN, names=tuple(f"GEN{i}" for i in range(1, 10)))


def told(*tables, network=CHAIN, column="outcome"):
    results = read_results([t.encode() if isinstance(t, str) else t for t in tables], network)
    rows = pair_verdicts(results.table)
    return dict(zip(rows["a"] + " " + rows["b"], rows[column], strict=True))


@pytest.mark.parametrize(
    ("words", "outcome"),
    [
        (["1", "+", "yes", "Positive", "POS", "1.0", "TRUE", "++"], "positive"),
        (["0", "-", "no", "negative", "\N{MINUS SIGN}", "no growth"], "negative"),
        (
            ["failed", "Auto-activator", "Not scored", "?", "N/A", "blue", "white", "n.s.", "+/-"],
            "unclear",
        ),
        (["", "not tested", "pending"], ""),
    ],
)
def test_outcomes_are_read_as_people_type_them(words, outcome):
    for word in words:
        assert told(f"a,b,outcome\nP1,P3,{word}\nP1,P4,1\n")["P1 P3"] == outcome, word


@pytest.mark.parametrize(
    "table",
    [
        "P1\tP3\t+\nP2\tP5\t-\n",
        "Bait;Prey;Y2H\ngen1;GEN3;yes\nGEN2;gen5;no\n",
        "Plate of March\n\nwell,result,first gene,second gene\nA1,pos,P1,P3\nA2,neg,P2,P5\n",
        "pair,result\nP1_P3,1\nP2_P5,0\n",
        "rank,a,b,score,known,outcome\n1,P1,P3,-1.5,False,1\n2,P2,P5,-2,False,0\n",
        "a,b,replicate,growth\nP1,P3,1,+\nP2,P5,1,-\n",
        "a,b,outcome,LUMIER\nP1,P3,,1\nP2,P5,,0\n",
        pd.DataFrame({"a": ["P1", "P2"], "b": ["P3", "P5"], "outcome": [True, False]}),
        pd.DataFrame({"a": ["P1", "P2"], "b": ["P3", "P5"], "outcome": [1.0, 0.0]}),
    ],
)
def test_any_table_of_pairs_and_outcomes_is_read(table):
    assert told(table) == {"P1 P3": "positive", "P2 P5": "negative"}


def test_a_list_of_rows_is_one_table():
    results = read_results([("P1", "P3", "yes"), ("P2", "P5", "no")], CHAIN)
    assert results.table["outcome"].tolist() == ["positive", "negative"]


def test_every_sheet_of_results_in_a_workbook_is_read(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "plates.xlsx") as book:
        for title, b in (("Plate 1", "P3"), ("Plate 2", "P4")):
            rows = pd.DataFrame({"a": ["P1"], "b": [b], "outcome": ["+"]})
            rows.to_excel(book, sheet_name=title, index=False)
        pd.DataFrame({"primer": ["ACGT"]}).to_excel(book, sheet_name="Primers", index=False)
    results = read_results(path, CHAIN)
    assert results.table["b"].tolist() == ["P3", "P4"]
    assert results.notes == ("plates.xlsx: Sheets with other columns were not read: 'Primers'.",)


def test_row_numbers_are_not_taken_for_numeric_ids():
    network = network_of((i, i + 1) for i in range(1, 30))
    found = told("no,x1,x2,outcome\n1,11,13,1\n2,11,14,0\n3,20,25,0\n", network=network)
    assert found == {"11 13": "positive", "11 14": "negative", "20 25": "negative"}


def test_replicates_vote_and_a_tie_is_unclear():
    wide = "a,b,rep1,rep2,rep3\nP1,P3,+,-,-\nP1,P4,+,+,-\nP1,P5,+,-,failed\nP1,P6,-,failed,\n"
    rows = [line.split(",") for line in wide.split()[1:]]
    long = "a,b,outcome\n" + "".join(f"{a},{b},{each}\n" for a, b, *reps in rows for each in reps)
    expected = {"P1 P3": "negative", "P1 P4": "positive", "P1 P5": "unclear", "P1 P6": "negative"}
    assert told(wide) == told(long) == expected


def test_one_positive_assay_is_enough_and_an_unclear_one_is_never_a_negative():
    wide = "a,b,Y2H,GPCA\nP1,P3,-,+\nP1,P4,-,-\nP1,P5,-,autoactivator\nP1,P6,-,\n"
    rows = [line.split(",") for line in wide.split()[1:]]
    long = "a,b,assay,result\n" + "".join(
        f"{a},{b},Y2H,{x}\n{b},{a},GPCA,{y}\n" for a, b, x, y in rows
    )
    expected = {"P1 P3": "positive", "P1 P4": "negative", "P1 P5": "unclear", "P1 P6": "negative"}
    assert told(wide) == told(long) == expected


def test_unknown_ids_and_words_are_listed_and_their_rows_kept():
    results = read_results(b"a,b,outcome\nP1,P3,bluish\nP1,Q7,1\n,P4,1\n", CHAIN)
    notes = " ".join(results.notes)
    assert all(part in notes for part in ("'bluish' (1)", "network: Q7", "line 4"))
    assert results.table["b"].tolist() == ["P3", "Q7"]


def test_controls_are_told_by_their_mark_or_by_being_known():
    table = "a,b,outcome,control\nP1,P2,1,\nP1,P3,1,\nP1,P4,0,RRS\nP1,P5,1,pos ctrl\nP1,P6,0,yes\n"
    roles = ["known control", "prediction", "random control", "known control", "random control"]
    assert list(told(table, column="role").values()) == roles


def test_a_batch_is_corrected_by_its_own_sheet_and_replicated_by_other_tables():
    sheet = "batch,a,b,outcome,role\n1,P1,P3,{},prediction\n1,P1,P4,{},random control\n"
    first = sheet.format("+", "-")
    assert told(first, sheet.format("-", "")) == {"P1 P3": "negative", "P1 P4": "negative"}
    again = "a,b,outcome\nP3,P1,-\nP4,P1,-\n"
    assert told(first, again) == {"P1 P3": "unclear", "P1 P4": "negative"}
    joined = read_results([sheet.format("", "").encode(), again.encode()], CHAIN).table
    assert joined["batch"].tolist() == ["Batch 1"] * 2
    assert joined["role"].tolist() == ["prediction", "random control"]


def test_a_later_table_can_mark_a_control_but_a_confirmed_prediction_stays_one():
    marked = told("a,b,outcome\nP1,P3,0\n", "a,b,outcome,role\nP1,P3,0,random\n", column="role")
    assert marked == {"P1 P3": "random control"}
    sheet = "a,b,outcome,role,rank\nP1,P2,,prediction,1\n"
    assert told(sheet, "a,b,outcome\nP1,P2,1\n", column="role") == {"P1 P2": "prediction"}


def test_the_fingerprint_follows_the_outcomes_alone():
    def fingerprint(rows):
        return read_results(f"a,b,outcome\n{rows}".encode(), CHAIN).fingerprint

    assert fingerprint("P1,P3,\n") == ""
    assert fingerprint("P1,P3,1\nP1,P4,0\n") == fingerprint("P1,P4,no\nP1,P5,\nP1,P3,yes\n")
    assert fingerprint("P1,P3,1\nP1,P4,0\n") != fingerprint("P1,P3,0\nP1,P4,1\n")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "holds no table"),
        (b"a,b,outcome\n", "has no rows"),
        (b"a,b\nP1,P3\nP1,P4\n", "has no outcomes"),
        (b"a,b,result\nP1,P3,0.53\nP1,P4,12.1\n", "holds measurements"),
        (b"a,b,outcome\nQ1,Q3,1\nQ1,Q4,0\n", "No id in"),
        (b"P1\nP2\nP3\n", "two columns of ids"),
    ],
)
def test_a_table_that_cannot_be_used_says_why(content, message):
    with pytest.raises(HgcoreError, match=message):
        read_results(content, CHAIN)


def test_the_published_laboratory_table_agrees_with_its_plain_form(shared):
    network = read_network(shared / "data" / "networks" / "HuRI.tsv")
    plain, published = (
        read_results(shared / "data" / "lab" / name, network)
        for name in ("HuRI_tests.tsv", "HuRI_tests_as_published.tsv")
    )
    found = {
        frozenset(row[:2]): row[2]
        for row in pair_verdicts(published.table)[["a", "b", "outcome"]].values
    }
    assert all(
        found[frozenset(row[:2])] == row[2] for row in plain.table[["a", "b", "outcome"]].values
    )
    assert summarise_campaign(published).totals["unclear"].item() == 776


def test_the_columns_of_a_ranked_list_are_not_outcomes():
    head, rows = "rank,a,b,score,l3_rank,support", ["1,P1,P3,1,1,strong", "2,P2,P5,1,1,weak"]
    filled = f"{head},Y2H\n{rows[0]},0\n{rows[1]},1\n"
    assert told(filled) == {"P1 P3": "negative", "P2 P5": "positive"}
    assert told(f"{head},outcome\n{rows[0]},\n{rows[1]},\n") == {"P1 P3": "", "P2 P5": ""}
    with pytest.raises(HgcoreError, match="has no outcomes"):
        told("\n".join([head, *rows]))


def test_a_batch_can_be_filled_in_where_it_is():
    batch = make_batch(predict(CHAIN), CHAIN, 3)
    batch.table["outcome"] = ["yes", 0, None]
    for given in (batch, [batch]):
        table = read_results(given, CHAIN).table
        assert table["outcome"].tolist() == ["positive", "negative", ""]
        assert table["well"].tolist() == ["A01", "A02", "A03"]
