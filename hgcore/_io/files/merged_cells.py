"""What a sheet shows by merging cells, written out cell by cell."""

import io
import zipfile
from collections.abc import Sequence

from hgcore._io.files.rows import is_number

Cells = list[list[str]]
Merge = tuple[tuple[int, int], tuple[int, int]]  # The first and the last (row, column), from 0.

_SEARCHED_FOR_HEADER = 12
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def fill_down(cells: Cells, merges: Sequence[Merge]) -> None:
    """A cell that spans rows, such as a bait beside its preys, belongs to each of them."""
    for (top, left), (bottom, _) in merges:
        for row in cells[top + 1 : bottom + 1]:
            if left < len(row):
                row[left] = cells[top][left]


def join_header_rows(cells: Cells, merges: Sequence[Merge]) -> None:
    """`Bait` over `Gene` and `UniProt` becomes `Bait Gene` and `Bait UniProt`, in the lower row."""
    for top in range(min(_SEARCHED_FOR_HEADER, len(cells) - 2)):
        upper, lower = cells[top : top + 2]
        if groups := _groups(upper, lower, [merge for merge in merges if merge[0][0] == top]):
            cells[top + 1] = [
                " ".join(dict.fromkeys(filter(None, names)))
                for names in zip(groups, lower, strict=True)
            ]
            cells[top] = [""] * len(upper)
        elif 2 * sum(map(bool, upper)) > len(upper) > 1 and sum(map(bool, upper)) > 1:
            return  # The header, or the first row of data.


def _groups(upper: list[str], lower: list[str], merges: Sequence[Merge]) -> list[str] | None:
    """The heading over each column, if `upper` is a row of headings over the names in `lower`."""
    labels = [label for label in lower if label]
    if len(labels) < 2 or not any(upper):
        return None
    groups = list(upper)
    spans = [(left, right) for (_, left), (_, right) in merges if right > left]
    is_title = sum(map(bool, upper)) == 1 and upper[0]
    if is_title or any(map(is_number, filter(None, upper))):
        return None
    if spans:
        for left, right in spans:
            groups[left : right + 1] = groups[left : left + 1] * len(groups[left : right + 1])
        return groups if _are_names(labels) else None
    # Without merging, only names that repeat show that the row above tells them apart.
    if len(set(labels)) == len(labels) or any(map(is_number, labels)) or all(upper):
        return None
    for index in range(1, len(groups)):
        groups[index] = groups[index] or groups[index - 1]
    joined = [pair for pair in zip(groups, lower, strict=True) if pair[1]]
    has_two_groups = sum(map(bool, upper)) > 1 and len(labels) - len(set(labels)) > 0
    return groups if has_two_groups and len(set(joined)) == len(joined) > 3 else None


def _are_names(labels: Sequence[str]) -> bool:
    """Replicates may be numbered, but a row of measurements is data."""
    return all(label.isdecimal() and len(label) < 2 for label in labels if is_number(label))


def merges_in_ods(content: bytes, title: str) -> list[Merge]:
    """The engine reports the merged cells of Excel's formats only."""
    from defusedxml.ElementTree import iterparse

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        xml = archive.read("content.xml") if "content.xml" in archive.namelist() else b""
    if b"-spanned" not in xml:
        return []
    merges: list[Merge] = []
    row = 0
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag == f"{_ODS}table-row":
            column = 0
            for cell in element:
                down, across, repeats = (
                    int(cell.get(f"{_ODS}number-{what}", 1))
                    for what in ("rows-spanned", "columns-spanned", "columns-repeated")
                )
                if down * across > 1:
                    merges.append(((row, column), (row + down - 1, column + across - 1)))
                column += repeats
            row += int(element.get(f"{_ODS}number-rows-repeated", 1))
            element.clear()
        elif element.tag == f"{_ODS}table":
            if element.get(f"{_ODS}name") == title:
                break
            merges, row = [], 0
    return merges
