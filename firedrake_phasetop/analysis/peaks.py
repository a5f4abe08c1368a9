"""The largest value over all ranks, and where it is."""

import numpy as np
from mpi4py import MPI

from ..history import Record


def peak(comm: MPI.Comm, name: str, values: np.ndarray, places: np.ndarray) -> Record:
    """Return the largest of all ranks' values and its place, as a summary names them.

    One that is not a number counts as infinite.
    """
    values = np.where(np.isnan(values), np.inf, values)
    own = [(float(values.max()), places[values.argmax()].tolist())] if len(values) else []
    found = comm.allreduce(own)
    return dict(zip([name, f"{name}_at"], max(found))) if found else {}
