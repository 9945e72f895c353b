"""A fitted model as JSON and arrays, attribute by attribute, and back.

Reading builds only bare instances of the package's own model classes, and calls none of their code.
The layout follows the code, so only the very code that wrote it may read it.
"""

import json
from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Any

import numpy as np
from scipy import sparse

_PACKAGES = (
    "hgcore._alphabets.",
    "hgcore._hypergraphlets.",
    "hgcore._kernels.",
    "hgcore._network.",
    "hgcore._prediction.",
    "hgcore._ranker.",
    "hgcore._scoring.",
    "hgcore._settings",
    "hgcore._svm.",
)
_CONTAINERS: dict[str, Any] = {"tuple": tuple, "list": list}
_MATRICES: dict[str, Any] = {"csr_array": sparse.csr_array, "csc_array": sparse.csc_array}


def flatten(value: object, given: Sequence[object]) -> dict[str, np.ndarray]:
    """Named arrays, one of which is the JSON. Objects among `given` are only referred to.

    Raises TypeError for anything that cannot be stored, such as a function.
    """
    arrays: dict[str, np.ndarray] = {}
    records: list[list[Any]] = []
    seen = {id(item): (number, item) for number, item in enumerate(given)}

    def refer(item: Any) -> Any:
        if item is None or type(item) in (bool, int, float, str):
            return item
        if id(item) not in seen:
            records.append(record_of(item))
            seen[id(item)] = len(given) + len(records) - 1, item  # Held, so its id stays its own.
        return [seen[id(item)][0]]

    def record_of(item: Any) -> list[Any]:
        kind = type(item)
        if isinstance(item, np.ndarray | np.generic) and item.dtype.kind in "biufSU":
            arrays[name := str(len(arrays))] = np.asarray(item)
            return ["array" if kind is np.ndarray else "scalar", name]
        if kind in _CONTAINERS.values():
            return [kind.__name__, *map(refer, item)]
        if kind in _MATRICES.values():
            return [kind.__name__, *map(refer, (item.data, item.indices, item.indptr, item.shape))]
        if kind is dict:
            return ["dict", *map(refer, item.items())]
        if not kind.__module__.startswith(_PACKAGES):
            raise TypeError(f"{kind.__name__} cannot be stored")
        content = tuple(item) if isinstance(item, tuple) else vars(item)
        return ["instance", kind.__module__, kind.__name__, refer(content)]

    text = json.dumps([refer(value), records])
    return arrays | {"json": np.frombuffer(text.encode(), np.uint8)}


def rebuild(arrays: Mapping[str, np.ndarray], given: Sequence[object]) -> Any:
    root, records = json.loads(arrays["json"].tobytes())
    built: list[Any] = list(given)

    def follow(reference: Any) -> Any:
        return built[reference[0]] if isinstance(reference, list) else reference

    for kind, *references in records:
        parts = [follow(reference) for reference in references]
        if kind in ("array", "scalar"):
            built.append(arrays[parts[0]] if kind == "array" else arrays[parts[0]][()])
        elif kind in _MATRICES:
            built.append(_MATRICES[kind](tuple(parts[:3]), shape=parts[3]))
        elif kind == "instance":
            built.append(_instance(*parts))
        else:
            built.append(dict(parts) if kind == "dict" else _CONTAINERS[kind](parts))
    return follow(root)


def _instance(module: str, name: str, content: Any) -> object:
    kind = getattr(import_module(module), name) if module.startswith(_PACKAGES) else None
    if not isinstance(kind, type) or kind.__module__ != module:
        raise TypeError(f"{module}.{name} is no part of a model")
    if issubclass(kind, tuple):
        return tuple.__new__(kind, content)
    instance = object.__new__(kind)
    vars(instance).update(content)
    return instance
