"""Several files make one network, in the library and on the command line."""

import json
import subprocess
import sys
from dataclasses import fields

import pytest

from hgcore import Analysis, HgcoreError, ReadOptions, load_analysis, read_network, save_analysis
from hgcore._cli.data_commands import inspect
from hgcore._cli.main import main
from hgcore._cli.sources.reading_flags import as_flags
from hgcore._views.network_tables import dropped_lines, row_accounts
from tests.io.samples import interactions, warned

SCREEN = "Bait\tPrey\tBFDR\nCDC28\tCLN2\t0\nCDC28\tCKS1\t0\nCDC28\tSSA1\t0.7\n"
KNOWN = "gene_a\tgene_b\nCLN2\tCDC28\nCKS1\tCLN2\nCKS1\tCKS1\n"
SYSTEMATIC = "gene_a\tgene_b\nYBR160W\tYPL256C\nYBR160W\tYLR079W\n"


@pytest.fixture
def files(tmp_path):
    def write(**texts):
        for name, text in texts.items():
            (tmp_path / f"{name}.tsv").write_text(text)
        return [str(tmp_path / f"{name}.tsv") for name in texts]

    return write


def test_each_interaction_remembers_its_files_and_every_row_is_counted(files, tmp_path):
    network = read_network(files(screen=SCREEN, known=KNOWN), ReadOptions(where=["BFDR<=0.01"]))
    assert interactions(network) == [("CDC28", "CLN2"), ("CDC28", "CKS1"), ("CKS1", "CLN2")]
    assert network.edge_columns == {
        "BFDR": ("0", "0", ""),
        "Source file": ("screen.tsv|known.tsv", "screen.tsv", "known.tsv"),
    }
    assert network.origin.rows == row_accounts(network)["Rows"].astype(int).sum() == 6
    assert dropped_lines(network)["file"].tolist() == ["screen.tsv", "known.tsv"]
    assert warned(network, "known.tsv: No column here is named by BFDR<=0.01")
    assert network.origin.doubts == ()
    save_analysis(Analysis(network), tmp_path / "both.hgcore")
    parts = load_analysis(tmp_path / "both.hgcore").network.origin.parts
    assert [part.source for part in parts] == ["screen.tsv", "known.tsv"]


def test_a_condition_that_fits_no_file_is_refused(files):
    with pytest.raises(HgcoreError, match="names no column"):
        read_network(files(screen=SCREEN, known=KNOWN), ReadOptions(where=["MiST>0.7"]))


@pytest.mark.parametrize(
    ("other", "cause"), [(SYSTEMATIC, "use other ids"), (KNOWN.lower(), "differ in case")]
)
def test_ids_that_do_not_meet_are_a_doubt(files, other, cause):
    (doubt,) = read_network(files(known=KNOWN, other=other)).origin.doubts
    assert "other.tsv shares none of its 3 proteins" in doubt.sentence and cause in doubt.sentence


def test_the_names_in_one_file_join_it_to_the_ids_of_another(files):
    named = "a\tb\ta_name\tb_name\nP00546\tP20438\tCDC28\tCLN2\nP00546\tP38634\tCDC28\tSIC1\n"
    for texts in ({"named": named, "known": KNOWN}, {"known": KNOWN, "named": named}):
        network = read_network(files(**texts))
        assert (sorted(network.names), network.interaction_count, network.origin.doubts) == (
            ["CDC28", "CKS1", "CLN2", "SIC1"],
            3,
            (),
        )
        assert warned(network, "2 nodes joined")


def test_a_pair_that_one_screen_found_is_no_tested_negative():
    tests = [("bait", "prey", "result"), ("A1", "B1", "Positive"), ("A1", "C1", "Negative")]
    screen = read_network([*tests, ("B1", "D1", "Negative"), ("B1", "C1", "Positive")])
    assert len(screen.tested_negatives) == 2
    assert read_network([screen, [("C1", "A1")]]).tested_negatives == (("B1", "D1"),)


def test_pairs_join_complexes_but_not_drugs(files):
    complexes = "complex\tmembers\nCDK\tCDC28;CLN2;CKS1\nSCF\tCDC4;SKP1;CDC53\n"
    network = read_network(files(known=KNOWN, complexes=complexes))
    assert (network.kind, network.graph.edges.sizes.tolist()) == ("hypergraph", [2, 2, 3, 3])
    with pytest.raises(HgcoreError, match="joins drugs to targets"):
        read_network(files(known=KNOWN, drugs="drug\ttarget\nDB00619\tABL1\nDB00619\tKIT\n"))


def test_commands_take_several_files_and_print_the_doubts(files, capsys, tmp_path):
    paths = files(screen=SCREEN, other=SYSTEMATIC)
    conditions = ["--where", "BFDR<=0.01", "--where", "Prey!=CKS1"]
    assert main(["inspect", *paths, *conditions, "--json"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["interactions"] == 3 and "Doubt: other.tsv shares none" in err
    assert main(["convert", *paths, "-o", str(tmp_path / "both.csv")]) == 0
    assert "Doubt: other.tsv shares none" in capsys.readouterr().err
    assert main(["convert", *paths, "-o", paths[1]]) == 1
    assert "would overwrite it" in capsys.readouterr().err


def test_inspect_waits_for_no_slow_library(files):
    slow = {"numba", "sklearn", "matplotlib", "openpyxl", "pooch", "pandas", "scipy.sparse"}
    script = (
        "import sys; from hgcore._cli.main import main; status = main(sys.argv[1:]); "
        f"sys.exit(status or ', '.join(sys.modules.keys() & {slow}) or 0)"
    )
    command = [sys.executable, "-c", script, "inspect", *files(screen=SCREEN)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr


def test_every_reading_option_has_a_flag_that_a_remedy_can_name():
    flags = {parameter.name: parameter.opts for parameter in inspect.params}
    for field in fields(ReadOptions):
        assert as_flags({field.name: "x"}).split()[0] in flags[field.name]
