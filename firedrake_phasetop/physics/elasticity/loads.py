"""A problem's loads on one mesh. Every function is collective."""

from dataclasses import dataclass

import firedrake as fd
import numpy as np

from ...errors import InputError, written
from ...mesh import meshes
from ...parallel import anywhere, total
from ...problem.conditions import Load
from ...problem.problem import Problem
from ...regions.locating import surfaces_under
from ...regions.patches import Patch
from ...simplices import arrays
from ...spaces.design import DesignSpace
from ...spaces.fields import PatchField, expression
from ...spaces.quadrature import Expr
from .. import tethers
from ..base import Site, label
from . import expansion, inertia
from .forms import LoadCase
from .sliding import Slide, true_normals


@dataclass(frozen=True, eq=False)
class Loading:
    """A `load` on its patch, as force / area, or force / volume on cells. `name` is its key.

    It is `even` on each simplex, plus any `varying` expression, plus for a moment the matrix `turn`
    times the place from the domain's middle. `means` is about their sum on each simplex.
    """

    load: Load
    name: str
    patch: Patch
    even: np.ndarray
    varying: Expr | None
    means: np.ndarray
    turn: np.ndarray | None = None


def loading(problem: Problem, design: DesignSpace, load: Load, patch: Patch, name: str) -> Loading:
    even = np.zeros((len(patch.rows), design.dimension))
    if load.force is None and load.moment is None and not patch.on_boundary:
        raise InputError(f"{name} acts inside the domain, so give it a total force.")
    if patch.inner and (load.pressure is not None or load.bearing is not None):
        raise InputError(f"{name} acts on inner facets, which have no outside. Give it a force.")
    varying = None
    if load.force is not None:
        even += np.array(load.force) / design.size(patch)
    elif load.pressure is not None:
        even -= load.pressure * design.boundary.normals[patch.rows]
    elif load.bearing is not None:
        even += _bearing(problem, design, load, patch, name)
    elif callable(load.traction):
        varying = expression(design.mesh, load.traction, f"{name}.traction", (design.dimension,))
    elif load.traction is not None:
        even += load.traction
    if load.moment is not None or load.at is not None:
        turn, center = _couple(design, patch, load)
        arms = meshes.points(design.mesh)[patch.vertices].mean(axis=1) - center
        at_middle = even + turn @ (_middle(design) - center)
        return Loading(load, name, patch, at_middle, None, even + arms @ turn.T, turn)
    if varying is None:
        return Loading(load, name, patch, even, None, even)
    means = even + _nodal(design, varying)[patch.vertices].mean(axis=1)
    return Loading(load, name, patch, even, varying, means)


def _nodal(design: DesignSpace, field: Expr) -> np.ndarray:
    nodal = fd.Function(fd.VectorFunctionSpace(design.mesh, "CG", 1)).interpolate(field)
    return nodal.dat.data_ro_with_halos


def load_case(
    problem: Problem, design: DesignSpace, loadings: list[Loading], name: str
) -> LoadCase:
    constant, shape = PatchField(design, vector=True), (design.dimension,)
    traction, body_force = constant.on_facets, constant.on_cells
    acting = [found for found in loadings if found.load.case == name]
    if turning := [found for found in acting if found.turn is not None]:
        turns = PatchField(design, vector=False, tensor=True)
        for found in turning:
            turns.add(found.patch, found.patch.shares[:, None, None] * found.turn)
        arm = fd.SpatialCoordinate(design.mesh) - fd.Constant(_middle(design))
        traction = traction + fd.dot(turns.on_facets, arm)
        body_force = body_force + fd.dot(turns.on_cells, arm)
    for found in acting:
        patch = found.patch
        constant.add(patch, patch.shares[:, None] * found.even)
        if found.varying is not None:
            shares = PatchField(design, vector=False)
            shares.add(patch, patch.shares)
            if patch.on_boundary:
                traction = traction + shares.on_facets * found.varying
            else:
                body_force = body_force + shares.on_cells * found.varying
    if callable(problem.body_force):
        body_force = body_force + expression(design.mesh, problem.body_force, "body_force", shape)
    elif problem.body_force is not None:
        constant.on_cells.dat.data[:] += problem.body_force
    weight, d = fd.Constant(problem.cases[name]), design.dimension
    on_whole = inertia.gravity(problem, name, d), expansion.free_strain(problem, name, d)
    return LoadCase(name, weight, traction, body_force, constant.inner, *on_whole)


def tether(
    problem: Problem,
    design: DesignSpace,
    loadings: list[Loading],
    footing: list[np.ndarray],
    gauged: list[Patch],
    weight: fd.Constant,
) -> LoadCase | None:
    """Return the light loads made heavier, and a pull towards the supports on loose kept solid.

    A `gauged` patch with no load on it is pulled too, or it might be left adrift.
    """
    comm, least, x = design.comm, problem.min_load or 0, meshes.points(design.mesh)

    def center(simplices: np.ndarray) -> np.ndarray:
        weights = arrays.sizes(x[simplices])
        return comm.allreduce(weights @ x[simplices].mean(axis=1)) / total(comm, weights)

    pulls = []
    for found in loadings:
        size = total(comm, found.patch.sizes * np.linalg.norm(found.means, axis=1))
        scale = problem.cases[found.load.case] ** 0.5
        if factor := tethers.boost(scale * float(design.thickness) * size, least):
            pulls.append((found.patch, factor * scale * found.means))
    attached = footing + [found.patch.vertices for found in loadings]
    reached = np.any([meshes.touched(design.mesh, simplices) for simplices in attached], axis=0)
    idle = [patch for patch in gauged if not anywhere(comm, reached[patch.vertices])]
    for patch in tethers.adrift(design, attached) + idle:
        way = np.mean([center(simplices) for simplices in footing], axis=0) - center(patch.vertices)
        way[-1] -= 1e-6 * meshes.diagonal(design.mesh)  # It may lie midway between them.
        pulls.append((patch, least * way / np.linalg.norm(way) / design.size(patch)))
    field = PatchField(design, vector=True)
    for patch, values in pulls:
        field.add(patch, patch.shares[:, None] * values / len(pulls) ** 0.5)
    weightless = fd.Constant(np.zeros(design.dimension))
    case = LoadCase("", weight, field.on_facets, field.on_cells, field.inner, weightless)
    return case if pulls else None


def sites(problem: Problem, loadings: list[Loading]) -> list[Site]:
    return [
        Site("load", label("load", i, load.case), found.patch.vertices, found.means, True, load)
        for i, (load, found) in enumerate(zip(problem.loads, loadings), 1)
    ]


def body_sites(problem: Problem) -> list[Site]:
    none = np.zeros((0, 1), int)
    return [
        Site("body", label("acceleration", i, a.case), none, np.array([a.value]), condition=a)
        for i, a in enumerate(problem.accelerations, 1)
    ] + [
        Site("body", label("temperature change", i, a.case), none, condition=a)
        for i, a in enumerate(problem.temperature_changes, 1)
    ]


def _couple(design: DesignSpace, patch: Patch, load: Load) -> tuple[np.ndarray, np.ndarray]:
    """Return the matrix of a × and the patch's centre c, so that a × (x − c) has a load's moment.

    That is the least traction that has it, and it adds no stiffness.
    """
    comm, corners = design.comm, meshes.points(design.mesh)[patch.vertices]
    sizes, count = float(design.thickness) * patch.sizes, corners.shape[1]
    center = comm.allreduce(sizes @ corners.mean(axis=1)) / design.size(patch)
    arms = np.concatenate([corners - center, (corners - center).sum(axis=1, keepdims=True)], 1)
    second = comm.allreduce(np.einsum("s,sci,scj->ij", sizes, arms, arms)) / (count * (count + 1))
    moment = np.array(load.moment or 0.0)
    if load.at is not None:
        moment = moment + arrays.cross(load.at - center, np.array(load.force))
    if design.dimension == 2:
        turn = moment / np.trace(second) * np.array([[0, -1], [1, 0]])
    else:
        turn = np.cross(np.eye(3), np.linalg.solve(np.trace(second) * np.eye(3) - second, moment))
    return turn, center


def _middle(design: DesignSpace) -> np.ndarray:
    return np.mean(meshes.extent(design.mesh), axis=0)


def _bearing(
    problem: Problem, design: DesignSpace, load: Load, patch: Patch, name: str
) -> np.ndarray:
    """Return a pressure that goes as the cosine of the angle from some q, and has the total."""
    comm, corners, force = design.comm, design.boundary.corners[patch.rows], np.array(load.bearing)
    bores = [s for s in surfaces_under(problem.mesh, load.on, f"{name}.on") if s.radius]
    if not bores:
        raise InputError(
            f"{name}.bearing needs a round bore or pin, and this region is not one. Give a force,"
            " or choose a cylinder that `phasetop inspect` lists."
        )
    n = true_normals(design, Slide(patch.rows, bores), corners.mean(axis=1, keepdims=True))[:, 0]
    n *= np.any([bore.holds(corners) for bore in bores], axis=0)[:, None]
    sizes, q = float(design.thickness) * patch.sizes, force
    for _ in range(12):  # Newton's method. Only which facets are pressed is not linear.
        pressed = n * (n @ q < 0)[:, None]
        q = np.linalg.lstsq(comm.allreduce(pressed.T * sizes @ pressed), force, 1e-7)[0]
    values = n * np.minimum(n @ q, 0)[:, None]
    missing = force - comm.allreduce(sizes @ values)
    if np.linalg.norm(missing) > 2e-3 * np.linalg.norm(force):
        raise InputError(
            f"{name}.bearing: a pin can only press on the bore, which leaves {written(missing)}"
            " unborne. Give what acts along the axis as a force, and list all the bore's faces."
        )
    pressed = values.any(axis=1)
    return values + np.outer(pressed, missing) / comm.allreduce(sizes @ pressed)
