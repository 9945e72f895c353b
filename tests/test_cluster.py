"""A real Dask scheduler and two worker processes on loopback give the results of a local run."""

import json
import os
import socket
import subprocess
import sys
import time

import pytest
from pandas.testing import assert_frame_equal

from hgcore import _cluster
from hgcore._errors import HgcoreError
from hgcore._evaluation.comparison import evaluate
from hgcore._evaluation.grid_search import grid_search
from hgcore._prediction.trained_model import predict
from hgcore._results import Query
from hgcore._runtime import map_tasks, running
from hgcore._settings import Settings
from tests.planted import planted_dti, planted_ppi

distributed = pytest.importorskip("distributed", reason="the `cluster` extra is not installed")

NETWORK, SETTINGS = planted_ppi(), Settings(folds=3)
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    def __init__(self, folder):
        self.folder, self.workers = folder, []
        details = folder / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", details)
        deadline = time.monotonic() + 120
        while not (details.exists() and details.read_text().endswith("}")):
            assert self.scheduler.poll() is None and time.monotonic() < deadline
            time.sleep(0.1)
        self.address = json.loads(details.read_text())["address"]

    def _start(self, program, *words):
        command = [sys.executable, "-m", f"distributed.cli.dask_{program}", *LOOPBACK, *words]
        with (self.folder / f"{program}.log").open("a") as log:
            return subprocess.Popen(command, cwd=self.folder, stdout=log, stderr=log)

    def staff(self, count):
        self.workers = [worker for worker in self.workers if worker.poll() is None]
        while len(self.workers) < count:
            words = ["--no-nanny", "--nthreads", "1", "--local-directory", self.folder]
            self.workers.append(self._start("worker", self.address, *words))
        with distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(count, timeout=120)

    def tasks_done(self):
        with distributed.Client(self.address, set_as_default=False) as client:
            return client.run(lambda dask_worker: dask_worker.state.executed_count)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in (*self.workers, self.scheduler):
            lose(process)


def lose(process):
    process.kill()
    process.wait()


@pytest.fixture(scope="module")
def started(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster")) as cluster:
        yield cluster


@pytest.fixture
def cluster(started):
    started.staff(2)
    return started


def evaluation():
    result = evaluate(NETWORK, SETTINGS)
    return result.verdict, {name: figures.per_fold for name, figures in result.methods.items()}


def predictions():
    return predict(NETWORK, SETTINGS).table.to_dict()


def grid():
    result = grid_search(NETWORK, SETTINGS, alphabet_sizes=(1, 2), max_orders=(2, 3), taus=(0, 1))
    return result.table.to_dict(), result.best, result.nested_auc


@pytest.mark.parametrize("work", [evaluation, predictions, grid])
def test_results_are_those_of_a_local_run(cluster, work):
    local, before = work(), cluster.tasks_done()
    with running(scheduler=cluster.address):
        assert work() == local
    after = cluster.tasks_done()
    assert len(after) == 2 and sum(after.values()) > sum(before.values()) + 3


def test_side_information_travels_to_the_workers(cluster):
    network, query = planted_dti(similarities=True), Query(partners_of=("D1", "T2", "Dnew"))
    with running(scheduler=cluster.address):
        remote = predict(network, SETTINGS, query).table
    assert_frame_equal(remote, predict(network, SETTINGS, query).table, check_exact=True)


@pytest.mark.parametrize("work", [evaluation, predictions, grid])
def test_losing_a_worker_midway_changes_nothing(cluster, monkeypatch, work):
    local, wait_for, waits = work(), _cluster._wait_for, []

    def lose_one_while_tasks_are_out(*arguments):
        waits.append(None)
        if len(waits) == 2:
            lose(cluster.workers[0])
        return wait_for(*arguments)

    monkeypatch.setattr(_cluster, "_wait_for", lose_one_while_tasks_are_out)
    with running(scheduler=cluster.address):
        assert work() == local
    assert len(waits) > 2 and len(cluster.tasks_done()) == 1


def test_a_task_whose_worker_dies_runs_again_with_its_shared_data(cluster, tmp_path):
    def die_once(marker, item):
        if item == 0 and not marker.exists():
            marker.touch()
            os._exit(1)
        return marker.name, item

    with running(scheduler=cluster.address):
        results = list(map_tasks(die_once, tmp_path / "died", range(6), distribute=True))
    assert results == [("died", item) for item in range(6)]
    assert len(cluster.tasks_done()) == 1


def test_tasks_start_in_the_order_of_their_results(tmp_path):
    with Cluster(tmp_path) as cluster:
        cluster.staff(1)
        with running(scheduler=cluster.address):
            starts = list(map_tasks(lambda *_: time.monotonic(), None, range(8), distribute=True))
    assert starts == sorted(starts)


def test_large_data_and_errors_cross_unchanged(cluster):
    def refuse(data, _):
        raise HgcoreError(f"{len(data)} bytes")

    with running(scheduler=cluster.address), pytest.raises(HgcoreError, match="20000000 bytes"):
        list(map_tasks(refuse, bytes(20_000_000), [0], distribute=True))


def test_a_cluster_that_cannot_work_is_named_not_waited_for(tmp_path, monkeypatch):
    def sleep_on(cluster, loss):
        with running(scheduler=cluster.address):
            for _ in map_tasks(lambda _, s: time.sleep(s), None, [0, 60], distribute=True):
                lose(loss)

    monkeypatch.setattr(_cluster, "_SECONDS_WITHOUT_WORKERS", 0.5)
    with Cluster(tmp_path) as cluster:
        with pytest.raises(HgcoreError, match="has no workers"):
            sleep_on(cluster, None)
        cluster.staff(1)
        with monkeypatch.context() as patch:
            patch.setattr(_cluster, "__version__", "0.0")
            with pytest.raises(HgcoreError, match="same version"):
                sleep_on(cluster, None)
        with pytest.raises(HgcoreError, match="lost all its workers"):
            sleep_on(cluster, cluster.workers[0])
        cluster.staff(1)
        with pytest.raises(HgcoreError, match="scheduler stopped answering"):
            sleep_on(cluster, cluster.scheduler)


def test_an_address_where_nothing_answers_is_named(monkeypatch):
    monkeypatch.setattr(_cluster, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(HgcoreError, match="No Dask scheduler"), running(scheduler=address):
            pass


@pytest.mark.parametrize("step", ["_update_scheduler_info", "run_on_scheduler"])
def test_a_scheduler_of_another_version_or_without_hgcore_is_named(cluster, monkeypatch, step):
    def fail(*_, **__):
        raise TypeError("Scheduler.identity() got an unexpected keyword argument 'n_workers'")

    monkeypatch.setattr(distributed.Client, step, fail)
    words = "The scheduler at .* install the same versions"
    with pytest.raises(HgcoreError, match=words), running(scheduler=cluster.address):
        pass
