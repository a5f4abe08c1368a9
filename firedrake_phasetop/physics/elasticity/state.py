"""The displacements. All load cases share one matrix and one solver, unless there are pins."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, partial
from itertools import count

import firedrake as fd
import numpy as np

from ...errors import InputError
from ...history import Record
from ...mesh import internals
from ...parallel import largest, total
from ...spaces.fields import node_coordinates, vertex_values
from ...spaces.quadrature import Expr, dx_solid
from .. import interpolation
from ..base import Analysis, Reading, State, System, numbered
from ..residuals import of_jumps
from ..sums import CaseSum
from . import forms, nominal, prescribed, rigid, stiffness, stresses, systems
from .bodies import Body, Restraints
from .imposed import Corrector, Imposed, imposed, less
from .model import Structure
from .pinned import PinnedSystems
from .reactions import Reactions

Products = Iterable[tuple[float, fd.Function, fd.Function]]


class Deflection(State):
    """A displacement for each load case: that under its forces, plus its shares of the `imposed`.

    After a solve, `forced` is the work of each case's forces on the first, and `works` is its
    whole compliance: see `Compliance`. Both have the case's weight. `lifted` has the number of a
    pin for each case whose loads take the part off it.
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
        self._pinned: PinnedSystems | None = None
        self.lifted: dict[str, int] = {}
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

    def solve_adjoint(self, load: fd.Cofunction, w: fd.Function, case: int) -> None:
        if self._free.shape[2]:
            load.dat.data[:] = rigid.remove(w.comm, load.dat.data_ro, self._free, np.ones(1))
        super().solve_adjoint(load, w, case)

    def restraints(self, case: int) -> Restraints:
        """Return what held the own nodes in a case's last solve."""
        held, across = Body(self.model).restraints(self.analysis.degree, anchored=True)
        return held, self._pinned.across(case) if self._pinned else across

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
        if self.analysis.fitted:
            pairs = zip(stresses.of_part(model, stressed), self._reactions())
            found = ((*read, nominal.at_supports(model, self._seats, each)) for read, each in pairs)
        for (stress, *rest), case, u in zip(found, model.cases, self.solutions, strict=True):
            if largest(u.comm, stress) < model.round_off(case):
                stress, rest = 0 * stress, [0 * each for each in rest]
            lengths = np.linalg.norm(vertex_values(u), axis=1)
            yield Reading(case.name, {"stress": stress, "displacement": lengths}, *rest)

    def case_figures(self) -> dict[str, Record]:
        return {
            case.name: {"compliance": work / float(case.weight), "reactions": reactions}
            | ({"lifted_off": self.lifted[case.name]} if case.name in self.lifted else {})
            for case, work, reactions in zip(self.model.cases, self.works, self._reactions())
        }

    @cached_property
    def _seats(self) -> Reactions:
        return Reactions(self.model, self._space)

    def _reactions(self) -> list[list[Record]]:
        """Return each case's, on a fitted mesh."""
        model, one, v, found = self.model, fd.Constant(1.0), fd.TestFunction(self._space), []
        for i, (case, u) in enumerate(zip(model.cases, self.solutions)):
            inner = forms.elasticity(one, self.elastic(i), v, model.solid, None, dx_solid)
            found.append(self._seats.of(inner - forms.work(one, v, case, model.solid), u))
        return found

    def _stressed(self) -> Iterator[fd.Function]:
        return (self.elastic(i, von_mises=True) for i in range(len(self.solutions)))

    def _set_up(self) -> System:
        model, space = self.model, self._space
        rho = fd.Constant(1.0) if self.analysis.fitted else self._filled
        v = fd.TestFunction(space)
        self._load_assemblers = [
            internals.assembler(forms.work(rho, v, case, model.solid)) for case in self.cases
        ]
        self._loads: list[fd.Cofunction] = []
        self._free = rigid.motions(model.design.comm, node_coordinates(space)) @ model.supports.free
        self._moves = prescribed.by_case(model.problem, model.design, model.supports, space)
        if self.imposed or model.supports.pins:
            self._corrector = Corrector(model, space, *systems.integrated(self, space))
        make = partial(systems.system, Body(model), self)
        if not model.supports.pins:
            return make()
        guesses = [u.dat.data_ro - self._moved(i) for i, u in enumerate(self.solutions)]
        self._pinned = PinnedSystems(model, space, make, guesses)
        self._others = self._pinned.systems[1:]
        return self._pinned.systems[0]

    def _solve(self, system: System, accuracy: float) -> None:
        if not self._loads or self.model.problem.heavy:
            self._loads = [assembler.assemble() for assembler in self._load_assemblers]
        if self._pinned:
            self._pinned.outdate()
        else:
            system.assemble(accuracy)
        self._add_imposed(-1)
        self.forced, self.works = [0.0] * len(self.cases), [0.0] * len(self.cases)
        for case in range(len(self.cases)):
            for step in count(1):
                self._solve_held(case, accuracy)
                if not self._contact_changes(case, accuracy, step):
                    break
        self._add_imposed(1)

    def _system_of(self, case: int) -> System:
        if self._pinned:
            return self._pinned.system_of(case, self.accuracy)
        return super()._system_of(case)

    def _solve_held(self, index: int, accuracy: float) -> None:
        """Solve a case with what now holds it, and the imposed strains that it is first to have."""
        system, load, u = self._system_of(index), self._loads[index], self.displacements[index]
        weight, rest = float(self.cases[index].weight), 0.0
        for each in (each for each in self.imposed if each.shares[index]):
            if each.first_case == index:
                with self._anchored(system, each.u):
                    held = 0 if each.case is None else self._moves[each.case]
                    each.u.dat.data[:] = system.free_part(each.u.dat.data_ro - held) + held
                    solver = partial(super()._solve_case, system, accuracy=accuracy)
                    each.energy = self._corrector.solve(solver, each.u, each.swelling)
            rest += each.weight * each.shares[index] ** 2 * each.energy
            if each.case is not None:
                rest += 2 * total(u.comm, load.dat.data_ro * each.u.dat.data_ro)
        load = load.copy() if self._moves or self._pinned else load  # A solve zeroes what is held.
        self.forced[index] = weight and weight * self._solve_case(system, load, u, accuracy)
        self.works[index] = self.forced[index] + weight * rest

    def _contact_changes(self, index: int, accuracy: float, step: int) -> bool:
        """Update where the pins touch in a case. The tether is no real load, and stays bonded."""
        if not self._pinned or index >= len(self.solutions):
            return False
        case, load = self.cases[index], self._loads[index].dat.data_ro
        shares = (each.shares[index] * each.u.dat.data_ro for each in self.imposed)
        u = sum(shares, self.displacements[index].dat.data_ro)
        swelling = case.expansion * self.imposed[-1].swelling if case.expansion else 0.0
        reactions, u = self._corrector.forces(u, swelling)[0] - load, u - self._moved(index)
        if self._pinned.update(index, u, reactions, accuracy, step):
            return True
        if pin := self._pinned.lifted_off(u, load):
            if not self.analysis.fitted:
                raise InputError(
                    f"support[{pin}] is a pin, which only pushes, and load case {case.name!r} takes"
                    " the part off it. List all of the bore's faces, or if it is a pressed bush,"
                    " set bonded = true."
                )
            self.lifted[case.name] = pin
        return False

    def _moved(self, case: int) -> np.ndarray | float:
        """Return the supports' own displacement."""
        return self._moves.get(self.cases[case].name, 0.0)

    def _add_imposed(self, sign: int) -> None:
        for each in self.imposed:
            for share, u in zip(each.shares, self.displacements):
                if share:
                    u.dat.data[:] += sign * share * each.u.dat.data_ro

    def _solve_case(
        self, system: System, load: fd.Cofunction, u: fd.Function, accuracy: float
    ) -> float:
        with self._anchored(system, u):
            return super()._solve_case(system, load, u, accuracy)

    @contextmanager
    def _anchored(self, system: System, u: fd.Function) -> Iterator[None]:
        """If the part floats, a guess must vanish at the anchors, and an answer not show them."""
        if floating := self._free.shape[2]:
            u.dat.data[:] = rigid.remove(u.comm, u.dat.data_ro, self._free, system.held)
        yield
        if floating:
            u.dat.data[:] = rigid.remove(u.comm, u.dat.data_ro, self._free, np.ones(1))
