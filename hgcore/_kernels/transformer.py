"""Hypergraphlet features of pairs, as a scikit-learn transformer."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Self, TypeAlias

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.preprocessing import normalize
from sklearn.utils.validation import check_is_fitted

from hgcore._alphabets.labelling import task_graph
from hgcore._errors import HgcoreError
from hgcore._hypergraphlets import keys
from hgcore._hypergraphlets.base_catalogue import Hypergraphlet
from hgcore._hypergraphlets.edits import edit_matrix
from hgcore._hypergraphlets.labelled_shapes import possible_types
from hgcore._kernels.hypergraphlet_kernel import HypergraphletKernel
from hgcore._network.hypergraph import Sets
from hgcore._network.lookup import find_node
from hgcore._network.network import Network
from hgcore._settings import AlphabetSource, Settings, Subclass

_MOST_LABELS = 32
_MOST_COLUMNS = 20_000_000
_MOST_ENTRIES = 200_000_000  # 2.4 GB.
_TOO_LARGE = "choose a smaller alphabet, tau or N, or use `train`, which never writes them out"

Pairs: TypeAlias = pd.DataFrame | np.ndarray | Iterable[Iterable[object]]


class HypergraphletFeatures(TransformerMixin, BaseEstimator):
    """Pairs of ids as sparse vectors of unit length, whose inner products are the kernel.

    A known pair is described without its own edge. The columns are every hypergraphlet that the
    settings allow, so pairs that `fit` never saw lose nothing. Cross-validating on the pairs of
    one network is the paper's protocol: it says little about the top of a ranked list.

    Parameters
    ----------
    network
        The network of pairs in which hypergraphlets are counted.
    max_order, tau, subclass, alphabet, drug_alphabet, alphabet_size, seed
        As in `Settings`. `max_order` is the paper's N.

    Examples
    --------
    >>> network = hgcore.read_network([("A", "B"), ("B", "C"), ("C", "D"), ("B", "D")])
    >>> features = hgcore.HypergraphletFeatures(network, max_order=3)
    >>> vectors = features.fit_transform([("A", "C"), ("A", "D")])
    >>> (vectors @ vectors.T).toarray().round(3).tolist()
    [[1.0, 1.0], [1.0, 1.0]]
    """

    def __init__(
        self,
        network: Network,
        *,
        max_order: int = 4,
        tau: int = 0,
        subclass: Subclass = "full",
        alphabet: AlphabetSource = "auto",
        drug_alphabet: AlphabetSource = "auto",
        alphabet_size: int = 1,
        seed: int = 0,
    ) -> None:
        self.network = network
        self.max_order = max_order
        self.tau = tau
        self.subclass = subclass
        self.alphabet = alphabet
        self.drug_alphabet = drug_alphabet
        self.alphabet_size = alphabet_size
        self.seed = seed

    def fit(self, X: Pairs, y: object = None) -> Self:
        """Label the nodes and lay out the columns.

        Parameters
        ----------
        X
            Pairs of ids or names: a list, an array or a DataFrame of two columns. A topological
            alphabet takes them all for edges, or its labels would give the known ones away.
        y
            Not used.

        Returns
        -------
        HypergraphletFeatures
            This transformer.

        Examples
        --------
        >>> network = hgcore.read_network([("A", "B"), ("B", "C"), ("C", "D"), ("B", "D")])
        >>> hgcore.HypergraphletFeatures(network).fit([("A", "C")]).n_features_out_
        16
        """
        parameters = self.get_params(deep=False)
        network, settings = parameters.pop("network"), Settings(**parameters)
        if not isinstance(network, Network) or not network.graph.is_simple_graph:
            raise HgcoreError(
                "HypergraphletFeatures needs a network of pairs from `read_network`: for "
                "complexes, use `kernel_matrix` or `write_svmlight`."
            )
        graph = task_graph(network, settings, _edges_with(network, self._numbered(X)))
        labels = graph.vertex_labels
        if labels.size > _MOST_LABELS:
            raise HgcoreError(
                f"The features of {labels.size} labels are too many to write out: {_TOO_LARGE}."
            )
        kernel = HypergraphletKernel(graph, "edges", settings)
        # One family, so that a pair of two drugs has its columns too.
        types = possible_types(replace(labels, families=(0,) * labels.size), settings.max_order)
        rules = kernel.rules
        growth = 1.0 if rules.allow_nothing else rules.most_neighbours(types).mean() ** rules.tau
        if (columns := len(types) * growth) > _MOST_COLUMNS:
            raise HgcoreError(
                f"These settings give up to {columns:,.0f} features, too many to write out: "
                f"{_TOO_LARGE}."
            )
        self._kernel, self._types = kernel, types
        self._edits, self._columns = edit_matrix(types, rules)
        self.n_features_out_ = len(self._columns)
        return self

    def transform(self, X: Pairs) -> sparse.csr_matrix:
        """Count the hypergraphlets rooted at each pair.

        Parameters
        ----------
        X
            Pairs of ids or names: a list, an array or a DataFrame of two columns.

        Returns
        -------
        scipy.sparse.csr_matrix
            A row of unit length for each pair.

        Examples
        --------
        >>> network = hgcore.read_network([("A", "B"), ("B", "C"), ("C", "D"), ("B", "D")])
        >>> hgcore.HypergraphletFeatures(network).fit([("A", "C")]).transform([("A", "D")]).shape
        (1, 16)
        """
        check_is_fitted(self)
        counts = self._kernel.count(Sets.from_pairs(self._numbered(X)))
        every = keys.distinct(np.concatenate([self._types, counts.types]), sort=False)[1]
        phi = counts.over(every[len(self._types) :], len(self._types))
        entries = np.minimum(phi.sign() @ np.diff(self._edits.indptr), self.n_features_out_).sum()
        if entries > _MOST_ENTRIES:
            raise HgcoreError(
                f"These features have up to {entries:,.0f} entries, too many to write out: give "
                f"fewer pairs at a time, or {_TOO_LARGE}."
            )
        psi = (phi @ self._edits).sorted_indices()
        # Rebuilt from its parts, it gets the 32-bit indices that scikit-learn's SVMs insist on.
        return normalize(sparse.csr_matrix((psi.data, psi.indices, psi.indptr), shape=psi.shape))

    def get_feature_names_out(self, input_features: object = None) -> np.ndarray:
        """Name the columns.

        Parameters
        ----------
        input_features
            Not used.

        Returns
        -------
        numpy.ndarray
            Each hypergraphlet's name in the catalogue. Under an alphabet its hyperedges follow,
            each as its vertices and its label: `3_2 01:P1 02:P4`.

        Examples
        --------
        >>> network = hgcore.read_network([("A", "B"), ("B", "C"), ("C", "D"), ("B", "D")])
        >>> features = hgcore.HypergraphletFeatures(network, max_order=2).fit([("A", "C")])
        >>> features.get_feature_names_out().tolist()
        ['1_1', '2_1']
        """
        check_is_fitted(self)
        labels = self._kernel.graph.vertex_labels.names
        base_names: dict[object, str] = {}
        names = []
        for key in self._columns:
            found = Hypergraphlet.from_key(key)
            if found.edges not in base_names:
                base_names[found.edges] = found.name
            parts = [base_names[found.edges]]
            if len(labels) > 1:
                for edge, label in zip(found.edges, found.edge_labels, strict=True):
                    parts.append(f"{''.join(map(str, edge))}:{labels[label]}")
            names.append(" ".join(parts))
        return np.array(names, object)

    def __sklearn_clone__(self) -> Self:
        """A network never changes, so clones share it."""
        return type(self)(**self.get_params(deep=False))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.string = True
        return tags

    def _numbered(self, X: Pairs) -> np.ndarray:
        is_table = isinstance(X, pd.DataFrame | np.ndarray) or not isinstance(X, Iterable)
        table = np.asarray(X if is_table else list(X), object)
        if table.ndim != 2 or table.shape[1] != 2 or not len(table):
            raise HgcoreError(
                "Give at least one pair, as a list of two ids each or a table of two columns."
            )
        texts, places = np.unique(table.astype(str), return_inverse=True)
        known = self.network.index_of
        nodes = [known[t] if t in known else find_node(self.network, t) for t in texts.tolist()]
        pairs = np.array(nodes, np.int32)[places].reshape(-1, 2)
        if (same := pairs[:, 0] == pairs[:, 1]).any():
            raise HgcoreError(
                f"{table[same][0, 0]} is paired with itself, which has no features: leave it out."
            )
        return pairs


def _edges_with(network: Network, pairs: np.ndarray) -> Sets:
    edges = network.graph.edges.pairs
    both = np.concatenate([edges, pairs])
    first = np.unique(np.sort(both, axis=1), axis=0, return_index=True)[1]
    return Sets.from_pairs(both[np.sort(first)])
