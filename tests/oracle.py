"""The definitions, by brute force. Nothing here comes from the library.

A hypergraph is (vertex labels, hyperedges, hyperedge labels). A type is (vertex labels with the
root's first, sorted (positions, label) of its hyperedges), the least over all renumberings.
"""

from collections import Counter
from functools import cache
from itertools import combinations, permutations, product


def dual(vertex_labels, edges, edge_labels):
    labels, hyperedges = list(edge_labels), []
    for vertex in range(len(vertex_labels)):
        members = [i for i, edge in enumerate(edges) if vertex in edge]
        if len(members) == 1:
            members.append(len(labels))
            labels.append(labels[members[0]])
        hyperedges.append(set(members))
    return labels, hyperedges, list(vertex_labels)


def connected(size, subsets):
    reached = {0}
    for _ in range(size):
        reached = reached.union(*(subset for subset in subsets if reached & set(subset)))
    return len(reached) == size


@cache
def type_of(labels, edges):
    forms = []
    for rest in permutations(range(1, len(labels))):
        old = (0, *rest)
        renumbered = ((tuple(sorted(map(old.index, subset))), label) for subset, label in edges)
        forms.append((tuple(labels[i] for i in old), tuple(sorted(renumbered))))
    return min(forms)


def counts_at(vertex_labels, edges, edge_labels, root, max_order=4):
    found = Counter()
    others = [v for v in range(len(vertex_labels)) if v != root]
    for size in range(max_order):
        for rest in combinations(others, size):
            chosen, traces = (root, *rest), {}
            for edge, label in zip(edges, edge_labels, strict=True):
                trace = tuple(i for i, vertex in enumerate(chosen) if vertex in edge)
                if len(trace) > 1:
                    traces.setdefault(trace, []).append(label)
            if connected(len(chosen), traces):
                labels = tuple(vertex_labels[v] for v in chosen)
                for picked in product(*traces.values()):
                    found[type_of(labels, tuple(zip(traces, picked, strict=True)))] += 1
    return found


def counts_at_candidate(vertex_labels, edges, edge_labels, candidate, max_order=4):
    edges, edge_labels = [set(edge) for edge in edges], list(edge_labels)
    if set(candidate) not in edges:
        edges.append(set(candidate))
        edge_labels.append(0)
    root = edges.index(set(candidate))
    return counts_at(*dual(vertex_labels, edges, edge_labels), root, max_order)


def one_edit_from(kind, subclass, vertex_costs, edge_costs):
    """(type, weight) for each single edit. costs[a][b] weighs a substitution; 0 forbids it."""
    labels, edges = kind[0], dict(kind[1])

    def made(new_labels, new_edges):
        return type_of(tuple(new_labels), tuple(new_edges.items()))

    if subclass in ("vl", "full"):
        for i, old in enumerate(labels):
            for new, weight in enumerate(vertex_costs[old]):
                yield made([*labels[:i], new, *labels[i + 1 :]], edges), weight
    if subclass in ("hl", "full"):
        for subset, old in edges.items():
            for new, weight in enumerate(edge_costs[old]):
                yield made(labels, {**edges, subset: new}), weight
    if subclass in ("hi", "full"):
        for size in range(2, len(labels) + 1):
            for subset in combinations(range(len(labels)), size):
                rest = {other: label for other, label in edges.items() if other != subset}
                if subset not in edges:
                    for new in range(len(edge_costs)):
                        yield made(labels, {**edges, subset: new}), 1
                elif connected(len(labels), rest):
                    yield made(labels, rest), 1


def smoothed(counts, tau, subclass, vertex_costs, edge_costs):
    psi = Counter()
    for kind, count in counts.items():
        within = {kind: 1}
        for _ in range(tau):
            for start, so_far in list(within.items()):
                for end, weight in one_edit_from(start, subclass, vertex_costs, edge_costs):
                    within[end] = max(within.get(end, 0), so_far * weight)
        for end, weight in within.items():
            psi[end] += count * weight
    return psi


def gram(rows):
    return [[sum(count * b[kind] for kind, count in a.items()) for b in rows] for a in rows]
