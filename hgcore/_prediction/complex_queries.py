"""Link prediction for hyperedges: scoring candidate complexes, and suggesting missing members."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from hgcore._errors import HgcoreError
from hgcore._kernels.samples import find_edge
from hgcore._network.hypergraph import Sets
from hgcore._network.lookup import find_node
from hgcore._network.network import Network
from hgcore._prediction.listing.filters import filter_notes, resolve_filters, shortfall_notes
from hgcore._results import Predictions, Query
from hgcore._runtime import map_tasks
from hgcore._settings import Settings
from hgcore._svm.complex_svm import ComplexScorer

_TRIED_FOR_ONE = 200
_TRIED_FOR_EACH = 3
_MEANING = (
    "The score runs from 0 to 1 and says how much a set's overlaps with other complexes resemble "
    "those of known complexes rather than decoys. It is not the chance that the complex exists."
)


@dataclass(frozen=True, eq=False)
class ComplexPredictor:
    network: Network
    settings: Settings
    scorer: ComplexScorer

    @classmethod
    def fit(cls, network: Network, settings: Settings) -> Self:
        return cls(network, settings, ComplexScorer(network, settings))

    def predict(self, query: Query) -> Predictions:
        filters = resolve_filters(self.network, query)
        notes = filter_notes(self.network, query, filters)
        edges = self.network.graph.edges
        # The filters look at `nodes`: the members of each row, or the one member it suggests.
        if query.candidates:
            table, nodes = self._candidates(query, notes)
        elif query.least_supported:
            columns = complex_columns(
                self.network, np.arange(len(edges)), edges, self.scorer(edges)
            )
            table, nodes = pd.DataFrame(columns), edges
        else:
            table, nodes = self._members(query, filters.allowed, notes)
        table = table.sample(frac=1, random_state=self.settings.seed)  # Ties ignore file order.
        table = table.sort_values("score", ascending=query.least_supported, kind="stable")
        table = table.iloc[filters.kept_rows(nodes.take(table.index.to_numpy()))]
        if not query.candidates:
            table = (table.groupby("complex") if query.partners_of else table).head(query.top)
        notes += shortfall_notes(query, len(table), len(nodes))
        table = table.reset_index(drop=True)
        table.insert(0, "rank", np.arange(1, len(table) + 1))
        fingerprint = self.network.fingerprint
        return Predictions(self.settings, fingerprint, query, table, _MEANING, tuple(notes))

    def _candidates(self, query: Query, notes: list[str]) -> tuple[pd.DataFrame, Sets]:
        sets, names = [], []
        for number, texts in enumerate(query.candidates, 1):
            try:
                members = {find_node(self.network, text) for text in texts}
                if len(members) < 2:
                    raise HgcoreError("A complex needs two or more different members.")
            except HgcoreError as error:
                notes.append(f"Candidate {number} was not scored. {error}")
            else:
                sets.append(members)
                names.append(f"candidate {number}")
        if not sets:
            raise HgcoreError(notes[-len(query.candidates)])
        items = Sets.from_lists(sets)
        columns = _member_columns(self.network, items, self.scorer(items))
        return pd.DataFrame({"complex": names, **columns}), items

    def _members(
        self, query: Query, allowed: np.ndarray, notes: list[str]
    ) -> tuple[pd.DataFrame, Sets]:
        network, graph = self.network, self.network.graph
        asked = self._asked(query, notes) if query.partners_of else range(graph.edge_count)
        tried = _TRIED_FOR_ONE if query.partners_of else _TRIED_FOR_EACH
        notes.append(
            f"For each complex, the {tried} outside proteins that share other complexes with most "
            "of its members were tried as a missing member. One that overlaps no other gets none."
        )
        jobs = [(edge, self._closest(edge, allowed, tried)) for edge in asked]
        scores = list(
            map_tasks(_score_additions, self, jobs, stage="Trying members", distribute=True)
        )
        numbers = np.array([edge for edge, nodes in jobs for _ in nodes], int)
        added = [node for _, nodes in jobs for node in nodes]
        items = graph.edges.take(numbers)
        grown = Sets.from_lists([*items[i], node] for i, node in enumerate(added))
        table = pd.DataFrame(
            {
                **complex_columns(network, numbers, grown, np.concatenate(scores)),
                "added": pd.Series([network.ids[node] for node in added], dtype=str),
                "added_name": pd.Series([network.names[node] for node in added], dtype=str),
            }
        )
        return table, Sets.from_lists([node] for node in added)

    def _asked(self, query: Query, notes: list[str]) -> list[int]:
        """The complexes named, or those that hold the proteins named."""
        network, asked, problems = self.network, [], []
        titles = [complex_title(network, edge) for edge in range(network.interaction_count)]
        for text in query.partners_of:
            try:
                asked.append(titles.index(text) if text in titles else find_edge(network, text))
            except HgcoreError:
                try:
                    asked += network.graph.incidence[find_node(network, text)].tolist()
                except HgcoreError as error:
                    problems.append(str(error))
        if not asked:
            raise HgcoreError(
                problems[0] if problems else "No complex holds these: name a complex."
            )
        notes += problems
        return list(dict.fromkeys(asked))

    def _closest(self, edge: int, allowed: np.ndarray, count: int) -> list[int]:
        """Outside nodes, by how many members they meet and then by how exclusively."""
        graph = self.network.graph
        members = graph.edges[edge]
        nodes, met = np.unique(graph.neighbours.take(members).members, return_counts=True)
        chance = np.random.default_rng([self.settings.seed, edge]).random(len(nodes))
        nodes = nodes[np.lexsort((chance, graph.neighbours.sizes[nodes], -met))]
        others = graph.edges.take(np.flatnonzero(graph.edges.sizes == len(members) + 1))
        # Adding a node that gives another known complex would predict nothing.
        rows = others.members.reshape(len(others), len(members) + 1)
        inside = np.isin(rows, members)
        completes = rows[(inside.sum(axis=1) == len(members))[:, None] & ~inside]
        return nodes[allowed[nodes] & ~np.isin(nodes, [*members, *completes])][:count].tolist()


def complex_title(network: Network, edge: int) -> str:
    return network.edge_ids[edge] if network.edge_ids else f"complex {edge + 1}"


def complex_columns(
    network: Network, numbers: np.ndarray, items: Sets, scores: np.ndarray
) -> dict[str, object]:
    titles = pd.Series([complex_title(network, edge) for edge in numbers], dtype=str)
    return {"complex": titles, **_member_columns(network, items, scores)}


def _member_columns(network: Network, items: Sets, scores: np.ndarray) -> dict[str, object]:
    def joined(texts: tuple[str, ...]) -> pd.Series:
        rows = ["; ".join(texts[node] for node in items[i]) for i in range(len(items))]
        return pd.Series(rows, dtype=str)

    return {"members": joined(network.ids), "score": scores, "member_names": joined(network.names)}


def _score_additions(predictor: ComplexPredictor, job: tuple[int, list[int]]) -> np.ndarray:
    edge, nodes = job
    members = predictor.network.graph.edges[edge].tolist()
    if not nodes:
        return np.empty(0)
    return predictor.scorer(Sets.from_lists([*members, node] for node in nodes), without=edge)
