"""A scheduler's request to stop, noted for the run to act on at the next safe moment."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .errors import Interrupted

SIGNALS = signal.SIGTERM, signal.SIGUSR1

received: list[str] = []
"""The names of the signals that have been delivered while this process was listening."""


def _note(number: int, frame: object) -> None:
    received.append(signal.Signals(number).name)


def asked() -> list[str]:
    """Return the name of the first signal that has come, if any, in a list."""
    held = signal.pthread_sigmask(signal.SIG_UNBLOCK, SIGNALS)
    signal.pthread_sigmask(signal.SIG_SETMASK, held)
    return received[:1]


def stop_if_asked(comm: Any, state: str) -> None:
    """Raise on every rank if any has had a signal. `state` says what is saved. Collective."""
    if names := comm.allreduce(asked()):
        raise Interrupted(f"Stopped by {names[0]}. {state}")


@contextmanager
def listening() -> Iterator[None]:
    """Note SIGTERM and SIGUSR1 where they would end the process. It may be nested.

    Schedulers and launchers signal a job's every process, so the compiler of a kernel would die of
    it. The signals are therefore blocked until they are `asked` for, which child processes inherit.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = {number: signal.signal(number, _note) for number in SIGNALS}
    held = signal.pthread_sigmask(signal.SIG_BLOCK, SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, held)
        for number, handler in before.items():
            signal.signal(number, signal.SIG_DFL if handler is None else handler)
        if _note not in before.values():
            received.clear()
