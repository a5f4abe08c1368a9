"""What G gains from loads that do not stay put as the part turns. Every function is collective.

A force on a lever acts at the lever's far end, which swings as its face turns. A pressure may be
that of a fluid, which stays normal to its face.
"""

from dataclasses import replace
from typing import Any

import firedrake as fd
import numpy as np

from ...mesh import meshes
from ...problem.conditions import Load
from ...spaces.fields import PatchField
from ...spaces.quadrature import Expr, over_facets
from ..elasticity import forms, loads
from ..elasticity.bodies import Body
from ..elasticity.loads import Loading
from ..elasticity.model import Structure
from .bores import bores_of

Terms = list[tuple[float, np.ndarray]]
"""Pairs of a number c and an ℓ at the own nodes, for each of which G gains c ℓ ℓᵀ."""


def acting(model: Structure, case: int) -> list[Loading]:
    """Return a case's loads."""
    return [each for each in model.loadings if each.load.case == model.cases[case].name]


def offset(model: Structure, found: Loading) -> np.ndarray:
    """Return ∫ t ⊗ r, for a load's traction t and the way r to where its force really acts.

    That is a lever's end, or the axis of a pin's bore. Turning by the skew matrix Ω, the load
    does half of Ω² : this more work than it would if it stayed put.
    """
    patch, x = found.patch, meshes.points(model.design.mesh)
    middles = x[patch.vertices].mean(axis=1)
    arms = np.zeros_like(middles) if found.load.at is None else found.load.at - middles
    for bore, on in bores_of(model, found) if found.load.bearing is not None else ():
        arms[on] = -bore.radial(middles[on])
    forces = float(model.solid.thickness) * patch.sizes[:, None] * found.means
    return model.design.comm.allreduce(forces.T @ arms)


def lever_terms(body: Body, model: Structure, case: int) -> Terms:
    """Return the terms of a case's forces on levers. Each ℓ·u is an angle of a lever's face."""
    terms: Terms = []
    for found in (each for each in acting(model, case) if each.load.at is not None):
        moment = (moment := offset(model, found)) / 2 + moment.T / 2
        if body.kind == "sideways":  # The mean slopes, which a plate has times t/√12.
            scale = 12**0.5 / float(model.solid.thickness)
            means = [_work(model, found, force=tuple(unit)) for unit in np.eye(2)]
            gain, angles = -moment, scale * np.pad(means, [(0, 0), (0, 0), (0, 1)])
        elif body.kind == "in-plane":
            gain, angles = -np.trace(moment)[None, None], _work(model, found, moment=1.0)[None]
        else:
            gain = moment - np.trace(moment) * np.eye(3)
            angles = np.array([_work(model, found, moment=tuple(unit)) for unit in np.eye(3)])
        values, axes = model.design.comm.bcast(np.linalg.eigh(gain))
        terms += zip(values, np.tensordot(axes.T, angles, 1))
    return terms


def pressures(model: Structure, case: int) -> PatchField | None:
    """Return a case's pressure on each facet, if it has any."""
    pressing = [each for each in acting(model, case) if each.load.pressure]
    field = PatchField(model.design, vector=False) if pressing else None
    for each in pressing:
        assert field is not None
        field.add(each.patch, each.patch.shares * each.load.pressure)
    return field


def fluid(pressure: Expr, u: Expr, v: Expr) -> fd.Form:
    """The symmetric part of how u changes a pressure's work on v, as the faces turn and stretch."""
    n = fd.FacetNormal(v.function_space().mesh())
    changes = (fd.dot(fd.div(a) * n - fd.dot(n, fd.grad(a)), b) for a, b in [(u, v), (v, u)])
    return over_facets(-pressure * sum(changes) / 2, False)


def _work(model: Structure, found: Loading, **unit: Any) -> np.ndarray:
    """Return the P2 forces of a unit force or moment on a load's patch."""
    load = Load(found.load.on, case=found.load.case, **unit)
    problem, design = replace(model.problem, body_force=None), model.design
    alone = loads.loading(problem, design, load, found.patch, found.name)
    case = loads.load_case(problem, design, [alone], str(load.case))
    v = fd.TestFunction(fd.VectorFunctionSpace(design.mesh, "CG", 2))
    return fd.assemble(forms.work(fd.Constant(0.0), v, case, model.solid)).dat.data_ro.copy()
