"""The ways in which a part may buckle or vibrate, and what holds it against each.

Modes of two ways never mix, so each way is an eigenproblem of its own. All is collective.
"""

from collections.abc import Iterable
from functools import cached_property

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ...mesh import meshes
from ...mesh.internals import Space
from ...parallel import anywhere
from ...simplices.fitting import Primitive, projectors
from ...solvers import multigrid
from ...solvers.enriched import Product
from ...spaces.fields import node_coordinates
from ...spaces.quadrature import Expr
from . import plate, rigid
from .forms import solid_energy, springing
from .sliding import Slide, held_directions
from .stiffness import Elastic, product
from .supports import holds
from .symmetry import FLAT, SymmetryPlane, reflections, symmetry_planes

Restraints = tuple[np.ndarray, np.ndarray | None]
"""The held components at a space's own nodes, and the held directions if any is slanted."""


class Body:
    """A displacement like the static one. A pin holds its whole bore against so small a motion.

    Attributes
    ----------
    mirrors
        The planes of symmetry that it crosses, so that it is antisymmetric in them. It has the
        supports as they are stated everywhere else.
    kind
        "in-plane", "spatial" or, for a `Plate`, "sideways".
    energy_degree
        That of the energy of P1 elements within a cell.
    """

    energy_degree = 0

    def __init__(self, model: Elastic, mirrors: tuple[SymmetryPlane, ...] = ()) -> None:
        self.model, self.design, self.mirrors = model, model.design, mirrors
        self.components = self.design.dimension
        self.kind = "in-plane" if self.components == 2 else "spatial"

    def space(self, degree: int) -> Space:
        return fd.VectorFunctionSpace(self.design.mesh, "CG", degree, dim=self.components)

    def energy(self, u: Expr, v: Expr) -> Expr:
        """Return K's integrand in the solid."""
        return solid_energy(u, v, self.model.solid)

    def stiffness(self, k: Expr, u: Expr, v: Expr, measure: fd.Measure) -> fd.Form:
        """Return K, for a relative stiffness."""
        form = self.model.solid.thickness * k * self.energy(u, v) * measure
        return sum(self.springs(u, v), form)

    def product(self, k: Expr, cells: fd.Measure) -> Product | None:
        """Return a quick way to K's action with P2 elements, but for the springs."""
        return product(self.model.solid, k, cells)

    def springs(self, u: Expr, v: Expr) -> list[fd.Form]:
        return springing(u, v, self.model.solid, self.model.supports.springs)

    def restraints(self, degree: int, anchored: bool) -> Restraints:
        """Return what is held. If `anchored`, single nodes also stop the `free` motions."""
        held, across = self._restraints(degree)
        if anchored and self.free.size:
            supported = held.any(axis=1) if across is None else across.any(axis=(1, 2))
            held = held | self.model.anchors(degree, self.motions(degree) @ self.free, supported)
            if across is not None:
                across = projectors(across + held[:, None] * np.eye(self.components))
        return held, across

    def motions(self, degree: int) -> np.ndarray:
        """Return what costs no energy, as (own nodes, components, motions)."""
        return rigid.motions(self.design.comm, node_coordinates(self.space(degree)))

    @cached_property
    def free(self) -> np.ndarray:
        """The mixtures of `motions` that nothing stops, as columns."""
        supports = self.model.supports
        if not self.mirrors:
            return supports.free
        return self._left_free(self._projectors(1) + supports.restrained - supports.fixed)

    def interpolation(self) -> PETSc.Mat | None:
        """Return the matrix that takes a P1 mode to P2, unless that is the plain one."""
        return None

    def displacement(self, mode: np.ndarray) -> np.ndarray:
        """Return how a mode's values move their nodes, in space."""
        return np.pad(mode, [(0, 0), (0, 3 - self.components)])

    def _restraints(self, degree: int) -> Restraints:
        if self.mirrors:
            return self._split(self._projectors(degree))
        supports, space = self.model.supports, self.space(degree)
        held = supports.held.nodes(space)
        return held, supports.across(self.design, space, held)

    def _projectors(self, degree: int) -> np.ndarray:
        """In a mirror, the directions along the plane are held in place of its normal."""
        space, unit = self.space(degree), np.eye(self.components)
        components, slides = self._supports(space, self.mirrors)
        held = held_directions(self.design, slides, space, components)
        for mirror in self.mirrors:
            along = unit - np.outer(mirror.normal, mirror.normal)
            held += self._nodes_in(mirror, space)[:, None, None] * along
        return projectors(held)

    def _supports(
        self, space: Space, without: Iterable[SymmetryPlane]
    ) -> tuple[np.ndarray, list[Slide]]:
        """Return the held components and the slides, as if some planes were not held."""
        model = self.model
        held, slides, _ = holds(
            model.problem, self.design, model.supports.patches, without=_facets_of(without)
        )
        return held.nodes(space), slides

    def _nodes_in(self, plane: SymmetryPlane, space: Space) -> np.ndarray:
        """Return which own nodes of a space in the mesh's dimension the part has in a plane."""
        rows = np.unique(np.concatenate([*plane.facets.values()]))
        slide = Slide(rows, [Primitive(plane.point, plane.normal, None, np.inf)])
        none = np.zeros(node_coordinates(space).shape, bool)
        return held_directions(self.design, [slide], space, none).any(axis=(1, 2))

    def _left_free(self, held: np.ndarray) -> np.ndarray:
        """Return the motions that projectors at the vertices leave. Kept void holds nothing."""
        footing = self.design.bounds[1] == 1
        return rigid.unrestrained(self.design.comm, held[footing] @ self.motions(1)[footing])

    def _split(self, held: np.ndarray) -> Restraints:
        along_axes = np.diagonal(held, axis1=1, axis2=2) > 1 - 1e-12
        slanted = np.abs(held - along_axes[:, None] * np.eye(self.components)) > 1e-6
        return along_axes, held if anywhere(self.design.comm, slanted) else None


class Plate(Body):
    """A motion out of a plate's plane. Every support holds it in that plane.

    A clamp also holds the slopes. The others are hinges, which hold only the slope along them,
    unless the plate could then fall over: it stands on the whole width of its edge. The `mirrors`
    do not hold it flat. It is symmetric in them, so they hold only the slope across them. A
    spring has no stiffness across the plate, so it counts only if no support holds that. It then
    holds the deflection, and resists the slopes since it acts on the whole thickness.
    """

    energy_degree = 2

    def __init__(
        self, model: Elastic, mirrors: tuple[SymmetryPlane, ...], stated: list[SymmetryPlane]
    ) -> None:
        super().__init__(model, mirrors)
        self.components, self.kind, self._stated = 3, "sideways", stated

    def energy(self, u: Expr, v: Expr) -> Expr:
        return plate.plate_energy(u, v, self.model.solid)

    def product(self, k: Expr, cells: fd.Measure) -> None:
        return None

    def springs(self, u: Expr, v: Expr) -> list[fd.Form]:
        return super().springs(plate.slopes(u), plate.slopes(v)) if self._on_springs else []

    def motions(self, degree: int) -> np.ndarray:
        """Return the two rigid rotations and the translation."""
        mesh, size = self.design.mesh, meshes.diagonal(self.design.mesh)
        x = node_coordinates(fd.VectorFunctionSpace(mesh, "CG", degree))
        slope = self.model.problem.material.thickness / 12**0.5 / size
        motions = np.tile(np.diag([slope, slope, 1.0]), (len(x), 1, 1))
        motions[:, 2, :2] = (x - np.mean(meshes.extent(mesh), axis=0)) / size
        return motions

    @cached_property
    def free(self) -> np.ndarray:
        return self._left_free(self._projectors(1))

    def interpolation(self) -> PETSc.Mat:
        """The middle m of an edge also gets MITC3's bubble in w: −¼ Σ θ·(x − m) over its ends."""
        mesh, thickness = self.design.mesh, self.model.problem.material.thickness
        means, unit = multigrid.raising(mesh), np.eye(3)
        matrix, (ends, middles) = multigrid.kronecker(means, unit), means.createVecs()
        for axis in range(2):
            ends.array[:] = mesh.coordinates.dat.data_ro[:, axis]
            means.mult(ends, middles)
            for sign, scales in (-1, (None, ends)), (1, (middles, None)):
                term = means.copy()
                term.diagonalScale(*scales)
                block = np.outer(unit[2], unit[axis])
                matrix.axpy(sign * 3**0.5 / thickness, multigrid.kronecker(term, block))
        return matrix

    def displacement(self, mode: np.ndarray) -> np.ndarray:
        return mode * (0, 0, 1)

    def _restraints(self, degree: int) -> Restraints:
        return self._split(self._projectors(degree))

    def _projectors(self, degree: int) -> np.ndarray:
        held = self._hinged(degree, self.mirrors)
        if self._falls:
            standing = self._hinged(degree, [*self.mirrors, *self._stated])[:, 2, 2] > 0.5
            held[standing] = np.eye(3)
        return held

    @cached_property
    def _on_springs(self) -> bool:
        plane = fd.VectorFunctionSpace(self.design.mesh, "CG", 1)
        fixed, slides = self._supports(plane, [*self.mirrors, *self._stated])
        return not anywhere(
            self.design.comm, held_directions(self.design, slides, plane, fixed) != 0
        )

    @cached_property
    def _falls(self) -> bool:
        """Whether hinges would let it move."""
        return bool(self._left_free(self._hinged(1, self.mirrors)).size)

    def _left_free(self, held: np.ndarray) -> np.ndarray:
        """A held slope counts as much as a held deflection, however thin the plate is."""
        motions = self.motions(1)
        motions[:, :2, :2] = np.eye(2)
        supports = self.model.supports
        if self._on_springs:
            held = held + np.pad(supports.restrained - supports.fixed, [(0, 0), (0, 1), (0, 1)])
        return rigid.unrestrained(self.design.comm, (held @ motions)[self.design.bounds[1] == 1])

    def _hinged(self, degree: int, without: Iterable[SymmetryPlane]) -> np.ndarray:
        """Return the projectors onto what clamps, hinges and mirrors hold, but for some planes."""
        design, supports, without = self.design, self.model.supports, [*without]
        plane, left = fd.VectorFunctionSpace(design.mesh, "CG", degree), _facets_of(without)
        fixed = self._supports(plane, without)[0]
        springs = supports.springs if supports.springs and self._on_springs else None
        sprung = springs.nodes(plane) if springs else fixed
        hinges = [
            Slide(np.setdiff1d(p.rows[p.shares >= 0.5], gone), [])
            for i, p in enumerate(supports.patches)
            for gone in [left.get(i, np.zeros(0, int))]
            if p.on_boundary
        ]
        normals = held_directions(design, hinges, plane, np.zeros_like(fixed))
        held, turn = np.zeros((len(fixed), 3, 3)), np.array([[0, -1], [1, 0]])
        held[:, :2, :2] = turn @ normals @ turn.T
        held[fixed.all(axis=1), :2, :2] = np.eye(2)
        held[:, 2, 2] = fixed.any(axis=1) | sprung.any(axis=1) | normals.any(axis=(1, 2))
        for mirror in self.mirrors:
            held[self._nodes_in(mirror, plane), :2, :2] += np.outer(mirror.normal, mirror.normal)
        return projectors(held, FLAT)


def bodies(model: Elastic) -> list[Body]:
    """Return each way in which a part may move. The first has the static displacement's."""
    planes = symmetry_planes(model.problem, model.design, model.supports.patches)
    stated, found = [plane for plane in planes if plane.stated], []
    for mirrors in reflections(planes):
        found.append(Body(model, mirrors))
        if model.problem.material.buckles_sideways:
            found.append(Plate(model, mirrors, stated))
    return found


def _facets_of(planes: Iterable[SymmetryPlane]) -> dict[int, np.ndarray]:
    """Return, by the index of a support, its own facets in any of the planes."""
    found: dict[int, np.ndarray] = {}
    for index, rows in (item for plane in planes for item in plane.facets.items()):
        found[index] = np.append(found.get(index, rows[:0]), rows)
    return found
