"""The measures of every integral. Their degrees are fixed, so that no parameter costs a kernel."""

from typing import TypeAlias

import firedrake as fd
import numpy as np
import ufl

from ..mesh.internals import Mesh

Expr: TypeAlias = ufl.core.expr.Expr

# Exact for the double well, and for ρ^p up to p = 5. On tetrahedra it is also the highest rule
# that is the same for every order of the vertices, and so on any ranks.
DEGREE = 5
dx, ds, dS = fd.dx(degree=DEGREE), fd.ds(degree=DEGREE), fd.dS(degree=DEGREE)
dx_solid = fd.dx(degree=2)  # Exact for P2 energies on straight cells, and usual on curved ones.
lumped = fd.dx(scheme="KMV", degree=1)  # At the vertices.


def on_cells(mesh: Mesh, flags: np.ndarray, degree: int) -> fd.Measure:
    """Return the measure of some of a rank's own cells, which loops over those alone."""
    marks = fd.Function(fd.FunctionSpace(mesh, "DG", 0))
    marks.dat.data[:] = flags
    return fd.dx(domain=mesh, degree=degree, subdomain_data=fd.SubDomainData(marks > 0.5))


def over_facets(integrand: Expr, inner: bool) -> fd.Form:
    """Integrate over the boundary, and if asked over the inner facets too."""
    return integrand * ds + integrand("+") * dS if inner else integrand * ds
