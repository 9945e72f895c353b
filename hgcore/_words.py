"""Counts and lists, as they stand in a sentence."""

from collections.abc import Iterable, Sequence

_MOST_SHOWN = 20
_LONGEST_SHOWN = 60


def plural(noun: str) -> str:
    return noun + ("es" if noun.endswith(("x", "s")) else "s")


def counted(count: int, noun: str) -> str:
    """`1 partner`, `1,200 complexes`."""
    return f"{count:,} {noun if count == 1 else plural(noun)}"


def joined(texts: Sequence[str], most: int | None = None) -> str:
    """`A, B and C`, cut short with `and 7 more`."""
    shown = list(texts[:most])
    if len(texts) > len(shown):
        shown.append(f"{len(texts) - len(shown):,} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def listed(items: Iterable[object], most: int = _MOST_SHOWN) -> str:
    """`A, B, C`, for things from a user's file, which may be many or long."""
    texts = [str(item)[:_LONGEST_SHOWN] for item in items]
    return joined(texts, most) if len(texts) > most else ", ".join(texts)
