"""Fields from mesh to mesh: exactly onto a bisected mesh, and by the operator Π otherwise."""

from collections.abc import Callable

import firedrake as fd
import numpy as np
from pyadjoint import no_annotations

from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import post, seekers
from ..simplices.nearness import Neighbourhood
from ..spaces.fields import Fields, at_degree
from ..spaces.quadrature import DEGREE, Expr, dx


@no_annotations
def transfer(function: fd.Function, mesh: Mesh) -> fd.Function:
    """Return a Function as a P1 Function on another mesh of the same domain.

    A P1 Function goes exactly onto any mesh that `refine` has made from its own. Anything else
    must be scalar, and goes through Π, which keeps its bounds.
    """
    source, element = function.function_space().mesh(), function.ufl_element()
    own, all_ = meshes.lineage(source), meshes.lineage(mesh)
    depth = len(own.prolongations)
    related = own.root is all_.root and own.prolongations == all_.prolongations[:depth]
    if not (related and element.family() == "Lagrange" and element.degree() == 1):
        if source is not mesh:
            samples = fd.FunctionSpace(mesh, "Quadrature", DEGREE)
            # Where curved boundaries differ, a sample may lie just outside the other mesh.
            sampled = fd.interpolate(function, samples, allow_missing_dofs=True)
            function = fd.assemble(sampled)
        return patch_means(function, mesh)

    rows = function.dat.data_ro.reshape(-1, int(np.prod(function.ufl_shape)))
    for matrix in all_.prolongations[depth:]:
        coarse, fine = matrix.createVecs()
        carried = np.empty((fine.getLocalSize(), rows.shape[1]))
        for old, new in zip(rows.T, carried.T):
            coarse.array[:] = old
            matrix.mult(coarse, fine)
            new[:] = fine.array_r
        rows = carried
    result = fd.Function(fd.FunctionSpace(mesh, element), name=function.name())
    result.dat.data[:] = rows.reshape(result.dat.data_ro.shape)
    return result


def sampler(source: Mesh, mesh: Mesh, degree: int = 2) -> Callable[[fd.Function], fd.Function]:
    """Return what interpolates Lagrange Functions of up to a degree on any other mesh. Collective.

    They are 0 where the source does not reach. The nodes are located once, in straight cells.
    """
    old, new = (fd.FunctionSpace(meshes.straight(each), "CG", degree) for each in (source, mesh))
    matrix = fd.assemble(fd.interpolate(fd.TrialFunction(old), new, allow_missing_dofs=True))

    def sample(function: fd.Function) -> fd.Function:
        element, (x, y) = function.ufl_element(), matrix.petscmat.createVecs()
        result = fd.Function(fd.FunctionSpace(mesh, element.reconstruct(degree=degree)))
        values, count = at_degree(function, degree).dat.data_ro, function.dat.cdim
        columns = result.dat.data.reshape(-1, count).T
        for known, sampled in zip(values.reshape(-1, count).T, columns):
            x.array[:] = known
            matrix.petscmat.mult(x, y)
            sampled[:] = y.array_r
        result = at_degree(result, element.degree())
        result.rename(function.name())
        return result

    return sample


def patch_means(field: Expr, mesh: Mesh) -> fd.Function:
    """Πv: at each vertex, the mean of v over the cells round it. It keeps bounds and volume."""
    means = fd.Function(fd.FunctionSpace(mesh, "DG", 0))
    integrals = fd.assemble(field * fd.TestFunction(means.function_space()) * dx)
    means.dat.data[:] = integrals.dat.data_ro / meshes.cell_volumes(mesh)
    result = fd.Function(fd.FunctionSpace(mesh, "CG", 1), name="density")
    phi = fd.TestFunction(result.function_space())
    weighted, mass = fd.assemble(means * phi * fd.dx), fd.assemble(phi * fd.dx)
    result.dat.data[:] = weighted.dat.data_ro / mass.dat.data_ro
    return result


def transfer_all(fields: Fields, mesh: Mesh) -> Fields:
    """Transfer each of a state's Functions. Collective."""
    return {
        kind: {k: transfer(f, mesh) for k, f in named.items()} for kind, named in fields.items()
    }


def guesses(fields: Fields, mesh: Mesh) -> Fields:
    """Return P2 Functions on a refinement of their mesh, exact where that is the same. Collective.

    A node that both meshes have keeps its value. The others take the mean of their edge's ends.
    """
    source = next(f for named in fields.values() for f in named.values()).function_space().mesh()
    old, new = (at_degree(each.coordinates, 2).dat.data_ro for each in (source, mesh))
    comm, near = mesh.comm, 1e-12 * meshes.diagonal(mesh)
    sent, ranks = seekers(comm, old, new, near)  # The finer mesh is shared out anew.
    gaps, rows = Neighbourhood(post(comm, old[sent], ranks)[0]).nearest(new, near)
    shared = np.isfinite(gaps)

    def guess(function: fd.Function) -> fd.Function:
        found = transfer(at_degree(function, 1), mesh)
        known = post(comm, function.dat.data_ro[sent], ranks)[0][rows[shared]]
        for _ in range(2):  # The new vertices first, and then the edges that end at them.
            found = at_degree(at_degree(found, 1), 2)
            found.dat.data[shared] = known
        return found

    return {kind: {k: guess(f) for k, f in named.items()} for kind, named in fields.items()}
