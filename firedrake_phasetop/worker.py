"""A call in a process of its own, for C++ code that may crash, chatter or ignore signals."""

import logging
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic
from typing import Any

from . import signals
from .errors import InputError, Interrupted

REPORT_INTERVAL = 5.0
"""Seconds between lines of progress."""

STARVED = 30
"""Work that takes this many times its processor time by the clock is taken to be stuck."""


class Failed(InputError):
    """The work crashed, or might succeed if it were tried in another way."""


class Overtime(Failed):
    """It has used its processor time. A faster machine might have finished."""


class Stuck(Failed):
    """It has not even used its processor time, so nothing is known of how it would end."""


def limit(content: bytes) -> float:
    """Return the processor seconds that reading a file may take: 12, and 1 for each 100 kB."""
    return 12 + len(content) / 100_000


def call(task: str, seconds: float, function: Callable[..., Any], *arguments: Any) -> Any:
    """Return the function's value within so many processor seconds, or raise its InputError.

    Those do not pass while the machine is busy with other work. `task` names the work in messages.
    """
    with TemporaryDirectory() as folder:
        question, answer, log = (Path(folder, name) for name in ("question", "answer", "log"))
        question.write_bytes(pickle.dumps((seconds, function, arguments)))
        command = [sys.executable, "-m", __name__, str(question), str(answer)]
        paths = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        paths["MPI4PY_RC_INITIALIZE"] = "false"  # h5py imports it, but this is no rank.
        with log.open("w") as output:
            streams: Any = {"stdin": subprocess.PIPE, "stdout": subprocess.DEVNULL}
            with subprocess.Popen(
                command, cwd=folder, env=paths, stderr=output, **streams
            ) as child:
                _wait(child, task, seconds)
        if child.returncode == -signal.SIGPROF:
            raise Overtime(f"{task} did not end within {seconds:.0f} s of processor time.")
        if child.returncode:
            last = log.read_text(errors="replace").strip().rpartition("\n")[2]
            raise Failed(f"{task} crashed ({last or f'status {child.returncode}'}).")
        value = pickle.loads(answer.read_bytes())
    if isinstance(value, InputError):
        raise value
    return value


def _wait(child: subprocess.Popen, task: str, limit: float) -> None:
    started, reports = monotonic(), 0
    try:
        while child.returncode is None:
            with suppress(subprocess.TimeoutExpired):
                child.wait(0.05)
            for name in signals.asked():
                raise Interrupted(f"Stopped by {name}. {task} was not finished.")
            if (seconds := monotonic() - started) > STARVED * limit:
                raise Stuck(f"{task} did not end within {seconds:.0f} s, and hardly ran.")
            if seconds > (reports + 1) * REPORT_INTERVAL:
                reports += 1
                logging.getLogger(__name__).info(
                    "%s: %.0f s so far. It may take %.0f s of processor time.", task, seconds, limit
                )
    finally:
        child.kill()


def _serve(question: Path, answer: Path) -> None:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    seconds, function, arguments = pickle.loads(question.read_bytes())
    signal.setitimer(signal.ITIMER_PROF, seconds)  # Its signal ends the process, even within C++.
    try:
        value = function(*arguments)
    except InputError as error:
        value = error
    answer.write_bytes(pickle.dumps(value))


def _end_with_parent() -> None:
    os.read(0, 1)  # The pipe closes however the parent dies.
    os._exit(1)


if __name__ == "__main__":
    _serve(*map(Path, sys.argv[1:]))
