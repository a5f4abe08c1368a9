"""A problem on one mesh: its spaces, loads, supports and bounds."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import firedrake as fd
import numpy as np
import ufl

from ...errors import InputError
from ...mesh import internals, meshes
from ...mesh.internals import Mesh
from ...mesh.patches import Patch, nothing_selected, select, select_vertices
from ...parallel import anywhere, together, total
from ...problem.problem import Load, Problem, Support
from . import forms, rigid


@dataclass(frozen=True, eq=False)
class Model:
    """A problem on one mesh. Arrays hold a rank's own vertices unless said otherwise.

    Loads and supports are fields, not subdomains, so that all problems share their kernels.
    Every property is collective when it is first used.
    """

    problem: Problem
    mesh: Mesh

    @property
    def comm(self) -> Any:
        return self.mesh.comm

    @property
    def dimension(self) -> int:
        return self.mesh.geometric_dimension

    @cached_property
    def scalars(self) -> Any:
        return fd.FunctionSpace(self.mesh, "CG", 1)

    @cached_property
    def vectors(self) -> Any:
        return fd.VectorFunctionSpace(self.mesh, "CG", 1)

    @cached_property
    def solid(self) -> forms.Solid:
        return forms.solid(self.problem, self.dimension)

    @cached_property
    def boundary(self) -> meshes.Boundary:
        return meshes.boundary(self.mesh)

    @cached_property
    def mass(self) -> np.ndarray:
        """The lumped mass matrix, which is also the gradient of the volume."""
        return fd.assemble(forms.volume(fd.TestFunction(self.scalars), self.solid)).dat.data_ro

    @cached_property
    def volume_target(self) -> float:
        return self.problem.volume_fraction * total(self.comm, self.mass)

    @cached_property
    def kept(self) -> tuple[np.ndarray, np.ndarray]:
        """Which vertices, halo included, are kept solid and which void."""
        solid, void = np.zeros((2, self.mesh.num_vertices()), dtype=bool)
        for kind, mask in [("solid", solid), ("void", void)]:
            for i, where in enumerate(getattr(self.problem, kind), 1):
                mask |= select_vertices(self.mesh, where, f"{kind}[{i}].in")
        return solid & ~void, void

    @cached_property
    def bounds(self) -> tuple[np.ndarray, np.ndarray]:
        """The lowest and the highest density at each vertex."""
        solid, void = (mask[: len(self.mass)] for mask in self.kept)
        lowest = self.problem.material.min_density
        return np.where(solid, 1.0, lowest), np.where(void, lowest, 1.0)

    @cached_property
    def loaded(self) -> list[Patch]:
        return self._patches(self.problem.loads, "load")

    @cached_property
    def supported(self) -> list[Patch]:
        return self._patches(self.problem.supports, "support")

    @cached_property
    def cases(self) -> list[forms.LoadCase]:
        return [self._case(name, weight) for name, weight in self.problem.cases.items()]

    @cached_property
    def held(self) -> tuple[fd.Function, fd.Function]:
        """Fields on facets and on cells that are 1 in each held component, and else 0."""
        fields = self._fields()
        for i, (support, patch) in enumerate(zip(self.problem.supports, self.supported), 1):
            components = self._held_components(support, patch, f"support[{i}]")
            self._add(fields, patch, components)
        for field in fields:
            np.minimum(field.dat.data, 1, out=field.dat.data)
        return fields

    @cached_property
    def held_vertices(self) -> np.ndarray:
        """Which components the supports hold, as (vertices, d)."""
        on_facets, on_cells = (field.dat.data_ro_with_halos > 0 for field in self.held)
        on_facets, cells = on_facets[self._facet_nodes], meshes.cells(self.mesh)
        masks = [
            meshes.touched(self.mesh, self.boundary.vertices[on_facets[:, i]])
            | meshes.touched(self.mesh, cells[on_cells[: len(cells), i]])
            for i in range(self.dimension)
        ]
        return np.column_stack(masks)[: len(self.mass)]

    @cached_property
    def free_mixtures(self) -> np.ndarray:
        """The mixtures of `rigid.motions` that the supports leave free, as columns."""
        motions = rigid.motions(self.comm, self.mesh.coordinates.dat.data_ro)
        solid_enough = self.bounds[1][:, None] == 1
        return rigid.unrestrained(self.comm, motions[self.held_vertices & solid_enough])

    def set_penalty(self, share: float) -> None:
        """Set the penalty to a share of the way from none, where k(ρ) = ρ, to the problem's."""
        none = 1.0 if self.problem.interpolation == "simp" else 0.0
        self.solid.penalty.assign(none + share * (self.problem.penalty - none))

    def conditions(self, space: Any) -> list[fd.DirichletBC]:
        """Return the supports as conditions on a Lagrange space, with pins for free motions."""
        held = fd.Function(space)
        held.dat.data[:] = self.held_vertices if space == self.vectors else self._held_nodes(space)
        if self.free_mixtures.size:
            # Where a load or a support acts there is material, so a pin there has a firm hold.
            firm = held.dat.data_ro.any(axis=1)
            for case in self.cases:
                load = fd.assemble(fd.dot(case.traction, fd.TestFunction(space)) * forms.ds)
                firm |= load.dat.data_ro.any(axis=1)
            free = rigid.motions(self.comm, node_coordinates(space)) @ self.free_mixtures
            held.dat.data[:] += rigid.pins(self.comm, free, np.where(firm, 1, 1e-4))
        masks = held.dat.data_ro_with_halos.T
        nodes = [internals.Nodes(np.flatnonzero(mask).astype(np.int32)) for mask in masks]
        return [internals.NodalBC(space.sub(i), 0, [n]) for i, n in enumerate(nodes)]

    def expression(self, value: Any, name: str, shape: tuple[int, ...]) -> forms.Expr:
        """Return a UFL expression of the coordinates, or a function of them, on this mesh."""
        x = fd.SpatialCoordinate(self.mesh)
        if not isinstance(value, ufl.core.expr.Expr):
            with together(self.comm):
                value = value(x)
        value = ufl.as_vector(value) if isinstance(value, list | tuple) else ufl.as_ufl(value)
        if value.ufl_shape != shape:
            raise InputError(f"{name} has shape {value.ufl_shape}, but {shape} is needed.")
        if ufl.algorithms.extract_coefficients(value):
            raise InputError(f"{name} may depend on the coordinates, but not on a Function.")
        others = ufl.algorithms.extract_type(value, ufl.SpatialCoordinate)
        return ufl.replace(value, dict.fromkeys(others, x))

    def tractions(self, load: Load, patch: Patch) -> np.ndarray:
        """Return a load's value on its patch: force / area, or force / volume on cells."""
        if load.force is not None:
            size = self.problem.material.thickness * total(self.comm, patch.sizes)
            return np.tile(np.array(load.force) / size, (len(patch.rows), 1))
        if load.pressure is not None:
            return -load.pressure * self.boundary.normals[patch.rows]
        if not callable(load.traction):
            return np.tile(np.array(load.traction), (len(patch.rows), 1))
        traction = self.expression(load.traction, "traction", (self.dimension,))
        nodal = fd.Function(self.vectors).interpolate(traction).dat.data_ro_with_halos
        return nodal[patch.vertices].mean(axis=1)

    def _patches(self, items: Any, kind: str) -> list[Patch]:
        return [
            select(self.mesh, self.boundary, item.on, f"{kind}[{i}].on")
            for i, item in enumerate(items, 1)
        ]

    def _case(self, name: str, weight: float) -> forms.LoadCase:
        traction, body_force = fields = self._fields()
        shape = (self.dimension,)
        for i, (load, patch) in enumerate(zip(self.problem.loads, self.loaded), 1):
            if load.case != name:
                continue
            if load.force is None and not patch.on_boundary:
                raise InputError(f"load[{i}] acts inside the domain, so give it a total force.")
            if callable(load.traction):
                shares = self._fields()
                self._add(shares, patch, patch.shares[:, None])
                varying = self.expression(load.traction, f"load[{i}].traction", shape)
                traction = traction + shares[0][0] * varying
            else:
                self._add(fields, patch, patch.shares[:, None] * self.tractions(load, patch))
        if callable(self.problem.body_force):
            body_force = body_force + self.expression(self.problem.body_force, "body_force", shape)
        elif self.problem.body_force is not None:
            body_force.dat.data[:] += self.problem.body_force
        return forms.LoadCase(name, fd.Constant(weight), traction, body_force)

    def _held_components(self, support: Support, patch: Patch, name: str) -> np.ndarray:
        """Return the components held on each simplex. One under half covered is not held."""
        chosen = patch.shares[:, None] >= 0.5
        if not anywhere(self.comm, chosen):
            raise nothing_selected(self.mesh, support.on, f"{name}.on", "boundary")
        if support.fix != "normal":
            return chosen & [axis in (support.fix or "xyz") for axis in "xyz"[: self.dimension]]
        if patch.on_boundary:
            components = np.abs(self.boundary.normals[patch.rows]) > 1 - 1e-8
            if not anywhere(self.comm, chosen[:, 0] & ~components.any(axis=1)):
                return chosen & components
        raise InputError(
            f"{name}.fix: a symmetry plane must be a flat boundary perpendicular to an axis."
            " Turn the part, or name the held components."
        )

    def _held_nodes(self, space: Any) -> np.ndarray:
        """Find the held nodes of any Lagrange space from the diagonal of a scaled mass matrix."""
        u, v = fd.TrialFunction(space), fd.TestFunction(space)
        on_facets, on_cells = (fd.dot(ufl.elem_mult(field, u), v) for field in self.held)
        mass = on_facets / fd.FacetArea(self.mesh) * forms.ds
        mass += on_cells / fd.CellVolume(self.mesh) * forms.dx
        return fd.assemble(mass, diagonal=True).dat.data_ro > 1e-8

    def _fields(self) -> tuple[fd.Function, fd.Function]:
        """Return zero vector fields, constant on each facet and on each cell."""
        on_facets = fd.VectorFunctionSpace(self.mesh, "HDiv Trace", 0)
        return fd.Function(on_facets), fd.Function(fd.VectorFunctionSpace(self.mesh, "DG", 0))

    @cached_property
    def _facet_nodes(self) -> np.ndarray:
        facets = self.boundary.facets
        space = fd.VectorFunctionSpace(self.mesh, "HDiv Trace", 0)
        return internals.cell_nodes(space)[facets.cells, facets.local]

    def _add(self, fields: Any, patch: Patch, values: np.ndarray) -> None:
        if patch.on_boundary:
            fields[0].dat.data[self._facet_nodes[patch.rows]] += values
        else:
            fields[1].dat.data[patch.rows] += values


def node_coordinates(space: Any) -> np.ndarray:
    """Return the coordinates of a rank's own nodes in a vector Lagrange space."""
    coordinates = space.mesh().coordinates
    if space.ufl_element().degree() > 1:
        coordinates = fd.Function(space).interpolate(coordinates)
    return coordinates.dat.data_ro
