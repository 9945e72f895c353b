import io
import os
import threading
import time
from dataclasses import replace

import pytest

from hgcore._errors import HgcoreError
from hgcore._io.read_options import ReadOptions
from hgcore._results import Evaluation, Predictions, Query
from hgcore._settings import Settings
from hgcore._workspace import server, workspace
from hgcore._workspace.server import new_token, open_workspace
from hgcore._workspace.shortlist import merged, picked, toggled
from hgcore._workspace.staleness import differences
from hgcore._workspace.workspace import Reading, Workspace
from tests.saved.records import assert_same, full_analysis, predictions_of, small_network

PATIENCE = 60


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HGCORE_HOME", str(tmp_path))
    return tmp_path


@pytest.fixture
def filled():
    analysis, space = full_analysis(), open_workspace(new_token())
    space.set_network(analysis.network, Reading(None, analysis.read_options))
    space.set_settings(analysis.settings)
    space.set_shortlist(analysis.shortlist)
    space.set_bench(analysis.bench)
    space.set_references(analysis.references)
    for result in analysis.results:
        space.add_run(result, "small.tsv")
    return space


def test_everything_survives_a_restart(filled):
    filled.choose(focus=("NA", "007"), draft=ReadOptions(sheet="2"), name="x", forgotten=None)
    restarted = Workspace(filled.folder.path)
    assert_same(restarted.analysis(), full_analysis())
    assert restarted.choices == {
        "focus": ("NA", "007"),
        "draft": ReadOptions(sheet="2"),
        "name": "x",
    }
    assert [run.number for run in restarted.runs] == [1, 2, 3, 4, 5]
    assert restarted.folder.problems == []


def test_each_token_has_its_own_workspace_in_a_folder_that_does_not_reveal_it(home):
    mine, yours = new_token(), new_token()
    open_workspace(mine).set_network(small_network(), Reading())
    assert open_workspace(mine).network is not None
    assert open_workspace(yours).network is None
    (folder,) = (home / "workspaces").iterdir()
    assert folder.name not in mine
    assert os.name == "nt" or folder.stat().st_mode & 0o077 == 0


@pytest.mark.parametrize("token", ["", "..", "../" + "a" * 61, "A" * 64, "a" * 64 + "\n"])
def test_only_a_real_token_opens_a_workspace(token):
    with pytest.raises(HgcoreError, match="cookie is not valid"):
        open_workspace(token)


@pytest.mark.parametrize("name", ["../../out.tsv", "..", "C:\\data\\x.tsv", "é" * 300 + ".tsv"])
def test_an_upload_stays_inside_the_workspace_whatever_its_name(filled, name):
    path = filled.folder.upload(filled.folder.keep_upload(name, io.BytesIO(b"a b")))
    assert path.resolve().parents[2] == filled.folder.path
    assert path.read_bytes() == b"a b"


def test_one_damaged_run_costs_only_that_run(filled):
    next(filled.folder.path.glob("run-000001*")).write_bytes(b"")
    restarted = Workspace(filled.folder.path)
    assert [run.number for run in restarted.runs] == [2, 3, 4, 5]
    assert "a run is damaged" in restarted.folder.problems[0]


def test_a_job_cut_short_by_a_restart_is_reported_and_a_finished_one_is_not(filled):
    release = threading.Event()
    assert filled.start("quick", "Ranking", lambda: None).wait(PATIENCE)
    slow = filled.start("slow", "Evaluating", lambda: release.wait(PATIENCE))
    problems = Workspace(filled.folder.path).folder.problems
    release.set()
    assert slow.wait(PATIENCE)
    assert problems == ["“Evaluating” was cut short by a restart: run it again."]


def test_erasing_stops_jobs_and_leaves_nothing(filled):
    release, result = threading.Event(), filled.runs[0].result
    job = filled.start("slow", "Slow", lambda: (release.wait(PATIENCE), filled.add_run(result, "")))
    filled.erase()
    release.set()
    assert job.wait(PATIENCE)
    assert (filled.network, filled.runs, filled.folder.path.exists()) == (None, (), False)


def test_many_runs_of_one_kind_do_not_push_out_another(filled, monkeypatch):
    monkeypatch.setattr(workspace, "KEPT_RUNS", 2)
    for _ in range(3):
        filled.add_run(predictions_of(filled.network), "small.tsv")
    restarted = Workspace(filled.folder.path)
    assert [run.number for run in restarted.runs_of(Predictions)] == [8, 7]
    assert [run.number for run in restarted.runs_of(Evaluation)] == [1]


def test_runs_on_another_file_stay_in_the_workspace_but_out_of_the_saved_file(filled):
    filled.set_network(replace(small_network("other.tsv"), annotations=()), Reading())
    assert len(filled.runs) == 5
    assert (filled.analysis().results, filled.analysis().shortlist) == ((), ())


@pytest.mark.parametrize(("days", "survives"), [("", True), ("60", True), ("30", False)])
def test_unused_workspaces_expire_only_if_the_owner_says_so(filled, monkeypatch, days, survives):
    os.utime(filled.folder.path, (time.time() - 40 * 86_400,) * 2)
    monkeypatch.setenv("HGCORE_KEEP_DAYS", days)
    open_workspace(new_token())
    assert filled.folder.path.exists() == survives


def test_the_servers_scheduler_prevails(filled, monkeypatch):
    monkeypatch.delenv("HGCORE_SCHEDULER", raising=False)
    filled.choose(scheduler=" tcp://localhost:1 ")
    assert filled.scheduler == "tcp://localhost:1"
    monkeypatch.setenv("HGCORE_SCHEDULER", "")
    assert filled.scheduler is None


def test_a_wrong_server_setting_is_named(monkeypatch):
    monkeypatch.setenv("HGCORE_JOBS", "many")
    with pytest.raises(HgcoreError, match="HGCORE_JOBS must be a whole number"):
        server.whole_number("HGCORE_JOBS", 4)


def test_a_result_is_stale_when_its_data_or_a_setting_that_bears_on_it_changes():
    network = small_network()
    result = predictions_of(network)
    assert differences(result, network, Settings(method="ranker", folds=5)) == []
    assert differences(result, network, Settings(max_order=3, positives=("NA",))) == [
        "N = 4 (now 3)",
        "other positives",
    ]
    assert differences(result, replace(network, annotations=()), Settings()) == [
        "other data or side information"
    ]


def test_the_shortlist_follows_a_pair_across_queries_but_not_across_models():
    network = small_network()
    top = predictions_of(network)
    mirrored = top.table.rename(columns={"a": "b", "b": "a"})[list(top.table)][::-1]
    partners = replace(top, query=Query(partners_of=("NA",)), table=mirrored)
    other_model = predictions_of(network, Settings(max_order=3))
    shortlist = toggled(toggled((), top, [2]), partners, [1])
    assert picked(shortlist, top).tolist() == [False, True, True]
    assert shortlist[0].table["rank"].tolist() == [2, 3]
    assert not picked(shortlist, other_model).any()
    assert len(toggled(shortlist, other_model, [0])) == 2
    assert picked(merged(shortlist, toggled((), top, [0, 1])), top).all()
    assert toggled(shortlist, top, [1, 2]) == ()
