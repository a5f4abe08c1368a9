"""The measures of every integral. Their degrees are fixed, so that no parameter costs a kernel."""

from typing import TypeAlias

import firedrake as fd
import ufl

Expr: TypeAlias = ufl.core.expr.Expr

# Exact for the double well, and for ρ^p up to p = 5. On tetrahedra it is also the highest rule
# that is the same for every order of the vertices, and so on any ranks.
DEGREE = 5
dx, ds, dS = fd.dx(degree=DEGREE), fd.ds(degree=DEGREE), fd.dS(degree=DEGREE)
CUT_DEGREE = 4  # Exact for P2 energies times a `cut_share`.
dx_cut = fd.dx(degree=CUT_DEGREE)
lumped = fd.dx(scheme="KMV", degree=1)  # At the vertices.


def over_facets(integrand: Expr, inner: bool) -> fd.Form:
    """Integrate over the boundary, and if asked over the inner facets too."""
    return integrand * ds + integrand("+") * dS if inner else integrand * ds
