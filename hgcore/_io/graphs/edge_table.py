"""A graph's edges as a table, in which no row is a title, a comment or a total."""

from collections.abc import Iterator
from dataclasses import replace

from hgcore._io.detect.columns import map_columns
from hgcore._io.detect.layouts import TABLE, Layout
from hgcore._io.detect.table import Table
from hgcore._io.files.ledger import Ledger
from hgcore._io.files.rows import Rows, split_rows
from hgcore._io.files.source import GraphNodes, Source
from hgcore._io.read_options import ReadOptions

_SAMPLE_ROWS = 1000


class EdgeTable(Table):
    def chunks(self, ledger: Ledger | None = None) -> Iterator[Rows]:
        """The rows, numbered as the graph's own file has them."""
        assert self.source.graph
        for rows in split_rows(self.source.blocks(), "\t"):
            rows = rows.take(rows.lines > 1)
            if len(rows):
                yield replace(rows, lines=self.source.graph.lines[rows.lines])


def edge_table(source: Source, graph: GraphNodes) -> Table:
    header, *sample = next(split_rows([source.head], "\t")).take(slice(_SAMPLE_ROWS)).tolist()
    table = EdgeTable(source, "\t", TABLE, tuple(header), 1, 2, sample)
    # The attributes take their roles as in any table, but a node called `-` is still a node.
    roles = map_columns(table, ReadOptions(columns=(("a", "a"), ("b", "b"))))
    roles = {role: index for role, index in roles.items() if not role.endswith("_name")}
    return replace(table, layout=Layout(graph.format, graph.title, roles, missing=frozenset({""})))
