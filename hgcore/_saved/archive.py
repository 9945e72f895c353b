"""An analysis: a network, its settings and its finished runs, kept as one file."""

from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from hgcore._io.export.writers import write_file
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network
from hgcore._results import Predictions, Result
from hgcore._saved.consistency import check_network, check_result
from hgcore._saved.container import Source, pack, unpack
from hgcore._saved.container import is_analysis as is_analysis
from hgcore._saved.encoding import build
from hgcore._settings import Settings

SUFFIX = ".hgcore"


@dataclass(frozen=True, eq=False)
class Analysis:
    """A network with the settings last chosen and the results so far, oldest first.

    Each result carries the settings and the data hash that made it, which may be earlier ones.
    `read_options` say how the network's file was read. `shortlist` holds the rows that the user
    picked, one table for each model they were picked from.
    """

    network: Network
    settings: Settings = field(default_factory=Settings)
    results: tuple[Result, ...] = ()
    read_options: ReadOptions = field(default_factory=ReadOptions, kw_only=True)
    shortlist: tuple[Predictions, ...] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        object.__setattr__(self, "results", tuple(self.results))
        object.__setattr__(self, "shortlist", tuple(self.shortlist))


def save_analysis(analysis: Analysis, path: str | Path) -> None:
    """Write the analysis as one file. If that fails, an earlier file at `path` stays as it was."""
    write_file(path, analysis_bytes(analysis))


def load_analysis(source: Source) -> Analysis:
    """Open a saved analysis from a path, from bytes or from a binary file."""
    return unpack(source, _assemble)


def analysis_bytes(analysis: Analysis) -> bytes:
    return pack({part.name: getattr(analysis, part.name) for part in fields(analysis)})


def _assemble(parts: dict[str, Any]) -> Analysis:
    analysis: Analysis = build(Analysis, parts)
    check_network(analysis.network)
    for result in (*analysis.results, *analysis.shortlist):
        check_result(result)
    return analysis
