import numpy as np
import pytest

from hgcore._evaluation.verdict import holdout_verdict
from hgcore._scoring.metrics import Tally, summarise_folds


def verdict(ranker, l3, hidden=200, candidates=1_000_000):
    """The verdict, given how many hits each method has in its top 100 in each fold."""
    results = {
        method: summarise_folds(
            [Tally(np.array([h, hidden - h]), np.array([100 - h, candidates])) for h in hits]
        )
        for method, hits in {"ranker": ranker, "l3": l3}.items()
    }
    folds = len(ranker)
    counts = {"folds": folds, "judged": folds * hidden, "candidates": folds * candidates}
    return holdout_verdict("holdout", results, "ranker", counts)


def test_the_verdict_is_one_sentence_with_the_figures():
    assert verdict([28, 30, 32], [14, 15, 16]) == (
        "With some known interactions hidden, the ranker put 30 of them in its top 100 on average, "
        "against 0.02 by guessing, and beats the best simple baseline, the L3 index (15)."
    )


@pytest.mark.parametrize(
    ("ranker", "l3", "details", "words"),
    [
        ([14, 15, 16], [28, 30, 32], {}, "loses to a simple baseline"),
        ([10, 30, 26], [25, 15, 20], {}, "not clearly better or worse"),
        ([22], [20], {}, "not clearly better or worse"),
        ([60], [20], {}, "beats"),
        ([2, 3, 2], [0, 0, 0], {"candidates": 10_000}, "do not plan experiments"),
        ([1, 2, 1], [1, 1, 1], {}, "nearly all of the top candidates to fail"),
        ([20, 22, 24], [9, 9, 9], {"hidden": 25}, "only 75 to find"),
    ],
)
def test_the_verdict_claims_no_more_than_the_folds_show(ranker, l3, details, words):
    assert words in verdict(ranker, l3, **details)
