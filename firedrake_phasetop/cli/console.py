"""The command's output and exit under MPI, which may not have been started yet."""

import logging
import os
import sys
from typing import Any

from ..errors import Interrupted


def world() -> Any:
    """Return MPI's world if it has several ranks. Starting MPI is slow, so look first."""
    if "mpi4py.MPI" not in sys.modules and not is_launched():
        return None
    from mpi4py import MPI

    return MPI.COMM_WORLD if MPI.COMM_WORLD.size > 1 else None


def on_root(function: Any, *arguments: Any) -> Any:
    if comm := world():
        from .. import parallel

        return parallel.on_root(comm, function, *arguments)
    return function(*arguments)


def is_launched() -> bool:
    names = ("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_RANK", "SLURM_STEP_NUM_TASKS")
    return any(name in os.environ for name in names)


def is_terminal() -> bool:
    """Whether a person is watching. mpiexec gives its ranks a terminal even in a batch job."""
    return sys.stdout.isatty() and not is_launched() and os.environ.get("TERM") != "dumb"


def is_root() -> bool:
    return not (comm := world()) or comm.rank == 0


def say(text: str) -> None:
    if is_root():
        print(text, flush=True)


def complain(text: str, everywhere: bool = False) -> None:
    if everywhere or is_root():
        start = "\r\033[K" if is_terminal() and sys.stderr.isatty() else ""
        print(f"{start}phasetop: {text}", file=sys.stderr, flush=True)


def show_progress() -> None:
    """Print what the package logs, such as how far meshing is, to standard error."""

    class Handler(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            complain(record.getMessage(), everywhere=True)

    logger = logging.getLogger(__name__.partition(".")[0])
    logger.handlers, logger.propagate = [Handler()], False
    logger.setLevel(logging.INFO)


def complain_together(error: Exception) -> None:
    """Print an error that every rank should have. If some have none, it ends the job."""
    if comm := world():
        from ..parallel import meet_or_abort

        meet_or_abort(comm, error)
    complain(str(error) if isinstance(error, Interrupted) else f"error: {error}")
    if comm:
        comm.Barrier()  # The launcher kills rank 0 as soon as another rank has exited.


def abort(status: int) -> int:
    """End the whole job, for an error that the other ranks may not have seen."""
    if comm := world():
        comm.Abort(status)
    return status


def columns(rows: list[list[str]], indent: str = "") -> str:
    """Return a table, with a line break before each row."""
    rows = [[cell if cell.isprintable() else repr(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "".join("\n" + indent + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
