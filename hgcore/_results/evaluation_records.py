"""What is measured about a method or a network, and what a run will cost."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import pandas as pd

from hgcore._results.display import Displayed
from hgcore._results.method_results import Curve as Curve
from hgcore._results.method_results import MethodResult as MethodResult
from hgcore._settings import Settings

if TYPE_CHECKING:
    import plotly.graph_objects as go

_SHOWN_METRICS = ("precision_at_10", "precision_at_100", "average_precision", "auc")


@dataclass(frozen=True, eq=False, repr=False)
class Evaluation(Displayed):
    """Methods compared under one protocol, as `evaluate` returns them.

    Attributes
    ----------
    settings, fingerprint, protocol
        The settings, the data's hash and the test that made it.
    methods
        Each method's figures, curves and values by fold.
    counts
        Facts such as `hidden`, `judged` (those of them in the figures) or `positives`.
    verdict, notes
        One sentence on the chosen method, and what else a reader should know.
    cut
        Under `by_date`, the last year, date or PubMed id that was learned from.
    """

    settings: Settings
    fingerprint: str
    protocol: str
    methods: Mapping[str, MethodResult]
    counts: Mapping[str, int]
    verdict: str
    notes: tuple[str, ...] = ()
    cut: str | None = None

    @property
    def table(self) -> pd.DataFrame:
        """The figures as numbers.

        Returns
        -------
        pandas.DataFrame
            Indexed by method, with a column for each figure. With several folds, the columns
            that end in `_sd` are standard deviations over them.

        Examples
        --------
        >>> rows = "".join(f"P{i} P{i + j}\\n" for i in range(30) for j in (1, 2, 3))
        >>> network = hgcore.read_network(rows.encode())
        >>> table = hgcore.evaluate(network, methods=["common_neighbours", "degree"]).table
        >>> table["auc"].idxmax()
        'common_neighbours'
        """
        rows = {}
        for method, result in self.methods.items():
            metrics, spreads = result.metrics, result.spreads
            rows[method] = metrics | {f"{m}_sd": spreads[m] for m in metrics if m in spreads}
        return pd.DataFrame.from_dict(rows, orient="index", dtype=float).rename_axis("method")

    def figures(self, *, dark: bool = False) -> "dict[str, go.Figure]":
        """The charts that the protocol has figures for.

        Parameters
        ----------
        dark
            Draw them for a dark page.

        Returns
        -------
        dict of plotly.graph_objects.Figure
            By title.

        Examples
        --------
        >>> rows = "".join(f"P{i} P{i + j}\\n" for i in range(30) for j in (1, 2, 3))
        >>> network = hgcore.read_network(rows.encode())
        >>> list(hgcore.evaluate(network, methods=["degree"]).figures())[:3]
        ['Precision at k', 'ROC', 'Precision-recall']
        """
        from hgcore._results.method_charts import method_charts  # Plotly is slow to import.

        return method_charts(self.methods, dark=dark)

    def _headline(self) -> str:
        return f"{self.protocol}. {self.verdict}"

    def _shown_table(self) -> pd.DataFrame:
        return self.table.filter(_SHOWN_METRICS).reset_index()


@dataclass(frozen=True, eq=False, repr=False)
class GridSearch(Displayed):
    """Kernel settings compared on the same folds, as `grid_search` returns them.

    Attributes
    ----------
    table
        A row for each setting: alphabet_size, max_order, tau, subclass, auc, note.
    best, best_auc
        The best setting, and the paper's best-of-grid figure, which flatters.
    nested_auc
        What choosing from this grid achieves on folds that had no part in the choice.
    """

    settings: Settings
    fingerprint: str
    table: pd.DataFrame
    best: Settings
    best_auc: float
    nested_auc: float
    notes: tuple[str, ...] = ()

    def _headline(self) -> str:
        return f"nested AUC {self.nested_auc:.3f}, best cell {self.best_auc:.3f}"

    def _shown_table(self) -> pd.DataFrame:
        return self.table.sort_values("auc", ascending=False, kind="stable")


@dataclass(frozen=True)
class Interval:
    """An estimate with its 95% interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True, eq=False, repr=False)
class Completeness(Displayed):
    """Rough estimates of missing and false interactions, as `estimate_completeness` returns them.

    Attributes
    ----------
    missing_share
        The share of the `unknown_pairs` that interact, by the paper's `alphamax` and by `best_bin`.
    false_share
        The share of the `known_pairs` that do not. `alphamax` and `best_bin` see only false pairs
        that are spread evenly over the nodes. `rewiring` sees those that follow the degrees, and is
        absent if the network is too small.
    auc, corrected_auc, method
        How well the scores behind the paper's estimates tell known from unknown pairs, and whose
        scores they are.
    likelihood
        AlphaMax's curves: `curve` (`missing` or `false`), `share`, `log_likelihood` and `knee`.
    """

    settings: Settings
    fingerprint: str
    known_pairs: int
    unknown_pairs: int
    missing_share: Mapping[str, Interval]
    false_share: Mapping[str, Interval]
    auc: float
    corrected_auc: float | None
    likelihood: pd.DataFrame
    notes: tuple[str, ...] = ()
    method: str | None = None

    @property
    def table(self) -> pd.DataFrame:
        """Every estimate as numbers.

        Returns
        -------
        pandas.DataFrame
            The columns are interactions, estimator, share, low, high and pairs.

        Examples
        --------
        >>> rows = "".join(f"P{i} P{i + j}\\n" for i in range(30) for j in (1, 2, 3))
        >>> table = hgcore.estimate_completeness(hgcore.read_network(rows.encode())).table
        >>> table["interactions"].unique().tolist()
        ['missing', 'false']
        """
        rows = [
            (title, estimator, share.value, share.low, share.high, round(share.value * pairs))
            for title, shares, pairs in (
                ("missing", self.missing_share, self.unknown_pairs),
                ("false", self.false_share, self.known_pairs),
            )
            for estimator, share in shares.items()
        ]
        rows.sort(key=lambda row: row[1] == "rewiring")  # Scripts count on the others' places.
        columns = ["interactions", "estimator", "share", "low", "high", "pairs"]
        return pd.DataFrame(rows, columns=columns)

    def _headline(self) -> str:
        return f"rough estimates for {self.known_pairs:,} known pairs; read the notes"

    def _shown_table(self) -> pd.DataFrame:
        return self.table


@dataclass(frozen=True, repr=False)
class Cost(Displayed):
    """What a run is expected to take, as `estimate_cost` returns it.

    Attributes
    ----------
    seconds, gigabytes
        Time and memory on this machine.
    feature_space
        How many labelled hypergraphlets there can be.
    refusal
        Why the run is past the limits, if it is.
    """

    seconds: float
    gigabytes: float
    feature_space: int
    refusal: str | None = None
    notes: tuple[str, ...] = ()

    def _headline(self) -> str:
        cost = f"about {self.seconds:,.1f} s and {self.gigabytes:,.1f} GB"
        cost += f", {self.feature_space:,} possible features"
        return f"{cost}. {self.refusal}" if self.refusal else cost
