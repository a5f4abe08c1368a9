"""Modes that are known roughly, made exact by subspace iteration. It needs no matrix."""

from collections.abc import Sequence

import firedrake as fd
import numpy as np
from scipy.linalg import eigh

from ..mesh import internals
from .enriched import EnrichedSystem

SWEEPS, DROP = 6, 0.2
"""It ends when no eigenvalue falls by this share in a sweep. The error is then about its square,
times the small share that a solve leaves of the fine scales which P1 modes lack."""

ACCURACY = 1e-5
"""Of each solve. An eigenvalue feels the error in energy, and not its root."""


class Subspace:
    """It improves the modes that it is given. Every method is collective."""

    def __init__(self, system: EnrichedSystem, mass: fd.Form) -> None:
        self._system, self._u = system, fd.Function(mass.arguments()[0].function_space())
        self._inertia = internals.assembler(fd.action(mass, self._u))

    def solve(self, modes: Sequence[fd.Function], accuracy: float) -> list[float]:
        """Set the modes, with unit mass, and return their λ."""
        values = self._rayleigh_ritz(modes)
        for _ in range(SWEEPS):
            for mode in modes:
                self._system.solve(self._forces(mode), mode, ACCURACY)
            before, values = values, self._rayleigh_ritz(modes)
            if np.all(values > (1 - DROP) * before):
                break
        return values.tolist()

    def destroy(self) -> None:
        """It has nothing of PETSc's."""

    def _forces(self, mode: fd.Function) -> fd.Cofunction:
        self._u.dat.data[:] = mode.dat.data_ro
        return self._inertia.assemble()

    def _rayleigh_ritz(self, modes: Sequence[fd.Function]) -> np.ndarray:
        rows, comm = np.array([mode.dat.data_ro for mode in modes]), self._u.comm
        stiffness = [np.tensordot(rows, self._system.times(row)) for row in rows]
        mass = [np.tensordot(rows, self._forces(mode).dat.data_ro) for mode in modes]
        values, mixtures = comm.bcast(eigh(*comm.allreduce(np.array([stiffness, mass]))))
        for mode, mixture in zip(modes, mixtures.T):
            mode.dat.data[:] = np.tensordot(mixture, rows, 1)
        return values
