import hashlib
import threading
from dataclasses import replace
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import numpy as np
import pytest

import hgcore
from hgcore import HgcoreError, Settings
from hgcore._examples.example_list import EXAMPLES
from hgcore._examples.published import PUBLISHED
from hgcore._network.joining import match

CONTENT = b"11\t12\r\n12\t13\r\n11\t14\r\n13\t14\r\n"


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """A local server that stands in for the source of the example EC."""
    (tmp_path / EXAMPLES["EC"].file_name).write_bytes(CONTENT)
    monkeypatch.setitem(
        EXAMPLES, "EC", replace(EXAMPLES["EC"], sha256=hashlib.sha256(CONTENT).hexdigest())
    )
    server = HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path))
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    monkeypatch.setenv("HGCORE_DATA", f"http://127.0.0.1:{server.server_port}/")
    monkeypatch.setenv("HGCORE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield server
    stop(server)


def stop(server):
    server.shutdown()
    server.server_close()


@pytest.mark.parametrize(
    ("name", "kind"), [("ppi", "ppi"), ("dti", "dti"), ("complexes", "hypergraph")]
)
def test_simulated_examples_are_seeded_marked_and_complete(name, kind):
    network, generate = (
        hgcore.load_example(f"simulated-{name}"),
        EXAMPLES[f"simulated-{name}"].generate,
    )
    assert network.kind == kind and network.origin.simulated
    assert network.fingerprint == generate(0).fingerprint != generate(1).fingerprint
    assert len(set(network.names)) == len(network.ids) > 200
    assert np.array_equal(match(network, network.annotations[0]) >= 0, ~network.is_drug)
    assert network.graph.is_simple_graph == (kind != "hypergraph")
    assert network.graph.degrees.max() > 3 * np.median(network.graph.degrees)


@pytest.mark.parametrize("name", ["ppi", "dti"])
def test_simulated_networks_hold_more_than_their_degrees(name):
    network = hgcore.load_example(f"simulated-{name}")
    methods = hgcore.evaluate(network, Settings(folds=5), methods=["l3", "degree"]).methods
    assert 2 * methods["degree"].average_precision < methods["l3"].average_precision < 0.8


def test_a_download_keeps_the_known_half_and_is_cached(mirror):
    assert hgcore.load_example("EC").ids == ("11", "12", "13")
    stop(mirror)
    assert hgcore.load_example("EC").interaction_count == 2


def test_offline_it_says_so(mirror):
    stop(mirror)
    with pytest.raises(HgcoreError, match=r"offline.*HGCORE_DATA"):
        hgcore.load_example("EC")


@pytest.mark.parametrize("from_folder", [False, True])
def test_a_changed_file_is_refused(mirror, tmp_path, monkeypatch, from_folder):
    (tmp_path / EXAMPLES["EC"].file_name).write_bytes(CONTENT * 2)
    if from_folder:
        monkeypatch.setenv("HGCORE_DATA", str(tmp_path))
    with pytest.raises(HgcoreError, match="checksum differs"):
        hgcore.load_example("EC")


def test_a_folder_without_the_file_names_it(tmp_path, monkeypatch):
    monkeypatch.setenv("HGCORE_DATA", str(tmp_path))
    with pytest.raises(HgcoreError, match=r"does not hold EC_83333\.data"):
        hgcore.load_example("EC")


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_real_files_give_the_papers_networks(shared, monkeypatch, name):
    monkeypatch.setenv("HGCORE_DATA", str(shared / "data"))
    expected = hgcore.read_network(shared / "data" / "networks" / f"{name}.tsv")
    assert hgcore.load_example(name).fingerprint == expected.fingerprint
