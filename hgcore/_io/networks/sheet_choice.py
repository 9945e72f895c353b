"""Which of a workbook's sheets hold its network: one of them, or several together."""

import re
from collections import Counter

from hgcore._errors import HgcoreError
from hgcore._io.detect.columns import names_partners
from hgcore._io.detect.side_columns import id_columns
from hgcore._io.detect.table import Table, open_table
from hgcore._io.detect.vocabulary import has_word
from hgcore._io.files.opening import Opened
from hgcore._io.files.source import Source
from hgcore._io.files.workbook import Workbook
from hgcore._io.read_options import ReadOptions
from hgcore._network.doubts import Doubt, Remedy
from hgcore._words import listed

EVERY_SHEET = "*"  # No sheet can have this title.

_ROWS_JUDGED = 300
_DEFAULT_TITLE = re.compile(
    r"(sheet|tabelle|feuil|hoja|foglio|(supp\w*\.? ?)?(table|data|fig)|rep|exp|run)\w*\W*S?\d+",
    re.IGNORECASE,
)


def open_workbook(source: Source, options: ReadOptions) -> Opened:
    book = Workbook(source)
    if options.sheet and options.sheet != EVERY_SHEET:
        title = book.find(options.sheet)
        return Opened(book.sheet(title, chosen=True), "lines", book.titles, title)
    titles = book.data_sheets()
    tables = {title: _table(book, title, options) for title in titles}
    if sheets := {title: table for title, table in tables.items() if table}:
        title = _likeliest(sheets)
        alike = {t: table for t, table in sheets.items() if _are_alike(table, sheets[title])}
        lists_preys = 2 * sum(map(_lists_preys, alike.values())) >= len(alike)
        if options.sheet or (len(alike) > 1 and _is_one_screen(alike, lists_preys)):
            return _together(book, alike, lists_preys, chosen=bool(options.sheet))
    else:
        title, alike = titles[0], {}
    text = book.sheet(title, chosen=False)
    if len(alike) > 1:
        del text.notes["sheet"]
        others = [other for other in alike if other != title]
        sentence = (
            f"Only the sheet {title!r} was read, but the same columns are in {listed(others, 8)}: "
            f"choose a sheet, or the sheet {EVERY_SHEET} for all of them."
        )
        every = Remedy(f"Read all {len(alike)} sheets together", {"sheet": EVERY_SHEET})
        text.doubts.append(Doubt(sentence, (every, _only(others[0]))))
    return Opened(text, "lines", book.titles, title)


def _only(title: str) -> Remedy:
    return Remedy(f"Read only the sheet {title}", {"sheet": title})


def _table(book: Workbook, title: str, options: ReadOptions) -> Table | None:
    try:
        start = book.as_source(book.cells(title)[:_ROWS_JUDGED])
        table = open_table(start, "\t", options.header_row)
    except HgcoreError:
        return None
    return table if table.sample else None


def _likeliest(sheets: dict[str, Table]) -> str:
    """The first sheet with two columns of ids, unless only a later one's header names partners."""

    def rank(title: str) -> tuple[bool, bool]:
        table = sheets[title]
        has_pairs = len(id_columns(table)) > 1
        plain = not table.header and all(c.form != "integer" for c in table.contents[1:2])
        return names_partners(table) or (has_pairs and plain), table.widest > 1

    return max(sheets, key=rank)


def _are_alike(one: Table, other: Table) -> bool:
    """Whether the first column of ids and most others have the same names, in any order."""
    if one is other or _filled_columns(one) == _filled_columns(other) == 1:
        return True
    if not one.header or not other.header:
        return False
    ours, theirs = ({name.casefold() for name in _named(table)} for table in (one, other))
    partners = id_columns(other)[: 1 if _lists_preys(other) else 2]
    has_partners = all(other.columns[index].casefold() in ours for index in partners)
    return has_partners and 2 * len(ours & theirs) > len(ours | theirs)


def _named(table: Table) -> list[str]:
    return [name for index, name in enumerate(table.columns) if table.values(index)]


def _filled_columns(table: Table) -> int:
    return len(_named(table))


def _lists_preys(table: Table) -> bool:
    """Whether each row names one protein, where a sheet of interactions names two."""
    columns = id_columns(table)
    if _filled_columns(table) == 1 or len(columns) == 1:
        return True
    if not columns or not table.header or names_partners(table):
        return False
    ids = table.values(columns[0])
    return not any(has_word(name, {"bait"}) for name in table.header) and (
        len(set(ids)) >= 0.9 * len(ids)
    )


def _is_one_screen(sheets: dict[str, Table], lists_preys: bool) -> bool:
    """Whether each sheet is about one bait or drug: that of its title, or of its first column."""
    if lists_preys:
        return not any(map(_DEFAULT_TITLE.fullmatch, sheets))
    baits = [set(table.values([*id_columns(table), 0][0])) for table in sheets.values()]
    return all(len(bait) == 1 for bait in baits) and len(set.union(*baits)) == len(baits)


def _together(book: Workbook, sheets: dict[str, Table], as_baits: bool, chosen: bool) -> Opened:
    """One table, with each row's sheet as a column. Its lines count on from sheet to sheet."""
    first = next(iter(sheets.values()))
    is_one_column = _filled_columns(first) == 1
    names = {name.casefold(): name for table in sheets.values() for name in _named(table)}
    header = ["Prey"] if is_one_column else _stacked_header(first, list(names.values()), as_baits)
    heading = _common_heading(book, sheets) if is_one_column else None
    rows = [["Bait", *header] if as_baits else [*header, "Sheet"]]
    for title, start in sheets.items():
        table = open_table(book.as_source(book.cells(title)), "\t", start.header_row)
        data = dict(table.records())
        places = {name.casefold(): index for index, name in enumerate(table.columns)}
        for line, row in enumerate(book.cells(title)[table.first_line - 1 :], table.first_line):
            text = next(filter(None, row), "")
            if not text or text == heading:
                continue
            if line not in data:  # A total or a comment, which the reader will account for.
                rows.append([text])
                continue
            padded = [*row, ""]
            cells = [text] if is_one_column else [padded[places.get(n, -1)] for n in names]
            rows.append([title, *cells] if as_baits else [*cells, title])
    stacked = book.as_source(rows)
    stacked.delimiter, stacked.header_row = "\t", 1
    stacked.notes["sheet"] = (
        f"The sheets {listed(sheets, 8)} were read as one table, and lines count on through them."
    )
    if unread := [title for title in book.titles if title not in sheets]:
        stacked.notes["unread"] = f"Sheets of another layout were not read: {listed(unread)}."
    if as_baits and not chosen:
        sentence = (
            f"Each sheet was read as the partners of the bait in its title ({listed(sheets, 4)}): "
            "if the titles are not baits, choose one sheet and its columns."
        )
        remedies = (_only(next(iter(sheets))),) if not is_one_column else ()
        stacked.doubts.append(Doubt(sentence, remedies))
    return Opened(stacked, "lines", book.titles, EVERY_SHEET)


def _stacked_header(first: Table, names: list[str], as_baits: bool) -> list[str]:
    """Beside a column of baits, the first two columns of ids are the prey's id and name."""
    preys = [first.columns[i] for i in id_columns(first)[:2]] if as_baits else []
    if len(preys) == 2 and all(map(str.isdecimal, first.values(first.index(preys[1])))):
        preys.pop()  # More likely a count than an id.
    marked = {name.casefold() for name in preys if not has_word(name, {"prey", "preys"})}
    return [f"Prey {name}" if name.casefold() in marked else name for name in names]


def _common_heading(book: Workbook, sheets: dict[str, Table]) -> str | None:
    """The words over a single column, which start most sheets and do not look like an id."""
    firsts = Counter(
        next(cell for row in book.cells(title) for cell in row if cell) for title in sheets
    )
    text, count = firsts.most_common(1)[0]
    return text if 2 * count > len(sheets) and not re.search(r"\d|^[^a-z]*$", text) else None
