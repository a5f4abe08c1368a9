"""The displacements: one matrix and one solver for a mesh, shared by all load cases."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import repeat

import firedrake as fd
import numpy as np

from ...history import Record
from ...mesh import internals
from ...solvers.enriched import needs_no_matrix
from ...spaces.fields import node_coordinates, vertex_values
from ...spaces.quadrature import Expr
from .. import interpolation
from ..base import Analysis, Reading, State, System, numbered
from ..residuals import of_jumps
from ..sums import CaseSum
from . import forms, rigid, stiffness, stresses
from .model import Structure
from .reactions import Reactions


class Deflection(State):
    """A displacement for each load case. After a solve, `compliance` is their weighted work."""

    model: Structure

    def __init__(self, model: Structure, density: fd.Function, analysis: Analysis) -> None:
        self.model, self.compliance = model, np.nan
        self._space = fd.VectorFunctionSpace(model.design.mesh, "CG", analysis.degree)
        named = {case.name: fd.Function(self._space, name="displacement") for case in model.cases}
        fields, self.cases = {"displacements": named}, list(model.cases)
        if model.tether and analysis.degree == 1:
            fields["tethers"] = {"": fd.Function(self._space, name="tether")}
            self.cases.append(model.tether)
        self.displacements = [u for functions in fields.values() for u in functions.values()]
        self.solutions = list(named.values())
        self._energy: CaseSum | None = None
        self._filled = interpolation.amount(density, model.law)[0]
        super().__init__(density, analysis, fields)

    def solve_adjoint(self, load: fd.Cofunction, w: fd.Function) -> None:
        if self._free.shape[2]:
            load.dat.data[:] = rigid.remove(w.comm, load.dat.data_ro, self._free, np.ones(1))
        super().solve_adjoint(load, w)

    def through_all(
        self, duals: Sequence[fd.Function], weights: Sequence[float] = (), heaviness: float = 1
    ) -> Expr:
        """Return what adjoints w add to a derivative by ρ: Σ weight (f'(ρ)·w − k'(ρ) C₀ε(u):ε(w)).

        `heaviness` is a factor on f'(ρ)·w. The expression holds until the next call.
        """
        solid = self.model.solid
        if self._energy is None:
            self._energy = CaseSum(self._space, partial(forms.solid_energy, solid=solid))
            self._sag = fd.Function(self.model.design.scalars)
            k_slope = interpolation.share_slope(self.density, self.model.law)
            rate = interpolation.amount(self.density, self.model.law)[1]
            self._slope = rate * self._sag - k_slope * self._energy.field
        terms = list(zip(weights or repeat(1.0), self.displacements, duals))
        self._energy.set(terms)
        if self.model.problem.self_weight:
            moved = sum(c * w.dat.data_ro for c, _, w in terms[: len(self.solutions)])
            self._sag.dat.data[:] = heaviness * moved @ solid.weight.values()
        return self._slope

    def residuals(self) -> list[np.ndarray]:
        """Return η₂² of each load case."""
        model, rho = self.model, self.density
        return [
            stiffness.squared_residuals(
                model,
                rho,
                u,
                forms.body_force(self._filled, case, model.solid),
                case.traction,
                case.inner,
            )
            for u, case in zip(self.displacements, self.cases)
        ]

    def solution_residuals(self) -> list[np.ndarray]:
        return self.residuals()[: len(self.solutions)]

    def jumps(self, w: fd.Function) -> np.ndarray:
        k = interpolation.share(self.density, self.model.law)
        return of_jumps(self.model.design, k, forms.solid_stress(w, self.model.solid))

    def point_data(self) -> dict[str, fd.Function]:
        model, k = self.model, interpolation.share(self.density, self.model.law)
        found = [forms.von_mises(k, u, model.solid, model.plane_strain) for u in self.solutions]
        means = [model.design.vertex_means(stress) for stress in found]
        return numbered("displacement", self.solutions) | numbered("stress", means)

    def readings(self) -> Iterator[Reading]:
        model, solutions = self.model, self.solutions
        found: Iterable[tuple] = ((stresses.of_density(model, self.density, u),) for u in solutions)
        found = stresses.of_part(model, self, solutions) if self.analysis.cut else found
        for (stress, *errors), case, u in zip(found, model.cases, solutions, strict=True):
            lengths = np.linalg.norm(vertex_values(u), axis=1)
            yield Reading(case.name, {"stress": stress, "displacement": lengths}, *errors)

    def case_figures(self) -> dict[str, Record]:
        share, reactions = self.cut_share(), Reactions(self.model, self._space)
        return {
            case.name: {
                "compliance": work / float(case.weight),
                "reactions": reactions.of(share + stiffness.CUT_VOID, share, u, case),
            }
            for case, u, work in zip(self.model.cases, self.solutions, self.works)
        }

    def _set_up(self) -> System:
        model, space = self.model, self._space
        rho = self.cut_share() if self.analysis.cut else self._filled
        held, v = model.held(space), fd.TestFunction(space)
        self._load_assemblers = [
            internals.assembler(forms.work(rho, v, case, model.solid)) for case in self.cases
        ]
        self._loads: list[fd.Cofunction] = []
        self._free = rigid.motions(model.design.comm, node_coordinates(space)) @ model.supports.free
        make = stiffness.enriched if needs_no_matrix(space) else stiffness.system
        return make(model, self, space, held)

    def _solve(self, system: System, accuracy: float) -> None:
        if not self._loads or self.model.problem.self_weight is not None:
            self._loads = [assembler.assemble() for assembler in self._load_assemblers]
        self.works = [
            float(case.weight) and float(case.weight) * self._solve_case(system, load, u, accuracy)
            for case, load, u in zip(self.cases, self._loads, self.displacements)
        ]
        self.compliance = sum(self.works)

    def _solve_case(
        self, system: System, load: fd.Cofunction, u: fd.Function, accuracy: float
    ) -> float:
        comm, floating = self.model.design.comm, self._free.shape[2]
        if floating:  # The guess must vanish at the pins, and the answer should not show them.
            u.dat.data[:] = rigid.remove(comm, u.dat.data_ro, self._free, system.held)
        compliance = system.solve(load, u, accuracy)
        if floating:
            u.dat.data[:] = rigid.remove(comm, u.dat.data_ro, self._free, np.ones(1))
        return compliance
