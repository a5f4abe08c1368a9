"""What keeps a design in one piece: solid under each load, and a pull on what is barely loaded.

A light load, or a kept solid with none, would hang on members too faint to survive the cut. So the
optimizer gets one more case, the tether, in which each of them bears `min_load`. All is collective.
"""

from dataclasses import replace

import numpy as np

from ..mesh import meshes
from ..parallel import all_rows, anywhere, total
from ..regions.patches import Patch
from ..spaces.design import DesignSpace


def with_solid(design: DesignSpace, loaded: list[np.ndarray]) -> DesignSpace:
    """Keep simplices solid, unless that would take over half of the budget that is left."""
    lower, upper = design.bounds
    raised = lower
    for simplices in loaded:
        raised = np.where(meshes.touched(design.mesh, simplices)[: len(lower)], upper, raised)
    least, now = (total(design.comm, design.mass * bound) for bound in (lower, raised))
    return (
        replace(design, bounds=(raised, upper))
        if 2 * now < design.volume_target + least
        else design
    )


def boost(size: float, least: float) -> float:
    """Return the factor on a load whose square, with the load's own, makes up that of `least`."""
    return float(np.sqrt(max((least / size) ** 2 - 1, 0))) if size else 0.0


def adrift(design: DesignSpace, attached: list[np.ndarray]) -> list[Patch]:
    """Return the cells of each piece of kept solid that meets none of these simplices."""
    mesh, comm = design.mesh, design.comm
    cells = meshes.cells(mesh)
    rows = np.flatnonzero(design.kept[0][cells].all(axis=1))
    if not anywhere(comm, len(rows) > 0):
        return []
    labels, anchored = (a[cells[rows, 0]] for a in meshes.pieces(mesh, cells[rows], attached))
    found = np.unique(all_rows(comm, np.unique(labels[~anchored])))
    volumes, pieces = meshes.cell_volumes(mesh), [rows[labels == label] for label in found]
    return [Patch(False, own, cells[own], np.ones(len(own)), volumes[own]) for own in pieces]
