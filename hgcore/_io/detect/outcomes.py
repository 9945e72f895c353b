"""The words in which laboratories write down the result of a test."""

import re
from functools import lru_cache
from typing import Literal
from unicodedata import normalize

Outcome = Literal["positive", "negative", "unclear"]

_FOUND = (
    r"interact(?:s|ion|ing|or|ed)?|bind(?:s|er|ing)?|bound|hit|active|growth|grows|detected"
    r"|significant|confirmed|validated|verified|signal|enriched|specific"
)
_PATTERNS: tuple[tuple[Outcome, str], ...] = (
    (
        "positive",
        r"1|true|t|yes|y|\++|weak|strong|moderate|correct|pass(?:ed)?|[\u2713\u2714\u2705]"
        r"|positi(?:v[oa]?|f|ef)|ja|oui|s[i\u00ed]|sim|wahr|vrai|verdadero|\u9633\u6027|\u967d\u6027"
        r"|\u662f"
        rf"|(?:(?:weak|strong|moderate|medium)(?:ly)? ?)?(?:pos(?:itive)?|{_FOUND})",
    ),
    (
        "negative",
        r"0|-1|false|f|no|n|[-\u2212\u2013]|neg(?:ative)?|inactive|unbound|undetected|decoy"
        r"|n[e\u00e9]gati(?:v[oa]?|f|ef)|nein|non|nee|n\u00e3o|falsch|faux|falso|\u9634\u6027"
        r"|\u9670\u6027|\u5426|[\u2717\u2718\u274c]|n\.?b|background"
        r"|incorrect|rejected|refuted|false pos(?:itive)?"
        rf"|insignificant|(?:no|not|non|does not|did not) ?(?:{_FOUND})",
    ),
    (
        "unclear",
        r"(?:\w+ )?fail(?:s|ed|ure)?(?: \w+)*|(?:\w+ )?(?:auto|self) ?activ\w+|aa|inconclusive"
        r"|unclear|ambiguous|uncertain|undetermined|indeterminate|unspecified|unknown|invalid"
        r"|(?:not|un) ?(?:tested|determined|done|scored)|contamina\w+|toxic|error|pending|retest"
        r"|excluded?\b.*"
        r"|borderline|maybe|no data|n[./]? ?[adt]\.?|nan|\?|\+/?-|\u00b1",
    ),
)

# A header that ends in one of these heads outcomes, whatever its cells say.
_OUTCOME_WORDS = frozenset(
    {"result", "results", "outcome", "call", "verdict", "readout", "growth", "hit", "significant"}
    | {"ergebnis", "resultat", "resultado", "risultato", "\u7ed3\u679c", "\u7d50\u679c"}
)


def heads_outcomes(header: str) -> bool:
    plain = re.sub("[\u0300-\u036f]", "", normalize("NFKD", header.lower()))
    return not _OUTCOME_WORDS.isdisjoint(re.findall(r"[^\W_]+", plain)[-1:])


@lru_cache(4096)
def outcome_of(cell: str) -> Outcome | None:
    """What a cell says of a test; None if it is empty or no outcome word.

    `unclear` is a test that failed, was not done or cannot be scored: it is evidence neither way.
    """
    text = re.sub(r"(?<=\d)[.,]0*$|(?<=[a-z])\.$", "", normalize("NFKC", cell).strip().lower())
    text = re.sub(r"(?<=[a-z])[-_ ]+(?=[a-z])", " ", text)
    return next((outcome for outcome, words in _PATTERNS if re.fullmatch(words, text)), None)
