"""The published model, in which the phase field is the density."""

import firedrake as fd
import numpy as np

from ..parallel import total
from ..spaces.design import DesignSpace


class Shaping:
    """A map from `phase` to `density`, here the identity. Take every method to be collective.

    Arrays hold a rank's own vertices. Derivatives are taken where `apply` was last called, and
    `built` is the volume there.
    """

    growth = 1.15
    """The least factor by which a level adds vertices. Small steps place them best."""

    leaps = True
    """Whether a level may bisect a cell several times, so that a run needs fewer levels."""

    def __init__(self, design: DesignSpace, density: fd.Function) -> None:
        self.design, self.density, self.phase = design, density, density

    def set_steepness(self, share: float) -> None:
        """Go a share of the way from the gentlest map to the true one."""

    def set_erosion(self, share: float) -> None:
        """Go a share of the way from the design as it is to the thinned one."""

    def apply(self, phase: np.ndarray) -> None:
        """Set the phase field, and the density from it."""
        self.density.dat.data[:] = phase
        self.built = total(self.design.comm, self.design.mass * phase)

    def pull_back(self, gradient: np.ndarray) -> np.ndarray:
        """Turn derivatives by the density into derivatives by the phase field."""
        return gradient

    def pull_back_curvature(self, curvature: np.ndarray) -> np.ndarray:
        """Do the same for a diagonal that stands for a Hessian."""
        return curvature

    def restore(self, phase: fd.Function | None) -> None:
        """Take the phase field that belongs to a density which has been restored."""

    def taped(self, phase: fd.Function) -> fd.Function:
        """Return the density for pyadjoint to differentiate, using no hand-derived formula."""
        return phase

    def destroy(self) -> None:
        """Free any solver."""
