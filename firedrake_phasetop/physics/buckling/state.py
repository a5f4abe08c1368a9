"""Buckling modes, for a stiffness that is constant in each cell and a given stress.

Each eigenvalue μ is one over a factor, and is negative if only the reversed load would buckle.
G may also have a mass: a part under load vibrates faster than ω if K − G − ω²M is definite.
"""

from collections.abc import Callable

import firedrake as fd
import numpy as np

from ...errors import SolveError
from ...mesh import internals, meshes
from ...parallel import anywhere, total
from ...solvers.eigen import SWEEPS, Eigensolver, is_definite
from ...solvers.linear import LinearSystem
from ...solvers.matrix import HeldMatrix
from ...solvers.options import THIN_LIMIT, SolverChoice
from ...solvers.tracking import Pairs, Tolerance
from ...spaces.fields import at_degree, random_field, zero_conditions
from ...spaces.quadrature import Expr
from ..elasticity.bodies import Body
from . import forms

VOID = 1e-11, 1e-9
"""A vertex is held, and so left out of the factorization, while the relative stiffness round it is
under the first of these. It is let go at the second. Even 1e-6 would brace a slender member."""

SOFTEST, MULTIGRID_VOID = 1e-13, 1e-8
"""The least relative stiffness, which keeps a loose piece from making K singular; and the same
where multigrid solves."""

IMPATIENT, PATIENT = 10, 300
"""The restarts of Krylov–Schur, before a shift and after it."""

ROUGH, ROUGH_SHARE = 0.1, 0.03
"""The residual of a mode that is known roughly, as a share of the least μ that matters, or of the
largest μ."""

INNER = 1e-6
"""The relative error in energy of a factor, where multigrid has to stand in for a factorization."""


class BucklingModes:
    """K and G of one way to buckle, and their solver. Every method is collective.

    A `mass` is a bilinear form that is added to G. A `stress` is an expression that stands for the
    one that `load` would give, and `degree` is that of the elements.

    Attributes
    ----------
    system, shift
        K − sG, once it is assembled, and s. That is 0 unless the last solve needed it.
    """

    system: LinearSystem
    _solver: Eigensolver

    def __init__(
        self,
        body: Body,
        choice: SolverChoice,
        without_void: bool,
        mass: Callable[[Expr, Expr], fd.Form] | None = None,
        stress: Expr = None,
        degree: int = 1,
    ) -> None:
        design, space = body.design, body.space(degree)
        self.degree = degree
        self.body, self._choice, self._without_void = body, choice, without_void
        self._share = fd.Function(fd.FunctionSpace(design.mesh, "DG", 0))
        self._stress = fd.Function(fd.TensorFunctionSpace(design.mesh, "DG", 0))
        u, v = fd.TrialFunction(space), fd.TestFunction(space)
        self.shift = fd.Constant(0.0)
        stress = self._stress if stress is None else stress
        self._softening = design.thickness * forms.softening(stress, u, v) * forms.cells
        if mass:
            self._softening += mass(u, v)
        stiffness = body.stiffness(self._share, u, v, forms.cells)
        self._stiffness = stiffness - self.shift * self._softening
        self._mode = mode = fd.Function(space)
        self._densities = [
            internals.assembler(
                fd.inner(integrand, fd.TestFunction(each.function_space()))
                / fd.CellVolume(design.mesh)
                * forms.cells
            )
            for integrand, each in [
                (body.energy(mode, mode), self._share),
                (forms.rotation(mode, mode), self._stress),
            ]
        ]
        self._held, self._across = body.restraints(degree, anchored=True)
        self._void = np.zeros(len(self._held), bool)
        self._ready = False

    def assemble(self, shares: np.ndarray) -> None:
        """Take each own cell's relative stiffness."""
        design, floor = self.body.design, SOFTEST
        void = self._void
        if self._without_void:
            own = slice(len(design.mass))
            around = meshes.vertex_maximum(design.mesh, meshes.cells(design.mesh), shares)[own]
            if not self._ready or anywhere(design.comm, void & (around > VOID[1])):
                void = around < VOID[0]
                self.destroy()
            if self.body.components * total(design.comm, ~void) > THIN_LIMIT[design.dimension]:
                # Multigrid needs the void, and would take held nodes for supports.
                void, floor = np.zeros_like(void), MULTIGRID_VOID
        self._share.dat.data[:], self._void = shares + floor, void
        if not self._ready:
            self._set_up()
        self._current = False
        self.shift_to(0.0)

    def load(self, stress: np.ndarray | float = 0.0) -> None:
        """Take each own cell's stress tensor, or the current value of the expression."""
        self._stress.dat.data[:] = stress
        self._solver.assemble()
        self.shift_to(0.0)

    def find(self, count: int, least: float, residual: float, quickly: bool = True) -> Pairs:
        """Return the largest μ and their modes, of unit energy, each with at most a `residual`.

        `least` is about the least μ that matters. If they may be found `quickly`, it first tries
        with no shift.
        """
        solver, guesses, rough = self._solver, self.noise(count), max(residual, ROUGH * least)

        def standing_out(values: np.ndarray) -> np.ndarray:
            """Countless modes lie near 0. Only the others can be found exactly."""
            return values > max(values[0], least) / 3

        def roughly(values: np.ndarray) -> np.ndarray:
            return np.full(count, max(rough, ROUGH_SHARE * values[0]))

        def in_order(values: np.ndarray) -> np.ndarray:
            return np.maximum(roughly(values), (values[0] - values) / 2)

        def closely(values: np.ndarray) -> np.ndarray:
            return np.where(standing_out(values), residual, 2 * roughly(values))

        def refined(found: Pairs) -> Pairs | None:
            """Rough modes may be mixed from a larger cluster, whose top LOBPCG would not find."""
            if standing_out(found[0]).all() and not self.system.iterative:
                return solver.largest(guesses, INNER, residual, PATIENT, True)
            return solver.improved(found[1], closely, SWEEPS)

        def attempt() -> Pairs:
            self.shift_to(0.0)
            found = None
            if self.system.iterative:  # Each of SLEPc's steps would take a whole solve.
                found = solver.improved(guesses, in_order, SWEEPS)
            elif quickly and (found := solver.largest(guesses, INNER, residual, IMPATIENT, True)):
                return found
            elif self._shift_towards(1 / least) and self.degree > 1:
                return np.zeros(count), guesses  # None matters, and P2 has countless ones near 0.
            if not (found := found or solver.largest(guesses, INNER, rough, PATIENT, True)):
                raise SolveError(f"SLEPc found no buckling modes in {PATIENT} restarts.")
            return (residual < rough and refined(found)) or found

        values, modes = solver.persist(attempt)
        energies = 1 + float(self.shift) * values
        return values / energies, modes / np.sqrt(energies)[:, None, None]

    def follow(self, modes: np.ndarray, tolerance: Tolerance, sweeps: int) -> Pairs | None:
        """Do the same from the modes of a nearby design, if so many steps are enough."""
        return self._solver.persist(lambda: self._solver.improved(modes, tolerance, sweeps))

    def densities(self, mode: np.ndarray) -> list[np.ndarray]:
        """Return in each own cell a mode's energy in the solid, and its `rotation`."""
        self._mode.dat.data[:] = mode
        return [each.assemble().dat.data_ro for each in self._densities]

    def shift_to(self, factor: float) -> None:
        """Put K − sG in K's place."""
        if factor != float(self.shift) or not self._current:
            self.shift.assign(factor)
            self.system.assemble()
        self._current = not factor  # G may change, but K only in `assemble`.

    def destroy(self) -> None:
        if self._ready:
            self._solver.destroy()
            self.system.destroy()
        self._ready = False

    def noise(self, count: int) -> np.ndarray:
        """Return guesses that have some of every mode, and are the same on any ranks."""
        design, size = self.body.design, self.body.components
        seeds = np.arange(count * size).reshape(count, size)
        fields = [
            [random_field(design, seed, 3.0 ** (i + 1)) for seed in row]
            for i, row in enumerate(seeds)
        ]
        linear, guesses = fd.Function(self.body.space(1)), []
        for values in np.swapaxes(fields, 1, 2):
            linear.dat.data[:] = values - 0.5
            guesses.append(at_degree(linear, self.degree).dat.data_ro.copy())
        return np.array(guesses)

    def _shift_towards(self, factor: float) -> bool:
        """Put K − sG in K's place, for an s under that factor and under the lowest true one.

        Under tension, the reversed load's μ dwarf those that are sought. The shift bounds them.
        Return whether no true factor is under the given one.
        """
        for step in range(20):
            self.shift_to(factor)
            if is_definite(self.system.matrix):
                self.shift_to(factor / 2)
                return step == 0
            factor /= 4
        raise SolveError("The stiffness matrix is not positive definite.")

    def _set_up(self) -> None:
        body, across = self.body, self._across
        conditions = zero_conditions(body.space(self.degree), self._held | self._void[:, None])
        scale = body.model.stiffness_scale()
        self.system = LinearSystem(
            self._stiffness,
            conditions,
            scale,
            body.motions(self.degree),
            self._choice,
            across,
            True,
            thin=True,
        )
        softening = HeldMatrix(self._softening, conditions, 0.0, None, across)
        self._solver = Eigensolver(self.system, softening)
        self._ready = True
