"""An analysis: a network, its settings and its finished runs, kept as one file."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from os import PathLike
from pathlib import Path
from typing import Any, get_args

import pandas as pd

from hgcore._io.export.writers import write_file
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network
from hgcore._results import Predictions, Result
from hgcore._results.display import Displayed
from hgcore._results.outcome_records import BenchResults
from hgcore._saved.consistency import check_bench, check_network, check_result
from hgcore._saved.container import Source, pack, unpack
from hgcore._saved.container import is_analysis as is_analysis
from hgcore._saved.encoding import build
from hgcore._settings import A_NETWORK, Settings, require_type
from hgcore._words import counted

SUFFIX = ".hgcore"

_LISTS = {
    "results": (get_args(Result), "evaluations, predictions, grids or completeness estimates"),
    "shortlist": ((Predictions,), "what predict returns"),
    "bench": ((BenchResults,), "what make_batch or read_results returns"),
    "references": ((Network,), "networks from hgcore.read_network(...)"),
}


@dataclass(frozen=True, eq=False, repr=False)
class Analysis(Displayed):
    """A network with the settings last chosen and the results so far, oldest first.

    Parameters
    ----------
    network : Network
    settings : Settings, optional
    results : sequence of Evaluation, Predictions, GridSearch or Completeness, optional
        Each carries the settings and the data hash that made it, which may be earlier ones.
    read_options : ReadOptions, optional
        How the network's file was read.
    shortlist : sequence of Predictions, optional
        The rows that the user picked, one table for each model they were picked from.
    bench : sequence of BenchResults, optional
        The batches that went out and the outcomes that came back, oldest first. It can be passed
        to `predict` as `results`.
    references : sequence of Network, optional
        Other networks, whose pairs are flagged as known.

    Examples
    --------
    >>> hgcore.Analysis(hgcore.read_network(b"P1 P2\\nP2 P3\\n"))
    <Analysis: 3 nodes, 2 interactions, 0 results>
    """

    network: Network
    settings: Settings = field(default_factory=Settings)
    results: tuple[Result, ...] = ()
    read_options: ReadOptions = field(default_factory=ReadOptions, kw_only=True)
    shortlist: tuple[Predictions, ...] = field(default=(), kw_only=True)
    bench: tuple[BenchResults, ...] = field(default=(), kw_only=True)
    references: tuple[Network, ...] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        for name in _LISTS:
            given = getattr(self, name)
            is_list = isinstance(given, Iterable) and not isinstance(given, str | pd.DataFrame)
            object.__setattr__(self, name, tuple(given) if is_list else (given,))

    def _headline(self) -> str:
        sizes = (len(self.network.ids), self.network.interaction_count, len(self.results))
        return ", ".join(map(counted, sizes, ("node", "interaction", "result")))

    def _shown_table(self) -> pd.DataFrame:
        rows = [("result", type(result).__name__) for result in self.results]
        rows += [("shortlist", counted(len(picks.table), "row")) for picks in self.shortlist]
        rows += [("bench", entry.title) for entry in self.bench]
        rows += [("reference", network.origin.source) for network in self.references]
        return pd.DataFrame(rows, columns=["part", "content"])


def save_analysis(analysis: Analysis, path: str | Path) -> None:
    """Write the analysis as one file. If that fails, an earlier file at `path` stays as it was.

    Parameters
    ----------
    analysis : Analysis
    path : str or Path
        By convention it ends in .hgcore.

    Examples
    --------
    >>> network = hgcore.read_network(b"P1 P2\\nP2 P3\\n")
    >>> hgcore.save_analysis(hgcore.Analysis(network), "screen.hgcore")
    """
    _require_saveable(analysis)
    require_type("path", path, (str, PathLike), "the name of a file")
    write_file(path, analysis_bytes(analysis))


def load_analysis(source: Source) -> Analysis:
    """Open an analysis that this or any earlier hgcore saved.

    Parameters
    ----------
    source : str, Path, bytes or binary file

    Returns
    -------
    Analysis

    Examples
    --------
    >>> network = hgcore.read_network(b"P1 P2\\nP2 P3\\n")
    >>> hgcore.save_analysis(hgcore.Analysis(network), "screen.hgcore")
    >>> hgcore.load_analysis("screen.hgcore").network.ids
    ('P1', 'P2', 'P3')
    """
    if not hasattr(source, "read"):
        require_type("source", source, (str, Path, bytes), "a file or its name")
    return unpack(source, _assemble)


def analysis_bytes(analysis: Analysis) -> bytes:
    return pack({part.name: getattr(analysis, part.name) for part in fields(analysis)})


def _require_saveable(analysis: Analysis) -> None:
    """A part of the wrong type would make a file that cannot be opened."""
    require_type("analysis", analysis, Analysis, "made by hgcore.Analysis(...)")
    require_type("network", analysis.network, Network, A_NETWORK)
    require_type("settings", analysis.settings, Settings, "made by hgcore.Settings(...)")
    options = analysis.read_options
    require_type("read_options", options, ReadOptions, "made by hgcore.ReadOptions(...)")
    for name, (kinds, wanted) in _LISTS.items():
        for item in getattr(analysis, name):
            require_type(name, item, kinds, wanted)


def _assemble(parts: dict[str, Any]) -> Analysis:
    analysis: Analysis = build(Analysis, parts)
    for network in (analysis.network, *analysis.references):
        check_network(network)
    for entry in analysis.bench:
        check_bench(entry)
    for result in (*analysis.results, *analysis.shortlist):
        check_result(result)
    return analysis
