import shutil
import tempfile
from pathlib import Path

import pytest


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


def pytest_collection_modifyitems(items):
    """Start MPI jobs last: their idle ranks would spin while one compiles the kernels."""
    items.sort(key=lambda item: item.path.name in ("test_parallel.py", "test_signals.py"))
