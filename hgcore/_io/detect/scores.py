"""The field's scores: which way each runs, and where it is usually cut."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from hgcore._io.detect.contents import Content
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.detect.quantities import molar_unit, quantity
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import commonest, has_word, share


@dataclass(frozen=True)
class Scale:
    """How to read a kind of score.

    cutoffs: the usual ones, commonest first, each as a comparison and a limit.
    weak: no common cut-off lets this value or a worse one through.
    binding: whether it measures one pair alone, so that a poor value is a tested negative.
    indirect: whether it often only describes a pair, and so counts only for want of another.
    """

    title: str
    down: bool
    cutoffs: tuple[tuple[str, float], ...]
    weak: float
    binding: bool = False
    indirect: bool = False


def _indirect(title: str, *limits: float, weak: float) -> Scale:
    return replace(_up(title, *limits, weak=weak), indirect=True)


def _up(title: str, *limits: float, weak: float, binding: bool = False) -> Scale:
    return Scale(title, False, tuple((">=", limit) for limit in limits), weak, binding)


def _down(title: str, *limits: float, weak: float, binding: bool = False) -> Scale:
    return Scale(title, True, tuple(("<=", limit) for limit in limits), weak, binding)


# Concentrations are in nanomolar. Panels report 10 uM, or 5 on the log scale, for no binding.
PKD = Scale("pKd", False, ((">=", 7), (">=", 6), (">", 5)), 5, binding=True)
PACTIVITY = Scale("-log molar activity", False, ((">=", 6), (">=", 7), (">", 5)), 5, binding=True)
KD = Scale("Kd", True, (("<=", 100), ("<=", 1000), ("<", 10_000)), 10_000, binding=True)
ACTIVITY = Scale("affinity", True, (("<=", 1000), ("<", 10_000), ("<=", 100)), 10_000, binding=True)
KIBA = _up("KIBA score", 12.1, weak=11.5, binding=True)
ENERGY = _down("binding energy in kcal/mol", -7, weak=-5)
PERCENT_OF_CONTROL = _down("percent of control", 35, 10, weak=50, binding=True)
INHIBITION = _up("percent inhibition", 50, 80, weak=30, binding=True)
# The authors of CompPASS cut its raw score at the best 5% or 2%, and scale that to 1.
RAW_WD = _up("CompPASS WD score", weak=np.inf)

_P = r"p ?(?:val(?:ue)?s?)?"
_ADJUSTED = rf"fdr|q ?val(?:ue)?s?|adj(?:usted)? ?{_P}|{_P} ?adj(?:ust(?:ed)?)?"
# Each is sought among the words of a header. The first that a table has is its main score.
_SCALES = (
    (r"(?:saint ?)?bfdr", _down("SAINT's false discovery rate", 0.01, 0.05, weak=0.11)),
    (r"saint(?: ?express)?(?: ?score)?|avg ?p", _up("SAINT score", 0.8, 0.95, weak=0.49)),
    (r"mist(?: ?score)?", _up("MiST score", 0.75, 0.6, weak=0.49)),
    (r"(?:n|norm\w* ?)wd(?: ?score)?|wdn(?: ?score)?", _up("CompPASS NWD score", 1, weak=0.7)),
    (r"(?:score ?)?wd(?: ?score)?", RAW_WD),
    (r"p ?chembl(?: ?value)?|p(?:ki|[ieax]c50|act\w*)", PACTIVITY),
    (r"pkd", PKD),
    (r"kiba(?: ?score)?", KIBA),
    (r"kd", KD),
    (r"ki|[ieax]c ?50|potency|affinity|(?:standard|activity) ?value", ACTIVITY),
    (
        r"(?:percent|pct|%) ?(?:of )?(?:control|ctrl)|(?:remaining|residual) activity"
        r"|activity remaining",
        PERCENT_OF_CONTROL,
    ),
    (r"(?:percent|pct|%) ?inh\w*|inhibition", INHIBITION),
    (r"iptm(?: ptm)?", _up("AlphaFold's interface score", 0.8, 0.6, weak=0.4)),
    (r"m?pdockq ?2?", _up("predicted DockQ", 0.23, 0.5, weak=0.2)),
    (r"binding energy|docking(?: score)?|kcal mol", ENERGY),
    (
        rf"(?:neg|minus)? ?log ?(?:10)? ?(?:\w+ ){{0,4}}(?:{_ADJUSTED}|{_P})",
        _up("-log10 p-value", 1.3, 2, weak=0.99),
    ),
    (_ADJUSTED, _down("false discovery rate", 0.05, 0.01, weak=0.11)),
    (r"p ?val(?:ue)?s?|^p$", _down("p-value", 0.05, 0.01, weak=0.11)),
    (r"prob(?:ability)?", _up("probability", 0.5, 0.9, weak=0.2)),
    (r"log ?2? ?(?:fc|fold ?(?:change)?|ratio)|lfc", _indirect("log fold change", 1, 2, weak=0)),
    (r"fold ?(?:change|enrichment)|fc", _indirect("fold change", 2, 4, weak=1)),
    (r"z ?score", _indirect("z-score", 2, 3, weak=1)),
    (r"pearson|spearman|pcc|corr(?:elation)?", _indirect("correlation", 0.5, 0.8, weak=0.2)),
    (r"(?:d|delta|\u03b4) ?tm", _indirect("thermal shift", 2, 4, weak=1)),
)
_OF_SOMETHING_ELSE = {"mw", "mass", "weight", "size", "sd", "sem", "std", "error", "count", "id"}
_OF_SOMETHING_ELSE |= {"high", "low", "peptide", "localization", "identification"}
_FOLD_CHANGE = re.compile(r"log ?2? ?(?:fc|fold|ratio)|difference|enrichment")
_RELATIONS = {"=", ">", "<", ">=", "<=", "~", ">>", "<<"}


@dataclass(frozen=True)
class Measure:
    """The columns of a table that hold one kind of score; a row counts by its best.

    `unit` is in nanomolar for a concentration, and `assumed` if the file does not state it.
    `provisos` are conditions without which a cut-off means nothing, such as on a column of units.
    """

    scale: Scale
    columns: tuple[int, ...]
    unit: float = 1
    assumed: bool = False
    provisos: tuple[str, ...] = ()
    relation: int | None = None
    blank_is_weak: bool = False


def _spaced(header: str) -> str:
    return " ".join(re.findall(r"[^\W_]+|%", header.lower()))


def named_scale(header: str) -> Scale | None:
    if has_word(header, _OF_SOMETHING_ELSE):
        return None
    text = _spaced(header)
    found = (s for p, s in _SCALES if re.search(rf"(?<![^ ])(?:{p})(?:[nu]m)?(?![^ ])", text))
    return next(found, None)


def scale_of(header: str, values: np.ndarray) -> Scale | None:
    """The kind of score in a column. A header such as `Affinity` or `Y` leaves it to the range."""
    scale, text = named_scale(header), _spaced(header)
    values = values[~np.isnan(values)]
    if not len(values):
        return scale
    if scale and scale.indirect:
        return scale
    vague = scale is ACTIVITY and re.search("affinity|value", text) and not molar_unit(header)
    if vague or (scale is None and text in ("y", "label", "activity")):
        return scale_by_range(values) or (scale if "value" in text else None)
    if scale and not scale.binding and scale.weak < 1 and "log" not in scale.title:
        bounded = "NWD" in scale.title or 0 <= values.min() <= values.max() <= 1
        return scale if bounded else None
    return scale


def scale_by_range(values: np.ndarray) -> Scale | None:
    """The kind of affinity that has such values."""
    low, middle, high = np.percentile(values, [1, 50, 99])
    if high < 0:
        return ENERGY
    if low >= 0 and high == 100 and (values == 100).mean() > 0.2:
        return PERCENT_OF_CONTROL
    if 10 < middle < 13 and high < 18:
        return KIBA
    if 2 <= low < high <= 13 and (middle == 5 or (values != values.round()).any()):
        return PKD
    return ACTIVITY if low >= 0 and high >= 1000 else None


def find_measures(table: Table, partners: Collection[int]) -> list[Measure]:
    """The known scores among a table's other columns, the main one first."""
    grouped: dict[tuple[Scale, float | None], list[int]] = {}
    for index, header in enumerate(_score_headers(table)):
        if index in partners or not (named_scale(header) or len(header) < 9):
            continue
        unit = molar_unit(header)
        cells = [cell for cell in table.contents[index].values if not says_no_binding(cell)]
        values = np.array([quantity(cell, unit or 1) for cell in cells])
        if np.isnan(values).mean() > 0.5 if len(values) else not unit:
            continue
        if scale := scale_of(header, values):
            if scale in (INHIBITION, PERCENT_OF_CONTROL):
                # The header's concentration is the dose, and the cell `35%` has the value 0.35.
                fractions = len(values) and 0.6 < np.nanmax(values) <= 2
                unit = 100 if fractions or any(cell.endswith("%") for cell in cells) else None
            grouped.setdefault((scale, unit), []).append(index)
    for unit in [unit for scale, unit in grouped if scale is KD and (ACTIVITY, unit) in grouped]:
        grouped[ACTIVITY, unit] = sorted(grouped[ACTIVITY, unit] + grouped.pop((KD, unit)))
    if not all(scale.indirect for scale, _ in grouped):
        grouped = {key: columns for key, columns in grouped.items() if not key[0].indirect}
    order = [scale for _, scale in _SCALES]
    return [
        _qualified(table, Measure(scale, tuple(grouped[scale, unit]), unit or 1), unit is not None)
        for scale, unit in sorted(grouped, key=lambda key: order.index(key[0]))
    ]


def says_no_binding(cell: str) -> bool:
    """True for `n.b.` or `inactive` in place of a number."""
    return cell[:1].isalpha() and outcome_of(cell) == "negative"


def _score_headers(table: Table) -> list[str]:
    """The headers, with `affinity` for a bare number that the other columns show to be one."""
    contents = table.contents
    if not table.header:
        chemical = len(contents) == 3 and any(c.form in ("drug", "structure") for c in contents)
        return ["", "", "affinity"] if chemical else []
    headers = [content.header for content in contents[: len(table.header)]]
    bare = [i for i, header in enumerate(headers) if _spaced(header) in ("value", "val")]
    if bare and any(
        c.is_category and share(c.values, lambda cell: named_scale(cell) in (KD, ACTIVITY)) > 0.5
        for c in contents
    ):
        headers[bare[0]] = "activity value"
    return headers


def _qualified(table: Table, measure: Measure, has_unit: bool) -> Measure:
    """A measure with what other columns say of it: its unit, its bounds, and the change's sign."""
    headed = [(i, c) for i, c in enumerate(table.contents) if c.values and i < len(table.header)]
    if measure.scale.title.endswith(("p-value", "rate")):
        changes = [i for i, c in headed if _FOLD_CHANGE.search(_spaced(c.header))]
        if len(changes) == 1 and any(v[0] == "-" for v in table.contents[changes[0]].values):
            return replace(measure, provisos=(f"{table.columns[changes[0]]}>0",))
    if measure.scale not in (KD, ACTIVITY):
        return replace(measure, blank_is_weak="chembl" in table.columns[measure.columns[0]].lower())
    provisos, unit, relation = [], measure.unit, None
    has_unit |= share(table.contents[measure.columns[0]].values, molar_unit) > 0.5
    for index, content in _nearest_first(headed, measure.columns[0]):
        usual = commonest(content.values)[0]
        if not has_unit and has_word(content.header, {"unit", "units"}) and molar_unit(usual):
            has_unit, unit = True, molar_unit(usual) or 1
            provisos.append(f"{table.columns[index]}={usual}")
        elif relation is None and {value.strip("'") for value in content.distinct} <= _RELATIONS:
            relation = index
            provisos.append(f"{table.columns[index]}!='>'|'>='|'>>'")
    return replace(
        measure, unit=unit, assumed=not has_unit, provisos=tuple(provisos), relation=relation
    )


def _nearest_first(columns: Sequence[tuple[int, Content]], to: int) -> list[tuple[int, Content]]:
    return sorted(columns, key=lambda entry: abs(entry[0] - to))
