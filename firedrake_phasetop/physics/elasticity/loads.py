"""A problem's loads on one mesh. Every function is collective."""

import firedrake as fd
import numpy as np

from ...errors import InputError
from ...mesh.design import DesignSpace
from ...mesh.fields import PatchField, expression
from ...mesh.patches import Patch
from ...problem.conditions import Load
from ...problem.problem import Problem
from ..base import Site, label
from .forms import LoadCase


def load_case(problem: Problem, design: DesignSpace, patches: list[Patch], name: str) -> LoadCase:
    constant, shape = PatchField(design, vector=True), (design.dimension,)
    traction, body_force = constant.on_facets, constant.on_cells
    for i, (load, patch) in enumerate(zip(problem.loads, patches), 1):
        if load.case != name:
            continue
        if load.force is None and not patch.on_boundary:
            raise InputError(f"load[{i}] acts inside the domain, so give it a total force.")
        if callable(load.traction):
            shares = PatchField(design, vector=True)
            shares.add(patch, patch.shares[:, None])
            varying = expression(design.mesh, load.traction, f"load[{i}].traction", shape)
            traction = traction + shares.on_facets[0] * varying
        else:
            constant.add(patch, patch.shares[:, None] * tractions(design, load, patch))
    if callable(problem.body_force):
        body_force = body_force + expression(design.mesh, problem.body_force, "body_force", shape)
    elif problem.body_force is not None:
        body_force.dat.data[:] += problem.body_force
    return LoadCase(name, fd.Constant(problem.cases[name]), traction, body_force)


def tractions(design: DesignSpace, load: Load, patch: Patch) -> np.ndarray:
    """Return a load's value on its patch: force / area, or force / volume on cells."""
    if load.force is not None:
        return np.tile(np.array(load.force) / design.size(patch), (len(patch.rows), 1))
    if load.pressure is not None:
        return -load.pressure * design.boundary.normals[patch.rows]
    if not callable(load.traction):
        return np.tile(np.array(load.traction), (len(patch.rows), 1))
    traction = expression(design.mesh, load.traction, "traction", (design.dimension,))
    nodal = fd.Function(fd.VectorFunctionSpace(design.mesh, "CG", 1)).interpolate(traction)
    return nodal.dat.data_ro_with_halos[patch.vertices].mean(axis=1)


def sites(problem: Problem, design: DesignSpace, patches: list[Patch]) -> list[Site]:
    return [
        Site("load", label("load", i, load.case), patch.vertices, tractions(design, load, patch))
        for i, (load, patch) in enumerate(zip(problem.loads, patches), 1)
    ]
