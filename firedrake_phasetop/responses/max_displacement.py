"""A limit on the largest displacement, anywhere on the part or on a region."""

import firedrake as fd
import numpy as np

from ..mesh import meshes
from ..parallel import largest, total
from ..physics.elasticity.state import Deflection
from ..problem.limits import Limit
from ..regions.patches import points_in
from ..spaces.fields import patch_mean, vertex_values
from ..spaces.quadrature import Expr, lumped
from .constraint import Peaks
from .displacement import DisplacementLimit
from .response import Performance, Response

POWER = 96
"""Of the norm that stands for the peak."""

REACH = 0.05
"""The norm is a mean over a piece of this share of the diagonal, as wide as a peak is."""

FAINT = 0.2
"""Under this density a vertex hardly counts, for void may swing farther than the part."""


class PeakDisplacement(Response[Deflection]):
    """The p-norm of s(ρ) |u| over the vertices and the cases."""

    name = "max_displacement"

    def __init__(self, base: Performance, limit: Limit, number: int) -> None:
        super().__init__(base.state)
        design, model = self.design, self.state.model
        self._base, self._cases = base, model.cases_under(limit)
        self.duals = [fd.Function(u.function_space()) for u in self.state.solutions]
        self._direct, sizes, d = fd.Function(design.scalars), design.mass, design.dimension
        if (patch := model.gauged.get(number)) is not None:
            shares = fd.assemble(patch_mean(design, patch)(fd.TestFunction(design.scalars)))
            sizes, d = design.size(patch) * shares.dat.data_ro, d - patch.on_boundary
        piece = float(design.thickness) * (REACH * meshes.diagonal(design.mesh)) ** d
        self._weights = sizes / min(piece, total(design.comm, sizes))

    def value(self) -> float:
        comm, rho = self.design.comm, self.density.dat.data_ro
        self._moves = np.array([self.state.solutions[i].dat.data_ro for i in self._cases])
        self._squares = np.sum(self._moves**2, axis=2) + 1e-300
        lengths = _presence(rho) * np.sqrt(self._squares) * (self._weights > 0)
        top = largest(comm, lengths.ravel())
        powers = self._weights * (lengths / top) ** POWER
        whole = total(comm, powers.ravel())
        self._value = top * whole ** (1 / POWER)
        self._by_logs = self._value * powers / whole
        return self._value

    def gradient(self) -> np.ndarray:
        load, rho = fd.Cofunction(self.duals[0].function_space().dual()), self.density.dat.data_ro
        for i, rates, u in zip(self._cases, self._by_logs / self._squares, self._moves):
            load.dat.data[:] = rates[:, None] * u
            self.state.solve_adjoint(load, self.duals[i], i)
        direct = self._by_logs.sum(axis=0) * 4 * (1 - _presence(rho)) / rho
        self._direct.dat.data[:] = direct / self.design.mass
        self._indirect()  # It sums the cases at this state.
        return direct + self._nodal(self._indirect)

    def slope(self) -> Expr:
        return self._direct + self._indirect()

    def taped(self, rho: fd.Function) -> float:
        weights, states = fd.Function(self.design.scalars), self._base.taped_states(rho)
        weights.dat.data[:] = float(self.design.thickness) * self._weights / self.design.mass
        scale, powers = _presence(rho) / fd.Constant(self._value), 0.0
        for u in (states[i] for i in self._cases):
            powers += fd.assemble(weights * (scale**2 * fd.dot(u, u)) ** (POWER // 2) * lumped)
        return self._value * powers ** (1 / POWER)

    def _indirect(self) -> Expr:
        return self.state.through_all(self.duals)


class MaxDisplacementLimit(DisplacementLimit):
    @staticmethod
    def on_part(
        base: Performance, limit: Limit, number: int, peaks: Peaks
    ) -> dict[str | None, float]:
        design, moves = base.design, base.state.fields["displacements"]
        cases = filter(limit.holds_in, moves)
        if limit.on is None:
            return {case: peaks[case]["max_displacement"] for case in cases}
        points = points_in(design.mesh, base.state.model.gauged[number], limit.on)
        lengths = {case: np.linalg.norm(vertex_values(moves[case]), axis=1) for case in cases}
        found = {a: largest(design.comm, points @ design.with_halo(b)) for a, b in lengths.items()}
        return {case: peak if peak >= 0 else np.nan for case, peak in found.items()}

    def _response(self, base: Performance) -> Response:
        return PeakDisplacement(base, self.limit, self.number)


def _presence(rho: Expr) -> Expr:
    """s(ρ), of an array or as UFL."""
    return rho**4 / (rho**4 + FAINT**4)
