"""The p-norm of μ = 1/factor over the lowest buckling modes, of every kind and load case.

For a mode φ of unit energy, μ = φ·Gφ, and μ' = φ·(G' − μK')φ. G depends on the density directly,
and through the static displacement, which takes one adjoint for each case.
"""

from dataclasses import dataclass

import firedrake as fd
import numpy as np

from ..mesh import internals, meshes
from ..parallel import anywhere
from ..physics import interpolation
from ..physics.buckling import forms
from ..physics.buckling.state import SOFTEST, BucklingModes
from ..physics.elasticity import rigid
from ..physics.elasticity.bodies import Body, bodies
from ..physics.elasticity.expansion import elastic
from ..physics.elasticity.forms import solid_stress
from ..physics.elasticity.state import Deflection
from ..solvers.eigen import SWEEPS
from ..solvers.tape import taped_means
from ..spaces.quadrature import Expr, dx
from .constraint import STIFFNESS
from .response import Performance, Response

MODES = 6
"""Of each kind and case. An optimum has a cluster of them, one or more for each strut."""

POWER = STIFFNESS
"""p. As it is the penalty's q, each mode has a term of its own there."""

LEAST = 0.01
"""This share of the bound's μ is always in the norm, so that a part in tension has a value."""

LARGE = 15_000
"""The unknowns from which the void is left out, and modes are followed from design to design."""

RESIDUAL, LARGE_RESIDUAL = 1e-6, 3e-3
"""What a mode may have, as a share of the bound's μ. The error in μ is about its square."""

COUNTS = 0.01
"""A mode with less weight is left out of the curvature."""


@dataclass(eq=False)
class Family:
    """The modes of one kind in one case, of unit energy, and their `values` μ.

    Each of the `fields` is a mode, times the root of its share in the norm. Modes that have once
    been `shifted` stay so on this mesh.
    """

    solver: BucklingModes
    case: int
    fields: list[fd.Function]
    values: np.ndarray
    modes: np.ndarray
    shifted: bool = False


class Buckling(Response[Deflection]):
    """Under the share `slack` of the bound's μ, a mode need be known only roughly."""

    name = "buckling"

    def __init__(self, base: Performance, bound: float, cases: list[int], slack: float) -> None:
        super().__init__(base.state)
        model, design, mesh = self.state.model, self.design, self.design.mesh
        self._base, self._bound, self._solved = base, bound, 0
        self._slack = slack / bound
        self._large = design.dimension * meshes.vertex_count(mesh) > LARGE
        self._cases = cases
        self._solvers = [self._solver(body) for body in bodies(model) if self._follows(body)]
        self.families = [_family(each, case) for each in self._solvers for case in self._cases]
        self.duals = [fd.Function(u.function_space()) for u in self.state.solutions]

        scalars, tensors = fd.FunctionSpace(mesh, "DG", 0), fd.TensorFunctionSpace(mesh, "DG", 0)
        test, tensor = (fd.TestFunction(each) / fd.CellVolume(mesh) for each in (scalars, tensors))
        self._by_share, self._by_stress = fd.Function(scalars), fd.Function(tensors)
        self._u = u = fd.Function(self.duals[0].function_space())
        stress, change = (
            solid_stress(a, model.solid) for a in (u, fd.TestFunction(u.function_space()))
        )
        self._shares = internals.assembler(interpolation.share(self.density, self.law) * test * dx)
        self._stress = internals.assembler(fd.inner(stress, tensor) * forms.cells)
        by_state = design.thickness * fd.inner(self._by_stress, change)
        self._load = internals.assembler(by_state * forms.cells)

    def value(self) -> float:
        if self._solved != self.state.solves:
            self._solve()
            self._solved = self.state.solves
        values = np.maximum([family.values for family in self.families], 0)
        terms = [self._least(), *values.ravel()]
        self._value = _norm(terms, max(terms))
        self._rates = (values / self._value) ** (POWER - 1)
        for family, shares in zip(self.families, self._rates * values / self._value):
            for field, mode, share in zip(family.fields, family.modes, shares):
                field.dat.data[:] = max(share, 1e-30) ** 0.5 * mode
        return self._value

    def gradient(self) -> np.ndarray:
        """Each `by_` is a derivative, per unit of a cell's volume."""
        by_share, self._bends = np.zeros_like(self._k), []
        by_stresses = {case: np.zeros_like(self._stresses[case]) for case in self._cases}
        stiffening = self._stiffness(self._k)[1]
        for family, rates in zip(self.families, self._rates):
            for mode, value, rate in zip(family.modes, family.values, rates):
                energy, rotation = family.solver.densities(mode)
                by_share -= rate * value * stiffening * energy
                by_stresses[family.case] -= rate * rotation
                if rate > COUNTS:
                    self._bends.append(((POWER - 1) * rate * value) ** 0.5 * stiffening * energy)
        share, slope = self._stress_share(self._k)
        for case, by_stress in by_stresses.items():
            by_share += slope * np.sum(by_stress * self._stresses[case], axis=(1, 2))
            self._by_stress.dat.data[:] = share[:, None, None] * by_stress
            self.state.solve_adjoint(self._load.assemble(), self.duals[case], case)
        self._by_share.dat.data[:] = by_share
        return super().gradient()

    def slope(self) -> Expr:
        return self._direct_slope() + self.state.through_all(self.duals)

    def couplings(self) -> np.ndarray:
        """The norm bends sharply along each mode's own gradient, which is mostly that through K."""
        rows = np.empty((len(self._bends), len(self.design.mass)))
        by_share = self._by_share.dat.data_ro.copy()
        for row, bend in zip(rows, self._bends):
            self._by_share.dat.data[:] = bend
            row[:] = self._nodal(self._direct_slope)
        self._by_share.dat.data[:] = by_share
        return rows

    def residuals(self) -> np.ndarray:
        """A factor's relative error is its mode's in energy, and the state's times the adjoint's.

        A plate's slopes stand where a displacement does, so their jumps are those of its moments.
        """
        errors = self._bound * super().residuals()
        for field in (field for family in self.families for field in family.fields):
            self._u.dat.data[:] = field.dat.data_ro[:, : self.design.dimension]
            errors += self.state.jumps(self._u)
        return errors

    def fields(self) -> list[fd.Function]:
        return [*self.duals, *(field for family in self.families for field in family.fields)]

    def taped(self, rho: fd.Function) -> float:
        """No eigensolve can be taped, but Rayleigh's quotient is stationary at a mode."""
        solid, states = self.state.model.solid, self._base.taped_states(rho)
        k = taped_means(interpolation.share(rho, self.law), self._by_share.function_space(), dx)
        values, stiffness = [self._taped_least(rho)], self._stiffness(k)[0] + SOFTEST
        for family in self.families:
            body = family.solver.body
            u = elastic(states[family.case], self.state.model.free_strain(family.case))
            stress = self._stress_share(k)[0] * solid_stress(u, solid)
            for values_at_nodes in family.modes[family.values > 0]:
                mode = fd.Function(body.space(1))
                mode.dat.data[:] = values_at_nodes
                work = solid.thickness * forms.softening(stress, mode, mode) * forms.cells
                energy = body.stiffness(stiffness, mode, mode, forms.cells)
                values.append(self._taped_work(rho, mode, work) / fd.assemble(energy))
        return _norm(values, self._value)

    def destroy(self) -> None:
        for solver in self._solvers:
            solver.destroy()

    def _solve(self) -> None:
        self._k, self._stresses = self._shares.assemble().dat.data_ro.copy(), {}
        for case in self._cases:
            self._u.dat.data[:] = self.state.elastic(case).dat.data_ro
            self._stresses[case] = self._stress.assemble().dat.data_ro.copy()
        for solver in self._solvers:
            solver.assemble(self._stiffness(self._k)[0])
        share = self._stress_share(self._k)[0][:, None, None]
        residual = (LARGE_RESIDUAL if self._large else RESIDUAL) / self._bound
        for family in self.families:
            solver, found = family.solver, None
            solver.load(share * self._stresses[family.case])
            guesses = np.array([field.dat.data_ro for field in family.fields])
            if self._large and anywhere(self.design.comm, guesses):
                # Following may overlook a new mode, so each mesh starts afresh, unless the modes
                # that it is given need no step. Those are a resumed run's.
                found = solver.follow(guesses, self._tolerance, SWEEPS if self._solved else 1)
            if not found:
                found = solver.find(MODES, self._slack, residual, not family.shifted)
                family.shifted = float(solver.shift) > 0
            family.values, family.modes = found

    def _follows(self, body: Body) -> bool:
        """Anchors would give false modes to a whole part that is free to turn. Its analysis has
        them right, and corrects the limit.
        """
        turning = rigid.turns(body.free, self.design.dimension) or body.kind == "sideways"
        return not (body.mirrors and body.free.size and turning)

    def _solver(self, body: Body) -> BucklingModes:
        return BucklingModes(body, self.state.analysis.solver, self._large)

    def _least(self) -> float:
        """Return the term that the norm has beside the modes'."""
        return LEAST / self._bound

    def _taped_least(self, rho: fd.Function) -> float:
        return self._least()

    def _taped_work(self, rho: fd.Function, mode: fd.Function, softening: fd.Form) -> float:
        """Return φ·Gφ."""
        return fd.assemble(softening)

    def _stress_share(self, k: Expr) -> tuple[Expr, Expr]:
        return forms.stress_share(k)

    def _stiffness(self, k: Expr) -> tuple[Expr, Expr]:
        return forms.stiffness_share(k, float(self.law.steepness))

    def _tolerance(self, values: np.ndarray) -> np.ndarray:
        """A mode that is far from counting need only be known to stay so."""
        top = max(values[0], self._slack)
        return np.maximum(LARGE_RESIDUAL * top, (top - values) / 10)

    def _direct_slope(self) -> Expr:
        return self._by_share * interpolation.share_slope(self.density, self.law)


def _family(solver: BucklingModes, case: int) -> Family:
    fields = [fd.Function(solver.body.space(1)) for _ in range(MODES)]
    return Family(solver, case, fields, np.empty(0), np.empty(0))


def _norm(values: list[float], unit: float) -> float:
    return unit * sum((value / unit) ** POWER for value in values) ** (1 / POWER)
