"""The rows that are set aside, by default or at the user's wish."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.cells import taxon_prefix
from hgcore._io.detect.layouts import Layout
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.detect.scores import Measure
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Column, Rows
from hgcore._io.read_options import ReadOptions
from hgcore._io.screens.conditions import Condition, parse_condition
from hgcore._io.screens.outcome_filter import NEGATIVE, OutcomeFilter
from hgcore._io.screens.synonyms import matcher, method_keys, organism_keys, values_in
from hgcore._words import listed

# MI:2368 to MI:2378 are BioGRID's own terms, which its MITAB files use from version 4.
_GENETIC = re.compile(
    r"(?<![a-z])genetic|^gl$|MI:(?:0208|079[4-9]|236[89]|237[0-8]|2402)|sensu biogrid|epistasis"
    r"|synthetic.(?:leth|growth|rescue|haplo|sick)|dosage.(?:leth|growth|rescue)"
    r"|phenotypic.(?:enhancement|suppression)",
    re.IGNORECASE,
)


class RowFilter:
    """Reads the roles of a table's rows, and drops rows into the ledger.

    After each `apply`, `denied` holds the rows that report a test with a negative result.
    """

    def __init__(
        self,
        layout: Layout,
        mapping: Mapping[str, int],
        options: ReadOptions,
        ledger: Ledger,
        columns: Sequence[str] = (),
        measures: Sequence[Measure] = (),
    ) -> None:
        self.layout, self.mapping, self.options, self.ledger = layout, mapping, options, ledger
        self.methods: Counter[str] = Counter()
        self.organisms: Counter[str] = Counter()
        self.score_range: tuple[float, float] | None = None
        self.denied: list[Rows] = []
        index = mapping.get("interacts")
        self.outcomes = None if index is None else OutcomeFilter(index, columns[index], ledger)
        if options.where and not columns:
            raise HgcoreError(f"{ledger.source.name} has no columns: leave out the conditions.")
        self.conditions = [parse_condition(c, columns, ledger.source.name) for c in options.where]
        binding = [measure for measure in measures if measure.scale.binding]
        self._runs_down = {i: measure.scale.down for measure in binding for i in measure.columns}
        self._relations = {measure.relation for measure in binding}
        self._min_score = options.min_score
        if layout.scores_to_1000 and 0 < (options.min_score or 0) < 1:
            self._min_score = round(1000 * (options.min_score or 0), 6)
        # A column that starts with 0s and 1s may turn out to hold probabilities.
        self._score_role = "score" if "score" in mapping else "interacts"
        for role, wanted in (
            ("score", options.min_score is not None and "interacts" not in mapping),
            ("method", options.methods),
            ("organism", options.organisms),
        ):
            if wanted and role not in mapping:
                raise HgcoreError(
                    f"{ledger.source.name} has no {role} column to filter by: "
                    f"choose the column for the role {role}, or leave out that filter."
                )

    def read(self, rows: Rows, role: str) -> Column:
        """A role's values, parsed, and empty where the file says that there is none."""
        if role not in self.mapping:
            return Column(np.zeros(len(rows), np.int32), [""])
        column, missing = rows.column(self.mapping[role]), self.layout.missing
        parse = self.layout.parsers.get(role)
        if parse is None and self.is_prefix(role):
            parse = taxon_prefix
        if parse is None and missing.isdisjoint(column.values):
            return column
        return column.map(lambda cell: "" if cell in missing else parse(cell) if parse else cell)

    def is_prefix(self, role: str) -> bool:
        """Whether this role is an organism that is read from the start of a partner's id."""
        partners = (self.mapping.get("a"), self.mapping.get("b"))
        return role.endswith("organism") and self.mapping.get(role, -1) in partners

    def apply(self, rows: Rows) -> Rows:
        """Select first and judge last, so that a negative of an unwanted kind is not kept."""
        self.denied = []
        score_binds = self._runs_down.get(self.mapping.get("score", -1)) is False
        for role in ("type", "method"):
            if role in self.mapping and not self.options.keep_genetic:
                genetic = self.read(rows, role).test(_is_genetic)
                rows = self.without(rows, "genetic interaction", genetic)
        if not score_binds:
            rows = self._scoring_enough(rows, denies=False)
        rows = self._of_wanted_kind(rows)
        stages = [(self._stage(condition), condition) for condition in self.conditions]
        for condition in (condition for stage, condition in stages if stage == "select"):
            rows = self._meeting(rows, condition)
        rows = self._positive(rows, [c for stage, c in stages if stage == "outcome"])
        if score_binds:
            rows = self._scoring_enough(rows, denies=True)
        for wanted in ("affinity", "bound"):
            for condition in (condition for stage, condition in stages if stage == wanted):
                rows = self._meeting(rows, condition, denies=wanted == "affinity")
        return rows

    def _stage(self, condition: Condition) -> str:
        column, comparison = condition.columns[0], condition.comparison
        if column == self.mapping.get("interacts") and comparison == "=":
            return "outcome"
        if condition.is_numeric and self._runs_down.get(column) == comparison.startswith("<"):
            return "affinity"
        return "bound" if column in self._relations else "select"

    def _meeting(self, rows: Rows, condition: Condition, denies: bool = False) -> Rows:
        met, judged = condition.test(rows)
        self.ledger.drop(f"no number for {condition.text}", rows.lines[~judged])
        self.ledger.drop(f"fails {condition.text}", rows.lines[judged & ~met])
        if denies:
            self.denied.append(rows.take(judged & ~met))
        return rows.take(met)

    def _scoring_enough(self, rows: Rows, denies: bool) -> Rows:
        if self._min_score is None:
            return rows
        scores = self.scores(rows)
        self.ledger.drop("no score", rows.lines[np.isnan(scores)])
        self.ledger.drop("score too low", rows.lines[scores < self._min_score])
        if denies:
            self.denied.append(rows.take(scores < self._min_score))
        return rows.take(scores >= self._min_score)

    def _of_wanted_kind(self, rows: Rows) -> Rows:
        options = self.options
        if options.methods:
            fits = matcher(options.methods, method_keys)
            rows = self.without(rows, "other method", ~self.tally(rows, "method").test(fits))
        if options.organisms:
            fits = matcher(options.organisms, organism_keys)
            columns = [self.tally(rows, role) for role in ("organism", "b_organism")]
            fitting = [column.test(fits) for column in columns]
            # A chemical has no organism.
            foreign = [c.test(bool) & ~f for c, f in zip(columns, fitting, strict=True)]
            other = foreign[0] | foreign[1] | ~(fitting[0] | fitting[1])
            rows = self.without(rows, "other organism", other)
        return rows

    def _positive(self, rows: Rows, chosen: Sequence[Condition]) -> Rows:
        """The rows with a positive outcome, or with one of those that the user has `chosen`."""
        if "negative" in self.mapping:
            flagged = self.read(rows, "negative").test(lambda cell: outcome_of(cell) == "positive")
            self.denied.append(rows.take(flagged))
            rows = self.without(rows, NEGATIVE, flagged)
        if self.outcomes:
            rows, denied = self.outcomes.apply(rows, chosen)
            self.denied.append(denied)
        return rows

    def without(self, rows: Rows, reason: str, dropped: np.ndarray) -> Rows:
        self.ledger.drop(reason, rows.lines[dropped])
        return rows.take(~dropped)

    def scores(self, rows: Rows) -> np.ndarray:
        """The rows' scores, which also widen `score_range`."""
        scores = self.read(rows, self._score_role).numbers()
        known = np.append(scores[~np.isnan(scores)], self.score_range or ())
        if len(known):
            self.score_range = (float(known.min()), float(known.max()))
        return scores

    def tally(self, rows: Rows, role: str, seen: Counter[str] | None = None) -> Column:
        """A role's values, which are also counted in `seen`, `methods` or `organisms`."""
        column = self.read(rows, role)
        if seen is None:
            seen = self.methods if role == "method" else self.organisms
        for cell, count in column.counts():
            seen.update(dict.fromkeys(values_in(cell), count))
        return column

    def finish(self, kept: int) -> None:
        """Say what the filters did, and refuse one that left nothing."""
        if self._min_score != self.options.min_score:
            self.ledger.warn(
                f"This format's scores run to 1000, so the lowest kept is {self._min_score:g}."
            )
        if self.outcomes:
            self.outcomes.explain()
        if not kept:
            self._refuse()

    def _refuse(self) -> None:
        ledger, name = self.ledger, self.ledger.source.name
        for role, seen in (("organism", self.organisms), ("method", self.methods)):
            if ledger.count(f"other {role}"):
                offered = listed(value for value, _ in seen.most_common()) or "none"
                raise HgcoreError(
                    f"No interaction in {name} passes the {role} filter: the file has {offered}."
                )
        for condition in self.conditions:
            failed = ledger.count(f"fails {condition.text}")
            if failed or ledger.count(f"no number for {condition.text}"):
                texts = " and ".join(repr(each.text) for each in self.conditions)
                cause = "loosen it" if failed else "that column holds no numbers"
                raise HgcoreError(f"No interaction in {name} meets {texts}: {cause}.")
        if self.outcomes:
            self.outcomes.refuse()
        if ledger.count("score too low") and self.score_range:
            raise HgcoreError(
                f"No interaction in {name} has a score of {self._min_score:g} or more: its scores "
                f"run from {self.score_range[0]:g} to {self.score_range[1]:g}."
            )
        if ledger.count("no score"):
            raise HgcoreError(f"No row of {name} has a score: leave out the score filter.")


def _is_genetic(cell: str) -> bool:
    """A row that lists several kinds of evidence is genetic only if they all are."""
    return bool(cell) and all(map(_GENETIC.search, re.split(r"[|;]", cell)))
