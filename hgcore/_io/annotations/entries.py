"""The records of a file of side information, and the annotation that they make."""

from collections.abc import Iterable
from typing import NamedTuple

from hgcore._errors import HgcoreError
from hgcore._network.annotation import Annotation, AnnotationKind
from hgcore._words import counted, listed

_NOUNS = {"names": "name", "sequences": "sequence", "smiles": "structure", "labels": "label"}


class Entry(NamedTuple):
    """`aliases` start with the record's own id, and are empty if it has none."""

    aliases: tuple[str, ...]
    value: str
    description: str = ""


def aliases_of(own: str, *others: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, (own, *others)))) if own else ()


def collect(source: str, kind: AnnotationKind, entries: Iterable[Entry]) -> Annotation:
    """One entry an id. The first value stands, and names gather the aliases of later rows."""
    kept: dict[str, Entry] = {}
    empty, conflicts = 0, []
    for entry in entries:
        aliases, value, description = entry
        if not aliases or not (value or (kind == "names" and (len(aliases) > 1 or description))):
            empty += 1
        elif (first := kept.setdefault(aliases[0], entry)) is not entry:
            if kind == "names":
                kept[aliases[0]] = Entry(
                    aliases_of(*first.aliases, *aliases),
                    first.value or value,
                    first.description or description,
                )
            elif first.value != value:
                conflicts.append(aliases[0])
    noun = _NOUNS[kind]
    if not kept:
        raise HgcoreError(f"{source} has no id with a {noun}: give both on each line.")
    notes = []
    if empty:
        notes.append(f"Left out {counted(empty, 'record')} with no {noun} or no id.")
    if conflicts:
        repeated = listed(dict.fromkeys(conflicts))
        notes.append(f"These ids have more than one {noun}, and the first was kept: {repeated}.")
    every, values, descriptions = zip(*kept.values(), strict=True)
    return Annotation(
        kind,
        source,
        every,
        values,
        notes=tuple(notes),
        descriptions=descriptions if any(descriptions) else (),
    )
