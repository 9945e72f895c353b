"""What the reader was unsure of, and the other ways to read the file."""

from collections.abc import Mapping
from dataclasses import dataclass, field

OptionValue = str | int | float | tuple[str, ...] | tuple[tuple[str, str], ...] | None


@dataclass(frozen=True)
class Remedy:
    """Another reading, as changes to the fields of `ReadOptions`: see its `with_remedy`."""

    title: str
    changes: Mapping[str, OptionValue] = field(default_factory=dict)


@dataclass(frozen=True)
class Doubt:
    """A reason to think that the network is not the one that the file's author meant.

    `sentence` gives the cause and what to do. `remedies` come best first, and may be none.
    `column` is the one to look at, if the doubt is about a score or an outcome.
    """

    sentence: str
    remedies: tuple[Remedy, ...] = ()
    column: str = ""
