"""Steps after the loop, whose failure must not cost the design that has been paid for."""

from collections.abc import Iterator
from contextlib import contextmanager

from mpi4py import MPI

from ..errors import Interrupted
from ..parallel import meet_or_abort


class Failures:
    """The warnings about the steps that have failed."""

    def __init__(self, comm: MPI.Comm) -> None:
        self._comm = comm
        self._texts: list[str] = []

    @contextmanager
    def noted(self, step: str, alone: bool = False) -> Iterator[None]:
        """Go on after an error in a block, which is collective unless this rank runs it `alone`.

        If the other ranks are left waiting within it, the job still has to end.
        """
        try:
            yield
        except Interrupted:
            raise
        except Exception as error:
            if not alone:
                meet_or_abort(self._comm, error)
            if alone or self._comm.rank == 0:
                cause = f"{type(error).__name__}: {error}"
                self._texts.append(f"{step} failed ({cause}). The design itself is not affected.")

    def gathered(self) -> list[str]:
        """Collective."""
        return self._comm.allreduce(self._texts)
