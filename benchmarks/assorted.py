"""How the tables that laboratories publish are read, against the answers that come with them."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from hgcore import HgcoreError, Network, ReadOptions, read_network

Verdict = Literal["right", "right after the offered cut-off", "doubted", "refused", "misread"]


class Judged(NamedTuple):
    """A file with no network is `right` if it is refused."""

    file: str
    has_network: bool
    verdict: Verdict
    has_doubt: bool


def judge_folder(folder: Path) -> Iterator[Judged]:
    """Every file whose answer is a number of interactions, or that there is no network."""
    with (folder / "expected.tsv").open(encoding="utf-8") as file:
        for name, _, answer, *_ in list(csv.reader(file, delimiter="\t"))[1:]:
            if count := re.match(r"\d+", answer):
                yield _judge(folder / name, int(count[0]))
            elif answer.startswith(("refuse", "none")):
                yield _judge(folder / name, None)


def _judge(path: Path, count: int | None) -> Judged:
    has_network = count is not None
    try:
        network = read_network(path)
    except HgcoreError:
        return Judged(path.name, has_network, "refused" if has_network else "right", False)
    has_doubt = bool(network.origin.doubts)
    if network.interaction_count == count:
        return Judged(path.name, has_network, "right", has_doubt)
    if has_network and _count_after_cutoff(path, network) == count:
        return Judged(path.name, has_network, "right after the offered cut-off", has_doubt)
    return Judged(path.name, has_network, "doubted" if has_doubt else "misread", has_doubt)


def _count_after_cutoff(path: Path, network: Network) -> int | None:
    for doubt in network.origin.doubts:
        if doubt.column and doubt.remedies:
            options = ReadOptions().with_remedy(doubt.remedies[0])
            return read_network(path, options).interaction_count
    return None
