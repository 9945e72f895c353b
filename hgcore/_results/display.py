"""How records print: a few lines in a terminal, and a table in a notebook."""

from html import escape

import pandas as pd

_ROWS_PRINTED = 6
_ROWS_IN_A_NOTEBOOK = 20
_LONGEST_CELL = 28
_LINE_WIDTH = 100


class Displayed:
    """Base of the records. Declare them with `repr=False`, or the dataclass prints every array."""

    def _headline(self) -> str:
        raise NotImplementedError

    def _shown_table(self) -> pd.DataFrame | None:
        return None

    def __repr__(self) -> str:
        headline, table = f"<{type(self).__name__}: {self._headline()}>", self._shown_table()
        if table is None or table.empty:
            return headline
        rows = table.head(_ROWS_PRINTED).to_string(
            index=False, max_colwidth=_LONGEST_CELL, float_format="{:.3g}".format
        )
        lines = [line[:_LINE_WIDTH] for line in rows.splitlines()]
        if len(table) > _ROWS_PRINTED:
            lines.append(f"... and {len(table) - _ROWS_PRINTED:,} more rows")
        return "\n".join([headline, *lines])

    def _repr_html_(self) -> str:
        html = f"<p><strong>{type(self).__name__}</strong>: {escape(self._headline())}</p>"
        table = self._shown_table()
        if table is None or table.empty:
            return html
        html += table.head(_ROWS_IN_A_NOTEBOOK).to_html(index=False, border=0, escape=True)
        if len(table) > _ROWS_IN_A_NOTEBOOK:
            html += f"<p>The first {_ROWS_IN_A_NOTEBOOK} of {len(table):,} rows.</p>"
        return html
