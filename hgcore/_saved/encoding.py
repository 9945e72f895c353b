"""Records as JSON with their arrays set apart, and back. Nothing read here is ever executed."""

import math
from collections.abc import Callable, Mapping
from dataclasses import fields
from functools import cache
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np
import pandas as pd
from scipy import sparse

from hgcore import _results as results
from hgcore._io.read_options import ReadOptions
from hgcore._network.annotation import Annotation
from hgcore._network.doubts import Doubt, Remedy
from hgcore._network.hypergraph import Hypergraph, Labels, Sets
from hgcore._network.network import Network, Origin
from hgcore._results.outcome_records import BenchResults
from hgcore._settings import Settings

# These tags and the records' field names are the file format. A new field needs a default, so
# that older files still open, and a new format version, so that older programs say why they can't.
RECORDS: dict[str, Any] = {
    "network": Network,
    "origin": Origin,
    "doubt": Doubt,
    "remedy": Remedy,
    "annotation": Annotation,
    "hypergraph": Hypergraph,
    "labels": Labels,
    "sets": Sets,
    "settings": Settings,
    "read_options": ReadOptions,
    "evaluation": results.Evaluation,
    "method_result": results.MethodResult,
    "curve": results.Curve,
    "predictions": results.Predictions,
    "bench_results": BenchResults,
    "overlap": results.Overlap,
    "query": results.Query,
    "grid_search": results.GridSearch,
    "completeness": results.Completeness,
    "interval": results.Interval,
}
_TAGS = {record: tag for tag, record in RECORDS.items()}
_TAG = "$type"
_NUMERIC = "biuf"
_PLAIN = {str, int, bool}

StoreArray = Callable[[np.ndarray], str]
LoadArray = Callable[[str], np.ndarray]


def encode(value: Any, store: StoreArray) -> Any:
    """`value` as JSON data. Each array is handed to `store`, which names it."""
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else {_TAG: "float", "value": repr(value)}
    if isinstance(value, tuple | list):
        plain = set(map(type, value)) <= _PLAIN
        return list(value) if plain else [encode(item, store) for item in value]
    if isinstance(value, Mapping):
        return {_TAG: "mapping", "items": encode(list(value.items()), store)}
    if isinstance(value, np.ndarray):
        return {_TAG: "array", "file": store(value)}
    if isinstance(value, sparse.csr_array):
        parts = {name: getattr(value, name) for name in ("shape", "data", "indices", "indptr")}
        return {_TAG: "csr"} | {name: encode(part, store) for name, part in parts.items()}
    if isinstance(value, pd.DataFrame):
        columns = [_encode_column(name, column, store) for name, column in value.items()]
        return {_TAG: "table", "columns": columns}
    content = {field.name: encode(getattr(value, field.name), store) for field in fields(value)}
    return {_TAG: _TAGS[type(value)]} | content


def decode(data: Any, load: LoadArray) -> Any:
    """The inverse of `encode`. Malformed data raises ValueError, TypeError or LookupError."""
    if isinstance(data, list):
        plain = set(map(type, data)) <= _PLAIN
        return tuple(data) if plain else tuple(decode(item, load) for item in data)
    if not isinstance(data, dict):
        return data
    tag = data[_TAG]
    if tag == "float":
        return float(data["value"])
    if tag == "array":
        return load(data["file"])
    if tag == "table":
        return pd.DataFrame(dict(_decode_column(column, load) for column in data["columns"]))
    content = {name: decode(part, load) for name, part in data.items() if name != _TAG}
    if tag == "mapping":
        return dict(content["items"])
    if tag == "csr":
        parts = (content["data"], content["indices"], content["indptr"])
        matrix = sparse.csr_array(parts, shape=content["shape"])
        matrix.check_format(full_check=True)
        return matrix
    return build(RECORDS[tag], content)


def build(record: Any, content: Mapping[str, Any]) -> Any:
    """An instance of a dataclass, if each value is of its field's type."""
    hints = _hints(record)
    for name, value in content.items():
        if not _fits(value, hints[name]):
            raise TypeError(f"{record.__name__}.{name} holds the wrong kind of value")
    return record(**content)


def _encode_column(name: object, column: pd.Series, store: StoreArray) -> dict[str, Any]:
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in _NUMERIC:
        values = encode(column.to_numpy(), store)
    else:
        values = encode(column.astype(object).where(column.notna(), None).tolist(), store)
    return {"name": str(name), "dtype": str(column.dtype), "values": values}


def _decode_column(column: dict[str, Any], load: LoadArray) -> tuple[str, pd.Series]:
    values = decode(column["values"], load)
    if isinstance(values, np.ndarray):
        return str(column["name"]), pd.Series(values)
    # Before pandas 3, the dtype "str" turns a missing value into the text "None".
    dtype = None if column["dtype"] == "str" and values else column["dtype"]
    return str(column["name"]), pd.Series(list(values), dtype=dtype)


@cache
def _hints(record: Any) -> dict[str, Any]:
    return get_type_hints(record)


def _fits(value: Any, hint: Any) -> bool:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return any(_fits(value, option) for option in arguments)
    if origin is Literal:
        return isinstance(value, str) and value in arguments
    if origin is Mapping:
        return isinstance(value, dict) and all(
            _fits(key, arguments[0]) and _fits(item, arguments[1]) for key, item in value.items()
        )
    if origin is tuple:
        if not isinstance(value, tuple):
            return False
        if arguments == (str, ...):
            return set(map(type, value)) <= {str}
        if arguments[-1] is ...:
            return all(_fits(item, arguments[0]) for item in value)
        return len(value) == len(arguments) and all(map(_fits, value, arguments))
    return isinstance(value, (int, float) if hint is float else hint)
