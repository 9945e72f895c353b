"""Splitting a score among kinds of evidence."""

from collections.abc import Callable, Sequence
from math import comb

import numpy as np


def shapley_effects(
    predict: Callable[[np.ndarray], np.ndarray],
    features: np.ndarray,
    reference: np.ndarray,
    groups: Sequence[str],
) -> tuple[float, float, dict[str, float]]:
    """The scores of `reference` and of `features`, and each group's share of the difference.

    `groups` names the group of each column. A group's share is its exact Shapley value: the mean
    change in score when its columns switch from the reference's to the pair's, over every order
    in which the groups could switch.
    """
    names = list(dict.fromkeys(groups))
    subsets = np.arange(2 ** len(names))
    switched = (subsets[:, None] >> np.arange(len(names))) & 1 == 1
    of_column = np.array([names.index(group) for group in groups], int)
    scores = predict(np.where(switched[:, of_column], features, reference)).astype(float)
    effects = {}
    for bit, name in enumerate(names):
        without = subsets[~switched[:, bit]]
        orders = [len(names) * comb(len(names) - 1, size) for size in switched[without].sum(axis=1)]
        effects[name] = float(np.sum((scores[without + 2**bit] - scores[without]) / orders))
    return float(scores[0]), float(scores[-1]), effects
