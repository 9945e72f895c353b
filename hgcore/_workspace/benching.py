"""A workspace's batches and results, and the list that its next batch comes from."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from hgcore._campaign.batches import can_go_to_the_bench
from hgcore._campaign.result_files import read_one
from hgcore._campaign.success import RATE_COLUMNS
from hgcore._campaign.verdicts import pairs_of
from hgcore._errors import HgcoreError
from hgcore._results import Predictions, Query
from hgcore._results.outcome_records import NOT_TESTED, TESTED, BenchResults, readings
from hgcore._words import counted
from hgcore._workspace.predicting import start_prediction
from hgcore._workspace.shaping import keep_up, question_of, shaped
from hgcore._workspace.staleness import differences
from hgcore._workspace.workspace import Workspace

ON_THE_PAGE = "Set on the page"


def newest_list(workspace: Workspace) -> Predictions | None:
    """The latest ranked list of pairs from the present file, even if it is stale."""
    network = workspace.require_network()
    for run in workspace.runs_of(Predictions):
        is_ours = run.source == network.origin.source
        if can_go_to_the_bench(run.result) and (
            is_ours or run.result.fingerprint == network.fingerprint
        ):
            return run.result
    return None


def shortlisted(workspace: Workspace) -> Predictions | None:
    """The picks of every model that are about the present network, as one list."""
    tables = [picks for picks in workspace.shortlist if can_go_to_the_bench(picks)]
    if not tables:
        return None
    table = pd.concat([picks.table for picks in reversed(tables)], ignore_index=True)
    ids = workspace.require_network().index_of
    table = table[[a in ids or b in ids for a, b in zip(table["a"], table["b"], strict=True)]]
    table = table[~pd.Series(pairs_of(table), table.index, object).duplicated()]
    if table.empty:
        return None
    # A pick's own success rate dates from when it was ticked.
    table, ranked = table.drop(columns=RATE_COLUMNS, errors="ignore"), newest_list(workspace)
    if ranked and "success_rate" in ranked.table and not outdated_by(workspace, ranked):
        row_of = {pair: row for row, pair in enumerate(pairs_of(ranked.table))}
        rows = [row_of.get(pair, -1) for pair in pairs_of(table)]
        table[RATE_COLUMNS] = ranked.table[RATE_COLUMNS].reindex(rows).to_numpy()
    return replace(tables[-1], table=table)


def rank_again(workspace: Workspace) -> None:
    latest = newest_list(workspace)
    start_prediction(workspace, shaped(workspace, latest.query if latest else Query()))


def keep_list_up(workspace: Workspace) -> None:
    if latest := newest_list(workspace):
        keep_up(workspace, question_of(latest.query))


def outdated_by(workspace: Workspace, ranked: Predictions) -> list[str]:
    """Phrases that complete "made with ...". A list that a batch can rely on has none."""
    reasons = differences(ranked, workspace.require_network(), workspace.settings)
    if ranked.results_fingerprint != workspace.results.fingerprint:
        reasons.append("other test results")
    return reasons


def add_result_files(workspace: Workspace, files: Sequence[tuple[str, bytes]]) -> None:
    """If any file cannot be read, none is added."""
    network = workspace.require_network()
    entries = [read_one(content, network, name) for name, content in files]
    for entry in entries:
        if (entry.table["outcome"] == "").all():
            raise HgcoreError(
                f"{entry.title} has no outcome yet: fill in its outcome column, save it, and "
                "upload it again."
            )
    workspace.add_to_bench(*entries)


def set_outcomes(workspace: Workspace, wells: pd.DataFrame, outcomes: Mapping[int, str]) -> None:
    """Overrule whatever was known of some rows of `wells`, which are given by position."""
    if not set(outcomes.values()) <= {*TESTED, NOT_TESTED}:
        raise HgcoreError("An outcome is positive, negative, unclear or not tested.")
    if outcomes:
        rows = wells.iloc[list(outcomes)]
        rows = rows.assign(outcome=list(outcomes.values()), assay="", source=ON_THE_PAGE)
        entry = BenchResults(readings(rows), ON_THE_PAGE)
        workspace.add_to_bench(entry)


def undo(workspace: Workspace, entry: BenchResults) -> None:
    with workspace.lock:
        workspace.set_bench(tuple(other for other in workspace.bench if other is not entry))


def describe_entry(entry: BenchResults) -> str:
    outcomes = entry.table["outcome"]
    if (outcomes == "").all():
        return f"{counted(len(outcomes), 'pair')} sent out"
    counts = {outcome: (outcomes == outcome).sum() for outcome in (*TESTED, NOT_TESTED)}
    return ", ".join(f"{count:,} {outcome}" for outcome, count in counts.items() if count)
