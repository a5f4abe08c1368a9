"""A density with smooth edges and a length scale: the phase field, blurred and then stepped.

    z − r²Δz = x,        logit ρ = b logit z − t.

The offset t gives ρ the budget's volume exactly, so the optimizer's constraint stays linear.
"""

import firedrake as fd
import numpy as np
from scipy.optimize import brentq
from scipy.special import expit, logit

from ..parallel import total
from ..solvers.options import direct
from ..solvers.screened import ScreenedLaplacian
from ..spaces.design import DesignSpace
from ..spaces.quadrature import Expr, dx, lumped
from .plain import Shaping

STEEPNESS = {2: 4.0, 3: 3.0}
"""b, by dimension. An edge goes from a density of 0.1 to 0.9 within about 2r/b."""

RESOLVED = 0.6
"""r is at least this many of the mesh's typical cells. Else edges would stick to the cells."""

MARGIN = 1e-9
"""How far z keeps from 0 and 1."""


class Smoothing(Shaping):
    """Kept regions stay as they are, however thin."""

    leaps = False  # Each level sprouts finer branches, so fewer levels give a poorer design.

    def __init__(
        self, design: DesignSpace, density: fd.Function, radius: float, lowest: float
    ) -> None:
        super().__init__(design, density)
        self.phase = fd.Function(design.scalars, name="phase")
        self.radius = radius = max(radius, RESOLVED * design.typical_cell())
        self._lowest, self._steepness = lowest, STEEPNESS[design.dimension]
        self._blur = ScreenedLaplacian(design.scalars, design.thickness, design.mass, radius)
        self._applied: np.ndarray | None = None

    def set_steepness(self, share: float) -> None:
        self._steepness, self._applied = STEEPNESS[self.design.dimension] ** share, None

    def apply(self, phase: np.ndarray) -> None:
        if phase is self._applied:
            return
        design, (lower, upper) = self.design, self.design.bounds
        self._applied = self.phase.dat.data[:] = phase
        self.built = total(design.comm, design.mass * phase)
        blurred = self._blur.solve(design.mass * (phase - self._lowest) / (1 - self._lowest))
        z = np.clip(blurred, MARGIN, 1 - MARGIN)
        odds, room = self._steepness * logit(z), design.mass * (upper - lower)
        wanted = design.volume_target - total(design.comm, design.mass * lower)
        self._offset = brentq(
            lambda t: total(design.comm, room @ expit(odds - t)) - wanted, -200, 200, xtol=1e-15
        )
        step = expit(odds - self._offset)
        self.density.dat.data[:] = lower + (upper - lower) * step
        self._by_odds = (upper - lower) * step * (1 - step)
        self._by_blurred = self._by_odds * self._steepness / (z * (1 - z)) * (z == blurred)
        self._by_blurred /= 1 - self._lowest

    def pull_back(self, gradient: np.ndarray) -> np.ndarray:
        comm, mass = self.design.comm, self.design.mass
        price = total(comm, self._by_odds @ gradient) / total(comm, self._by_odds @ mass)
        return mass * self._blur.solve(self._by_blurred * (gradient - price * mass))

    def pull_back_curvature(self, curvature: np.ndarray) -> np.ndarray:
        """Blurring takes means, so by Jensen's inequality twice this diagonal is a bound."""
        return np.abs(self.design.mass * self._blur.solve(self._by_blurred**2 * curvature)) / 2

    def restore(self, phase: fd.Function | None) -> None:
        self._applied = None
        self.phase.dat.data[:] = (self.density if phase is None else phase).dat.data_ro

    def taped(self, phase: fd.Function) -> fd.Function:
        """The offset is taped as one Newton step from its value, which has its derivative."""
        design, space = self.design, self.design.scalars
        z, lower, upper = (fd.Function(space) for _ in range(3))
        lower.dat.data[:], upper.dat.data[:] = design.bounds
        u, v, lowest = fd.TrialFunction(space), fd.TestFunction(space), fd.Constant(self._lowest)
        blur = u * v * lumped + fd.Constant(self.radius**2) * fd.inner(fd.grad(u), fd.grad(v)) * dx
        source = (phase - lowest) / (1 - lowest) * v * lumped
        fd.solve(blur == source, z, solver_parameters=direct(design.comm))
        inside = fd.min_value(fd.max_value(z, MARGIN), 1 - MARGIN)
        odds = fd.Constant(self._steepness) * fd.ln(inside / (1 - inside))

        def stepped(offset: Expr) -> Expr:
            return lower + (upper - lower) / (1 + fd.exp(offset - odds))

        first, reals = fd.variable(fd.Constant(self._offset)), fd.FunctionSpace(design.mesh, "R", 0)
        excess = fd.assemble(design.thickness * stepped(first) * lumped) - design.volume_target
        rate = float(fd.assemble(design.thickness * fd.diff(stepped(first), first) * lumped))
        offset = fd.Function(reals).assign(self._offset - excess / rate)
        return fd.Function(space).interpolate(stepped(offset))

    def destroy(self) -> None:
        self._blur.destroy()
