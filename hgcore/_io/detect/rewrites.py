"""Lines that no delimiter splits rightly, and how to write them with tabs."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from hgcore._io.detect.header import is_comment
from hgcore._io.detect.vocabulary import share

_WITH_ATTRIBUTES = re.compile(r"(.+?)[ \t,;]([^\t,; ]+)[ \t,;](\{(?:'.*)?\})\s*")
_ATTRIBUTE = re.compile(r"""'([^']*)': (?:np\.\w+\()?('[^']*'|"[^"]*"|\[[^\]]*\]|[^,})]*)""")
_ID = r"[A-Z\d][A-Z\d_.:-]+"
_NAME = r"[^\s,;|]*[a-z]{3}[^\s,;|]*(?: [a-z][^\s,;|]*)*"
_NAME_FIRST = re.compile(rf"({_NAME}) +({_ID})\s*")
_NAME_LAST = re.compile(rf"({_ID}) +({_NAME})\s*")


@dataclass(frozen=True)
class Rewrite:
    """`header` names the columns that `split` makes of a line, if the file itself does not."""

    split: Callable[[str], Sequence[str]]
    header: tuple[str, ...] = ()
    note: str = ""

    def __call__(self, text: str) -> str:
        return "\n".join(
            line if is_comment(line) else "\t".join(self.split(line)) for line in text.split("\n")
        )


def find_rewrite(lines: Sequence[str]) -> Rewrite | None:
    lines = [line for line in lines[:200] if line.strip() and not is_comment(line)]
    if lines and lines[0].rstrip().endswith("}") and share(lines, _WITH_ATTRIBUTES.fullmatch) > 0.9:
        return _networkx(lines)
    if any("\t" in line for line in lines) or not 0 < share(lines, _has_two_words) < 1:
        return None
    for pattern, which in ((_NAME_FIRST, "last"), (_NAME_LAST, "first")):
        body = lines[1:]
        if share(body, pattern.fullmatch) > 0.95 and not all(map(_has_two_words, body)):
            names = [
                found[1 + (which == "first")] for found in map(pattern.fullmatch, body) if found
            ]
            if share(names, lambda name: re.search(r"\d", name)) < 0.3:
                note = f"Some names hold spaces, so each line was split at its {which} space only."
                split = str.rsplit if which == "last" else str.split
                return Rewrite(lambda line: split(line, None, 1), note=note)  # noqa: B023
    return None


def _has_two_words(line: str) -> bool:
    return len(line.split()) == 2


def _networkx(lines: Sequence[str]) -> Rewrite:
    """`A B {'weight': 0.5}`, as networkx writes an edge list."""
    keys = tuple(dict.fromkeys(key for line in lines for key, _ in _ATTRIBUTE.findall(line)))

    def split(line: str) -> list[str]:
        found = _WITH_ATTRIBUTES.fullmatch(line)
        if not found:
            return line.split()
        attributes = dict(_ATTRIBUTE.findall(found[3]))
        return [found[1], found[2], *(attributes.get(key, "").strip("'\"") for key in keys)]

    return Rewrite(split, ("node 1", "node 2", *keys))
