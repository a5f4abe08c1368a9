"""What a pin's force adds to the geometric stiffness G. Every function is collective.

G takes each force to stay at its point of the part. But as a bore turns on its pin, the force goes
on passing through the axis. So a strut is as long as from axis to axis, and buckles sooner.
"""

from collections.abc import Iterator

import firedrake as fd
import numpy as np

from ...mesh import internals
from ...parallel import total
from ...regions.locating import surfaces_under
from ...simplices.fitting import Primitive
from ...spaces.fields import node_coordinates
from ...spaces.quadrature import dx_solid
from ..elasticity.forms import elasticity
from ..elasticity.loads import Loading
from ..elasticity.model import Structure
from ..elasticity.state import Deflection


def bearings(model: Structure, case: int) -> list[Loading]:
    """Return a case's `bearing` loads."""
    name = model.cases[case].name
    return [a for a in model.loadings if a.load.case == name and a.load.bearing is not None]


def bores_of(model: Structure, bearing: Loading) -> Iterator[tuple[Primitive, np.ndarray]]:
    """Yield each cylinder under a load, and which of its patch's facets lie on that."""
    surfaces = surfaces_under(model.problem.mesh, bearing.load.on, f"{bearing.name}.on")
    return _cylinders(model, surfaces, bearing.patch.rows)


def turning_terms(state: Deflection, case: int) -> list[tuple[float, np.ndarray]]:
    """Return a c and an ℓ at the own nodes for each bore on a pin, such that G gains c ℓ ℓᵀ.

    ℓ·u is the angle by which u turns the bore, and c is the pin's pressure times its radius.
    """
    model, u = state.model, state.elastic(case)
    bores = [
        (bore, slide.rows[on])
        for slide in model.supports.slides
        for bore, on in _cylinders(model, slide.surfaces, slide.rows)
    ]
    for bearing in bearings(model, case):
        bores += [(bore, bearing.patch.rows[on]) for bore, on in bores_of(model, bearing)]
    if not bores:
        return []
    space, boundary, comm = u.function_space(), model.design.boundary, u.comm
    inner = elasticity(fd.Constant(1.0), u, fd.TestFunction(space), model.solid, None, dx_solid)
    forces, x, terms = fd.assemble(inner).dat.data_ro, node_coordinates(space), []
    scalars = fd.FunctionSpace(space.mesh(), "CG", space.ufl_element().degree())
    for bore, rows in bores:
        nodes = internals.facet_nodes(
            space, boundary.facets.cells[rows], boundary.facets.local[rows]
        )
        areas = internals.sum_at_nodes(
            scalars, nodes, np.repeat(boundary.areas[rows], nodes.shape[1])
        )
        if not total(comm, areas):  # The part has left it.
            continue
        radii = bore.radial(x) * (areas > 0)[:, None]
        hoops = radii @ [[0, 1], [-1, 0]] if x.shape[1] == 2 else np.cross(bore.axis, radii)
        hoops -= comm.allreduce(areas @ hoops) / total(comm, areas)
        angle = areas[:, None] * hoops / total(comm, areas @ hoops**2)
        terms.append((total(comm, forces * radii), angle))
        forces = forces * (areas == 0)[:, None]  # Two regions may name one bore.
    return terms


def _cylinders(
    model: Structure, surfaces: list[Primitive], rows: np.ndarray
) -> Iterator[tuple[Primitive, np.ndarray]]:
    corners = model.design.boundary.corners[rows]
    return ((surface, surface.holds(corners)) for surface in surfaces if surface.radius)
