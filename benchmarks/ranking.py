"""The ranker against L3 under the hold-out protocol: `python -m benchmarks.ranking [NETWORK ...]`.

With no network named, all are run, and the tables go to the docs.
"""

import sys

import numpy as np

from benchmarks.common import load, markdown_table, write_section
from benchmarks.paper_data import TITLES
from hgcore import Evaluation, Network, Query, Settings, evaluate, predict
from hgcore._settings import METHOD_TITLES, Method

DEVELOPMENT = ("SC", "AT", "CE", "SP", "EZ", "GR")
CONFIRMATION = ("HuRI", "HS", "DM", "MM", "RN", "EC", "IC", "NR")
LARGE = ("SC", "DM", "AT", "HS", "HuRI")
METHODS: tuple[Method, ...] = ("ranker", "l3")


def accuracy_row(title: str, evaluation: Evaluation) -> dict[str, object]:
    ranker, l3 = evaluation.methods["ranker"], evaluation.methods["l3"]
    gain = np.subtract(ranker.per_fold["average_precision"], l3.per_fold["average_precision"])
    row: dict[str, object] = {"Network": title}
    for k in (100, 500):
        if k in ranker.precision_at_k:
            row[f"P@{k}"] = f"{ranker.precision_at_k[k]:.3f}/{l3.precision_at_k[k]:.3f}"
    return row | {
        "AP": f"{ranker.average_precision:.3f}/{l3.average_precision:.3f}",
        "AP gain": f"{gain.mean():+.3f}±{gain.std(ddof=1) / np.sqrt(len(gain)):.3f}",
        "Degree-matched AUC": f"{ranker.auc_degree_matched:.2f}/{l3.auc_degree_matched:.2f}",
    }


def ratio_sentence(results: dict[str, Evaluation]) -> str:
    ratios = [
        found.methods["ranker"].precision_at_k[500] / found.methods["l3"].precision_at_k[500]
        for name, found in results.items()
        if name in LARGE
    ]
    if not ratios:
        return ""
    return (
        f"On the {len(ratios)} networks of over 10,000 interactions, P@500 is "
        f"{np.mean(ratios):.2f} times L3's on average."
    )


def stated_for_top_100(network: Network, method: Method) -> float:
    table = predict(network, Settings(method=method), Query(top=100)).table
    return float(table["hit_rate"].mean())


def main(names: list[str]) -> None:
    results, rows, excess = {}, [], {}
    for name in names or (*DEVELOPMENT, *CONFIRMATION):
        network = load(name)
        results[name] = evaluate(network, protocol="holdout", methods=METHODS)
        stated = {method: stated_for_top_100(network, method) for method in METHODS}
        for method, rate in stated.items():
            where = f"{METHOD_TITLES[method]}, {TITLES[name]}"
            excess[where] = rate - results[name].methods[method].precision_at_k[100]
        title = f"{TITLES[name]}*" if name in DEVELOPMENT else TITLES[name]
        rates = "/".join(f"{rate:.2f}" for rate in stated.values())
        rows.append(accuracy_row(title, results[name]) | {"Hit rate, top 100": rates})
        print(rows[-1], file=sys.stderr, flush=True)
    worst = max(excess, key=excess.__getitem__)
    text = (
        f"{markdown_table(rows)}\n\n{ratio_sentence(results)} The stated hit rate less P@100 is "
        f"at most {excess[worst]:+.3f} ({worst})."
    )
    if names:
        print(text)
    else:
        write_section("docs/ranker.md", "accuracy", text)


if __name__ == "__main__":
    main(sys.argv[1:])
