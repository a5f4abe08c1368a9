"""Marking without a gather. Ties go together, so symmetry and the rank count do not matter."""

from collections.abc import Callable

import firedrake as fd
import numpy as np

from ..errors import InputError
from ..mesh.internals import Mesh
from ..mesh.meshes import vertex_count
from ..parallel import anywhere, threshold, total
from ..problem.values import number
from ..refinement.bisection import split_edges
from ..refinement.edges import edges, split_levels

TIE = 1e-6
"""Indicators this close, relatively, differ by round-off alone."""


def mark(indicators: fd.Function, theta: float = 0.95) -> fd.Function:
    """Mark the fewest cells that hold a share θ of the indicators' sum, and their ties (Dörfler).

    Parameters
    ----------
    indicators
        A DG0 Function of *squared* error indicators, such as `estimate(result).eta2_squared`.

    Returns
    -------
    A DG0 Function that is 1 on the marked cells and else 0.
    """
    if not 0 < number("theta", theta) <= 1:
        raise InputError(f"theta must be above 0 and at most 1, not {theta}.")
    if indicators.ufl_element().degree() != 0:
        raise InputError("indicators must be a DG0 Function: one value for each cell.")
    values = indicators.dat.data_ro
    if anywhere(indicators.comm, ~(np.isfinite(values) & (values >= 0))):
        raise InputError("indicators must be finite and not negative.")
    marked = fd.Function(indicators.function_space(), name="marked")
    marked.dat.data[:] = values > _dorfler_cut(indicators, theta)
    return marked


def refine_sized(
    indicators: fd.Function, theta: float, size: Callable[[int], int], deep: bool = False
) -> Mesh | None:
    """Bisect at the largest indicators, as often as gives at most `size(n)` vertices, if at all.

    Here n is the number of vertices that `mark(indicators, theta)` would give. If `deep`, a cell
    may be bisected several times.
    """
    mesh = indicators.function_space().mesh()
    found = edges(mesh)
    levels = split_levels(mesh, found, indicators.dat.data_ro, deep)
    own, vertices = levels[found.owned], vertex_count(mesh)
    added = round(total(mesh.comm, own > _dorfler_cut(indicators, theta)))
    too_many = threshold(mesh.comm, own, np.ones_like(own), size(vertices + added) - vertices + 1)
    split = levels > too_many * (1 + TIE)
    return split_edges(mesh, found, split) if anywhere(mesh.comm, split) else None


def _dorfler_cut(indicators: fd.Function, theta: float) -> float:
    comm, values = indicators.comm, indicators.dat.data_ro
    share = theta * total(comm, values) * (1 - 1e-12) if theta < 1 else np.inf
    return threshold(comm, values, values, share) * (1 - TIE)
