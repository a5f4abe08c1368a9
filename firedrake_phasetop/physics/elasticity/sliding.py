"""Supports that hold the normal direction, at any angle. Every function is collective."""

from dataclasses import dataclass

import firedrake as fd
import numpy as np

from ...mesh import internals
from ...mesh.internals import Space
from ...simplices.fitting import CREASE, Primitive, projectors
from ...spaces.design import DesignSpace
from ...spaces.fields import node_coordinates


@dataclass(frozen=True, eq=False)
class Slide:
    """A support's own facets, and the planes and cylinders on which they lie.

    `pin` is the support's number if it only pushes on these facets, and else 0.
    """

    rows: np.ndarray
    surfaces: list[Primitive]
    pin: int = 0


def true_normals(design: DesignSpace, slide: Slide, points: np.ndarray) -> np.ndarray:
    """Return outward normals at points (facets, k, d): a known surface's, or else the facet's.

    The facets' own normals would make a bore a polygon, in which no pin can turn.
    """
    flat = design.boundary.normals[slide.rows, None]
    normals = np.broadcast_to(flat, points.shape).copy()
    for surface in slide.surfaces:
        on = surface.holds(design.boundary.corners[slide.rows])
        normals[on] = surface.normals(points[on])
    return normals * np.sign(np.sum(normals * flat, axis=2, keepdims=True))


def nodal_normals(design: DesignSpace, slide: Slide, space: Space) -> tuple[np.ndarray, np.ndarray]:
    """Return the nodes of each facet, which may be in the halo, and its outward normal at each."""
    facets, places = design.boundary.facets, fd.Function(space)
    places.dat.data[:] = node_coordinates(space)
    nodes = internals.facet_nodes(space, facets.cells[slide.rows], facets.local[slide.rows])
    return nodes, true_normals(design, slide, places.dat.data_ro_with_halos[nodes])


def held_directions(
    design: DesignSpace, slides: list[Slide], space: Space, components: np.ndarray
) -> np.ndarray:
    """Return at each own node the projector onto its normals and its held components."""
    tensors = fd.TensorFunctionSpace(design.mesh, "CG", space.ufl_element().degree())
    held = components[:, None] * np.eye(design.dimension)
    for slide in slides:
        nodes, n = nodal_normals(design, slide, space)
        spread = internals.sum_at_nodes(tensors, nodes, n[..., None] * n[..., None, :])
        held += projectors(spread, CREASE)
    return projectors(held)
