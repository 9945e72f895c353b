"""Collecting an organism's files, and keeping track of where each came from or why it is absent."""

from collections.abc import Callable
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from hgcore._errors import Cancelled, HgcoreError
from hgcore._examples.download import SOURCE_VARIABLE, fetch, local_folder
from hgcore._organisms.catalogue import Organism
from hgcore._organisms.local_files import files_by_role, role_of
from hgcore._organisms.publishers import PUBLISHERS, Role, remote_files
from hgcore._runtime import report

T = TypeVar("T")

_PURPOSES: dict[Role, str] = {
    "genes": "NCBI's table of genes",
    "proteins": "UniProt's table of proteins",
    "string_names": "STRING's table of names",
    "other_names": "table of names",
    "sequences": "sequences",
    "go": "GO annotations",
    "links": "STRING's physical interactions",
}


class Gathering:
    """`credits` name the files that were read, and `problems` those that could not be."""

    def __init__(self, organism: Organism) -> None:
        self.organism = organism
        self.folder = local_folder()
        self.credits: dict[Role, list[str]] = {}
        self.problems: dict[Role, str] = {}
        self._remotes = remote_files(organism)

    def read(self, role: Role, reader: Callable[[Path], T]) -> list[T]:
        """What `reader` makes of the file in a role, or of each of the other tables of names."""
        results = []
        try:
            paths = self._paths(role)
        except Cancelled:
            raise
        except HgcoreError as error:
            self.problems[role] = str(error)
            return []
        for path in paths:
            report(f"Reading {path.name}")
            try:
                if not self.folder and role_of(path) != role:
                    raise HgcoreError(f"What came as {path.name} is not {_PURPOSES[role]}.")
                results.append(reader(path))
            except Cancelled:
                raise
            except HgcoreError as error:
                self.problems[role] = str(error)
                if not self.folder:
                    path.unlink(missing_ok=True)  # So that the next attempt downloads it afresh.
                continue
            self.credits.setdefault(role, []).append(self._credit(role, path))
            if role != "other_names":
                break
        return results

    def _paths(self, role: Role) -> list[Path]:
        remote = self._remotes.get(role)
        if not self.folder:
            if remote is None and role == "go":
                raise HgcoreError("GO annotations come only with a named organism: add a GAF file.")
            return [fetch(remote)] if remote else []
        named = sorted(self.folder.rglob(remote.name)) if remote else []
        paths = list(dict.fromkeys(named + self._local.get(role, [])))
        if not paths and (remote or role == "go"):
            such_as = f" ({remote.name})" if remote else ""
            raise HgcoreError(f"{SOURCE_VARIABLE} lacks {_PURPOSES[role]}{such_as}.")
        return paths

    @cached_property
    def _local(self) -> dict[Role, list[Path]]:
        report("Looking through the local folder")
        return files_by_role(self.folder, self.organism) if self.folder else {}

    def _credit(self, role: Role, path: Path) -> str:
        day = date.fromtimestamp(path.stat().st_mtime).isoformat()
        if self.folder:
            return f"{path.name} (local file of {day})"
        return f"{path.name} ({PUBLISHERS[role]}, downloaded {day})"
