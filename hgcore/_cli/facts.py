"""Nested facts as text for a terminal."""

import math
from collections.abc import Mapping
from typing import Any


def facts_text(facts: Mapping[str, Any], indent: str = "") -> str:
    """One fact a line. What is empty is left out."""
    lines = []
    for key, value in facts.items():
        title = f"{indent}{key if indent else key.replace('_', ' ').capitalize()}:"
        if value is None or (isinstance(value, Mapping | list | tuple | str) and not value):
            continue
        if isinstance(value, Mapping):
            lines += [title, facts_text(value, f"{indent}  ")]
        elif not isinstance(value, list | tuple):
            lines.append(f"{title} {value_text(value)}")
        elif isinstance(value[0], Mapping):
            lines += [title, *(facts_text(item, f"{indent}  ") for item in value)]
        elif key in ("warnings", "notes", "doubts"):
            lines += [title, *(f"{indent}  {item}" for item in value)]
        else:
            lines.append(f"{title} {', '.join(map(value_text, value))}")
    return "\n".join(lines)


def value_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.4g}"
    return f"{value:,}" if isinstance(value, int) else str(value)
