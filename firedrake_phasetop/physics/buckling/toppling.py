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
from ..elasticity.loads import Loading
from ..elasticity.model import Structure
from .bores import bearings, bores_of

NEUTRAL = 1e-3
"""Loads whose lever is under this share of the part's size neither topple it nor right it."""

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
    for pin in bearings(model, case):  # Its force acts at the axis of its bore, however that turns.
        pushes = float(model.solid.thickness) * pin.patch.sizes[:, None] * pin.means
        gains -= np.einsum("ni,aij,bjk,nk->ab", pushes, spins, spins, _radii(model, pin) / size)
    gains = comm.allreduce(gains)
    values, mixtures = comm.bcast(np.linalg.eigh(gains + gains.T))
    return free @ mixtures[:, -1] if values[-1] > 2 * NEUTRAL * total(comm, abs(forces)) else None


def unheld(model: Structure, body: Body, case: int) -> np.ndarray:
    """Return the mixtures of a body's rigid motions that neither a support nor a link stops.

    Pins whose forces balance each other about a pivot, and are not parallel as weights are, are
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
    if all(abs(a @ b) > 1 - NEUTRAL for (a, _), (b, _) in combinations(links, 2)):
        return body.free
    return body.free @ comm.bcast(null_space([row for _, row in links], NEUTRAL))


def _floats(body: Body) -> bool:
    """Return whether nothing holds the whole part that a body's mirrors stand for.

    Its loads then hold each other, as those on the two eyes of a link do, and turn with it.
    """
    d = body.design.dimension
    shifts = (
        body.free[:d] @ null_space(body.free[d:], 1e-6) if body.free[d:].any() else body.free[:d]
    )
    return any(np.abs(mirror.normal @ shifts).max(initial=0) > 0.5 for mirror in body.mirrors)


def _radii(model: Structure, pin: Loading) -> np.ndarray:
    """Return the vector from the axis of a pin's bore to each of its own facets."""
    middles = model.design.boundary.corners[pin.patch.rows].mean(axis=1)
    radii = np.zeros_like(middles)
    for bore, on in bores_of(model, pin):
        radii[on] = bore.radial(middles[on])
    return radii
