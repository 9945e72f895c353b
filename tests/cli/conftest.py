import json
from typing import NamedTuple

import pytest

from hgcore._cli.main import main
from tests.planted import named_pairs, planted_ppi


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture
def hgcore(tmp_path, monkeypatch, capfd):
    """Runs a command in a folder that holds net.tsv, and expects it to succeed unless told."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HGCORE_DEBUG", "1")
    monkeypatch.setenv("HGCORE_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    lines = ["\t".join(pair) for pair in named_pairs(planted_ppi(60))]
    (tmp_path / "net.tsv").write_text("\n".join(lines))

    def run(*words, fails=False):
        outcome = Outcome(main([str(word) for word in words]), *capfd.readouterr())
        assert bool(outcome.status) == fails, outcome.err
        return outcome

    return run
