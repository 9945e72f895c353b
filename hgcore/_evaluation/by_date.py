"""The test by date: learn from what was published up to a cut, and find what came after."""

from collections.abc import Iterator

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._network.network import Network
from hgcore._network.publications import first_pubmed_ids
from hgcore._planning.protocols import LEAST_FINDABLE, LEAST_INTERACTIONS, Plan, require_judgeable
from hgcore._planning.timeline import Cut, Timeline, best_timeline, parse_cut, timeline
from hgcore._scoring.splits import Split
from hgcore._words import counted

_DOMINANT_SHARE = 1 / 3


def plan_by_date(network: Network, cut: Cut | None = None) -> Plan:
    """An undated interaction may be old or new, so it is neither learned from nor ranked."""
    line, value = _resolve(network, cut)
    require_judgeable(network)
    older, later = (line.first > 0) & (line.first <= value), line.first > value
    split = Split(older, line.pairs[later])
    judged = later & (split.degrees(network)[line.pairs] > 0).all(axis=1)
    if older.sum() < LEAST_INTERACTIONS or not judged.any():
        raise HgcoreError(
            f"A cut at {line.text(value)} leaves {counted(int(older.sum()), 'interaction')} to "
            f"learn from, and {judged.sum():,} later ones between their nodes to find: "
            f"{_remedy(line)}."
        )
    counts = {"older": int(older.sum()), "undated": len(older) - line.dated}
    notes = _notes(network, line, value, counts, judged)
    return Plan("by_date", [split], counts, tuple(notes), cut=line.text(value))


def by_date_hint(network: Network) -> tuple[str, ...]:
    """An offer of this test, for the notes of another."""
    if (line := best_timeline(network)) is None:
        return ()
    return (
        f"This file has {line.scale}s, so a harder and more lifelike test is possible: by date "
        "(--protocol by_date) learns from the older part, and counts what was published later.",
    )


def _resolve(network: Network, cut: Cut | None) -> tuple[Timeline, int]:
    if not any(network.publications):
        raise HgcoreError(
            "The protocol by_date needs a year, a date or a PubMed id on the file's rows, and none "
            "was found: add a column headed year, date or pubmed_id, or use the protocol later."
        )
    best = best_timeline(network)
    if cut is None:
        if best is None:
            raise HgcoreError(
                f"No cut by date leaves {LEAST_INTERACTIONS} interactions to learn from and "
                f"{LEAST_FINDABLE} later ones between their nodes to find: use the protocol "
                "holdout."
            )
        return best, best.default_cut
    scale, value = parse_cut(cut)
    line = timeline(network, scale)
    if not line.dated:
        raise HgcoreError(f"The cut {cut} is a {scale}, and the file has none: {_remedy(best)}.")
    return line, value


def _remedy(line: Timeline | None) -> str:
    if line is None or line.cuts.empty:
        return "use the protocol holdout"
    first, last = map(line.text, line.cuts.index[[0, -1]])
    return f"cut at {first}" if first == last else f"cut between {first} and {last}"


def _notes(
    network: Network, line: Timeline, value: int, counts: dict[str, int], judged: np.ndarray
) -> Iterator[str]:
    yield (
        f"The cut fell after {line.text(value)}: the methods learned from the {counts['older']:,} "
        f"interactions reported up to then, and {line.dated - counts['older']:,} came later. An "
        f"interaction counts from its earliest row with a {line.scale}. This is a single test, so "
        "move the cut (--cut) to see how much it varies."
    )
    if counts["undated"]:
        yield (
            f"Interactions with no {line.scale} on any row: {counts['undated']:,}. They were left "
            "out: not learned from, and counted neither as hits nor as misses."
        )
    else:
        yield f"Every interaction has a {line.scale}, so none was left out as undated."
    if line.scale == "PubMed id":
        yield "PubMed ids stand in for dates. They rise with time, but only roughly."
    papers = first_pubmed_ids(network)[judged]
    papers, sizes = np.unique(papers[papers > 0], return_counts=True)
    if sizes.max(initial=0) > _DOMINANT_SHARE * judged.sum():
        yield (
            f"One publication (PubMed {papers[sizes.argmax()]}) gave {sizes.max():,} of the "
            f"{judged.sum():,} interactions sought, so the figures largely reflect that study."
        )
    if any(annotation.kind == "go" for annotation in network.annotations):
        yield "GO terms newer than the cut can reflect later interactions, and flatter the figures."
