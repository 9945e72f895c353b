"""Whether a table still holds its weak results, and the cut-offs to offer if it does."""

from collections.abc import Mapping, Sequence

import numpy as np

from hgcore._io.detect.quantities import is_bound, quantity
from hgcore._io.detect.scores import ACTIVITY, KD, RAW_WD, Measure, says_no_binding, scale_by_range
from hgcore._io.detect.vocabulary import BAIT_WORDS, SCORE_WORDS, has_word
from hgcore._io.files.rows import Rows
from hgcore._io.read_options import ReadOptions
from hgcore._io.screens.conditions import Condition
from hgcore._network.doubts import Doubt, Remedy

_ROWS_KEPT = 3_000_000
_MEASURES_KEPT = 4
_WEAK_SHARE = 0.05
_WEAK_SHARE_IF_INDIRECT = 0.15
_ROWS_FOR_A_PERCENTILE = 200


class ScoreWatch:
    """Gathers the scores of the rows that became interactions."""

    def __init__(
        self, columns: Sequence[str], measures: Sequence[Measure], score: int | None
    ) -> None:
        self._columns, self._measures = columns, measures[:_MEASURES_KEPT]
        self._known = {index: m for m in measures for index in m.columns}
        # A floor of one score among several may only say that the pair was found by another,
        # unless most of a screen is at it.
        several = sum(has_word(name, SCORE_WORDS) for name in columns) > 1
        screen = any(has_word(name, BAIT_WORDS) for name in columns)
        self._least_at_floor = 0.6 if several else 0
        self._score = None if (several and not screen) or score in self._known else score
        self._values: list[list[np.ndarray]] = [[] for _ in self._measures]
        self._scores: list[np.ndarray] = []
        self._rows = 0

    def add(self, rows: Rows) -> None:
        if self._rows > _ROWS_KEPT:
            return
        self._rows += len(rows)
        for measure, values in zip(self._measures, self._values, strict=True):
            each = [_quantities(rows, index, measure) for index in measure.columns]
            values.append((np.fmin if measure.scale.down else np.fmax).reduce(each))
        if self._score is not None:
            self._scores.append(rows.column(self._score).numbers())

    def doubt(
        self, options: ReadOptions, mapping: Mapping[str, int], conditions: Sequence[Condition]
    ) -> Doubt | None:
        """None if the user has chosen a cut-off, or if the file's author seems to have."""
        if backwards := self._backwards(options, mapping, conditions):
            return backwards
        if not self._rows or options.min_score is not None or any(c.is_numeric for c in conditions):
            return None
        if "interacts" in mapping or any(c.columns[0] in self._known for c in conditions):
            return None
        values = [np.concatenate(parts) for parts in self._values]
        judged = [(m, v) for m, v in zip(self._measures, values, strict=True) if _is_filled(v)]
        if not judged:
            return self._floor(np.concatenate(self._scores)) if self._scores else None
        least = _WEAK_SHARE_IF_INDIRECT if judged[0][0].scale.indirect else _WEAK_SHARE
        if any(_weak(measure, v).mean() < least for measure, v in judged):
            return None
        # The main score is the first that most rows have.
        judged.sort(key=lambda entry: bool(np.isnan(entry[1]).mean() > 0.5))
        remedies = [self._remedies(*entry) for entry in judged]
        if not remedies[0]:
            return None
        return self._unfiltered(*judged[0], [*remedies[0], *(r[0] for r in remedies[1:] if r)])

    def _name(self, measure: Measure) -> str:
        return "|".join(self._columns[index] for index in measure.columns)

    def _remedies(self, measure: Measure, values: np.ndarray) -> list[Remedy]:
        scale, name = measure.scale, self._name(measure)
        cutoffs = scale.cutoffs
        if scale is RAW_WD and len(values) >= _ROWS_FOR_A_PERCENTILE:
            cutoffs = tuple((">=", float(f"{np.nanpercentile(values, p):.3g}")) for p in (95, 98))
        remedies = []
        for comparison, limit in cutoffs:
            condition = f"{name}{comparison}{limit / measure.unit:g}"
            title = f"Keep {name.replace('|', ' or ')} {comparison} {limit:g}"
            if scale in (KD, ACTIVITY) and not measure.assumed:
                title += " nM"
            remedies.append(Remedy(title, {"where": (condition, *measure.provisos)}))
        return remedies

    def _unfiltered(self, measure: Measure, values: np.ndarray, remedies: list[Remedy]) -> Doubt:
        scale, name = measure.scale, self._name(measure)
        where = remedies[0].changes["where"]
        assert isinstance(where, tuple)
        weak = f"{int(_weak(measure, values).sum()):,} of {len(values):,} are too weak for any "
        weak += "usual cut-off"
        if scale is RAW_WD:
            weak = "only the best 5% usually count"
        title = f"{scale.title}, taken to be in nM" if measure.assumed else scale.title
        label = name.replace("|", ", ")
        if title.casefold() not in label.casefold():
            label += f" ({title})"
        return Doubt(
            f"Every row was read as an interaction, but by {label} "
            f"{weak}: keep only the rows where {where[0]}, or choose your "
            "own cut-off.",
            tuple(remedies),
            self._columns[measure.columns[0]],
        )

    def _floor(self, scores: np.ndarray) -> Doubt | None:
        """For a score of no known kind: whether many rows have the value for nothing found."""
        assert self._score is not None
        name, scores = self._columns[self._score], scores[~np.isnan(scores)]
        if not len(scores) or scores.min() == scores.max():
            return None
        low, high = scores.min(), scores.max()
        scale = scale_by_range(scores)
        if scale is ACTIVITY and high >= scale.weak and (scores == high).mean() > 0.3:
            value, which, sign = high, "highest", "<"
        elif _is_floor(low, scores) and (scores == low).mean() > self._least_at_floor:
            value, which, sign = low, "lowest", ">"
        else:
            return None
        condition = f"{name}{sign}{value:.12g}"
        return Doubt(
            f"Every row was read as an interaction, but in {int((scores == value).sum()):,} of "
            f"{len(scores):,} {name} is at its {which} value, {value:g}: if that means that "
            f"nothing was found, keep only the rows where {condition}.",
            (Remedy(f"Keep {name} {sign} {value:g}", {"where": (condition,)}),),
            name,
        )

    def _backwards(
        self, options: ReadOptions, mapping: Mapping[str, int], conditions: Sequence[Condition]
    ) -> Doubt | None:
        """A cut-off that keeps the weak end of a known score, unless it is one end of a range."""
        measure = self._known.get(mapping.get("score", -1))
        if measure and measure.scale.down and options.min_score is not None:
            name = self._columns[mapping["score"]]
            condition = f"{name}<={options.min_score:g}"
            return Doubt(
                f"A lower {name} is the stronger evidence, so a lowest score keeps the weakest "
                f"rows: give the condition {condition!r} instead.",
                (Remedy(f"Keep {condition}", {"min_score": None, "where": (condition,)}),),
                name,
            )
        for cut in conditions:
            measure = self._known.get(cut.columns[0])
            alone = sum(other.columns == cut.columns for other in conditions) == 1
            if (
                measure
                and alone
                and cut.is_numeric
                and measure.scale.down != ("<" in cut.comparison)
            ):
                name = self._columns[cut.columns[0]]
                better = "lower" if measure.scale.down else "higher"
                return Doubt(
                    f"A {better} {name} is the stronger evidence, so {cut.text!r} keeps the "
                    "weakest rows: turn the comparison round, unless you want those.",
                    column=name,
                )
        return None


def _quantities(rows: Rows, index: int, measure: Measure) -> np.ndarray:
    column, unit = rows.column(index), measure.unit
    values = unit * np.array([quantity(cell, unit) for cell in column.values], float)[column.codes]
    nothing = column.test(lambda cell: says_no_binding(cell) or is_bound(cell, measure.scale.down))
    return np.where(nothing, np.inf if measure.scale.down else -np.inf, values)


def _is_floor(low: float, scores: np.ndarray) -> bool:
    """Weights that count reports are mostly 1, and ties mean nothing unless they stand out."""
    counts = np.unique(scores, return_counts=True)[1]
    at_floor = counts[0] / len(scores)
    if low == 0:
        return bool(at_floor > 0.5 or (at_floor > 0.1 and counts[0] > 3 * counts[1:].max()))
    return bool(at_floor > 0.5 and low != 1 and len(counts) > 10)


def _is_filled(values: np.ndarray) -> bool:
    return bool(np.isnan(values).mean() < 0.8)


def _weak(measure: Measure, values: np.ndarray) -> np.ndarray:
    scale = measure.scale
    weak = values >= scale.weak if scale.down else values <= scale.weak
    # ChEMBL gives no pChEMBL to an inactive compound.
    return weak | np.isnan(values) if measure.blank_is_weak else weak
