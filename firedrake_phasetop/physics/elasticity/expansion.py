"""An even change of temperature.

A free part would swell by the displacement e x. So the stress is that of the elastic displacement
u − e x, and no form needs a term for it. In plane strain, that is the stress within the plane.
"""

import firedrake as fd
import numpy as np

from ...mesh import meshes
from ...mesh.internals import Space
from ...problem.problem import Problem
from ...spaces.fields import node_coordinates
from ...spaces.quadrature import Expr
from .forms import in_plane_strain


def free_strain(problem: Problem, case: str, dimension: int) -> float:
    """Return e. A prism that cannot lengthen swells the more across."""
    material = problem.material
    rise = sum(each.value for each in problem.temperature_changes if each.case == case)
    across = 1 + material.poisson * in_plane_strain(material, dimension)
    return across * (material.expansion or 0.0) * rise


def swelling(space: Space) -> np.ndarray:
    """Return x at the own nodes, from the domain's middle. Collective."""
    return node_coordinates(space) - np.mean(meshes.extent(space.mesh()), axis=0)


def elastic(u: Expr, strain: float) -> Expr:
    """Return u − e x as UFL."""
    return u - fd.Constant(strain) * fd.SpatialCoordinate(u) if strain else u
