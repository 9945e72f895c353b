"""Faults of Windows and of shared servers, reproduced as closely as this system allows."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from hgcore._errors import HgcoreError
from hgcore._io.export.atomic import replacing


def denying(monkeypatch, method, when):
    """Make a method of Path fail as Windows does, where `os.access` sees no obstacle."""
    allowed, refused = getattr(Path, method), []

    def call(path, *arguments, **keywords):
        if when(path, *arguments):
            refused.append(path)
            raise PermissionError(errno.EACCES, "Permission denied")
        return allowed(path, *arguments, **keywords)

    monkeypatch.setattr(Path, method, call)
    return refused


def test_redirected_output_is_utf8_under_a_legacy_code_page(tmp_path):
    (path := tmp_path / "β.tsv").write_text("from\tto β\nA\tB\nB\tC\nA\tC\n", encoding="utf-8")
    words = [sys.executable, "-m", "hgcore", "inspect", path, "--header-row", "1"]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(words, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr
    assert "β" in done.stdout.decode()


def test_a_denied_folder_is_tried_once(hgcore, monkeypatch):
    refused = denying(monkeypatch, "touch", lambda path: True)
    assert "permission denied" in hgcore("predict", "net.tsv", "--out", "p.csv", fails=True).err
    assert len(refused) == 1


def test_a_target_that_is_open_in_excel_is_named_before_the_run(hgcore, monkeypatch):
    Path("p.xlsx").write_text("old")
    denying(monkeypatch, "open", lambda path, mode="r", *_: path.name == "p.xlsx" and "+" in mode)
    (line,) = hgcore("predict", "net.tsv", "--out", "p.xlsx", fails=True).err.splitlines()
    assert "another program has it open" in line


def test_a_target_that_is_opened_during_the_run_loses_nothing(tmp_path, monkeypatch):
    (target := tmp_path / "p.csv").write_text("old")
    denying(monkeypatch, "replace", lambda *_: True)
    with pytest.raises(HgcoreError, match=r"written to p-2\.csv"), replacing(target) as file:
        file.write(b"new")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "p.csv": "old",
        "p-2.csv": "new",
    }


def test_a_shared_server_never_looks_up_its_own_address(hgcore, monkeypatch):
    from streamlit import net_util
    from streamlit.web import cli
    from streamlit.web.server.server_util import is_url_from_allowed_origins

    lookups = []
    for name in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, name, lambda name=name: lookups.append(name))
    monkeypatch.setattr(cli.main, "main", lambda *_, **__: None)
    monkeypatch.setattr("hgcore._cli.dashboard._require_free", lambda *_: None)
    assert not is_url_from_allowed_origins("http://elsewhere.invalid")
    assert len(lookups) == 2
    hgcore("app", "--host", "0.0.0.0", "--no-browser")
    assert not is_url_from_allowed_origins("http://elsewhere.invalid")
    assert len(lookups) == 2
