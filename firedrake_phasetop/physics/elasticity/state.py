"""The displacements: one matrix and one solver for a mesh, shared by all load cases."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

import firedrake as fd
import numpy as np

from ...history import Record
from ...mesh import internals
from ...parallel import largest, total
from ...solvers.enriched import needs_no_matrix
from ...spaces.fields import node_coordinates, vertex_values
from ...spaces.quadrature import Expr, dx_cut
from .. import interpolation
from ..base import Analysis, Reading, State, System, numbered
from ..residuals import of_jumps
from ..sums import CaseSum
from . import forms, prescribed, rigid, stiffness, stresses
from .imposed import Corrector, Imposed, imposed, less
from .model import Structure
from .reactions import Reactions

Products = Iterable[tuple[float, fd.Function, fd.Function]]


class Deflection(State):
    """A displacement for each load case: that under its forces, plus its shares of the `imposed`.

    After a solve, `forced` is the work of each case's forces on the first, and `works` is its
    whole compliance: see `Compliance`. Both have the case's weight.
    """

    model: Structure

    def __init__(self, model: Structure, density: fd.Function, analysis: Analysis) -> None:
        self.model = model
        self._space = fd.VectorFunctionSpace(model.design.mesh, "CG", analysis.degree)
        named = {case.name: fd.Function(self._space, name="displacement") for case in model.cases}
        fields, self.cases = {"displacements": named}, list(model.cases)
        if model.tether and analysis.degree == 1:
            fields["tethers"] = {"": fd.Function(self._space, name="tether")}
            self.cases.append(model.tether)
        self.displacements = [u for functions in fields.values() for u in functions.values()]
        self.solutions = list(named.values())
        self.imposed = imposed(model, self._space, self.cases)
        if self.imposed:
            fields["adjoints"] = {str(i): each.u for i, each in enumerate(self.imposed)}
        self._products: CaseSum | None = None
        self._filled = interpolation.weight(density, model.law)[0]
        super().__init__(density, analysis, fields)

    def without(self, case: int, parts: Sequence[Imposed]) -> fd.Function:
        """Return a case's displacement, less its shares of some imposed ones."""
        shares = [a.shares[case] * a.u.dat.data_ro for a in parts if a.shares[case]]
        return less(self.displacements[case], sum(shares)) if shares else self.displacements[case]

    def elastic(self, case: int, von_mises: bool = False) -> fd.Function:
        """Return the displacement that has a case's stress, or else its von Mises stress."""
        u, strain = self.displacements[case], self.model.free_strain(case, von_mises)
        return less(u, strain * self.imposed[-1].swelling) if strain else u

    def weight_of(self, part: Imposed) -> float:
        """Return the factor on its energy in the sum of the compliances."""
        return part.weight * sum(float(a.weight) * b**2 for a, b in zip(self.cases, part.shares))

    def solve_adjoint(self, load: fd.Cofunction, w: fd.Function) -> None:
        if self._free.shape[2]:
            load.dat.data[:] = rigid.remove(w.comm, load.dat.data_ro, self._free, np.ones(1))
        super().solve_adjoint(load, w)

    def through_all(self, duals: Sequence[fd.Function]) -> Expr:
        """Return what adjoints w add to a derivative by ρ: Σ f'(ρ)·w − k'(ρ) C₀(ε(u) − eI):ε(w)."""
        products = ((1.0, self.elastic(i), w) for i, w in enumerate(duals))
        return self.slope(products, self.sag((1.0, w) for w in duals))

    def slope(self, products: Products, sag: np.ndarray | float) -> Expr:
        """Return m'(ρ) sag − k'(ρ) Σ c C₀ε(a):ε(b), for each c, a and b.

        The expression holds until the next call.
        """
        if self._products is None:
            energy = partial(forms.solid_energy, solid=self.model.solid)
            self._products = CaseSum(self._space, energy)
            self._sag = fd.Function(self.model.design.scalars)
            k_slope = interpolation.share_slope(self.density, self.model.law)
            rate = interpolation.weight(self.density, self.model.law)[1]
            self._slope = rate * self._sag - k_slope * self._products.field
        self._products.set(products)
        self._sag.dat.data[:] = sag
        return self._slope

    def sag(self, terms: Iterable[tuple[float, fd.Function]]) -> np.ndarray | float:
        """Return Σ c gravity·w at the own vertices, for each case's c and w."""
        if not self.model.problem.heavy:
            return 0.0
        pairs = zip(self.cases, terms)
        return sum(c * w.dat.data_ro @ case.gravity.values() for case, (c, w) in pairs)

    def residuals(
        self, case: forms.LoadCase, u: fd.Function, elastic: fd.Function | None = None
    ) -> np.ndarray:
        """Return η₂² of a displacement under a case's forces."""
        force = forms.body_force(self._filled, case)
        return stiffness.squared_residuals(
            self.model, self.density, u, force, case.traction, case.inner, elastic
        )

    def solution_residuals(self) -> list[np.ndarray]:
        pairs = enumerate(zip(self.cases, self.solutions))
        return [self.residuals(case, u, self.elastic(i)) for i, (case, u) in pairs]

    def jumps(self, w: fd.Function) -> np.ndarray:
        k = interpolation.share(self.density, self.model.law)
        return of_jumps(self.model.design, k, forms.solid_stress(w, self.model.solid))

    def point_data(self) -> dict[str, fd.Function]:
        model, k = self.model, interpolation.share(self.density, self.model.law)
        found = (forms.von_mises(k, u, model.solid, model.plane_strain) for u in self._stressed())
        means = [model.design.vertex_means(stress) for stress in found]
        return numbered("displacement", self.solutions) | numbered("stress", means)

    def readings(self) -> Iterator[Reading]:
        model, stressed = self.model, self._stressed()
        found: Iterable[tuple] = ((stresses.of_density(model, self.density, u),) for u in stressed)
        found = stresses.of_part(model, self, stressed) if self.analysis.cut else found
        for (stress, *errors), case, u in zip(found, model.cases, self.solutions, strict=True):
            if largest(u.comm, stress) < model.round_off(case):
                stress, errors = 0 * stress, [0 * each for each in errors]
            lengths = np.linalg.norm(vertex_values(u), axis=1)
            yield Reading(case.name, {"stress": stress, "displacement": lengths}, *errors)

    def case_figures(self) -> dict[str, Record]:
        model, share, v = self.model, self.cut_share(), fd.TestFunction(self._space)
        reactions, k, found = Reactions(model, self._space), share + stiffness.CUT_VOID, {}
        for i, (case, u, work) in enumerate(zip(model.cases, self.solutions, self.works)):
            left = forms.elasticity(k, self.elastic(i), v, model.solid, None, dx_cut)
            found[case.name] = {
                "compliance": work / float(case.weight),
                "reactions": reactions.of(left - forms.work(share, v, case, model.solid), u),
            }
        return found

    def _stressed(self) -> Iterator[fd.Function]:
        return (self.elastic(i, von_mises=True) for i in range(len(self.solutions)))

    def _set_up(self) -> System:
        model, space = self.model, self._space
        rho = self.cut_share() if self.analysis.cut else self._filled
        held, v = model.held(space), fd.TestFunction(space)
        self._load_assemblers = [
            internals.assembler(forms.work(rho, v, case, model.solid)) for case in self.cases
        ]
        self._loads: list[fd.Cofunction] = []
        self._free = rigid.motions(model.design.comm, node_coordinates(space)) @ model.supports.free
        self._moves = prescribed.by_case(model.problem, model.design, model.supports, space)
        if self.imposed:
            self._corrector = Corrector(model, space, *stiffness.integrated(model, self, space))
        make = stiffness.enriched if needs_no_matrix(space) else stiffness.system
        return make(model, self, space, held)

    def _solve(self, system: System, accuracy: float) -> None:
        if not self._loads or self.model.problem.heavy:
            self._loads = [assembler.assemble() for assembler in self._load_assemblers]
        self._add_imposed(-1)
        for each in self.imposed:
            with self._pinned(system, each.u):
                held = 0 if each.case is None else self._moves[each.case]
                each.u.dat.data[:] = system.free_part(each.u.dat.data_ro) + held
                solver = partial(super()._solve_case, system, accuracy=accuracy)
                each.energy = self._corrector.solve(solver, each.u, each.swelling)
        self.forced, self.works = [], []
        for i, (case, load, u) in enumerate(zip(self.cases, self._loads, self.displacements)):
            weight, rest = float(case.weight), 0.0
            for each in (each for each in self.imposed if each.shares[i]):
                rest += each.weight * each.shares[i] ** 2 * each.energy
                if each.case is not None:
                    rest += 2 * total(u.comm, load.dat.data_ro * each.u.dat.data_ro)
            load = load.copy() if case.name in self._moves else load  # A solve zeroes what is held.
            self.forced.append(weight and weight * self._solve_case(system, load, u, accuracy))
            self.works.append(self.forced[-1] + weight * rest)
        self._add_imposed(1)

    def _add_imposed(self, sign: int) -> None:
        for each in self.imposed:
            for share, u in zip(each.shares, self.displacements):
                if share:
                    u.dat.data[:] += sign * share * each.u.dat.data_ro

    def _solve_case(
        self, system: System, load: fd.Cofunction, u: fd.Function, accuracy: float
    ) -> float:
        with self._pinned(system, u):
            return super()._solve_case(system, load, u, accuracy)

    @contextmanager
    def _pinned(self, system: System, u: fd.Function) -> Iterator[None]:
        """Of a part that floats, a guess must vanish at the pins, and an answer not show them."""
        if floating := self._free.shape[2]:
            u.dat.data[:] = rigid.remove(u.comm, u.dat.data_ro, self._free, system.held)
        yield
        if floating:
            u.dat.data[:] = rigid.remove(u.comm, u.dat.data_ro, self._free, np.ones(1))
