"""Seeded generators of networks that behave like real ones, and describe no real molecule."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hgcore._examples.families import Proteome, invented_words
from hgcore._network.annotation import Annotation
from hgcore._network.hypergraph import Hypergraph, Sets
from hgcore._network.network import Kind, Network, Origin

_DRUG_ENDINGS = ("nib", "pril", "olol", "zole", "statin", "pine", "vir", "mycin")


def simulate_ppi(seed: int = 0) -> Network:
    """Families bind the families that complement them; complexes and noise add to that."""
    rng, count, families = np.random.default_rng(seed), 520, 90
    proteome = Proteome.simulate(count, families, rng)
    fits = np.zeros((families, families), bool)
    fits[*rng.integers(families, size=(2, 85))] = True
    fits = (fits | fits.T)[np.ix_(proteome.family, proteome.family)]
    complex_of = np.where(
        rng.random(count) < 0.3, rng.integers(28, size=count), -1 - np.arange(count)
    )
    together = np.equal.outer(complex_of, complex_of)
    # Screens find some proteins far more readily than others, which makes hubs.
    detected = rng.lognormal(0, 0.8, count)
    chance = np.outer(detected, detected) * (0.3 * fits + 0.0008) + 0.55 * together
    pairs = np.argwhere(np.triu(rng.random(chance.shape) < np.minimum(chance, 0.85), 1))
    classes = np.where(together[*pairs.T], "complex", "physical")
    classes = np.where(rng.random(len(pairs)) < 0.15, "", classes)
    network = _network("ppi", proteome, Sets.from_pairs(pairs))
    return _connected_nodes(replace(network, edge_columns={"class": tuple(classes.tolist())}))


def simulate_dti(seed: int = 0) -> Network:
    """Chemical series act on a few target families, with off-target hits as noise."""
    rng, targets, families, drugs, series_count = np.random.default_rng(seed), 170, 24, 210, 32
    proteome = Proteome.simulate(targets, families, rng)
    series = np.sort(rng.integers(series_count, size=drugs))
    affinity = (rng.random((series_count, families)) < 0.04) * 0.2
    affinity[np.arange(series_count), rng.integers(families, size=series_count)] = 0.45
    promiscuity = np.outer(rng.lognormal(0, 0.6, drugs), rng.lognormal(0, 0.6, targets))
    chance = promiscuity * (affinity[np.ix_(series, proteome.family)] + 0.002)
    pairs = np.argwhere(rng.random(chance.shape) < np.minimum(chance, 0.9))
    ids = [f"SIMD{drug + 1:04}" for drug in range(drugs)]
    endings = (_DRUG_ENDINGS[number % len(_DRUG_ENDINGS)] for number in series)
    names = [a + b for a, b in zip(invented_words(drugs, "cvcv", rng), endings, strict=True)]
    fragments = rng.random((series_count, 200))[series] < 0.15
    fragments = (fragments ^ (rng.random(fragments.shape) < 0.08)).astype(float)
    shared, sizes = fragments @ fragments.T, fragments.sum(axis=1)
    tanimoto = shared / (sizes[:, None] + sizes - shared)
    aliases = tuple((drug,) for drug in ids)
    similarity = Annotation("similarity", "simulated drug similarities", aliases, matrix=tanimoto)
    inhibits = rng.random(len(pairs)) < np.where(series[pairs[:, 0]] % 3, 0.9, 0.15)
    classes = np.where(
        rng.random(len(pairs)) < 0.15, "", np.where(inhibits, "inhibition", "activation")
    )
    pairs[:, 0] += targets
    network = replace(
        _network("dti", proteome, Sets.from_pairs(pairs), ids, names),
        annotations=(proteome.sequences, similarity),
        edge_columns={"class": tuple(classes.tolist())},
    )
    return _connected_nodes(network)


def simulate_complexes(seed: int = 0) -> Network:
    """Machines come in variants around a core; a few adaptors join many of them."""
    rng, count = np.random.default_rng(seed), 480
    proteome = Proteome.simulate(count, 130, rng)
    adaptors, complexes = (
        rng.choice(count, 25, replace=False),
        dict[frozenset[int], tuple[str, str]](),
    )
    for stem in invented_words(70, "cvcvc", rng):
        parts = (rng.integers(count) + rng.choice(30, rng.integers(4, 13), replace=False)) % count
        variants = rng.geometric(0.4)
        for variant in range(variants):
            chosen = [*parts[:2], *parts[2:][rng.random(len(parts) - 2) < 0.6]]
            members = frozenset(map(int, [*chosen, *rng.choice(adaptors, rng.poisson(0.5))]))
            kind = "" if rng.random() < 0.15 else "modular" if variants > 2 else "fixed"
            complexes[members] = (f"{stem.capitalize()} complex {variant + 1}", kind)
    titles, kinds = zip(*complexes.values(), strict=True)
    network = _network("hypergraph", proteome, Sets.from_lists(complexes))
    return _connected_nodes(replace(network, edge_ids=titles, edge_columns={"class": kinds}))


def _network(
    kind: Kind,
    proteome: Proteome,
    edges: Sets,
    drugs: Sequence[str] = (),
    names: Sequence[str] = (),
) -> Network:
    ids = (*proteome.ids, *drugs)
    return Network(
        kind=kind,
        ids=ids,
        names=(*proteome.names, *names),
        is_drug=np.arange(len(ids)) >= len(proteome.ids),
        graph=Hypergraph.unlabelled(edges, len(ids)),
        annotations=(proteome.sequences,),
        origin=Origin(format="simulated", rows=len(edges), simulated=True),
    )


def _connected_nodes(network: Network) -> Network:
    """The rest stay in the side information, as newcomers to ask about."""
    return network.with_nodes(network.graph.degrees > 0)
