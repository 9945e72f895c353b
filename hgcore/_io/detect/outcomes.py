"""The words in which laboratories write down the result of a test."""

import re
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
        r"1|true|t|yes|y|\++|weak|strong|moderate|correct"
        rf"|(?:(?:weak|strong|moderate|medium)(?:ly)? ?)?(?:pos(?:itive)?|{_FOUND})",
    ),
    (
        "negative",
        r"0|-1|false|f|no|n|[-\u2212\u2013]|neg(?:ative)?|inactive|unbound|undetected|decoy"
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


def outcome_of(cell: str) -> Outcome | None:
    """What a cell says of a test; None if it is empty or no outcome word.

    `unclear` is a test that failed, was not done or cannot be scored: it is evidence neither way.
    """
    text = re.sub(r"(?<=\d)[.,]0*$|(?<=[a-z])\.$", "", normalize("NFKC", cell).strip().lower())
    text = re.sub(r"(?<=[a-z])[-_ ]+(?=[a-z])", " ", text)
    return next((outcome for outcome, words in _PATTERNS if re.fullmatch(words, text)), None)
