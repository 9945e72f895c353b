"""A question to a model, its ranked answer, and the reasons for one pair."""

from collections.abc import Iterable
from dataclasses import dataclass, fields

import numpy as np
import pandas as pd

from hgcore._results.candidate_rows import candidate_rows
from hgcore._results.display import Displayed
from hgcore._settings import Settings
from hgcore._words import counted, listed

NOT_CHECKED = "not checked"  # In `known_in`, for a row that was picked before any reference.

_TELLING_COLUMNS = (
    *("rank", "a_name", "b_name", "name", "complex", "added_name", "success_rate", "support"),
    *("score", "known_in", "evidence", "known_class", "member_names"),
)


@dataclass(frozen=True, kw_only=True, repr=False)
class Query:
    """What to rank, and how to shape the list. By default, the whole network's best new pairs.

    Filters act before the list is cut at `top`, and never change a score. Wherever nodes are
    listed, give ids or names: a list, or one string for one name. `exclude`, `among` and `between`
    also take patterns such as `KRT*`.

    Parameters
    ----------
    top : int
        How many rows.
    partners_of : list of str
        Only new partners of these nodes, `top` for each; in a hypergraph, only new members of
        these complexes. The filters then apply to the partners.
    candidates : list of tuples of str, or DataFrame
        Only these pairs or complexes, all of them.
    least_supported : bool
        The known interactions that the rest of the network supports least.
    max_per_node : int, optional
        At most this many rows for any one protein or drug: its best.
    exclude : list of str
        No row with any of these.
    max_partners : int, optional
        No row with a node that has more known partners than this.
    among : list of str
        Only rows made of these. In a drug-target network, a list of targets alone leaves the
        drugs free, and the other way round.
    between : two lists of str
        Only pairs with one end in each list.
    new_only : bool
        No pair that one of the `references` given to `predict` holds.
    include_tested : bool
        Also offer the pairs that have an outcome among the `results` given to `predict`.

    Examples
    --------
    >>> hgcore.Query(top=96, exclude="KRT*", max_per_node=3)
    Query(top=96, max_per_node=3, exclude=('KRT*',))
    """

    top: int = 500
    partners_of: tuple[str, ...] = ()
    candidates: tuple[tuple[str, ...], ...] = ()
    least_supported: bool = False
    max_per_node: int | None = None
    exclude: tuple[str, ...] = ()
    max_partners: int | None = None
    among: tuple[str, ...] = ()
    between: tuple[tuple[str, ...], ...] = ()
    new_only: bool = False
    include_tested: bool = False

    def __post_init__(self) -> None:
        for name in ("partners_of", "exclude", "among"):
            object.__setattr__(self, name, _as_names(getattr(self, name)))
        object.__setattr__(self, "candidates", candidate_rows(self.candidates))
        if isinstance(self.between, list | tuple):
            object.__setattr__(self, "between", tuple(map(_as_names, self.between)))

    def __repr__(self) -> str:
        values = ((field, getattr(self, field.name)) for field in fields(self))
        changed = (f"{f.name}={_brief(v)}" for f, v in values if repr(v) != repr(f.default))
        return f"Query({', '.join(changed)})"


@dataclass(frozen=True)
class Overlap:
    """How many of a list's first `rows` a reference holds, before `new_only` hides any.

    `by_chance` is the count expected of pairs whose ends have as many partners, in the network and
    in the reference. Of the reference's `interactions`, `matched` lie among the network's nodes.
    """

    reference: str
    interactions: int
    matched: int
    rows: int
    confirmed: int
    by_chance: float


@dataclass(frozen=True, eq=False, repr=False)
class Predictions(Displayed):
    """A ranked table, with what made it.

    Attributes
    ----------
    table : DataFrame
        The rows, best first. docs/predictions.md describes the columns.
    meaning : str
        What the columns are, and are not.
    notes : tuple of str
        What was left out or not matched, and what to beware of.
    overlaps : tuple
        For each reference, how many rows it holds (`confirmed`) beside `by_chance`.
    settings, query, fingerprint, results_fingerprint
        The question, and hashes of the network and of the bench results.

    Examples
    --------
    >>> network = hgcore.read_network(b"A B\\nB C\\nC D\\nD E\\n")
    >>> found = hgcore.predict(network, hgcore.Settings(method="l3"), hgcore.Query(top=2))
    >>> sorted(found.table["a"] + found.table["b"])
    ['AD', 'BE']
    """

    settings: Settings
    fingerprint: str
    query: Query
    table: pd.DataFrame
    meaning: str
    notes: tuple[str, ...] = ()
    overlaps: tuple[Overlap, ...] = ()
    results_fingerprint: str = ""

    def _headline(self) -> str:
        headline = f"{counted(len(self.table), 'row')} for {self.query!r}"
        return f"{headline}; {counted(len(self.notes), 'note')}" if self.notes else headline

    def _shown_table(self) -> pd.DataFrame:
        return self.table[[name for name in _TELLING_COLUMNS if name in self.table]]


@dataclass(frozen=True)
class Reason:
    """One kind of evidence and how far it moved the score: up if `effect` is positive."""

    title: str
    effect: float
    detail: str


@dataclass(frozen=True, repr=False)
class Explanation(Displayed):
    """Why a pair has its score: `baseline` plus the reasons' effects add up to `score`.

    Attributes
    ----------
    summary : str
        The evidence in a sentence or two.
    reasons : tuple
        Each has a `title`, an `effect` and a `detail`.
    paths : tuple of tuples of str
        Chains of known interactions from `a` to `b`, as ids, strongest first. `path_count` is how
        many there are in all.
    look_alikes : tuple
        (end, similar node, the partner of that node which is or resembles the other end,
        similarity).
    bench_reasons : tuple of str
        How the user's own results bear on the pair. They move its rank, not its score.

    Examples
    --------
    >>> network = hgcore.read_network(b"A B\\nB C\\nC D\\nD E\\n")
    >>> hgcore.train(network, hgcore.Settings(method="l3")).explain("A", "D").paths
    (('A', 'B', 'C', 'D'),)
    """

    a: str
    b: str
    score: float
    baseline: float
    hit_rate: float | None
    summary: str
    reasons: tuple[Reason, ...]
    paths: tuple[tuple[str, ...], ...] = ()
    path_count: int = 0
    look_alikes: tuple[tuple[str, str, str, float], ...] = ()
    bench_reasons: tuple[str, ...] = ()

    def _headline(self) -> str:
        sentences = " ".join([self.summary, *self.bench_reasons])
        return f"{self.a} with {self.b}, score {self.score:.3g}. {sentences}"

    def _shown_table(self) -> pd.DataFrame:
        return pd.DataFrame([vars(reason) for reason in self.reasons])


def are_guesses(predictions: Predictions) -> np.ndarray:
    """The rows that only pad a list: nothing connects their ends, and nobody asked for them."""
    table, query = predictions.table, predictions.query
    if "has_evidence" not in table or query.candidates or query.least_supported:
        return np.zeros(len(table), bool)
    return ~table["has_evidence"].to_numpy(bool)


def _as_names(names: object) -> object:
    """A tuple of texts. What cannot be one stays as it is, for `checked_query` to refuse."""
    if isinstance(names, str):
        return (names,)
    if isinstance(names, set | frozenset):
        names = sorted(names, key=str)
    if isinstance(names, Iterable) and not isinstance(names, bytes | pd.DataFrame):
        return tuple(str(n) if isinstance(n, str | int | np.integer) else n for n in names)
    return names


def _brief(value: object) -> str:
    if isinstance(value, tuple) and len(value) > 1:
        return f"({listed(map(_brief, value), 4)})"
    return repr(value)
