"""DataFrames, arrays, lists and dicts as the table that a file would hold."""

import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.files.cell_text import cell_text, tab_separated

_ACCEPTED = "a path, a file, a DataFrame, a networkx graph or a list of pairs"
_ROWS_COMPARED = 1000


@dataclass(frozen=True)
class ObjectTable:
    """`header_row` is 1, 0 for no header, or None if only the content can tell."""

    text: bytes
    name: str
    header_row: int | None
    is_matrix: bool = False
    note: str = ""


def is_graph(content: object) -> bool:
    return _is_instance(content, "networkx", "Graph")


def _is_instance(content: object, library: str, name: str) -> bool:
    """Whoever holds such an object has imported its library. Another thread may be half-way."""
    return isinstance(content, getattr(sys.modules.get(library), name, ()))


def is_frame(content: object) -> bool:
    library = type(content).__module__.partition(".")[0]
    if library in ("polars", "pyarrow"):
        return hasattr(content, "to_pandas")
    return any(_is_instance(content, "pandas", name) for name in ("DataFrame", "Series"))


def is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | bytearray)


def as_table(content: Any) -> ObjectTable:
    if is_frame(content):
        return _from_frame(content if hasattr(content, "iloc") else content.to_pandas())
    if is_graph(content):
        return ObjectTable(_text([("a", "b"), *content.edges()]), "the graph", 1)
    if isinstance(content, np.ndarray):
        return _from_array(np.asarray(content))
    if isinstance(content, Mapping) and not hasattr(content, "data"):  # Not a view of edges.
        if any(map(is_collection, content.values())):
            raise HgcoreError(
                "A dict of lists could be columns or partners: give pandas.DataFrame(it) for "
                "columns, or networkx.Graph(it) for each key's partners."
            )
        rows = [[*key, v] if isinstance(key, tuple) else [key, v] for key, v in content.items()]
        return ObjectTable(_text(rows), "the dict", 0)
    if hasattr(content, "tocoo"):
        raise HgcoreError(
            "A sparse matrix has no ids: give networkx.from_scipy_sparse_array(it), or its pairs."
        )
    if not is_collection(content):
        raise HgcoreError(f"hgcore cannot read {_a_type(content)}: give {_ACCEPTED}.")
    items = list(content)
    if isinstance(content, set | frozenset):
        items.sort(key=cell_text)  # A set's own order differs from run to run.
    return _from_rows(items, "the list")


def _a_type(content: object) -> str:
    return "None" if content is None else f"an object of type {type(content).__name__}"


def _text(rows: Iterable[Iterable[object]]) -> bytes:
    return tab_separated([cell_text(value) for value in row] for row in rows)


def _from_frame(frame: Any) -> ObjectTable:
    import pandas as pd

    name = f"the {type(frame).__name__}"
    if isinstance(frame, pd.Series):
        frame = frame.to_frame()
    if is_matrix := _is_adjacency(frame):
        frame = frame.astype(float)  # True is 1.
    columns = [_column_text(frame.iloc[:, i]) for i in range(frame.shape[1])]
    header = [_label_text(label) for label in frame.columns]
    is_numbered = not is_matrix and all(isinstance(c, int | np.integer) for c in frame.columns)
    if is_matrix or _index_holds_ids(frame):
        index = frame.index
        columns[:0] = [_column_text(index.get_level_values(i)) for i in range(index.nlevels)]
        header[:0] = [""] if is_matrix else map(cell_text, index.names)
    rows = list(zip(*columns, strict=True))
    if is_numbered and max(frame.columns, default=0) < 2 * len(header):
        return ObjectTable(tab_separated(rows), name, _header_row(rows, expected=False))
    rows.insert(0, tuple(header))
    header_row = 1 if is_matrix else _header_row(rows, expected=True)
    return ObjectTable(tab_separated(rows), name, header_row, is_matrix)


def _label_text(label: object) -> str:
    parts = map(cell_text, label if isinstance(label, tuple) else [label])
    return " ".join(part for part in parts if not re.match(r"Unnamed: \d", part)).strip()


def _column_text(column: Any) -> list[str]:
    try:
        codes, values = column.factorize()
    except (TypeError, NotImplementedError):  # Lists cannot be hashed.
        return [cell_text(value) for value in column]
    return np.array([*map(cell_text, values.to_numpy()), ""], object)[codes].tolist()


def _is_adjacency(frame: Any) -> bool:
    """Numbers, with the same labels down and across, or else all 0 or 1 under an index of ids."""
    if min(frame.shape) < 2 or any(dtype.kind not in "biuf" for dtype in frame.dtypes):
        return False
    labels = set(map(cell_text, frame.columns))
    by_position = all(label.isdecimal() and int(label) < len(labels) for label in labels)
    if not by_position and labels == set(map(cell_text, frame.index)):
        return True
    if by_position and len(frame) == len(labels) > 3:
        return True
    has_ids = _index_holds_ids(frame) or not frame.index.equals(frame.reset_index(drop=True).index)
    is_labelled = frame.index.nlevels == 1 and (has_ids or frame.shape[0] == frame.shape[1] > 2)
    return is_labelled and bool(frame.fillna(0).isin([0, 1]).all(axis=None))


def _index_holds_ids(frame: Any) -> bool:
    """Unnamed whole numbers are what is left of the row numbers after sorting or filtering."""
    index = frame.index
    return any(index.names) or index.inferred_type not in ("integer", "empty")


def _header_row(rows: Sequence[Sequence[str]], *, expected: bool) -> int | None:
    """pandas takes the first pair of a file without a header for one, and a list may hold one."""
    if not rows:
        return 0
    first = [cell for cell in rows[0][:3] if cell]
    below = {cell for row in rows[1:_ROWS_COMPARED] for cell in row[:3]}
    recurs = not below.isdisjoint(first)
    if expected:
        return None if recurs or any(re.search(r"\d{4}", cell) for cell in first) else 1
    return 0 if recurs or not below or all(len(cell) < 2 for cell in first) else None


def _from_array(array: np.ndarray) -> ObjectTable:
    if array.dtype.names:
        return ObjectTable(_text([array.dtype.names, *array.tolist()]), "the array", 1)
    if array.ndim not in (1, 2):
        raise HgcoreError(f"The array has {array.ndim} dimensions: give one row for each pair.")
    if array.ndim == 2 and array.dtype.kind in "biuf":
        height, width = array.shape
        if array.dtype.kind == "b":
            array = array.astype(np.int8)
        if height == width > 3 or (height == width and np.isin(array, (0, 1)).all()):
            rows = [["", *range(width)], *([i, *row] for i, row in enumerate(array))]
            return ObjectTable(_text(rows), "the array", 1, is_matrix=True)
        if height == 2 and width > 3:
            note = "The array has two rows, so each of its columns was read as a pair."
            return ObjectTable(_text(array.T), "the array", 0, note=note)
    return _from_rows(list(array), "the array")


def _from_rows(items: list[Any], name: str) -> ObjectTable:
    if not items:
        raise HgcoreError(f"{name.capitalize()} is empty: give at least one row.")
    if all(hasattr(item, "_asdict") for item in items):
        items = [{k: v for k, v in item._asdict().items() if k != "Index"} for item in items]
    elif all(map(_is_edge_with_data, items)):
        items = [
            {"a": a, "b": b} | {k: v for k, v in data.items() if k not in ("a", "b")}
            for a, b, *_, data in items
        ]
    if all(isinstance(item, Mapping) for item in items):
        keys = list(dict.fromkeys(key for item in items for key in item))
        return ObjectTable(_text([keys, *(map(item.get, keys) for item in items)]), name, 1)
    rows = [_row(item, place, name) for place, item in enumerate(items, 1)]
    return ObjectTable(tab_separated(rows), name, _header_row(rows, expected=False))


def _is_edge_with_data(item: object) -> bool:
    return isinstance(item, tuple | list) and len(item) in (3, 4) and isinstance(item[-1], Mapping)


def _row(item: Any, place: int, name: str) -> list[str]:
    if isinstance(item, set | frozenset):
        return sorted(map(cell_text, item))
    if is_collection(item) and not isinstance(item, Mapping) and getattr(item, "ndim", 1) == 1:
        return [cell_text(value) for value in item]
    if item is None or np.isscalar(item):
        return [cell_text(item)]
    raise HgcoreError(
        f"Item {place} of {name} is {_a_type(item)}: give each row as a tuple or a list of ids."
    )
