"""The p-norm of the cells' von Mises stresses, each times a smooth field of corrections.

Near a support a cell takes the mean of the solid round it, as the verdict does.
"""

import firedrake as fd
import numpy as np

from ..maps.filter import Filter
from ..mesh import internals, meshes
from ..parallel import anywhere, largest, total
from ..physics import interpolation
from ..physics.elasticity import expansion, forms
from ..physics.elasticity.state import Deflection
from ..problem.limits import Limit
from ..solvers.tape import taped_means
from ..spaces.quadrature import Expr, dx
from .response import Performance, Response

POWERS = {2: (13, 32), 3: (8, 20)}
"""The range of p, which rises as the cells shrink. A low one leaves a layout tight at corners."""

COARSE, RISING = {2: 2000, 3: 4000}, 1.2
"""It starts at so many vertices, and rises by this power of how even cells would shrink."""

RELAXATION = 0.25
"""The stress counts by this power of tanh(k/k₀), so that a member can vanish."""

FADING, SOFTEST = 4, 1 / 256
"""k₀ falls from 1 by this power of the cells' size, to where no grey fillet can hide a notch."""

FAINT = 1e-5
"""Under this k it hardly counts at all, for no iterative solver finds the strain there."""

SIDE = {2: 0.017, 3: 0.05}
"""About what σ is of the side of a square or cube of the part's volume."""

MEAN = 0.35
"""The radius of the filter that takes a local mean, over that of the verdict's."""

FOCUS = 4
"""For the marker, a cell's error counts by this power of its stress."""

centroids = fd.dx(degree=1)


class Stress(Response[Deflection]):
    """`value` sets by case the own cells' stresses over the bound: `plain`, and as `ratios`
    with the corrections.
    """

    name = "stress"

    def __init__(self, base: Performance, limit: Limit, correction: fd.Function) -> None:
        super().__init__(base.state)
        design, mesh = self.design, self.design.mesh
        self._base, self._limit, self._correction = base, limit, correction
        self._cases = self.state.model.cases_under(limit)
        self.duals = [fd.Function(u.function_space()) for u in self.state.solutions]
        d, self.sigma = design.dimension, self.state.model.problem.smoothing or 1.0
        fineness = (meshes.vertex_count(mesh) / COARSE[d]) ** (RISING / d)
        self.power = float(np.clip(POWERS[d][0] * fineness, *POWERS[d]))
        self._softest = float(np.clip(fineness**-FADING, SOFTEST, 1))

        self._cells = meshes.cells(mesh)
        self._volumes = float(design.thickness) * meshes.cell_volumes(mesh)
        self.middles = meshes.points(mesh)[self._cells].mean(axis=1)
        self._zones: list[tuple[np.ndarray, Filter]] = []  # Each cell's share in a zone's mean.
        self._bare = np.ones(len(self._cells))  # What is left for its own stress.
        for zone in reversed(self.state.model.singular_zones()):
            depths = np.linspace(0, 0.5, 5) * zone.radius  # A step at its rim would leave a notch.
            shares = self._bare * np.mean([zone.contains(self.middles, -a) for a in depths], axis=0)
            if anywhere(design.comm, shares > 0):
                self._zones.append((shares, Filter(design, MEAN * zone.radius)))
                self._bare = self._bare - shares

        each = fd.FunctionSpace(mesh, "DG", 0)
        self._by_share, self._by_square, self._source = (fd.Function(each) for _ in range(3))
        self._u = u = fd.Function(self.duals[0].function_space())
        test, v = fd.TestFunction(each) / fd.CellVolume(mesh), fd.TestFunction(u.function_space())
        self._shares = internals.assembler(interpolation.share(self.density, self.law) * test * dx)
        self._squares = internals.assembler(self._product(u, u) * test * centroids)
        by_state = 2 * design.thickness * self._by_square * self._product(u, v)
        self._load = internals.assembler(by_state * centroids)
        source = design.thickness * self._source * fd.TestFunction(design.scalars)
        self._sums = internals.assembler(source * centroids)

    def value(self) -> float:
        self._k = k = self._shares.assemble().dat.data_ro.copy()
        self._raw = [np.sqrt(self._of_case(i, self._squares) + 1e-300) for i in self._cases]
        self._stresses = [self._bare * raw for raw in self._raw]
        self._solids, self._means = [], []
        for shares, blur in self._zones:
            self._solids.append(solid := self._filtered(blur, k))
            self._means.append([self._filtered(blur, k * raw) / solid for raw in self._raw])
            for stress, mean in zip(self._stresses, self._means[-1]):
                stress += shares * self._at_middles(mean)
        self._presence = np.tanh(k / self._softest)
        relaxed = self._presence**RELAXATION * k / (k + FAINT)
        self.plain = relaxed * np.maximum(self._stresses, 0) / self._limit.bound
        self.ratios = self._at_middles(self._correction.dat.data_ro) * self.plain
        top = largest(self.design.comm, self.ratios.ravel())
        powers = self._volumes * (self.ratios / top) ** self.power
        whole = total(self.design.comm, powers.ravel())
        self._value = self._limit.bound * top * (whole / self._reference()) ** (1 / self.power)
        self._by_logs = self._value * powers / whole
        return self._value

    def gradient(self) -> np.ndarray:
        """Go back through `value`. Each `by_` is a derivative, per unit of a cell's volume."""
        fading = RELAXATION * (1 - self._presence**2) / (self._presence * self._softest)
        fading += FAINT / (self._k * (self._k + FAINT))
        by_share = self._by_logs.sum(axis=0) * fading / self._volumes
        by_stresses = self._by_logs / np.maximum(self._stresses, 1e-300) / self._volumes
        for row, (i, by_stress, raw) in enumerate(zip(self._cases, by_stresses, self._raw)):
            by_raw = self._bare * by_stress
            for (shares, blur), solid, means in zip(self._zones, self._solids, self._means):
                by_mean = self._summed(shares * by_stress) / solid / self.design.mass
                back, offset = (self._at_middles(blur.apply(by_mean * a)) for a in (1, means[row]))
                by_share += back * raw - offset
                by_raw += back * self._k
            self._by_square.dat.data[:] = by_raw / (2 * raw)
            self._u.dat.data[:] = self.state.elastic(i, von_mises=True).dat.data_ro
            self.state.solve_adjoint(self._load.assemble(), self.duals[i], i)
        self._by_share.dat.data[:] = by_share
        return super().gradient()

    def slope(self) -> Expr:
        direct = self._by_share * interpolation.share_slope(self.density, self.law)
        return direct + self.state.through_all(self.duals)

    def curvature(self, gradient: np.ndarray) -> np.ndarray:
        return self.power / 2 * super().curvature(gradient)

    def residuals(self) -> np.ndarray:
        """The state's error counts where the stress is high, unless a mean is taken there."""
        self.value()
        errors = self.state.solution_residuals()
        weights = np.minimum(self.plain, 1) ** FOCUS * self._bare
        return sum(weight * errors[i] for weight, i in zip(weights, self._cases))

    def taped(self, rho: fd.Function) -> float:
        design, each = self.design, self._source.function_space()
        states = self._base.taped_states(rho)
        zones = [(fd.Function(each, val=shares.copy()), blur) for shares, blur in self._zones]

        def filtered(blur: Filter, field: Expr) -> fd.Function:
            return blur.taped(taped_means(field, design.scalars, centroids))

        k, unit = (
            taped_means(interpolation.share(rho, self.law), each, dx),
            fd.Constant(self._value),
        )
        relaxed = fd.tanh(k / self._softest) ** RELAXATION * k / (k + FAINT)
        scales, solids = self._correction * relaxed, [filtered(blur, k) for _, blur in zones]
        powers = 0.0
        for i in self._cases:
            u = expansion.elastic(states[i], self.state.model.free_strain(i, von_mises=True))
            stress = raw = fd.sqrt(self._product(u, u))
            for (shares, blur), solid in zip(zones, solids):
                mean = fd.Function(design.scalars).interpolate(filtered(blur, k * raw) / solid)
                stress = stress + shares * (mean - raw)
            ratio = scales * stress / unit
            powers += fd.assemble(design.thickness * ratio ** fd.Constant(self.power) * centroids)
        return float(unit) * (powers / self._reference()) ** (1 / self.power)

    def mean(self) -> float:
        """Return the mean over the domain of the last ratios, each in its worst case."""
        comm, volumes = self.design.comm, self._volumes
        return total(comm, volumes * self.ratios.max(axis=0)) / total(comm, volumes)

    def destroy(self) -> None:
        for _, blur in self._zones:
            blur.destroy()

    def _reference(self) -> float:
        """Return the volume over which the norm is a mean: about the part's."""
        d = self.design.dimension
        return float(self.design.thickness) * (self.sigma / SIDE[d]) ** d

    def _product(self, u: Expr, v: Expr) -> Expr:
        model = self.state.model
        return forms.stress_product(fd.grad(u), fd.grad(v), model.solid, model.plane_strain)

    def _of_case(self, case: int, assembler: internals.Assembler) -> np.ndarray:
        self._u.dat.data[:] = self.state.elastic(case, von_mises=True).dat.data_ro
        return np.abs(assembler.assemble().dat.data_ro)

    def _summed(self, values: np.ndarray) -> np.ndarray:
        self._source.dat.data[:] = values
        return self._sums.assemble().dat.data_ro

    def _filtered(self, blur: Filter, values: np.ndarray) -> np.ndarray:
        return blur.apply(self._summed(values) / self.design.mass)

    def _at_middles(self, values: np.ndarray) -> np.ndarray:
        return self.design.with_halo(values)[self._cells].mean(axis=1)
