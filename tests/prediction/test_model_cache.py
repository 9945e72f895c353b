import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import hgcore
from hgcore import Query, Settings
from hgcore._prediction import model_cache
from hgcore._prediction.model_cache import ModelCache, user_cache
from hgcore._scoring.stored_objects import flatten, rebuild
from tests.planted import named_pairs, planted_dti, planted_ppi

NETWORK = planted_ppi()


def never():
    raise AssertionError("worked out again")


def answers(model, a, b):
    tables = [model.predict(query).table for query in (Query(), Query(partners_of=(a,)))]
    return [table.to_csv() for table in tables], model.explain(a, b).reasons


@pytest.mark.parametrize(
    ("similarities", "settings"),
    [
        (False, Settings()),
        (True, Settings(alphabet_size=2, tau=1)),
        (False, Settings(method="l3")),
        (False, Settings(method="hypergraphlet")),
    ],
)
def test_a_stored_model_answers_alike_and_works_nothing_out_again(
    tmp_path, monkeypatch, similarities, settings
):
    def ask():
        network = planted_dti(similarities=similarities)
        model = hgcore.train(network, settings, cache=tmp_path)
        return answers(model, "Dnew" if similarities else "D0", "T1")

    expected, fetch = ask(), ModelCache.fetch
    monkeypatch.setattr(ModelCache, "fetch", lambda cache, name, _: fetch(cache, name, never))
    assert ask() == expected


def test_other_data_settings_names_or_code_find_nothing(tmp_path, monkeypatch):
    def holds(network=NETWORK, name="x", **settings):
        return ModelCache(tmp_path, network, Settings(**settings)).holds(name)

    ModelCache(tmp_path, NETWORK, Settings()).fetch("x", lambda: 1)
    assert holds(replace(NETWORK))
    assert not (holds(planted_ppi(seed=1)) or holds(seed=1) or holds(name="y"))
    monkeypatch.setattr(model_cache, "_code_digest", lambda: "newer")
    assert not holds()


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda data: data[:900], lambda data: data[:900] + b"?" + data[901:]],
)
def test_a_damaged_file_is_replaced(tmp_path, damage):
    cache, value = ModelCache(tmp_path, NETWORK, Settings()), np.arange(500)
    cache.fetch("x", lambda: value + 1)
    (path,) = tmp_path.iterdir()
    path.write_bytes(damage(path.read_bytes()))
    assert np.array_equal(cache.fetch("x", lambda: value), value)
    assert np.array_equal(cache.fetch("x", never), value)


def test_what_cannot_be_stored_is_still_answered(tmp_path):
    (tmp_path / "file").touch()
    assert ModelCache(tmp_path / "file" / "models", NETWORK, Settings()).fetch("x", lambda: 1) == 1
    cache = ModelCache(tmp_path / "models", NETWORK, Settings())
    assert cache.fetch("x", lambda: never) is never and not cache.holds("x")
    shutil.rmtree(tmp_path / "models")
    assert cache.fetch("x", lambda: 1) == 1 and not (tmp_path / "models").exists()


def test_the_files_used_longest_ago_make_room(tmp_path, monkeypatch):
    monkeypatch.setattr(model_cache, "MOST_BYTES", 30_000)
    (tmp_path / "notes.txt").write_bytes(bytes(50_000))
    cache = ModelCache(tmp_path, NETWORK, Settings())
    for age, name in enumerate("abc"):
        cache.fetch(name, lambda: np.zeros(1000))
        os.utime(cache._path(name), (age, age))
    cache.fetch("a", never)
    cache.fetch("d", lambda: np.zeros(1000))
    cache.fetch("e", lambda: np.zeros(5000))
    assert [name for name in "abcde" if cache.holds(name)] == ["a", "c", "d"]
    assert (tmp_path / "notes.txt").exists()


@pytest.mark.parametrize(
    "kind", [("pathlib", "Path"), ("hgcore._prediction.model_cache", "Path"), ("os", "system")]
)
def test_only_the_packages_own_classes_are_built(kind):
    text = json.dumps([[1], [["dict"], ["instance", *kind, [0]]]])
    with pytest.raises(TypeError, match="no part of a model"):
        rebuild({"json": np.frombuffer(text.encode(), np.uint8)}, ())


def test_a_shared_array_is_stored_once():
    array = np.arange(3)
    stored = flatten({"a": [array, np.float32(2)], 1: (array, NETWORK, -np.inf)}, [NETWORK])
    found = rebuild(stored, ["given"])
    assert found["a"][0] is found[1][0] and found[1][1:] == ("given", -np.inf)
    assert type(found["a"][1]) is np.float32 and len(stored) == 3


def test_the_command_lines_cache_follows_hgcore_home(tmp_path, monkeypatch):
    monkeypatch.setenv("HGCORE_HOME", str(tmp_path))
    assert user_cache() == tmp_path / "models"


def test_a_second_command_neither_trains_nor_loads_what_training_needs(tmp_path):
    path = tmp_path / "pairs.tsv"
    path.write_text("".join(f"{a}\t{b}\n" for a, b in named_pairs(NETWORK)))
    hgcore.train(hgcore.read_network(path), cache=tmp_path / "models").predict()
    command = [sys.executable, "-X", "importtime", "-m", "hgcore", "predict", path]
    variables = os.environ | {"HGCORE_HOME": str(tmp_path)}
    done = subprocess.run(command, env=variables, capture_output=True, text=True, check=True)
    assert done.stdout.startswith("rank,") and "Screening" not in done.stderr
    assert "Ranking all pairs" not in done.stderr
    loaded = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "numba" in loaded and not loaded & {"sklearn", "scipy.stats", "networkx", "plotly"}
