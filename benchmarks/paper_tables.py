"""Rebuild the paper's result tables, for every cell that the data allows, in docs/paper.md.

    python -m benchmarks.paper_tables [--keep FOLDER] [TABLE ...]

With --keep, finished grid cells stay in that folder and an interrupted run resumes.
"""

import argparse
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import hgcore
from benchmarks import paper_data
from benchmarks.common import DOCS, markdown_table, write_section
from hgcore import GridSearch, Settings
from hgcore._scoring.methods import METHOD_TITLES
from hgcore._settings import AlphabetSource

PAGE = DOCS / "paper.md"
_SIZES = (4, 8, 16)
_SUBCLASSES = ("hl", "hi", "full")  # Without labels on interactions, vl is the same as tau 0.

# The published AUCs, in thousandths, in the order of each table's data sets.
_PUBLISHED: dict[str, dict[str, tuple[int, ...]]] = {
    "edges": {
        "No labels, tau 0": (747, 586, 583),
        "No labels, tau 1": (757, 587, 605),
        "Random walk": (741, 589, 808),
        "Cumulative random walk": (760, 834, 826),
        "GO, tau 0": (774, 715, 816),
        "GO, tau 1": (781, 736, 845),
    },
    "ppi": {
        "No labels, tau 0": (671, 878, 900, 882, 846, 839, 809, 808, 843),
        "No labels, tau 1": (659, 877, 895, 879, 844, 838, 804, 791, 834),
        "Random walk": (602, 501, 596, 626, 565, 531, 671, 647, 568),
        "Cumulative random walk": (591, 527, 526, 632, 589, 620, 697, 656, 579),
        "Pairwise spectrum": (612, 847, 827, 911, 805, 877, 751, 771, 810),
        "Sequence, tau 0": (688, 869, 886, 880, 856, 843, 793, 797, 834),
        "GO, tau 0": (742, 877, 887, 876, 854, 848, 802, 797, 831),
        "Sequence, tau 1": (707, 868, 885, 880, 857, 837, 797, 807, 835),
        "GO, tau 1": (740, 881, 887, 883, 854, 854, 830, 801, 838),
        "Hypergraphlet + spectrum": (740, 883, 893, 907, 858, 878, 825, 818, 847),
    },
    "dti": {
        "No labels, tau 0": (900, 837, 845, 895),
        "No labels, tau 1": (900, 838, 842, 889),
        "Random walk": (777, 704, 752, 835),
        "Cumulative random walk": (919, 722, 765, 797),
        "Sequence, tau 0": (917, 838, 850, 918),
        "GO, tau 0": (916, 845, 850, 923),
        "Sequence, tau 1": (913, 845, 854, 933),
        "GO, tau 1": (922, 863, 858, 941),
    },
}
_DATA_SETS = {"edges": ("PC", "ID", "AI"), "ppi": paper_data.PPI, "dti": tuple(paper_data.DTI)}


def column(name: str, rows: Iterable[str], keep: Path | None) -> dict[str, GridSearch]:
    """The grid behind each row that this data set's side information allows."""
    network, task = paper_data.data_set(name)
    kinds = {annotation.kind for annotation in network.annotations}
    sources: dict[str, AlphabetSource] = {"Sequence": "sequence"} if "sequences" in kinds else {}
    sources |= {"GO": "go"} if "go" in kinds else {}
    found: dict[str, GridSearch] = {}

    def search(row: str, settings: Settings, **grid: Any) -> None:
        if row in rows:
            found[row] = hgcore.grid_search(network, settings, checkpoint=keep, **grid)
            refused = (found[row].table["note"] != "").sum()
            print(name, row, f"{found[row].best_auc:.3f}", f"{refused} refused", file=sys.stderr)

    for tau in (0, 1):
        search(f"No labels, tau {tau}", task, alphabet_sizes=[1], taus=[tau])
        for title, source in sources.items():
            labelled = replace(task, alphabet=source)
            grid = {"alphabet_sizes": _SIZES, "taus": [tau], "subclasses": _SUBCLASSES}
            search(f"{title}, tau {tau}", labelled, **grid)
    if sources:
        best = max(found.values(), key=lambda grid: grid.best_auc).best
        labelled = replace(task, alphabet="go" if "GO" in sources else "sequence")
        search("Random walk", replace(labelled, method="random_walk"), alphabet_sizes=_SIZES)
        cumulative = replace(labelled, method="cumulative_random_walk")
        search("Cumulative random walk", cumulative, alphabet_sizes=_SIZES)
        search("Pairwise spectrum", replace(task, method="spectrum"))
        if spectrum := found.get("Pairwise spectrum"):
            both = replace(best, method="hypergraphlet_spectrum", kmer=spectrum.best.kmer)
            result = hgcore.evaluate(network, both, protocol="paper", methods=[both.method])
            auc = result.methods[both.method].auc
            found["Hypergraphlet + spectrum"] = replace(spectrum, best_auc=auc, nested_auc=0.0)
    return found


def write_table(table: str, keep: Path | None) -> None:
    published, names = _PUBLISHED[table], _DATA_SETS[table]
    columns = [column(name, published, keep) for name in names]
    rows = []
    for title, figures in published.items():
        row = {"Method": title}
        for name, grids, figure in zip(names, columns, figures, strict=True):
            aucs = [figure / 1000]
            if grid := grids.get(title):
                aucs += filter(None, (grid.best_auc, grid.nested_auc))
            row[paper_data.TITLES[name]] = "/".join(f"{auc:.3f}".lstrip("0") for auc in aucs)
        rows.append(row)
    write_section(PAGE, table, markdown_table(rows))


def write_defaults() -> None:
    """What `hgcore evaluate --protocol paper` gives with nothing chosen."""
    published = (*_PUBLISHED["ppi"]["No labels, tau 0"], *_PUBLISHED["dti"]["No labels, tau 0"])
    rows = [{"": title} for title in ("Paper", "hgcore", "Without bridges")]
    for name, figure in zip((*paper_data.PPI, *paper_data.DTI), published, strict=True):
        result = hgcore.evaluate(paper_data.load(name), protocol="paper", methods=["hypergraphlet"])
        own = result.methods["hypergraphlet"]
        for row, auc in zip(rows, (figure / 1000, own.auc, own.auc_without_bridges), strict=True):
            row[paper_data.TITLES[name]] = "" if auc is None else f"{auc:.3f}"
    write_section(PAGE, "defaults", markdown_table(rows))


def write_complexes(keep: Path | None) -> None:
    rows = []
    for labels in (1, 8, 16):
        network = paper_data.complexes(labels)
        for name in paper_data.COMPLEX_TASKS:
            task = paper_data.complex_task(name)
            grid = hgcore.grid_search(network, task, alphabet_sizes=[1], checkpoint=keep)
            row = {"Task": name.replace("_", " against "), "Labels": str(labels)}
            for cell in grid.table.itertuples():
                row[f"N {cell.max_order}, tau {cell.tau}"] = (
                    "refused" if cell.note else f"{cell.auc:.3f}"
                )
            rows.append(row | {"Nested": f"{grid.nested_auc:.3f}"})
    write_section(PAGE, "complexes", markdown_table(rows))


def write_complex_links() -> None:
    networks = {name: paper_data.data_set(name)[0] for name in ("CYC", "Complex Portal")}
    rows = []
    for name, network in (networks | {"The authors'": paper_data.complexes(1)}).items():
        found = hgcore.evaluate(network)
        row = {"Complexes": name}
        row["Judged"] = f"{found.counts['positives']:,} of {network.interaction_count:,}"
        for method, result in found.methods.items():
            spread = result.spreads["auc"]
            row[METHOD_TITLES[method]] = f"{result.auc:.3f} ± {spread:.3f}"
        rows.append(row)
    write_section(PAGE, "complex-links", markdown_table(rows))


def main() -> None:
    tables = ("defaults", *_PUBLISHED, "complexes", "complex-links", "interactomes")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=", ".join(tables))
    parser.add_argument("--keep", type=Path)
    arguments = parser.parse_args()
    for table in arguments.tables or tables:
        if table == "defaults":
            write_defaults()
        elif table == "complexes":
            write_complexes(arguments.keep)
        elif table == "complex-links":
            write_complex_links()
        elif table == "interactomes":
            from benchmarks.completeness import write_interactome_estimates

            write_interactome_estimates()
        else:
            write_table(table, arguments.keep)


if __name__ == "__main__":
    main()
