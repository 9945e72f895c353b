"""The ranker and the simple indices, judged by what was found later.

`python -m benchmarks.later` runs every pair of releases and the laboratory test, and writes
docs/ranker.md, the README's headline and the track record that the list of predictions shows.
With names of sets it only prints their rows. `--headline` rewrites the README from the last run.
"""

import json
import sys
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from sklearn.metrics import roc_auc_score

from benchmarks.common import SHARED, load, markdown_table, write_section
from hgcore import Network, ReadOptions, Settings, read_network
from hgcore._evaluation.later import plan_later
from hgcore._network.non_edges import pair_keys
from hgcore._planning.fitting import fit_scorer
from hgcore._prediction.track_record import FIGURES
from hgcore._scoring.top_pairs import best_first, draw_tickets, top_pairs
from hgcore._settings import METHOD_TITLES, Method

INDICES: tuple[Method, ...] = ("l3", "common_neighbours", "resource_allocation", "degree")
METHODS: tuple[Method, ...] = ("ranker", *INDICES)
DEPTHS = (100, 500)
# The split was fixed before the first experiment. Only these sets were used to choose weights.
DEVELOPMENT = {
    "arabidopsis_ai1_main_repeat": "Arabidopsis, repeat screens",
    "arabidopsis_biogrid_2011_2015": "Arabidopsis, BioGRID 2011-15",
    "biogrid_arabidopsis_2013_2019": "Arabidopsis, BioGRID 2013-19",
    "biogrid_mouse_2013_2019": "Mouse, BioGRID 2013-19",
    "human_huri_screens123_456789": "Human, later HuRI screens",
    "human_litbm_2010_2017": "Human, literature 2010-17",
    "worm_wormbase_2015_2024": "Worm, WormBase 2015-24",
    "dti_dtinet_2020": "Drugs, DTINet",
    "dti_yamanishi_gpcr": "Drugs, GPCRs",
}
CONFIRMATION = {
    "biogrid_human_2013_2019": "Human, BioGRID 2013-19",
    "human_bioplex_2_3": "Human, BioPlex 2-3",
    "human_y2h_2005_2014": "Human, two-hybrid 2005-14",
    "fly_mentha_2012_2017": "Fly, mentha 2012-17",
    "yeast_litbm_2017_2024": "Yeast, literature 2017-24",
    "yeast_y2h_2008_yeri": "Yeast, two-hybrid YeRI",
    "dti_yamanishi_e": "Drugs, enzymes",
}


class Outcome(NamedTuple):
    """For each method, the later interactions among its best pairs at each of `DEPTHS`."""

    name: str
    hits: dict[Method, np.ndarray]

    @property
    def best_index(self) -> np.ndarray:
        return np.max([self.hits[method] for method in INDICES], axis=0)


def kind_of(name: str) -> str:
    return "dti" if name.startswith("dti") else "ppi"


def releases(name: str) -> tuple[Network, np.ndarray]:
    """The older network, and the pairs of its nodes that the newer one adds."""
    options = ReadOptions(header_row=0, kind="ppi")
    if kind_of(name) == "dti":
        options = ReadOptions(header_row=0, kind="dti", drug_column="1")
    folder = SHARED / "data" / "later" / name
    older, newer = (read_network(folder / file, options) for file in ("old.tsv", "new.tsv"))
    return older, plan_later(older, newer).splits[0].hidden


def hits_at_depths(found: np.ndarray) -> np.ndarray:
    return np.array([found[:depth].sum() for depth in DEPTHS])


def measure(name: str) -> Outcome:
    (older, added), hits = releases(name), {}
    for method in METHODS:
        pairs, _ = top_pairs(fit_scorer(older, Settings(method=method)), older, max(DEPTHS))
        found = np.isin(pair_keys(pairs, len(older.ids)), pair_keys(added, len(older.ids)))
        hits[method] = hits_at_depths(found)
    outcome = Outcome(name, hits)
    print(row_of(outcome), file=sys.stderr, flush=True)
    return outcome


def measure_laboratory() -> tuple[dict[str, int], str]:
    """Each method orders the tested pairs whose ends both have a partner in HuRI."""
    network, tests = load("HuRI"), pd.read_csv(SHARED / "data/lab/HuRI_tests.tsv", sep="\t")
    tests = tests[tests[["a", "b"]].isin(network.ids).all(axis=1)]
    pairs = np.array([[network.index_of[node] for node in tests[end]] for end in "ab"]).T
    positive, tickets = tests["outcome"].to_numpy() == 1, draw_tickets(network.ids, 0)
    hits, aucs = {}, {}
    for method in METHODS:
        scores = fit_scorer(network, Settings(method=method)).score_pairs(pairs)
        hits[method] = hits_at_depths(positive[best_first(pairs, scores, tickets)])
        aucs[method] = roc_auc_score(positive, scores)
    figures = {
        "tested": len(tests),
        "positive": int(positive.sum()),
        "top_100": int(hits["ranker"][0]),
        "l3_top_100": int(hits["l3"][0]),
    }
    rows = [
        {"": "Positive"} | {METHOD_TITLES[method]: both(hits[method]) for method in METHODS},
        {"": "AUC"} | {METHOD_TITLES[method]: f"{aucs[method]:.2f}" for method in METHODS},
    ]
    tested = f"Of {len(tests):,} tested pairs, {positive.sum():,} were positive."
    return figures, f"{markdown_table(rows)}\n\n{tested}"


def both(values: Iterable[float], style: str = "d") -> str:
    return "/".join(format(value, style) for value in values)


def row_of(outcome: Outcome) -> dict[str, object]:
    title = (DEVELOPMENT | CONFIRMATION).get(outcome.name, outcome.name)
    row: dict[str, object] = {"Set": f"{title}*" if outcome.name in DEVELOPMENT else title}
    return row | {METHOD_TITLES[method]: both(outcome.hits[method]) for method in METHODS}


def compare(outcomes: Sequence[Outcome], rival: Method | None) -> dict[str, Any]:
    """The ranker against an index or, with None, against each set's best index in hindsight."""
    own = np.array([outcome.hits["ranker"] for outcome in outcomes])
    other = np.array([each.hits[rival] if rival else each.best_index for each in outcomes])
    return {
        "ratios": np.exp(np.log((own + 2) / (other + 2)).mean(axis=0)).round(2).tolist(),
        "wins": (own > other).sum(axis=0).tolist(),
        "losses": (own < other).sum(axis=0).tolist(),
    }


def comparison_table(outcomes: Sequence[Outcome]) -> str:
    confirmation = [outcome for outcome in outcomes if outcome.name not in DEVELOPMENT]
    drugs = [outcome for outcome in outcomes if kind_of(outcome.name) == "dti"]
    comparisons = {METHOD_TITLES[method]: compare(outcomes, method) for method in INDICES} | {
        "Best index": compare(outcomes, None),
        "Best index, unstarred sets": compare(confirmation, None),
        "L3, drug sets": compare(drugs, "l3"),
    }
    return markdown_table(
        [
            {"Against": title, "Ratio": both(found["ratios"], ".2f")}
            | {"Wins": both(found["wins"]), "Losses": both(found["losses"])}
            for title, found in comparisons.items()
        ]
    )


def spread(outcomes: Sequence[Outcome], kind: str) -> dict[str, float]:
    hits = [int(each.hits["ranker"][0]) for each in outcomes if kind_of(each.name) == kind]
    median = float(np.median(hits))
    return {"sets": len(hits), "fewest": min(hits), "median": median, "most": max(hits)}


def write_headline() -> None:
    figures = json.loads(FIGURES.read_text(encoding="utf-8"))
    proteins, drugs, lab, l3, best = (figures[key] for key in ("ppi", "dti", "lab", "l3", "best"))
    lines = (
        f"- **Later releases.** Trained on older releases of {proteins['sets']} protein networks, "
        f"the ranker had {proteins['fewest']} to {proteins['most']} of its top 100 pairs (median "
        f"{proteins['median']:g}) reported later; on {drugs['sets']} drug-target networks, "
        f"{drugs['fewest']} to {drugs['most']}.",
        f"- **Beside simple indices.** Its top 500 held {l3['ratios'][1]:.2f} times as many as "
        f"L3's (wins {l3['wins'][1]}, losses {l3['losses'][1]}), and {best['ratios'][1]:.2f} times "
        f"as many as the best of four indices chosen in hindsight (wins {best['wins'][1]}, losses "
        f"{best['losses'][1]}). {len(DEVELOPMENT)} of these sets were used in development.",
        f"- **In a laboratory.** Of {lab['tested']:,} predicted human pairs that were tested, "
        f"{lab['positive'] / lab['tested']:.0%} were positive: {lab['top_100']} of the ranker's "
        f"first 100, and {lab['l3_top_100']} of L3's.",
    )
    write_section("README.md", "headline", "\n".join(lines))


def main(arguments: list[str]) -> None:
    if arguments == ["--headline"]:
        write_headline()
        return
    if arguments:
        print(markdown_table([row_of(measure(name)) for name in arguments]))
        return
    present = {path.name for path in (SHARED / "data" / "later").iterdir() if path.is_dir()}
    names = [*DEVELOPMENT, *CONFIRMATION]
    outcomes = [measure(name) for name in (*names, *sorted(present - set(names)))]
    lab, lab_table = measure_laboratory()
    figures = {kind: spread(outcomes, kind) for kind in ("ppi", "dti")}
    figures |= {"lab": lab, "l3": compare(outcomes, "l3"), "best": compare(outcomes, None)}
    FIGURES.write_text(json.dumps(figures, indent=1) + "\n", encoding="utf-8")
    table = markdown_table([row_of(outcome) for outcome in outcomes])
    write_section("docs/ranker.md", "later", f"{table}\n\n{comparison_table(outcomes)}")
    write_section("docs/ranker.md", "laboratory", lab_table)
    write_headline()


if __name__ == "__main__":
    main(sys.argv[1:])
