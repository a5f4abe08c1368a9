"""Data on a mesh: values on patches, held nodes, and the user's formulas. All is collective."""

from collections.abc import Callable
from typing import Any

import firedrake as fd
import numpy as np
import ufl

from ..errors import InputError
from ..mesh import internals, meshes
from ..mesh.internals import Mesh, Space
from ..parallel import together
from ..problem.values import plain
from ..regions.patches import Patch
from .design import DesignSpace
from .quadrature import Expr, dx, over_facets

Fields = dict[str, dict[str, fd.Function]]
"""A state's Functions: by kind, such as "displacements", and then by name."""


class PatchField:
    """Values that are constant on each boundary facet and on each cell, and at first zero.

    Loads and supports are such fields, not subdomains, so that all problems share their kernels.
    `inner` says whether any rank has a value on an inner facet.
    """

    def __init__(self, design: DesignSpace, vector: bool, tensor: bool = False) -> None:
        make = fd.VectorFunctionSpace if vector else fd.FunctionSpace
        make = fd.TensorFunctionSpace if tensor else make
        facets, self.inner = design.boundary.facets, False
        self._design, traces = design, make(design.mesh, "HDiv Trace", 0)
        self.on_facets, self.on_cells = fd.Function(traces), fd.Function(make(design.mesh, "DG", 0))
        self._facet_nodes = internals.cell_nodes(traces)[facets.cells, facets.local]

    def add(self, patch: Patch, values: np.ndarray) -> None:
        self.inner |= patch.inner
        if patch.on_boundary:
            self.on_facets.dat.data[self._facet_nodes[patch.rows]] += values
        else:
            self.on_cells.dat.data[patch.rows] += values

    def cap(self) -> None:
        """Make it 1 wherever patches of ones have added up to more."""
        for field in (self.on_facets, self.on_cells):
            np.minimum(field.dat.data, 1, out=field.dat.data)

    def nodes(self, space: Space) -> np.ndarray:
        """Return which own nodes of a Lagrange space lie where a field of 0 and 1 is 1."""
        design, degree = self._design, space.ufl_element().degree()
        scalars, facets = fd.FunctionSpace(design.mesh, "CG", degree), design.boundary.facets
        on_facets = self.on_facets.dat.data_ro_with_halos[self._facet_nodes] > 0
        on_cells = self.on_cells.dat.data_ro > 0
        of_facets = internals.facet_nodes(scalars, facets.cells, facets.local)
        of_cells, masks = internals.cell_nodes(scalars)[: len(on_cells)], []
        for outside, inside in zip(np.atleast_2d(on_facets.T), np.atleast_2d(on_cells.T)):
            nodes = np.append(of_facets[outside], of_cells[inside])
            masks.append(internals.sum_at_nodes(scalars, nodes, np.ones(len(nodes))) > 0)
        return np.column_stack(masks) if space.shape else masks[0]


def patch_mean(design: DesignSpace, patch: Patch) -> Callable[[Expr], fd.Form]:
    """Return what makes the form of a scalar's mean over a patch."""
    shares = PatchField(design, vector=False)
    shares.add(patch, patch.shares * float(design.thickness) / design.size(patch))
    return lambda f: shares.on_cells * f * dx + over_facets(shares.on_facets * f, shares.inner)


def zero_conditions(space: Space, held: np.ndarray) -> list[fd.DirichletBC]:
    """Return conditions that hold the own nodes, or their components, of a mask at zero."""
    flags = fd.Function(space)
    flags.dat.data[:] = held
    masks = np.atleast_2d(flags.dat.data_ro_with_halos.T)
    nodes = [internals.Nodes(np.flatnonzero(mask).astype(np.int32)) for mask in masks]
    parts = [space.sub(i) for i in range(len(nodes))] if space.shape else [space]
    return [internals.NodalBC(part, 0, [n]) for part, n in zip(parts, nodes)]


def expression(mesh: Mesh, value: Any, name: str, shape: tuple[int, ...]) -> Expr:
    """Return a UFL expression of the coordinates, or a function of them, on this mesh."""
    x = fd.SpatialCoordinate(mesh)
    if not isinstance(value, ufl.core.expr.Expr):
        with together(mesh.comm):
            value = value(x)
    value = plain(value)
    value = ufl.as_vector(value) if isinstance(value, list | tuple) else ufl.as_ufl(value)
    if value.ufl_shape != shape:
        raise InputError(f"{name} has shape {value.ufl_shape}, but {shape} is needed.")
    if ufl.algorithms.extract_coefficients(value):
        raise InputError(f"{name} may depend on the coordinates, but not on a Function.")
    others = ufl.algorithms.extract_type(value, ufl.SpatialCoordinate)
    return ufl.replace(value, dict.fromkeys(others, x))


def random_field(design: DesignSpace, seed: int, roughness: float = 300) -> np.ndarray:
    """Return seeded noise in (0, 1) that depends on the place, not on units or rank counts."""
    x = meshes.unitless_points(design.mesh)[: len(design.mass)]
    generator = np.random.default_rng(seed)
    waves = generator.normal(scale=roughness, size=(design.dimension, 8))
    return (1 + np.tanh(np.sin(x @ waves + generator.uniform(0, 6, 8)).sum(axis=1) / 3)) / 2


def node_coordinates(space: Space) -> np.ndarray:
    """Return the coordinates of a rank's own nodes in a vector Lagrange space."""
    mesh, degree = space.mesh(), space.ufl_element().degree()
    return meshes.own_points(mesh) if degree == 1 else at_degree(mesh.coordinates, 2).dat.data_ro


def at_degree(function: fd.Function, degree: int) -> fd.Function:
    """Return a Lagrange Function's interpolant of another degree, or else itself."""
    if function.ufl_element().degree() == degree:
        return function
    element = function.ufl_element().reconstruct(degree=degree)
    space = fd.FunctionSpace(function.function_space().mesh(), element)
    return fd.Function(space).interpolate(function)


def vertex_values(function: fd.Function) -> np.ndarray:
    """Return a Lagrange Function's values at a rank's own vertices."""
    return at_degree(function, 1).dat.data_ro
