"""Whether a plain table is one of tests, some of which found nothing."""

import re
from collections import Counter
from collections.abc import Mapping

import numpy as np

from hgcore._io.detect.outcomes import heads_outcomes, outcome_of
from hgcore._io.detect.scores import find_measures
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import BAIT_WORDS, has_word, squeezed
from hgcore._io.read_options import ReadOptions
from hgcore._io.screens.conditions import names_column
from hgcore._network.doubts import Doubt, Remedy
from hgcore._network.network import Network
from hgcore._words import listed

_CONTROL = re.compile(
    r"(?i)(?:neg(?:ative)?[-_ ]?)?(?:e?gfp|igg|mock|(?:empty[-_ ]?)?vector|empty|ev|beads?|control"
    r"|ctrl|untagged|no[-_ ]?bait|lacz)(?:[-_ ]?(?:only|alone|control|ctrl|\d+))*"
)
_MAY_BE_OUTCOME = re.compile(
    r"valid|confirm|signif|detect|seen|true|gold|class|pass|hit|call|result|outcome|status|posit"
    r"|interact|bind|bound|activ(?!at)|label|test|assay|growth|score"
)
_SIGN_WORDS = {
    "sign",
    "effect",
    "direction",
    "regulation",
    "mode",
    "correlation",
    "strand",
    "action",
}
_RAW_COUNTS = re.compile(r"spec(?:tral)?(?:count|sum)?s?$|counts?(?:prey)?$|pep|psm|intensity|lfq")
# Flags that mark the rows to leave out, and words that mark a row as no binding.
_EXCLUDING = re.compile(
    r"(?:is|potential)?(?:decoy|negat(?:ive|ed)|reverse|contaminant|autoactiv\w+)[12ab]?"
)
_NO_BINDING = re.compile(
    r"(?i)(?:\w*[^a-z])?h?s?RRS.*|random(?: (?:pair|ref).*)?|neg(?:ative)?[-_ ]?(?:control|ctrl)s?"
    r"|contaminants?|non.?specific|genetic(?: interactions?)?|co-?expression|text.?mining"
)
_DECOY = re.compile(r"(?i)(?:rev|con)__|(?:decoy|reversed?|contam(?:inant)?)[_:]|rev_(?=sp|tr)")
_MOST_VALUES = 12
_FEW_COLUMNS = 10


def outcome_doubt(
    network: Network, table: Table, mapping: Mapping[str, int], options: ReadOptions
) -> Doubt | None:
    """About a column that may say which rows interact, and was not taken to."""
    if "interacts" in mapping or "interacts" in dict(options.columns):
        return None
    scores = {index for measure in find_measures(table, ()) for index in measure.columns}
    flags, denials, unread = [], [], []
    for index, content in enumerate(table.contents):
        name = table.columns[index]
        if index in (mapping["a"], mapping["b"]) or len(content.distinct) > _MOST_VALUES:
            continue
        if name == options.class_column or index in scores or has_word(name, _SIGN_WORDS):
            continue
        # The network has every row's value, where the sample of a sorted file has only some.
        cells = Counter(network.edge_columns.get(name) or content.values)
        negative = [cell for cell in cells if outcome_of(cell) == "negative"]
        if names_column(options, table, index):
            if negative or heads_outcomes(name):
                return None
            continue
        if _EXCLUDING.fullmatch(squeezed(name)):
            if marks := [cell for cell in cells if outcome_of(cell) == "positive"]:
                denials.append((name, marks))
            continue
        foreign = [cell for cell in cells if "|" not in cell and _NO_BINDING.fullmatch(cell)]
        if foreign and len(cells) > len(foreign):
            denials.append((name, foreign + [cell for cell in negative if _is_worded(cell)]))
            continue
        if not negative and heads_outcomes(name):
            found = Counter(content.cells)
            if len(found) > 1 and any(outcome_of(cell) != "positive" for cell in found):
                unread.append((name, [cell for cell, _ in found.most_common() if cell]))
        if not negative or (len(cells) < 2 and not _is_worded(negative[0])):
            continue
        del cells[""]
        if heads_outcomes(name) or (
            sum(n for cell, n in cells.items() if outcome_of(cell.partition("|")[0]))
            > 0.9 * cells.total()
        ):
            flags.append((index, negative, sum(map(cells.__getitem__, negative)) / cells.total()))
        elif worded := [cell for cell in negative if _is_worded(cell)]:
            denials.append((name, worded))
    if repeats := _never_found(network, [table.columns[index] for index, _, _ in flags]):
        return repeats
    likely = [
        table.columns[index]
        for index, negative, part in flags
        if any(map(_is_worded, negative))
        or len(table.columns) == 3
        or heads_outcomes(table.columns[index])
        or (len(flags) < 5 and _MAY_BE_OUTCOME.search(table.columns[index].lower()))
        or (
            len(flags) == 1
            and part > 0.5
            and len(table.columns) < _FEW_COLUMNS
            and not _describes_a_partner(table, mapping, index)
        )
    ]
    if likely:
        return Doubt(
            f"Every row was read as an interaction, whatever {likely[0]!r} says: if it tells "
            "whether the pair interacts, choose it for the role interacts.",
            tuple(
                Remedy(f"{name} is the outcome", {"columns": (("interacts", name),)})
                for name in likely[:3]
            ),
            likely[0],
        )
    if not denials:
        return _unread_outcomes(*unread[0]) if unread else None
    name, worded = denials[0]
    where = tuple(f"{column}!={'|'.join(marks)}" for column, marks in denials)
    return Doubt(
        f"Rows whose {name} is {listed(worded, 3)} were read as interactions too: if they are "
        f"none, keep only the rows where {' and '.join(where)}.",
        (Remedy(f"Drop the rows marked {listed(worded, 3)}", {"where": where}),),
        name,
    )


def _unread_outcomes(name: str, values: list[str]) -> Doubt:
    return Doubt(
        f"Every row was read as an interaction, whatever {name!r} says ({listed(values, 4)}): if "
        f"it tells whether the pair interacts, give a condition such as '{name}={values[0]}'.",
        tuple(Remedy(f"Keep {name} = {v}", {"where": (f"{name}={v}",)}) for v in values[:3]),
        name,
    )


def decoy_doubt(network: Network, table: Table, mapping: Mapping[str, int]) -> Doubt | None:
    """About the reversed sequences and contaminants that search engines mark in an id."""
    marked = [found for node in network.ids[:100_000] if (found := _DECOY.match(node))]
    if not marked:
        return None
    prefixes = "|".join(sorted({f"{found[0]}*" for found in marked}))
    where = tuple(f"{table.columns[mapping[role]]}!={prefixes}" for role in "ab")
    return Doubt(
        f"Decoys or contaminants ({listed([found.string[:30] for found in marked], 2)}) were read "
        f"as proteins: keep only the rows where {' and '.join(where)}.",
        (Remedy("Drop decoys and contaminants", {"where": where}),),
    )


def _never_found(network: Network, flags: list[str]) -> Doubt | None:
    """About pairs that are negative in each of several assays, as `found_1` and `found_2`."""
    stems = [re.sub(r"\d+", "", name) for name in flags]
    assays = [name for name, stem in zip(flags, stems, strict=True) if stems.count(stem) > 1]
    if not assays or not network.edge_columns.keys() >= set(assays):
        return None
    columns = [network.edge_columns[name] for name in assays]
    words = {cell: cell.split("|") for column in columns for cell in set(column)}
    positive = {
        word for parts in words.values() for word in parts if outcome_of(word) == "positive"
    }
    found = {cell for cell, parts in words.items() if not positive.isdisjoint(parts)}
    never = sum(found.isdisjoint(cells) for cells in zip(*columns, strict=True))
    if not positive or never < 0.05 * network.interaction_count:
        return None
    condition = f"{'|'.join(assays)}={'|'.join(sorted(positive))}"
    return Doubt(
        f"{never:,} pairs are positive in none of {listed(assays, 4)}, and were read as "
        f"interactions too: if these are the tests, keep only the rows where {condition}.",
        (Remedy("Keep the pairs that any test found", {"where": (condition,)}),),
        assays[0],
    )


def _is_worded(negative: str) -> bool:
    """True for `Negative` and `no binding`, and false for a bare 0, no or false."""
    return negative.lower() not in ("no", "false") and bool(re.search("[A-Za-z]{3}", negative))


def _describes_a_partner(table: Table, mapping: Mapping[str, int], index: int) -> bool:
    partners = (
        table.contents[mapping[role]] for role in "ab" if mapping[role] < len(table.contents)
    )
    return len(table.contents[index].distinct) > 1 and any(
        p.repeats > len(p.distinct) and p.determines(table.contents[index]) for p in partners
    )


def raw_doubt(
    network: Network, table: Table, mapping: Mapping[str, int], options: ReadOptions
) -> Doubt | None:
    """About pull-downs that still hold their controls, or that no program has scored."""
    names = [table.columns[mapping[role]] for role in "ab"]
    advice = "score the pull-downs against their controls with SAINT or MiST"
    if _is_saint_input(table, mapping) and not options.where and options.min_score is None:
        return Doubt(
            "This looks like a list of runs, baits, preys and counts, in which most preys are "
            f"background: {advice}, or set a cut-off.",
            column=table.columns[3],
        )
    side = next((side for side in (0, 1) if has_word(names[side], BAIT_WORDS)), None)
    if side is None or names_column(options, table, mapping["ab"[side]]):
        return None
    baits = [network.ids[node] for node in np.unique(network.graph.edges.pairs[:, side])]
    if controls := [bait for bait in baits if _CONTROL.fullmatch(bait)]:
        condition = f"{names[side]}!={'|'.join(controls)}"
        return Doubt(
            f"The baits {listed(controls, 4)} look like controls, whose preys are background: "
            f"{advice}, or at least keep only the rows where {condition}.",
            (Remedy(f"Leave out {listed(controls, 4)}", {"where": (condition,)}),),
        )
    counts = [name for name in table.columns if _RAW_COUNTS.search(squeezed(name))]
    unscored = not (mapping.keys() & {"score", "interacts"} or options.where)
    preys = network.interaction_count // len(baits)
    if counts and unscored and preys > 100:
        return Doubt(
            f"Each bait has about {preys:,} preys with counts but no score, so most are probably "
            f"background: {advice}, or set a cut-off.",
            column=counts[0],
        )
    return None


def _is_saint_input(table: Table, mapping: Mapping[str, int]) -> bool:
    if table.header or len(table.columns) != 4 or mapping["b"] != 2:
        return False
    run, bait, prey, count = table.contents
    few_runs = 20 * len(run.distinct) < len(prey.distinct)
    return few_runs and run.determines(bait) and count.form in ("integer", "measurement")
