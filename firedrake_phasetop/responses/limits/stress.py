"""A limit on the stress at every vertex, by the exponential method of multipliers.

With r the stress over its bound, the term is ∫ λ r^p / p, and each step multiplies λ by r.
So λ grows without a scale of its own at a peak, and fades where the limit is slack.
"""

from typing import Any

import firedrake as fd
import numpy as np

from ...mesh import internals
from ...parallel import total
from ...physics import interpolation
from ...physics.elasticity import forms
from ...problem.conditions import Limit
from ...solvers.options import DIAGONAL
from ...spaces.quadrature import Expr, dx, lumped
from ..compliance import Compliance
from .terms import Gauge

POWER = 16
"""p."""

BOUNDS, SHARING = (1.0, 1e4), 0.1
"""λ's range, and how far a step takes it towards its neighbours' mean.

At 1, a bar settles at its bound. With less, a slack member would be eaten before λ could rise.
"""

FADING = 0.33
"""Below this density the stress counts less, so that a member which is not needed can go."""

LENIENCE = 0.6
"""The share of the stress that counts at supports and point loads, where the model's is too high.

It rises to 1 within the singular zone. A step at its rim would leave a notch there.
"""

centroids = fd.dx(degree=1)


class Stress(Gauge):
    """The stress at a vertex is the root mean square round it, weighted by the stiffness."""

    local = True

    def __init__(self, static: Compliance, number: int, limit: Limit, case: int) -> None:
        super().__init__(static, number, limit, case)
        design, model, rho = self.design, static.model, static.density
        self.shaping: Any = static.shaping
        self.multiplier = self.fields["multiplier"] = fd.Function(design.scalars).assign(1)
        zone, x = model.singular_zone(), design.mesh.coordinates.dat.data_ro
        self.singular = zone.contains(x, 0)
        depths = [zone.contains(x, -share * zone.radius) for share in np.linspace(0.21, 0.71, 6)]
        self._leniences = 1 - (1 - LENIENCE) * np.mean(depths, axis=0)
        u = static.state.displacements[case]
        self.adjoint, phi = fd.Function(u.function_space()), fd.TestFunction(design.scalars)
        self._by_sum, self._by_weight = fd.Function(design.scalars), fd.Function(design.scalars)
        k, k_slope = interpolation.share(rho, model.law), interpolation.share_slope(rho, model.law)
        self._sums = internals.assembler(k * self._square(u) * phi * centroids)
        self._weights = internals.assembler(k * phi * centroids)
        v = fd.TestFunction(u.function_space())
        product = forms.stress_product(fd.grad(u), fd.grad(v), model.solid, model.plane_strain)
        self._load = internals.assembler(2 * k * self._by_sum * product * centroids)
        direct = k_slope * (self._by_sum * self._square(u) + self._by_weight) * phi * centroids
        through = design.thickness * static.state.through(u, self.adjoint) * phi * dx
        self._gradient = internals.assembler(direct + through)

    def value(self) -> float:
        """Also set `ratios`, which is r at own vertices."""
        self._weight = self._weights.assemble().dat.data_ro
        self._squares = np.maximum(self._sums.assemble().dat.data_ro / self._weight, 1e-300)
        self._presence = np.tanh(self.response.density.dat.data_ro / FADING)
        self.ratios = self._scales() * np.sqrt(self._presence * self._squares)
        self._shares = self.design.mass * self.multiplier.dat.data_ro * self.ratios**POWER
        return total(self.design.comm, self._shares) / POWER

    def gradient(self) -> np.ndarray:
        self._by_sum.dat.data[:] = self._shares / (2 * self._squares * self._weight)
        self._by_weight.dat.data[:] = -self._shares / (2 * self._weight)
        self.response.state.solve_adjoint(self._load.assemble(), self.adjoint)
        fading = self._shares * (1 - self._presence**2) / (2 * FADING * self._presence)
        return self._gradient.assemble().dat.data_ro + fading

    def learn(self) -> None:
        """Raise λ where the stress is over its bound, and lower it elsewhere."""
        design = self.design
        self.multiplier.dat.data[:] *= np.clip(self.ratios, 0.8, 1.25)
        own, mean = self.multiplier.dat.data_ro, design.vertex_means(self.multiplier).dat.data_ro
        self.multiplier.dat.data[:] = np.clip(own + SHARING * (mean - own), *BOUNDS)

    def correct(
        self, places: np.ndarray, built: np.ndarray, modelled: np.ndarray, firmly: bool
    ) -> None:
        """Move the correction towards the ratios as built at places, over those at own vertices.

        Nearby peaks are compared, since the two surfaces do not quite coincide. The result is
        smooth, or the optimizer would move edges into its dips. `firmly`, it only rises.
        """
        canvas = self.shaping.canvas
        found = canvas.sampled(canvas.envelope(places, built, 2.5))
        seen = canvas.sampled(canvas.envelope(canvas.points, modelled * ~self.singular, 2.5))
        factors = np.maximum(found, 0.7) / np.clip(seen, 0.7, 1)
        values = self.correction.dat.data
        values[:] = np.clip(values * np.clip(factors, 1 if firmly else 0.88, 1.25) ** 0.8, 0.75, 3)

    def taped(self, rho: fd.Function) -> Any:
        space, k = self.design.scalars, interpolation.share(rho, self.response.law)
        sums, weights, scales = (fd.Function(space) for _ in range(3))
        scales.dat.data[:] = self._scales()
        trial, phi = fd.TrialFunction(space), fd.TestFunction(space)
        for mean, field in [(sums, k * self._square(self.displacement(rho))), (weights, k)]:
            fd.solve(
                trial * phi * lumped == field * phi * centroids, mean, solver_parameters=DIAGONAL
            )
        squares = scales**2 * fd.tanh(rho / FADING) * sums / weights
        powers = self.multiplier * squares ** (POWER // 2) / POWER
        return fd.assemble(self.design.thickness * powers * lumped)

    def _scales(self) -> np.ndarray:
        return self._leniences * self.correction.dat.data_ro / self.limit.bound

    def _square(self, u: Expr) -> Expr:
        model = self.response.model
        return forms.stress_product(fd.grad(u), fd.grad(u), model.solid, model.plane_strain)
