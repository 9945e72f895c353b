"""The nodes of several networks, with those that they share counted once."""

from collections import Counter, defaultdict

import numpy as np

from hgcore._errors import HgcoreError
from hgcore._network.network import Network
from hgcore._words import counted, listed


class SharedNodes:
    """The nodes so far. A file that gives a known node under another of its ids joins it."""

    def __init__(self) -> None:
        self.ids: list[str] = []
        self.names: list[str] = []
        self.is_drug: list[bool] = []
        self.other_ids: dict[int, dict[str, None]] = defaultdict(dict)
        self.warnings: list[str] = []
        self.number_of: dict[str, int] = {}
        self._taxa: set[str] = set()

    def add(self, part: Network) -> np.ndarray:
        """The number of each of the part's nodes."""
        same = self._under_other_ids(part)
        numbers = []
        for node, name, is_drug in zip(part.ids, part.names, part.is_drug.tolist(), strict=True):
            number = self.number_of.get(node, same.get(node, len(self.ids)))
            if number == len(self.ids):
                self.number_of[node] = number
                self.ids.append(node)
                self.names.append(name)
                self.is_drug.append(is_drug)
            elif self.is_drug[number] != is_drug:
                raise HgcoreError(
                    f"{node} is a {'drug' if is_drug else 'target'} in {part.origin.source} but "
                    "not in an earlier file: check which column holds the drugs in each."
                )
            elif self.names[number] == self.ids[number] and name != node:
                self.names[number] = name
            others = (node, *part.other_ids.get(node, ()))
            self.other_ids[number] |= dict.fromkeys(o for o in others if o != self.ids[number])
            numbers.append(number)
        if same:
            examples = listed((f"{node} = {self.ids[n]}" for node, n in same.items()), 3)
            self.warnings.append(
                f"In {part.origin.source}, {counted(len(same), 'node')} joined those of an "
                f"earlier file by a name or another id that the files give: {examples}."
            )
        self._taxa.update(part.origin.taxa)
        return np.array(numbers, np.int32)

    def _under_other_ids(self, part: Network) -> dict[str, int]:
        """Only matches that are one to one. Two names match only if the files share no id."""
        if self._taxa and part.origin.taxa and self._taxa.isdisjoint(part.origin.taxa):
            return {}
        by_name_too = self.number_of.keys().isdisjoint(part.ids)
        known: dict[str, set[int]] = defaultdict(set)
        for number, node in enumerate(self.ids):
            for alias in (node, self.names[number], *self.other_ids.get(number, ())):
                known[alias].add(number)
        matches = {}
        for node, name, is_drug in zip(part.ids, part.names, part.is_drug.tolist(), strict=True):
            aliases = [node, *part.other_ids.get(node, ())]
            if by_name_too or name in self.number_of:
                aliases.append(name)
            found = set().union(*(known.get(alias, ()) for alias in aliases))
            if node not in self.number_of and len(found) == 1:
                number = found.pop()
                if self.ids[number] not in part.index_of and self.is_drug[number] == is_drug:
                    matches[node] = number
        claims = Counter(matches.values())
        return {node: number for node, number in matches.items() if claims[number] == 1}
