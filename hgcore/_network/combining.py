"""One network from several, in which each interaction remembers where it came from."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._network.doubts import Doubt, Remedy
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Kind, Network, Origin
from hgcore._network.shared_nodes import SharedNodes
from hgcore._words import counted, joined, listed

SOURCE_COLUMN = "Source file"
UNKNOWN_LINE = 0  # Stands for the row of an interaction that an earlier file has too.

_FEW_SHARED = 0.02  # Of the smaller side's nodes.
_CONFINED_OPTIONS = {"where", "columns", "sheet", "kind", "drug_column", "merge_baits"}


def combine(networks: Sequence[Network]) -> Network:
    """Nodes and interactions come in the order of the networks. Equal interactions are one."""
    parts, kind = _named_apart(networks), _common_kind(networks)
    nodes = SharedNodes()
    numbers = [nodes.add(part) for part in parts]
    edge_of: dict[frozenset[int], int] = {}
    members: list[list[int]] = []
    places: list[list[int]] = []
    for part, number in zip(parts, numbers, strict=True):
        flat, offsets = number[part.graph.edges.members].tolist(), part.graph.edges.offsets.tolist()
        places.append([0] * part.interaction_count)
        for edge in range(part.interaction_count):
            ends = flat[offsets[edge] : offsets[edge + 1]]
            places[-1][edge] = edge_of.setdefault(frozenset(ends), len(members))
            if places[-1][edge] == len(members):
                members.append(ends)

    def merged(columns: Iterable[Sequence[str]]) -> tuple[str, ...]:
        return _merge_texts(list(columns), places, len(members))

    titles = dict.fromkeys(title for part in parts for title in part.edge_columns)
    columns = {title: merged(p.edge_columns.get(title, ()) for p in parts) for title in titles}
    columns[SOURCE_COLUMN] = merged(
        part.edge_columns.get(SOURCE_COLUMN) or [part.origin.source] * part.interaction_count
        for part in parts
    )
    edges = Sets.from_lists(members) if kind == "hypergraph" else Sets.from_pairs(np.array(members))
    has_reports = any(part.publications for part in parts)
    doubts = _doubts_of_overlap(parts, numbers, np.array(nodes.is_drug, bool))
    return Network(
        kind,
        tuple(nodes.ids),
        tuple(nodes.names),
        np.array(nodes.is_drug, bool),
        Hypergraph.unlabelled(edges, len(nodes.ids)),
        _edge_ids(merged(part.edge_ids for part in parts)),
        columns,
        tuple(dict.fromkeys(entry for part in parts for entry in part.annotations)),
        _origin([part.origin for part in parts], places, nodes.warnings, doubts),
        tested_negatives=_negatives(parts, numbers, nodes, edge_of),
        publications=merged(p.publications for p in parts) if has_reports else (),
        other_ids={nodes.ids[node]: tuple(ids) for node, ids in nodes.other_ids.items() if ids},
    )


def from_source(network: Network, source: str) -> Network:
    """The interactions that one of a combined network's files has."""
    sources = network.edge_columns[SOURCE_COLUMN]
    return network.with_edges(np.array([source in text.split("|") for text in sources], bool))


def _named_apart(networks: Sequence[Network]) -> list[Network]:
    times = Counter(network.origin.source for network in networks)
    parts = []
    for place, network in enumerate(networks, 1):
        source = network.origin.source
        if not source or times[source] > 1:
            source = f"{source or 'network'} ({place})"
        parts.append(replace(network, origin=replace(network.origin, source=source)))
    return parts


def _common_kind(networks: Sequence[Network]) -> Kind:
    source_of = {network.kind: network.origin.source for network in networks}
    if "dti" in source_of and len(source_of) > 1:
        other = next(source for kind, source in source_of.items() if kind != "dti")
        raise HgcoreError(
            f"{source_of['dti']} joins drugs to targets but {other} was read as proteins only: if "
            "both hold drugs, set the kind to dti, and otherwise open them one at a time."
        )
    for network in networks:
        if network.graph.vertex_labels.size > 1 or network.graph.edge_labels.size > 1:
            raise HgcoreError(f"{network.origin.source} has labels of its own: open it alone.")
    return "hypergraph" if len(source_of) > 1 else networks[0].kind


def _merge_texts(
    columns: Sequence[Sequence[str]], places: Sequence[Sequence[int]], count: int
) -> tuple[str, ...]:
    """One text for each interaction. Disagreeing values join with |, as they do within a file."""
    texts = [""] * count
    for column, edges in zip(columns, places, strict=True):
        for text, edge in zip(column, edges, strict=False):
            if text and texts[edge]:
                text = "|".join(dict.fromkeys([*texts[edge].split("|"), *text.split("|")]))
            texts[edge] = text or texts[edge]
    return tuple(texts)


def _edge_ids(texts: Sequence[str]) -> tuple[str, ...]:
    if not any(texts):
        return ()
    firsts = [text.partition("|")[0] or "interaction" for text in texts]
    times = Counter(firsts)
    return tuple(t if times[t] == 1 else f"{t} ({place})" for place, t in enumerate(firsts, 1))


def _negatives(
    parts: Sequence[Network],
    numbers: Sequence[np.ndarray],
    nodes: SharedNodes,
    edge_of: Mapping[frozenset[int], int],
) -> tuple[tuple[str, str], ...]:
    """A pair that one file found and another did not is an interaction."""
    negatives: dict[frozenset[str], tuple[str, str]] = {}
    for part, number in zip(parts, numbers, strict=True):
        id_of = {node: nodes.ids[n] for node, n in zip(part.ids, number.tolist(), strict=True)}
        for a, b in part.tested_negatives:
            pair = id_of.get(a, a), id_of.get(b, b)
            if frozenset(nodes.number_of.get(end, -1) for end in pair) not in edge_of:
                negatives.setdefault(frozenset(pair), pair)
    return tuple(negatives.values())


def _doubts_of_overlap(
    parts: Sequence[Network], numbers: Sequence[np.ndarray], is_drug: np.ndarray
) -> list[Doubt]:
    """A doubt for each file whose drugs, or whose proteins, hardly occur in the others."""
    files_with = np.bincount(np.concatenate(numbers), minlength=len(is_drug))
    doubts = []
    for place in range(len(parts) == 2, len(parts)):  # Two files would say the same twice.
        part, number = parts[place], numbers[place]
        rest = [other for other in parts if other is not part]
        for drugs, noun in ((True, "drug"), (False, "protein")):
            own = number[is_drug[number] == drugs]
            shared = int((files_with[own] > 1).sum())
            theirs = [i for o in rest for i, d in zip(o.ids, o.is_drug, strict=True) if d == drugs]
            if not theirs or not len(own) or shared > _FEW_SHARED * min(len(own), len(theirs)):
                continue
            ours = [i for i, d in zip(part.ids, part.is_drug, strict=True) if d == drugs]
            in_any_case = len(set(map(str.casefold, ours)) & set(map(str.casefold, theirs)))
            cause = "their ids differ in case" if in_any_case > shared else "they use other ids"
            sentence = (
                f"{part.origin.source} shares {shared or 'none'} of its {counted(len(own), noun)} "
                f"with {joined([other.origin.source for other in rest], 3)} ({listed(ours[:2])} "
                f"against {listed(theirs[:2])}): if {cause} for the same {noun}s, give every file "
                "the same kind of id."
            )
            doubts.append(Doubt(sentence))
    return doubts


def _origin(
    parts: Sequence[Origin],
    places: Sequence[Sequence[int]],
    warnings: Sequence[str],
    doubts: Sequence[Doubt],
) -> Origin:
    """The sum of the accounts. Each line number is one of its own file, as `parts` shows."""
    dropped = defaultdict(list)
    for part in parts:
        for reason, lines in part.dropped.items():
            dropped[reason].append(lines)
    kept = len({edge for edges in places for edge in edges})
    if repeats := sum(map(len, places)) - kept:
        dropped["duplicate"].append(np.full(repeats, UNKNOWN_LINE, np.int32))
    formats = {part.format for part in parts}
    return Origin(
        source=" + ".join(part.source for part in parts),
        format=formats.pop() if len(formats) == 1 else "several",
        rows=kept + sum(len(lines) for groups in dropped.values() for lines in groups),
        dropped={reason: np.concatenate(lines) for reason, lines in dropped.items()},
        warnings=(*(f"{p.source}: {text}" for p in parts for text in p.warnings), *warnings),
        columns=tuple(dict.fromkeys(column for part in parts for column in part.columns)),
        simulated=any(part.simulated for part in parts),
        doubts=(*(_of_file(doubt, part) for part in parts for doubt in part.doubts), *doubts),
        taxa=tuple(dict.fromkeys(taxon for part in parts for taxon in part.taxa)),
        parts=tuple(parts),
    )


def _of_file(doubt: Doubt, part: Origin) -> Doubt:
    remedies = tuple(filter(_spares_other_files, doubt.remedies))
    return replace(doubt, sentence=f"{part.source}: {doubt.sentence}", remedies=remedies)


def _spares_other_files(remedy: Remedy) -> bool:
    """The files share their options, of which only some keep to the files that they fit."""
    return remedy.changes.keys() <= _CONFINED_OPTIONS
