"""The rows that are set aside, by default or at the user's wish."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.cells import taxon_prefix
from hgcore._io.detect.columns import flag
from hgcore._io.detect.layouts import Layout
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Column, Rows
from hgcore._io.networks.conditions import parse_condition
from hgcore._io.read_options import ReadOptions
from hgcore._words import counted, listed

NEGATIVE = "negative: marked as not interacting"

_GENETIC = re.compile(r"(?<![a-z])genetic|^gl$|MI:0208|MI:079[4-9]|synthetic.leth", re.IGNORECASE)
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


def _organism_keys(value: str) -> set[str]:
    forms = {value.casefold(), value.partition(" (")[0].casefold()}
    return {_TAXON.get(form, form) for form in forms}


def _method_keys(value: str) -> set[str]:
    """A method as written, and its name and PSI-MI term apart."""
    name = re.sub(r"^MI:\d{4}\W*| \(MI:\d{4}\)$", "", value)
    return {key.casefold() for key in (value, name, *re.findall(r"MI:\d{4}", value)) if key}


class RowFilter:
    """Reads the roles of a table's rows, and drops rows into the ledger."""

    def __init__(
        self,
        layout: Layout,
        mapping: Mapping[str, int],
        options: ReadOptions,
        ledger: Ledger,
        columns: Sequence[str] = (),
    ) -> None:
        self.layout, self.mapping, self.options, self.ledger = layout, mapping, options, ledger
        self.methods: Counter[str] = Counter()
        self.organisms: Counter[str] = Counter()
        self.score_range: tuple[float, float] | None = None
        self._conditions = [
            parse_condition(text, columns, ledger.source.name) for text in options.where
        ]
        self._min_score = options.min_score
        if layout.scores_to_1000 and 0 < (options.min_score or 0) < 1:
            self._min_score = round(1000 * (options.min_score or 0), 6)
        for role, wanted in (
            ("score", options.min_score is not None),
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
        side = {"organism": "a", "b_organism": "b"}.get(role)
        if side and self.mapping[role] == self.mapping.get(side):
            parse = taxon_prefix
        if parse is None and missing.isdisjoint(column.values):
            return column
        return column.map(lambda cell: "" if cell in missing else parse(cell) if parse else cell)

    def apply(self, rows: Rows) -> Rows:
        options = self.options
        if "type" in self.mapping and not options.keep_genetic:
            genetic = self.read(rows, "type").test(_GENETIC.search)
            rows = self.without(rows, "genetic interaction", genetic)
        for role, meaning in (("negative", True), ("interacts", False)):
            if role in self.mapping:
                denied = self.read(rows, role).test(lambda cell: flag(cell) is meaning)  # noqa: B023
                rows = self.without(rows, NEGATIVE, denied)
        if self._min_score is not None:
            scores = self.scores(rows)
            self.ledger.drop("no score", rows.lines[np.isnan(scores)])
            self.ledger.drop("score too low", rows.lines[scores < self._min_score])
            rows = rows.take(scores >= self._min_score)
        for condition in self._conditions:
            rows = self.without(rows, f"fails {condition.text}", ~condition.test(rows)[0])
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

    def without(self, rows: Rows, reason: str, dropped: np.ndarray) -> Rows:
        self.ledger.drop(reason, rows.lines[dropped])
        return rows.take(~dropped)

    def scores(self, rows: Rows) -> np.ndarray:
        """The rows' scores, which also widen `score_range`."""
        scores = self.read(rows, "score").numbers()
        known = np.append(scores[~np.isnan(scores)], self.score_range or ())
        if len(known):
            self.score_range = (float(known.min()), float(known.max()))
        return scores

    def tally(self, rows: Rows, role: str) -> Column:
        """A role's values, which are also counted in `methods` or `organisms`."""
        column = self.read(rows, role)
        seen = self.methods if role == "method" else self.organisms
        counts = np.bincount(column.codes, minlength=len(column.values)).tolist()
        for cell, count in zip(column.values, counts, strict=True):
            for value in values_in(cell):
                seen[value] += count
        return column

    def finish(self, kept: int) -> None:
        """Say what the filters did, and refuse one that left nothing."""
        ledger, name = self.ledger, self.ledger.source.name
        if self._min_score != self.options.min_score:
            ledger.warn(
                f"This format's scores run to 1000, so the lowest kept is {self._min_score:g}."
            )
        if "interacts" in self.mapping and (denied := ledger.count(NEGATIVE)):
            ledger.warn(
                f"Column {self.mapping['interacts'] + 1} was read as 1 for an interaction and 0 "
                f"for none, which set aside {counted(denied, 'row')}: if it is a class, choose it "
                "as the class column."
            )
        if kept:
            return
        for role, seen in (("organism", self.organisms), ("method", self.methods)):
            if ledger.count(f"other {role}"):
                offered = listed(value for value, _ in seen.most_common()) or "none"
                raise HgcoreError(
                    f"No interaction in {name} passes the {role} filter: the file has {offered}."
                )
        if ledger.count("score too low") and self.score_range:
            raise HgcoreError(
                f"No interaction in {name} has a score of {self._min_score:g} or more: its scores "
                f"run from {self.score_range[0]:g} to {self.score_range[1]:g}."
            )
        if ledger.count("no score"):
            raise HgcoreError(f"No row of {name} has a score: leave out the score filter.")


def _fits(wanted: tuple[str, ...], keys_of: Callable[[str], set[str]]) -> Callable[[str], bool]:
    keys = {key for value in wanted for key in keys_of(value.strip())}
    return lambda cell: any(keys & keys_of(value) for value in values_in(cell))
