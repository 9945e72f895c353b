"""Everything a user chooses about a model."""

from dataclasses import dataclass
from numbers import Integral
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
]
Protocol = Literal["auto", "holdout", "paper", "later", "new_drugs", "new_proteins"]

MAX_ALPHABET_SIZE = 32


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The model and the task. The defaults suit link prediction on any network.

    task: predict new `links`, classify known interactions (`edges`) or classify `vertices`.
    method: `auto` is the ranker for pairs, and the hypergraphlet kernel for everything else.
    max_order: the paper's N, the most vertices in a hypergraphlet.
    tau, subclass: how many edits, and of which kinds, may separate hypergraphlets that match.
    substitution_weights: (label, label, weight) for each substitution that should not weigh 1.
    alphabet, drug_alphabet: where the labels of proteins and of drugs come from.
    class_column, positive_class: the column with each interaction's class, and the value sought.
    positives, negatives: ids with a known class, instead of a class column.
    restart, kmer: the random walks' restart probability and the spectrum kernel's k.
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
        if not 0 < self.restart < 1:
            raise HgcoreError(
                f"The restart probability must be between 0 and 1, not {self.restart}."
            )
        weights = tuple((a, b, float(weight)) for a, b, weight in self.substitution_weights)
        if not all(0 <= weight <= 1 for _, _, weight in weights):
            raise HgcoreError("Every substitution weight must be from 0 to 1.")
        # Callers may pass lists; equal settings must compare and hash alike.
        object.__setattr__(self, "substitution_weights", weights)
        object.__setattr__(self, "positives", tuple(self.positives))
        object.__setattr__(self, "negatives", tuple(self.negatives))


def require_choice(name: str, value: object, choices: object) -> None:
    """Refuse a value that is not one of a Literal type's."""
    if value not in get_args(choices):
        raise HgcoreError(
            f"There is no {name} called {value!r}: choose one of {', '.join(get_args(choices))}."
        )
