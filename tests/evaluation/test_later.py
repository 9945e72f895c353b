import numpy as np
import pytest
from sklearn.metrics import roc_auc_score

from hgcore._errors import HgcoreError
from hgcore._evaluation.comparison import evaluate
from hgcore._scoring.indices import L3
from tests.builders import network_of
from tests.planted import all_non_edges, named_pairs, planted_dti, planted_ppi

PAIRS = named_pairs(planted_ppi())
ADDED = PAIRS[::10]
OLDER = network_of(pair for pair in PAIRS if pair not in ADDED)


def test_the_additions_are_ranked_among_the_older_networks_non_edges():
    dropped, *newer = PAIRS[1:] + ADDED[:1]
    assert dropped not in ADDED
    newer = network_of([*newer[::-1], ("P1", "unseen"), ("P2", "unseen")])
    result = evaluate(OLDER, later=newer, methods=["l3"])

    candidates, added = all_non_edges(OLDER), set(map(frozenset, ADDED))
    truth = [frozenset(ends) in added for ends in np.array(OLDER.ids)[candidates]]
    scores = L3(OLDER.graph).score_pairs(candidates)
    assert result.protocol == "later"
    assert result.methods["l3"].auc == pytest.approx(roc_auc_score(truth, scores))
    counts = result.counts
    assert (counts["hidden"], counts["candidates"]) == (len(ADDED), len(candidates))
    assert (counts["with_new_nodes"], counts["no_longer_listed"]) == (2, 1)
    assert any("could not be judged" in note and note.endswith(": 2.") for note in result.notes)


def test_ids_join_in_another_spelling():
    newer = network_of((a.lower(), b.lower()) for a, b in PAIRS)
    counts = evaluate(OLDER, later=newer, methods=["l3"]).counts
    assert (counts["hidden"], counts["nodes_joined_by_name"]) == (len(ADDED), len(OLDER.ids))


def test_a_pair_of_drugs_is_not_judged():
    network = planted_dti()
    older = network.with_edges(np.arange(network.interaction_count) >= 5)
    newer = network_of([*named_pairs(network), ("D1", "D2")])
    counts = evaluate(older, later=newer, methods=["l3"]).counts
    assert (counts["hidden"], counts["not_candidates"]) == (5, 1)


@pytest.mark.parametrize(
    ("newer", "words"),
    [
        (OLDER, "adds no interaction"),
        (network_of(["xy"]), "same kind of ids"),
        (network_of(["xyz"]), "holds complexes"),
    ],
)
def test_a_newer_file_that_tests_nothing_is_refused(newer, words):
    with pytest.raises(HgcoreError, match=words):
        evaluate(OLDER, later=newer)
