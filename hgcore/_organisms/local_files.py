"""An organism's files in a local folder, told by their content whatever they are called."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path

from hgcore._errors import HgcoreError
from hgcore._io.detect.vocabulary import share
from hgcore._io.files.source import Source
from hgcore._network.joining import UNIPROT
from hgcore._organisms.catalogue import Organism
from hgcore._organisms.clues import organism_by_ids, organism_by_name
from hgcore._organisms.publishers import Role
from hgcore._runtime import check_cancelled

_MOST_FILES = 5000
_LINES = 60
_TAXON = re.compile(r"(?:\bOX=|\btaxon:)(\d+)|^>?(\d{3,7})\.[A-Za-z]", re.MULTILINE)
_ID_KINDS = {"gene": r"\d+", "protein": UNIPROT, "ensembl": r"ENS[A-Z]*G\d{11}"}
_NAME_HEADER = re.compile(r"(gene.?|approved.?|official.?)?(symbol|name)", re.IGNORECASE)

Rows = list[list[str]]


def files_by_role(folder: Path, organism: Organism) -> dict[Role, list[Path]]:
    """Only what is plainly side information and plainly this organism's; the largest first."""
    found: dict[Role, list[Path]] = {}
    for path in sorted(islice(_files(folder), _MOST_FILES), key=lambda p: (-p.stat().st_size, p)):
        check_cancelled()
        role, taxa = _classify(path, path.stat().st_mtime_ns)
        if role and not taxa.isdisjoint(organism.taxa):
            found.setdefault(role, []).append(path)
    return found


def role_of(path: Path) -> Role | None:
    return _classify(path, path.stat().st_mtime_ns)[0]


def _files(folder: Path) -> Iterator[Path]:
    for path in folder.rglob("*"):
        if (
            not any(part.startswith(".") for part in path.relative_to(folder).parts)
            and path.is_file()
        ):
            yield path


@lru_cache(maxsize=_MOST_FILES)
def _classify(path: Path, _modified: int) -> tuple[Role | None, frozenset[int]]:
    try:
        head = Source(path).head
    except HgcoreError:
        return None, frozenset()
    if head.startswith(">"):
        lines = re.findall(r"^>.*", head, re.MULTILINE)[:_LINES]
        role: Role | None = "sequences"
        rows = [line[1:].split()[:1] for line in lines]
    else:
        lines = list(
            islice((s for s in head.split("\n") if s and not s.startswith(("!", "# "))), _LINES)
        )
        rows = [line.split("\t") for line in lines]
        role = _table_role(rows) if len(rows) > 1 else None
    return role, _taxa(path, lines, rows) if role else frozenset()


def _table_role(rows: Rows) -> Role | None:
    header, body = [cell.lstrip("#").casefold() for cell in rows[0]], rows[1:]
    if {"geneid", "symbol", "locustag"} <= set(header):
        return "genes"
    if header[:2] == ["string_protein_id", "preferred_name"]:
        return "string_names"
    if header[0].startswith("protein1 protein2 "):
        return "links" if " experiment" in header[0] and "neighborhood" not in header[0] else None
    if header[0] == "entry" and any(cell.startswith("gene names") for cell in header):
        return "proteins"
    if share(body, lambda row: any(re.fullmatch(r"GO:\d{7}", cell) for cell in row[:6])) > 0.9:
        return "go"
    if header[:2] == ["string_protein_id", "alias"] or _ties_ids(header, body):
        return "other_names"
    return None


def _ties_ids(header: list[str], body: Rows) -> bool:
    """Two kinds of id, or ids and their symbols. Interactions have one kind of id twice."""
    columns = [[row[i] for row in body if i < len(row)] for i in range(len(header))]
    kinds = [
        next(
            (
                kind
                for kind, form in _ID_KINDS.items()
                if share(cells, re.compile(form).fullmatch) > 0.9
            ),
            None,
        )
        for cells in columns
    ]
    if len(kinds) == 2 and all(kinds):
        numbers = columns[kinds.index("gene")] if "gene" in kinds else columns[0]
        return kinds[0] != kinds[1] and len(set(numbers)) > 0.2 * len(numbers)
    named = [cell for cell in header if _NAME_HEADER.fullmatch(cell)]
    return len(named) == 1 and len(set(columns[0])) == len(body) and len(header) <= 12


def _taxa(path: Path, lines: list[str], rows: Rows) -> frozenset[int]:
    """What the content states, or else what the file's name or its ids give away."""
    stated = {int(a or b) for a, b in _TAXON.findall("\n".join(lines))}
    header = [cell.lstrip("#") for cell in rows[0]]
    if "tax_id" in header:
        cells = (row[header.index("tax_id")] for row in rows[1:] if len(row) == len(header))
        stated = {int(cell) for cell in cells if cell.isdecimal()}
    if stated:
        return frozenset(stated)
    by_ids = (organism_by_ids([row[i] for row in rows if i < len(row)]) for i in range(3))
    organism = next(filter(None, by_ids), None) or organism_by_name(path.name)
    return frozenset(organism.taxa if organism else ())
