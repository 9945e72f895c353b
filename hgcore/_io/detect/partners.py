"""Which two columns hold the partners, by their headers and their content together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product

from hgcore._io.detect.contents import Content
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    DESCRIBING_WORDS,
    DRUG_DATABASES,
    DRUG_WORDS,
    ID_WORDS,
    NAME_WORDS,
    PROTEIN_WORDS,
    has_word,
    names_drugs,
    words,
)

_SIDE_MARKS = (("a", "b"), ("1", "2"), ("x", "y"), ("i", "j"), ("u", "v"))
_SIDE_WORDS = (
    ({"ligand", "ligands"}, {"receptor", "receptors"}),
    ({"tf", "regulator", "mirna"}, {"target", "targets"}),
    (
        {"kinase", "enzyme", "phosphatase", "protease", "e3", "kin"},
        {"substrate", "substrates", "sub"},
    ),
    ({"viral", "virus", "pathogen", "effector"}, {"host", "human"}),
    ({"source", "src", "from"}, {"target", "dst", "to"}),
    ({"head", "first", "left", "subject"}, {"tail", "second", "right", "object"}),
)
_BAIT_WORDS, _PREY_WORDS = {"bait", "baits"}, {"prey", "preys"}
_NODE_WORDS = {"node", "interactor", "interactors", "partner", "partners", "entity", "vertex"}
_ENTITY_WORDS = PROTEIN_WORDS | DRUG_WORDS | _NODE_WORDS | _PREY_WORDS | {"ligand", "substrate"}
# How much a column of each form looks like one of partners.
_PROMISE = {"protein": 3, "drug": 3, "symbol": 3, "code": 2, "structure": 2, "sequence": 2}
_PROMISE |= {"integer": 1, "word": 1}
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


def id_columns(table: Table) -> list[int]:
    """The columns that are not measurements, dates, flags or row numbers."""
    return [i for i in range(len(table.contents)) if _could_hold_ids(table, i)]


def _could_hold_ids(table: Table, index: int) -> bool:
    content = table.contents[index]
    if not table.sample or (len(table.columns) == 2 and content.form != "measurement"):
        return not table.sample or bool(table.values(index))
    if content.form in ("empty", "measurement", "date", "link"):
        return False
    if (
        len(content.values) > 5
        and len(content.distinct) < 9
        and all(map(outcome_of, content.distinct))
    ):
        return False
    if content.form != "integer" or has_word(content.header, _ENTITY_WORDS):
        return True
    if table.header and (
        words(content.header)[:1] == ("unnamed",) or not (index or content.header)
    ):
        return False
    return index > 0 or not content.counts_rows or not (table.header or len(content.cells) > 20)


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
    weak |= any(_describes(table.contents[i]) for i in pair)
    sides = _twin_sides(table, pair)
    return Reading(_roles(table, *sides), sure=not (contested or weak))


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
    if _describes(content):
        return merit - 4
    if has_word(content.header, _BAIT_WORDS):
        return merit + 4
    if has_word(content.header, _ENTITY_WORDS):
        return merit + 2
    # In a sorted file, the sample may show few of the first partners.
    if index and (content.is_category or len(content.distinct) == 1 < len(content.values)):
        later = table.contents[index + 1 : index + 3]
        return merit if any(_share_nodes(content, other) for other in later) else merit - 3
    return merit


def _fit(one: Content, other: Content) -> float:
    """How much two columns look like the two ends of pairs."""
    if one.mirrors(other):
        if one.repeats > 1 or one.cells == other.cells:
            return -5
        return 1 if one.form == other.form else -1.5 if len(one.values) < 20 else -5
    fit = 0.0
    if one.form == other.form:
        fit += 1 + 2 * _share_nodes(one, other)
    elif len({one.form, other.form} & {"drug", "structure"}) == 1:
        fit += 1.5 * bool({one.form, other.form} & {"protein", "symbol", "sequence"})
    # A column that never repeats beside one that does may be an id of the row.
    unique = [c for c in (one, other) if not c.repeats and c.form in ("code", "integer")]
    return fit + 2 * bool(_differing_words(one, other)) - (len(unique) == 1)


def _share_nodes(one: Content, other: Content) -> bool:
    categories = one.is_category + other.is_category
    comparable = not categories or (categories == 1 and one.form == "symbol")
    return comparable and one.form == other.form and one.overlap(other) > 0.05


def _describes(content: Content) -> bool:
    """Whether the header names a property of a partner or of the experiment."""
    if content.form in ("sequence", "structure") and has_word(content.header, _ENTITY_WORDS):
        return False
    return has_word(content.header, DESCRIBING_WORDS)


def _same_things(table: Table, pair: Sequence[int], other: Sequence[int]) -> bool:
    def same(i: int, j: int) -> bool:
        return i == j or table.contents[i].mirrors(table.contents[j])

    return any(all(map(same, pair, order)) for order in (other, other[::-1]))


def _differing_words(one: Content, other: Content) -> tuple[str, str] | None:
    """The one word in which two headers differ, as `ad` and `db` in ad_orf and db_orf."""
    first, second = words(one.header), words(other.header)
    differing = [pair for pair in zip(first, second, strict=False) if pair[0] != pair[1]]
    if len(first) != len(second) or len(first) < 2 or len(differing) != 1:
        return None
    of_one_thing = ID_WORDS | NAME_WORDS | DESCRIBING_WORDS | {"gene", "protein"}
    return differing[0] if of_one_thing.isdisjoint(differing[0]) else None


def _twin_sides(table: Table, pair: tuple[int, int]) -> list[list[int]]:
    marks = _differing_words(*(table.contents[i] for i in pair))
    if not marks:
        return [[pair[0]], [pair[1]]]
    headers = {i: words(table.columns[i]) for i in _candidates(table) if i not in pair}
    return [
        [own, *(i for i, found in headers.items() if set(marks) & set(found) == {mark})]
        for own, mark in zip(pair, marks, strict=True)
    ]


def _candidates(table: Table) -> list[int]:
    return [i for i in id_columns(table) if not _describes(table.contents[i])]


def _named_readings(table: Table) -> Iterator[Reading]:
    for left, right in _named_sides(table):
        if left and right:
            mapping = _roles(table, *sorted([left, right]))
            one, other = (table.contents[mapping[role]] for role in "ab")
            # One bait in the sample with one prey is a short file, not one thing named twice.
            if not (one.repeats > 5 and len(one.distinct) > 5 and one.mirrors(other)):
                yield Reading(mapping, named=True)


def _named_sides(table: Table) -> Iterator[tuple[list[int], list[int]]]:
    contents = {i: table.contents[i] for i in _candidates(table)}

    def headed(vocabulary: frozenset[str] | set[str], but: Sequence[int] = ()) -> list[int]:
        return [i for i, c in contents.items() if has_word(c.header, vocabulary) and i not in but]

    marked = {words(content.header): i for i, content in contents.items()}
    twins = [
        [
            (i, marked[twin])
            for key, i in marked.items()
            for at, word in enumerate(key)
            if word == first and (twin := (*key[:at], second, *key[at + 1 :])) in marked
        ]
        for first, second in _SIDE_MARKS
    ]
    for pairs in twins:
        pairs = [pair for pair in pairs if _names_nodes(contents[pair[0]])]
        yield [i for i, _ in pairs], [j for _, j in pairs]
    baits = headed(_BAIT_WORDS)
    yield baits, headed(_PREY_WORDS, baits) or headed(_ENTITY_WORDS, baits) if baits else []
    drugs = _drug_columns(contents)
    targets = headed(PROTEIN_WORDS, drugs)
    if all(has_word(contents[i].header, DRUG_DATABASES) for i in drugs) and not any(
        contents[i].repeats for i in (*drugs, *targets)
    ):
        drugs = drugs if len(contents) == 2 else []  # A database may be naming the targets.
    yield drugs, targets
    for one, other in _SIDE_WORDS:
        left = headed(one)
        yield left, headed(other, left)


def _names_nodes(content: Content) -> bool:
    """False for twin headers such as Peptide 1 and Peptide 2, or Intensity A and Intensity B."""
    stem = [word for word in words(content.header) if len(word) > 1]
    if not stem or has_word(content.header, _ENTITY_WORDS | ID_WORDS | NAME_WORDS | {"item"}):
        return True
    return content.form in ("protein", "drug")


def _drug_columns(contents: dict[int, Content]) -> list[int]:
    headers = [content.header for content in contents.values()]
    chemical = any(map(names_drugs, headers))
    found = [
        i
        for i, content in contents.items()
        if names_drugs(content.header)
        or (
            chemical
            and has_word(content.header, {"ligand"})
            and not has_word(content.header, PROTEIN_WORDS)
        )
    ]
    # ChEMBL numbers targets too, so its bare name counts only beside the drug's own columns.
    own = [i for i in found if not has_word(contents[i].header, DRUG_DATABASES)]
    return [i for i in found if not own or any(contents[i].determines(contents[j]) for j in own)]


def _roles(table: Table, *sides: Sequence[int]) -> dict[str, int]:
    """Each side's column of ids, and those of its names and accessions if it has them."""
    contents = table.contents
    ranks = [_ranks({i: contents[i] for i in side}) for side in sides]
    ranked = [sorted(side, key=side.__getitem__) for side in ranks]
    chemical = any(names_drugs(contents[i].header) for side in sides for i in side)

    def rank(pair: tuple[int, ...]) -> tuple[float, ...]:
        poor, tier, sparse = (
            a + b for a, b in zip(ranks[0][pair[0]], ranks[1][pair[1]], strict=True)
        )
        # A protein is one node only if both sides give it the same kind of id.
        mixed = not chemical and contents[pair[0]].form != contents[pair[1]].form
        return poor, max(ranks[0][pair[0]][1], ranks[1][pair[1]][1]) == 3, mixed, tier, sparse

    chosen = list(min(product(*ranked), key=rank))
    for own, other in ((0, 1), (1, 0)):
        # A bait under its symbol meets itself as a prey only if preys go by symbol too.
        lone = len(ranked[own]) == 1 and has_word(contents[chosen[own]].header, _BAIT_WORDS)
        if lone and contents[chosen[own]].form not in ("protein", "integer", "drug"):
            symbols = (i for i in ranked[other] if contents[i].form == "symbol")
            chosen[other] = next(symbols, chosen[other])
    mapping = dict(zip("ab", chosen, strict=True))
    spare = [i for i in _candidates(table) if all(i not in side for side in sides)]
    for role, side, own, other in zip("ab", ranked, chosen, chosen[::-1], strict=True):
        rest = [i for i in side if i != own and _labels(contents[i], contents[own])]
        rest += [
            i
            for i in spare
            if has_word(contents[i].header, NAME_WORDS | {"uniprot"})
            and contents[i].mirrors(contents[own])
            and not contents[i].mirrors(contents[other])
        ]
        accessions = [i for i in rest if contents[i].form in ("protein", "drug")]
        names = [i for i in rest if _idlike(contents[i]) in (1, 2)]
        if contents[own].form != "protein":
            names = [i for i in names if i not in accessions]
        names = [i for i in names if contents[i].form != "integer"]
        if contents[own].form == "symbol" and _idlike(contents[own]):
            renamed = not has_word(contents[own].header, NAME_WORDS)
            names = [i for i in names if renamed and contents[i].form == "symbol"]
        if names:
            mapping[f"{role}_name"] = max(names, key=lambda i: _namelike(contents[i]))
        if accessions and contents[own].form != "protein":
            mapping[f"{role}_xref"] = accessions[0]
    return mapping


def _ranks(side: dict[int, Content]) -> dict[int, tuple[int, int, float]]:
    """A sparse column loses to a full one, a category to a varied one, and a name to an id."""
    fullest = max(content.filled for content in side.values())
    variety = max(len(content.distinct) for content in side.values())

    def rank(content: Content) -> tuple[int, int, float]:
        coarse = content.is_category and 3 * len(content.distinct) < variety
        tier = min(_idlike(content), 1) if content.form == "symbol" else _idlike(content)
        return coarse + (content.filled < 0.8 * fullest), tier, round(1 - content.filled, 1)

    return {index: rank(content) for index, content in side.items()}


def _idlike(content: Content) -> int:
    """0 for ids, 1 or 2 for names, and 3 for what serves only if there is nothing else."""
    if content.form in ("structure", "sequence", "prose") or has_word(content.header, {"inchikey"}):
        return 3
    if has_word(content.header, ID_WORDS):
        return 0
    return 2 if has_word(content.header, NAME_WORDS) else 1


def _namelike(content: Content) -> tuple[bool, int]:
    return content.form == "symbol", _idlike(content)


def _labels(label: Content, ids: Content) -> bool:
    """Whether a column could give another name for each id."""
    pairs = {pair for pair in zip(ids.cells, label.cells, strict=True) if all(pair)}
    counts = [len({pair[side] for pair in pairs}) for side in (0, 1)]
    return len(pairs) <= 2 * min(counts)
