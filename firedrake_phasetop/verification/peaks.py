"""The largest values of a state on the solid, and where they are. All is collective."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..mesh import meshes
from ..mesh.design import DesignSpace
from ..physics.base import Model, singular_zone


@dataclass(frozen=True, eq=False)
class Probe:
    """A rank's points of the solid: its vertices, and where its surface crosses the edges."""

    design: DesignSpace
    ends: np.ndarray
    shares: np.ndarray

    def sample(self, values: np.ndarray) -> np.ndarray:
        """Return own vertices' values at the points."""
        inner, outer = self.design.with_halo(values)[self.ends.T]
        return inner + self.shares * (outer - inner)

    def places(self) -> np.ndarray:
        inner, outer = meshes.points(self.design.mesh)[self.ends.T]
        return inner + self.shares[:, None] * (outer - inner)


def probe(design: DesignSpace, level: np.ndarray) -> Probe:
    """Return the points of `level` > 0, which is given at own vertices."""
    level, cells = design.with_halo(level), meshes.cells(design.mesh)
    cut = cells[np.ptp(np.sign(level)[np.ascontiguousarray(cells.T)], axis=0) > 0]
    edges = cut[:, np.argwhere(~np.eye(cells.shape[1], dtype=bool))].reshape(-1, 2)
    edges = edges[(level[edges[:, 0]] > 0) & (level[edges[:, 1]] <= 0)]
    edges = np.column_stack(np.divmod(np.unique(edges @ [len(level), 1]), len(level)))
    inner, outer = level[edges.T]
    solid = np.flatnonzero(level > 0)
    ends = np.concatenate([edges, np.column_stack([solid, solid])])
    return Probe(design, ends, np.pad(inner / (inner - outer), (0, len(solid))))


def peaks(model: Model, gauges: dict[str, np.ndarray], level: np.ndarray) -> dict[str, Any]:
    """Return figures as a summary names them. The stress near supports and loads is apart."""
    points, comm = probe(model.design, level), model.design.comm
    figures: dict[str, Any] = {}
    places = points.places()

    def record(name: str, values: np.ndarray, chosen: Any) -> None:
        values, at = values[chosen], places[chosen]
        own = [(float(values.max()), at[values.argmax()].tolist())] if len(values) else []
        if found := comm.allreduce(own):
            figures[name], figures[f"{name}_at"] = max(found)

    for name in sorted(gauges.keys() & {"displacement", "temperature"}):
        record(f"max_{name}", points.sample(gauges[name]), slice(None))
    if "stress" in gauges:
        stress, near = points.sample(gauges["stress"]), singular_zone(model).contains(places, 0)
        record("max_stress", stress, ~near)
        record("max_singular_stress", stress, near)
    return figures
