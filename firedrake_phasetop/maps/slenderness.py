"""Perimeter control: a bound on a layout's surface, so that its budget can give members a size.

A wall of thickness m has 2/m of surface for each unit of its volume, and a round bar has 4/m. A
layout with more cannot keep `min_size`, however its material is shared out. Erosion does not cure
that: it weakens all members alike, and none can be spared once the others lean on it.
"""

import firedrake as fd
import numpy as np

from ..mesh import internals
from ..parallel import total
from ..spaces.design import DesignSpace
from .chain import Map

ONSET = 0.8
"""The surface has a price from this share of its bound, since joints and pads take material too."""

GIVE = 0.05
"""The excess that costs as much as the goal, so that no gain in the goal buys more. It is a small
part of the way to the bound: a brace is chosen while it is faint and has little of its surface, and
q rises by most of that way as it fills in, when no price can take it out again."""

FLAT = 0.05
"""The total variation is rounded off at this slope of the density, times `min_size`."""


class Slenderness(Map):
    """It leaves the density as it is, and penalizes the slenderness q = m S / (k ∫ ρ²).

    S is the surface, ∫ |∇ρ| and the integral of ρ over the boundary. A grey wall of density a and
    thickness t has q = m / (a t), as has the solid wall that its material would make. So the
    penalty acts while the layout is still grey and can change. It ends with the continuation.

    Parameters
    ----------
    size
        m, the least size of a member.
    sides
        k, which is 2 if the members are walls, and 4 if they may be bars.
    boundary
        Each vertex's area of the domain's boundary that counts as a member's side.
    """

    def __init__(self, design: DesignSpace, size: float, sides: int, boundary: np.ndarray) -> None:
        self._design, self._boundary, self._depth = design, boundary, size / sides
        self._density, flat = fd.Function(design.scalars), fd.Constant(FLAT / size)
        slope = fd.sqrt(fd.inner(fd.grad(self._density), fd.grad(self._density)) + flat**2)
        variation = design.thickness * (slope - flat) * fd.dx(degree=0)
        self._variation = internals.assembler(variation)
        self._gradient = internals.assembler(fd.derivative(variation, self._density))
        self._weight = self._excess = 0.0

    def apply(self, values: np.ndarray) -> np.ndarray:
        self._excess, comm = 0.0, self._design.comm
        if self._weight:
            self._density.dat.data[:] = values
            surface = float(self._variation.assemble()) + total(comm, self._boundary @ values)
            self._bulk = total(comm, self._design.mass @ values**2)
            self._excess = max(self._depth * surface / self._bulk - ONSET, 0.0)
        return values

    def transpose(self, gradient: np.ndarray) -> np.ndarray:
        return gradient

    def curvature(self, diagonal: np.ndarray) -> np.ndarray:
        return diagonal

    def taped(self, values: fd.Function) -> fd.Function:
        return values

    def penalty(self) -> float:
        return self._weight * self._excess**2

    def penalty_gradient(self) -> np.ndarray | float:
        if not self._excess:
            return 0.0
        by_surface = self._gradient.assemble().dat.data_ro + self._boundary
        by_bulk = 2 * self._design.mass * self._density.dat.data_ro
        slope = (self._depth * by_surface - (ONSET + self._excess) * by_bulk) / self._bulk
        return 2 * self._weight * self._excess * slope

    def set_continuation(self, share: float) -> None:
        self._weight = (1 - share**4) / GIVE**2
