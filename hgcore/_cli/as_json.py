"""Results as JSON. A figure that was not measured is null, never NaN."""

import json
import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import click
import numpy as np
import pandas as pd

from hgcore._results import MethodResult, Result
from hgcore._version import __version__


def print_json(value: object) -> None:
    content = _plain(value)
    if isinstance(value, Result):
        content["version"] = __version__
    click.echo(json.dumps(content, indent=2, allow_nan=False))


def _plain(value: Any) -> Any:
    if isinstance(value, MethodResult):
        return _plain(_method(value))
    if isinstance(value, pd.DataFrame):
        return _plain(value.to_dict("records"))
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return _plain(value.tolist())
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if value is pd.NA or (isinstance(value, float) and not math.isfinite(value)):
        return None
    return value


def _method(result: MethodResult) -> dict[str, object]:
    overall = ("auc", "auc_degree_matched", "average_precision")
    spreads = result.spreads
    at_k = {k: spreads.get(f"precision_at_{k}") for k in result.precision_at_k}
    return {
        **{figure: getattr(result, figure) for figure in overall},
        "auc_stranded": result.auc_stranded,
        "auc_without_bridges": result.auc_without_bridges,
        "precision_at_k": result.precision_at_k,
        "spread": {**{f: spreads.get(f) for f in overall}, "precision_at_k": at_k},
        "per_fold": result.per_fold,
        "calibration": result.calibration,
    }
