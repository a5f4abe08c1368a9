"""An elastic part under static loads, on one mesh."""

from dataclasses import dataclass
from typing import Any

import firedrake as fd
import numpy as np
from pyadjoint import no_annotations

from ...mesh.design import design_space
from ...mesh.fields import node_coordinates, zero_conditions
from ...mesh.internals import Mesh
from ...mesh.patches import Patch
from ...mesh.quadrature import ds
from ...problem.problem import Problem
from ..base import Model, Site, check_footing
from ..interpolation import law
from . import checks, forms, loads, rigid, supports
from .supports import Supports


@dataclass(frozen=True, eq=False)
class Structure(Model):
    """The material, the supports, each load's patch, and the load cases."""

    solid: forms.Solid
    supports: Supports
    loaded: list[Patch]
    cases: list[forms.LoadCase]

    def check(self) -> None:
        check_footing(self.design, self.supports.patches, "support")
        checks.check_borne(self.design, self.loaded, "load")
        checks.check_felt(self.problem, self.design, self.supports, self.loaded)
        for case in self.cases:
            checks.check_balance(self.design, self.solid, self.supports, case)

    def check_first(self) -> None:
        checks.check_overlaps(self.problem, self.design, self.problem.loads, self.loaded, "load")
        checks.check_pieces(self.design, self.supports)
        checks.check_paths(self.design, self.supports, self.loaded, "load")

    def sites(self) -> list[Site]:
        held = supports.sites(self.problem, self.supports)
        return held + loads.sites(self.problem, self.design, self.loaded)

    @no_annotations
    def conditions(self, space: Any) -> list[fd.DirichletBC]:
        """Return the supports as conditions on a Lagrange space, with pins for free motions."""
        comm, held = self.design.comm, self.supports.held.nodes(space)
        if self.supports.free.size:
            # Where a load or a support acts there is material, so a pin there has a firm hold.
            firm = held.any(axis=1)
            for case in self.cases:
                load = fd.assemble(fd.dot(case.traction, fd.TestFunction(space)) * ds)
                firm |= load.dat.data_ro.any(axis=1)
            free = rigid.motions(comm, node_coordinates(space)) @ self.supports.free
            held = held | rigid.pins(comm, free, np.where(firm, 1, 1e-4))
        return zero_conditions(space, held)


def structure(problem: Problem, mesh: Mesh) -> Structure:
    """Put a problem on a mesh. Collective."""
    design = design_space(problem, mesh)
    held, loaded = supports.supports(problem, design), design.patches(problem.loads, "load")
    cases = [loads.load_case(problem, design, loaded, name) for name in problem.cases]
    solid = forms.solid(problem, design.dimension)
    return Structure(problem, design, law(problem), solid, held, loaded, cases)
