"""The ways in which headers name the two sides of a pair."""

from collections.abc import Iterator, Sequence

from hgcore._io.detect.contents import Content
from hgcore._io.detect.side_columns import are_about_drugs, partner_columns
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    BAIT_WORDS,
    DRUG_DATABASES,
    ENTITY_WORDS,
    ID_WORDS,
    NAME_WORDS,
    PREY_WORDS,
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
    ({"viral", "virus", "pathogen", "effector"}, {"host", "human", "cellular"}),
    ({"source", "src", "from"}, {"target", "dst", "to"}),
    ({"head", "first", "left", "subject"}, {"tail", "second", "right", "object"}),
)


def named_sides(table: Table) -> Iterator[tuple[list[int], list[int]]]:
    """The columns of each side, by each convention in turn. A side may have none."""
    contents = {i: table.contents[i] for i in partner_columns(table)}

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
    # Under a lost upper header, each side's columns have the other's names.
    repeated = [
        (i, j)
        for key, j in marked.items()
        for i in contents
        if i < j and words(contents[i].header) == key
    ]
    repeated = [
        pair for pair in repeated if contents[pair[0]].header and _names_nodes(contents[pair[0]])
    ]
    yield [i for i, _ in repeated], [j for _, j in repeated]
    baits = [i for i in headed(BAIT_WORDS) if _last_role(contents[i].header) in BAIT_WORDS]
    yield baits, headed(PREY_WORDS, baits) or headed(ENTITY_WORDS, baits) if baits else []
    drugs = _drug_columns(contents)
    targets = headed(PROTEIN_WORDS, headed({"ligand"}) + drugs) or headed(PROTEIN_WORDS, drugs)
    if all(has_word(contents[i].header, DRUG_DATABASES) for i in drugs) and not any(
        contents[i].repeats for i in (*drugs, *targets)
    ):
        drugs = drugs if len(contents) == 2 else []  # A database may be naming the targets.
    yield drugs, targets
    for one, other in _SIDE_WORDS:
        left = headed(one)
        yield left, headed(other, left)


def _last_role(header: str) -> str:
    """An upper header such as `Bait-Prey Information` comes before the column's own."""
    return next(word for word in words(header)[::-1] if word in BAIT_WORDS | PREY_WORDS)


def _names_nodes(content: Content) -> bool:
    """False for twin headers such as Peptide 1 and Peptide 2, or Intensity A and Intensity B."""
    stem = [word for word in words(content.header) if len(word) > 1]
    if not stem or has_word(content.header, ENTITY_WORDS | ID_WORDS | NAME_WORDS | {"item"}):
        return True
    return content.form in ("protein", "drug")


def _drug_columns(contents: dict[int, Content]) -> list[int]:
    chemical = are_about_drugs(contents.values())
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
    # A bare `Name` or `ID` is the drug's if each has its own structure.
    structures = [contents[i] for i in found if contents[i].form == "structure"]
    bare = [i for i, c in contents.items() if words(c.header) in (("name",), ("id",))]
    named = [i for i in bare if any(map(contents[i].mirrors, structures))]
    found = sorted(found + [i for i in named if contents[i].form not in ("integer", "protein")])
    # ChEMBL numbers targets too, so its bare name counts only beside the drug's own columns.
    own = [i for i in found if not has_word(contents[i].header, DRUG_DATABASES)]
    return [i for i in found if not own or any(contents[i].determines(contents[j]) for j in own)]
