"""The ranker against L3 under the hold-out protocol: `python -m benchmarks.ranking [NETWORK ...]`.

With no network named, all are run, and the tables and the calibration plot go to the docs.
"""

import sys
from itertools import pairwise

import numpy as np
import pandas as pd

from benchmarks.common import DOCS, load, markdown_table, write_section
from hgcore._evaluation.comparison import evaluate
from hgcore._results import Evaluation, MethodResult
from hgcore._settings import Settings
from hgcore._views.charts.evaluation_charts import calibration_chart
from hgcore._views.charts.images import write_figure

DEVELOPMENT = ("SC", "AT", "CE", "SP", "EZ", "GR")
CONFIRMATION = ("HuRI", "HS", "DM", "MM", "RN", "EC", "IC", "NR")
LARGE = ("SC", "DM", "AT", "HS", "HuRI")
BANDS = (0.001, 0.01, 0.05, 0.2, 0.4, 1)


def accuracy_row(name: str, evaluation: Evaluation) -> dict[str, object]:
    ranker, l3 = evaluation.methods["ranker"], evaluation.methods["l3"]
    gain = np.subtract(ranker.per_fold["average_precision"], l3.per_fold["average_precision"])
    row: dict[str, object] = {"Network": name + "*" * (name in DEVELOPMENT)}
    for k in (100, 500):
        if k in ranker.precision_at_k:
            row[f"P@{k}"] = f"{ranker.precision_at_k[k]:.3f} / {l3.precision_at_k[k]:.3f}"
    return row | {
        "AP": f"{ranker.average_precision:.3f} / {l3.average_precision:.3f}",
        "AP gain": f"{gain.mean():+.3f} ± {gain.std(ddof=1) / np.sqrt(len(gain)):.3f}",
        "AUC": f"{ranker.auc:.3f} / {l3.auc:.3f}",
        "Degree-matched AUC": f"{ranker.auc_degree_matched:.3f} / {l3.auc_degree_matched:.3f}",
    }


def ratio_sentence(results: dict[str, Evaluation]) -> str:
    ratios = {
        name: found.methods["ranker"].precision_at_k[500] / found.methods["l3"].precision_at_k[500]
        for name, found in results.items()
        if name in LARGE
    }
    if not ratios:
        return ""
    each = ", ".join(f"{name} {ratio:.2f}" for name, ratio in ratios.items())
    return f"P@500 as a ratio to L3: {each}; mean {np.mean(list(ratios.values())):.2f}."


def hit_rates(result: MethodResult) -> pd.DataFrame:
    """The calibration table, which has no rows where the network is too small to state rates."""
    if result.calibration is None:
        return pd.DataFrame({"stated": [], "observed": [], "pairs": []})
    return result.calibration.dropna()


def calibration_row(name: str, table: pd.DataFrame) -> dict[str, object]:
    row: dict[str, object] = {"Network": name}
    for low, high in pairwise(BANDS):
        band = table[(table["stated"] > low) & (table["stated"] <= high)]
        text = ""
        if len(band):
            stated, observed = np.average(band[["stated", "observed"]], 0, band["pairs"])
            text = f"{stated:.3f} / {observed:.3f} ({band['pairs'].sum():,})"
        row[f"{low:g} to {high:g}"] = text
    return row


def publish(results: dict[str, Evaluation], *, to_docs: bool) -> None:
    tables = {name: hit_rates(found.methods["ranker"]) for name, found in results.items()}
    accuracy = markdown_table([accuracy_row(*item) for item in results.items()])
    sections = {
        "accuracy": f"{accuracy}\n\n{ratio_sentence(results)}",
        "calibration": markdown_table([calibration_row(*item) for item in tables.items()]),
    }
    if not to_docs:
        print(*sections.values(), sep="\n\n")
        return
    for key, text in sections.items():
        write_section("docs/ranker.md", key, text)
    (DOCS / "images").mkdir(exist_ok=True)
    chart = calibration_chart({name: tables[name] for name in (*LARGE, "EZ", "IC")})
    write_figure(chart, DOCS / "images" / "calibration.png")


def measure(name: str) -> Evaluation:
    evaluation = evaluate(load(name), Settings(), protocol="holdout", methods=["ranker", "l3"])
    print(accuracy_row(name, evaluation), file=sys.stderr, flush=True)
    return evaluation


def main(names: list[str]) -> None:
    results = {name: measure(name) for name in names or (*DEVELOPMENT, *CONFIRMATION)}
    publish(results, to_docs=not names)


if __name__ == "__main__":
    main(sys.argv[1:])
