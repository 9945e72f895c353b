"""The Bench page: a batch out, results back, corrected, undone and kept."""

from dataclasses import replace

import pandas as pd
import pytest

from hgcore._campaign.batches import export_batch
from hgcore._campaign.verdicts import pair_verdicts, pairs_of
from hgcore._saved.archive import analysis_bytes
from hgcore._workspace import benching
from hgcore._workspace.reporting import workspace_report
from hgcore._workspace.shortlist import toggled
from tests.pages.files import complexes_file, dti_file, ppi_file
from tests.pages.visit import Visit


def send(visit, outcomes):
    """Make a batch of 48 with 8 controls, and upload its sheet with these outcomes."""
    visit.workspace.choose(batch_size=48, batch_controls=4)
    visit.open("bench").click("Rank the whole network").click("Make Batch 1")
    (batch,) = visit.workspace.bench
    filled = replace(batch, table=batch.table.assign(outcome=outcomes))
    visit.upload("Results", "plate.csv", export_batch(filled, "csv"))
    return batch


@pytest.fixture
def tested(ppi):
    send(ppi, ["+", "-", "-", "failed"] * 12)
    return ppi


def test_results_rerank_the_list_forecast_the_next_batch_and_reach_the_report(tested):
    assert "Predictions were positive in 10 of 30 (33%)" in tested.text
    assert "does not show that predictions do better than chance" in tested.text
    assert "Expected to be positive: about" in tested.text
    ranked = benching.newest_list(tested.workspace).table
    assert "success_rate" in ranked
    assert not {*pairs_of(ranked)} & {*pairs_of(tested.workspace.results.table)}
    report = workspace_report(tested.workspace)
    assert "positive in 10 of 30" in report and "Positives to expect" in report


def test_a_correction_overrules_the_sheet_and_each_change_can_be_undone(tested):
    workspace = tested.workspace
    benching.set_outcomes(workspace, pair_verdicts(workspace.results.table), {1: "positive"})
    assert "positive in 11 of 30" in tested.open("bench", "Campaign").text
    assert "positive in 10 of 30" in tested.click("Undo").text
    assert "48 outcomes awaited" in tested.click("Undo").open("bench", "Batches").text
    assert "success_rate" not in benching.newest_list(workspace).table


def test_results_outlast_settings_another_reading_other_data_and_saving(tested):
    workspace, fingerprint = tested.workspace, tested.workspace.results.fingerprint
    saved = analysis_bytes(workspace.analysis())
    workspace.change(method="l3")
    assert "Expected to be positive" in tested.open("bench").click("Rank again").text
    tested.load("drugs.tsv", dti_file())
    assert workspace.results.table.empty and not workspace.analysis().bench
    by_name = [line.split("\t")[2:4] for line in ppi_file().decode().splitlines()[1:]]
    tested.load("symbols.tsv", "".join(f"{a}\t{b}\n" for a, b in by_name).encode())
    assert workspace.results.table["a"].str.startswith("GEN").all()
    assert "positive in 10 of 30" in tested.open("bench", "Campaign").text
    assert Visit().load("saved.hgcore", saved).workspace.results.fingerprint == fingerprint


def test_a_batch_from_the_shortlist_holds_the_picks(ppi):
    workspace = ppi.open("bench").click("Rank the whole network").workspace
    ranked = benching.newest_list(workspace)
    workspace.set_shortlist(toggled((), ranked, [2, 5, 9]))
    ppi.open("bench").set("selectbox", "From", "Shortlist").click("Make Batch 1")
    assert pairs_of(workspace.results.table) == pairs_of(ranked.table.iloc[[2, 5, 9]])
    assert pd.isna(ppi.table["outcome"]).all() and "in a batch already" in ppi.text


def test_what_cannot_be_used_is_refused_with_a_remedy(ppi):
    ppi.open("bench").widget("file_uploader", "Results").set_value(
        ("empty.csv", b"a,b,outcome\nP1,P30,\n", "text/csv")
    )
    ppi.app.run()
    assert "fill in its outcome column" in ppi.text and not ppi.workspace.bench
    assert "network of complexes" in ppi.load("sets.tsv", complexes_file()).open("bench").text
