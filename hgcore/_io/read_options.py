"""What a user can correct or filter when a network is read."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

from hgcore._errors import HgcoreError
from hgcore._network.doubts import Remedy
from hgcore._network.network import Kind
from hgcore._settings import require_choice

Shape = Literal["table", "matrix", "sif", "adjacency", "complexes", "gmt", "hypergraph"]

ROLES = {
    "a": "First partner",
    "b": "Second partner",
    "a_name": "Name of the first partner",
    "b_name": "Name of the second partner",
    "pair": "Both partners in one cell",
    "score": "Score",
    "method": "Detection method",
    "type": "Interaction type",
    "organism": "Organism",
    "b_organism": "Organism of the second partner",
    "interacts": "Outcome: 1 or positive if the pair interacts",
    "publication": "PubMed ids",
    "date": "Year or date of publication",
    "complex": "Complex id",
    "members": "Members of the complex",
    "member_names": "Names of the members",
}
DELIMITERS = {"tab": "\t", "comma": ",", "semicolon": ";", "space": " ", "pipe": "|"}
COMPARISON = "<=|>=|=<|=>|!=|==|[<>=\u2264\u2265\u2260]"


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """Corrections to what is detected, and filters. The defaults detect all and filter nothing.

    A column is given by its header or by its number, counted from 1.

    Parameters
    ----------
    format : {"table", "matrix", "sif", "adjacency", "complexes", "gmt", "hypergraph"}, optional
        How the lines of a text file or sheet are laid out.
    kind : {"ppi", "dti", "hypergraph"}, optional
        The kind of network.
    drug_column : str, optional
        The partner column that holds the drugs.
    member, sheet : str, optional
        The file to read in a zip archive, and the sheet to read in a workbook.
    encoding, delimiter : str, optional
        A codec's name; one character, or tab, comma, semicolon, space or pipe.
    header_row : int, optional
        The line of the header, counted from 1, or 0 if there is none.
    columns : dict or pairs of (role, column)
        Columns to use in place of the detected ones. The column "" unsets a role.
    class_column : str, optional
        A column of classes, which is always kept and never drops a row.
    min_score : float, optional
        Keep only the rows whose score reaches this.
    methods, organisms : sequence of str
        Keep only the rows that match one of these.
    keep_genetic : bool
        Keep genetic interactions.
    proteins_only : bool
        Drop rows with a partner that the file marks as a chemical, a nucleic acid or a complex.
    merge_isoforms : bool
        Count UniProt isoforms and chains as their parent protein.
    node_labels, edge_labels : str, optional
        Label files for a `.hypergraph` file, if not named as it is.
    where : sequence of str
        Conditions that a row must all meet, such as "BFDR<=0.01", "Kd<1 uM" or "result=Positive".
    list_separator : str, optional
        What separates several partners in one cell, or "none" to keep each cell whole.
    fill_down : bool
        Give a row without its first partner that of the row above.
    merge_baits : bool
        Count a bait such as Lats2 or GFP_LATS2 as the prey LATS2.

    Examples
    --------
    >>> screen = b"Bait,Prey,BFDR\\nSTK3,SAV1,0\\nSTK3,KRT1,0.8\\nSAV1,STK4,0.01\\n"
    >>> hgcore.read_network(screen, hgcore.ReadOptions(where=["BFDR<=0.01"])).ids
    ('STK3', 'SAV1', 'STK4')
    """

    format: Shape | None = None
    kind: Kind | None = None
    drug_column: str | None = None
    member: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header_row: int | None = None
    columns: tuple[tuple[str, str], ...] = ()
    class_column: str | None = None
    min_score: float | None = None
    methods: tuple[str, ...] = ()
    organisms: tuple[str, ...] = ()
    keep_genetic: bool = False
    proteins_only: bool = False
    merge_isoforms: bool = False
    node_labels: str | None = None
    edge_labels: str | None = None
    where: tuple[str, ...] = ()
    list_separator: str | None = None
    fill_down: bool = False
    merge_baits: bool = False

    def __post_init__(self) -> None:
        if self.format is not None:
            require_choice("format", self.format, Shape)
        if self.kind is not None:
            require_choice("kind of network", self.kind, Kind)
        if self.drug_column and self.kind not in (None, "dti"):
            raise HgcoreError(f"A {self.kind} network has no drugs: leave out the drug column.")
        if self.header_row is not None and self.header_row < 0:
            raise HgcoreError("The header row is a line number from 1, or 0 if there is no header.")
        if self.min_score is not None and not math.isfinite(self.min_score):
            raise HgcoreError(f"The lowest score must be a number, not {self.min_score}.")
        if self.delimiter is not None:
            delimiter = (DELIMITERS | {"\\t": "\t"}).get(self.delimiter, self.delimiter)
            if len(delimiter) != 1 or delimiter in '"\r\n':
                raise HgcoreError(
                    f"{self.delimiter!r} cannot separate columns: give one character, or one of "
                    f"{', '.join(DELIMITERS)}."
                )
            object.__setattr__(self, "delimiter", delimiter)
        given = self.columns.items() if isinstance(self.columns, Mapping) else self.columns
        columns = tuple((role, str(column)) for role, column in given)
        for role, _ in columns:
            if role not in ROLES:
                raise HgcoreError(
                    f"There is no column role called {role!r}: choose one of {', '.join(ROLES)}."
                )
        # Callers may pass lists; equal options must compare and hash alike.
        object.__setattr__(self, "columns", columns)
        for field in ("methods", "organisms", "where"):
            values = getattr(self, field)
            values = [values] if isinstance(values, str | int) else values
            object.__setattr__(self, field, tuple(map(str, values)))
        for condition in self.where:
            if not re.match(f".+?(?:{COMPARISON})", condition.strip()):
                raise HgcoreError(
                    f"{condition!r} is not a condition: give a column, one of <, <=, >, >=, = and "
                    "!=, and a value, as in 'BFDR<=0.01' or 'result=Positive'."
                )

    def with_remedy(self, remedy: Remedy) -> Self:
        """These options with a doubt's remedy. Its columns and conditions join those here.

        Parameters
        ----------
        remedy : Remedy
            One of the `remedies` of a doubt in a network's `origin.doubts`.

        Returns
        -------
        ReadOptions

        Examples
        --------
        >>> screen = b"Bait,Prey,BFDR\\nSTK3,SAV1,0\\nSTK3,KRT1,0.8\\nSAV1,STK4,0.01\\n"
        >>> (doubt,) = hgcore.read_network(screen).origin.doubts
        >>> hgcore.ReadOptions().with_remedy(doubt.remedies[0]).where
        ('BFDR<=0.01',)
        """
        changes: dict[str, Any] = dict(remedy.changes)
        if "columns" in changes:
            changes["columns"] = dict(self.columns) | dict(changes["columns"])
        if "where" in changes:
            changes["where"] = tuple(dict.fromkeys([*self.where, *changes["where"]]))
        return replace(self, **changes)
