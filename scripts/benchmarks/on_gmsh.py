"""A 3D part's figures by CalculiX, on a mesh that Gmsh makes from the exported STEP file.

Only the places of the clamps, the loads and the balls of the mean stress come from the product.
"""

import numpy as np
from gmsh_meshes import meshed

from firedrake_phasetop import Box, export
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.part.groups import domain_boundary
from firedrake_phasetop.problem.regions import parts
from firedrake_phasetop.regions.locating import located
from firedrake_phasetop.regions.patches import select
from firedrake_phasetop.simplices.arrays import spread_points
from firedrake_phasetop.simplices.nearness import Neighbourhood

MILLIMETRES = {None: 1, "mm": 1, "cm": 10, "m": 1000, "in": 25.4}


def deck_on_gmsh(result, found, path, size, buckling=True):
    """Write the deck of a result with one case of clamps, forces and bearings.

    `found` is its analysis. The mesh has the `size`, but at its peak and at the rims of its clamps.
    """
    if not (step := path.with_suffix(".step")).exists():
        export(result, step)
    problem, scale = located(result.problem), MILLIMETRES[result.units]
    mesh = meshed(step, scale * size, foci(problem, found, size) * [*[scale] * 4, 1])
    x, domain = mesh.points / scale, domain_boundary(problem, result.mesh)
    facets, normals, areas = outer_facets(x, mesh.cells)

    def covered(where, at):
        """Return which points of each facet, `at` some weights of its corners, lie in a region."""
        points, across = (at @ x[facets[:, :3]]).reshape(-1, 3), np.repeat(normals, len(at), axis=0)
        inside = np.any([domain.holds(part, points, across) for part in parts(where)], axis=0)
        return (inside & (domain.under(points, across)[0] >= 0)).reshape(len(facets), -1)

    def nodes_in(where):
        if isinstance(where, Box):
            return facets[where.contains(x[facets], 1e-6 * size)]
        return facets[covered(where, middle)[:, 0]].ravel()

    middle = np.full((1, 3), 1 / 3)
    held = np.unique(np.concatenate([nodes_in(each.on) for each in problem.supports]))
    forces = np.zeros_like(x)
    for load in problem.loads:  # A box may end within a facet, whereas a face ends at its edges.
        shares = covered(load.on, spread_points(3, 4) if isinstance(load.on, Box) else middle)
        each = facet_forces(load, normals, areas * shares.mean(axis=1))
        np.add.at(forces, facets[:, 3:], each[:, None] / 3)
    material = problem.material
    loads = rows_of((i + 1, k + 1, forces[i, k]) for i, k in np.argwhere(forces))
    lines = [
        *(f"** Ball: {', '.join(map(str, ball))}" for ball in found.balls),
        "*NODE, NSET=NALL\n" + rows_of((i, *point) for i, point in enumerate(x, 1)),
        "*ELEMENT, TYPE=C3D10, ELSET=PART",
        rows_of((i, *cell) for i, cell in enumerate(1 + mesh.cells[:, [*range(8), 9, 8]], 1)),
        f"*MATERIAL, NAME=M\n*ELASTIC\n{material.young:.9g}, {material.poisson}",
        f"*DENSITY\n{material.density:.9g}\n*SOLID SECTION, ELSET=PART, MATERIAL=M",
        "*BOUNDARY\n" + rows_of((node + 1, 1, 3) for node in held),
        f"*STEP\n*STATIC\n*CLOAD\n{loads}\n*NODE FILE\nU\n*EL FILE\nS\n*END STEP",
        "*STEP\n*FREQUENCY\n1\n*NODE FILE\n*EL FILE\n*END STEP",
    ]
    if buckling and found.buckling:  # CalculiX finds the factors that are nearest to 1.
        factor = found.buckling / 2
        loads = rows_of((i + 1, k + 1, factor * forces[i, k]) for i, k in np.argwhere(forces))
        lines += [f"** Multiply them by {factor}, as the loads are.", "*STEP\n*BUCKLE\n4, 1e-3"]
        lines += [f"*CLOAD, OP=NEW\n{loads}\n*END STEP"]
    path.write_text("\n".join(lines) + "\n")
    return path


def foci(problem, found, size):
    """Return the peak, and the balls round the clamps, whose rims would else be too stiff."""
    centres, radii, mesh = found.balls[:, :3], found.balls[:, 3], found.mesh
    gaps = np.linalg.norm(centres - found.max_stress_at, axis=1) / radii
    finest = radii[gaps.argmin()] if gaps.min() < 4 else size / 4
    patches = [select(mesh, meshes.boundary(mesh), each.on, "on") for each in problem.supports]
    held = Neighbourhood(meshes.points(mesh)[np.unique(np.vstack([a.vertices for a in patches]))])
    rims = found.balls[held.nearest(centres)[0] < radii / 2]
    rims = np.column_stack([rims[:, :3], rims[:, 3].clip(size / 8), np.full(len(rims), 0.7)])
    return np.vstack([[*found.max_stress_at, finest / 2, 0.25], rims])


def rows_of(rows):
    return "\n".join(", ".join(f"{value:.11g}" for value in row) for row in rows)


def outer_facets(x, cells):
    """Return the six nodes of each facet of the boundary, its outward normal and its area."""
    sides = cells[
        :, [[0, 2, 1, 6, 5, 4], [0, 1, 3, 4, 9, 7], [1, 2, 3, 5, 8, 9], [2, 0, 3, 6, 7, 8]]
    ]
    sides = sides.reshape(-1, 6)
    _, first, counts = np.unique(
        np.sort(sides[:, :3]), axis=0, return_index=True, return_counts=True
    )
    facets = sides[first[counts == 1]]
    a, b, c = x[facets[:, :3].T]
    areas = np.linalg.norm(normals := np.cross(b - a, c - a), axis=1) / 2
    return facets, normals / (2 * areas[:, None]), areas


def facet_forces(load, normals, areas):
    """A pin presses as the cosine of the angle from its force."""
    if load.bearing is None:
        return np.outer(areas / areas.sum(), load.force)
    axis = np.linalg.eigh(areas * normals.T @ normals)[1][:, 0]
    normals = normals - np.outer(normals @ axis, axis)  # Flat facets lean along the bore.
    pressures = areas * np.maximum(-normals @ load.bearing, 0)
    forces = -pressures[:, None] * normals
    forces *= np.linalg.norm(load.bearing) / np.linalg.norm(forces.sum(axis=0))
    return forces + np.outer(pressures / pressures.sum(), load.bearing - forces.sum(axis=0))
