"""A visitor's folder, as the dashboard of 26686c5 left it. Never regenerate it."""

import shutil
from pathlib import Path

import pytest

import hgcore
from hgcore._workspace.loading import later_release, read_draft
from hgcore._workspace.reporting import workspace_report
from hgcore._workspace.staleness import differences
from hgcore._workspace.workspace import Workspace

STORED = Path(__file__).parents[1] / "fixtures" / "workspace-1"


@pytest.fixture
def workspace(tmp_path):
    return Workspace(shutil.copytree(STORED, tmp_path / "workspace"))


def test_it_opens_whole(workspace):
    network = workspace.network
    assert workspace.folder.problems == []
    assert (len(network.ids), network.interaction_count) == (70, 221)
    assert network.names[network.index_of["P20"]] == "Gene20"
    assert workspace.settings == hgcore.Settings(folds=3, seed=7)
    assert workspace.reading.options == hgcore.ReadOptions(min_score=0.5)
    assert workspace.choices["focus"] == ("P3",)
    assert [type(run.result).__name__ for run in workspace.runs] == [
        *("Predictions", "Predictions", "Evaluation", "Evaluation", "GridSearch", "Completeness")
    ]
    first = workspace.runs[0].result.table.iloc[0]
    assert (first["a"], first["b"], first["score"]) == ("P20", "P21", -0.8615596)
    assert workspace.runs[2].result.methods["ranker"].auc == 0.6242339259877753
    assert workspace.shortlist[0].table["rank"].tolist() == [1, 3, 6]


def test_its_runs_still_belong_to_its_data(workspace):
    assert workspace.network.fingerprint == "b9317c7e50921b3b"
    for run in workspace.runs:
        assert differences(run.result, workspace.network, workspace.settings) == []
    assert "Gene20" in workspace_report(workspace)


def test_its_uploads_can_be_read_again(workspace):
    assert later_release(workspace).interaction_count == 249
    read_draft(workspace)
    workspace.jobs["data"].wait()
    assert workspace.jobs["data"].error is None
    assert workspace.network.interaction_count == 221


def test_it_can_be_saved_in_the_present_format(workspace, tmp_path):
    hgcore.save_analysis(workspace.analysis(), tmp_path / "saved.hgcore")
    analysis = hgcore.load_analysis(tmp_path / "saved.hgcore")
    assert (len(analysis.results), len(analysis.shortlist)) == (6, 1)
