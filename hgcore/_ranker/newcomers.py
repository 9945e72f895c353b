"""A drug or protein outside the network joins it, for one query, as a last node without edges."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hgcore._alphabets.node_similarity import similarity_by
from hgcore._errors import HgcoreError
from hgcore._network.hypergraph import Hypergraph
from hgcore._network.joining import find_entry
from hgcore._network.network import Network
from hgcore._ranker.cold_start import ColdFeatures, ColdModel
from hgcore._ranker.look_alikes import NEAREST, Nearest, nearest_to
from hgcore._settings import Settings


class Newcomer(NamedTuple):
    network: Network
    look_alikes: tuple[Nearest, ...]
    model: ColdModel

    @property
    def pairs(self) -> np.ndarray:
        """The newcomer with each of the other nodes."""
        count = len(self.network.ids) - 1
        return np.column_stack([np.full(count, count), np.arange(count)])

    @property
    def could_bind(self) -> np.ndarray:
        is_drug = self.network.is_drug
        return (is_drug[:-1] != is_drug[-1]) | (self.network.kind != "dti")


def admit(
    text: str,
    network: Network,
    look_alikes: tuple[Nearest, ...],
    model: ColdModel | None,
    settings: Settings,
) -> Newcomer:
    look_alikes, is_drug = _look_alikes(text, network, look_alikes, settings.seed)
    if model is None or not any(nearest.described[-1] for nearest in look_alikes):
        raise HgcoreError(
            f"{text} has no known partner and resembles nothing in the network, so there is "
            "nothing to go on: add sequences, SMILES, GO terms or similarities that cover it."
        )
    larger = replace(
        network,
        ids=(*network.ids, text),
        names=(*network.names, text),
        is_drug=np.append(network.is_drug, is_drug),
        graph=Hypergraph.unlabelled(network.graph.edges, len(network.ids) + 1),
    )
    features = ColdFeatures(larger, look_alikes, settings.max_order)
    return Newcomer(larger, look_alikes, replace(model, features=features))


def _look_alikes(
    text: str, network: Network, look_alikes: tuple[Nearest, ...], seed: int
) -> tuple[tuple[Nearest, ...], bool]:
    """The look-alikes with a last row for `text`, and whether the node most like it is a drug."""
    longer, is_drug, nobody = [], None, np.array([-1])
    for nearest in look_alikes:
        row = np.zeros((1, NEAREST), np.int32), np.zeros((1, NEAREST))
        if (entry := find_entry(network, nearest.annotation, text)) is not None:
            ask = similarity_by(network, nearest.annotation), np.array([entry])
            if is_drug is None:
                nodes, values = nearest_to(*ask, nearest.described, nobody, seed)
                is_drug = bool(network.is_drug[nodes[0, 0]]) if values.any() else None
            if is_drug is not None:
                row = nearest_to(*ask, network.is_drug == is_drug, nobody, seed)
        longer.append(nearest.with_row(*row))
    return tuple(longer), bool(is_drug)
