"""Which Firedrake will do, and the short cuts through its private API that are known to fit it."""

import os
import warnings
from importlib import metadata

import numpy as np
from firedrake.petsc import PETSc

from ..errors import PhasetopError

KNOWN = 2026, 10
"""The series of releases that the short cuts follow. setup.cfg has it as the lower bound."""

SHORTCUTS = frozenset({"topology", "matrix", "assembler"})
"""Each has a fallback on the public API. docs/performance.md gives what they save."""

VARIABLE = "PHASETOP_SHORTCUTS"


def shortcuts_for(version: str, scalar: type, asked: str | None = None) -> frozenset[str]:
    """Return the short cuts to take with a Firedrake, or refuse it. `asked` lists the user's."""
    if np.dtype(scalar) != np.float64:
        kind = "complex" if np.dtype(scalar).kind == "c" else np.dtype(scalar).name
        raise PhasetopError(
            f"This Firedrake is a {kind} build. phasetop needs one with real, double-precision"
            " numbers."
        )
    series, known = tuple(map(int, version.split(".")[:2])), "{}.{}".format(*KNOWN)
    if series < KNOWN:
        raise PhasetopError(f"This is Firedrake {version}. phasetop needs {known} or later.")
    if asked is not None:
        names = frozenset(asked.replace(",", " ").split()) - {"none"}
        if unknown := sorted(names - SHORTCUTS):
            choices = ", ".join([*sorted(SHORTCUTS), "none"])
            raise PhasetopError(f"{VARIABLE} names {unknown[0]!r}. Choose from: {choices}.")
        return names
    if series == KNOWN:
        return SHORTCUTS
    if not PETSc.COMM_WORLD.rank:
        warnings.warn(
            f"Firedrake {version} is newer than the {known} that phasetop was tested with, so it"
            f" takes no short cuts, and is slower. Set {VARIABLE}=none to do without this warning.",
            stacklevel=2,
        )
    return frozenset()


TAKEN = shortcuts_for(metadata.version("firedrake"), PETSc.ScalarType, os.environ.get(VARIABLE))
