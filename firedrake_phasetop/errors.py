"""The errors that phasetop raises. Under MPI, each is raised on every rank."""

import warnings
from collections.abc import Iterable
from difflib import get_close_matches


class PhasetopError(Exception):
    """A run could not go on, for the reason given."""


class InputError(PhasetopError, ValueError):
    """The problem, a file or an option is wrong."""


class SolveError(PhasetopError, RuntimeError):
    """A solve failed, or gave a value that cannot be trusted."""


class Interrupted(PhasetopError):
    """A signal or the wall-time limit stopped the run. It is saved, and can be resumed."""


SHARED = (InputError, SolveError, Interrupted)
"""The errors that the ranks raise together."""


def exit_status(error: BaseException) -> int:
    """Return the command's exit status after an error."""
    return 2 if isinstance(error, InputError) else 75 if isinstance(error, Interrupted) else 1


def warn(texts: Iterable[str]) -> None:
    """Issue Python warnings, which the command prints and a script may filter."""
    for text in texts:
        warnings.warn(text, stacklevel=3)


def counted(count: int, noun: str) -> str:
    """Return "1 body" or "2 bodies"."""
    plural = noun[:-1] + "ies" if noun.endswith("y") else noun + "s"
    return f"{count:,} {noun if count == 1 else plural}"


def written(point: Iterable[float], size: float = 0) -> str:
    """Return a point as a case file has it, without what is round-off in a part of that size."""
    point = list(point)
    least = 1e-9 * max(size, *map(abs, point))
    return "[" + ", ".join(f"{x * (abs(x) > least):z.6g}" for x in point) + "]"


def suggest(word: str, known: Iterable[str]) -> str:
    """Return the cure for an unknown word: the nearest known one, and all of them."""
    known = list(known)
    near = get_close_matches(word.casefold(), known, n=1)
    return (f"Did you mean {near[0]!r}? " if near else "") + f"Choose from: {', '.join(known)}."
