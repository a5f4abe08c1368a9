"""What a CAD or mesh file holds, as `phasetop inspect` lists it. Needs no Firedrake."""

from dataclasses import dataclass, replace

import numpy as np

from ..history import Record
from .arrays import MeshData, among, lone_sides, sides_of, sizes, welded
from .fitting import fit

_KINDS = {2: ("line", "circle", "curve"), 3: ("plane", "cylinder", "surface")}


@dataclass(frozen=True, eq=False)
class Group:
    """A face, a body, or a group of a mesh.

    Attributes
    ----------
    dimension, size
        Its own dimension, and its length, area or volume. The size of points is their count.
    shown
        What a picture draws: the corners of its simplices, or for a body those of its skin.
    """

    number: int
    name: str | None
    kind: str
    dimension: int
    centre: np.ndarray
    size: float
    shown: np.ndarray
    radius: float | None = None
    axis: np.ndarray | None = None

    def as_dict(self) -> Record:
        listed = {k: v for k, v in vars(self).items() if v is not None or k == "name"}
        return {k: np.asarray(v).tolist() for k, v in listed.items() if k != "shown"}

    def spot(self) -> np.ndarray:
        """Return a point of what is shown that lies well away from its rim."""
        from .nearness import Neighbourhood  # Slow to load.

        if not len(self.shown):
            return self.centre
        middles = self.shown.mean(axis=1)
        if self.shown.shape[1] == 1:
            return middles[0]
        points, simplices = welded(self.shown)
        rim = points[lone_sides(simplices)]
        samples = np.linspace(rim[:, 0], rim[:, -1], 9).reshape(-1, points.shape[1])
        tried = np.concatenate([middles, points[sides_of(simplices)].mean(axis=1)])
        return tried[Neighbourhood(samples).nearest(tried)[0].argmax() if len(rim) else 0]


@dataclass(frozen=True, eq=False)
class Survey:
    """A domain and its groups. `rest` is the corners of the triangles that no group shows."""

    volume: float
    bounds: np.ndarray
    groups: tuple[Group, ...]
    rest: np.ndarray
    units: str | None = None
    warnings: tuple[str, ...] = ()

    @property
    def dimension(self) -> int:
        return self.bounds.shape[1]

    def as_dict(self) -> Record:
        return {
            "dimension": self.dimension,
            "volume": self.volume,
            "bounds": self.bounds.tolist(),
            "units": self.units,
            "groups": [group.as_dict() for group in self.groups],
            "warnings": list(self.warnings),
        }

    def key(self, group: Group) -> int | str:
        """Return what a case file should call a group: its name if no other has it."""
        names = [other.name for other in self.groups if other.dimension == group.dimension]
        return group.name if group.name and names.count(group.name) == 1 else group.number


def face(number: int, name: str | None, corners: np.ndarray) -> Group:
    """Describe facets."""
    dimension, surface = corners.shape[2], fit(corners) if len(corners) else None
    flat, round_, other = _KINDS[dimension]
    group = _measured(number, name, flat if surface else other, corners)
    if surface is None or surface.radius is None:
        return group
    axis = surface.axis if dimension == 3 else None
    return replace(group, kind=round_, radius=float(f"{surface.radius:.5g}"), axis=axis)


def survey_mesh(mesh: MeshData) -> Survey:
    x, solid = mesh.points, mesh.points.shape[1] == 3

    def name(names: dict[str, tuple[int, ...]], number: int) -> str | None:
        return next((name for name, numbers in names.items() if number in numbers), None)

    def skin(cells: np.ndarray) -> np.ndarray:
        return lone_sides(cells) if solid else cells

    groups = [face(n, name(mesh.facet_names, n), x[f]) for n, f in mesh.facet_groups.items()]
    for number, rows in mesh.cell_groups.items():
        body = _measured(number, name(mesh.cell_names, number), "body", x[mesh.cells[rows]])
        groups.append(replace(body, shown=x[skin(mesh.cells[rows])]))
    for strand in mesh.strands:
        lines = np.any(strand.ends[:, 0] != strand.ends[:, 1])
        kind, corners = ("curve", strand.ends) if lines else ("points", strand.ends[:, :1])
        groups.append(_measured(strand.number, strand.name, kind, corners))
    rest = skin(mesh.cells)
    if solid:
        rest = rest[~among(rest, np.concatenate([rest[:0], *mesh.facet_groups.values()]))]
    volume, bounds = float(sizes(x[mesh.cells]).sum()), np.array([x.min(axis=0), x.max(axis=0)])
    return Survey(volume, bounds, tuple(groups), x[rest], warnings=mesh.warnings)


def _measured(number: int, name: str | None, kind: str, corners: np.ndarray) -> Group:
    weights = sizes(corners)
    centre = weights @ corners.mean(axis=1) / (weights.sum() or 1)
    return Group(number, name, kind, corners.shape[1] - 1, centre, float(weights.sum()), corners)
