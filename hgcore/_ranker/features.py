"""The second stage's description of a pair, gathered from every source."""

import numpy as np

from hgcore._network.network import Network
from hgcore._ranker.feature_columns import Column, Source, compress
from hgcore._ranker.label_features import LabelPaths, has_labels
from hgcore._ranker.look_alikes import Nearest, Votes
from hgcore._ranker.neighbourhoods import Neighbourhoods
from hgcore._ranker.screen import Screen
from hgcore._settings import Settings


class Features:
    """Columns: the screen's terms, those of one end, of the other end, and of the pair.

    The drug's end comes first; between proteins, the end with the smaller features. So a pair is
    described alike in either order and under any numbering.
    """

    def __init__(
        self, network: Network, look_alikes: tuple[Nearest, ...], settings: Settings
    ) -> None:
        graph, order = network.graph, settings.max_order
        self.screen = Screen(network, look_alikes, order)
        self.sources: list[Source] = [Neighbourhoods(graph)]
        self.sources += [Votes(graph, nearest) for nearest in look_alikes]
        if has_labels(network, settings):
            self.sources.append(LabelPaths(network, settings))
        ends = [column for source in self.sources for column in source.end_columns]
        joint = [column for source in self.sources for column in source.joint_columns]
        self._kept = [np.array([c.order <= order for c in part]) for part in (ends, joint)]
        ends, joint = ([c for c in part if c.order <= order] for part in (ends, joint))
        self._units = [np.array([c.unit for c in part]) for part in (ends, joint)]
        self.columns: tuple[Column, ...] = (*self.screen.columns, *ends, *ends, *joint)

    def of_pairs(self, pairs: np.ndarray, terms: np.ndarray) -> np.ndarray:
        """Pairs by `columns`, given the screen's terms for those pairs."""
        measured = zip(*(source.measure(pairs) for source in self.sources), strict=True)
        ends, joint = (
            compress(_columns(np.concatenate(parts, axis=-1), kept), units)
            for parts, kept, units in zip(measured, self._kept, self._units, strict=True)
        )
        if self.screen.is_drug is not None:
            swap = ~self.screen.is_drug[pairs[:, 0]]
        elif ends.size:
            gap = ends[:, 0] - ends[:, 1]
            swap = gap[np.arange(len(gap)), (gap != 0).argmax(axis=1)] > 0
        else:
            swap = np.zeros(len(pairs), bool)
        ends[swap] = ends[swap, ::-1]
        return np.hstack([terms.T, ends[:, 0], ends[:, 1], joint])


def _columns(values: np.ndarray, kept: np.ndarray) -> np.ndarray:
    return values if kept.all() else values[..., kept]  # A mask always copies.
