"""A part solved on one mesh, and what is read off it. Every function is collective."""

from dataclasses import dataclass, replace
from typing import cast

import firedrake as fd
import numpy as np

from ..history import Record
from ..mesh import meshes
from ..mesh.internals import Mesh, free_garbage
from ..parallel import finishing, total
from ..physics.base import Analysis, Reading
from ..physics.elasticity.model import Structure
from ..physics.vibration.state import Modes
from ..problem.problem import Problem
from ..responses.formulation import Formulation
from ..responses.goals import formulate
from ..simplices.clipping import positive_share
from ..spaces.fields import Fields
from .peaks import LocalMean, Probe, peak, probe

ACCURACY = 1e-6
"""The relative error in energy to which an iterative solver goes. The reactions need it."""

ENERGY_ERROR, PEAK_ERROR = 0.05, 0.01
"""The errors that are let pass: in the energy norm over the part, and in a cell at the peak.

The error in a displacement is about the square of the first.
"""

FOCUS = 8
"""A cell's error counts less by this power of its stress over the peak."""


@dataclass(frozen=True, eq=False)
class Solution:
    """A solved formulation, the `level` set of its part with the halo, and the part's `points`.

    Attributes
    ----------
    gauges
        The worst case's values at own vertices, by name.
    stresses
        By case, the stress that counts at the points.
    peaks
        By case, the largest values and their places, as a summary names them.
    errors
        Each own cell's error over what is let pass.
    value
        The goal's value.
    """

    formulation: Formulation
    level: np.ndarray
    points: Probe
    gauges: dict[str, np.ndarray]
    stresses: dict[str, np.ndarray]
    peaks: dict[str, Record]
    errors: np.ndarray
    value: float = np.nan

    @property
    def unloaded(self) -> Modes | None:
        """Its modes of vibration with no load, if the problem asks for them."""
        return next((each for each in self.formulation.states if isinstance(each, Modes)), None)

    def worst(self) -> Record:
        """Return the peaks over all cases."""
        found: Record = {}
        for case in self.peaks.values():
            for name in (name for name in case if not name.endswith("_at")):
                if case[name] > found.get(name, -np.inf):
                    found |= {name: case[name], f"{name}_at": case[f"{name}_at"]}
        return found


def solve(problem: Problem, level: fd.Function, guess: Fields) -> Solution:
    """Solve the part where a level set is positive, with P2 elements on its cut cells."""
    mesh, values = level.function_space().mesh(), level.dat.data_ro_with_halos.copy()
    bare = replace(problem, smoothing=0.0, min_load=0.0)  # Those serve only the optimizer.
    formulation = formulate(bare, mesh, Analysis(degree=2, cut=True), values)
    formulation.density.dat.data[:] = 0.5 + level.dat.data_ro / 2
    formulation.restore(formulation.density, guess)
    free_garbage(mesh.comm, p2_nodes(mesh))  # Setting up leaves much.
    with finishing(mesh.comm, formulation.destroy):
        value = float(formulation.goal.baseline + formulation.value(ACCURACY))
    return replace(read(formulation, values), value=value)


def p2_nodes(mesh: Mesh) -> int:
    """Return about how many a mesh has."""
    return 2**mesh.geometric_dimension * meshes.vertex_count(mesh)


def read(formulation: Formulation, level: np.ndarray) -> Solution:
    """Read a formulation's last state on the part where `level` is positive."""
    design, model = formulation.design, formulation.model
    points = probe(design, level)
    means: list[LocalMean] = []
    singular = np.zeros(len(points.ends), bool)
    counted = probe(design, np.ones_like(level)) if model.void_counts else points
    places, errors = counted.places(), np.zeros(len(meshes.cells(design.mesh)))
    found = Solution(formulation, level, points, {}, {}, {}, errors)
    for reading in (reading for state in formulation.states for reading in state.readings()):
        for name, values in reading.gauges.items():
            found.gauges[name] = np.maximum(found.gauges.get(name, -np.inf), values)
        np.maximum(errors, _energy_errors(design.mesh, reading), out=errors)
        if reading.case is None:
            continue
        case = found.peaks[reading.case] = {}
        for name in (name for name in reading.gauges if name != "stress"):
            case |= peak(design.comm, f"max_{name}", counted.sample(reading.gauges[name]), places)
        if "stress" in reading.gauges and reading.errors is not None:  # P1 says too little of it.
            if not means:
                means, singular = _local_means(cast(Structure, model), points, level)
            raw = points.sample(reading.gauges["stress"])
            stress = found.stresses[reading.case] = raw.copy()
            for mean in means:
                mean.put(reading.gauges["stress"], into=stress)
            case |= peak(design.comm, "max_stress", stress, places)
            case |= peak(design.comm, "max_singular_stress", raw[singular], places[singular])
            if top := case["max_stress"]:
                np.maximum(errors, _peak_errors(found, reading.errors, stress, top), out=errors)
    return found


def _local_means(
    model: Structure, points: Probe, level: np.ndarray
) -> tuple[list[LocalMean], np.ndarray]:
    """Return the means at the loads' ends and in the singular zones, and the latter's points."""
    ends = [LocalMean(points, level, zone) for zone in [model.load_ends()] if zone]
    means, inside = [], np.zeros(len(points.ends), bool)
    for zone in model.singular_zones():
        means.append(LocalMean(points, level, zone))
        inside |= means[-1].inside
    return ends + means, inside


def _energy_errors(mesh: Mesh, reading: Reading) -> np.ndarray | float:
    """If the whole has more error than is let pass, each cell may have an even share of that."""
    if reading.errors is None or total(mesh.comm, reading.errors) <= ENERGY_ERROR**2 * reading.norm:
        return 0.0
    count = mesh.comm.allreduce(np.count_nonzero(reading.errors))
    return np.sqrt(count * reading.errors / reading.norm) / ENERGY_ERROR


def _peak_errors(
    found: Solution, squares: np.ndarray, stress: np.ndarray, top: float
) -> np.ndarray:
    """Weigh each cell's mean error in the stress by how near that may bring it to the peak."""
    mesh = found.formulation.design.mesh
    cells = meshes.cells(mesh)
    solid = np.maximum(positive_share(found.level[cells]), 0.25)  # A sliver's own says little.
    errors = np.sqrt(squares / solid / meshes.cell_volumes(mesh)) / top
    highest = meshes.vertex_maximum(mesh, found.points.ends[:, :1], stress)[cells].max(axis=1)
    return errors / PEAK_ERROR * np.clip(highest / top + 2 * errors, 0, 1) ** FOCUS
