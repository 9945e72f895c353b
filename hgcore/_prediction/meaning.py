"""What the columns of a table of predicted pairs are, and are not."""

from hgcore._settings import Method

_SCORES = {
    "ranker": "The score is a log-odds that orders the pairs, and is negative for all but the best",
    "l3": "The score is the L3 index, a weighted count of the three-step paths between the two",
    "degree": "The score is the product of the two ends' numbers of partners",
    "common_neighbours": "The score is the number of partners the two share",
}
_KERNEL_SCORE = (
    "The score is the kernel's probability if half of all pairs interacted, which is far too many"
)
L3_RANK_MEANING = (
    "The L3 rank is the pair's place among all candidates of the network by the L3 index, a "
    "weighted count of three-step paths; tied pairs share a place."
)


def meaning_of(method: Method, *, has_hit_rates: bool) -> str:
    score = _SCORES.get(method, _KERNEL_SCORE)
    if not has_hit_rates:
        return f"{score}. The network is too small to measure hit rates. {L3_RANK_MEANING}"
    return (
        f"{score}. The hit rate is the share of candidates with such a score that were known "
        "interactions in hiding when a tenth of the network was hidden; it is not the chance that "
        f"an experiment succeeds, since nobody has found most true interactions. {L3_RANK_MEANING}"
    )
