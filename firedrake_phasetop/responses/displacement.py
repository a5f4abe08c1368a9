"""A limit on the length of a region's mean displacement."""

import firedrake as fd
import numpy as np

from ..mesh import internals
from ..parallel import anywhere, total
from ..physics.elasticity.state import Deflection
from ..problem.limits import Limit
from ..spaces.fields import patch_mean
from ..spaces.quadrature import Expr
from .compliance import Compliance
from .constraint import Constraint, Peaks
from .response import Performance, Response

POWER = 32
"""Of the norm that stands for the largest over the load cases."""

DOUBT = 0.3
"""The share of the squared length that is the region's mean square motion. A mean that is small
only because large motions cancel would not be so in the part."""


class MeanDisplacement(Response[Deflection]):
    name = "displacement"

    def __init__(self, base: Performance, limit: Limit, number: int) -> None:
        super().__init__(base.state)
        self._base, self._mean = base, patch_mean(self.design, self.state.model.gauged[number])
        self._cases = self.state.model.cases_under(limit)
        self._shares = fd.assemble(self._mean(fd.TestFunction(self.design.scalars))).dat.data_ro
        self.duals = [fd.Function(u.function_space()) for u in self.state.solutions]
        self._u = u = fd.Function(self.duals[0].function_space())
        self._spread = internals.assembler(
            self._mean(fd.dot(u, fd.TestFunction(u.function_space())))
        )

    def vector(self, case: int) -> np.ndarray:
        return self.design.comm.allreduce(self._shares @ self.state.solutions[case].dat.data_ro)

    def value(self) -> float:
        self._halves, squares = [], []  # Half the derivatives of the squares.
        for i in self._cases:
            u = self._u.dat.data[:] = self.state.solutions[i].dat.data_ro
            spread = DOUBT * self._spread.assemble().dat.data_ro
            self._halves.append(np.outer(self._shares, (1 - DOUBT) * self.vector(i)) + spread)
            squares.append(total(self.design.comm, np.vdot(self._halves[-1], u)))
        lengths = np.sqrt(squares) + 1e-300
        self._value = value = float(lengths.max() * np.linalg.norm(lengths / lengths.max(), POWER))
        self._rates = (lengths / value) ** (POWER - 2) / value
        return value

    def gradient(self) -> np.ndarray:
        load = fd.Cofunction(self._u.function_space().dual())
        for i, rate, half in zip(self._cases, self._rates, self._halves):
            load.dat.data[:] = rate * half
            self.state.solve_adjoint(load, self.duals[i], i)
        return super().gradient()

    def slope(self) -> Expr:
        return self.state.through_all(self.duals)

    def taped(self, rho: fd.Function) -> float:
        unit, states, powers = self._value, self._base.taped_states(rho), 0.0
        for u in (states[i] for i in self._cases):
            square = (1 - DOUBT) * sum(fd.assemble(self._mean(component)) ** 2 for component in u)
            square += DOUBT * fd.assemble(self._mean(fd.dot(u, u)))
            powers += (square / unit**2) ** (POWER / 2)
        return unit * powers ** (1 / POWER)


class DisplacementLimit(Constraint):
    physics = Compliance

    @staticmethod
    def on_part(
        base: Performance, limit: Limit, number: int, peaks: Peaks
    ) -> dict[str | None, float]:
        mean = patch_mean(base.design, base.state.model.gauged[number])
        return {
            case: float(np.linalg.norm([fd.assemble(mean(component)) for component in u]))
            for case, u in base.state.fields["displacements"].items()
            if limit.holds_in(case)
        }

    def objection(self) -> str | None:
        """Taking material away never lowers the work of fixed loads.

        That bounds the displacement only of the region of a case's one force, along that force.
        Any other may be less in a lighter part.
        """
        state, bound, least = self.response.state, self.limit.bound, 0.0
        model, problem = state.model, state.model.problem
        if problem.body_force is not None or problem.heavy or problem.imposed:
            return None
        for i in model.cases_under(self.limit):
            case = model.cases[i]
            first, *others = (found for found in model.loadings if found.load.case == case.name)
            on, gauged = first.patch, model.gauged.get(self.number, first.patch)
            alike = np.array_equal(on.rows, gauged.rows) and np.allclose(on.shares, gauged.shares)
            alone = not others and first.load.force is not None and first.turn is None
            if not anywhere(model.design.comm, not alike) and alone:
                work = state.works[i] / float(case.weight)
                least = max(least, work / np.linalg.norm(first.load.force))
        if self.limit.is_met(least / bound):
            return None
        return f"the solid domain already sags too far, by {least:.4g} against {bound:g}"

    def _response(self, base: Performance) -> Response:
        return MeanDisplacement(base, self.limit, self.number)
