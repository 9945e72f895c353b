"""One visitor's data, settings, runs and jobs. Every change is on disk before it is seen."""

import os
import threading
import uuid
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, Generic, TypeVar

from hgcore._campaign.corrections import added, merge_results
from hgcore._campaign.verdicts import is_about, under_ids_of
from hgcore._errors import HgcoreError
from hgcore._io.read_options import ReadOptions
from hgcore._network.network import Network
from hgcore._results import Predictions, Result
from hgcore._results.outcome_records import BenchResults
from hgcore._runtime import check_cancelled
from hgcore._saved.archive import Analysis
from hgcore._settings import Settings
from hgcore._workspace.folder import Folder
from hgcore._workspace.jobs import Job

KEPT_RUNS = 50  # Of each kind of result.
SCHEDULER_VARIABLE = "HGCORE_SCHEDULER"

Kind = TypeVar("Kind", bound=Result, covariant=True)


@dataclass(frozen=True)
class Run(Generic[Kind]):
    """A finished result, and the name of the data it was made from."""

    number: int
    source: str
    result: Kind


@dataclass(frozen=True)
class Reading:
    """How a file is read. `upload` is its handle, or None if the file itself is not here."""

    upload: str | None = None
    options: ReadOptions = field(default_factory=ReadOptions)


class Workspace:
    """`choices` hold what the pages remember besides the settings, as plain values."""

    def __init__(self, path: Path) -> None:
        self.folder = Folder(path)
        self.jobs: dict[str, Job] = {}
        self.lock = threading.RLock()
        self._restore()

    def _restore(self) -> None:
        data = self.folder.read("data", "your network")
        self.network: Network | None = data.get("network")
        self.reading = Reading(data.get("upload"), data.get("options", ReadOptions()))
        self.settings: Settings = self.folder.read("settings", "your settings").get(
            "settings", Settings()
        )
        self.choices: dict[str, Any] = self.folder.read("choices", "your choices")
        self.shortlist: tuple[Predictions, ...] = self.folder.read(
            "shortlist", "your shortlist"
        ).get("tables", ())
        self.bench: tuple[BenchResults, ...] = self.folder.read("bench", "your test results").get(
            "entries", ()
        )
        self.references: tuple[Network, ...] = self.folder.read(
            "references", "your references"
        ).get("networks", ())
        self._merged: tuple[object, object, BenchResults] | None = None
        stored = (self.folder.read(name, "a run") for name in self.folder.names("run-"))
        self.runs: tuple[Run[Result], ...] = tuple(Run(**parts) for parts in stored if parts)
        for mark in self.folder.names("job-"):
            title = self.folder.read(mark, "a job").get("title", "A run")
            self.folder.problems.append(f"“{title}” was cut short by a restart: run it again.")
            self.folder.remove(mark)

    def set_network(self, network: Network, reading: Reading) -> None:
        with self.lock:
            check_cancelled()
            self.folder.write(
                "data", network=network, upload=reading.upload, options=reading.options
            )
            self.network, self.reading = network, reading

    def set_settings(self, settings: Settings) -> None:
        with self.lock:
            self.folder.write("settings", settings=settings)
            self.settings = settings

    def change(self, **changes: Any) -> None:
        with self.lock:
            self.set_settings(replace(self.settings, **changes))

    def choose(self, **choices: Any) -> None:
        """Remember choices, and forget those given as None."""
        with self.lock:
            kept = {k: v for k, v in (self.choices | choices).items() if v is not None}
            self.folder.write("choices", **kept)
            self.choices = kept

    def set_shortlist(self, tables: tuple[Predictions, ...]) -> None:
        with self.lock:
            self.folder.write("shortlist", tables=tables)
            self.shortlist = tables

    def set_references(self, networks: tuple[Network, ...]) -> None:
        with self.lock:
            self.folder.write("references", networks=networks)
            self.references = networks

    def set_bench(self, entries: tuple[BenchResults, ...]) -> None:
        """Batches, tables of results and corrections, oldest first, for any network."""
        with self.lock:
            self.folder.write("bench", entries=entries)
            self.bench = entries

    def add_to_bench(self, *entries: BenchResults) -> None:
        with self.lock:
            self.set_bench(added(self.bench, entries))

    def own_bench(self) -> tuple[BenchResults, ...]:
        """The entries that are about the present network, however it is now read or filtered."""
        network = self.network
        return tuple(e for e in self.bench if network is not None and is_about(network, e.table))

    @property
    def results(self) -> BenchResults:
        """The readings that stand after every correction."""
        with self.lock:
            if self._merged is None or self._merged[:2] != (self.network, self.bench):
                entries = [
                    replace(entry, table=under_ids_of(self.require_network(), entry.table))
                    for entry in self.own_bench()
                ]
                self._merged = self.network, self.bench, merge_results(entries)
            return self._merged[2]

    def add_run(self, result: Result, source: str) -> None:
        with self.lock:
            check_cancelled()
            run = Run(self.runs[-1].number + 1 if self.runs else 1, source, result)
            self.folder.write(_run_name(run), **vars(run))
            self.runs += (run,)
            for old in self.runs_of(type(result))[KEPT_RUNS:]:
                self.remove_run(old)

    def remove_run(self, run: Run[Result]) -> None:
        with self.lock:
            self.folder.remove(_run_name(run))
            self.runs = tuple(other for other in self.runs if other is not run)

    def runs_of(self, kind: type[Kind]) -> list[Run[Kind]]:
        """Newest first."""
        runs: list[Any] = [run for run in self.runs if isinstance(run.result, kind)]
        return runs[::-1]

    def analysis(self) -> Analysis:
        """What is saved for others to open: runs on other files stay out of it."""
        with self.lock:
            network = self.require_network()
            results = tuple(
                run.result
                for run in self.runs
                if run.source == network.origin.source
                or run.result.fingerprint == network.fingerprint
            )
            ours = {network.fingerprint, *(result.fingerprint for result in results)}
            shortlist = tuple(table for table in self.shortlist if table.fingerprint in ours)
            return Analysis(
                network,
                self.settings,
                results,
                read_options=self.reading.options,
                shortlist=shortlist,
                bench=self.own_bench(),
                references=self.references,
            )

    def require_network(self) -> Network:
        if self.network is None:
            raise HgcoreError("There is no network yet: open one on the Data page.")
        return self.network

    def start(
        self, kind: str, title: str, work: Callable[[], object], *, key: Hashable = None, **how: Any
    ) -> Job:
        """Begin a job in place of any other of its kind.

        A job with a `key` computes a value that a page asks for again whenever it needs it. Any
        other leaves a mark while it runs, so that a restart cannot lose it without a word.
        """
        with self.lock:
            self.dismiss(kind)
            if key is None:
                mark = f"job-{uuid.uuid4().hex}"
                self.folder.write(mark, title=title)
                how["on_end"] = partial(self.folder.remove, mark)
            job = self.jobs[kind] = Job(title, work, key=key, **how)
            return job

    def dismiss(self, kind: str) -> None:
        with self.lock:
            if job := self.jobs.pop(kind, None):
                job.cancel()

    @property
    def scheduler(self) -> str | None:
        """The Dask cluster for long runs. The server's own setting, even an empty one, prevails."""
        return os.environ.get(SCHEDULER_VARIABLE, self.choices.get("scheduler", "")).strip() or None

    def erase(self) -> None:
        """Stop every job and delete everything, from the disk too."""
        with self.lock:
            for kind in list(self.jobs):
                self.dismiss(kind)
            self.folder.erase()
            self.folder.problems.clear()
            self._restore()


def _run_name(run: Run[Result]) -> str:
    return f"run-{run.number:06}"
