"""The options that say how FILE is read, named after the fields of `ReadOptions`."""

from collections.abc import Callable
from typing import Any

import click

from hgcore._cli.options import SharedOption, together


def _reading(*names: str, **details: Any) -> Callable[[Any], Any]:
    return click.option(*names, cls=SharedOption, section="Reading FILE", **details)


network = together(
    click.argument("file"),
    _reading(
        "-a",
        "--annotation",
        "annotations",
        multiple=True,
        metavar="[KIND=]FILE",
        help="Side information; may be repeated. KIND is detected unless given: names, "
        "sequences, smiles, go, similarity or labels.",
    ),
    _reading("--keep-interaction-terms", is_flag=True, help="Keep GO terms from interactions."),
    _reading(
        "--format", metavar="LAYOUT", help="table, matrix, sif, complexes, gmt or hypergraph."
    ),
    _reading("--kind", metavar="ppi|dti|hypergraph", help="The kind of network, if not detected."),
    _reading("--drug-column", metavar="COLUMN", help="The partner column that holds the drugs."),
    _reading("--member", metavar="NAME", help="The file to read in a zip archive."),
    _reading("--sheet", metavar="NAME", help="The sheet to read in a workbook."),
    _reading("--encoding", metavar="NAME", help="The text encoding, such as cp1252."),
    _reading("--delimiter", help="One character, or tab, comma, semicolon, space or pipe."),
    _reading("--header-row", type=int, metavar="LINE", help="The header's line; 0 for none."),
    _reading(
        "--column",
        "columns",
        multiple=True,
        metavar="ROLE=COLUMN",
        help="The column, by header or number, for a role such as a, b, a_name, b_name, score, "
        "complex or members; may be repeated.",
    ),
    _reading("--class-column", metavar="COLUMN", help="The column that holds the classes."),
    _reading("--min-score", type=float, help="Keep only rows with at least this score."),
    _reading(
        "--detection-method",
        "methods",
        multiple=True,
        help="Keep only rows found by this experimental method; may be repeated.",
    ),
    _reading(
        "--organism",
        "organisms",
        multiple=True,
        help="Keep only rows of this organism; may be repeated.",
    ),
    _reading("--keep-genetic", is_flag=True, help="Keep genetic interactions."),
    _reading("--proteins-only", is_flag=True, help="Drop rows with chemicals or nucleic acids."),
    _reading("--merge-isoforms", is_flag=True, help="Count UniProt isoforms as their parent."),
    _reading("--node-labels", metavar="FILE", help="The vertex labels of a .hypergraph file."),
    _reading("--edge-labels", metavar="FILE", help="The hyperedge labels of a .hypergraph file."),
)
