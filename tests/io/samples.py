"""Invented files in the layouts of real ones, and ways to look at what was read."""

import io
import zipfile

from hgcore._io.read import read_network
from hgcore._io.read_options import ReadOptions


def read(content, name=None, **options):
    content = content.encode() if isinstance(content, str) else content
    return read_network(content, ReadOptions(**options), name=name)


def interactions(network):
    edges = network.graph.edges
    return [tuple(network.ids[node] for node in edges[i]) for i in range(len(edges))]


def dropped(network):
    return {reason: lines.tolist() for reason, lines in network.origin.dropped.items()}


def drugs(network):
    return {node for node, is_drug in zip(network.ids, network.is_drug, strict=True) if is_drug}


def names(network):
    return dict(zip(network.ids, network.names, strict=True))


def warned(network, text):
    return any(text in warning for warning in network.origin.warnings)


def doubted(network, text):
    """The one doubt that has the text."""
    (doubt,) = [doubt for doubt in network.origin.doubts if text in doubt.sentence]
    return doubt


def remedied(content, doubt, **options):
    """The file read again with a doubt's first remedy."""
    content = content.encode() if isinstance(content, str) else content
    return read_network(content, ReadOptions(**options).with_remedy(doubt.remedies[0]))


def tabbed(*rows):
    return "".join("\t".join(map(str, row)) + "\n" for row in rows)


RING = [(f"GEN{i}", f"GEN{(i + step) % 12}") for i in range(12) for step in (1, 3)]


def with_columns(header, *columns, pairs=RING):
    """The pairs, beside columns that each repeat their few values."""
    rows = [(*pair, *(c[i % len(c)] for c in columns)) for i, pair in enumerate(pairs)]
    return tabbed(*filter(None, [header]), *rows)


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def workbook(sheets):
    from openpyxl import Workbook

    book, packed = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(packed)
    return packed.getvalue()


def mitab_row(a, b, *, method="two hybrid", kind="physical association", score="-", **columns):
    row = ["-"] * 42
    row[:2] = a, b
    row[4] = "psi-mi:long_name(display_long)|uniprotkb:ALPHA(gene name)"
    row[6] = f'psi-mi:"MI:{"0018" if method == "two hybrid" else "0096"}"({method})'
    row[9] = row[10] = "taxid:9606(human)|taxid:9606(Homo sapiens)"
    row[11], row[14] = f'psi-mi:"MI:0915"({kind})', score
    for column, value in columns.items():
        row[int(column[1:]) - 1] = value
    return row


def _sides(*titles):
    return [f"{title} Interactor {side}" for title in titles for side in "AB"]


def _biogrid(a, b, system="Two-hybrid", kind="physical", taxa=(9606, 9606)):
    return [7, a, b, 1, 2, "-", "-", f"G{a}", f"G{b}", "-", "-", system, kind, "X (2001)", 1, *taxa]


BIOGRID = tabbed(
    [
        "#BioGRID Interaction ID",
        *_sides("Entrez Gene", "BioGRID ID", "Systematic Name", "Official Symbol", "Synonyms"),
        *["Experimental System", "Experimental System Type", "Author", "Pubmed ID"],
        *_sides("Organism"),
    ],
    _biogrid(11, 12),
    _biogrid(12, 11, "Affinity Capture-MS"),
    _biogrid(11, 13, "Synthetic Lethality", "genetic"),
    _biogrid("-", 13),
    _biogrid(12, 14, "Affinity Capture-MS", taxa=(9606, 10090)),
)
MITAB = tabbed(
    mitab_row("intact:EBI-1|uniprotkb:P00001", "uniprotkb:P00002-2", score="intact-miscore:0.7"),
    mitab_row(
        "uniprotkb:P00001", "uniprotkb:P00002", method="pull down", score="author-score:high"
    ),
    mitab_row("uniprotkb:P00001", "uniprotkb:P00003", c36="true"),
    mitab_row("uniprotkb:P00001", "-"),
    mitab_row("uniprotkb:P00001", "uniprotkb:P00004", kind="suppressive genetic interaction"),
    mitab_row(
        "uniprotkb:P00001",
        'chebi:"CHEBI:15"',
        score="author-score:9|intact-miscore:0.3",
        c8='by:"a\tb"',
        c11="taxid:-2(chemical synthesis)",
    ),
)
STRING = (
    "protein1 protein2 combined_score\n"
    "9606.ENSP01 9606.ENSP02 900\n9606.ENSP02 9606.ENSP01 900\n9606.ENSP02 9606.ENSP03 150\n"
)
CORUM = tabbed(
    ["ComplexID", "ComplexName", "Organism", "subunits(Gene name)", "subunits(UniProt IDs)"],
    [1, "Trio", "Human", "AA;BB;CC", "P00001;P00002;P00003"],
    [2, "Trio again", "Human", "CC;BB;AA", "P00003;P00002;P00001"],
    [3, "Alone", "Human", "DD", "P00004"],
    [4, "Uneven", "Mouse", "EE", "P00005;P00006"],
)
GRAPHML = """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="symbol"/>
<key id="d1" for="edge" attr.name="weight"><default>1</default></key>
<graph edgedefault="directed">
<node id="p"><data key="d0">Pe &amp; Co</data></node><node id="q"/><node id="r"/><node id="s"/>
<edge source="p" target="q"><data key="d1">0.5</data></edge>
<edge source="q" target="p"><data key="d1">0.5</data></edge>
<edge source="q" target="r"/>
</graph></graphml>
"""
HIF = """{"nodes": [{"node": 1, "attrs": {"name": "One"}}, {"node": "lone"}],
"edges": [{"edge": "e", "attrs": {"role": "pump"}}],
"incidences": [{"edge": "e", "node": 1}, {"edge": "e", "node": 2}, {"edge": "e", "node": "x"},
{"edge": 5, "node": 2}, {"edge": 5, "node": 2}]}"""
GAF = "!gaf-version: 2.2\n" + tabbed(
    *(
        ["DB", gene, symbol, relation, term, "REF:1", evidence, "", "F", "", "", "protein", "t:1"]
        for gene, symbol, relation, term, evidence in [
            ("P00001", "AA", "enables", "GO:0000010", "IDA"),
            ("P00001", "AA", "enables", "GO:0005515", "IDA"),
            ("P00001", "AA", "part_of", "GO:0000020", "IPI"),
            ("P00002", "BB", "enables", "GO:0000010", "IEA"),
            ("P00002", "BB", "NOT|enables", "GO:0000010", "IDA"),
            ("P00002", "BB", "enables", "GO:0000030", "IMP"),
            ("P00003", "CC", "enables", "GO:0003674", "ND"),
        ]
    )
)
