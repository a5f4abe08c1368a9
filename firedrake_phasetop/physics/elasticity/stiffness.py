"""What statics and vibration share: the stiffness and its residual. All is collective."""

from dataclasses import dataclass

import firedrake as fd
import numpy as np
from ufl import elem_mult

from ...mesh import meshes
from ...mesh.internals import Space
from ...parallel import total
from ...solvers.enriched import EnrichedSystem, Product, Term, needs_no_matrix
from ...solvers.linear import LinearSystem
from ...solvers.options import THIN_LIMIT
from ...spaces import moments
from ...spaces.fields import node_coordinates, zero_conditions
from ...spaces.quadrature import DEGREE, Expr, dx, dx_cut, on_cells
from .. import interpolation, residuals
from ..base import Model, State
from . import forms, rigid
from .supports import Supports

CUT_VOID = 1e-6
"""The relative stiffness outside a cut design. Barely cut cells trouble any softer void."""


@dataclass(frozen=True, eq=False)
class Elastic(Model):
    """A model with a material and supports."""

    solid: forms.Solid
    supports: Supports

    def held(self, space: Space) -> np.ndarray:
        """Return the held components of a Lagrange space."""
        return self.supports.held.nodes(space)

    def stiffness_scale(self) -> float:
        """Return about how large an entry of the solid's matrix is."""
        material, mesh = self.problem.material, self.design.mesh
        flat = self.design.dimension == 2
        return material.young * (material.thickness if flat else meshes.diagonal(mesh))


def integrated(model: Elastic, state: State, space: Space) -> tuple[Expr, fd.Measure]:
    """Return the relative stiffness that a state has on a space, and the cells that count."""
    k, measure = _everywhere(model, state)
    if not needs_no_matrix(space):
        return k, measure
    if state.analysis.cut:
        return k, state.cut_measure()
    return k, on_cells(model.design.mesh, _stiff_cells(model, state), DEGREE)


def product(solid: forms.Solid, k: Expr, cells: fd.Measure) -> Product:
    """Return ∫ k C₀ε(u):ε(v) for a P2 Function u. By moments, it takes under half the time."""
    means = moments.moments(solid.thickness * k, cells)
    return lambda u, v: moments.integral(forms.solid_stress(u, solid), fd.grad(v), means, cells)


def _everywhere(model: Elastic, state: State) -> tuple[Expr, fd.Measure]:
    if state.analysis.cut:
        return state.cut_share() + CUT_VOID, dx_cut
    return interpolation.share(state.density, model.law), dx


def _stiff_cells(model: Elastic, state: State) -> np.ndarray:
    if state.analysis.cut:
        return state.cut_cells()
    k, design = interpolation.share(state.density, model.law), model.design
    return design.cell_integrals(k) > 1e-3 * CUT_VOID * meshes.cell_volumes(design.mesh)


def system(
    model: Elastic, state: State, space: Space, held: np.ndarray, reused: bool = False
) -> LinearSystem:
    """Return the stiffness matrix at a state's density, with its solver."""
    design, analysis, (k, measure) = model.design, state.analysis, _everywhere(model, state)
    # A factor pays if it serves a P2 problem's iterations, or the adjoints of several cases.
    shared = model.problem.stressed and len(state.fields.get("displacements", ())) > 1
    thin = space.ufl_element().degree() == 1 and (analysis.degree > 1 or shared)
    u, v, floor = fd.TrialFunction(space), fd.TestFunction(space), fd.Constant(0.0)
    return LinearSystem(
        forms.elasticity(k + floor, u, v, model.solid, model.supports.springs, measure),
        zero_conditions(space, held),
        model.stiffness_scale(),
        rigid.motions(design.comm, node_coordinates(space)),
        analysis.solver,
        model.supports.across(design, space, held),
        reused,
        None if reused or analysis.degree > 1 else floor,
        thin,
    )


def enriched(model: Elastic, state: State, space: Space, held: np.ndarray) -> EnrichedSystem:
    """Return the P2 problem on the cells that are not void."""
    design, mesh = model.design, model.design.mesh
    u, v = fd.TrialFunction(space), fd.TestFunction(space)
    stiff, (k, cells) = _stiff_cells(model, state), integrated(model, state, space)
    solid = meshes.touched(mesh, meshes.cells(mesh)[stiff])[: len(design.mass), None]
    # A factor leaves the void out. Multigrid needs it, and would take held nodes for supports.
    void = ~solid & (design.dimension * total(mesh.comm, solid) <= THIN_LIMIT[design.dimension])
    linear = fd.VectorFunctionSpace(mesh, "CG", 1)
    return EnrichedSystem(
        [
            Term(
                forms.elasticity(k, u, v, model.solid, None, cells), product(model.solid, k, cells)
            ),
            *map(Term, forms.springing(u, v, model.solid, model.supports.springs)),
        ],
        held,
        model.supports.across(design, space, held),
        system(model, state, linear, model.held(linear) | void),
        lambda: system(model, state, space, held),
    )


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
