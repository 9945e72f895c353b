"""Which two columns hold the partners, by their headers and their content together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from hgcore._io.detect.contents import Content
from hgcore._io.detect.side_columns import (
    describes,
    differing_words,
    id_columns,
    partner_columns,
    side_roles,
)
from hgcore._io.detect.side_headers import named_sides
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    BAIT_WORDS,
    ENTITY_WORDS,
    has_word,
    is_drug_name,
    share,
    words,
)

# How much a column of each form looks like one of partners.
_PROMISE = {"protein": 3, "drug": 3, "symbol": 3, "code": 2, "structure": 2, "sequence": 2}
_PROMISE |= {"integer": 1, "word": 1}
_ROLE_WORDS = ENTITY_WORDS | BAIT_WORDS | {"tf", "source", "from", "to", "ad", "db"}
_COLUMNS_PAIRED = 12
_CONVINCING = 6.5
_CLEAR_LEAD = 1.0


@dataclass(frozen=True)
class Reading:
    """The columns of the partners, of their names and of their accessions.

    It is `named` if the headers tell both sides, and `sure` if they or the content leave no rival.
    """

    mapping: dict[str, int]
    named: bool = False
    sure: bool = True

    @property
    def partners(self) -> tuple[int, int]:
        return self.mapping["a"], self.mapping["b"]


def by_headers(table: Table) -> Reading | None:
    """The reading whose two sides the headers name, if their content agrees."""
    return next(_named_readings(table), None) if table.header else None


def by_content(table: Table) -> Reading | None:
    """The likeliest two columns, if there are two of ids."""
    ranked = ranked_pairs(table)
    if not ranked:
        return None
    merit, pair = ranked[0]
    rivals = [other for other, columns in ranked[1:] if not _same_things(table, pair, columns)]
    contested = bool(rivals) and (merit - rivals[0] < _CLEAR_LEAD or merit < _CONVINCING - 2)
    weak = merit < _CONVINCING - 3 and len(table.columns) > 2 and pair != (0, 1)
    weak |= not _are_molecules(*(table.contents[i] for i in pair))
    sides = _twin_sides(table, pair)
    return Reading(side_roles(table, *sides), sure=not (contested or weak))


def _are_molecules(one: Content, other: Content) -> bool:
    """Whether something shows that both columns hold proteins or drugs.

    Having no rival is not enough: a gene and its chromosome, or its domain, have none either.
    """
    if describes(one) or describes(other):
        return False
    if not (one.header or other.header) or differing_words(one, other) or share_nodes(one, other):
        return True
    return all(
        content.form in ("protein", "drug", "structure", "sequence")
        or has_word(content.header, _ROLE_WORDS)
        or len(content.header) < 2
        or share(content.values, is_drug_name) > 0.5
        for content in (one, other)
    )


def other_pairs(table: Table, chosen: tuple[int, int], most: int = 3) -> list[tuple[int, int]]:
    """The next best pairs of columns, each of other things than those before it."""
    found = [chosen]
    for merit, pair in ranked_pairs(table):
        if (
            merit > 2
            and len(found) <= most
            and not any(_same_things(table, pair, known) for known in found)
        ):
            found.append(pair)
    return found[1:]


def ranked_pairs(table: Table) -> list[tuple[float, tuple[int, int]]]:
    promise = {i: _promise(table, i) for i in id_columns(table)}
    best = sorted(sorted(promise, key=lambda i: -promise[i])[:_COLUMNS_PAIRED])
    merits = [
        (promise[i] + promise[j] + _fit(table.contents[i], table.contents[j]), (i, j))
        for i, j in combinations(best, 2)
    ]
    # Partners usually come first.
    merits = [(m + 1.5 * (pair == (0, 1)) - 0.02 * sum(pair), pair) for m, pair in merits]
    return sorted(merits, key=lambda entry: -entry[0])


def _promise(table: Table, index: int) -> float:
    content = table.contents[index]
    merit = _PROMISE.get(content.form, 0) - 4 * max(0.9 - content.filled, 0)
    if describes(content):
        return merit - 4
    if has_word(content.header, BAIT_WORDS):
        return merit + 4
    if has_word(content.header, ENTITY_WORDS):
        return merit + 2
    # In a sorted file, the sample may show few of the first partners.
    if index and (content.is_category or len(content.distinct) == 1 < len(content.values)):
        later = table.contents[index + 1 : index + 3]
        return merit if any(share_nodes(content, other) for other in later) else merit - 3
    return merit


def _fit(one: Content, other: Content) -> float:
    """How much two columns look like the two ends of pairs."""
    if one.mirrors(other):
        if one.repeats > 1 or one.cells == other.cells:
            return -5
        return 1 if one.form == other.form else -1.5 if len(one.values) < 20 else -5
    fit = 0.0
    if one.form == other.form:
        fit += 1 + 2 * share_nodes(one, other)
    elif len({one.form, other.form} & {"drug", "structure"}) == 1:
        fit += 1.5 * bool({one.form, other.form} & {"protein", "symbol", "sequence"})
    # A column that never repeats beside one that does may be an id of the row.
    unique = [c for c in (one, other) if not c.repeats and c.form in ("code", "integer")]
    return fit + 2 * bool(differing_words(one, other)) - (len(unique) == 1)


def share_nodes(one: Content, other: Content) -> bool:
    categories = one.is_category + other.is_category
    comparable = not categories or (categories == 1 and one.form == "symbol")
    return comparable and one.form == other.form and one.overlap(other) > 0.05


def _same_things(table: Table, pair: Sequence[int], other: Sequence[int]) -> bool:
    def same(i: int, j: int) -> bool:
        return i == j or table.contents[i].mirrors(table.contents[j])

    return any(all(map(same, pair, order)) for order in (other, other[::-1]))


def _twin_sides(table: Table, pair: tuple[int, int]) -> list[list[int]]:
    marks = differing_words(*(table.contents[i] for i in pair))
    if not marks:
        return [[pair[0]], [pair[1]]]
    headers = {i: words(table.columns[i]) for i in partner_columns(table) if i not in pair}
    return [
        [own, *(i for i, found in headers.items() if set(marks) & set(found) == {mark})]
        for own, mark in zip(pair, marks, strict=True)
    ]


def _named_readings(table: Table) -> Iterator[Reading]:
    for left, right in named_sides(table):
        if left and right:
            mapping = side_roles(table, *sorted([left, right]))
            one, other = (table.contents[mapping[role]] for role in "ab")
            # One bait in the sample with one prey is a short file, not one thing named twice.
            if not (one.repeats > 5 and len(one.distinct) > 5 and one.mirrors(other)):
                yield Reading(mapping, named=True)
