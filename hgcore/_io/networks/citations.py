"""The publications that a table gives for its rows, gathered for each interaction."""

from collections.abc import Mapping

import numpy as np

from hgcore._io.detect.cells import pubmed_ids, years
from hgcore._io.files.rows import Column, Rows, factorise
from hgcore._io.networks.extra_columns import merge_texts


class Citations:
    """Each row's reports, as a code among the distinct texts of `Network.publications`."""

    def __init__(self, mapping: Mapping[str, int]) -> None:
        self._places = [mapping.get(role) for role in ("publication", "date")]
        self._vocabulary = {"": 0}
        self._codes = [np.empty(0, np.int32)]

    def add(self, rows: Rows) -> None:
        if self._places == [None, None] or not len(rows):
            return
        blank = Column(np.zeros(len(rows), np.int32), [""])
        papers, dates = (blank if i is None else rows.column(i) for i in self._places)
        codes, first = factorise(papers.codes.astype(np.int64) << 32 | dates.codes)
        texts = [
            _reports(papers.values[paper], dates.values[date])
            for paper, date in zip(papers.codes[first], dates.codes[first], strict=True)
        ]
        self._codes.append(Column(codes, texts).interned(self._vocabulary))

    def merged(self, rows: np.ndarray, edge_of: np.ndarray, count: int) -> tuple[str, ...]:
        """One text for each interaction, from the given `rows`; nothing if no row has a report."""
        if len(self._vocabulary) == 1:
            return ()
        texts = merge_texts(np.concatenate(self._codes)[rows], [*self._vocabulary], edge_of, count)
        distinct = {text: "|".join(dict.fromkeys(text.split("|"))) for text in set(texts)}
        return tuple(distinct[text] for text in texts)


def _reports(papers: str, dates: str) -> str:
    ids, found = pubmed_ids(papers), years(dates)
    if len(ids) == len(found):
        return "|".join(f"{paper}@{date}" for paper, date in zip(ids, found, strict=True))
    return "|".join([*(f"{paper}@" for paper in ids), *(f"@{date}" for date in found)])
