import contextlib
import gzip

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hgcore._errors import HgcoreError
from hgcore._io.files import source
from hgcore._io.networks.preview import preview
from hgcore._io.read import read_annotation, read_candidates, read_ids, read_network, read_weights
from tests.io import samples
from tests.io.samples import interactions, read, tabbed, zipped

REFUSED = {
    "empty": b" \n\n",
    "no rows": b"protein1\tprotein2\n",
    "only one column": b"A\nB\n",
    "self-pair: 2": b"A A\nB B\n",
    "not text": bytes(range(256)),
    "Git LFS": b"version https://git-lfs.github.com/spec/v1\noid sha256:0\n",
    "old or password": b"\xd0\xcf\x11\xe0" + bytes(20),
    "web page": b"<!DOCTYPE html><html><body>Not found</body></html>",
    "cut short": gzip.compress(b"A B\n" * 1000)[:-12],
    "damaged workbook": zipped({"xl/workbook.xml": "<"}),
    "holds sequences": b">P1\nMKV\n",
    "holds GO terms": samples.GAF.encode(),
    "not valid JSON": b'{"incidences": [',
    "not well-formed": samples.GRAPHML[:-20].encode(),
    "entities": b'<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "b">]><graphml>&a;</graphml>',
    "100 levels": b"<graphml>" + b"<a>" * 200,
    "levels deep": b'{"metadata":' + b"[" * 100_000,
    "4,000,000 characters": b"A\t" + b"B" * 4_000_001,
    "packed more than": gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"A B\n")))),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(cause):
    with pytest.raises(HgcoreError, match=cause):
        read(REFUSED[cause])


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"x": content})])
def test_a_file_that_unpacks_too_far_is_refused(pack, monkeypatch):
    monkeypatch.setattr(source, "ANY_INFLATION_UP_TO", 1000)
    with pytest.raises(HgcoreError, match="200 times"):
        read(pack(b"A B\n" * 100_000))


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(HgcoreError, match="no readable file"):
        read_network(tmp_path / "absent.tsv")
    with pytest.raises(HgcoreError, match="folder"):
        read_network(tmp_path)


SOUND = [
    *(samples.BIOGRID, samples.MITAB, samples.STRING, samples.CORUM, samples.GRAPHML),
    *(samples.HIF, samples.GAF, ">a GN=b\nMKV\n>c\nMA\n", "A pp B C\nD\n", "A B C\nC D\n"),
    ",x,y,z\nx,1,0.4,0\ny,0.6,1,0.25\nz,0,0.25,1\n",
    "drug,target,label\nD00001,P1,1\nD00002,P1,0\n",
    "Bait,Prey,PreyGene,Kd (nM),result,PMID\nA1,P00001,B1,5,hit,12\nB1,P00002,A1;C1,>10000,no,\n",
    "id,GO:0000010,GO:0000020\ng1,0.5,0.25\ng2,0,1\n",
    "0\t0\t1\n1\t1\t2\t3\n2\t3\t4\n3\t0\t4\n4\t2\t5\n",
]
PIECES = st.sampled_from(
    [*'\t\n\r ,;|"#>-01{}<\x00²é', "\n\n", "NA", "1e999", "GO:0000010", "D00001", "a", "name", "pp"]
)
OPTIONS = (
    st.fixed_dictionaries(
        {},
        optional={
            "format": st.sampled_from(
                ["table", "matrix", "sif", "adjacency", "complexes", "gmt", "hypergraph"]
            ),
            "kind": st.sampled_from(["ppi", "dti", "hypergraph"]),
            "header_row": st.integers(0, 3),
            "merge_isoforms": st.booleans(),
        },
    )
    | st.sampled_from([{}, {"min_score": 0.5}, {"drug_column": "2"}, {"columns": {"members": "1"}}])
    | st.sampled_from(
        [{"where": ["3>0"]}, {"fill_down": True}, {"merge_baits": True}, {"list_separator": ","}]
    )
)


@st.composite
def damaged_files(draw):
    text = draw(st.sampled_from(SOUND) | st.lists(PIECES, max_size=30).map("".join))
    for _ in range(draw(st.integers(0, 3))):
        start = draw(st.integers(0, len(text)))
        text = text[:start] + draw(PIECES) + text[start + draw(st.sampled_from([0, 1, 9, 999])) :]
    return text.encode(draw(st.sampled_from(["utf-8", "utf-8", "utf-16", "cp1252"])))


@settings(max_examples=400)
@given(damaged_files(), OPTIONS)
def test_any_file_gives_a_sound_network_or_a_clear_error(content, options):
    preview(content)
    try:
        network = read(content, **options)
    except HgcoreError as error:
        assert "\n" not in str(error)
        return
    assert len(set(network.ids)) == len(network.names) == network.graph.vertex_count
    assert all(network.ids)
    assert all(len(c) == network.interaction_count for c in network.edge_columns.values())
    assert len(network.publications) in (0, network.interaction_count)
    assert network.kind == "hypergraph" or network.graph.is_simple_graph
    if network.kind == "dti":
        assert np.all(network.is_drug[network.graph.edges.pairs].sum(axis=1) == 1)


@settings(max_examples=250)
@given(
    damaged_files(),
    st.sampled_from([None, "names", "sequences", "smiles", "go", "similarity", "labels"]),
)
def test_any_file_gives_side_information_or_a_clear_error(content, kind):
    for reader in (read_ids, read_candidates, read_weights):
        with contextlib.suppress(HgcoreError):
            reader(content)
    with contextlib.suppress(HgcoreError):
        read = read_annotation(content, kind=kind)
        assert all(read.aliases)
        assert len(read.aliases) == (len(read.values) or read.matrix.shape[0])


IDS = st.sampled_from(["NA", "nan", "007", "ARG5,6", "TP53", "YAL001C", "MF(ALPHA)1", "12", "é1"])


@settings(max_examples=150)
@given(
    st.lists(st.tuples(IDS, IDS), min_size=1, max_size=12), st.sampled_from("\t;| "), st.booleans()
)
def test_a_list_reads_as_a_plain_loop_would(rows, delimiter, headed):
    rows = [*rows, ("TP53", "YAL001C")]
    first_of = {}
    for a, b in rows:
        if a != b:
            first_of.setdefault(frozenset((a, b)), (a, b))
    header = [("from", "to")] if headed else []
    network = read(tabbed(*header, *rows).replace("\t", delimiter))
    assert interactions(network) == list(first_of.values())
    assert network.origin.rows == len(rows)
