"""A run with a folder: it saves as it goes, stops when asked, and can be resumed."""

import errno
import fcntl
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from time import monotonic
from typing import Any

from pyadjoint import no_annotations

from .. import driver
from ..errors import InputError, Interrupted
from ..model.problem import Problem
from ..model.values import number
from ..parallel import on_root, together
from ..result import Result
from ..settings import Settings
from . import checkpoints, results, signals, store
from .description import describe_method, describe_problem


@dataclass(frozen=True)
class Job:
    """Where a run is kept, and how. Times are in seconds; `wall_time` counts from `started`."""

    out: Path
    resume: bool = False
    overwrite: bool = False
    wall_time: float | None = None
    checkpoint_interval: float = 600.0
    reanalyze: bool = False
    started: float = field(default_factory=monotonic)

    def __post_init__(self) -> None:
        if self.resume and self.overwrite:
            raise InputError("resume and overwrite contradict each other. Give one of them.")
        if self.wall_time is not None:
            number("wall_time", self.wall_time, 0)
        if number("checkpoint_interval", self.checkpoint_interval) < 0:
            raise InputError("checkpoint_interval must be 0 or more seconds.")


@no_annotations
def run(
    job: Job, problem: Problem, settings: Settings, initial: Any, report: driver.Report
) -> Result:
    """Optimize, from the start or from the last checkpoint, and write the results."""
    description = describe_problem(problem), describe_method(settings, initial)
    comm = problem.mesh.comm
    with signals.listening():
        on_root(comm, _check_folder, job)
        result = checkpoints.load(job.out, problem, description[1]) if job.resume else None
        if result is None:
            result = driver.start(problem, settings, initial)
        elif (vertices := result.history[-1].vertices) > (settings.max_vertices or vertices):
            raise InputError(f"max_vertices must be at least the {vertices} already saved.")
        with _claimed(job, comm):
            keeper = _Keeper(job, description, result, report)
            result = driver.advance(replace(result, settings=settings), keeper)
            results.write(job.out, result, description[0], job.reanalyze)
    return result


class _Keeper:
    """The driver's callback: it saves when that is due, and stops the run when it must."""

    def __init__(self, job: Job, description: Any, start: Result, report: driver.Report) -> None:
        self.job, self.description, self.report = job, description, report
        self.resumed_at = len(start.history), len(start.levels)
        self.saved = self.called = monotonic()
        self.longest_gap = 0.0

    def __call__(self, result: Result) -> None:
        job, comm, now = self.job, result.mesh.comm, monotonic()
        self.longest_gap, self.called = max(self.longest_gap, now - self.called), now
        reasons = signals.received[:1]
        # The next gap may hold a refinement and a larger solve. Every job must get somewhere.
        late = now - job.started + 2 * self.longest_gap > (job.wall_time or float("inf"))
        if late and (len(result.history), len(result.levels)) != self.resumed_at:
            reasons.append("the wall-time limit")
        reasons = comm.allreduce(reasons)
        due = comm.bcast(now - self.saved >= job.checkpoint_interval)
        if reasons or due or result.estimate is not None:
            checkpoints.save(job.out, result, *self.description)
            on_root(comm, results.write_history, job.out, result)
            self.saved = monotonic()
        self.report(result)
        if reasons:
            raise Interrupted(
                f"Stopped by {reasons[0]}. The run is saved in {job.out}; go on with --resume."
            )


def _check_folder(job: Job) -> None:
    if job.out.exists() and not job.out.is_dir():
        raise InputError(f"{job.out} is a file. Give a folder for the results.")
    saved = store.checkpoints(job.out)
    if job.overwrite or (job.resume and saved) or not (saved or results.files(job.out)):
        return
    cure = "go on with --resume, " if saved else ""
    raise InputError(
        f"{job.out} holds an earlier run: {cure}replace it with --overwrite, or use another folder."
    )


@contextmanager
def _claimed(job: Job, comm: Any) -> Iterator[None]:
    """Make the folder, keep other runs out of it, and clear it if that was asked for."""
    lock = None
    try:
        with together(comm):
            if comm.rank == 0:
                lock = _lock(job.out)
                if job.overwrite:
                    shutil.rmtree(job.out / store.FOLDER, ignore_errors=True)
                    for path in results.files(job.out):
                        path.unlink()
        yield
    finally:
        if lock:
            lock.close()


def _lock(out: Path) -> Any:
    try:
        out.mkdir(parents=True, exist_ok=True)
        file = (out / ".lock").open("w")
    except OSError as error:
        raise InputError(f"Cannot write in {out}: {error.strerror}. Use another folder.") from None
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:  # Some cluster file systems have no locks; go on without one.
        if error.errno in (errno.EAGAIN, errno.EACCES):
            file.close()
            raise InputError(f"Another run is writing in {out}. Use another folder.") from None
    return file
