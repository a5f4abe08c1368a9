"""A sum over the load cases that costs one kernel, however many they are."""

from collections.abc import Callable, Iterable

import firedrake as fd

from ..mesh import internals
from ..mesh.internals import Space
from ..spaces.quadrature import Expr


class CaseSum:
    """Σ weight × product(u, w), for a product of the gradients of P1 Functions.

    That is constant on each cell, so the DG0 `field` holds it exactly.
    """

    def __init__(self, space: Space, product: Callable[[Expr, Expr], Expr]) -> None:
        mesh, self._pair = space.mesh(), (fd.Function(space), fd.Function(space))
        cells = fd.FunctionSpace(mesh, "DG", 0)
        self.field, self._term = fd.Function(cells), fd.Cofunction(cells.dual())
        mean = product(*self._pair) / fd.CellVolume(mesh) * fd.TestFunction(cells)
        self._assembler = internals.assembler(mean * fd.dx(degree=0))

    def set(self, terms: Iterable[tuple[float, fd.Function, fd.Function]]) -> None:
        """Take each weight, u and w. Collective."""
        self.field.dat.data[:] = 0
        for weight, *pair in terms:
            for copy, function in zip(self._pair, pair):
                copy.dat.data[:] = function.dat.data_ro
            self.field.dat.data[:] += (
                weight * self._assembler.assemble(tensor=self._term).dat.data_ro
            )
