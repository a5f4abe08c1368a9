"""Heat conduction as UFL, for 2D and 3D."""

from dataclasses import dataclass

import firedrake as fd
from firedrake import Constant, grad, inner

from ...problem.material import Material
from ...spaces.fields import PatchField
from ...spaces.quadrature import Expr, dx, over_facets


@dataclass(frozen=True, eq=False)
class Conductor:
    """The conductivities of solid and void, and a 2D part's thickness."""

    solid: Constant
    void: Constant
    thickness: Constant


@dataclass(frozen=True, eq=False)
class HeatCase:
    """A weight in the objective, and the heat per unit of area and of volume, with its total."""

    name: str
    weight: Constant
    heat: PatchField
    power: float


def conductor(material: Material) -> Conductor:
    assert material.conductivity is not None
    void = material.void_conductivity or 1e-3 * material.conductivity
    return Conductor(Constant(material.conductivity), Constant(void), Constant(material.thickness))


def conductivity(share: Expr, conductor: Conductor) -> Expr:
    """κ: from the void's at a share of 0 to the solid's at 1."""
    return conductor.void + (conductor.solid - conductor.void) * share


def conduction(
    share: Expr, t: Expr, v: Expr, conductor: Conductor, measure: fd.Measure = dx
) -> fd.Form:
    """∫ κ ∇T·∇v."""
    return conductor.thickness * conductivity(share, conductor) * inner(grad(t), grad(v)) * measure


def heating(v: Expr, case: HeatCase, conductor: Conductor) -> fd.Form:
    """∫ f v + ∫ q v ds. At the temperature, it is the thermal compliance."""
    weighted = conductor.thickness * v
    heat = case.heat
    return heat.on_cells * weighted * dx + over_facets(heat.on_facets * weighted, heat.inner)
