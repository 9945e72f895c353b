"""Measurements as assays report them: with a unit, or as a bound such as `>10000`."""

import math
import re

from hgcore._io.files.rows import number

_NANOMOLAR = {"f": 1e-6, "p": 1e-3, "n": 1.0, "u": 1e3, "\u00b5": 1e3, "\u03bc": 1e3, "m": 1e6}
_PREFIX = "[fpnu\u00b5\u03bcm]"
_UNIT = re.compile(
    rf"(?<![A-Za-z])(?:({_PREFIX})M|([nu])m|({_PREFIX})mol/[lL]|(?<=[\d (\[])M)(?![A-Za-z])"
)
_QUANTITY = re.compile(
    rf"([<>]?)([=~\u2264\u2265]?)\s*(.*?)\s*(?:(?:\u00b1|\+/-)\s*[\d.]+\s*)?({_PREFIX}?M)?"
)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,000|(?:,\d{3}){2,})")


def molar_unit(text: str) -> float | None:
    """The unit of concentration that a header or a value states, in nanomolar."""
    found = _UNIT.search(text)
    if not found:
        return None
    prefix = found[1] or found[2] or found[3]
    return _NANOMOLAR[prefix] if prefix else 1e9


def quantity(cell: str, unit: float = 1) -> float:
    """A cell's value, or NaN. A concentration is converted to `unit`, given in nanomolar.

    A bound counts as just beyond its number, so that `>10000` does not pass for 10000 or less.
    """
    found = _QUANTITY.fullmatch(cell)
    if not found:
        return math.nan
    bound, inclusive, digits, stated = found.groups()
    value = number(digits.replace(",", "") if _THOUSANDS.fullmatch(digits) else digits)
    if stated:
        value = float(f"{value * _NANOMOLAR.get(stated[:-1], 1e9) / unit:.12g}")
    if bound and not inclusive:
        return math.nextafter(value, math.inf if bound == ">" else -math.inf)
    return value


def is_quantity(cell: str) -> bool:
    return not math.isnan(quantity(cell))


def is_bound(cell: str, lower: bool) -> bool:
    """Whether the cell gives only a lower bound, as `>30` does, or only an upper one."""
    return cell.startswith((">", "\u2265") if lower else ("<", "\u2264"))
