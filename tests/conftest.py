import gc
import shutil
import sys
import tempfile
from pathlib import Path

import pytest


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the tests marked `full`")


@pytest.fixture
def shared_path():
    """A temporary folder that is the same on every rank."""
    from mpi4py import MPI

    comm = MPI.COMM_WORLD
    path = Path(comm.bcast(tempfile.mkdtemp() if comm.rank == 0 else None))
    yield path
    comm.Barrier()
    if comm.rank == 0:
        shutil.rmtree(path)


@pytest.fixture
def small_analysis(monkeypatch):
    """For tests that compare runs or read their files: the analysis refines, but not far."""
    from firedrake_phasetop.analysis import settling

    monkeypatch.setattr(settling, "ADDED", {2: 1500, 3: 600})
    monkeypatch.setattr(settling, "FOR_MODES", {2: 1500, 3: 1000})


@pytest.fixture(autouse=True)
def frozen_heap():
    """Each run ends with a collection, which need not go through what earlier tests cached."""
    gc.freeze()
    gc.set_threshold(50_000)
    yield
    gc.collect()


def pytest_collection_modifyitems(config, items):
    """Start MPI jobs last: their idle ranks would spin while one compiles the kernels."""
    if not config.getoption("--all"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("full")])
        items[:] = [item for item in items if not item.get_closest_marker("full")]
    jobs = "test_parallel.py", "test_signals.py", "test_launching.py"
    items.sort(key=lambda item: item.path.name in jobs)


def pytest_runtest_logreport(report):
    """End an MPI job at its first failure: the other ranks may be waiting for this one."""
    mpi = sys.modules.get("mpi4py.MPI")
    if report.failed and mpi and mpi.COMM_WORLD.size > 1:
        print(report.nodeid, report.longreprtext, file=sys.__stderr__, flush=True)
        mpi.COMM_WORLD.Abort(1)
