"""What a limited response is made of. Methods use the state's last solve, and are collective."""

from abc import ABC, abstractmethod
from typing import Any

import firedrake as fd
import numpy as np

from ...mesh import internals
from ...parallel import largest
from ...problem.conditions import Limit
from ...spaces.fields import patch_mean
from ...spaces.quadrature import dx
from ..compliance import Compliance
from ..frequency import Frequency
from ..response import Response
from ..written import Written


class Term(ABC):
    name: str

    @abstractmethod
    def value(self) -> float: ...

    @abstractmethod
    def gradient(self) -> np.ndarray:
        """Return the hand-derived derivatives by the own vertices' densities."""

    @abstractmethod
    def taped(self, rho: fd.Function) -> Any: ...

    def adjoints(self) -> dict[int, np.ndarray]:
        """Return the own values of the last gradient's static adjoints, by load case."""
        return {}


class Goal(Term):
    """A response's own value, which its owner stores after each solve."""

    def __init__(self, response: Response) -> None:
        self.name, self.response, self.last = response.name, response, np.nan

    def value(self) -> float:
        return self.last

    def gradient(self) -> np.ndarray:
        return self.response.gradient().copy()

    def taped(self, rho: fd.Function) -> Any:
        return self.response.taped(rho)

    def adjoints(self) -> dict[int, np.ndarray]:
        if not isinstance(self.response, Compliance):
            return {}
        pairs = enumerate(zip(self.response.model.cases, self.response.state.solutions))
        return {i: float(case.weight) * u.dat.data_ro for i, (case, u) in pairs}


class Tether(Term):
    """The work of the tether alone, times a price that makes it a volume."""

    name = "tether"

    def __init__(self, static: Compliance, price: float) -> None:
        self.static, self.price, u = static, price, static.state.displacements[-1]
        slope = static.law.tether * static.state.through(u, u, heavy=False)
        test = fd.TestFunction(static.design.scalars)
        self._gradient = internals.assembler(static.design.thickness * slope * test * dx)

    def value(self) -> float:
        return self.price * self.static.state.works[-1]

    def gradient(self) -> np.ndarray:
        return self.price * self._gradient.assemble().dat.data_ro

    def taped(self, rho: fd.Function) -> Any:
        return self.price * self.static.taped(rho, [self.static.model.tether])


class Gauge(Term):
    """A limit in one load case. Its `correction` is the built part's value over the model's.

    Unless it is `local`, its value is the corrected one over the bound, and must stay under 1.
    """

    local = False

    def __init__(self, response: Any, number: int, limit: Limit, case: int | None) -> None:
        self.response, self.design, self.limit, self.case = response, response.design, limit, case
        self.number, self.name = number, limit.kind
        self.correction = fd.Function(self.design.scalars).assign(1)
        self.fields = {"correction": self.correction}
        self.adjoint: fd.Function | None = None

    def adjoints(self) -> dict[int, np.ndarray]:
        return {} if self.adjoint is None else {self.case or 0: self.adjoint.dat.data_ro}

    def factor(self) -> float:
        return largest(self.design.comm, self.correction.dat.data_ro)

    def displacement(self, rho: fd.Function) -> Any:
        return self.response.taped_states(rho, [self.response.model.cases[self.case]])[0]


class MeanDisplacement(Gauge):
    def __init__(self, static: Compliance, number: int, limit: Limit, case: int) -> None:
        super().__init__(static, number, limit, case)
        design, self._mean = self.design, patch_mean(self.design, static.model.gauged[number])
        self._u = static.state.displacements[case]
        self.adjoint = fd.Function(self._u.function_space())
        self._weights = fd.assemble(self._mean(fd.TestFunction(design.scalars))).dat.data_ro
        slope = static.state.through(self._u, self.adjoint) * fd.TestFunction(design.scalars)
        self._gradient = internals.assembler(design.thickness * slope * dx)

    def value(self) -> float:
        return self.factor() * float(np.linalg.norm(self.vector())) / self.limit.bound

    def gradient(self) -> np.ndarray:
        vector, load = self.vector(), fd.Cofunction(self._u.function_space().dual())
        scale = self.factor() / self.limit.bound / (np.linalg.norm(vector) or 1)
        load.dat.data[:] = scale * np.outer(self._weights, vector)
        self.response.state.solve_adjoint(load, self.adjoint)
        return self._gradient.assemble().dat.data_ro.copy()

    def taped(self, rho: fd.Function) -> Any:
        squares = (fd.assemble(self._mean(component)) ** 2 for component in self.displacement(rho))
        return self.factor() * sum(squares) ** 0.5 / self.limit.bound

    def vector(self) -> np.ndarray:
        """Return the mean displacement."""
        return self.design.comm.allreduce(self._weights @ self._u.dat.data_ro)


class FrequencyLimit(Gauge):
    """The bound over a smooth minimum of the frequencies."""

    def __init__(self, modal: Frequency, number: int, limit: Limit, goal: Goal) -> None:
        super().__init__(modal, number, limit, None)
        self._goal = goal

    def value(self) -> float:
        return self._scale() * self._goal.value() ** 0.5

    def gradient(self) -> np.ndarray:
        return self._scale() / (2 * self._goal.value() ** 0.5) * self._goal.gradient()

    def taped(self, rho: fd.Function) -> Any:
        return self._scale() * self._goal.taped(rho) ** 0.5

    def _scale(self) -> float:
        return 2 * np.pi * self.limit.bound * self.factor()


class UserLimit(Gauge):
    """A limit on a user's function."""

    def __init__(self, static: Compliance, number: int, limit: Limit) -> None:
        super().__init__(static, number, limit, None)
        assert limit.response is not None
        self.term = Written(limit.response, static)
        self.name = self.term.name

    def value(self) -> float:
        self._ratio = self.limit.ratio(self.term.value())
        return self.factor() * self._ratio

    def gradient(self) -> np.ndarray:
        rate = 2 / (1 + self._ratio**-2) / abs(self.limit.bound)
        return self.factor() * rate * self.term.gradient()

    def taped(self, rho: fd.Function) -> Any:
        return self.factor() * self.limit.ratio(self.term.taped(rho))

    def adjoints(self) -> dict[int, np.ndarray]:
        return {case: w / abs(self.limit.bound) for case, w in self.term.adjoints().items()}
