"""Five rounds of 100 tests, each batch chosen with the outcomes of the earlier ones.

    python -m benchmarks.campaign [SET ...]

A later release, or a laboratory's published tests, stands in for the bench. Every round goes the
way a user's does: a list, a batch, a table of outcomes. With no SET, it writes docs/bench.md.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import pandas as pd

import hgcore
from benchmarks.common import SHARED, load, markdown_table, timed, write_section
from hgcore._campaign.learner import NO_PATTERN
from hgcore._campaign.verdicts import pairs_of

ROUNDS, SIZE, CONTROLS = 5, 100, 12
RANDOM_SHARE = 0.3

# The learner's constants were chosen on the first half. The halves were fixed beforehand.
DEVELOPMENT = {
    "arabidopsis_biogrid_2011_2015": "Arabidopsis BioGRID 2011",
    "biogrid_mouse_2013_2019": "Mouse BioGRID",
    "human_bioplex_2_3": "Human BioPlex",
    "worm_wormbase_2015_2024": "Worm WormBase",
    "yeast_litbm_2017_2024": "Yeast literature",
    "dti_yamanishi_e": "Drugs, enzymes",
    "human_huri_screens123_456789": "HuRI two-hybrid",
    "yeast_y2h_2008_yeri": "Yeast two-hybrid",
}
CONFIRMATION = {
    "biogrid_arabidopsis_2013_2019": "Arabidopsis BioGRID 2013",
    "biogrid_human_2013_2019": "Human BioGRID",
    "fly_mentha_2012_2017": "Fly mentha",
    "human_litbm_2010_2017": "Human literature",
    "dti_dtinet_2020": "Drugs, DrugBank",
    "dti_yamanishi_gpcr": "Drugs, GPCRs",
    "human_y2h_2005_2014": "Human two-hybrid",
    "arabidopsis_ai1_main_repeat": "Arabidopsis two-hybrid",
}
TITLES = DEVELOPMENT | CONFIRMATION
LABORATORY = "laboratory"

Pair = frozenset[str]


@dataclass
class Played:
    """`hits` are true ones, whatever the bench reported. The lists have an entry for each round."""

    hits: int = 0
    forecast_held: list[bool] = field(default_factory=list)
    claims_a_pattern: list[bool] = field(default_factory=list)
    claims_to_beat_random: list[bool] = field(default_factory=list)


@dataclass(frozen=True)
class Measured:
    fixed: int
    learning: Played
    random: Played


def play(
    model: hgcore.Model,
    query: hgcore.Query,
    true: set[Pair],
    bench: Callable[[Pair], bool],
    controls: int = 0,
) -> Played:
    network, played, sheets = model.network, Played(), []
    results = hgcore.BenchResults()
    for number in range(ROUNDS):
        ranked = model.predict(query, results=results)
        size = SIZE + 2 * controls
        batch = hgcore.make_batch(ranked, network, size, controls=controls, results=results).table
        predicted = pairs_of(batch[batch["role"] == "prediction"])
        assert len(predicted) == SIZE
        played.hits += len(true.intersection(predicted))
        sheets.append(batch.assign(outcome=[int(bench(pair)) for pair in pairs_of(batch)]))
        results = hgcore.read_results(sheets, network)
        campaign = hgcore.summarise_campaign(results)
        played.claims_to_beat_random.append(campaign.beats_random)
        if number:
            latest = campaign.rounds[campaign.rounds["role"] == "prediction"].iloc[-1]
            played.forecast_held.append(
                latest.expected_low <= latest.positive <= latest.expected_high
            )
            played.claims_a_pattern.append(NO_PATTERN not in ranked.notes)
    return played


def measure(model: hgcore.Model, query: hgcore.Query, true: set[Pair], seed: int) -> Measured:
    fixed = hgcore.make_batch(model.predict(query), model.network, ROUNDS * SIZE).table
    rng = np.random.default_rng(seed)
    return Measured(
        len(true.intersection(pairs_of(fixed))),
        play(model, query, true, true.__contains__),
        play(model, query, true, lambda _: rng.random() < RANDOM_SHARE, CONTROLS),
    )


def later_release(name: str) -> Measured:
    folder = SHARED / "data" / "later" / name
    options = hgcore.ReadOptions(kind="dti" if name.startswith("dti") else "ppi")
    model = hgcore.train(hgcore.read_network(folder / "old.tsv", options))
    new = pd.read_csv(folder / "new.tsv", sep="\t", names=["a", "b"], dtype=str)
    return measure(model, hgcore.Query(), set(pairs_of(new)), list(TITLES).index(name))


def laboratory() -> tuple[Measured, list[float]]:
    """Choosing among the tested pairs, and the seconds to rerank with two tables of results."""
    folder, model = SHARED / "data" / "lab", hgcore.train(load("HuRI"))
    tests = pd.read_csv(folder / "HuRI_tests.tsv", sep="\t")
    model.predict()
    tables = (folder / "HuRI_tests_as_published.tsv", tests.sample(ROUNDS * SIZE, random_state=0))
    seconds = [timed(partial(model.predict, results=table))[1] for table in tables]
    query = hgcore.Query(candidates=tuple(zip(tests["a"], tests["b"], strict=True)))
    true = set(pairs_of(tests[tests["outcome"] == 1]))
    return measure(model, query, true, len(TITLES)), seconds


def ratio(sets: list[Measured], kind: str) -> float:
    """The geometric mean of (hits + 2) / (fixed hits + 2)."""
    logs = [np.log((getattr(each, kind).hits + 2) / (each.fixed + 2)) for each in sets]
    return float(np.exp(np.mean(logs)))


def tally(rounds: list[list[bool]]) -> str:
    return f"{sum(map(sum, rounds))}/{sum(map(len, rounds))}"


def row(title: str, each: Measured) -> dict[str, object]:
    return {
        "Set": title,
        "Fixed": each.fixed,
        "Learning": each.learning.hits,
        "Random outcomes": each.random.hits,
        "Forecast held": tally([each.learning.forecast_held]),
    }


def summary(title: str, sets: list[Measured]) -> dict[str, object]:
    return {
        "Set": f"**{title}**",
        "Fixed": "1",
        "Learning": f"**{ratio(sets, 'learning'):.2f}**",
        "Random outcomes": f"{ratio(sets, 'random'):.2f}",
        "Forecast held": tally([each.learning.forecast_held for each in sets]),
    }


def main(names: list[str]) -> None:
    found: dict[str, Measured] = {}
    seconds: list[float] = []
    for name in names or [*TITLES, LABORATORY]:
        if name == LABORATORY:
            found[name], seconds = laboratory()
            print(f"Reranked in {seconds[0]:.1f} s and {seconds[1]:.1f} s")
        else:
            found[name] = later_release(name)
        print(row(name, found[name]), flush=True)
    if names:
        return
    rows = []
    for half, titles in (("Development", DEVELOPMENT), ("Confirmation", CONFIRMATION)):
        rows += [row(title, found[name]) for name, title in titles.items()]
        rows.append(summary(half, [found[name] for name in titles]))
    screens = [found[name] for name, title in TITLES.items() if title.endswith("two-hybrid")]
    rows += [summary("All 16", [found[name] for name in TITLES]), summary("Two-hybrid", screens)]
    rows.append(row("HuRI laboratory tests", found[LABORATORY]))
    random = [each.random for each in found.values()]
    write_section(
        "docs/bench.md",
        "campaign",
        f"{markdown_table(rows)}\n\nWith random outcomes, rounds claimed to beat random controls "
        f"{tally([each.claims_to_beat_random for each in random])} times, and to see a pattern "
        f"{tally([each.claims_a_pattern for each in random])}. The published laboratory table "
        f"reranks HuRI in {seconds[0]:.1f} s.",
    )


if __name__ == "__main__":
    main(sys.argv[1:])
