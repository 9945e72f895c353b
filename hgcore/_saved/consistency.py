"""Checks that the parts of a saved record agree. Compiled kernels trust every index they get."""

import numpy as np

from hgcore._network.annotation import Annotation
from hgcore._network.hypergraph import Labels
from hgcore._network.network import Network
from hgcore._results import Completeness, Evaluation, GridSearch, Predictions, Result
from hgcore._results.outcome_records import (
    NOT_TESTED,
    NUMBER_COLUMNS,
    ROLES,
    TESTED,
    TEXT_COLUMNS,
    BenchResults,
    readings,
)

_PREDICTION_COLUMNS = ({"a", "b"}, {"id"}, {"members"})


def check_network(network: Network) -> None:
    """Raise ValueError unless the network could have come from a reader."""
    nodes, edges = len(network.ids), network.graph.edges
    offsets, members = edges.offsets, edges.members
    _require(len(network.names) == len(set(network.ids)) == nodes, "ids and names")
    _require(network.is_drug.shape == (nodes,) and network.is_drug.dtype == bool, "drugs")
    _require(offsets.ndim == members.ndim == 1 and len(offsets) > 0, "interactions")
    _require(offsets[0] == 0 and offsets[-1] == len(members), "interactions")
    _require(np.all(edges.sizes >= 0) and _within(members, nodes), "interactions")
    membership = edges.matrix(nodes)
    membership.sum_duplicates()
    _require(membership.nnz == len(members), "members")
    _require(network.kind == "hypergraph" or network.graph.is_simple_graph, "pairs")
    _check_labels(network.graph.vertex_labels, nodes)
    _check_labels(network.graph.edge_labels, len(edges))
    _require(len(network.edge_ids) in (0, len(edges)), "interaction ids")
    _require(all(len(column) == len(edges) for column in network.edge_columns.values()), "columns")
    _require(len(network.publications) in (0, len(edges)), "publications")
    for annotation in network.annotations:
        _check_annotation(annotation)


def check_result(result: Result) -> None:
    """Raise ValueError if a result lacks what is needed to show it."""
    if isinstance(result, Predictions):
        columns = set(result.table)
        _require({"rank", "score"} <= columns, "predictions")
        _require(any(needed <= columns for needed in _PREDICTION_COLUMNS), "predictions")
    elif isinstance(result, Evaluation):
        for method in result.methods.values():
            for curve in (method.roc, method.precision_recall):
                _require(len({part.shape for part in vars(curve).values()}) == 1, "curves")
    elif isinstance(result, GridSearch):
        _require("auc" in result.table, "grid")
    elif isinstance(result, Completeness):
        _require({"curve", "share"} <= set(result.likelihood), "likelihood")


def check_bench(entry: BenchResults) -> None:
    """Raise ValueError unless these rows could have come from a batch or a table of results."""
    table = entry.table
    _require(list(table) == [*TEXT_COLUMNS, *NUMBER_COLUMNS], "bench results")
    _require(table.astype(object).equals(readings(table).astype(object)), "bench results")
    _require(set(table["outcome"]) <= {"", NOT_TESTED, *TESTED}, "outcomes")
    _require(set(table["role"]) <= {"", *ROLES}, "roles")


def _check_labels(labels: Labels, count: int) -> None:
    _require(labels.codes.shape == (count,) and _within(labels.codes, labels.size), "labels")
    _require(len(labels.families) == labels.size, "labels")


def _check_annotation(annotation: Annotation) -> None:
    entries = len(annotation.aliases)
    _require(all(annotation.aliases), "annotation ids")
    _require(len(annotation.descriptions) in (0, entries), "annotation descriptions")
    if annotation.kind in ("go", "similarity"):
        width = (
            len(annotation.columns) if annotation.kind == "go" or annotation.columns else entries
        )
        _require(getattr(annotation.matrix, "shape", None) == (entries, width), "annotation")
    else:
        _require(len(annotation.values) == entries, "annotation")


def _within(indices: np.ndarray, count: int) -> bool:
    return bool(np.all((indices >= 0) & (indices < count)))


def _require(holds: object, what: str) -> None:
    if not holds:
        raise ValueError(f"inconsistent {what}")
