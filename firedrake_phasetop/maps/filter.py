"""The Helmholtz filter z − r²Δz = x, on the design's own mesh."""

import firedrake as fd
import numpy as np
from scipy.optimize import brentq
from scipy.special import logit

from ..solvers.options import direct
from ..solvers.screened import ScreenedLaplacian
from ..spaces.design import DesignSpace
from ..spaces.quadrature import dx, lumped
from .chain import Map


class Filter(Map):
    """Two `passes` are nearly a Gaussian with σ = 2r, and leave no trace of the cells in an edge.

    `outside` is each vertex's area of boundary beyond which there is void: a Robin condition.
    Elsewhere the boundary acts as a mirror.
    """

    def __init__(
        self, design: DesignSpace, radius: float, passes: int = 1, outside: np.ndarray | float = 0.0
    ) -> None:
        self._design, self.radius, self._passes = design, radius, passes
        self._diagonal = design.mass + radius * outside
        self._solver = ScreenedLaplacian(design.scalars, design.thickness, self._diagonal, radius)

    def apply(self, values: np.ndarray) -> np.ndarray:
        for _ in range(self._passes):
            values = self._solver.solve(self._design.mass * values)
        return values

    def transpose(self, gradient: np.ndarray) -> np.ndarray:
        return self._design.mass * self.apply(gradient / self._design.mass)

    def curvature(self, diagonal: np.ndarray) -> np.ndarray:
        """Only the longest waves feel all of the bound."""
        return super().curvature(diagonal) / 2

    def taped(self, values: fd.Function) -> fd.Function:
        space = self._design.scalars
        u, v, weight = fd.TrialFunction(space), fd.TestFunction(space), fd.Function(space)
        weight.dat.data[:] = self._diagonal / self._design.mass
        stiffness = fd.Constant(self.radius**2) * fd.inner(fd.grad(u), fd.grad(v)) * dx
        for _ in range(self._passes):
            equation = weight * u * v * lumped + stiffness == values * v * lumped
            values = fd.Function(space)
            fd.solve(equation, values, solver_parameters=direct(self._design.comm))
        return values

    def destroy(self) -> None:
        self._solver.destroy()


def wall_height(thickness: float, radius: float) -> float:
    """Return logit z in the middle of a wall that has a thickness at z = ½, after two passes."""

    def beyond(distance: float) -> float:
        tail = (2 + abs(distance)) * np.exp(-abs(distance)) / 4
        return tail if distance > 0 else 1 - tail

    half = thickness / radius / 2
    source = brentq(lambda w: beyond(half - w) - beyond(half + w) - 0.5, 0, 2 * half + 9)
    return float(logit(1 - 2 * beyond(source)))
