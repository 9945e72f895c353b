"""A user's network: a hypergraph with its ids, names and side information."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from typing import TYPE_CHECKING, Any, Literal, Self

import numpy as np

from hgcore._network import conversion
from hgcore._network.annotation import Annotation
from hgcore._network.doubts import Doubt
from hgcore._network.hypergraph import Hypergraph, Sets

if TYPE_CHECKING:
    import pandas as pd

Kind = Literal["ppi", "dti", "hypergraph"]


@dataclass(frozen=True, eq=False)
class Origin:
    """Where a network came from, and what became of every row of its file.

    `dropped` maps a reason to the line numbers of the rows that were merged or set aside for it.
    `columns` is the header, and `mapping` the column that plays each role. `doubts` is empty when
    the reading is sure. `taxa` are the NCBI taxon ids that the file states, commonest first.
    `parts` holds each file's own origin, if several made the network.
    """

    source: str = ""
    format: str = ""
    rows: int = 0
    dropped: Mapping[str, np.ndarray] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    mapping: Mapping[str, str] = field(default_factory=dict)
    simulated: bool = False
    doubts: tuple[Doubt, ...] = ()
    taxa: tuple[str, ...] = ()
    parts: tuple["Origin", ...] = ()

    def __repr__(self) -> str:
        lines = [f"<Origin: {self.source or 'no file'} ({self.format}), {self.rows:,} rows>"]
        lines += [f"{reason}: {len(rows):,}" for reason, rows in self.dropped.items()]
        return "\n".join([*lines, *(doubt.sentence for doubt in self.doubts)])


@dataclass(frozen=True, eq=False)
class Network:
    """Interactions between proteins, between drugs and targets, or among the members of complexes.

    Nodes and interactions are in file order, and a pair keeps the order of its first row. `names`
    repeats the id where no name is known. `edge_ids` is empty unless the file names its
    interactions. `edge_columns` holds the file's other columns, one text for each interaction.

    `tested_negatives` are pairs of ids that were tested and did not interact; an end need not be
    a node. `publications` is empty, or gives each interaction's reports as `PUBMED@DATE|...`.
    `other_ids` maps a node's id to the other ids that the file gives it.
    """

    kind: Kind
    ids: tuple[str, ...]
    names: tuple[str, ...]
    is_drug: np.ndarray
    graph: Hypergraph
    edge_ids: tuple[str, ...] = ()
    edge_columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    annotations: tuple[Annotation, ...] = ()
    origin: Origin = field(default_factory=Origin)
    tested_negatives: tuple[tuple[str, str], ...] = field(default=(), kw_only=True)
    publications: tuple[str, ...] = field(default=(), kw_only=True)
    other_ids: Mapping[str, tuple[str, ...]] = field(default_factory=dict, kw_only=True)

    def __repr__(self) -> str:
        return f"<{self.kind} network: {len(self.ids):,} nodes, {self.interaction_count:,} edges>"

    def _repr_html_(self) -> str:
        return conversion.to_html(self)

    def to_pandas(self) -> "pd.DataFrame":
        """The interactions as a table, which `read_network` takes back.

        Returns
        -------
        DataFrame
            A row for each interaction: ``a`` and ``b``, or ``drug`` and ``target``, or ``complex``
            and ``members``; their names; and the file's other columns. A node without a partner
            has no row.

        Examples
        --------
        >>> hgcore.read_network([("CDC28", "CLN2"), ("CDC28", "CKS1")]).to_pandas()["b"].tolist()
        ['CLN2', 'CKS1']
        """
        return conversion.to_pandas(self)

    def to_networkx(self) -> Any:
        """The network as a graph, which `read_network` takes back. It needs networkx.

        Returns
        -------
        networkx.Graph
            Nodes are the ids, with a ``name``; drugs and targets also have ``type`` and
            ``bipartite``. Edges carry the file's other columns. A complex is a node of the type
            ``complex``, joined to its members.

        Examples
        --------
        >>> network = hgcore.read_network([("CDC28", "CLN2"), ("CDC28", "CKS1")])
        >>> network.to_networkx().degree["CDC28"]
        2
        """
        return conversion.to_networkx(self)

    @property
    def interaction_count(self) -> int:
        return self.graph.edge_count

    @cached_property
    def index_of(self) -> Mapping[str, int]:
        return {node: index for index, node in enumerate(self.ids)}

    @cached_property
    def component_of(self) -> np.ndarray:
        """The number of each node's connected component."""
        # Imported here because reading a file should not wait for SciPy.
        from scipy import sparse
        from scipy.sparse.csgraph import connected_components

        membership = self.graph.edges.matrix(len(self.ids))
        both = sparse.block_array([[None, membership.T], [membership, None]], format="csr")
        return connected_components(both, directed=False)[1][: len(self.ids)]

    @cached_property
    def fingerprint(self) -> str:
        """A hash of everything that a result can depend on."""
        graph = self.graph
        texts: list[object] = [self.kind, self.ids, self.edge_ids, dict(self.edge_columns)]
        arrays = [self.is_drug, graph.edges.offsets, graph.edges.members]
        arrays += [graph.vertex_labels.codes, graph.edge_labels.codes]
        for entry in self.annotations:
            texts += [entry.kind, entry.aliases, entry.values, entry.columns]
            if isinstance(entry.matrix, np.ndarray):
                arrays.append(entry.matrix)
            elif entry.matrix is not None:
                arrays += [entry.matrix.indices.astype(np.int64), entry.matrix.data]
                arrays.append(entry.matrix.indptr.astype(np.int64))
        # Only where present, so that data without them keeps the hash that it was saved under.
        if self.tested_negatives:
            texts.append(self.tested_negatives)
        if self.other_ids and self.annotations:
            texts.append(dict(self.other_ids))
        digest = hashlib.sha256(json.dumps(texts, sort_keys=True).encode())
        for array in arrays:
            digest.update(np.ascontiguousarray(array).data)
        return digest.hexdigest()[:16]

    def with_edges(self, kept: np.ndarray) -> Self:
        """Only the interactions in the boolean mask `kept`. Every node stays, with its number.

        Parameters
        ----------
        kept : numpy.ndarray of bool
            One value for each interaction.

        Returns
        -------
        Network

        Examples
        --------
        >>> import numpy as np
        >>> network = hgcore.read_network(b"TP53 MDM2\\nTP53 EP300\\n")
        >>> network.with_edges(np.array([True, False]))
        <ppi network: 3 nodes, 1 edges>
        """
        return replace(
            self,
            graph=self.graph.with_edges(kept),
            edge_ids=tuple(compress(self.edge_ids, kept)),
            edge_columns={k: tuple(compress(v, kept)) for k, v in self.edge_columns.items()},
            publications=tuple(compress(self.publications, kept)),
        )

    def with_nodes(self, kept: np.ndarray) -> Self:
        """Only the nodes in the mask `kept`, renumbered, and the interactions among them.

        Parameters
        ----------
        kept : numpy.ndarray of bool
            One value for each node.

        Returns
        -------
        Network

        Examples
        --------
        >>> import numpy as np
        >>> network = hgcore.read_network(b"TP53 MDM2\\nTP53 EP300\\n")
        >>> network.with_nodes(np.array([True, False, True])).ids
        ('TP53', 'EP300')
        """
        inside = self.with_edges(self.graph.edges.matrix(len(self.ids)) @ ~kept == 0)
        edges = inside.graph.edges
        graph = replace(
            inside.graph,
            edges=Sets(edges.offsets, (np.cumsum(kept) - 1)[edges.members]),
            vertex_labels=inside.graph.vertex_labels.take(kept),
        )
        return replace(
            inside,
            ids=tuple(compress(self.ids, kept)),
            names=tuple(compress(self.names, kept)),
            is_drug=self.is_drug[kept],
            graph=graph,
        )

    def largest_component(self) -> Self:
        """The connected part with the most nodes.

        Returns
        -------
        Network

        Examples
        --------
        >>> hgcore.read_network(b"TP53 MDM2\\nEGFR GRB2\\nTP53 EP300\\n").largest_component().ids
        ('TP53', 'MDM2', 'EP300')
        """
        kept = self.component_of == np.bincount(self.component_of).argmax()
        return self if kept.all() else self.with_nodes(kept)
