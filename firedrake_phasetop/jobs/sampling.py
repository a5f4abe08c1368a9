"""A solution as the report's viewer needs it, on each rank's share of the part. Collective."""

from collections.abc import Iterator
from dataclasses import replace

import firedrake as fd
import numpy as np

from ..analysis.solution import Solution
from ..mesh import internals
from ..pictures.web.views import KINDS, Sampled
from ..shapes.marching import skin
from ..simplices import quadratic
from ..simplices.arrays import MeshData, first_listings, signed_volumes
from ..spaces.fields import at_degree, vertex_values

MOST_CASES = 8
"""The page can show so many load cases one by one: those with the highest peaks."""


def places(solution: Solution) -> np.ndarray:
    """Return those at which the fields are given: the own nodes of the part."""
    return _at_nodes(solution, solution.mesh.coordinates)


def triangles(solution: Solution) -> np.ndarray:
    """Return the corners of a fitted mesh's surface, in quarters of its quadratic triangles."""
    mesh, design = solution.mesh, solution.formulation.design
    nodes = at_degree(mesh.coordinates, 2)
    cells = internals.ordered_nodes(nodes.function_space())[: internals.own_cells(mesh)]
    x, cells = nodes.dat.data_ro_with_halos, cells if design.solid is None else cells[design.solid]
    if design.dimension == 3:
        whole = skin(MeshData(x, cells[:, :4]))
        ends = cells[:, quadratic.edges(4)].reshape(-1, 2)
        wanted = whole[:, quadratic.edges(3)].reshape(-1, 2)
        rows = first_listings(np.concatenate([ends, wanted]))[len(ends) :]
        return x[quadratic.quarters(np.hstack([whole, cells[:, 4:].ravel()[rows].reshape(-1, 3)]))]
    corners = x[cells[:, :3]]
    turned = signed_volumes(corners) < 0
    corners[turned] = corners[turned, ::-1]
    return corners


def fields(solution: Solution, mode: fd.Function | None) -> Iterator[Sampled]:
    """Yield each at the solution's `places`: for the worst of all cases, and then for each."""
    peaks, solved = solution.peaks, solution.formulation.fields
    if "stress" in solution.gauges and not solution.stresses:  # The model's has no peak.
        yield Sampled("stress", None, _at_nodes(solution, solution.gauges["stress"]))
    shown: list[str] = []
    for name in (name for name in KINDS if f"max_{name}" in solution.worst()):
        ranked = sorted(peaks, key=lambda case: -peaks[case][f"max_{name}"])
        worst = replace(_of_case(solution, name, ranked[0]), case=None)
        if name == "stress":
            worst = replace(
                worst, values=_at_nodes(solution, np.max([*solution.stresses.values()], axis=0))
            )
        yield worst
        if len(peaks) > 1:
            shown = shown or ranked[:MOST_CASES]
            yield from (_of_case(solution, name, case) for case in peaks if case in shown)
    if "modes" in solved:
        yield Sampled("lowest mode", None, _at_nodes(solution, solved["modes"]["1"]))
    if mode is not None:
        yield Sampled("buckling mode", None, _at_nodes(solution, mode))


def _of_case(solution: Solution, name: str, case: str) -> Sampled:
    peak = solution.peaks[case][f"max_{name}"], solution.peaks[case][f"max_{name}_at"]
    if name == "stress":
        return Sampled(name, case, _at_nodes(solution, solution.stresses[case]), peak)
    function = solution.formulation.fields[f"{name}s"][case]
    return Sampled(name, case, _at_nodes(solution, function), peak)


def _at_nodes(solution: Solution, values: fd.Function | np.ndarray) -> np.ndarray:
    """Return a Function, or own vertices' values, at the nodes: P2's if the mesh is fitted."""
    formulation = solution.formulation
    if isinstance(values, np.ndarray):
        values, own = fd.Function(formulation.design.scalars), values
        values.dat.data[:] = own
    if formulation.analysis.fitted and formulation.design.dimension == 3:
        return at_degree(values, 2).dat.data_ro
    return vertex_values(values)[solution.solid]
