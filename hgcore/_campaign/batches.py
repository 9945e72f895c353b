"""A batch for the bench: the next pairs of a list, with controls, laid out in wells."""

from numbers import Integral
from os import PathLike
from pathlib import Path
from string import ascii_uppercase

import numpy as np
import pandas as pd

from hgcore._campaign.controls import known_controls, random_controls
from hgcore._campaign.result_files import GivenResults, read_results
from hgcore._campaign.success import RATE_COLUMNS, expected_yield
from hgcore._campaign.verdicts import is_about, pair_verdicts, pairs_of, under_ids_of
from hgcore._errors import HgcoreError
from hgcore._io.export.writers import export_table, format_of, write_file
from hgcore._network.network import Network
from hgcore._results import Predictions
from hgcore._results.outcome_records import (
    KNOWN_CONTROL,
    PREDICTION,
    RANDOM_CONTROL,
    BenchResults,
    readings,
)
from hgcore._results.prediction_records import are_guesses
from hgcore._settings import A_NETWORK, Settings, require_type
from hgcore._words import counted

PLATE_COLUMNS = {24: 6, 48: 8, 96: 12, 384: 24}
SHEET_FORMATS = ("xlsx", "csv", "tsv")

_SHEET_COLUMNS = ["batch", "plate", "well", "a_name", "b_name", "outcome", "role", "a", "b", "rank"]
_HOW_TO_FILL_IN = (
    "Fill in the outcome column: positive or negative (or 1 and 0, + and -, yes and no).",
    "Write failed or autoactivator for a test that cannot be scored. It never counts as negative.",
    "Leave a cell empty while it is awaited, or write 'not tested' to give the pair back.",
    "For replicates, repeat the row. For several assays, add columns such as 'outcome assay 2'.",
    "Then upload this file on the Bench page, or pass it to hgcore predict with --results.",
)


def make_batch(
    predictions: Predictions,
    network: Network,
    size: int | None = 96,
    *,
    controls: int = 0,
    results: GivenResults = None,
    seed: int = 0,
) -> BenchResults:
    """Lay out the best pairs of a list that have not been to the bench yet.

    Parameters
    ----------
    predictions : Predictions
        A ranked list of pairs. Known pairs, and guesses with no evidence, are passed over.
    network : Network
        The network that the list came from.
    size : int or None
        The number of wells, controls included. None takes the whole list, guesses too, and adds
        the controls. 24, 48 and multiples of 384 get such plates, and other sizes 96-well plates.
    controls : int
        How many well-supported known pairs to add, and as many random pairs.
    results : path, DataFrame, BenchResults, or a list of them, optional
        Earlier batches and their outcomes. Their pairs are passed over, and the number follows on.
    seed : int
        For the choice of controls.

    Returns
    -------
    BenchResults
        One row for each well, with an empty outcome.

    Examples
    --------
    >>> network = hgcore.read_network(b"P1 P2\\nP2 P3\\nP3 P4\\nP4 P5\\n")
    >>> batch = hgcore.make_batch(hgcore.predict(network), network, 4, controls=1)
    >>> batch.table["role"].tolist()
    ['prediction', 'prediction', 'known control', 'random control']
    """
    require_type("predictions", predictions, Predictions, "what predict returns")
    require_type("network", network, Network, A_NETWORK)
    seed = Settings(seed=seed).seed
    if network.kind == "hypergraph" or not can_go_to_the_bench(predictions):
        raise HgcoreError("A batch is made of new pairs: rank the links of a network of pairs.")
    if len(predictions.table) and not is_about(network, predictions.table):
        raise HgcoreError("This list is about another network: give the one that it came from.")
    check_size(size, controls)
    earlier = under_ids_of(network, read_results(results, network).table)
    wanted = None if size is None else size - 2 * controls
    rows = next_rows(predictions, earlier, wanted).assign(role=PREDICTION)
    if rows.empty:
        raise HgcoreError(
            "Every pair of this list with evidence is known, tested or in a batch already: rank "
            "more rows, or pick other pairs."
        )
    number = _next_number(earlier)
    rng = np.random.default_rng([seed, number])
    taken = {*pairs_of(earlier), *pairs_of(rows)}
    drawn = {
        KNOWN_CONTROL: known_controls(network, controls, set(pairs_of(rows)), rng),
        RANDOM_CONTROL: random_controls(network, controls, taken, rng),
    }
    parts = [rows, *(_named(network, pairs).assign(role=role) for role, pairs in drawn.items())]
    table = pd.concat([readings(part) for part in parts], ignore_index=True)
    title = f"Batch {number}"
    table = table.assign(batch=title, outcome="", source="", **_wells(len(table), size))
    notes = [
        f"{title} has only {counted(len(pairs), role)}: the network has no more."
        for role, pairs in drawn.items()
        if len(pairs) < controls
    ]
    if wanted and len(rows) < wanted:
        notes.append(
            f"{title} has only {counted(len(rows), 'prediction')}: the list has no more new pairs "
            "with evidence. Rank more rows to fill it."
        )
    if network.origin.simulated:
        notes.append(f"{title} was made from simulated data.")
    return BenchResults(readings(table), title, tuple(notes))


def next_rows(predictions: Predictions, earlier: pd.DataFrame, count: int | None) -> pd.DataFrame:
    """The first `count` rows worth a well; with None, every row that has not had one."""
    table, wells = predictions.table, pair_verdicts(earlier, by_batch=True)
    is_sent = wells["is_awaited"].to_numpy(bool)
    if not predictions.query.include_tested:
        is_sent = is_sent | (wells["outcome"] != "").to_numpy(bool)
    sent = set(pairs_of(wells[is_sent]))
    is_open = np.array([pair not in sent for pair in pairs_of(table)], bool)
    if count is not None:
        is_open &= ~are_guesses(predictions) & ~table["known"].to_numpy(bool)
    return table[is_open].iloc[:count]


def write_batch(batch: BenchResults, path: str | Path) -> None:
    """Save a batch as a sheet to fill in.

    Parameters
    ----------
    batch : BenchResults
        From `make_batch`.
    path : str or Path
        Ends in .xlsx, .csv or .tsv.

    Examples
    --------
    >>> network = hgcore.read_network(b"P1 P2\\nP2 P3\\nP3 P4\\nP4 P5\\n")
    >>> hgcore.write_batch(hgcore.make_batch(hgcore.predict(network), network, 2), "plate.csv")
    >>> hgcore.read_results("plate.csv", network).table["well"].tolist()
    ['A01', 'A02']
    """
    require_type("batch", batch, BenchResults, "what make_batch returns")
    require_type("path", path, (str, PathLike), "the name of a file")
    write_file(path, export_batch(batch, sheet_format(path)))


def sheet_format(path: str | Path) -> str:
    if Path(path).suffix.lower() not in ("", ".txt", *(f".{name}" for name in SHEET_FORMATS)):
        raise HgcoreError(f"{path} would hold a sheet: end its name in .xlsx, .csv or .tsv.")
    return format_of(path)


def export_batch(batch: BenchResults, format: str) -> bytes:
    """A sheet that `read_results` takes back whole, with the forecast that it went out with."""
    rows, columns = batch.table, [*_SHEET_COLUMNS]
    if (rows["assay"] != "").any():
        columns.insert(columns.index("outcome"), "assay")
    if rows["success_rate"].notna().any():
        columns += RATE_COLUMNS
    about = [*_HOW_TO_FILL_IN, *batch.notes]
    if forecast := expected_yield(rows[rows["role"] == PREDICTION]):
        about.append(f"Predictions expected to be positive: {forecast}.")
    numbers = {name: rows[name].round().astype("Int64") for name in ("plate", "rank")}
    return export_table(rows.assign(**numbers)[columns], format, title="Batch", about=about)


def can_go_to_the_bench(predictions: Predictions) -> bool:
    return "has_evidence" in predictions.table and not predictions.query.least_supported


def check_size(size: int | None, controls: int) -> None:
    if not isinstance(controls, Integral) or controls < 0:
        raise HgcoreError(f"Give the controls of each kind as a whole number, not {controls!r}.")
    if size is not None and (not isinstance(size, Integral) or size < 1):
        raise HgcoreError(f"The size of a batch must be a whole number from 1, not {size!r}.")
    if size is not None and size <= 2 * controls:
        raise HgcoreError(
            f"{2 * controls:,} controls leave no room for predictions in a batch of {size:,}: "
            "choose fewer controls or a larger batch."
        )


def _next_number(earlier: pd.DataFrame) -> int:
    batches = set(earlier["batch"])
    numbers = [
        int(n) for b in batches if (n := b.removeprefix("Batch ")).isdecimal() and len(n) < 5
    ]
    return max([len(batches), *numbers]) + 1


def _named(network: Network, pairs: np.ndarray) -> pd.DataFrame:
    pairs = np.where(network.is_drug[pairs[:, 1:]], pairs[:, ::-1], pairs)
    ids, names = np.array(network.ids, object)[pairs], np.array(network.names, object)[pairs]
    return pd.DataFrame(np.hstack([ids, names]), columns=["a", "b", "a_name", "b_name"])


def _wells(count: int, size: int | None) -> dict[str, list[float] | list[str]]:
    wells = size if size in PLATE_COLUMNS else 384 if size and size % 384 == 0 else 96
    places = [divmod(place % wells, PLATE_COLUMNS[wells]) for place in range(count)]
    return {
        "plate": [place // wells + 1.0 for place in range(count)],
        "well": [f"{ascii_uppercase[row]}{column + 1:02}" for row, column in places],
    }
