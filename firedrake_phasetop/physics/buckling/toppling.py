"""Whether the loads turn a part over, about an axis that its supports leave free.

That needs no strain, so the loads alone decide it. Turning by a small angle moves each point, to
second order, by half its square towards the axis. The part topples if the loads do work on that,
as on a pendulum that stands upside down. Every function is collective.
"""

from itertools import combinations

import firedrake as fd
import numpy as np
from scipy.linalg import null_space

from ...mesh import meshes
from ...parallel import total
from ...spaces.quadrature import Expr
from ..elasticity import forms, rigid
from ..elasticity.bodies import Body
from ..elasticity.model import Structure
from .bores import bearings
from .following import acting, offset

NEUTRAL = 1e-3
"""Loads whose lever is under this share of the part's size neither topple it nor right it."""

PARALLEL = 3**0.5 / 2
"""The cosine of 30°, within which the forces on two pins may be weights or slings, and no links."""

STEADY = "Add a support or a spring that stops it from turning"
"""The cure."""


def toppling(model: Structure, body: Body, case: int, filled: Expr) -> np.ndarray | None:
    """Return the mixture of a body's rigid motions in which a case topples it, if there is one.

    `filled` is the share of the solid's weight at each point.
    """
    free, d, comm = unheld(model, body, case), model.design.dimension, model.design.comm
    if body.kind == "sideways" or not rigid.turns(free, d) or _floats(body):
        return None
    work = forms.work(filled, fd.TestFunction(body.space(1)), model.cases[case], model.solid)
    forces, spins = fd.assemble(work).dat.data_ro, rigid.spins(free, d)
    gains = np.einsum("ni,aij,njb->ab", forces, spins, body.motions(1) @ free)
    size = np.ptp(meshes.extent(model.design.mesh), axis=0).max()
    offsets = sum((offset(model, each) for each in acting(model, case)), np.zeros((d, d)))
    gains = comm.allreduce(gains) + np.einsum("ik,aij,bjk->ab", offsets / size, spins, spins)
    values, mixtures = comm.bcast(np.linalg.eigh(gains + gains.T))
    return free @ mixtures[:, -1] if values[-1] > 2 * NEUTRAL * total(comm, abs(forces)) else None


def unheld(model: Structure, body: Body, case: int) -> np.ndarray:
    """Return the mixtures of a body's rigid motions that neither a support nor a link stops.

    Pins whose forces balance each other about a pivot, and are far from parallel, are
    the links of a mechanism. One of those forces is a reaction, so its link holds the turn.
    """
    pins, comm = bearings(model, case), model.design.comm
    if body.kind == "sideways" or not body.free.size or len(pins) < 2:
        return body.free
    motions, links = fd.Function(body.space(1)), []
    works = np.zeros((len(pins), body.free.shape[1]))
    for k, motion in enumerate(np.moveaxis(body.motions(1) @ body.free, 2, 0)):
        motions.dat.data[:] = motion
        for i, pin in enumerate(pins):
            moves = motions.dat.data_ro_with_halos[pin.patch.vertices].mean(axis=1)
            works[i, k] = total(comm, pin.patch.sizes[:, None] * pin.means * moves)
    for pin, row in zip(pins, float(model.solid.thickness) * works):
        force = np.array(pin.load.bearing)
        if np.linalg.norm(row) > NEUTRAL * np.linalg.norm(force):
            links.append((force / np.linalg.norm(force), row / np.linalg.norm(row)))
    if all(abs(a @ b) > PARALLEL for (a, _), (b, _) in combinations(links, 2)):
        return body.free
    return body.free @ comm.bcast(null_space([row for _, row in links], NEUTRAL))


def _floats(body: Body) -> bool:
    """Return whether nothing holds the whole part that a body's mirrors stand for.

    Its loads then hold each other, as those on the two eyes of a link do, and turn with it.
    """
    d, supports = body.design.dimension, body.model.supports
    mirrored = sum(len(rows) for mirror in body.mirrors for rows in mirror.facets.values())
    others = sum(np.count_nonzero(patch.shares >= 0.5) for patch in supports.patches) - mirrored
    if body.mirrors and not supports.sprung and total(body.design.comm, others) <= 0:
        return True
    shifts = (
        body.free[:d] @ null_space(body.free[d:], 1e-6) if body.free[d:].any() else body.free[:d]
    )
    return any(np.abs(mirror.normal @ shifts).max(initial=0) > 0.5 for mirror in body.mirrors)
