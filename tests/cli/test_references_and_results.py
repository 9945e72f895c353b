"""Several references and tables of results in one command."""

from pathlib import Path

from hgcore import load_analysis

PREDICT = ("predict", "net.tsv", "--method", "l3", "--top", 4)


def in_folders(name, *contents):
    for number, content in enumerate(contents, 1):
        Path(f"round{number}").mkdir()
        Path(f"round{number}", name).write_text(content)
    return [f"round{number}/{name}" for number in range(1, len(contents) + 1)]


def best_pairs(hgcore):
    return [f"{row['a']},{row['b']}" for row in hgcore(*PREDICT, "--json").json["table"]]


def test_references_of_one_name_all_count(hgcore):
    first, second = in_folders("ref.csv", *(f"a,b\n{pair}\n" for pair in best_pairs(hgcore)[:2]))
    found = hgcore(*PREDICT, "--reference", first, "--reference", second, "--json").json
    assert [row["known_in"] for row in found["table"]][:2] == [first, second]
    hgcore(*PREDICT, "--reference", first, "--save", "work.hgcore")
    assert "takes the place" not in hgcore("predict", "work.hgcore", "--reference", first).err
    assert "takes the place" in hgcore("predict", "work.hgcore", "--reference", second).err


def test_results_of_one_name_are_two_rounds_and_can_come_from_an_analysis(hgcore):
    tables = (f"a,b,outcome\n{pair},1\n" for pair in best_pairs(hgcore)[:2])
    first, second = in_folders("results.csv", *tables)
    learned = hgcore(*PREDICT, "--results", first, "--results", second, "--save", "work.hgcore")
    assert [entry.title for entry in load_analysis("work.hgcore").bench] == ["results.csv", second]
    assert hgcore(*PREDICT, "--results", "work.hgcore").out == learned.out
    hgcore(*PREDICT, "--save", "plain.hgcore")
    assert "no bench results" in hgcore(*PREDICT, "--results", "plain.hgcore", fails=True).err


def test_a_sheet_that_comes_back_empty_is_pointed_out(hgcore):
    hgcore(*PREDICT, "--batch", "plate.csv")
    assert "plate.csv has no outcome yet" in hgcore(*PREDICT, "--results", "plate.csv").err


def test_the_file_after_for_is_not_overwritten(hgcore):
    Path("ids.txt").write_text("P1\n")
    assert "overwrite" in hgcore(*PREDICT, "--for", "ids.txt", "-o", "ids.txt", fails=True).err
