"""The buckling factors of a solved part, and its frequencies under load. All is collective."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf, nan

import firedrake as fd
import numpy as np

from ..errors import InputError, SolveError
from ..history import Record
from ..mesh import meshes
from ..mesh.internals import Mesh
from ..physics.buckling.loaded import CRUSHED, Buckle, loaded_modes
from ..physics.buckling.toppling import STEADY
from ..physics.elasticity.bodies import Body
from ..physics.elasticity.state import Deflection
from ..problem.problem import Problem
from ..simplices.arrays import longest_edges
from ..solvers.eigen import slepc
from .peaks import peak
from .solution import Solution, read

BEND = {2: 0.005, 3: 0.02}
"""How far a mode may be from linear within a cell. Its factor is then within about 1%."""

FLAT = {2: 15, 3: 40}
"""A cell is flat if the square or cube on its longest edge has so many times its volume."""

NONE = (
    "The part has no buckling factor: it is in tension, or so stout that no multiple of the loads"
    " buckles it before they crush it."
)


@dataclass(frozen=True, eq=False)
class Stability:
    """The outcome of the check.

    Attributes
    ----------
    cases
        By name, the `buckling` factor, and its kind. It is infinite if there is none, and not a
        number if the check has failed. If the problem asks, also the `frequency` and its kind.
        Near to buckling, also the `stress_amplification` and the `displacement_amplification`.
    figures
        What a summary says of the whole.
    errors
        Each own cell's error in the modes, over what is let pass.
    mode
        The lowest of all, as a P1 displacement in space.
    bodies
        Those in which each case buckles first, and vibrates slowest.
    """

    cases: dict[str, Record]
    figures: Record
    errors: np.ndarray
    mode: fd.Function | None = None
    bodies: tuple[Body, ...] = ()

    @property
    def factors(self) -> list[float]:
        return [case["buckling"] for case in self.cases.values()]


def check(solution: Solution, peaks: dict[str, Record]) -> Stability:
    """Find each load case's lowest factor. A failure is reported, and is no pass.

    `peaks` are the part's, by case, from the finest mesh that it has been solved on.
    """
    state, mesh = solution.formulation.state, solution.formulation.design.mesh
    assert isinstance(state, Deflection)
    errors, young = np.zeros(len(meshes.cells(mesh))), state.model.problem.material.young
    try:
        slepc("buckling factors")
        modes = loaded_modes(
            state, [case["max_stress"] for case in peaks.values()], solution.unloaded
        )
    except (InputError, SolveError) as error:
        note = f"Buckling was not checked, so the part may buckle: {error}"
        cases: dict[str, Record] = {name: {"buckling": nan} for name in solution.peaks}
        return Stability(cases, {"buckling_checked": False, "buckling_note": note}, errors)
    found, vibrations = sorted(modes.buckles, key=lambda a: a.factor), modes.vibrations
    first = {buckle.case: buckle for buckle in reversed(found)}
    slowest = {a.case: a for a in sorted(vibrations, key=lambda a: -a.frequency)}
    bodies = *(a.body for a in first.values()), *(a.body for a in slowest.values())
    cases = {name: {"buckling": inf} for name in solution.peaks}
    for name, buckle in first.items():
        cases[name] = {"buckling": buckle.factor, "buckling_kind": buckle.kind}
    for name, vibration in slowest.items():
        cases[name] |= {"frequency": vibration.frequency, "frequency_kind": vibration.body.kind}
    for name, growth in _amplifications(solution, state, modes.sways).items():
        cases[name] |= growth
    for buckle in found:
        strain = buckle.factor * peaks[buckle.case]["max_stress"] / young
        if buckle.factor < 1.5 * first[buckle.case].factor and strain < CRUSHED:  # Or a wrinkle.
            errors = np.maximum(
                errors, _locking(mesh) * buckle.bends / BEND[mesh.geometric_dimension]
            )
    figures: Record = {"buckling_checked": True}
    if not found:
        return Stability(cases, figures | {"buckling_note": NONE}, errors, None, bodies)

    lowest = found[0]
    moves = np.linalg.norm(lowest.shape, axis=1)
    figures |= {
        "buckling": lowest.factor,
        "buckling_kind": lowest.kind,
        "buckling_case": lowest.case,
    }
    figures["buckling_at"] = peak(mesh.comm, "", moves, meshes.own_points(mesh))["_at"]
    if lowest.factor < 1:
        figures["buckling_note"] = _warning(lowest, state.model.problem)
    mode = fd.Function(fd.VectorFunctionSpace(mesh, "CG", 1, dim=3), name="buckling mode")
    mode.dat.data[:] = lowest.shape
    return Stability(cases, figures, errors, mode, bodies)


def _locking(mesh: Mesh) -> np.ndarray:
    """Return how much too stiff each own cell is in bending, as it is if it is flat."""
    corners, d = meshes.points(mesh)[meshes.cells(mesh)], mesh.geometric_dimension
    return np.maximum(longest_edges(corners) ** d / meshes.cell_volumes(mesh) / FLAT[d], 1)


def _amplifications(
    solution: Solution, state: Deflection, sways: dict[int, np.ndarray]
) -> dict[str, Record]:
    """Return by case the factors by which some second-order displacements raise the peaks."""
    linear = {i: state.solutions[i].dat.data_ro.copy() for i in sways}
    for i, sway in sways.items():
        state.solutions[i].dat.data[:] += sway
    peaks = read(solution.formulation, solution.means).peaks if sways else {}
    for i, values in linear.items():
        state.solutions[i].dat.data[:] = values
    return {
        name: {
            f"{kind}_amplification": peaks[name][f"max_{kind}"] / first
            for kind in ("stress", "displacement")
            if (first := solution.peaks[name][f"max_{kind}"])
        }
        for name in (state.model.cases[i].name for i in sways)
    }


def _warning(buckle: Buckle, problem: Problem) -> str:
    way = {"sideways": " sideways", "in-plane": " in its plane"}.get(buckle.kind, "")
    loads = f"the loads of case {buckle.case}" if len(problem.cases) > 1 else "its loads"
    if buckle.kind == "toppling":
        return f"The part TOPPLES under {loads}, so its buckling factor is 0. {STEADY}."
    text = (
        f"The part BUCKLES{way} at {buckle.factor:.3g} times {loads}, or sooner: a linear factor is"
        f" an upper bound, which imperfections lower."
    )
    if not problem.material.gives("young"):
        text += " That is for a modulus of 1, since material.young is not given."
    if any((a.buckling or 0) >= 1 and a.holds_in(buckle.case) for a in problem.limits):
        return text
    text += " To cure it, add a [[limit]] with buckling = 2."
    if buckle.kind == "sideways":
        text += " A thicker plate helps most. If something holds it flat, set braced = true."
    return text


def doubted_rollers(bodies: Iterable[Body]) -> list[str]:
    """Return a sentence for each support that some modes take for a mirror, without being told."""
    numbers = {min(plane.facets) + 1 for a in bodies for plane in a.mirrors if not plane.stated}
    return [
        f"support[{i}] could be a plane of symmetry, and a lowest mode is that of the whole part"
        " which it would mirror. If it is a real roller, set symmetry = false."
        for i in sorted(numbers)
    ]
