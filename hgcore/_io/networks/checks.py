"""Whether a network read from a plain table looks like one, and what to offer if it does not."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._io.detect.columns import choose_partners
from hgcore._io.detect.contents import form_of, list_mark
from hgcore._io.detect.outcomes import outcome_of
from hgcore._io.detect.partners import other_pairs
from hgcore._io.detect.table import Table
from hgcore._io.detect.vocabulary import PLACEHOLDERS, names_drugs, share
from hgcore._io.read_options import ReadOptions
from hgcore._io.screens.conditions import names_column
from hgcore._io.screens.screen_checks import decoy_doubt, outcome_doubt, raw_doubt
from hgcore._network.doubts import Doubt, Remedy
from hgcore._network.network import Network
from hgcore._words import counted, listed

_NODES_JUDGED = 2000
_NOT_IDS = {"measurement": "numbers", "date": "dates", "prose": "sentences", "link": "links"}
_NO_MOLECULE = re.compile(
    r"(?i)(?:pathway|process|disease|syndrome|disorder|cancer|oma|signall?ing|metabolism)s?$"
    r"|^(?:(?:positive|negative) )?regulation of|^(?:GO|DOID|HP|MONDO|EFO|OMIM)[:_]\d"
    r"|^R-[A-Z]{3}-\d|^(?:path|pathway|disease):|^(?:PF|IPR)\d{5,}$|^(?:HALLMARK|KEGG|REACTOME)_"
)


def table_doubts(
    network: Network, table: Table, mapping: Mapping[str, int], options: ReadOptions
) -> Iterator[Doubt]:
    """The doubts about a plain table's columns, and then those about its rows."""
    if not mapping.keys() >= {"a", "b"} or not network.interaction_count:
        return
    checks = _Checks(network, table, mapping, options)
    if doubt := checks.wrong_nodes() or checks.isolated() or checks.guessed() or checks.star():
        yield doubt
    yield from filter(None, (checks.lost_rows(), checks.lists(), checks.placeholders()))
    outcome, raw = (find(network, table, mapping, options) for find in (outcome_doubt, raw_doubt))
    yield from filter(
        None, (outcome, checks.relations(), raw, decoy_doubt(network, table, mapping))
    )


def _sample(network: Network) -> list[str]:
    return list(network.ids[:: len(network.ids) // _NODES_JUDGED + 1])


def is_nearly_complete(network: Network) -> bool:
    """Whether the network has nearly every pair that its two columns could make."""
    firsts, seconds = (set(np.unique(ends).tolist()) for ends in network.graph.edges.pairs.T)
    shared = len(firsts & seconds)
    possible = len(firsts) * len(seconds) - shared * (shared + 1) // 2
    if shared > 0.5 * min(len(firsts), len(seconds)):
        possible = len(network.ids) * (len(network.ids) - 1) // 2
    count = network.interaction_count
    return (
        min(len(firsts), len(seconds)) > 2
        and count > (14 if shared else 8)
        and count > 0.8 * possible
    )


def completeness_doubt(network: Network, table: Table) -> Doubt | None:
    if not network.interaction_count or not is_nearly_complete(network):
        return None
    score = network.origin.mapping.get("score", "")
    numeric = [table.columns[i] for i, c in enumerate(table.contents) if c.form == "measurement"]
    return Doubt(
        "Nearly every possible pair is listed, as in a table of tests or of similarities: keep "
        "only the pairs that interact with a condition on a column, or add the file as side "
        "information.",
        column=score or "".join(numeric[:1]),
    )


class _Checks:
    def __init__(
        self, network: Network, table: Table, mapping: Mapping[str, int], options: ReadOptions
    ) -> None:
        self.network, self.table, self.mapping, self.options = network, table, mapping, options
        self.pair = (mapping["a"], mapping["b"])
        self.names = [table.columns[index] for index in self.pair]
        self.both = " and ".join(map(repr, self.names))
        self.chosen = {"a", "b"} <= dict(options.columns).keys()
        self.reading = choose_partners(table)
        self.ends = network.graph.edges.pairs
        self.degrees = np.bincount(self.ends.ravel(), minlength=len(network.ids))

    def _about_columns(self, cause: str) -> Doubt:
        columns = self.table.columns
        remedies = [
            Remedy(
                f"Read {columns[a]} with {columns[b]}",
                {"columns": (("a", columns[a]), ("b", columns[b]))},
            )
            for a, b in other_pairs(self.table, self.pair)
        ]
        return Doubt(
            f"{cause}: check that these are the partners, or choose other columns.", tuple(remedies)
        )

    def guessed(self) -> Doubt | None:
        if self.chosen or self.reading.sure or self.options.drug_column:
            return None
        return self._about_columns(
            f"The partners were taken from {self.both}, but neither the headers nor the cells "
            "leave that certain"
        )

    def wrong_nodes(self) -> Doubt | None:
        if self.network.kind == "ppi" and not self.chosen and all(map(names_drugs, self.names)):
            return self._about_columns(f"{self.both} both seem to be about drugs, with no target")
        for side, name in enumerate(self.names):
            nodes = np.flatnonzero(np.bincount(self.ends[:, side]))
            ids = [self.network.ids[node] for node in nodes[:: len(nodes) // 300 + 1]]
            content = self.table.contents[self.pair[side]] if self.pair[side] < 200 else None
            form, count = Counter(map(form_of, ids)).most_common(1)[0]
            if form in _NOT_IDS and count > max(0.5 * len(ids), 2):
                return self._about_columns(f"{name!r} holds {_NOT_IDS[form]} ({listed(ids, 2)})")
            if share(ids, lambda node: len(node) > 3 and outcome_of(node)) > 0.5:
                return self._about_columns(f"{name!r} holds outcomes ({listed(ids, 3)})")
            if share(ids, _NO_MOLECULE.search) > 0.25 and "type" not in self.mapping:
                examples = listed([node for node in ids if _NO_MOLECULE.search(node)], 2)
                return self._about_columns(
                    f"{name!r} holds pathways, domains or diseases ({examples})"
                )
            if self.chosen or self.reading.named or not content:
                continue
            if (
                len(nodes) <= 8
                and len(self.ends) >= 5 * len(nodes)
                and form in ("word", "integer", "code")
            ):
                return self._about_columns(f"{name!r} has only a few values ({listed(ids, 4)})")
            other = self.table.contents[self.pair[1 - side]]
            once_each = self.degrees[self.ends[:, 1 - side]].max() == 1 and len(self.ends) > 5
            if once_each and form in ("integer", "word") and other.form != form and content.repeats:
                return self._about_columns(
                    f"Each {other.header or 'id'} has one row, so {name!r} ({listed(ids, 3)}) "
                    "may be a property of it"
                )
        return None

    def isolated(self) -> Doubt | None:
        lone = (self.degrees[self.ends] == 1).all(axis=1).mean()
        # Ids and their synonyms make many small stars, where a network joins up.
        scattered = (
            50 <= len(self.ends) < 0.75 * len(self.network.ids)
            and not self.reading.named
            and set(self.ends[:, 0]).isdisjoint(self.ends[:, 1])
        )
        if len(self.ends) < 5 or (lone < 0.7 and not scattered):
            return None
        first = [self.network.ids[node] for node in self.ends[0]]
        # A search engine's list of proteins gives each in several ways, as `sp|P02790|` and P02790.
        nested = share(self.table.sample, self._holds_one_id_twice) > 0.9
        twice = nested or form_of(first[0]) != form_of(first[1])
        insisted = self.chosen or self.reading.named or self.options.kind or self.options.format
        if self.table.header and lone > 0.9 and twice and not insisted:
            raise HgcoreError(
                f"{self.table.source.name} is a list with one protein or drug a row, not a table "
                f"of pairs ({self.both} name the same thing): add a column for the drug or bait, "
                "add the file as side information, or choose the partners' columns."
            )
        return self._about_columns(
            f"Few ids are in two pairs, so {self.both} may be two names for one thing"
        )

    def _holds_one_id_twice(self, row: list[str]) -> bool:
        one, other = ({*re.split(r"[;|]", row[i])} if i < len(row) else set() for i in self.pair)
        return one <= other or other <= one

    def star(self) -> Doubt | None:
        if len(self.ends) < 10 or self.degrees.max() < len(self.ends):
            return None
        return Doubt(
            f"Every interaction is with {self.network.names[self.degrees.argmax()][:40]}, and one "
            "partner's list gives nothing to predict from: read it together with other baits or "
            "drugs, or with a public network."
        )

    def lost_rows(self) -> Doubt | None:
        origin = self.network.origin
        lost = sum(len(origin.dropped.get(r, ())) for r in ("missing partner", "too few columns"))
        cells = [row[self.pair[0]] for row in self.table.sample if len(row) > max(self.pair)]
        filled = [cell for cell in cells if cell]
        # A bait that is written once, over its preys, does not come again.
        heads = cells[:1] != [""] and len(set(filled)) == len(filled) < 0.7 * len(cells)
        if heads and lost and not self.options.fill_down:
            return Doubt(
                f"{self.names[0]!r} is empty in {counted(lost, 'row')}, which were "
                "dropped: if each belongs to the name above it, as under a merged cell, fill down.",
                (Remedy(f"Fill {self.names[0]} down", {"fill_down": True}),),
            )
        if lost > max(0.5 * origin.rows, 3):
            return self._about_columns(f"Most rows lack a partner in {self.both}")
        unpaired = sum(
            len(origin.dropped.get(f"pair of two {w}", ())) for w in ("proteins", "drugs")
        )
        if unpaired > max(0.2 * origin.rows, 1):
            return Doubt(
                f"{counted(unpaired, 'row')} seemed to join two proteins or two drugs, and were "
                "dropped: if one column holds all the drugs, choose it as the drug column.",
                (
                    *(Remedy(f"The drugs are in {n}", {"drug_column": n}) for n in self.names),
                    Remedy("Keep every row, as one network", {"kind": "ppi"}),
                ),
            )
        return None

    def lists(self) -> Doubt | None:
        mark, listing = list_mark(ids := _sample(self.network))
        if listing < 0.05 or self.options.list_separator is not None:
            return None
        example = next(node for node in ids if mark in node)[:40]
        return Doubt(
            f"Cells that list several ids, such as {example}, were each kept as one node, as a "
            f"group of proteins is: if each id is a partner, set the list separator to {mark!r}.",
            (Remedy(f"Split the cells at {mark}", {"list_separator": mark}),),
        )

    def placeholders(self) -> Doubt | None:
        index_of = self.network.index_of
        found = sorted(t for t in PLACEHOLDERS if t in index_of and self.degrees[index_of[t]] > 2)
        if not found:
            return None
        count = sum(int(self.degrees[index_of[text]]) for text in found)
        where = tuple(f"{name}!={'|'.join(found)}" for name in self.names)
        return Doubt(
            f"{listed(found)} was read as an id, with {counted(count, 'partner')}: if it stands "
            f"for a missing value, keep only the rows where {' and '.join(where)}.",
            (Remedy(f"Drop the rows with {listed(found)}", {"where": where}),),
        )

    def relations(self) -> Doubt | None:
        """A knowledge graph, whose nodes are diseases and pathways too."""
        index = self.mapping.get("type")
        prefixes = (re.match(r"([A-Za-z_ ]+)::?", node) for node in _sample(self.network))
        kinds = sorted({found[1] for found in prefixes if found})
        if index is None or names_column(self.options, self.table, index):
            return None
        name = self.table.columns[index]
        relations = Counter(self.network.edge_columns.get(name, ())).most_common()
        alien = re.compile(r"(?i)disease|treats|indication|side.?effect|pathway|phenotype|anatomy")
        foreign = any(map(alien.search, [*kinds, *(text for text, _ in relations)]))
        if len(relations) < 2 or not (foreign or len(kinds) > 3):
            return None
        texts = [text for text, _ in relations if "|" not in text]
        return Doubt(
            f"{name!r} has several kinds of relation ({listed(texts, 4)}), and all were read as "
            f"interactions: keep one kind with a condition such as '{name}={relations[0][0]}'.",
            tuple(Remedy(f"Keep {text}", {"where": (f"{name}={text}",)}) for text in texts[:4]),
            name,
        )
