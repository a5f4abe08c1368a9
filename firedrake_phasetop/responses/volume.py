"""The volume of the material."""

import firedrake as fd
import numpy as np

from ..mesh import internals
from ..parallel import total
from ..physics import interpolation
from ..physics.base import State
from ..spaces.quadrature import Expr, dx
from .response import Response


class Volume(Response):
    name = "material"

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._value = internals.assembler(self._form(self.density)) if self.law.sharp else None

    def value(self) -> float:
        if self._value:
            return float(self._value.assemble())
        return total(self.design.comm, self.design.mass * self.density.dat.data_ro)

    def slope(self) -> Expr:
        return interpolation.amount(self.density, self.law)[1]

    def gradient(self) -> np.ndarray:
        return super().gradient() if self.law.sharp else self.design.mass

    def curvature(self, gradient: np.ndarray) -> np.ndarray:
        return 0 * gradient

    def taped(self, rho: fd.Function) -> float:
        return fd.assemble(self._form(rho))

    def _form(self, rho: fd.Function) -> fd.Form:
        return self.design.thickness * interpolation.amount(rho, self.law)[0] * dx
