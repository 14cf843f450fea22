"""Clusters and interrupts."""

import os
import signal
import socket
import subprocess
import sys
import time
from functools import partial

import pytest
import xarray as xr

import ozref
from ozref.engine.simulation.workers import Workers

distributed = pytest.importorskip("distributed")
ATL = "carter-1994/ATL"


@pytest.fixture(scope="module")
def client():
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(processes=True, **options) as cluster, cluster.get_client() as client:
        yield client


def test_cluster_gives_the_numbers_of_threads(client, run_json):
    for function in (ozref.scale, ozref.sensitivity):
        xr.testing.assert_identical(function(ATL, scheduler=client), function(ATL))
    command = "isopleth", ATL, "--points", 50
    assert run_json(*command, "--scheduler", client.scheduler.address) == run_json(*command)
    assert client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.n_tasks) > 10


@pytest.mark.long
def test_worker_killed_midway_changes_nothing(client, monkeypatch):
    expected, victims, pieces = ozref.uncertainty(ATL, runs=640), client.run(os.getpid), Workers.map

    def killing(*arguments):
        for done, piece in enumerate(pieces(*arguments)):
            if done == 3:
                os.kill(victims.popitem()[1], signal.SIGKILL)
            yield piece

    monkeypatch.setattr(Workers, "map", killing)
    xr.testing.assert_identical(ozref.uncertainty(ATL, runs=640, scheduler=client), expected)
    assert len(victims) == 1


def test_unreachable_scheduler_is_refused(run):
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        assert "cannot be reached" in run("uncertainty", ATL, "--scheduler", address, status=2).stderr


@pytest.mark.skipif(sys.platform == "win32", reason="It needs a pseudo-terminal.")
def test_progress_shows_on_a_terminal_and_ctrl_c_leaves_the_old_file(write):
    old, (screen, terminal) = write("out.csv", "old"), os.openpty()
    command = [sys.executable, "-m", "ozref", "uncertainty", ATL, "--runs", "10000000", "-o", old]
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job inherits "ignore"
    with subprocess.Popen(command, stderr=terminal, env=os.environ | {"TERM": "xterm"}, preexec_fn=heed) as process:
        os.close(terminal)
        try:
            shown = b""
            while b"Varying" not in shown:
                shown += os.read(screen, 1000)
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130  # the whole study would take an hour
        finally:
            process.kill()
            os.close(screen)
    assert [(path.name, path.read_text()) for path in old.parent.iterdir()] == [("out.csv", "old")]
