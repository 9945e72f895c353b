from contextlib import chdir

import pytest
from streamlit import config

from hgcore._locations import DASHBOARD
from tests.pages.files import ppi_file
from tests.pages.visit import Visit


@pytest.fixture(scope="session", autouse=True)
def dashboard_config():
    """Streamlit reads its settings once, from wherever an earlier test happened to be."""
    with chdir(DASHBOARD):
        config.get_config_options(force_reparse=True)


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
