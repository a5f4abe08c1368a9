"""The nominal stress at a clamp: what statics demands of its face, given the reaction there."""

import numpy as np

from ...history import Record
from ...mesh import meshes
from ...parallel import total
from ...problem.regions import is_point, parts
from ...simplices.arrays import gauss
from ...simplices.widths import CRUMB
from .model import Structure
from .reactions import Reactions

BORE = 0.25
"""A face whose outline, seen from both sides along a force, has this share of its area is a bore
that bears the force. A round one has 1/π."""


def at_supports(model: Structure, seats: Reactions, reactions: list[Record]) -> np.ndarray:
    """Return it at the own vertices, and 0 off the clamps. Collective.

    It is the von Mises stress of the normal traction N/A + M y/I, or of the shear V/A + T r/J,
    which peaks elsewhere. In a bore, it is at least the bearing stress F/(d t).
    """
    design, diagonal = model.design, meshes.diagonal(model.design.mesh)
    vertices, values = [np.zeros((0, 1), int)], [np.zeros(0)]
    held = zip(model.problem.supports, model.supports.patches, seats.faces, reactions)
    for support, patch, faces, reaction in held:
        if support.holds_one_direction or not patch.on_boundary:
            continue
        if any(is_point(part, diagonal) for part in parts(support.on)):
            continue
        least = CRUMB * total(design.comm, patch.sizes)
        for number, face in enumerate(reaction["faces"]):
            rows = patch.rows[(faces == number) & (patch.shares >= 0.5)]
            if total(design.comm, design.boundary.areas[rows]) <= least:
                continue
            vertices.append(design.boundary.vertices[rows].reshape(-1, 1))
            values.append(_on_face(model, rows, face).ravel())
    found = meshes.vertex_maximum(design.mesh, np.concatenate(vertices), np.concatenate(values))
    return found[: len(design.mass)].clip(0)


def _on_face(model: Structure, rows: np.ndarray, reaction: Record) -> np.ndarray:
    """Return it at the corners of some own facets. A plane's vectors get a third component."""
    boundary, comm, d = model.design.boundary, model.design.comm, model.design.dimension
    arms = np.pad(boundary.corners[rows] - reaction["centre"], [(0, 0), (0, 0), (0, 3 - d)])
    normals = np.pad(boundary.normals[rows], [(0, 0), (0, 3 - d)])
    force = np.pad(reaction["force"], (0, 3 - d))
    moment = np.pad(np.atleast_1d(reaction["moment"]), (2 * (3 - d), 0))
    areas = float(model.design.thickness) * boundary.areas[rows]
    area, points = total(comm, areas), gauss(d) @ arms
    second = comm.allreduce(np.einsum("f,fpi,fpj->ij", areas, points, points)) / d
    turn = np.linalg.pinv(np.trace(second) * np.eye(3) - second, 1e-12) @ moment
    tractions = force / area + np.cross(turn, arms)
    across = np.einsum("fci,fi->fc", tractions, normals)
    nu = model.problem.material.poisson * model.plane_strain
    squared_shear = np.abs(np.sum(tractions**2, axis=2) - across**2)
    stresses = np.sqrt(np.maximum((1 - nu + nu**2) * across**2, 3 * squared_shear))
    facing = normals @ force / (np.linalg.norm(force) or 1)
    outline = min(comm.allreduce(areas @ np.maximum(sign * facing, 0)) for sign in (1, -1))
    bearing = np.linalg.norm(force) / outline if outline > BORE * area else 0.0
    return np.maximum(stresses, bearing * (facing < 0)[:, None])
