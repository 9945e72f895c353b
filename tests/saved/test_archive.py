import io
import json
import zipfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hgcore._errors import HgcoreError
from hgcore._io.read import read_annotation, read_network
from hgcore._network.hypergraph import Sets
from hgcore._saved import container
from hgcore._saved.archive import (
    Analysis,
    analysis_bytes,
    is_analysis,
    load_analysis,
    save_analysis,
)
from tests.saved.records import VERSION_1, assert_same, full_analysis, small_network

SAVED = analysis_bytes(full_analysis())


def members(content=SAVED):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def repacked(changes):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in (members() | changes).items():
            archive.writestr(name, content)
    return buffer.getvalue()


def with_document(change):
    document = json.loads(members()["analysis.json"])
    change(document)
    return repacked({"analysis.json": json.dumps(document)})


def test_every_record_comes_back_as_it_was(tmp_path):
    analysis, path = full_analysis(), tmp_path / "work.hgcore"
    save_analysis(analysis, path)
    with path.open("rb") as file:
        for source in (path, str(path), path.read_bytes(), file):
            loaded = load_analysis(source)
            assert_same(analysis, loaded)
            assert loaded.network.fingerprint == analysis.network.fingerprint
    assert analysis_bytes(loaded) == SAVED


def test_the_file_holds_only_json_and_arrays_of_numbers():
    for name, content in members().items():
        if name.endswith(".json"):
            assert isinstance(json.loads(content, parse_constant=pytest.fail), dict)
        else:
            assert np.load(io.BytesIO(content), allow_pickle=False).dtype.kind in "biuf"


def test_a_failed_save_leaves_the_earlier_file(tmp_path, monkeypatch):
    path = tmp_path / "work.hgcore"
    path.write_bytes(SAVED)

    def fail(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "replace", fail)
    with pytest.raises(HgcoreError, match="No space left"):
        save_analysis(Analysis(small_network()), path)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [SAVED]


def test_an_analysis_is_told_from_a_network_by_its_content(tmp_path):
    zipped = io.BytesIO()
    with zipfile.ZipFile(zipped, "w") as archive:
        archive.writestr("pairs.tsv", "a\tb\n")
    reordered = io.BytesIO()
    with zipfile.ZipFile(reordered, "w") as archive:
        for name, content in reversed(members().items()):
            archive.writestr(name, content)
    for content, expected in [
        (SAVED, True),
        (SAVED[:200], True),
        (reordered.getvalue(), True),
        (zipped.getvalue(), False),
        (b"a\tb\n", False),
        (b"", False),
    ]:
        (path := tmp_path / "file").write_bytes(content)
        assert is_analysis(content) == is_analysis(path) == expected
    assert not is_analysis(tmp_path / "absent")
    with pytest.raises(HgcoreError, match="not a saved hgcore analysis"):
        load_analysis(zipped.getvalue())
    with pytest.raises(HgcoreError, match="check the path"):
        load_analysis(tmp_path / "absent")


def test_a_newer_file_asks_for_an_upgrade():
    manifest = json.dumps({"format": "hgcore-analysis", "version": 99})
    with pytest.raises(HgcoreError, match=r"newer hgcore \(file version 99.*upgrade"):
        load_analysis(repacked({"hgcore.json": manifest, "analysis.json": "another layout"}))


def test_too_much_content_is_neither_opened_nor_saved(monkeypatch):
    monkeypatch.setattr(container, "MAX_UNPACKED_BYTES", 5000)
    with pytest.raises(HgcoreError, match="unpacks to more than"):
        load_analysis(SAVED)
    with pytest.raises(HgcoreError, match="too large to save"):
        analysis_bytes(full_analysis())


def npy(array):
    buffer = io.BytesIO()
    np.save(buffer, array)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        SAVED[: len(SAVED) // 2],
        repacked({"analysis.json": "[" * 100_000}),
        repacked({"analysis.json": "[]"}),
        repacked({"hgcore.json": '{"format": "hgcore-analysis", "version": "1"}'}),
        repacked({"arrays/1.npy": npy(np.array([None] * 5, object))}),
        repacked({"arrays/1.npy": npy(np.zeros(5, bool)).replace(b"(5,)", b"(9,)")}),
        with_document(lambda document: document.pop("network")),
        with_document(lambda document: document["network"].update({"$type": "unknown"})),
        with_document(lambda document: document["network"].update(ids=[1, 2, 3, 4, 5])),
        with_document(lambda document: document["network"].update(names=["one"])),
        with_document(lambda document: document["settings"].update(tau=9)),
        with_document(lambda document: document["results"][1]["table"].update(columns=[])),
        with_document(lambda document: document.update(shortlist=document["results"][1:2])),
    ],
    ids=range(13),
)
def test_a_damaged_file_says_so(content):
    with pytest.raises(HgcoreError, match="damaged or incomplete"):
        load_analysis(content)


@pytest.mark.parametrize("first_pair", [(0, 5), (0, -1), (1, 1), (1, 2)])
def test_pairs_that_no_reader_gives_never_reach_the_kernels(first_pair):
    network = small_network()
    pairs = np.array([first_pair, *network.graph.edges.pairs[1:]])
    broken = replace(network, graph=replace(network.graph, edges=Sets.from_pairs(pairs)))
    with pytest.raises(HgcoreError, match="damaged"):
        load_analysis(analysis_bytes(Analysis(broken)))


@settings(max_examples=150)
@given(st.integers(0, len(SAVED) - 1), st.integers(1, 255))
def test_a_changed_byte_is_noticed_or_harmless(place, flip):
    content = bytearray(SAVED)
    content[place] ^= flip
    try:
        loaded = load_analysis(bytes(content))
    except HgcoreError:
        return
    assert analysis_bytes(loaded) == SAVED


def test_a_file_of_version_1_opens_for_good():
    """The fixture is never to be made again: it stands for the files that users have kept."""
    analysis = load_analysis(VERSION_1)
    network = analysis.network
    proteins, evaluation, top, weakest, grid, completeness = analysis.results
    assert (len(network.ids), network.interaction_count) == (36, 73)
    assert network.names[network.index_of["P35"]] == "GEN35"
    assert network.origin.simulated
    assert network.origin.dropped["self-pair"].tolist() == [76]
    assert [entry.kind for entry in network.annotations] == ["sequences", "go", "similarity"]
    # With another hash, every saved result would be shown as stale.
    assert {result.fingerprint for result in analysis.results} == {network.fingerprint}
    assert (analysis.settings.folds, analysis.read_options.columns) == (2, (("score", "score"),))
    assert (proteins.settings.task, weakest.query.least_supported) == ("vertices", True)
    assert evaluation.methods["l3"].auc == 0.6343503512489149
    assert top.table.loc[0, ["a", "b", "score"]].tolist() == ["P35", "P32", -2.1125276]
    assert (grid.nested_auc, completeness.auc) == (0.8027772565209231, 0.8476261962844811)
    assert analysis.shortlist[0].table["rank"].tolist() == [1, 3]
    assert analysis.bench == analysis.references == ()
    assert_same(load_analysis(analysis_bytes(analysis)), analysis)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda table: table.drop(columns="role"),
        lambda table: table.assign(outcome="blue"),
        lambda table: table.assign(rank="first"),
        lambda table: table.assign(a=None),
    ],
)
def test_bench_results_that_make_no_sense_are_refused(spoil):
    analysis = full_analysis()
    spoilt = replace(analysis.bench[0], table=spoil(analysis.bench[0].table))
    with pytest.raises(HgcoreError, match="damaged"):
        load_analysis(analysis_bytes(replace(analysis, bench=(spoilt,))))


def test_whatever_the_readers_give_can_be_saved_and_opened(shared):
    networks = []
    for path in sorted((shared / "formats").rglob("*")):
        if path.is_file() and path.stat().st_size < 300_000:
            try:
                networks.append(read_network(path))
            except HgcoreError:
                with suppress(HgcoreError):
                    networks.append(replace(small_network(), annotations=(read_annotation(path),)))
    assert len(networks) > 40
    for network in networks:
        loaded = load_analysis(analysis_bytes(Analysis(network))).network
        assert (loaded.fingerprint, loaded.names) == (network.fingerprint, network.names)
