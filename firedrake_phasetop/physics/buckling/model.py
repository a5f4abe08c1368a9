"""The ways in which a part may buckle, and what holds it against each. All is collective."""

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ...mesh import meshes
from ...mesh.internals import Space
from ...solvers import multigrid
from ...solvers.enriched import Product
from ...spaces.fields import node_coordinates
from ...spaces.quadrature import Expr
from ..elasticity import rigid
from ..elasticity.forms import solid_energy, springing
from ..elasticity.model import Structure
from ..elasticity.sliding import Slide, held_directions
from ..elasticity.stiffness import product
from . import forms

Restraints = tuple[np.ndarray, np.ndarray | None]
"""The held components at a space's own nodes, and the held directions if any is slanted."""


class Body:
    """A mode that is a displacement like the static one, on the same supports."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.design = structure, structure.design
        self.components = self.design.dimension
        self.kind = "in-plane" if self.components == 2 else "spatial"

    def space(self, degree: int) -> Space:
        return fd.VectorFunctionSpace(self.design.mesh, "CG", degree, dim=self.components)

    def energy(self, u: Expr, v: Expr) -> Expr:
        """Return K's integrand in the solid."""
        return solid_energy(u, v, self.structure.solid)

    def stiffness(self, k: Expr, u: Expr, v: Expr) -> fd.Form:
        """Return K with P1 elements, for a relative stiffness that is constant in each cell."""
        form = self.design.thickness * k * self.energy(u, v) * forms.cells
        return sum(self.springs(u, v), form)

    def product(self, k: Expr, cells: fd.Measure) -> Product | None:
        """Return a quick way to K's action with P2 elements, but for the springs."""
        return product(self.structure.solid, k, cells)

    def springs(self, u: Expr, v: Expr) -> list[fd.Form]:
        return springing(u, v, self.structure.solid, self.structure.supports.springs)

    def restraints(self, space: Space) -> Restraints:
        held = self.structure.held(space)
        return held, self.structure.supports.across(self.design, space, held)

    def motions(self) -> np.ndarray:
        """Return what costs no energy, as (own vertices, components, motions)."""
        return rigid.motions(self.design.comm, node_coordinates(self.space(1)))

    def interpolation(self) -> PETSc.Mat | None:
        """Return the matrix that takes a P1 mode to P2, unless that is the plain one."""
        return None

    def displacement(self, mode: np.ndarray) -> np.ndarray:
        """Return how a mode's values move their nodes, in space."""
        return np.pad(mode, [(0, 0), (0, 3 - self.components)])


class Plate(Body):
    """A mode out of a plate's plane. Every support and spring holds it in that plane.

    A clamp also holds the slopes. The others are hinges, which hold only the slope along them,
    unless the plate could then fall over.
    """

    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        self.components, self.kind = 3, "sideways"

    def energy(self, u: Expr, v: Expr) -> Expr:
        return forms.plate_energy(u, v, self.structure.solid)

    def product(self, k: Expr, cells: fd.Measure) -> None:
        return None

    def springs(self, u: Expr, v: Expr) -> list[fd.Form]:
        return []

    def restraints(self, space: Space) -> Restraints:
        comm, degree = self.design.comm, space.ufl_element().degree()
        falls = rigid.unrestrained(comm, self._projectors(1) @ self._tilts(1)).size
        held = self._projectors(degree)
        if falls:
            held = held[:, 2:, 2:] * np.eye(3)
        along_axes = np.diagonal(held, axis1=1, axis2=2) > 1 - 1e-12
        slanted = np.abs(held - along_axes[:, None] * np.eye(3)).max(initial=0) > 1e-6
        return along_axes, held if comm.allreduce(int(slanted)) else None

    def motions(self) -> np.ndarray:
        thickness = self.structure.problem.material.thickness
        return self._tilts(thickness / 12**0.5 / meshes.diagonal(self.design.mesh))

    def interpolation(self) -> PETSc.Mat:
        """The middle m of an edge also gets MITC3's bubble in w: −¼ Σ θ·(x − m) over its ends."""
        mesh, thickness = self.design.mesh, self.structure.problem.material.thickness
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

    def _tilts(self, slope: float) -> np.ndarray:
        """Return the two rigid rotations and the translation."""
        mesh = self.design.mesh
        x = mesh.coordinates.dat.data_ro - np.mean(meshes.extent(mesh), axis=0)
        motions = np.tile(np.diag([slope, slope, 1.0]), (len(x), 1, 1))
        motions[:, 2, :2] = x / meshes.diagonal(mesh)
        return motions

    def _projectors(self, degree: int) -> np.ndarray:
        design, supports = self.design, self.structure.supports
        plane = fd.VectorFunctionSpace(design.mesh, "CG", degree)
        fixed = supports.held.nodes(plane)
        sprung = supports.springs.nodes(plane) if supports.springs else fixed
        edges = [patch for patch in (*supports.patches, *supports.sprung) if patch.on_boundary]
        hinges = [Slide(p.rows[(p.shares >= 0.5) & design.meeting_part(p)], []) for p in edges]
        normals = held_directions(design, hinges, plane, np.zeros_like(fixed))
        held, turn = np.zeros((len(fixed), 3, 3)), np.array([[0, -1], [1, 0]])
        held[:, :2, :2] = turn @ normals @ turn.T
        held[fixed.all(axis=1), :2, :2] = np.eye(2)
        held[:, 2, 2] = fixed.any(axis=1) | sprung.any(axis=1) | normals.any(axis=(1, 2))
        return held


def bodies(structure: Structure) -> list[Body]:
    """Return each way in which a structure may buckle."""
    return [Body(structure), *[Plate(structure)] * structure.problem.material.buckles_sideways]
