import pytest

from tests.pages.files import ppi_file
from tests.pages.visit import Visit


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HGCORE_HOME", str(tmp_path))
    monkeypatch.delenv("HGCORE_SCHEDULER", raising=False)


@pytest.fixture
def visit():
    return Visit()


@pytest.fixture
def ppi(visit):
    visit.load("ppi.tsv", ppi_file())
    visit.workspace.change(folds=2)
    return visit
