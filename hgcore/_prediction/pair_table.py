"""The table of some ranked pairs, and what its reader should be told."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from hgcore._network.network import Network
from hgcore._prediction.listing.crowding import crowding_notes
from hgcore._prediction.listing.filters import shortfall_notes
from hgcore._prediction.meaning import grade_support, what_would_help
from hgcore._prediction.requests import Request
from hgcore._ranker.ranker import Ranker
from hgcore._results import Query
from hgcore._scoring import paths as evidence
from hgcore._scoring.indices import are_known, count_connections
from hgcore._scoring.top_pairs import Ranked
from hgcore._words import counted, listed

_SIMILARITY_ONLY = "resembles an interacting pair, by side information"
_RATE_DIGITS = 6
_TEXT_COLUMNS = ("a", "b", "a_name", "b_name", "evidence", "support")


def pair_table(
    network: Network,
    ranker: Ranker | None,
    ranked: Ranked,
    hit_rates: np.ndarray,
    l3_ranks: Callable[[np.ndarray], np.ndarray],
    newcomers: Sequence[str],
) -> pd.DataFrame:
    pairs, scores = ranked
    count, inside = len(pairs), pairs.max(axis=1) < len(network.ids)
    found = count_connections(network.graph, pairs[inside])
    l3, known = np.zeros(count, np.float32), np.zeros(count, bool)
    l3[inside], known[inside] = found.l3, are_known(network.graph, pairs[inside])
    has_paths = np.zeros(count, bool)
    has_paths[inside] = found.shared + found.paths > 0
    has_evidence = has_paths.copy()
    if ranker:
        if (unsure := inside & ~has_paths).any():
            has_evidence[unsure] = ranker.has_evidence(pairs[unsure])
        for number, text in enumerate(newcomers, len(network.ids)):
            own = pairs.max(axis=1) == number
            has_evidence[own] = ranker.newcomer_evidence(text)[pairs[own].min(axis=1)]
    words = np.where(has_evidence, _SIMILARITY_ONLY, evidence.NO_EVIDENCE).astype(object)
    words[has_paths] = evidence.short_evidence(network, pairs[has_paths])
    ids, names = (np.array([*t, *newcomers], object) for t in (network.ids, network.names))
    table = pd.DataFrame(
        {
            "rank": np.arange(1, count + 1),
            "a": ids[pairs[:, 0]],
            "b": ids[pairs[:, 1]],
            "score": scores.astype(str).astype(np.float64),  # No digits beyond its precision.
            "a_name": names[pairs[:, 0]],
            "b_name": names[pairs[:, 1]],
            "hit_rate": hit_rates.round(_RATE_DIGITS),
            "l3_rank": l3_ranks(l3),
            "evidence": words,
            "has_evidence": has_evidence,
            "known": known,
            "support": grade_support(network, hit_rates, has_evidence),
        }
    )
    return table.astype(dict.fromkeys(_TEXT_COLUMNS, str))


def table_notes(
    network: Network, query: Query, table: pd.DataFrame, pairs: np.ndarray, request: Request
) -> list[str]:
    notes = _shortfall(query, len(table), request)
    if query.least_supported:
        notes.append(
            "Each known interaction was scored as if it were unknown, and the lowest come "
            "first. Little support is not evidence that an interaction is false."
        )
        if lone := int((network.graph.degrees[pairs] == 1).any(axis=1).sum()):
            notes.append(
                f"In {lone:,} of these {len(table):,}, one end has no other partner, so the "
                "rest of the network could not support it."
            )
        return notes
    notes += crowding_notes(network, query, table)
    if known := int(table["known"].sum()):
        notes.append(f"Known already, and scored as if not: {counted(known, 'pair')}.")
    if request.newcomers:
        notes.append(
            f"Known only from side information: {listed(request.newcomers)}. The hit rates "
            "may not hold for them; the protocols new_drugs and new_proteins test that case."
        )
    if bare := int((~table["has_evidence"]).sum()):
        notes.append(
            f"No connecting evidence supports {bare:,} of these {counted(len(table), 'pair')}: "
            f"they are guesses, and their support is “none”. {what_would_help(network)}"
        )
    return notes


def _shortfall(query: Query, rows: int, request: Request) -> list[str]:
    if notes := shortfall_notes(query, rows, len(request.pairs), "pair"):
        return notes
    if not rows:
        return ["There is no new pair to rank: every possible one is known or tested already."]
    return []
