"""What lays out the lightest part, where a strain is imposed and the compliance may be negative."""

from collections.abc import Iterator
from itertools import chain
from math import prod

import firedrake as fd
import numpy as np

from ..mesh import meshes
from ..physics import interpolation
from ..physics.elasticity import forms, taped
from ..physics.elasticity.model import Structure
from ..physics.elasticity.state import Deflection
from ..regions.locating import around
from ..simplices.nearness import Neighbourhood
from ..spaces.quadrature import Expr
from .response import Performance, Response

JOINING = 0.1
"""The least power of an imposed strain's energy. It need only keep a moving support joined."""


class Flexibility(Response[Deflection]):
    """C Π K^−p, where C is the compliance on still supports, and K each imposed strain's energy.

    To resist such a strain only adds stress. So its power is only about the share of the diagonal
    by which its supports lie beyond the reach of the forces.
    """

    name = "flexibility"

    def __init__(self, base: Performance) -> None:
        super().__init__(base.state)
        self._resisted = [each for each in self.state.imposed if each.weight < 0]
        self._eased = [each for each in self.state.imposed if each.weight > 0]
        self._powers = [_power(self.state.model, each.case) for each in self._resisted]

    def value(self) -> float:
        heat = sum(self.state.weight_of(each) * each.energy for each in self._eased)
        self._borne = sum(self.state.forced) + heat
        self._value = self._of(self._borne, [each.energy for each in self._resisted])
        return self._value

    def slope(self) -> Expr:
        state, rate = self.state, self._value / self._borne if self._borne else 0.0
        rates = [(-rate * state.weight_of(each), each) for each in self._eased]
        rates += [(self._value * p / a.energy, a) for p, a in zip(self._powers, self._resisted)]
        forced = ((weight, u, u) for weight, u in self._forced(rate))
        products = chain(forced, ((c, each.elastic(), each.elastic()) for c, each in rates))
        return state.slope(products, 2 * state.sag(self._forced(rate)))

    def residuals(self) -> np.ndarray:
        """The compliance has them."""
        return np.zeros(len(meshes.cells(self.design.mesh)))

    def taped(self, rho: fd.Function) -> float:
        state, model, borne = self.state, self.state.model, 0.0
        filled = interpolation.weight(rho, self.law)[0]
        for i, case in enumerate(state.cases):
            work = forms.work(filled, taped.forced(state, rho, i), case, model.solid)
            borne += float(case.weight) * fd.assemble(work)
        for each in self._eased:
            borne += state.weight_of(each) * taped.imposed(state, rho, each)[1]
        return self._of(borne, [taped.imposed(state, rho, a)[1] for a in self._resisted])

    def _of(self, borne: float, energies: list[float]) -> float:
        return prod((energy**-p for energy, p in zip(energies, self._powers)), start=borne or 1.0)

    def _forced(self, rate: float) -> Iterator[tuple[float, fd.Function]]:
        for i, case in enumerate(self.state.cases):
            yield rate * float(case.weight), self.state.without(i, self.state.imposed)


def _power(model: Structure, case: str | None) -> float:
    """Collective."""
    mesh, sites = model.design.mesh, model.sites()
    loaded, diagonal = [site.acting for site in sites if site.borne], meshes.diagonal(mesh)
    if case is None or not loaded:
        return 1.0
    near = Neighbourhood(around(mesh, loaded, diagonal / 50).points)
    moved = [a for a in sites if a.kind == "support" and a.condition and a.condition.case == case]
    gap = max(
        near.nearest(around(mesh, [a.vertices], diagonal / 50).points)[0].min() for a in moved
    )
    return model.problem.cases[case] * max(JOINING, gap / diagonal)
