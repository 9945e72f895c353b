"""Sets of proteins as hyperedges: tables of complexes, GMT, and one complex a line."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.layouts import TABLE, Layout
from hgcore._io.detect.line_shapes import member_columns
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import (
    COMPLEX_WORDS,
    MISSING,
    PLACEHOLDERS,
    has_word,
    is_drug_id,
    is_protein_id,
    pattern_of,
    share,
)
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Rows
from hgcore._io.networks.extra_columns import Extras
from hgcore._io.networks.pair_rows import PairReader
from hgcore._io.read_options import ReadOptions
from hgcore._io.screens.row_filters import RowFilter
from hgcore._io.screens.synonyms import taxa_by_count
from hgcore._network.doubts import Remedy
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.joining import parent_protein
from hgcore._network.network import Network
from hgcore._words import listed

GMT = Layout("gmt", "GMT gene sets")
LINES = Layout("complexes", "One complex a line")

MAX_EXPANDED_PAIRS = 2_000_000


@dataclass(eq=False)
class Complex:
    """A set as the file gives it. `rows` are its places among the rows of the other columns."""

    line: int
    id: str
    members: list[str]
    rows: list[int] = field(default_factory=list)


def read_complex_table(
    table: Table, mapping: dict[str, int], options: ReadOptions, ledger: Ledger
) -> Network:
    """A column lists each complex's members. Rows with the same complex id are one complex."""
    layout, columns = table.layout, table.columns
    reader = RowFilter(layout, mapping, options, ledger, columns)
    taken = {index for role, index in mapping.items() if role.startswith(("member", "complex"))}
    always = [
        i
        for i, name in enumerate(columns)
        if name == options.class_column or i == mapping.get("complex_name")
    ]
    others = {i: name for i, name in enumerate(columns[:200]) if i not in taken or i in always}
    extras = Extras(others, always)
    separator = layout.separators.get("members") or _separator(table.values(mapping["members"]))
    complexes: dict[str | int, Complex] = {}
    names: dict[str, str] = {}
    organisms: Counter[str] = Counter()
    place = 0
    for rows in table.chunks(ledger):
        rows = reader.apply(rows)
        extras.add(rows)
        reader.tally(rows, "organism", organisms)
        roles = ("complex", "members", "members_alt", "member_names")
        cells = [reader.read(rows, role).tolist() for role in roles]
        for line, key, listing, spare, named in zip(rows.lines.tolist(), *cells, strict=True):
            members, labels = _split(listing or spare, separator), _split(named, separator)
            if len(labels) == len(members):
                for member, label in zip(members, labels, strict=True):
                    if label not in layout.missing:
                        names.setdefault(member, label)
            entry = complexes.setdefault(key or line, Complex(line, key, []))
            entry.members += [member for member in members if member not in layout.missing]
            entry.rows.append(place)
            place += 1
    reader.finish(place)
    ledger.taxa = taxa_by_count(organisms)
    _doubt_members(complexes.values(), table, mapping, options, ledger)
    network = build_complexes(complexes.values(), layout, options, ledger, extras, names)
    roles_used = {role: columns[index] for role, index in mapping.items()}
    return replace(network, origin=replace(network.origin, columns=columns, mapping=roles_used))


def _doubt_members(
    complexes: Collection[Complex],
    table: Table,
    mapping: dict[str, int],
    options: ReadOptions,
    ledger: Ledger,
) -> None:
    column = table.columns[mapping["members"]]
    unnamed = not any(has_word(name, COMPLEX_WORDS | {"subunits"}) for name in table.header)
    if table.layout is TABLE and unnamed and not options.kind and "score" in mapping:
        ledger.doubt(
            f"Each list in {column!r} was read as one complex, though no "
            "header says so: if its members interact in pairs, set the kind to ppi.",
            Remedy("Pair every two members", {"kind": "ppi"}),
        )
    if table.layout is TABLE and 2 * sum(any(c.members) for c in complexes) < len(complexes):
        ledger.doubt(
            f"Most rows have nothing in {column!r}, which was read as the "
            "members of complexes: check that it is, or choose other columns."
        )
    listings = Counter(member for entry in complexes for member in {*entry.members})
    if blanks := sorted(text for text in PLACEHOLDERS if listings[text] > 2):
        condition = f"{column}!={'|'.join(blanks)}"
        ledger.doubt(
            f"{listed(blanks)} was read as a member of several complexes: if it stands for a "
            f"missing value, keep only the rows where {condition}.",
            Remedy(f"Drop the rows with {listed(blanks)}", {"where": (condition,)}),
        )


def _separator(cells: Sequence[str]) -> str:
    marks = {";": ";", "|": r"\|", ",": r",(?!\d\b)", " ": " "}
    found = (m for m, p in marks.items() if share(cells, re.compile(p).search) > 0.3)
    return next(found, ";")


def _split(cell: str, separator: str) -> list[str]:
    parts = re.split(r",(?!\d\b)", cell) if separator == "," else cell.split(separator)
    return [part.strip() for part in parts]


def read_sets(table: Table, gmt: bool, options: ReadOptions, ledger: Ledger) -> Network:
    """One set a line: after a name and a description in GMT, and otherwise after a name or not."""
    RowFilter(TABLE, {}, options, ledger)  # Refuses filters, for which there are no columns.
    columns = [] if gmt else member_columns(table)
    skipped = 2 if gmt else int(0 not in columns if columns else _starts_with_names(table))
    if gmt:
        ledger.warn("Each gene set is one hyperedge. Sharing a set need not mean binding.")
    elif skipped:
        ledger.warn("The first cell of each line was read as the name of the complex.")
    complexes = []
    for line, row in table.records(ledger):
        cells = [row[i] for i in columns if i < len(row)] if columns else row[skipped:]
        members = [cell for cell in cells if cell not in MISSING]
        complexes.append(Complex(line, row[0] if skipped else "", members))
    if not (gmt or columns or options.format or options.kind):
        _doubt_sets(table, ledger)
    if gmt:  # Enrichr may write a weight after each gene.
        for entry in complexes:
            entry.members = [re.sub(r",\d+\.\d+$", "", member) for member in entry.members]
    return build_complexes(complexes, GMT if gmt else LINES, options, ledger)


def _doubt_sets(table: Table, ledger: Ledger) -> None:
    """Lines of ids may also be pairs with notes, or each a protein and its partners."""
    rows, firsts = table.sample, set(table.values(0))
    later = [cell for row in rows for cell in row[1:50]]
    mostly_pairs = share(rows, lambda row: len(row) == 2) > 0.7
    has_own_line = len(firsts) == len(rows) > 3 and share(later, firsts.__contains__) > 0.6
    if mostly_pairs or has_own_line:
        pairs = Remedy("The first two cells are a pair", {"format": "table"})
        partners = Remedy("The first id interacts with each of the others", {"format": "adjacency"})
        ledger.doubt(
            "Each line was read as a complex: if it is one id and its partners, set the format to "
            "adjacency, and if it is a pair with notes, to table.",
            *((pairs, partners) if mostly_pairs else (partners, pairs)),
        )


def _starts_with_names(table: Table) -> bool:
    if table.header and table.widest <= len(table.header):
        return not re.search(r"\d$", table.header[0])
    firsts = table.values(0)
    members = [cell for row in table.sample for cell in row[1:30] if cell]
    if len(set(firsts)) < len(firsts) or not set(firsts).isdisjoint(members) or len(firsts) < 2:
        return False
    if share(firsts, lambda cell: has_word(cell, COMPLEX_WORDS | {"cpx"}) or " " in cell) > 0.5:
        return True
    if share(members, is_protein_id) > 0.9:
        return share(firsts, is_protein_id) < 0.1
    stems = {re.sub(r"\d+", "", cell) for cell in firsts}
    if len(stems) == 1 and len(firsts) > 2:
        return stems.isdisjoint(re.sub(r"\d+", "", cell) for cell in members)
    return len(firsts) > 5 and {*map(pattern_of, firsts)}.isdisjoint(map(pattern_of, members))


def build_complexes(
    complexes: Iterable[Complex],
    layout: Layout,
    options: ReadOptions,
    ledger: Ledger,
    extras: Extras | None = None,
    names: Mapping[str, str] | None = None,
    declared: Sequence[str] = (),
    drugs: frozenset[str] = frozenset(),
) -> Network:
    """Merge equal sets and set aside those with fewer than two members."""
    merge = parent_protein if options.merge_isoforms else str
    names = {merge(node): name for node, name in reversed([*(names or {}).items()])}
    edge_of: dict[frozenset[str], int] = {}
    kept: list[Complex] = []
    rows: list[int] = []
    row_edges: list[int] = []
    for entry in complexes:
        entry.members = list(dict.fromkeys(map(merge, entry.members)))
        if options.proteins_only:
            entry.members = [m for m in entry.members if not is_drug_id(m) and m[:5] != "URS00"]
        if len(entry.members) < 2:
            ledger.drop("only one member" if entry.members else "no members", [entry.line])
            continue
        edge = edge_of.setdefault(frozenset(entry.members), len(kept))
        rows += entry.rows
        row_edges += [edge] * len(entry.rows)
        if edge < len(kept):
            ledger.drop("duplicate", [entry.line])
        else:
            kept.append(entry)

    all_pairs = bool(kept) and all(len(entry.members) == 2 for entry in kept)
    if options.kind in ("ppi", "dti") and not all_pairs:
        return _expand(kept, layout, options, ledger, names)
    listing = [*map(merge, declared), *(member for entry in kept for member in entry.members)]
    number = {node: index for index, node in enumerate(dict.fromkeys(listing))}
    ids = tuple(number)
    sets = [[number[member] for member in entry.members] for entry in kept]
    edges = Sets.from_pairs(np.array(sets)) if all_pairs else Sets.from_lists(sets)
    is_drug = np.array([node in drugs or is_drug_id(node) for node in ids], bool)
    dti = all_pairs and bool((is_drug[edges.pairs].sum(axis=1) == 1).all())
    if options.kind == "dti" and not dti:
        raise HgcoreError("Nothing in the file marks the drugs: give it as a table of two columns.")
    kind = options.kind or ("dti" if dti else "ppi" if all_pairs else "hypergraph")
    node_names = tuple(names.get(node) or node for node in ids)
    ledger.check_ids(ids, node_names)
    places = np.array(rows, int), np.array(row_edges, int)
    edge_columns = extras.merged(*places, len(kept), ledger) if extras else {}
    return Network(
        kind,
        ids,
        node_names,
        is_drug & (kind == "dti"),
        Hypergraph.unlabelled(edges, len(ids)),
        _edge_ids(kept),
        edge_columns,
        origin=ledger.origin(layout.key, len(kept)),
    )


def _edge_ids(kept: Sequence[Complex]) -> tuple[str, ...]:
    """The file's names for its sets, made distinct by their lines."""
    if not any(entry.id for entry in kept):
        return ()
    ids: dict[str, None] = {}
    for entry in kept:
        name = entry.id
        while not name or name in ids:
            name = f"{name} (line {entry.line})".strip()
        ids[name] = None
    return tuple(ids)


def _expand(
    kept: Sequence[Complex],
    layout: Layout,
    options: ReadOptions,
    ledger: Ledger,
    names: Mapping[str, str],
) -> Network:
    """Every two members of a set as a pair, for a user who asks for a network of pairs."""
    total = sum(len(entry.members) * (len(entry.members) - 1) // 2 for entry in kept)
    if total > MAX_EXPANDED_PAIRS:
        raise HgcoreError(
            f"These sets would give {total:,} pairs and the limit is {MAX_EXPANDED_PAIRS:,}: "
            "read them as a hypergraph."
        )
    ledger.warn("Every two members of a set were read as a pair, although they may not touch.")
    pairs = [(entry.line, pair) for entry in kept for pair in combinations(entry.members, 2)]
    rows = Rows.from_lists(
        [(a, b, names.get(a, ""), names.get(b, "")) for _, (a, b) in pairs],
        (line for line, _ in pairs),
    )
    roles = ("a", "b", "a_name", "b_name")
    plain = Layout(layout.key, layout.title, drugs="either")
    mapping = {role: index for index, role in enumerate(roles)}
    return PairReader(plain, roles, mapping, ReadOptions(kind=options.kind), ledger).read([rows])
