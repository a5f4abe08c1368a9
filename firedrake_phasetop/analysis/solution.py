"""A part solved on one mesh, and what is read off it. Every function is collective."""

from dataclasses import dataclass, replace

import numpy as np

from ..history import Record
from ..mesh import meshes
from ..mesh.internals import Mesh, free_garbage
from ..parallel import finishing, largest, total
from ..part.curving import curved
from ..physics.base import Analysis, Reading
from ..physics.elasticity.model import Structure
from ..physics.vibration.state import Modes
from ..problem.problem import Problem
from ..refinement.carry import guesses
from ..responses.formulation import Formulation
from ..responses.goals import formulate
from ..simplices.arrays import longest_edges
from ..spaces.fields import Fields
from .peaks import peak
from .singularities import CUT_CORNER, RIM, BallMeans, Singularities

ACCURACY = 1e-6
"""The relative error in energy to which an iterative solver goes. The reactions need it."""

ENERGY_ERROR, PEAK_ERROR = 0.05, {2: 0.01, 3: 0.03}
"""The errors that are let pass: in the energy norm over the part, and in a cell at the peak.

The error in a displacement is about the square of the first. The recovered stress is several times
better than a cell's own, whose error the second is.
"""

FOCUS = 8
"""A cell's error counts less by this power of its stress over the peak."""

ROUGH = 0.12
"""A ball's mean is uncertain by about this share, times its cells' size over its radius."""

FILLET = 7.0
"""In a right angle, a fillet of so many radii has a little less stress than the ball's mean."""


@dataclass(frozen=True, eq=False)
class Solution:
    """A solved formulation. Arrays hold own vertices, unless said otherwise.

    Attributes
    ----------
    solid
        Which vertices are the part's.
    gauges
        The worst case's values, by name.
    stresses
        By case, the stress that counts.
    peaks
        By case, the largest values and their places, as a summary names them.
    corners
        By case, the sharp corner at which the stress peaks, if it does so at one.
    errors, peak_errors
        Each own cell's error over what is let pass: in the energy, and in the peak stress.
    bounds
        By case, the most that the stress could be, where balls are too small for their cells.
    singularities, means
        Where the stress is not finite, and the means there. A design's own model has none.
    value
        The goal's value.
    """

    formulation: Formulation
    solid: np.ndarray
    gauges: dict[str, np.ndarray]
    stresses: dict[str, np.ndarray]
    peaks: dict[str, Record]
    corners: dict[str, Record]
    errors: np.ndarray
    peak_errors: np.ndarray
    bounds: dict[str, float]
    singularities: Singularities | None = None
    means: BallMeans | None = None
    value: float = np.nan

    @property
    def mesh(self) -> Mesh:
        return self.formulation.design.mesh

    @property
    def unloaded(self) -> Modes | None:
        """Its modes of vibration with no load, if the problem asks for them."""
        return next((each for each in self.formulation.states if isinstance(each, Modes)), None)

    @property
    def hidden(self) -> float:
        """The share by which the highest of the `bounds` is over the highest peak."""
        return max(self.bounds.values()) / self.worst()["max_stress"] - 1 if self.bounds else 0.0

    def worst(self) -> Record:
        """Return the peaks over all cases."""
        found: Record = {}
        for case in self.peaks.values():
            for name in (name for name in case if not name.endswith("_at")):
                if case[name] > found.get(name, -np.inf):
                    found |= {name: case[name], f"{name}_at": case[f"{name}_at"]}
        return found


def solve(problem: Problem, mesh: Mesh, guess: Fields, coarser: Solution | None = None) -> Solution:
    """Solve a problem on a fitted mesh, with P2 elements that follow the part's surface.

    It starts from a `guess` on the straight mesh, or else from the solution on a `coarser` one.
    """
    formulation = formulate(problem, mesh := curved(mesh), Analysis(degree=2, fitted=True))
    formulation.density.assign(1)
    formulation.restore(
        formulation.density, guesses(coarser.formulation.fields, mesh) if coarser else guess
    )
    free_garbage(mesh.comm, p2_nodes(mesh))  # Setting up leaves much.
    with finishing(mesh.comm, formulation.destroy):
        value = float(formulation.goal.baseline + formulation.value(ACCURACY))
    singularities = coarser.singularities if coarser else None
    means, model = None, formulation.model
    if isinstance(model, Structure):
        singularities = singularities or Singularities(model)
        means = BallMeans(model.design, singularities.balls(model))
    return replace(read(formulation, means), singularities=singularities, value=value)


def p2_nodes(mesh: Mesh) -> int:
    """Return about how many a mesh has."""
    return 2**mesh.geometric_dimension * meshes.vertex_count(mesh)


def read(formulation: Formulation, means: BallMeans | None = None) -> Solution:
    """Read a formulation's last state where its density is over a half."""
    design, cells = formulation.design, meshes.cells(formulation.design.mesh)
    solid, x = formulation.density.dat.data_ro > 0.5, meshes.own_points(design.mesh)
    if design.solid is not None:
        solid = meshes.touched(design.mesh, cells[design.solid])[: len(solid)]
    counted, errors = solid | formulation.model.void_counts, np.zeros(len(cells))
    found = Solution(formulation, solid, {}, {}, {}, {}, errors, errors.copy(), {}, means=means)
    for reading in (reading for state in formulation.states for reading in state.readings()):
        for name, values in reading.gauges.items():
            found.gauges[name] = np.maximum(found.gauges.get(name, -np.inf), values)
        np.maximum(errors, _energy_errors(design.mesh, reading), out=errors)
        if reading.case is None:
            continue
        case = found.peaks[reading.case] = {}
        for name in (name for name in reading.gauges if name != "stress"):
            case |= peak(design.comm, f"max_{name}", reading.gauges[name][counted], x[counted])
        if "stress" in reading.gauges and means is not None:  # P1 says too little of it.
            raw, singular = reading.gauges["stress"], means.nearest >= 0
            stress = found.stresses[reading.case] = np.maximum(means.counted(raw), reading.nominal)
            case |= peak(design.comm, "max_stress", stress, x)
            case |= peak(design.comm, "max_singular_stress", raw[singular], x[singular])
            if top := case["max_stress"]:
                np.maximum(
                    found.peak_errors, _peak_errors(found, reading, top), out=found.peak_errors
                )
                found.bounds[reading.case] = largest(design.comm, means.bounds(stress))
                if corner := _corner(found, (stress == top) & (stress <= raw)):
                    found.corners[reading.case] = corner
    return found


def _energy_errors(mesh: Mesh, reading: Reading) -> np.ndarray | float:
    """If the whole has more error than is let pass, each cell may have an even share of that.

    If it has less, the cells are still ranked by their errors, which are all under 1.
    """
    if reading.errors is None or not (squared := total(mesh.comm, reading.errors)):
        return 0.0
    if squared <= ENERGY_ERROR**2 * reading.norm:
        return np.sqrt(reading.errors / squared) / 2
    return np.sqrt(meshes.cell_count(mesh) * reading.errors / reading.norm) / ENERGY_ERROR


def _peak_errors(found: Solution, reading: Reading, top: float) -> np.ndarray:
    """Weigh each cell's mean error in the stress by how near that may bring it to the peak.

    At a singularity that error never falls, so there it is how much the ball's mean may yet rise.
    Any other cell's error also reaches the peak, falling off as a pair of opposed forces' does.
    """
    design, cells, means = found.formulation.design, meshes.cells(found.mesh), found.means
    assert means is not None
    case, d, singular = str(reading.case), design.dimension, np.isfinite(means.radii)
    highest, bound = (
        design.with_halo(each)[cells].max(axis=1) / top
        for each in (found.stresses[case], means.bounds(found.stresses[case]))
    )
    errors = (np.sqrt(reading.errors / meshes.cell_volumes(found.mesh)) / top).clip(0, 0.5)
    corners = meshes.points(found.mesh)[cells]
    gaps = np.linalg.norm(corners - found.peaks[case]["max_stress_at"], axis=2).min(axis=1)
    reach = (1 + gaps / longest_edges(corners)) ** -d
    smooth = errors * np.maximum(np.minimum(highest + 2 * errors, 1) ** FOCUS, reach)
    rough = ROUGH * np.minimum(longest_edges(corners) / means.radii, 3)
    at_balls = (bound - highest + rough) * np.minimum(bound, 1) ** FOCUS
    return np.where(singular, at_balls, smooth) / PEAK_ERROR[d]


def _corner(found: Solution, chosen: np.ndarray) -> Record | None:
    """Return the sharp corner in whose zone some vertices lie, if there is one."""
    assert found.means is not None
    number = int(largest(found.mesh.comm, np.append(found.means.nearest[chosen], -1)))
    if number < 0 or (ball := found.means.balls[np.array(number)]).kinds == RIM:
        return None
    made_by = "cut" if ball.kinds == CUT_CORNER else "domain"
    radius = float(ball.radii)
    return {
        "at": ball.centres.tolist(),
        "made_by": made_by,
        "radius": radius,
        "fillet": FILLET * radius,
    }
