"""What the columns of a table of predicted pairs are, and are not."""

from hgcore._settings import Method

_SCORES = {
    "ranker": "The score is a log-odds that orders the pairs, and is usually negative",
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

HIGH_HIT_RATE = 0.5
HIGH_HIT_RATE_NOTE = (
    f"Hit rates above {HIGH_HIT_RATE:.0%} are a best case. In a well-screened network, many pairs "
    "with this much evidence were tried and failed; the precision at k of a hold-out evaluation "
    "is the safer guide to the top of the list."
)


def meaning_of(method: Method, *, has_hit_rates: bool) -> str:
    score = _SCORES.get(method, _KERNEL_SCORE)
    if not has_hit_rates:
        return f"{score}. The network is too small to measure hit rates. {L3_RANK_MEANING}"
    return (
        f"{score}. The hit rate, measured by hiding known interactions, is the share of candidates "
        "at this score that are real if the network lacks a random tenth of its interactions; it "
        "is not the chance that an experiment succeeds, and a new screen may confirm far fewer. "
        f"{L3_RANK_MEANING}"
    )
