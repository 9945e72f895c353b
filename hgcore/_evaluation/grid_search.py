"""Grid search under the paper's protocol, with a nested figure for the choice it makes."""

import hashlib
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, product
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from sklearn.metrics import roc_auc_score

from hgcore._errors import Cancelled, HgcoreError
from hgcore._evaluation.paper import paper_sample, score_out_of_fold
from hgcore._hypergraphlets.count_vectors import Counts
from hgcore._io.export.atomic import replacing
from hgcore._kernels.by_method import hypergraphlet_kernel
from hgcore._kernels.hypergraphlet_kernel import HypergraphletGram
from hgcore._kernels.samples import Sample
from hgcore._network.network import Network
from hgcore._planning.cost import require_affordable
from hgcore._planning.idle import idle_method_notes
from hgcore._results import GridSearch
from hgcore._runtime import map_tasks, quietly, report
from hgcore._scoring.methods import (
    COUNTING_METHODS,
    KERNEL_METHODS,
    SPECTRUM_METHODS,
    WALK_METHODS,
    require_method,
)
from hgcore._settings import (
    A_NETWORK,
    METHOD_TITLES,
    Settings,
    Subclass,
    require_type,
    settings_or_default,
)
from hgcore._svm.training import OutOfFold, cross_validate
from hgcore._version import __version__

_Axes = dict[str, tuple[Any, ...]]

RESTARTS = (0.1, 0.2, 0.3, 0.4, 0.5)
KMERS = (3, 4, 5)
# Each setting that has an argument, with the values tried by default.
_AXES: _Axes = {
    "alphabet_size": (1, 4, 8, 16),
    "max_order": (3, 4),
    "tau": (0, 1),
    "subclass": ("full",),
}


def grid_search(
    network: Network,
    settings: Settings | None = None,
    *,
    alphabet_sizes: Sequence[int] = (1, 4, 8, 16),
    max_orders: Sequence[int] = (3, 4),
    taus: Sequence[int] = (0, 1),
    subclasses: Sequence[Subclass] = ("full",),
    checkpoint: str | Path | None = None,
) -> GridSearch:
    """Cross-validate a kernel at every combination of settings, on the same folds.

    Parameters
    ----------
    network, settings
        The data, the task and the kernel: the hypergraphlet kernel, unless another is named.
    alphabet_sizes, max_orders, taus, subclasses
        The values to try. Random walks try the alphabet sizes and each restart probability, and
        the spectrum kernel each k.
    checkpoint
        A folder for finished cells, from which an interrupted search resumes.

    Returns
    -------
    GridSearch
        A `table` of every cell, the `best` settings, and the `nested_auc` to report.

    Examples
    --------
    >>> rows = "".join(f"P{i} P{i + j}\\n" for i in range(30) for j in (1, 2, 3))
    >>> network = hgcore.read_network(rows.encode())
    >>> grid = hgcore.grid_search(network, alphabet_sizes=[1], max_orders=[2, 3], taus=[0])
    >>> grid.best.max_order
    3
    """
    require_type("network", network, Network, A_NETWORK)
    if checkpoint is not None:
        require_type("checkpoint", checkpoint, (str, PathLike), "the path of a folder")
    settings = settings_or_default(settings)
    base = (
        settings if settings.method in KERNEL_METHODS else replace(settings, method="hypergraphlet")
    )
    require_method(network, base, base.method)
    given = (alphabet_sizes, max_orders, taus, subclasses)
    asked = {name: _values(values) for name, values in zip(_AXES, given, strict=True)}
    axes = _axes(base, asked)
    cells = [
        replace(base, **dict(zip(axes, values, strict=True))) for values in product(*axes.values())
    ]
    cells = list(dict.fromkeys(c if c.tau else replace(c, subclass="full") for c in cells))
    if not cells:
        raise HgcoreError("The grid is empty: choose at least one value of every setting.")
    # The examples are the same in every cell, and the notes must hold for the largest alphabet.
    sample = paper_sample(network, max(cells, key=lambda cell: cell.alphabet_size))
    outcomes = _run_cells(network, sample, cells, _Checkpoint(checkpoint, network.fingerprint))
    scored = {cell: out for cell in cells if isinstance(out := outcomes[cell], OutOfFold)}
    if not scored:
        raise HgcoreError(str(outcomes[cells[0]]))
    auc = {cell: float(roc_auc_score(sample.truth, out.scores)) for cell, out in scored.items()}
    names = dict.fromkeys(["alphabet_size", "max_order", "tau", "subclass", *axes])
    table = pd.DataFrame({name: [getattr(cell, name) for cell in cells] for name in names})
    table["auc"] = [auc.get(cell, np.nan) for cell in cells]
    table["note"] = ["" if cell in scored else outcomes[cell] for cell in cells]
    best = max(auc, key=auc.__getitem__)
    nested = nested_auc(sample.truth, list(scored.values()))
    notes = (*sample.notes, *_notes(network, settings, cells, asked, axes))
    return GridSearch(settings, network.fingerprint, table, best, auc[best], nested, notes)


def nested_auc(truth: np.ndarray, cells: Sequence[OutOfFold]) -> float:
    """Each fold is scored by the cell that did best inside that fold's own training set."""
    chosen = np.argmax([cell.inner_auc for cell in cells], axis=0)[cells[0].folds]
    scores = np.array([cell.scores for cell in cells])[chosen, np.arange(len(truth))]
    return float(roc_auc_score(truth, scores))


def _values(given: object) -> tuple[Any, ...]:
    """One value may stand for a list of one. `Settings` checks each."""
    return tuple(given) if isinstance(given, Iterable) and not isinstance(given, str) else (given,)


def _notes(
    network: Network, settings: Settings, cells: list[Settings], asked: _Axes, axes: _Axes
) -> Iterator[str]:
    title = METHOD_TITLES[cells[0].method].lower()
    yield f"The grid tunes the {title} under the paper's protocol, not the ranker or an index."
    if settings.task == "links":
        yield "That protocol gives an AUC above 0.5 even on a sparse random network: try hold-out."
    if unused := [name for name in asked if name not in axes and asked[name] != _AXES[name]]:
        yield f"The {title} has no use for these, so they were not varied: {', '.join(unused)}."
    defaults = Settings()
    if replaced := [name for name in axes if getattr(settings, name) != getattr(defaults, name)]:
        yield f"The grid's own values took the place of these settings: {', '.join(replaced)}."
    first, *others = (idle_method_notes(network, cell, [cell.method]) for cell in cells)
    yield from (note for note in first if all(note in other for other in others))


def _axes(base: Settings, asked: _Axes) -> _Axes:
    axes = dict(asked)
    if base.method not in COUNTING_METHODS:
        axes = {"alphabet_size": axes["alphabet_size"]} if base.method in WALK_METHODS else {}
    if base.method in WALK_METHODS:
        axes["restart"] = RESTARTS
    if base.method in SPECTRUM_METHODS:
        axes["kmer"] = KMERS
    return axes


@dataclass(frozen=True)
class _Checkpoint:
    folder: str | Path | None
    fingerprint: str

    def load(self, cell: Settings) -> OutOfFold | None:
        if self.folder is None:
            return None
        try:
            with self._path(cell).open("rb") as file, np.load(file) as kept:
                return OutOfFold(
                    kept["folds"], kept["scores"], kept["inner"], bool(kept["converged"])
                )
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
            return None  # Not there or damaged: it is computed again.

    def save(self, cell: Settings, out: OutOfFold) -> None:
        if self.folder is None:
            return
        try:
            Path(self.folder).mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise HgcoreError(
                f"Finished cells cannot be kept in {self.folder} ({error.strerror}): name a "
                "folder that you can write to."
            ) from None
        with replacing(self._path(cell)) as file:
            np.savez(
                file,
                folds=out.folds,
                scores=out.scores,
                inner=out.inner_auc,
                converged=out.converged,
            )

    def _path(self, cell: Settings) -> Path:
        digest = hashlib.sha256(f"{__version__} {self.fingerprint} {cell}".encode()).hexdigest()
        return Path(self.folder or "") / f"{digest[:24]}.npz"


def _run_cells(
    network: Network, sample: Sample, cells: list[Settings], checkpoint: _Checkpoint
) -> dict[Settings, OutOfFold | str]:
    """Each cell's scores, or the reason why it has none. Counts are made once for an alphabet."""
    outcomes: dict[Settings, OutOfFold | str] = {}
    for cell in cells:
        try:
            with quietly():
                require_affordable(network, cell, protocol="paper", methods=[cell.method])
        except HgcoreError as refusal:
            outcomes[cell] = str(refusal)
        if kept := checkpoint.load(cell):
            outcomes[cell] = kept
    waiting = [cell for cell in cells if cell not in outcomes]
    for _, same_alphabet in groupby(waiting, lambda cell: cell.alphabet_size):
        report("Grid cells", len(outcomes), len(cells))
        group = list(same_alphabet)
        shared = (sample, _shared_counts(sample, group))
        for cell, out in zip(
            group, map_tasks(_run_cell, shared, group, distribute=True), strict=True
        ):
            outcomes[cell] = out
            if isinstance(out, OutOfFold):
                checkpoint.save(cell, out)
            report("Grid cells", len(outcomes), len(cells))
    return outcomes


def _shared_counts(sample: Sample, cells: list[Settings]) -> Counts | None:
    largest = max(cells, key=lambda cell: cell.max_order)
    if largest.method != "hypergraphlet":
        return None
    try:
        with quietly():
            return hypergraphlet_kernel(sample, largest).count(sample.items)
    except Cancelled:
        raise
    except HgcoreError:
        return None  # A smaller N may still fit, so each cell tries for itself.


def _run_cell(shared: tuple[Sample, Counts | None], cell: Settings) -> OutOfFold | str:
    sample, counts = shared
    try:
        if counts is None:
            return score_out_of_fold(sample, cell, cell.method)
        gram = HypergraphletGram(hypergraphlet_kernel(sample, cell), counts.up_to(cell.max_order))
        return cross_validate(gram, sample.truth, sample.costs, cell.folds, cell.seed)
    except Cancelled:
        raise
    except HgcoreError as refusal:
        return str(refusal)
