"""The state problem: one matrix and one solver for a mesh, shared by all load cases."""

from collections.abc import Mapping
from time import perf_counter
from typing import Any

import firedrake as fd
import numpy as np
import petsctools
from firedrake.petsc import PETSc

from ...mesh import internals, meshes
from ...solvers.linear import LinearSolver
from ...solvers.matrix import StiffnessMatrix
from . import forms, rigid
from .model import Model, node_coordinates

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
            form = forms.elasticity(forms.stiffness(density, solid), u, v, solid)
        else:
            form = forms.elasticity(stiffness, u, v, solid, forms.dx_cut)
        parameters = petsctools.flatten_parameters(dict(solver_parameters or {}))
        conditions = model.conditions(space)
        # Held rows get a diagonal as stiff as the part, so that coarse grids see the supports.
        material = model.problem.material
        depth = material.thickness if model.dimension == 2 else meshes.diagonal(model.mesh)
        mat_type = parameters.pop("mat_type", None)
        self._matrix = StiffnessMatrix(form, conditions, material.young * depth, mat_type)
        self._load_assemblers = [
            internals.assembler(forms.work(density, v, case, solid), bcs=conditions)
            for case in model.cases
        ]
        self._loads: list[fd.Cofunction] = []
        motions = rigid.motions(model.comm, node_coordinates(space))
        self._free = motions @ model.free_mixtures
        self._solver = LinearSolver(
            model.comm, motions, _prolongations(model, degree), parameters, options_prefix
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
        self._solver.set_matrix(self._matrix.assemble())
        if not self._loads or self.model.problem.self_weight is not None:
            self._loads = [assembler.assemble() for assembler in self._load_assemblers]
        compliance = sum(
            float(case.weight) * self._solve_case(load, u, accuracy)
            for case, load, u in zip(self.model.cases, self._loads, self.displacements)
        )
        self.solves += 1
        self.seconds += perf_counter() - started
        return compliance

    @property
    def warnings(self) -> list[str]:
        return self._solver.warnings

    def destroy(self) -> None:
        """Free the matrix and the solver. Collective."""
        self._solver.destroy()
        self._matrix.destroy()

    def _solve_case(self, load: fd.Cofunction, u: fd.Function, accuracy: float) -> float:
        comm, held, floating = self.model.comm, self._matrix.held.dat.data_ro, self._free.shape[2]
        if floating:  # The guess must vanish at the pins, and the answer should not show them.
            u.dat.data[:] = rigid.remove(comm, u.dat.data_ro, self._free, held)
        with load.dat.vec_ro as b, u.dat.vec as x:
            compliance = self._solver.solve(b, x, accuracy)
        self.iterations += self._solver.iterations
        u.dat.data[held > 0] = 0
        if floating:
            u.dat.data[:] = rigid.remove(comm, u.dat.data_ro, self._free, np.ones(1))
        return compliance


def _prolongations(model: Model, degree: int) -> list[PETSc.Mat]:
    matrices = list(meshes.lineage(model.mesh).prolongations)
    if degree > 1:
        space = fd.FunctionSpace(model.mesh, "CG", degree)
        matrices.append(
            fd.assemble(fd.interpolate(fd.TrialFunction(model.scalars), space)).petscmat
        )
    return matrices
