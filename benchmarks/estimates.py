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


_WALKS = {"alphabet": "go", "alphabet_size": 16}
BASELINES = (
    Case("SC", "paper", {"method": "random_walk", **_WALKS}),
    Case("SC", "paper", {"method": "cumulative_random_walk", **_WALKS}),
    Case("SC", "paper", {"method": "spectrum"}),
    Case("SC", "paper", {"method": "hypergraphlet_spectrum"}),
)
OTHERS = (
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


def measure(case: Case) -> dict[str, str]:
    (stated, gigabytes, seconds), peak = in_fresh_process(_run, case)
    return {
        "Data": case.data,
        "Run": case.protocol,
        "Settings": ", ".join(f"{name} {value}" for name, value in case.settings.items()),
        "Time": f"{seconds:.3g} s",
        "Estimate": f"{stated:.3g} s",
        "Ratio": f"{seconds / stated:.2f}",
        "Peak": f"{peak:.2f} GB",
        "Estimated peak": f"{gigabytes:.2f} GB",
    }


def write_cases(page: Path, key: str, cases: tuple[Case, ...]) -> None:
    write_section(page, key, markdown_table([measure(case) for case in cases]))
