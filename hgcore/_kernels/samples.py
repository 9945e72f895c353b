"""The paper's three tasks, each turned into items with known classes."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._kernels.gram import Items
from hgcore._kernels.hypergraphlet_kernel import On
from hgcore._network.hypergraph import Sets
from hgcore._network.lookup import find_node
from hgcore._network.network import Network
from hgcore._network.non_edges import sample_non_edges, sample_non_hyperedges
from hgcore._settings import Settings
from hgcore._words import listed

_NO_CLASS = {"", "?", "na", "n/a", "unknown"}
_USUALLY_POSITIVE = {"1", "+", "+1", "true", "yes", "positive", "physical", "direct", "activation"}
_UNLABELLED_SAMPLE = 2000
_LEAST_PER_CLASS = 3


@dataclass(frozen=True, eq=False)
class Sample:
    """Items of a network with their classes, and what misclassifying each costs.

    For edges and vertices, `numbers` are the items' own and `unlabelled` those of no known class.
    Unlabelled ones stand in as negatives where the user gave none.
    """

    network: Network
    on: On
    items: Items
    truth: np.ndarray
    costs: np.ndarray
    numbers: np.ndarray
    unlabelled: np.ndarray
    notes: tuple[str, ...] = ()


def task_sample(network: Network, settings: Settings) -> Sample:
    if not network.interaction_count:
        raise HgcoreError("This network has no interactions: check the file and its filters.")
    rng = np.random.default_rng(settings.seed)
    sample = _links(network, rng) if settings.task == "links" else _classes(network, settings, rng)
    positives, negatives = int(sample.truth.sum()), int((~sample.truth).sum())
    if min(positives, negatives) < _LEAST_PER_CLASS:
        raise HgcoreError(
            f"There are {positives:,} positive and {negatives:,} negative examples, too few to "
            f"learn from: give at least {_LEAST_PER_CLASS} of each."
        )
    return sample


def items_numbered(network: Network, on: On, numbers: np.ndarray) -> Items:
    if on == "vertices":
        return Sets(np.arange(len(numbers) + 1), numbers)
    return network.graph.known_edges.take(numbers)


def class_values(network: Network, column: str) -> dict[str, int]:
    """The classes in a column, commonest first. Merged rows that disagree give `a|b`."""
    if column not in network.edge_columns:
        remedy = ", ".join(network.edge_columns)
        remedy = f"choose one of {remedy}" if remedy else "add one to the file, under a header"
        raise HgcoreError(f"There is no class column called {column!r}: {remedy}.")
    counts = Counter(name for value in network.edge_columns[column] for name in _classes_in(value))
    return dict(sorted(counts.items(), key=lambda entry: (-entry[1], entry[0])))


def find_edge(network: Network, text: str) -> int:
    """The hyperedge with this id or, failing that, with this id in another case."""
    for ids, wanted in (
        (network.edge_ids, text),
        ([i.lower() for i in network.edge_ids], text.lower()),
    ):
        if wanted in ids:
            return ids.index(wanted)
    raise HgcoreError(f"No interaction or complex is called {text!r}: use an id from the file.")


def _links(network: Network, rng: np.random.Generator) -> Sample:
    known = network.graph.edges
    if network.kind == "hypergraph":
        known = known.take(known.sizes > 1)
        others = sample_non_hyperedges(network, known.sizes, rng)
    else:
        others = Sets.from_pairs(sample_non_edges(network, len(known), rng))
    items, nothing = known.followed_by(others), np.empty(0, np.int64)
    truth = np.arange(len(items)) < len(known)
    return Sample(network, "edges", items, truth, np.ones(len(items)), nothing, nothing)


def _classes(network: Network, settings: Settings, rng: np.random.Generator) -> Sample:
    on: On = "vertices" if settings.task == "vertices" else "edges"
    notes: list[str] = []
    if on == "edges" and settings.class_column is not None:
        signs = _signs_from_column(network, settings.class_column, settings.positive_class, notes)
    elif settings.positives:
        signs = _signs_from_lists(network, on, settings, notes)
    elif on == "edges":
        raise HgcoreError("Classifying interactions needs their classes: choose a class column.")
    else:
        raise HgcoreError("Classifying proteins needs examples: give a list of positives.")
    unlabelled, positives = np.flatnonzero(signs == 0), int(np.sum(signs > 0))
    costs = np.abs(signs).astype(float)
    if not np.any(signs < 0) and len(unlabelled):
        count = min(len(unlabelled), max(_UNLABELLED_SAMPLE, positives))
        costs[rng.choice(unlabelled, count, replace=False)] = min(1, positives / count)
        notes.append(
            f"No negatives were given, so {count:,} unlabelled ones stand in for them. Some of "
            "those are undiscovered positives, which makes the figures pessimistic."
        )
    may_use_go = settings.alphabet_size > 1 and settings.alphabet in ("go", "auto")
    if on == "vertices" and may_use_go and any(a.kind == "go" for a in network.annotations):
        notes.append(
            "If the positives come from GO, an alphabet made from GO gives them away: use another."
        )
    numbers = np.flatnonzero(costs)
    items, truth = items_numbered(network, on, numbers), signs[numbers] > 0
    return Sample(network, on, items, truth, costs[numbers], numbers, unlabelled, tuple(notes))


def _classes_in(value: str) -> set[str]:
    return {name for name in value.split("|") if name.lower() not in _NO_CLASS}


def _signs_from_column(
    network: Network, column: str, positive: str | None, notes: list[str]
) -> np.ndarray:
    values = class_values(network, column)
    shown = listed(values, 12)
    if not values:
        raise HgcoreError(f"The column {column!r} holds no classes: choose another.")
    if positive is None and len(values) > 2:
        raise HgcoreError(
            f"The column {column!r} has {len(values):,} classes ({shown}): pick the positive one."
        )
    if positive is None:
        positive = min(values, key=lambda v: (v.lower() not in _USUALLY_POSITIVE, values[v]))
    if positive not in values:
        raise HgcoreError(f"The column {column!r} has no class {positive!r}: pick one of {shown}.")
    notes.append(f"The positive class is {positive!r}, in the column {column!r}.")
    classes = [_classes_in(value) for value in network.edge_columns[column]]
    is_positive = np.array([positive in names for names in classes])
    is_negative = np.array([bool(names - {positive}) for names in classes])
    if conflicts := int(np.sum(is_positive & is_negative)):
        notes.append(
            f"{conflicts:,} interactions have rows that disagree, and count as unlabelled."
        )
    return is_positive.astype(int) - is_negative


def _signs_from_lists(network: Network, on: On, settings: Settings, notes: list[str]) -> np.ndarray:
    find = find_node if on == "vertices" else find_edge
    count = len(network.ids) if on == "vertices" else network.interaction_count
    masks = {}
    for name, texts in (("positives", settings.positives), ("negatives", settings.negatives)):
        masks[name], unmatched = np.zeros(count, bool), []
        for text in texts:
            try:
                masks[name][find(network, text)] = True
            except HgcoreError:
                unmatched.append(text)
        examples = listed(unmatched, 10)
        if texts and len(unmatched) == len(texts):
            raise HgcoreError(
                f"None of the {name} ({examples}) is in the network: use its ids, or add a "
                "name table."
            )
        if unmatched:
            notes.append(f"{len(unmatched):,} of the {name} are not in the network: {examples}.")
    if both := int(np.sum(masks["positives"] & masks["negatives"])):
        notes.append(f"{both:,} are in both lists, and count as unlabelled.")
    return masks["positives"].astype(int) - masks["negatives"]
