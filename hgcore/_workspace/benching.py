"""A workspace's batches and results. Each change of the results ranks its list again."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import pandas as pd

from hgcore._campaign.batches import can_go_to_the_bench
from hgcore._campaign.result_files import read_one
from hgcore._campaign.verdicts import pairs_of
from hgcore._errors import HgcoreError
from hgcore._results import Predictions, Query
from hgcore._results.outcome_records import NOT_TESTED, TESTED, BenchResults, readings
from hgcore._words import counted
from hgcore._workspace.predicting import start_prediction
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
    return replace(tables[-1], table=table) if len(table) else None


def rank_again(workspace: Workspace) -> None:
    latest = newest_list(workspace)
    start_prediction(workspace, latest.query if latest else Query())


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
    _change(workspace, lambda: workspace.add_to_bench(*entries))


def set_outcomes(workspace: Workspace, wells: pd.DataFrame, outcomes: Mapping[int, str]) -> None:
    """Overrule whatever was known of some rows of `wells`, which are given by position."""
    if not set(outcomes.values()) <= {*TESTED, NOT_TESTED}:
        raise HgcoreError("An outcome is positive, negative, unclear or not tested.")
    if outcomes:
        rows = wells.iloc[list(outcomes)]
        rows = rows.assign(outcome=list(outcomes.values()), assay="", source=ON_THE_PAGE)
        entry = BenchResults(readings(rows), ON_THE_PAGE)
        _change(workspace, lambda: workspace.add_to_bench(entry))


def undo(workspace: Workspace, entry: BenchResults) -> None:
    kept = tuple(other for other in workspace.bench if other is not entry)
    _change(workspace, lambda: workspace.set_bench(kept))


def describe_entry(entry: BenchResults) -> str:
    outcomes = entry.table["outcome"]
    if (outcomes == "").all():
        return f"{counted(len(outcomes), 'pair')} sent out"
    counts = {outcome: (outcomes == outcome).sum() for outcome in (*TESTED, NOT_TESTED)}
    return ", ".join(f"{count:,} {outcome}" for outcome, count in counts.items() if count)


def _change(workspace: Workspace, change: Callable[[], None]) -> None:
    with workspace.lock:
        before = workspace.results.fingerprint
        change()
        is_new = workspace.results.fingerprint != before
    if is_new and newest_list(workspace) and workspace.settings.task == "links":
        rank_again(workspace)
