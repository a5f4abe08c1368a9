"""The designs that one mesh allows. This is all that an optimizer knows of a problem."""

from dataclasses import dataclass
from typing import Any

import firedrake as fd
import numpy as np
from mpi4py import MPI

from ..errors import InputError
from ..mesh import meshes
from ..mesh.internals import Mesh, Space
from ..parallel import total
from ..problem.problem import Problem
from ..regions.patches import Patch, select, select_vertices
from .quadrature import Expr, dx


@dataclass(frozen=True, eq=False)
class DesignSpace:
    """P1 densities with bounds and a volume. Arrays hold a rank's own vertices.

    Attributes
    ----------
    mass
        The lumped mass matrix, which is also the gradient of the volume.
    kept
        Which vertices, halo included, are kept solid and which void.
    bounds
        The lowest and the highest density. `lowest` is that of void.
    budgeted
        Whether the volume must be `volume_target`. If not, that is the domain's.
    solid
        On a mesh of a part and its void, which own cells are the part's.
    """

    mesh: Mesh
    boundary: meshes.BoundaryFacets
    scalars: Space
    thickness: fd.Constant
    mass: np.ndarray
    volume_target: float
    kept: tuple[np.ndarray, np.ndarray]
    bounds: tuple[np.ndarray, np.ndarray]
    lowest: float
    budgeted: bool = True
    solid: np.ndarray | None = None

    @property
    def comm(self) -> MPI.Comm:
        return self.mesh.comm

    @property
    def dimension(self) -> int:
        return self.mesh.geometric_dimension

    def patches(self, items: Any, kind: str) -> list[Patch]:
        """Return the patch that each support, load or the like is `on`. Collective."""
        return [
            select(self.mesh, self.boundary, item.on, f"{kind}[{i}].on")
            for i, item in enumerate(items, 1)
        ]

    def size(self, patch: Patch) -> float:
        """Return a patch's area or volume, with the thickness. Collective."""
        return float(self.thickness) * total(self.comm, patch.sizes)

    def with_halo(self, values: np.ndarray) -> np.ndarray:
        """Return own vertices' values, followed by the halo's. Collective."""
        function = fd.Function(self.scalars)
        function.dat.data[:] = values
        return function.dat.data_ro_with_halos

    def vertex_means(self, field: Expr) -> fd.Function:
        """Return a scalar's weighted mean round each vertex. Collective."""
        weighted = fd.assemble(self.thickness * field * fd.TestFunction(self.scalars) * dx)
        means = fd.Function(self.scalars)
        means.dat.data[:] = weighted.dat.data_ro / self.mass
        return means

    def cell_integrals(self, field: Expr) -> np.ndarray:
        """Return a scalar's integral over each own cell. Collective."""
        indicator = fd.TestFunction(fd.FunctionSpace(self.mesh, "DG", 0))
        return fd.assemble(field * indicator * dx).dat.data_ro


def design_space(problem: Problem, mesh: Mesh) -> DesignSpace:
    """Return a problem's designs on a mesh. Collective."""
    scalars, thickness = fd.FunctionSpace(mesh, "CG", 1), fd.Constant(problem.material.thickness)
    mass = fd.assemble(thickness * fd.TestFunction(scalars) * dx).dat.data_ro
    solid, void = np.zeros((2, mesh.num_vertices()), dtype=bool)
    for kind, mask in [("solid", solid), ("void", void)]:
        for i, where in enumerate(getattr(problem, kind), 1):
            mask |= select_vertices(mesh, where, f"{kind}[{i}].in")
    solid &= ~void
    lowest, own = problem.material.min_density, slice(len(mass))
    bounds = np.where(solid[own], 1.0, lowest), np.where(void[own], lowest, 1.0)
    target = (problem.volume_fraction if problem.budgeted else 1) * total(mesh.comm, mass)
    boundary = meshes.boundary(mesh, inner=True)
    kept, budgeted, fit, filled = (solid, void), problem.budgeted, meshes.lineage(mesh).fit, None
    if fit and fit.void:
        filled = ~meshes.cell_groups(mesh).get(fit.void, np.zeros(len(meshes.cells(mesh)), bool))
    return DesignSpace(
        mesh, boundary, scalars, thickness, mass, target, kept, bounds, lowest, budgeted, filled
    )


def typical_cell(mesh: Mesh) -> float:
    """Return the geometric mean of the vertices' spacing. Collective."""
    volumes = fd.assemble(fd.TestFunction(fd.FunctionSpace(mesh, "CG", 1)) * dx).dat.data_ro
    mean = total(mesh.comm, np.log(volumes)) / meshes.vertex_count(mesh)
    return float(np.exp(mean / mesh.geometric_dimension))


def check_budget(design: DesignSpace, rider: str = "") -> None:
    """Refuse a volume that the kept regions rule out. Collective."""
    if not design.budgeted:
        return
    whole = total(design.comm, design.mass)
    least, most = (total(design.comm, design.mass * bound) / whole for bound in design.bounds)
    fraction = design.volume_target / whole
    if fraction <= least:
        raise InputError(
            f"volume_fraction is {fraction:g}, but the kept solid alone{rider} fills"
            f" {least:.3g} of the domain. Raise the budget, or keep less solid."
        )
    if fraction >= most:
        raise InputError(
            f"volume_fraction is {fraction:g}, but the kept void{rider} leaves only"
            f" {most:.3g} of the domain. Lower the budget, or keep less void."
        )


def solid_volume(design: DesignSpace) -> float:
    """Return the domain's, but for its kept void. Collective."""
    return total(design.comm, design.mass[design.bounds[1] == 1])
