"""Starting a workspace's long runs. Each works on the data and settings of the moment it began."""

import shutil
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from hgcore._errors import HgcoreError
from hgcore._evaluation.comparison import evaluate
from hgcore._evaluation.grid_search import grid_search
from hgcore._evaluation.missing_and_false import estimate_completeness
from hgcore._kernels.hypergraphlet_kernel import On
from hgcore._kernels.matrices import full_kernel, write_features, write_kernel
from hgcore._network.network import Network
from hgcore._planning.cost import estimate_cost
from hgcore._results import Result
from hgcore._settings import Protocol, Settings
from hgcore._workspace.loading import later_release
from hgcore._workspace.server import job_slots
from hgcore._workspace.workspace import Workspace

EVALUATION, GRID, COMPLETENESS, EXPORT = "evaluation", "grid", "completeness", "export"


def start_evaluation(
    workspace: Workspace, protocol: Protocol, methods: Sequence[str], cut: str | None = None
) -> None:
    network, settings = workspace.require_network(), workspace.settings

    def run() -> Result:
        later = later_release(workspace) if protocol == "later" else None
        return evaluate(network, settings, protocol=protocol, methods=methods, later=later, cut=cut)

    expected = expected_seconds(network, settings, protocol=protocol, methods=methods)
    start_run(workspace, EVALUATION, "Evaluation", network, run, expected)


def start_grid(workspace: Workspace, **axes: Any) -> None:
    """A grid that was cancelled or cut short goes on from its finished cells."""
    network, settings = workspace.require_network(), workspace.settings
    checkpoint = workspace.folder.place("grid-checkpoint")

    def run() -> Result:
        result = grid_search(network, settings, checkpoint=checkpoint, **axes)
        shutil.rmtree(checkpoint, ignore_errors=True)
        return result

    start_run(workspace, GRID, "Grid search", network, run)


def start_completeness(workspace: Workspace) -> None:
    network, settings = workspace.require_network(), workspace.settings
    estimate = partial(estimate_completeness, network, settings)
    start_run(workspace, COMPLETENESS, "Completeness", network, estimate)


def start_export(workspace: Workspace, kernel: bool, on: On | None, raw: bool) -> None:
    """Write the kernel matrix or the features to `export_path`."""
    network, settings = workspace.require_network(), workspace.settings
    target = export_path(workspace)
    target.unlink(missing_ok=True)

    def write() -> None:
        if kernel:
            write_kernel(full_kernel(network, settings, on or "vertices", raw), target)
        else:
            write_features(network, settings, target, on, raw)
        workspace.choose(export=(network.fingerprint, settings, kernel, on, raw))

    workspace.choose(export=None)
    workspace.start(EXPORT, "Export", write, slots=job_slots())


def export_path(workspace: Workspace) -> Path:
    return workspace.folder.place("export")


def expected_seconds(network: Network, settings: Settings, **work: Any) -> float | None:
    with suppress(HgcoreError):  # The job itself will say what is wrong.
        return estimate_cost(network, settings, **work).seconds
    return None


def start_run(
    workspace: Workspace,
    kind: str,
    title: str,
    network: Network,
    compute: Callable[[], Result],
    seconds: float | None = None,
) -> None:
    def work() -> None:
        workspace.add_run(compute(), network.origin.source)

    workspace.start(
        kind,
        title,
        work,
        expected_seconds=seconds,
        scheduler=workspace.scheduler,
        slots=job_slots(),
    )
