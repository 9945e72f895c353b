"""Which column plays which role: by the format, by guesswork, and by the user's word."""

import re
from collections.abc import Sequence

from hgcore._errors import HgcoreError
from hgcore._io.detect.cells import pubmed_ids, split_pair, taxon_prefix, years
from hgcore._io.detect.contents import form_of
from hgcore._io.detect.layouts import TABLE
from hgcore._io.detect.outcomes import heads_outcomes, outcome_of
from hgcore._io.detect.partners import Reading, by_content, by_headers
from hgcore._io.detect.scores import find_measures
from hgcore._io.detect.side_columns import id_columns
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    COMPLEX_WORDS,
    MEMBER_WORDS,
    NAME_WORDS,
    PROTEIN_WORDS,
    SCORE_WORDS,
    has_word,
    share,
    squeezed,
    words,
)
from hgcore._io.files.rows import is_number
from hgcore._io.read_options import ReadOptions
from hgcore._words import listed

PARTNER_ROLES = tuple(
    side + detail for side in "ab" for detail in ("", "_name", "_alt", "_xref", "_locus")
)

_OTHER_ROLES = {
    "method": r"(interaction)?(detection|experimental)?(method|system|assay)s?",
    "type": r"(interaction|edge|experimentalsystem)?type|interaction|relation(ship)?|predicate"
    r"|metaedge",
    "organism": r"(target)?(organism(id|name)?|species|(ncbi)?tax(on|id|onid|onomy))",
}
_OUTCOME = (
    r"labels?|y|(is)?(interact(s|ion|ing)?|edge|positive|active|hit|binder)|binds|binding|activity"
    r"|(final|test|assay|screen|y2h|retest|activity|interaction|pubchemactivity)?"
    r"(outcome|result|call|verdict)"
)
_PUBLICATION = r".*(pubmed|pmid).*|publications?(id|source)?|references?|citations?|evidence"
_DATE = r"(publication|pub|document|first)?(year|date)s?|published|dateofpublication"


def choose_partners(table: Table) -> Reading:
    """The columns of a plain table that hold its pairs or its complexes."""
    if reading := by_headers(table):
        return reading
    usable = id_columns(table)
    if mapping := _complexes(table, usable) or _joined_pair(table, usable):
        return Reading(mapping)
    return by_content(table) or Reading(dict(zip("a", usable, strict=False)))


def names_partners(table: Table) -> bool:
    """Whether the header tells two columns of partners."""
    return by_headers(table) is not None


def map_columns(table: Table, options: ReadOptions) -> dict[str, int]:
    """The position of the column for each role."""
    known = table.layout is not TABLE
    mapping = table.layout.mapping(table.columns) if known else dict(choose_partners(table).mapping)
    given = {role: table.index(column) for role, column in options.columns if column}
    if options.drug_column and not known:
        drugs = table.index(options.drug_column)
        roles = ("a", "b", "a_name", "b_name")
        if drugs not in ((mapping | given).get(role) for role in roles):
            given = {"a": drugs} | given
    for role in sorted(given.keys() & {"a", "b"}):
        other = "b" if role == "a" else "a"
        if mapping.get(role) != given[role] and not known:
            mapping = {key: i for key, i in mapping.items() if not key.startswith(f"{role}_")}
        if other not in given and mapping.get(other) == given[role] and role in mapping:
            mapping = {key: i for key, i in mapping.items() if not key.startswith(f"{other}_")}
            mapping[other] = mapping[role]
    if given.keys() >= {"a", "b"}:
        mapping = {role: i for role, i in mapping.items() if not role.startswith("member")}
    elif given.keys() & {"members", "pair"}:
        mapping = {role: i for role, i in mapping.items() if role not in PARTNER_ROLES}
    mapping |= given
    if mapping.keys() >= {"a", "b"}:
        mapping.pop("pair", None)
    if not known:
        mapping = other_roles(table, mapping)
    for role, column in options.columns:
        if not column:
            mapping.pop(role, None)
    if (
        options.class_column
        and options.class_column in table.columns
        and mapping.get("interacts") == table.index(options.class_column)
    ):
        del mapping["interacts"]
    return mapping


def require_partners(table: Table, mapping: dict[str, int]) -> None:
    name = table.source.name
    if "pair" in mapping:
        return
    if mapping.keys() >= {"a", "b"}:
        if mapping["a"] == mapping["b"]:
            raise HgcoreError("Both partners are set to the same column: choose two columns.")
        return
    if len(table.columns) < 2:
        raise HgcoreError(
            f"{name} has only one column: give two partners a line, separated by a tab, a comma "
            "or a space, or choose the delimiter."
        )
    if "a" in mapping:
        raise HgcoreError(
            f"{name} has only one column of ids ({table.columns[mapping['a']]}), so it is a list "
            "and not a table of pairs: add a column for the bait or drug, or choose the partners' "
            f"columns (roles a and b) among {listed(table.columns, 8)}."
        )
    raise HgcoreError(
        f"{name} does not seem to have two columns of ids: choose the partners' columns "
        "(roles a and b), or another sheet or header row."
    )


def other_roles(table: Table, partners: dict[str, int]) -> dict[str, int]:
    """The mapping, with the score, outcome, method and so on found among the other columns."""
    mapping = dict(partners)
    taken = {i for role, i in partners.items() if role in (*PARTNER_ROLES, "pair", "members")}
    rest = [i for i in range(len(table.contents)) if i not in partners.values()]
    found = [(_other_role(table, index, partners, len(rest)), index) for index in rest]
    scores = [i for i in rest if squeezed(table.columns[i]) == "combinedscore"]
    # `min_score` is a lower limit, so a score that runs up serves best.
    measures = sorted(find_measures(table, taken), key=lambda measure: measure.scale.down)
    rising = [index for m in measures if not m.scale.down for index in m.columns]
    scores += [i for i in rising if has_word(table.columns[i], SCORE_WORDS)] + rising
    scores += [i for role, i in found if role == "score"] + [m.columns[0] for m in measures]
    for role, index in [*(("score", i) for i in scores), *found]:
        if role:
            mapping.setdefault(role, index)
    for role, side in (("organism", "a"), ("b_organism", "b")):
        if side in mapping and share(table.values(mapping[side]), taxon_prefix) > 0.9:
            mapping.setdefault(role, mapping[side])
    return mapping


def outcome_share(table: Table, index: int) -> float:
    """The share of a column's filled cells that are outcome words. A dash is one, beside a plus."""
    cells = [row[index] for row in table.sample if index < len(row) and row[index]]
    outcomes = {cell: outcome_of(cell) for cell in [*dict.fromkeys(cells)][:50]}
    if not any(
        outcome in ("positive", "negative") for cell, outcome in outcomes.items() if cell != "-"
    ):
        return 0
    return share(cells, outcomes.get)


def _complexes(table: Table, usable: Sequence[int]) -> dict[str, int] | None:
    """A column of member lists, or a row for each member of a complex."""
    headed = [i for i in usable if table.header]
    sets = [i for i in headed if has_word(table.columns[i], COMPLEX_WORDS)]
    lists = [i for i in headed if has_word(table.columns[i], MEMBER_WORDS)]
    if not lists and len(table.columns) == 2 and 1 in usable and not _owns_partners(table):
        lists = [1]
    for index in lists:
        marks = r"[;|,]\s*[^\d\s]|;|\|" + (r"| " if table.header and sets else "")
        cells = [cell for cell in table.values(index) if not cell.startswith(("sp|", "tr|"))]
        if sum(bool(re.search(marks, cell)) for cell in cells) > 0.5 * len(table.values(index)):
            # Rows that share a complex's id are merged, so a category must not pass for one.
            others = [i for i in usable if not table.contents[i].repeats]
            others = [i for i in (*sets, *others) if i != index]
            named = [i for i in lists if i != index and has_word(table.columns[i], NAME_WORDS)]
            found = {"members": [index], "complex": [i for i in others if i not in named]}
            return {role: at[0] for role, at in (found | {"member_names": named}).items() if at}
    naming = PROTEIN_WORDS | MEMBER_WORDS | {"node"}
    members = [i for i in headed if has_word(table.columns[i], naming) and i not in sets]
    # Clusters numbered from 0 look like flags in the first rows of a sorted file.
    sets += [
        i
        for i, content in enumerate(table.contents)
        if content.form == "integer" and words(content.header)[-1:] == ("cluster",)
    ]
    sets = [i for i in sets if table.contents[i].repeats > 0.1 * len(table.contents[i].values)]
    if sets and members:
        return {"complex": sets[0], "members": members[0]}
    return None


def _owns_partners(table: Table) -> bool:
    """Whether the first column holds drugs or proteins, so that lists beside it are partners."""
    first = table.contents[0]
    return first.form in ("drug", "protein") or has_word(first.header, PROTEIN_WORDS)


def _joined_pair(table: Table, usable: Sequence[int]) -> dict[str, int] | None:
    """`A (pp) B`, or `A_B` beside a class or under a header that calls it a pair."""
    for index, content in enumerate(table.contents):
        if has_word(content.header, {"pair", "pairs", "ppi", "interaction"}) and len(usable) < 3:
            ends = [end for cell in content.values for end in split_pair(cell)]
            if share(ends, lambda end: form_of(end) in ("symbol", "protein")) > 0.9:
                return {"pair": index}
    values = table.values(0)
    if share(values, lambda cell: re.fullmatch(r".+ \([^()]+\) .+", cell)) > 0.95:
        return {"pair": 0}
    if len(values) < 20 or len(table.columns) != 2 or len(set(table.values(1))) > 5:
        return None
    firsts, seconds = ({split_pair(cell)[side] for cell in values} for side in (0, 1))
    if share(values, lambda cell: "_" in cell and split_pair(cell)[1]) > 0.95 and firsts & seconds:
        return {"pair": 0}
    return None


def _other_role(table: Table, index: int, partners: dict[str, int], others: int) -> str | None:
    values, key = table.values(index), squeezed(table.columns[index])
    numeric = share(values, is_number)
    if not table.header:
        # -1 and 1 may be signs, as may plus and minus.
        if outcome_share(table, index) == 1 and {"-1", "+"}.isdisjoint(values):
            return "interacts" if others == 1 else None
        if (partners.get("a"), index, partners.get("b")) == (0, 1, 2) and not numeric:
            return "type"
        if index < len(table.columns) - 1:
            return None
        if share(values, lambda cell: re.fullmatch(r"\d{7,8}([,;|]\d{7,8})*", cell)) > 0.7:
            return "publication"
        return "score" if numeric > 0.9 else None
    least_outcomes = 0.99 if numeric else 0.5
    if _names_the_outcome(table, index) and outcome_share(table, index) > least_outcomes:
        signed = key == "interaction" and not {"-1", "+"}.isdisjoint(values)
        return None if signed else "interacts"
    if has_word(table.columns[index], SCORE_WORDS) and numeric > 0.5:
        return "score"
    # Within a sentence, a long number is as likely to be a gene's id.
    marked = share(values, lambda cell: re.search(r"(?i)pubmed|pmid|^\W*\d{7}", cell))
    cited = re.search("pubmed|pmid", key) or marked > 0.5
    if re.fullmatch(_PUBLICATION, key) and cited and share(values, pubmed_ids) > 0.3:
        counted = has_word(table.columns[index], {"n", "num", "number", "count"})
        return None if counted else "publication"
    if re.fullmatch(_DATE, key) and share(values, years) > 0.5:
        return "date"
    return next((role for role, keys in _OTHER_ROLES.items() if re.fullmatch(keys, key)), None)


def _names_the_outcome(table: Table, index: int) -> bool:
    key = squeezed(table.columns[index])
    if re.fullmatch(_OUTCOME, key):
        return True
    # Growth and significance may be one reporter or one test among several.
    if not heads_outcomes(table.columns[index]) or re.search("growth|signif|hit", key):
        return False
    return sum(map(heads_outcomes, table.columns)) == 1
