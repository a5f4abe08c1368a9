"""A sum over load cases or modes that costs one kernel, however many they are."""

from collections.abc import Callable, Iterable

import firedrake as fd
import numpy as np

from ..mesh import internals
from ..mesh.internals import Space
from ..spaces.quadrature import Expr


class CaseSum:
    """Σ weight × product(u, w), for P1 Functions.

    The product is a polynomial of some `degree` in each cell, so a discontinuous `field` holds it
    exactly. That of two gradients has degree 0.
    """

    def __init__(
        self, space: Space, product: Callable[[Expr, Expr], Expr], degree: int = 0
    ) -> None:
        mesh, self._pair = space.mesh(), (fd.Function(space), fd.Function(space))
        cells = fd.FunctionSpace(mesh, "DG", degree)
        self.field, self._term = fd.Function(cells), fd.Cofunction(cells.dual())
        moments = product(*self._pair) / fd.CellVolume(mesh) * fd.TestFunction(cells)
        self._assembler = internals.assembler(moments * fd.dx(degree=2 * degree))
        self._nodes = internals.cell_nodes(cells)[: internals.own_cells(mesh)]
        corner = np.eye(mesh.geometric_dimension + 1)[:1]
        self._inverse = np.linalg.inv(internals.reference_basis(cells, corner)[1])

    def set(self, terms: Iterable[tuple[float, fd.Function, fd.Function]]) -> None:
        """Take each weight, u and w. Collective."""
        moments = np.zeros_like(self.field.dat.data_ro)
        for weight, *pair in terms:
            for copy, function in zip(self._pair, pair):
                copy.dat.data[:] = function.dat.data_ro
            moments += weight * self._assembler.assemble(tensor=self._term).dat.data_ro
        self.field.dat.data[self._nodes] = moments[self._nodes] @ self._inverse
