"""Reading: how real laboratories' tables fare, and the time and memory of a STRING-sized file."""

import gzip
import tempfile
import time
from collections import Counter
from pathlib import Path

import numpy as np

from benchmarks.assorted import judge_folder
from benchmarks.common import SHARED, in_fresh_process, markdown_table, timed, write_section
from hgcore._io.read import read_network
from hgcore._io.read_options import ReadOptions

PROTEINS = 19_500
PAIRS = 7_000_000  # Each is listed in both directions, as STRING does.
ROWS_AT_ONCE = 1_000_000


def write_simulated_string(path: Path, seed: int = 0) -> None:
    """A gzipped protein.links file, sorted by first partner, with scores from 150 to 999."""
    rng = np.random.default_rng(seed)
    ends = np.sort(rng.integers(PROTEINS, size=(PAIRS + PAIRS // 20, 2)), axis=1)
    keys = np.sort(ends[ends[:, 0] != ends[:, 1]] @ [PROTEINS, 1])
    keys = keys[np.diff(keys, prepend=-1) > 0]
    a, b = np.divmod(rng.permutation(keys)[:PAIRS], PROTEINS)
    scores = np.minimum(150 + rng.exponential(160, PAIRS), 999).astype(int)
    a, b, scores = np.concatenate([a, b]), np.concatenate([b, a]), np.tile(scores, 2)
    order = np.argsort(a.astype(np.int16), kind="stable")
    ids = np.array([f"9606.ENSP{11 * protein:011} " for protein in range(PROTEINS)], "S21")
    endings = np.array([f"{score}\n" for score in range(1000)], "S4")
    with gzip.open(path, "wb", compresslevel=1) as file:
        file.write(b"protein1 protein2 combined_score\n")
        for start in range(0, len(order), ROWS_AT_ONCE):
            rows = order[start : start + ROWS_AT_ONCE]
            file.write(np.rec.fromarrays([ids[a[rows]], ids[b[rows]], endings[scores[rows]]]).data)


def measure(path: Path, min_score: float | None) -> dict[str, object]:
    read_network(b"A B\nB C\n")  # Leaves imports out of the time.
    start = time.process_time()
    network, seconds = timed(lambda: read_network(path, ReadOptions(min_score=min_score)))
    return {
        "Lowest score": "none" if min_score is None else f"{min_score:g}",
        "Rows": f"{network.origin.rows:,}",
        "Interactions": f"{network.interaction_count:,}",
        "Seconds": f"{seconds:.2f}",
        "CPU seconds": f"{time.process_time() - start:.2f}",
    }


def accuracy() -> str:
    judged = list(judge_folder(SHARED / "assorted"))
    networks = [file for file in judged if file.has_network]
    others = [file for file in judged if not file.has_network]
    right = [file for file in networks if file.verdict == "right"]
    counts = Counter(file.verdict for file in networks)
    rows = {
        "Right with no options": (len(right), networks),
        "Right after the offered cut-off": (counts["right after the offered cut-off"], networks),
        "Another count, with a doubt": (counts["doubted"], networks),
        "Refused": (counts["refused"], networks),
        "No network, and refused": (sum(file.verdict == "right" for file in others), others),
        "Misread in silence": (sum(file.verdict == "misread" for file in judged), judged),
        "Right, yet with a doubt": (sum(file.has_doubt for file in right), right),
    }
    return markdown_table(
        [
            {"Reading": title, "Files": f"{count} of {len(among)}"}
            for title, (count, among) in rows.items()
        ]
    )


def main() -> None:
    if (SHARED / "assorted").is_dir():
        write_section("docs/formats.md", "assorted", accuracy())
    with tempfile.TemporaryDirectory() as folder:
        string = Path(folder) / "protein.links.txt.gz"
        write_simulated_string(string)
        cases: list[tuple[str, Path, float | None]] = [
            ("Simulated STRING, gzipped", string, score) for score in (700, 400, None)
        ]
        human = SHARED / "data" / "networks" / "HS.tsv"
        if human.exists():
            cases.append(("The paper's human network", human, None))
        rows = []
        for title, path, min_score in cases:
            figures, peak = in_fresh_process(measure, path, min_score)
            rows.append({"File": title, **figures, "Peak GB": f"{peak:.2f}"})
    write_section("docs/formats.md", "reading", markdown_table(rows))


if __name__ == "__main__":
    main()
