"""A number that a user's function gives of the density and the states, and its gradient.

pyadjoint differentiates the function by each of its arguments, on a tape that lasts for one design.
The adjoints are then solved with the state's own solver. Everything here is collective.
"""

from collections.abc import Callable
from math import isfinite
from numbers import Real
from typing import Any, cast

import firedrake as fd
import numpy as np
import pyadjoint
import ufl

from ..errors import InputError, PhasetopError
from ..parallel import anywhere, total
from ..physics.elasticity.state import Deflection
from ..problem.limits import Limit
from ..solvers.tape import own_tape
from ..spaces.quadrature import Expr
from .compliance import Compliance
from .constraint import Constraint, Peaks
from .response import Performance, Response

_MESH = (
    "It is called on each new mesh, so take that from its arguments, as in SpatialCoordinate(rho),"
    " and use no Function from another."
)
_UNTAPED = (
    "float(), the functions of math and a Function's dat give plain numbers, which it cannot"
    " follow. Use + - * / and ** on what assemble returns."
)

STEPS = 1e-3, 1e-5, 1e-7
"""Of the central differences. One must agree: a kink spoils long ones, and round-off short ones."""

MATCH, ROUND_OFF = 1e-4, 1e-13
"""The share by which a difference may miss the derivative, and the noise in a value."""


class Written(Response):
    """It takes the state of a `base`. `by_hand` may be set to the user's gradient.

    Its value may have any size and either sign, so its `scale` comes from its gradient.
    """

    def __init__(self, base: Performance, function: Callable) -> None:
        super().__init__(base.state)
        self.function, self._base, self.name = function, base, _name(function)
        self.by_hand: Callable | None = None
        self._arguments = [base.density, *base.state.solutions]
        self._copies = [fd.Function(f.function_space()) for f in self._arguments]
        self.direct, *self.duals = (fd.Function(f.function_space()) for f in self._arguments)

    def value(self) -> float:
        """Also set the adjoints, and the `direct` slope, unless the state is of an analysis."""
        if self.state.analysis.degree > 1:
            return as_analysed(self.function, self.state)
        value, (by_rho, *loads) = self._differentiated([f.dat.data_ro for f in self._arguments])
        self.direct.dat.data[:] = by_rho.dat.data_ro / self.design.mass
        for case, (load, dual) in enumerate(zip(loads, self.duals)):
            self.state.solve_adjoint(load, dual, case)
        return value

    def check(self, changes: np.ndarray) -> None:
        """Refuse a function whose value changes in a way that pyadjoint has not seen.

        The last solve's density, and then its states, are varied by these shares at own vertices.
        """
        comm, at = self.design.comm, [f.dat.data_ro for f in self._arguments]
        value, partials = self._differentiated(at)
        for what, varied in [("density", range(1)), ("state", range(1, len(at)))]:
            ways = [(i in varied) * (changes * values.T).T for i, values in enumerate(at)]
            parts = [partial.dat.data_ro * way for partial, way in zip(partials, ways)]
            taped = sum(total(comm, part) for part in parts)
            size = abs(value) + sum(total(comm, np.abs(part)) for part in parts)
            for step in STEPS:
                ahead, behind = (
                    self._value_at([x + h * way for x, way in zip(at, ways)]) for h in (step, -step)
                )
                true = float(ahead - behind) / (2 * step)
                if abs(true - taped) <= MATCH * abs(true) + ROUND_OFF * size / step:
                    break
            else:
                raise InputError(
                    f"The gradient of {self.name} does not match its value: with the {what}, that"
                    f" changes at a rate of {true:.6g}, but pyadjoint finds {taped:.6g}. {_UNTAPED}"
                )

    def gradient(self) -> np.ndarray:
        if self.by_hand:
            return _supplied(self.by_hand, self._arguments)
        self._indirect()  # It sums the cases at this state.
        return self.design.mass * self.direct.dat.data_ro + self._nodal(self._indirect)

    def slope(self) -> Expr:
        return self.direct + self._indirect()

    def scale(self, value: float) -> float:
        if not (worth := self.worth()):
            raise InputError(f"{self.name} does not change with the design.")
        return worth

    def fields(self) -> list[fd.Function]:
        return [self.direct, *self.duals]

    def taped(self, rho: fd.Function) -> float:
        pairs = zip(self.duals, self._base.taped_states(rho))
        states = [fd.Function(dual.function_space()).interpolate(state) for dual, state in pairs]
        return evaluated(self.function, [rho, *states])

    def _value_at(self, arguments: list[np.ndarray]) -> float:
        for copy, values in zip(self._copies, arguments):
            copy.dat.data[:] = values
            copy.create_block_variable()
        return evaluated(self.function, self._copies)

    def _differentiated(self, arguments: list[np.ndarray]) -> tuple[float, list[fd.Cofunction]]:
        """Return the value at own nodal values, and its derivative by each argument."""
        with own_tape() as tape:
            value = self._value_at(arguments)
            partials = self._partials(value, tape)
        if anywhere(self.design.comm, [not np.isfinite(f.dat.data_ro).all() for f in partials]):
            raise InputError(f"The gradient of {self.name} is not finite. Look for a root of zero.")
        return float(value), partials

    def _partials(self, value: float, tape: pyadjoint.Tape) -> list[fd.Cofunction]:
        """pyadjoint would log a warning for each argument that is not used, so leave those out."""
        taped = {id(b.output) for block in tape.get_blocks() for b in block.get_dependencies()}
        used = [copy for copy in self._copies if id(copy) in taped]
        if not (used and isinstance(value, pyadjoint.AdjFloat)):
            raise InputError(f"{self.name} gave a plain number, which has no gradient. {_UNTAPED}")
        controls = [pyadjoint.Control(copy) for copy in used]
        found = iter(pyadjoint.ReducedFunctional(value, controls, tape=tape).derivative())
        return [
            next(found) if id(copy) in taped else fd.Cofunction(copy.function_space().dual())
            for copy in self._copies
        ]

    def _indirect(self) -> Expr:
        return self.state.through_all(self.duals)


class WrittenLimit(Constraint):
    physics = Compliance

    @staticmethod
    def on_part(
        base: Performance, limit: Limit, number: int, peaks: Peaks
    ) -> dict[str | None, float]:
        assert limit.response is not None
        try:
            return {None: as_analysed(limit.response, base.state)}
        except InputError:  # It was sound on the design, so it is not finite on the part.
            return {None: np.nan}

    def _response(self, base: Performance) -> Response:
        assert self.limit.response is not None
        return Written(base, self.limit.response)


def as_analysed(function: Callable, state: Deflection) -> float:
    """Return a function's value at a state of any degree, and of a part."""
    rho = state.filled() if state.analysis.fitted else state.density
    return float(evaluated(function, [rho, *state.solutions]))


def evaluated(function: Callable, arguments: list[fd.Function]) -> float:
    value, name = _called(function, arguments), _name(function)
    if isinstance(value, ufl.Form):
        if rank := len(value.arguments()):
            raise InputError(
                f"{name} gave a form of rank {rank}, but a functional has rank 0. Leave out the"
                " test and trial functions."
            )
        value = fd.assemble(value)
    if not isinstance(value, Real):
        raise InputError(f"{name} gave {type(value).__name__}, not a functional such as f * dx.")
    if not isfinite(value):
        raise InputError(f"{name} is not finite: it gave {float(value)}.")
    return cast(float, value)  # float() would take it off the tape.


def _supplied(function: Callable, arguments: list[fd.Function]) -> np.ndarray:
    found, space = _called(function, arguments), arguments[0].function_space()
    tests = found.arguments() if isinstance(found, ufl.BaseForm) else ()
    if [test.function_space() for test in tests] != [space]:
        raise InputError(
            f"{_name(function)} must give a form of rank 1, in TestFunction(rho.function_space())."
        )
    return fd.assemble(found).dat.data_ro


def _called(function: Callable, arguments: list[fd.Function]) -> Any:
    name, mesh = _name(function), arguments[0].function_space().mesh()
    try:
        found = function(*arguments)
        meshes = ufl.domain.extract_domains(found) if isinstance(found, ufl.Form) else ()
    except PhasetopError:
        raise
    except Exception as error:
        cure = f" {_MESH}" if "domain" in str(error).lower() else ""
        raise InputError(
            f"{name}, given the density and a state for each case, raised {error!r}.{cure}"
        ) from error
    if any(other is not mesh for other in meshes):
        raise InputError(f"{name} gave a form on another mesh. {_MESH}")
    return found


def _name(function: Callable) -> str:
    return getattr(function, "__name__", "the response")
