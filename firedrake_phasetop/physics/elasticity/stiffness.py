"""What statics and vibration share: the stiffness and its residual. All is collective."""

from dataclasses import dataclass

import firedrake as fd
import numpy as np
from ufl import elem_mult

from ...mesh import meshes
from ...solvers.enriched import Product
from ...spaces import moments
from ...spaces.quadrature import Expr
from .. import interpolation, residuals
from ..base import Model
from . import forms, rigid
from .supports import Supports


@dataclass(frozen=True, eq=False)
class Elastic(Model):
    """A model with a material and supports."""

    solid: forms.Solid
    supports: Supports

    def anchors(self, degree: int, free: np.ndarray, supported: np.ndarray) -> np.ndarray:
        """Return just enough components of the own nodes to stop some rigid motions.

        They are at the `supported` nodes if those will do, as there is material to take hold of.
        """
        return rigid.anchors(self.design.comm, free, np.where(supported, 1, 1e-4))

    def stiffness_scale(self) -> float:
        """Return about how large an entry of the solid's matrix is."""
        material, mesh = self.problem.material, self.design.mesh
        flat = self.design.dimension == 2
        return material.young * (material.thickness if flat else meshes.diagonal(mesh))


def product(solid: forms.Solid, k: Expr, cells: fd.Measure) -> Product:
    """Return ∫ k C₀ε(u):ε(v) for a P2 Function u. By moments, it takes under half the time."""
    means = moments.moments(solid.thickness * k, cells)
    return lambda u, v: moments.integral(forms.solid_stress(u, solid), fd.grad(v), means, cells)


def squared_residuals(
    model: Elastic,
    rho: Expr,
    u: Expr,
    force: Expr,
    traction: Expr,
    inner: bool,
    elastic: Expr = None,
) -> np.ndarray:
    """Return η₂² of a displacement, under a body force and a traction that may act inside.

    The stress is that of its `elastic` part, if that is not all of it.
    """
    supports, k = model.supports, interpolation.share(rho, model.law)
    if springs := supports.springs:
        force = force - elem_mult(springs.on_cells, u)
        traction, inner = traction - elem_mult(springs.on_facets, u), inner or springs.inner
    stress = forms.solid_stress(u if elastic is None else elastic, model.solid)
    return residuals.of_balance(
        model.design, k, stress, force, traction, supports.held, inner, supports.normals
    )
