"""What the benchmarks share: the real data, timing, and writing tables into the docs."""

import os
import re
import resource
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

from hgcore._io.read import read_network
from hgcore._network.network import Network

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
SHARED = Path(os.environ.get("HGCORE_SHARED", ROOT.parent / "shared"))

Result = TypeVar("Result")


def load(name: str) -> Network:
    return read_network(SHARED / "data" / "networks" / f"{name}.tsv")


def network_of(pairs: Iterable[Sequence[int]]) -> Network:
    return read_network("".join(f"P{a}\tP{b}\n" for a, b in pairs).encode())


def timed(work: Callable[[], Result]) -> tuple[Result, float]:
    start = time.perf_counter()
    result = work()
    return result, time.perf_counter() - start


def peak_gigabytes() -> float:
    """The most memory that this process has held."""
    status = Path("/proc/self/status")
    # On Linux, getrusage would also count what the parent held when it started this process.
    if status.exists() and (peak := re.search(r"VmHWM:\s*(\d+)", status.read_text())):
        return int(peak[1]) * 1024 / 1e9
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e9


def in_fresh_process(work: Callable[..., Result], *arguments: Any) -> tuple[Result, float]:
    """The result of a module-level function run on its own, and its peak memory in GB."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(_with_peak, work, arguments).result()


def _with_peak(work: Callable[..., Result], arguments: tuple[Any, ...]) -> tuple[Result, float]:
    return work(*arguments), peak_gigabytes()


def markdown_table(rows: Sequence[Mapping[str, object]]) -> str:
    """A table with a column for each key of the rows."""
    columns = list(dict.fromkeys(column for row in rows for column in row))
    lines = [columns, ["---"] * len(columns)]
    lines += [[str(row.get(column, "")) for column in columns] for row in rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def write_section(doc_path: str | Path, key: str, text: str) -> None:
    """Print `text`, and put it between `<!-- key -->` and `<!-- /key -->` in a docs page."""
    print(text, flush=True)
    path, opening, closing = ROOT / doc_path, f"<!-- {key} -->", f"<!-- /{key} -->"
    before, _, rest = path.read_text(encoding="utf-8").partition(opening)
    _, found, after = rest.partition(closing)
    if not found:
        raise SystemExit(f"{doc_path} has no section {opening} ... {closing}.")
    path.write_text(f"{before}{opening}\n{text.strip()}\n{closing}{after}", encoding="utf-8")
