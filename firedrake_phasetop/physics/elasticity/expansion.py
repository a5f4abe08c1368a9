"""An even change of temperature.

A free part would swell by the displacement e x. So the stress is that of the elastic displacement
u − e x, and no form needs a term for it. In plane strain, that is the stress within the plane.
"""

import firedrake as fd
import numpy as np

from ...mesh import meshes
from ...mesh.internals import Space
from ...parallel import total
from ...problem.problem import Problem
from ...spaces.design import DesignSpace
from ...spaces.fields import node_coordinates
from ...spaces.quadrature import Expr
from .forms import LoadCase, Solid, in_plane_strain, work

SECTION = {2: 0.2, 3: 0.06}
"""That of a stout member, over the domain's own."""

FILLED = 0.3
"""About what share of the domain a part fills."""


def temperature_changes(problem: Problem) -> dict[str, float]:
    """Return their sum in each case that has any."""
    sums: dict[str, float] = {}
    for each in problem.temperature_changes:
        sums[each.case] = sums.get(each.case, 0.0) + each.value
    return sums


def free_strain(problem: Problem, case: str, dimension: int) -> float:
    """Return e. A prism that cannot lengthen swells the more across."""
    material, rise = problem.material, temperature_changes(problem).get(case, 0.0)
    across = 1 + material.poisson * in_plane_strain(material, dimension)
    return across * (material.expansion or 0.0) * rise


def heat_weight(
    problem: Problem, design: DesignSpace, solid: Solid, cases: list[LoadCase]
) -> float:
    """Return the weight in the compliance of the strain energy that heat leaves. Collective.

    That energy thins a joint until the loads strain it as much as the heat could. In full, it would
    cut a lightly loaded part into hinges. So it counts less as that joint falls under a section.
    With no load at all, the stiffest part is the one that resists the heat best.
    """
    if not any(case.expansion for case in cases):
        return 0.0
    d, rho = design.dimension, fd.Function(design.scalars).assign(FILLED)
    test, thickness = (
        fd.TestFunction(fd.VectorFunctionSpace(design.mesh, "CG", 1)),
        float(solid.thickness),
    )
    section = SECTION[d] * thickness * (total(design.comm, design.mass) / thickness) ** (1 - 1 / d)
    loads = heats = 0.0
    for case in cases:
        forces = fd.assemble(work(rho, test, case, solid)).dat.data_ro
        loads += float(case.weight) * total(design.comm, np.linalg.norm(forces, axis=1)) ** 2
        heats += float(case.weight) * (problem.material.young * case.expansion * section) ** 2
    return loads / (loads + heats) if loads or problem.moving else -1.0


def swelling(space: Space) -> np.ndarray:
    """Return x at the own nodes, from the domain's middle. Collective."""
    return node_coordinates(space) - np.mean(meshes.extent(space.mesh()), axis=0)


def elastic(u: Expr, strain: float) -> Expr:
    """Return u − e x as UFL."""
    return u - fd.Constant(strain) * fd.SpatialCoordinate(u) if strain else u
