"""The lowest natural frequency, as a smooth maximum of 1/ω² over the lowest modes."""

from collections.abc import Sequence
from itertools import combinations

import firedrake as fd
import numpy as np

from ..physics import interpolation
from ..physics.elasticity.forms import solid_energy
from ..physics.vibration.model import oscillator
from ..physics.vibration.state import Modes
from ..problem.limits import Limit
from ..spaces.quadrature import Expr
from .constraint import Constraint, Peaks
from .response import Performance, Regularization, Response

SHARPNESS = 12
"""q. A mode 10% above the lowest frequency counts a tenth as much."""

CLOSE = 1.7
"""Eigenvalues within this factor of the lowest may meet it in a step."""

COUNTS = 1e-3
"""A mode with less than this share of the gradient is not refined for."""


def aggregate(eigenvalues: Sequence[float]) -> float:
    """F = (Σ λ^−q)^(1/q). It treats all modes alike, so it is smooth where they cross or repeat."""
    unit = float(eigenvalues[0])  # Any unit gives the same F. This one cannot overflow.
    return sum((unit / value) ** SHARPNESS for value in eigenvalues) ** (1 / SHARPNESS) / unit


class Frequency(Performance[Modes]):
    name, discretize, state_type = "frequency", staticmethod(oscillator), Modes

    def __init__(self, state: Modes) -> None:
        super().__init__(state)
        self.weights = [fd.Constant(np.nan) for _ in self.state.modes]  # −∂F/∂λ
        self._pair = [mode.copy(deepcopy=True) for mode in self.state.modes[:2]]
        self._pair_eigenvalue = fd.Constant(np.nan)

    def value(self) -> float:
        eigenvalues = [float(value) for value in self.state.eigenvalues]
        value = aggregate(eigenvalues)
        for weight, eigenvalue in zip(self.weights, eigenvalues):
            weight.assign(value / eigenvalue * (value * eigenvalue) ** -SHARPNESS)
        return value

    def regularization(self) -> Regularization:
        """Unsmoothed, the members that carry only themselves thin down to hairlines."""
        return Regularization(smooth=True)

    def slope(self) -> Expr:
        """−Σ |∂F/∂λ| (k'(ρ) C₀ε:ε − λ ϱ m'(ρ) u·u), for modes of unit mass."""
        self.value()
        modes = zip(self.weights, self.state.modes)
        energy = sum(weight * solid_energy(u, u, self.state.model.solid) for weight, u in modes)
        return self._inertia_slope() - interpolation.share_slope(self.density, self.law) * energy

    def curvature(self, gradient: np.ndarray) -> np.ndarray:
        """The parts through k(ρ) and through m(ρ) oppose each other, but both bend F."""
        inertia = self._nodal(self._inertia_slope)
        return super().curvature(np.abs(gradient - inertia) + inertia)

    def couplings(self) -> np.ndarray:
        """F bends sharply where a step parts close eigenvalues, or mixes their modes."""
        weights = np.array([float(weight) for weight in self.weights])
        values = np.array([float(value) for value in self.state.eigenvalues])
        close = np.flatnonzero(values < CLOSE * values[0])
        if len(close) < 2:
            return super().couplings()
        shares = (weights * values)[close]
        slopes = np.array([self._mixing(i, i) / values[i] for i in close])
        parting = slopes - shares @ slopes / shares.sum()
        rows = list(np.sqrt((SHARPNESS + 1) * shares)[:, None] * parting)
        for i, j in combinations(close, 2):
            gap = max(values[j] / values[i] - 1, 1e-6)
            bend = 2 * weights[i] * (1 - (1 + gap) ** -(SHARPNESS + 1)) / (gap * values[i])
            rows.append(np.sqrt(bend) * self._mixing(i, j))
        return np.array(rows)

    def residuals(self) -> np.ndarray:
        self.value()
        weights = np.array([float(weight) for weight in self.weights])
        counting = np.flatnonzero(weights > COUNTS * weights.sum())
        return weights[counting] @ [self.state.residuals(i) for i in counting]

    def figures(self) -> dict[str, tuple[float, ...]]:
        omegas = np.sqrt([float(value) for value in self.state.eigenvalues])
        return {"frequencies": tuple((omegas / (2 * np.pi)).tolist())}

    def taped(self, rho: fd.Function) -> float:
        """No eigensolve can be taped, but Rayleigh's quotient is stationary at a mode."""
        return aggregate([self.state.quotient(rho, mode) for mode in self.state.modes])

    def _inertia_slope(self) -> Expr:
        inertia, state = self.state.model.inertia, self.state
        modes = zip(self.weights, state.eigenvalues, state.modes)
        motion = sum(weight * eigenvalue * fd.dot(u, u) for weight, eigenvalue, u in modes)
        return inertia.density * interpolation.mass(self.density, self.law)[1] * motion

    def _mixing(self, i: int, j: int) -> np.ndarray:
        """Return the gradient of uᵢ·(K − λM)uⱼ at fixed modes. For i = j it is that of λᵢ."""
        modes, eigenvalues = self.state.modes, self.state.eigenvalues
        self._pair[0].assign(modes[i])
        self._pair[1].assign(modes[j])
        self._pair_eigenvalue.assign((float(eigenvalues[i]) + float(eigenvalues[j])) / 2)
        return self._nodal(self._pair_slope)

    def _pair_slope(self) -> Expr:
        rho, inertia = self.density, self.state.model.inertia
        u, v = self._pair
        energy = interpolation.share_slope(rho, self.law) * solid_energy(
            u, v, self.state.model.solid
        )
        motion = inertia.density * interpolation.mass(rho, self.law)[1] * fd.dot(u, v)
        return energy - self._pair_eigenvalue * motion


class FrequencyLimit(Constraint):
    physics = Frequency

    @staticmethod
    def on_part(
        base: Performance, limit: Limit, number: int, peaks: Peaks
    ) -> dict[str | None, float]:
        return {None: base.figures()["frequencies"][0]}

    def least_fraction(self) -> float:
        """The solid says little, since a lighter part has less to carry."""
        return 0.3

    def _response(self, base: Performance) -> Response:
        return base

    def _ratio(self, value: float) -> tuple[float, float]:
        """The response is about 1/ω²."""
        return 2 * np.pi * self.limit.bound * value**0.5, 0.5 / value
