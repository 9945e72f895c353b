"""The rows that are set aside, by default or at the user's wish."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.cells import taxon_prefix
from hgcore._io.detect.layouts import Layout
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.detect.scores import Measure
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Column, Rows, is_number
from hgcore._io.networks.conditions import Condition, parse_condition
from hgcore._io.read_options import ReadOptions
from hgcore._network.doubts import Remedy
from hgcore._words import counted, listed

NEGATIVE = "negative: marked as not interacting"
UNCLEAR = "no clear outcome"

# MI:2368 to MI:2378 are BioGRID's own terms, which its MITAB files use from version 4.
_GENETIC = re.compile(
    r"(?<![a-z])genetic|^gl$|MI:(?:0208|079[4-9]|236[89]|237[0-8]|2402)|sensu biogrid|epistasis"
    r"|synthetic.(?:leth|growth|rescue|haplo|sick)|dosage.(?:leth|growth|rescue)"
    r"|phenotypic.(?:enhancement|suppression)",
    re.IGNORECASE,
)
_ORGANISMS = (
    ("9606", "human", "humans", "homo sapiens"),
    ("10090", "mouse", "mus musculus"),
    ("10116", "rat", "rattus norvegicus"),
    ("559292", "4932", "yeast", "saccharomyces cerevisiae"),
    ("284812", "4896", "fission yeast", "schizosaccharomyces pombe"),
    ("7227", "fly", "drosophila melanogaster"),
    ("6239", "worm", "caenorhabditis elegans"),
    ("3702", "arabidopsis", "arabidopsis thaliana"),
    ("83333", "511145", "316407", "escherichia coli"),
    ("7955", "zebrafish", "danio rerio"),
    ("9913", "bovine", "bos taurus"),
)
_TAXON = {name: names[0] for names in _ORGANISMS for name in names}


def values_in(cell: str) -> list[str]:
    return [value.strip() for value in re.split(r"[|;]", cell) if value.strip(" -")]


def taxa_by_count(organisms: Counter[str]) -> tuple[str, ...]:
    """The NCBI taxon ids of these organisms, commonest first."""
    taxa: Counter[str] = Counter()
    for value, count in organisms.items():
        taxon = value if value.isdigit() else _TAXON.get(value.partition(" (")[0].casefold())
        if taxon and count:
            taxa[taxon] += count
    return tuple(taxon for taxon, _ in taxa.most_common())


def _organism_keys(value: str) -> set[str]:
    forms = {value.casefold(), value.partition(" (")[0].casefold()}
    return {_TAXON.get(form, form) for form in forms}


def _method_keys(value: str) -> set[str]:
    """A method as written, and its name and PSI-MI term apart."""
    name = re.sub(r"^MI:\d{4}\W*| \(MI:\d{4}\)$", "", value)
    return {key.casefold() for key in (value, name, *re.findall(r"MI:\d{4}", value)) if key}


def _count(column: Column, seen: Counter[str], parts: Callable[[str], list[str]]) -> None:
    counts = np.bincount(column.codes, minlength=len(column.values)).tolist()
    for cell, count in zip(column.values, counts, strict=True):
        for value in parts(cell) if count else ():
            seen[value] += count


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
        self.columns = columns
        self.methods: Counter[str] = Counter()
        self.organisms: Counter[str] = Counter()
        self.score_range: tuple[float, float] | None = None
        self.denied: list[Rows] = []
        self._outcomes: Counter[str] = Counter()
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
            fits = _fits(options.methods, _method_keys)
            rows = self.without(rows, "other method", ~self.tally(rows, "method").test(fits))
        if options.organisms:
            fits = _fits(options.organisms, _organism_keys)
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
        if "interacts" not in self.mapping:
            return rows
        column = rows.column(self.mapping["interacts"])
        _count(column, self._outcomes, lambda cell: [cell])
        if chosen:
            kept = np.all([condition.test(rows)[0] for condition in chosen], axis=0)
        else:
            kept = column.test(_is_positive)
        negative = ~kept & column.test(lambda cell: outcome_of(cell) == "negative")
        self.denied.append(rows.take(negative))
        self.ledger.drop(NEGATIVE, rows.lines[negative])
        reason = f"fails {chosen[0].text}" if chosen else UNCLEAR
        self.ledger.drop(reason, rows.lines[~kept & ~negative])
        return rows.take(kept)

    @property
    def outcomes_are_scores(self) -> bool:
        """Whether the column of outcomes holds fractions, so that a 0 is no tested negative."""
        return sum(is_number(cell) and not outcome_of(cell) for cell in self._outcomes) > 10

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
        _count(column, seen, values_in)
        return column

    def finish(self, kept: int) -> None:
        """Say what the filters did, and refuse one that left nothing."""
        if self._min_score != self.options.min_score:
            self.ledger.warn(
                f"This format's scores run to 1000, so the lowest kept is {self._min_score:g}."
            )
        if self._outcomes:
            self._explain_outcomes()
        if not kept:
            self._refuse()

    def _explain_outcomes(self) -> None:
        ledger, name = self.ledger, self.columns[self.mapping["interacts"]]
        denied = counted(ledger.count(NEGATIVE), "row")
        cells = [cell for cell, _ in self._outcomes.most_common()]
        positive = [cell for cell in cells if _is_positive(cell)]
        if self.outcomes_are_scores:
            ledger.warn(f"{name!r} holds scores. The {denied} that score 0 were set aside.")
        elif ledger.count(NEGATIVE):
            negative = [cell for cell in cells if outcome_of(cell) == "negative"]
            ledger.warn(
                f"{name!r} was read as {listed(positive, 3) or 1} for an interaction and "
                f"{listed(negative, 3).removesuffix('.0')} for none, which set aside {denied}: if "
                "it is a class, choose it as the class column."
            )
        if not ledger.count(UNCLEAR):
            return
        unknown = [cell for cell in cells if cell and not outcome_of(cell) and not is_number(cell)]
        if unknown:
            both = f"{name}={'|'.join(positive[:10] + unknown[:10])}"
            ledger.doubt(
                f"Rows whose {name} is {listed(unknown, 4)} were set aside, as that does not say "
                f"that the pair interacts: if it does, give the condition {both!r}.",
                Remedy(f"Count {listed(unknown, 3)} as interactions", {"where": (both,)}),
                Remedy(f"Keep every row, whatever {name} says", {"columns": (("interacts", ""),)}),
                column=name,
            )
        if unclear := [c or "empty" for c in cells if not c or outcome_of(c) == "unclear"]:
            ledger.warn(
                f"Tests marked {listed(unclear, 4)} count as neither positive nor negative."
            )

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


def _is_positive(cell: str) -> bool:
    outcome = outcome_of(cell)
    return outcome == "positive" or (outcome is None and is_number(cell))


def _fits(wanted: tuple[str, ...], keys_of: Callable[[str], set[str]]) -> Callable[[str], bool]:
    keys = {key for value in wanted for key in keys_of(value.strip())}
    return lambda cell: any(keys & keys_of(value) for value in values_in(cell))
