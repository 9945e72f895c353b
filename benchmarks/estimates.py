"""The time and memory stated before a run, beside those it then takes."""

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import hgcore
from benchmarks import paper_data
from benchmarks.common import in_fresh_process, markdown_table, timed, write_section
from hgcore import Network, Settings
from hgcore._planning.cost import Work


class Case(NamedTuple):
    """`protocol` is that of an evaluation, or "predict"."""

    data: str
    protocol: str
    settings: dict[str, Any]


_CASES = (
    Case("NR", "holdout", {}),
    Case("IC", "holdout", {}),
    Case("CE", "holdout", {}),
    Case("SC", "predict", {}),
    Case("HuRI", "predict", {}),
    Case("DM", "predict", {"method": "l3"}),
    Case("DM", "predict", {"method": "hypergraphlet"}),
    Case("CE", "paper", {"method": "hypergraphlet", "tau": 2}),
    Case("CE", "paper", {"method": "hypergraphlet", "alphabet_size": 8, "tau": 1}),
    Case("CE", "predict", {"method": "hypergraphlet", "alphabet_size": 4}),
    Case("SP", "holdout", {"alphabet_size": 4, "tau": 1}),
    Case("SP", "predict", {"method": "random_walk", "alphabet_size": 4}),
    Case("SP", "predict", {"method": "spectrum"}),
    Case("PC", "paper", {"method": "hypergraphlet"}),
    Case("SC", "paper", {"task": "vertices"}),
    Case("complexes", "paper", {"task": "edges"}),
    Case("CYC", "holdout", {}),
    Case("Complex Portal", "predict", {}),
)


def _prepared(case: Case) -> tuple[Network, Settings]:
    if case.data == "complexes":
        network, task = paper_data.complexes(1), paper_data.complex_task("binding_cycle")
    else:
        network, task = paper_data.data_set(case.data)
    if case.settings.get("task") == "vertices":
        task = replace(task, positives=network.ids[::20])
    return network, replace(task, **case.settings)


def _run(case: Case) -> tuple[float, float, float]:
    network, settings = _prepared(case)
    work: Work = "predict" if case.protocol == "predict" else "evaluate"
    options: dict[str, Any] = {} if work == "predict" else {"protocol": case.protocol}
    if case.protocol == "paper" and "method" in case.settings:
        options["methods"] = [settings.method]
    cost = hgcore.estimate_cost(network, settings, work=work, **options)
    run = getattr(hgcore, work)
    return cost.seconds, cost.gigabytes, timed(lambda: run(network, settings, **options))[1]


def write_summary(page: Path) -> None:
    rows, times, peaks = [], [], []
    for case in _CASES:
        (stated, gigabytes, seconds), peak = in_fresh_process(_run, case)
        times.append(seconds / stated)
        peaks.append(peak / gigabytes)
        rows.append({"Run": case, "Seconds": f"{seconds:.3g}", "Estimate": f"{stated:.3g}"})
    print(markdown_table(rows))
    summary = (
        f"Over {len(_CASES)} smaller runs of every method and task, the time was {min(times):.1f} "
        f"to {max(times):.1f} times the estimate, the peak {min(peaks):.1f} to {max(peaks):.1f}."
    )
    write_section(page, "estimates", summary)
