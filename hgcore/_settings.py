"""Everything a user chooses about a model."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Literal, get_args

from hgcore._errors import HgcoreError

Task = Literal["links", "edges", "vertices"]
Subclass = Literal["full", "vl", "hl", "hi"]
AlphabetSource = Literal[
    "auto", "none", "topology", "sequence", "go", "similarity", "smiles", "labels"
]
Method = Literal[
    "auto",
    "ranker",
    "hypergraphlet",
    "l3",
    "degree",
    "common_neighbours",
    "random_walk",
    "cumulative_random_walk",
    "spectrum",
    "hypergraphlet_spectrum",
    "resource_allocation",
]
Protocol = Literal["auto", "holdout", "paper", "later", "by_date", "new_drugs", "new_proteins"]

METHOD_TITLES: dict[str, str] = {
    "ranker": "Ranker",
    "hypergraphlet": "Hypergraphlet kernel",
    "l3": "L3 index",
    "degree": "Degree product",
    "common_neighbours": "Common neighbours",
    "resource_allocation": "Resource allocation",
    "random_walk": "Random walk kernel",
    "cumulative_random_walk": "Cumulative random walk kernel",
    "spectrum": "Spectrum kernel",
    "hypergraphlet_spectrum": "Hypergraphlet + spectrum",
}
MAX_ALPHABET_SIZE = 32
A_NETWORK = "a network from hgcore.read_network(...)"  # For `require_type`.


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The model and the task. The defaults suit link prediction on any network.

    Parameters
    ----------
    task
        Predict new `links`, classify known interactions (`edges`) or classify `vertices`.
    method
        `auto` is the ranker for pairs, and the hypergraphlet kernel for everything else.
    max_order
        The paper's N, the most vertices in a hypergraphlet.
    tau, subclass
        How many edits, and of which kinds, may separate hypergraphlets that match.
    substitution_weights
        (label, label, weight) for each substitution that should not weigh 1.
    alphabet, drug_alphabet, alphabet_size
        Where the labels of proteins and of drugs come from, and how many groups are made.
    class_column, positive_class
        The column with each interaction's class, and the value sought.
    positives, negatives
        Ids with a known class, instead of a class column. A string is one id.
    restart, kmer
        The random walks' restart probability and the spectrum kernel's k.
    folds, seed
        The folds of a test, and the seed of every random step.

    Examples
    --------
    >>> hgcore.Settings(task="vertices", positives="TP53").positives
    ('TP53',)
    """

    task: Task = "links"
    method: Method = "auto"
    max_order: int = 4
    tau: int = 0
    subclass: Subclass = "full"
    substitution_weights: tuple[tuple[str, str, float], ...] = ()
    alphabet: AlphabetSource = "auto"
    drug_alphabet: AlphabetSource = "auto"
    alphabet_size: int = 1
    class_column: str | None = None
    positive_class: str | None = None
    positives: tuple[str, ...] = ()
    negatives: tuple[str, ...] = ()
    restart: float = 0.3
    kmer: int = 3
    folds: int = 10
    seed: int = 0

    def __post_init__(self) -> None:
        require_choice("task", self.task, Task)
        require_choice("method", self.method, Method)
        require_choice("subclass", self.subclass, Subclass)
        require_choice("alphabet", self.alphabet, AlphabetSource)
        require_choice("drug alphabet", self.drug_alphabet, AlphabetSource)
        for field, name, low, high in (
            ("max_order", "N", 1, 4),
            ("tau", "tau", 0, 2),
            ("alphabet_size", "The alphabet size", 1, MAX_ALPHABET_SIZE),
            ("kmer", "The k-mer length", 1, 8),
            ("folds", "The number of folds", 2, 100),
            ("seed", "The seed", 0, 2**32 - 1),
        ):
            value = getattr(self, field)
            if not isinstance(value, Integral) or not low <= int(value) <= high:
                raise HgcoreError(
                    f"{name} must be a whole number from {low} to {high}, not {value!r}."
                )
            object.__setattr__(self, field, int(value))
        if not isinstance(self.restart, Real) or not 0 < self.restart < 1:
            raise HgcoreError(
                f"The restart probability must be between 0 and 1, not {self.restart!r}."
            )
        # Callers may pass lists; equal settings must compare and hash alike.
        object.__setattr__(self, "substitution_weights", _weights(self.substitution_weights))
        for field in ("positives", "negatives"):
            object.__setattr__(self, field, _ids(field, getattr(self, field)))
        for field in ("class_column", "positive_class"):
            if (value := getattr(self, field)) is not None:
                require_type(field, value, (str, Integral), "a text")
                object.__setattr__(self, field, str(value))


def _weights(given: Iterable[tuple[str, str, float]]) -> tuple[tuple[str, str, float], ...]:
    try:
        weights = tuple((a, b, float(weight)) for a, b, weight in given)
    except (TypeError, ValueError):
        raise HgcoreError(
            "The substitution weights must be a list of (label, label, weight)."
        ) from None
    if not all(0 <= weight <= 1 for _, _, weight in weights):
        raise HgcoreError("Every substitution weight must be from 0 to 1.")
    return weights


def _ids(name: str, given: Iterable[object]) -> tuple[str, ...]:
    if isinstance(given, str):
        return (given,) if given else ()
    require_type(name, given, Iterable, "a list of ids")
    if getattr(given, "ndim", 1) != 1:
        raise HgcoreError(f"The argument {name} must be a list of ids: give one column.")
    ids = tuple(given)
    for item in ids:
        require_type(name, item, (str, Integral), "a list of ids, each a text")
    return tuple(map(str, ids))


def require_type(name: str, value: object, kinds: type | tuple[type, ...], wanted: str) -> None:
    """Refuse an argument of the wrong type. `wanted` completes "must be"."""
    if not isinstance(value, kinds):
        raise HgcoreError(f"The argument {name} must be {wanted}, not {type(value).__name__}.")


def settings_or_default(settings: Settings | None) -> Settings:
    if settings is None:
        return Settings()
    require_type("settings", settings, Settings, "made by hgcore.Settings(...)")
    return settings


def require_choice(name: str, value: object, choices: object) -> None:
    """Refuse a value that is not one of a Literal type's."""
    if not isinstance(value, str) or value not in get_args(choices):
        raise HgcoreError(
            f"There is no {name} called {value!r}: choose one of {', '.join(get_args(choices))}."
        )
