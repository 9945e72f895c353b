"""The columns that could name a partner, and which of one side's is its id, name or accession."""

from collections.abc import Collection, Sequence
from itertools import product

from hgcore._io.detect.contents import Content
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    BAIT_WORDS,
    DESCRIBING_WORDS,
    ENTITY_WORDS,
    HEADER_WORDS,
    ID_WORDS,
    NAME_WORDS,
    has_word,
    names_drugs,
    share,
    words,
)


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
    if content.form != "integer":
        return True
    if _holds_counts(table, content):
        return False
    if has_word(content.header, ENTITY_WORDS):
        return True
    if table.header and (
        words(content.header)[:1] == ("unnamed",) or not (index or content.header)
    ):
        return False
    return index > 0 or not content.counts_rows or not (table.header or len(content.cells) > 20)


def _holds_counts(table: Table, content: Content) -> bool:
    """Beside a column of names, small whole numbers are ids only if their header says so."""
    if words(content.header)[:1] in (("n",), ("num",), ("number",)):
        return True
    if len(content.header) < 2 or has_word(content.header, HEADER_WORDS | ENTITY_WORDS):
        return False
    small = share(content.values, lambda cell: len(cell.removesuffix(".0")) < 4) > 0.8
    return small and any(
        other.form in ("protein", "drug", "symbol", "code", "word") and not other.is_category
        for other in table.contents[:5]
    )


def describes(content: Content) -> bool:
    """Whether the header names a property of a partner or of the experiment."""
    if content.form in ("sequence", "structure") and has_word(content.header, ENTITY_WORDS):
        return False
    return has_word(content.header, DESCRIBING_WORDS)


def differing_words(one: Content, other: Content) -> tuple[str, str] | None:
    """The one word in which two headers differ, as `ad` and `db` in ad_orf and db_orf."""
    first, second = words(one.header), words(other.header)
    differing = [pair for pair in zip(first, second, strict=False) if pair[0] != pair[1]]
    if len(first) != len(second) or len(differing) != 1 or (len(first) < 2 < len(first[0])):
        return None
    of_one_thing = ID_WORDS | NAME_WORDS | DESCRIBING_WORDS | {"gene", "protein"}
    return differing[0] if of_one_thing.isdisjoint(differing[0]) else None


def partner_columns(table: Table) -> list[int]:
    return [i for i in id_columns(table) if not describes(table.contents[i])]


def are_about_drugs(contents: Collection[Content]) -> bool:
    """A ligand is a protein beside a receptor, and a drug beside a target unless it is a gene."""
    if any(names_drugs(content.header) for content in contents):
        return True
    return any(has_word(content.header, {"target"}) for content in contents) and any(
        has_word(content.header, {"ligand"}) and content.form == "word" for content in contents
    )


def side_roles(table: Table, *sides: Sequence[int]) -> dict[str, int]:
    """Each side's column of ids, and those of its names and accessions if it has them."""
    contents = table.contents
    ranks = [_ranks({i: contents[i] for i in side}) for side in sides]
    ranked = [sorted(side, key=side.__getitem__) for side in ranks]
    chemical = are_about_drugs([contents[i] for side in sides for i in side])

    def rank(pair: tuple[int, ...]) -> tuple[float, ...]:
        poor, tiers, gaps = zip(ranks[0][pair[0]], ranks[1][pair[1]], strict=True)
        one, other = (contents[i] for i in pair)
        # A protein is one node only if both sides give it the same kind of id.
        alike = one.form == other.form and one.form not in ("word", "prose")
        mixed = not (chemical or alike or differing_words(one, other))
        return sum(poor), max(tiers) == 3, mixed, sum(tiers), sum(gaps)

    best = min(product(ranked[0], ranked[1]), key=rank)
    chosen = list(best)
    for own, other in ((0, 1), (1, 0)):
        # A bait under its symbol meets itself as a prey only if preys go by symbol too.
        lone = len(ranked[own]) == 1 and has_word(contents[chosen[own]].header, BAIT_WORDS)
        if lone and contents[chosen[own]].form not in ("protein", "integer", "drug"):
            symbols = (i for i in ranked[other] if contents[i].form == "symbol")
            chosen[other] = next(symbols, chosen[other])
    mapping = dict(zip("ab", chosen, strict=True))
    spare = [i for i in partner_columns(table) if all(i not in side for side in sides)]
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
        if contents[own].form == "symbol" and _idlike(contents[own]) == 2:
            names = []  # A symbol is the name that people use.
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
