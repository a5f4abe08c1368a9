"""The state problem: one matrix and one solver for a mesh, shared by all load cases."""

from collections.abc import Mapping
from math import isfinite, sqrt
from time import perf_counter
from typing import Any

import firedrake as fd
import numpy as np
import petsctools
from firedrake.petsc import PETSc

from .. import internals
from ..errors import SolveError
from ..model import forms, meshes, rigid
from ..model.discrete import Model, node_coordinates
from .linear import make_solver

EXACT = 1e-12
"""The relative error in energy to which an iterative solver goes unless told otherwise."""


class StateSolver:
    """Solves for the displacements at the current value of `density`.

    Parameters
    ----------
    degree
        Of the displacements.
    stiffness
        An expression to use for k(ρ). It may jump inside cells.
    """

    def __init__(
        self,
        model: Model,
        density: forms.Expr,
        solver_parameters: Mapping[str, Any] | None = None,
        options_prefix: str | None = None,
        *,
        degree: int = 1,
        stiffness: forms.Expr = None,
    ) -> None:
        started = perf_counter()
        self.model, solid = model, model.solid
        space = fd.VectorFunctionSpace(model.mesh, "CG", degree)
        u, v = fd.TrialFunction(space), fd.TestFunction(space)
        if stiffness is None:
            form = forms.elasticity(
                forms.stiffness(density, solid), u, v, solid, fd.dx(degree=2 + 2 * degree)
            )
        else:
            form = forms.elasticity(stiffness, u, v, solid, fd.dx(degree=10))
        parameters = petsctools.flatten_parameters(dict(solver_parameters or {}))
        self._conditions = model.conditions(space)
        # Held rows get a diagonal as stiff as the part, so that coarse grids see the supports.
        material = model.problem.material
        depth = material.thickness if model.dimension == 2 else meshes.diagonal(model.mesh)
        self._assembler = internals.assembler(
            form,
            bcs=self._conditions,
            mat_type=parameters.pop("mat_type", "aij"),
            weight=material.young * depth,
        )
        self._matrix = self._assembler.allocate()
        self._load_assemblers = [
            internals.assembler(forms.work(density, v, case, solid), bcs=self._conditions)
            for case in model.cases
        ]
        self._loads: list[fd.Cofunction] = []
        self._motions = rigid.motions(model.comm, node_coordinates(space))
        self._solver, self._options = make_solver(
            self._matrix.petscmat,
            self._motions,
            _prolongations(model, degree),
            parameters,
            options_prefix,
        )
        self._iterative = self._solver.getType() != "preonly"
        self._own_tolerance = self._iterative and not any(
            key in self._options.parameters for key in ("ksp_rtol", "ksp_atol", "ksp_norm_type")
        )
        self.displacements = [fd.Function(space, name="displacement") for _ in model.cases]
        self.solves = self.iterations = 0
        self.seconds = perf_counter() - started

    def solve(self, accuracy: float = EXACT) -> float:
        """Update the displacements, and return the weighted compliance.

        An iterative solver starts from the last displacements, and stops when the error in
        energy, which is also the error in compliance, is about `accuracy` times the compliance.
        """
        started = perf_counter()
        self._assembler.assemble(tensor=self._matrix)
        if not self._loads or self.model.problem.self_weight is not None:
            self._loads = [assembler.assemble() for assembler in self._load_assemblers]
        compliance = sum(
            float(case.weight) * self._solve_case(load, u, accuracy)
            for case, load, u in zip(self.model.cases, self._loads, self.displacements)
        )
        self.solves += 1
        self.seconds += perf_counter() - started
        return compliance

    def _solve_case(self, load: fd.Cofunction, u: fd.Function, accuracy: float) -> float:
        model, solver = self.model, self._solver
        free = self._motions @ model.free_mixtures
        if self._iterative and free.size:
            u.dat.data[:] = rigid.remove(model.comm, u.dat.data_ro, free, self._held())
        with load.dat.vec_ro as b, u.dat.vec as x:
            if self._iterative:
                self._start(b, x, accuracy)
            try:
                with self._options.inserted_options():
                    solver.solve(b, x)
            except PETSc.Error as error:
                raise SolveError(f"The state solve failed in PETSc:\n{error}") from error
            work, energy = self._energies(b, x)
        self.iterations += solver.getIterationNumber()
        if solver.getConvergedReason() < 0:
            names = {code: name for name, code in vars(PETSc.KSP.ConvergedReason).items()}
            raise SolveError(
                f"The state solve failed ({names[solver.getConvergedReason()]}) after"
                f" {solver.getIterationNumber()} iterations. Check the supports and the solver"
                " parameters, or raise min_density."
            )
        if not (isfinite(work) and work > 0 and abs(energy - work) < 1e-2 * work):
            raise SolveError(
                f"The state solve failed: the load does work {work:g}, but the part stores"
                f" {energy:g}. Check the supports, the units and the solver parameters."
            )
        for condition in self._conditions:
            condition.zero(u)
        if free.size:
            u.dat.data[:] = rigid.remove(model.comm, u.dat.data_ro, free, np.ones(1))
        return 2 * work - energy  # Its error is the square of the solver's.

    def _held(self) -> Any:
        held = fd.Function(self.displacements[0].function_space())
        for condition in self._conditions:
            condition.set(held, 1)
        return held.dat.data_ro

    def _start(self, b: PETSc.Vec, x: PETSc.Vec, accuracy: float) -> None:
        """Scale the last solution to fit best, and set the tolerance from its energy."""
        work, energy = self._energies(b, x)
        x.scale(work / energy if energy > 0 else 0)
        self._solver.setInitialGuessNonzero(energy > 0)
        if not self._own_tolerance:
            return
        if energy > 0 and self._solver.getType() == "cg":
            self._solver.setNormType(PETSc.KSP.NormType.NATURAL)
            self._solver.setTolerances(rtol=0, atol=sqrt(accuracy / energy) * abs(work))
        else:
            self._solver.setTolerances(rtol=min(1e-8, sqrt(accuracy)), atol=0)

    def _energies(self, b: PETSc.Vec, x: PETSc.Vec) -> tuple[float, float]:
        forces = b.duplicate()
        self._matrix.petscmat.mult(x, forces)
        energies = b.dot(x), forces.dot(x)
        forces.destroy()
        return energies


def _prolongations(model: Model, degree: int) -> list[PETSc.Mat]:
    matrices = list(meshes.lineage(model.mesh).prolongations)
    if degree > 1:
        space = fd.FunctionSpace(model.mesh, "CG", degree)
        matrices.append(
            fd.assemble(fd.interpolate(fd.TrialFunction(model.scalars), space)).petscmat
        )
    return matrices
