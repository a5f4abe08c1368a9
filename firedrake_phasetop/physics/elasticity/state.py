"""The displacements: one matrix and one solver for a mesh, shared by all load cases."""

import firedrake as fd
import numpy as np

from ...mesh import internals
from ...mesh.fields import node_coordinates
from ...solvers.linear import LinearSystem
from .. import interpolation
from ..base import Analysis, State, numbered
from . import forms, rigid, stiffness
from .model import Structure


class Deflection(State):
    """A displacement for each load case. After a solve, `compliance` is their weighted work."""

    def __init__(self, model: Structure, density: fd.Function, analysis: Analysis) -> None:
        self.model, self.compliance = model, np.nan
        self._space = fd.VectorFunctionSpace(model.design.mesh, "CG", analysis.degree)
        named = {case.name: fd.Function(self._space, name="displacement") for case in model.cases}
        self.displacements = list(named.values())
        super().__init__(density, analysis, {"displacements": named})

    def residuals(self) -> list[np.ndarray]:
        """Return η₂² of each load case."""
        model, rho = self.model, self.density
        return [
            stiffness.squared_residuals(
                model, rho, u, forms.body_force(rho, case, model.solid), case.traction, case.inner
            )
            for u, case in zip(self.displacements, model.cases)
        ]

    def point_data(self) -> dict[str, fd.Function]:
        model, k = self.model, interpolation.share(self.density, self.model.law)
        strain = model.design.dimension == 2 and model.problem.material.model != "plane-stress"
        stresses = [forms.von_mises(k, u, model.solid, strain) for u in self.displacements]
        means = [model.design.vertex_means(stress) for stress in stresses]
        return numbered("displacement", self.displacements) | numbered("stress", means)

    def _set_up(self) -> LinearSystem:
        model, space = self.model, self._space
        rho = interpolation.built(self.density) if self.analysis.cut else self.density
        held, v = model.held(space), fd.TestFunction(space)
        self._load_assemblers = [
            internals.assembler(forms.work(rho, v, case, model.solid)) for case in model.cases
        ]
        self._loads: list[fd.Cofunction] = []
        self._free = rigid.motions(model.design.comm, node_coordinates(space)) @ model.supports.free
        return stiffness.system(model, self, space, held)

    def _solve(self, system: LinearSystem, accuracy: float) -> None:
        if not self._loads or self.model.problem.self_weight is not None:
            self._loads = [assembler.assemble() for assembler in self._load_assemblers]
        self.compliance = sum(
            float(case.weight) * self._solve_case(system, load, u, accuracy)
            for case, load, u in zip(self.model.cases, self._loads, self.displacements)
        )

    def _solve_case(
        self, system: LinearSystem, load: fd.Cofunction, u: fd.Function, accuracy: float
    ) -> float:
        comm, floating = self.model.design.comm, self._free.shape[2]
        if floating:  # The guess must vanish at the pins, and the answer should not show them.
            u.dat.data[:] = rigid.remove(comm, u.dat.data_ro, self._free, system.held)
        compliance = system.solve(load, u, accuracy)
        if floating:
            u.dat.data[:] = rigid.remove(comm, u.dat.data_ro, self._free, np.ones(1))
        return compliance
