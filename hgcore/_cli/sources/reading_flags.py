"""The options that say how FILE is read, named after the fields of `ReadOptions`."""

import shlex
from collections.abc import Callable, Mapping
from typing import Any

import click

from hgcore._cli.options import SharedOption, together

_FLAGS = {"columns": "--column", "methods": "--detection-method", "organisms": "--organism"}


def as_flags(changes: Mapping[str, Any]) -> str:
    """Values of the fields of `ReadOptions`, as they are typed in a shell."""
    words = []
    for name, value in changes.items():
        flag = _FLAGS.get(name, f"--{name.replace('_', '-')}")
        for item in value if isinstance(value, tuple) else [value]:
            if item is True:
                words.append(flag)
            elif item is not None and item is not False:
                text = "=".join(item) if isinstance(item, tuple) else str(item)
                words += [flag, "tab" if text == "\t" else text]
    return shlex.join(words)


def _reading(*names: str, **details: Any) -> Callable[[Any], Any]:
    return click.option(*names, cls=SharedOption, section="Reading FILE", **details)


network = together(
    click.argument("file"),
    click.argument("more_files", nargs=-1, metavar="[FILE]..."),
    _reading(
        "-a",
        "--annotation",
        "annotations",
        multiple=True,
        metavar="[KIND=]FILE",
        help="Side information; may be repeated. KIND is detected unless given: names, "
        "sequences, smiles, go, similarity or labels. Or organism=human (a name or a taxon "
        "number; add +sequences, +go).",
    ),
    _reading("--keep-interaction-terms", is_flag=True, help="Keep GO terms from interactions."),
    _reading(
        "--format",
        metavar="LAYOUT",
        help="table, matrix, sif, adjacency, complexes, gmt or hypergraph.",
    ),
    _reading("--kind", metavar="ppi|dti|hypergraph", help="The kind of network, if not detected."),
    _reading("--drug-column", metavar="COLUMN", help="The partner column that holds the drugs."),
    _reading("--member", metavar="NAME", help="The file to read in a zip archive."),
    _reading("--sheet", metavar="NAME", help="The workbook's sheet, or * for all that are alike."),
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
    _reading("--list-separator", metavar="MARK", help="What separates several partners in a cell."),
    _reading("--fill-down", is_flag=True, help="Read an empty partner as the one above it."),
    _reading("--class-column", metavar="COLUMN", help="The column that holds the classes."),
    _reading(
        "--where",
        multiple=True,
        metavar="CONDITION",
        help='Keep only rows that meet it, as in "BFDR<=0.01" or "result=Positive"; may be '
        "repeated.",
    ),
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
    _reading("--merge-baits", is_flag=True, help="Count a tagged bait as the prey of that name."),
    _reading("--node-labels", metavar="FILE", help="The vertex labels of a .hypergraph file."),
    _reading("--edge-labels", metavar="FILE", help="The hyperedge labels of a .hypergraph file."),
)
