"""The lowest natural frequency, as a smooth maximum of 1/ω² over the lowest modes."""

from collections.abc import Sequence
from itertools import combinations

import firedrake as fd
import numpy as np

from ..mesh import internals
from ..physics import interpolation
from ..physics.elasticity.bodies import Body
from ..physics.sums import CaseSum
from ..physics.vibration.model import oscillator
from ..physics.vibration.state import Modes
from ..spaces.quadrature import Expr, dx
from .response import Performance, Regularization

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
        self._weights = {mode: fd.Constant(np.nan) for _, mode, _ in state.ranked()}  # −∂F/∂λ
        self._energies: dict[str, CaseSum] = {}
        self._pairs: dict[str, _Pair] = {}

    def value(self) -> float:
        ranked = self.state.ranked()
        value = aggregate([float(eigenvalue) for _, _, eigenvalue in ranked])
        for _, mode, eigenvalue in ranked:
            ratio = value * float(eigenvalue)
            self._weights[mode].assign(value**2 * ratio ** -(SHARPNESS + 1))
        return value

    def regularization(self) -> Regularization:
        """Unsmoothed, the members that carry only themselves thin down to hairlines."""
        return Regularization(smooth=True)

    def slope(self) -> Expr:
        """−Σ |∂F/∂λ| (k'(ρ) C₀ε:ε − λ ϱ m'(ρ) u·u), for modes of unit mass."""
        self.value()
        for kind, body in {each.body.kind: each.body for each in self.state.spectra}.items():
            if kind not in self._energies:
                self._energies[kind] = CaseSum(body.space(1), body.energy, body.energy_degree)
            modes = (mode for each, mode, _ in self.state.ranked() if each.body.kind == kind)
            self._energies[kind].set((float(self._weights[mode]), mode, mode) for mode in modes)
        energy = sum(each.field for each in self._energies.values())
        return self._inertia_slope() - interpolation.share_slope(self.density, self.law) * energy

    def curvature(self, gradient: np.ndarray) -> np.ndarray:
        """The parts through k(ρ) and through m(ρ) oppose each other, but both bend F."""
        inertia = self._nodal(self._inertia_slope)
        return super().curvature(np.abs(gradient - inertia) + inertia)

    def couplings(self) -> np.ndarray:
        """F bends sharply where a step parts close eigenvalues, or mixes the modes of one body."""
        ranked = self.state.ranked()
        weights = np.array([float(self._weights[mode]) for _, mode, _ in ranked])
        values = np.array([float(value) for _, _, value in ranked])
        close = np.flatnonzero(values < CLOSE * values[0])
        if len(close) < 2:
            return super().couplings()

        def mixing(i: int, j: int) -> np.ndarray:
            pair = self._pair(ranked[i][0].body)
            return pair.gradient(ranked[i][1], ranked[j][1], (values[i] + values[j]) / 2)

        shares = (weights * values)[close]
        slopes = np.array([mixing(i, i) / values[i] for i in close])
        parting = slopes - shares @ slopes / shares.sum()
        rows = list(np.sqrt((SHARPNESS + 1) * shares)[:, None] * parting)
        for i, j in combinations(close, 2):
            if ranked[i][0] is ranked[j][0]:
                gap = max(values[j] / values[i] - 1, 1e-6)
                bend = 2 * weights[i] * (1 - (1 + gap) ** -(SHARPNESS + 1)) / (gap * values[i])
                rows.append(np.sqrt(bend) * mixing(i, j))
        return np.array(rows)

    def residuals(self) -> np.ndarray:
        self.value()
        least = COUNTS * sum(map(float, self._weights.values()))
        return sum(
            weight * self.state.residuals(spectrum.body, mode, eigenvalue)
            for spectrum, mode, eigenvalue in self.state.ranked()
            if (weight := float(self._weights[mode])) > least
        )

    def figures(self) -> dict[str, tuple[float, ...]]:
        omegas = np.sqrt([float(value) for value in self.state.eigenvalues])
        return {"frequencies": tuple((omegas / (2 * np.pi)).tolist())}

    def taped(self, rho: fd.Function) -> float:
        """No eigensolve can be taped, but Rayleigh's quotient is stationary at a mode."""
        return aggregate([each.quotient(rho, mode) for each, mode, _ in self.state.ranked()])

    def _inertia_slope(self) -> Expr:
        motion = sum(
            self._weights[mode] * eigenvalue * fd.dot(mode, mode)
            for spectrum in self.state.spectra
            for mode, eigenvalue in zip(spectrum.modes, spectrum.eigenvalues)
        )
        rate = interpolation.mass(self.density, self.law)[1]
        return self.state.model.inertia.density * rate * motion

    def _pair(self, body: Body) -> "_Pair":
        if body.kind not in self._pairs:
            self._pairs[body.kind] = _Pair(body, self.state)
        return self._pairs[body.kind]


class _Pair:
    """The form of two modes of one kind of body, which is built once."""

    def __init__(self, body: Body, state: Modes) -> None:
        design, law, rho = body.design, state.model.law, state.density
        self._u, self._v = u, v = fd.Function(body.space(1)), fd.Function(body.space(1))
        self._eigenvalue = fd.Constant(np.nan)
        motion = state.model.inertia.density * interpolation.mass(rho, law)[1] * fd.dot(u, v)
        slope = interpolation.share_slope(rho, law) * body.energy(u, v) - self._eigenvalue * motion
        self._gradient = internals.assembler(
            design.thickness * slope * fd.TestFunction(design.scalars) * dx
        )

    def gradient(self, u: fd.Function, v: fd.Function, eigenvalue: float) -> np.ndarray:
        """Return that of u·(K − λM)v at fixed modes. For u = v it is that of their λ."""
        self._u.dat.data[:], self._v.dat.data[:] = u.dat.data_ro, v.dat.data_ro
        self._eigenvalue.assign(eigenvalue)
        return self._gradient.assemble().dat.data_ro
