import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

SHARED = Path(os.environ.get("HGCORE_SHARED", Path(__file__).resolve().parents[2] / "shared"))

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as a failure")


def pytest_collection_modifyitems(items):
    for item in items:
        if "shared" in item.fixturenames:
            item.add_marker(pytest.mark.real_data)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _fail_if_skipped((yield), item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _fail_if_skipped((yield), collector.config)


def _fail_if_skipped(report, config):
    if report.skipped and config.getoption("--no-skips"):
        report.outcome = "failed"
        report.longrepr = f"Nothing may be skipped in this run: {report.longrepr}"
    return report


@pytest.fixture(scope="session", autouse=True)
def offline_and_apart(tmp_path_factory):
    """No test, nor a server that it starts, may reach a publisher or the user's own folders."""
    with pytest.MonkeyPatch.context() as patch:
        for variable in ("HGCORE_DATA", "HGCORE_CACHE", "HGCORE_HOME"):
            patch.setenv(variable, str(tmp_path_factory.mktemp(variable.lower())))
        yield


@pytest.fixture(scope="session")
def shared():
    """The folder of real data, which is other people's and so not part of the project."""
    if not (SHARED / "data").is_dir():
        pytest.skip("the real data is not beside the checkout, in ../shared")
    return SHARED
