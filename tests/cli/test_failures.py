import os
import signal
import socket
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import pytest

from hgcore._cli import evaluate_commands, main
from hgcore._io.read_options import ReadOptions
from hgcore._locations import DASHBOARD
from hgcore._prediction import trained_model as model
from hgcore._settings import Settings
from hgcore._version import __version__


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("inspect missing.tsv", "missing.tsv"),
        ("inspect empty.tsv", "empty"),
        ("inspect .", "folder"),
        ("inspect", "Missing argument"),
        ("inspect example:none", "none"),
        ("inspect net.tsv --column a", "ROLE=COLUMN"),
        ("inspect net.tsv --kind rna", "no kind of network"),
        ("inspect net.tsv -a missing.fasta", "missing.fasta"),
        ("predct net.tsv", "No such command"),
        ("evaluate net.tsv --method l3,magic", "'magic' is not one of"),
        ("evaluate net.tsv -N 9", "N must be a whole number from 1 to 4"),
        ("evaluate net.tsv --threads 0", "--threads"),
        ("evaluate net.tsv --protocol later", "newer file"),
        ("evaluate net.tsv --out table.sif", ".csv"),
        ("evaluate net.tsv --figures net.tsv", "not a folder"),
        ("predict net.tsv --out nowhere/p.csv", "no folder nowhere"),
        ("predict net.tsv --out .", "is a folder"),
        ("predict net.tsv --out p.docx", "Cannot write a .docx"),
        ("predict net.tsv --out net.tsv", "would overwrite"),
        ("predict net.tsv --save net.tsv", "would overwrite"),
        ("predict net.tsv --for nobody", "nothing to go on"),
        ("predict net.tsv --for ,", "is empty"),
        ("predict net.tsv --pairs empty.tsv", "empty.tsv"),
        ("predict net.tsv --for P1 --least-supported", "one thing at a time"),
        ("explain net.tsv P1 P1", "itself"),
        ("grid net.tsv --taus 0,x", "not a valid integer"),
        ("show net.tsv", "analysis"),
    ],
)
def test_bad_input_gets_one_sentence_before_any_long_work(hgcore, command, words):
    Path("empty.tsv").touch()
    outcome = hgcore(*command.split(), fails=True)
    *before, last = outcome.err.splitlines()
    assert last.startswith("Error: ") and words in last
    assert not outcome.out and all(line.startswith("Read ") for line in before)


@pytest.mark.parametrize(
    ("failure", "words"), [(MemoryError(), "ran out of memory"), (KeyError("x"), "has a fault")]
)
def test_no_failure_shows_a_traceback(hgcore, monkeypatch, failure, words):
    def fail(*_, **__):
        raise failure

    monkeypatch.delenv("HGCORE_DEBUG")
    monkeypatch.setattr(model, "train", fail)
    assert words in hgcore("predict", "net.tsv", fails=True).err.splitlines()[-1]


def test_ctrl_c_stops_quietly(hgcore, monkeypatch):
    monkeypatch.setattr(model, "train", lambda *_, **__: signal.raise_signal(signal.SIGINT))
    outcome = hgcore("predict", "net.tsv", "--out", "p.csv", fails=True)
    assert (outcome.status, outcome.err.splitlines()[-1]) == (130, "Interrupted.")
    assert not Path("p.csv").exists()


def test_the_version_needs_no_numerical_library():
    words = [sys.executable, "-X", "importtime", "-m", "hgcore", "--version"]
    done = subprocess.run(words, capture_output=True, text=True, check=True)
    assert done.stdout == f"hgcore {__version__}\n"
    assert "click" in done.stderr and "numpy" not in done.stderr


def test_every_setting_and_reading_option_has_a_flag():
    flags = {parameter.name for parameter in evaluate_commands.evaluate.params} | {"method"}
    assert {field.name for record in (Settings, ReadOptions) for field in fields(record)} <= flags


def test_every_command_and_flag_is_documented(hgcore):
    manual = (Path(__file__).parents[2] / "docs" / "command-line.md").read_text()
    for name, command in main.hgcore.commands.items():
        assert "Usage:" in hgcore(name, "--help").out
        assert f"`{name}" in manual
        flags = [flag for parameter in command.params for flag in parameter.opts if flag[0] == "-"]
        assert [flag for flag in flags if flag not in manual] == []


def test_the_dashboard_is_private_by_default(hgcore, monkeypatch):
    from streamlit.web import cli

    started = []
    monkeypatch.setenv("HGCORE_SCHEDULER", "")
    monkeypatch.setattr(cli.main, "main", lambda words, *_, **__: started.extend(words))
    hgcore("app", "--scheduler", "tcp://localhost:8786")
    assert started[:2] == ["run", str(DASHBOARD / "app.py")]
    assert {"--server.address=localhost", "--browser.gatherUsageStats=false"} <= set(started)
    assert os.environ["HGCORE_SCHEDULER"] == "tcp://localhost:8786"


def test_a_port_in_use_is_named(hgcore):
    with socket.create_server(("localhost", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"localhost:{port}" in hgcore("app", "--port", port, fails=True).err
