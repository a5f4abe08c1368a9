"""What the worker does with a CAD file: measure it, or mesh it in one way."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...errors import InputError, counted, written
from ...mesh.brep import brep_of
from ...simplices.arrays import (
    MeshData,
    among,
    lone_sides,
    longest_edges,
    separate_pieces,
    signed_volumes,
    sizes,
    volumes_of,
)
from ...simplices.nearness import NearestFacets
from ...worker import Failed
from ..bodies import Bodies, only_bodies
from . import stl
from .bores import on_cylinders
from .creases import faces_of
from .holes import plugged, rims
from .parts import CadModel, center, names_of, read_part

SLIGHT = 0.01
"""The share of the volume that plugged holes may add."""


@dataclass(frozen=True)
class Outline:
    """A part's measures, and in words what it consists of and which face is its smallest.

    `shortest` is an edge's length, and `rims` are the diameters of the openings in its faces.
    `shallowest` is the angle of an STL's least edge, in radians, if Netgen would mesh across it.
    """

    dimension: int
    volume: float
    area: float
    length: float
    contents: str
    shortest: float
    smallest: str
    rims: tuple[float, ...] = ()
    shallowest: float | None = None


@dataclass(frozen=True, eq=False)
class Meshed:
    """A mesh. `netgen` has its geometry, where `faces` gives each group's number.

    `shape` and `bodies` are as in `Lineage`.
    """

    data: MeshData
    netgen: Any
    faces: dict[int, int]
    shape: bytes | np.ndarray
    bodies: tuple[int, ...] = ()


def outline(kind: str, content: bytes, keys: Bodies) -> Outline:
    if kind == "STL":
        corners = stl.read_surface(content)
        measures = stl.enclosed(corners), float(sizes(corners).sum())
        length = float(np.ptp(corners, axis=(0, 1)).max())
        contents, shallowest = counted(len(corners), "triangle"), faces_of(corners).shallowest
        return Outline(3, *measures, length, contents, np.inf, "", shallowest=shallowest)
    part = read_part(kind, content, keys)
    bodies, faces, noun = part.bodies, part.faces, "face" if part.dimension == 3 else "edge"
    shortest = min((e for e in part.geometry.edges if e.mass > 0), key=lambda edge: edge.mass)
    number, face = min(faces.items(), key=lambda item: item[1].mass)
    lower, upper = part.geometry.shape.bounding_box
    return Outline(
        part.dimension,
        sum(body.mass for body in bodies.values()),
        sum(face.mass for face in faces.values()),
        max(upper[axis] - lower[axis] for axis in range(3)),
        f"{counted(len(bodies), 'body')} with {counted(len(faces), noun)}",
        shortest.mass,
        f"{noun} {number}, at {written(center(face)[: part.dimension])} mm",
        tuple(rims(part)),
    )


def mesh(kind: str, content: bytes, keys: Bodies, options: dict[str, Any], holes: float) -> Meshed:
    """Mesh with Netgen's options, and without holes of a diameter below `holes`."""
    try:
        if kind == "STL":
            return _mesh_surface(stl.read_surface(content), keys, options)
        return _mesh_part(read_part(kind, content, keys), options, holes)
    except InputError:
        raise
    except Exception as error:  # Netgen and OpenCASCADE raise no type of their own.
        raise Failed(f"Netgen failed ({error}).") from None


def _mesh_surface(corners: np.ndarray, keys: Bodies, options: dict[str, Any]) -> Meshed:
    """Its bodies are its separate pieces. All are meshed, or the faces would get other numbers."""
    data = _arrays(stl.geometry(corners).GenerateMesh(**options), 3, sizes(corners).sum())
    labels = separate_pieces(data)[1]
    order = np.argsort(-np.bincount(labels, volumes_of(data.points, data.cells)), kind="stable")
    bodies = {number: np.flatnonzero(labels == label) for number, label in enumerate(order, 1)}
    if (faces := faces_of(corners)).shallowest is not None:
        data = _regrouped(data, corners, faces.numbers)
    data = replace(data, points=on_cylinders(data, corners, faces), cell_groups=bodies)
    return Meshed(only_bodies(data, keys), None, {}, corners)


def _regrouped(data: MeshData, surface: np.ndarray, numbers: np.ndarray) -> MeshData:
    """Give each facet of a mesh the number of the nearest triangle of its surface.

    To keep a shallow edge, Netgen has also divided every curved face whose facets turn as much.
    """
    facets = np.vstack([*data.facet_groups.values()])
    corners = data.points[facets]
    nearest = NearestFacets(surface, np.median(longest_edges(corners)) / 2)
    found = numbers[nearest.feet(corners.mean(axis=1))[1]]
    return replace(data, facet_groups={int(n): facets[found == n] for n in np.unique(found)})


def _mesh_part(whole: CadModel, options: dict[str, Any], holes: float) -> Meshed:
    part, d = plugged(whole, holes) if holes else whole, whole.dimension
    before, after = (sum(body.mass for body in p.bodies.values()) for p in (whole, part))
    left_out = {n: center(face)[:d] for n, face in whole.faces.items() if n not in part.faces}
    if holes and not (left_out and abs(after / before - 1) < SLIGHT):
        raise Failed("It has no small holes to leave out.")
    brep = brep_of(whole.bodies.values())
    netgen, area = part.geometry.GenerateMesh(**options), sum(f.mass for f in part.faces.values())
    data, warnings = _arrays(netgen, d, area), part.warnings
    if left_out:
        warnings += (
            f"Holes and pins under {float(f'{holes:.2g}'):g} mm across are left out, to keep the"
            f" first mesh small ({counted(len(left_out), 'face')}, the first of them number"
            f" {min(left_out)}). Give a size to keep them.",
        )
    faces, bodies = list(part.faces), list(part.bodies)
    data = replace(
        data,
        facet_groups={faces[index - 1]: facets for index, facets in data.facet_groups.items()},
        cell_groups={bodies[index - 1]: rows for index, rows in data.cell_groups.items()},
        facet_names=names_of(whole.faces),
        cell_names=names_of(whole.bodies),
        warnings=warnings,
        left_out=left_out,
    )
    indices = {number: index for index, number in enumerate(faces, 1)}
    return Meshed(data, netgen, indices, brep, tuple(whole.bodies))


def _arrays(netgen: Any, d: int, area: float) -> MeshData:
    """`area` is that of all faces. OpenCASCADE can be far off in a volume, so none is compared."""
    kinds = netgen.Elements1D(), netgen.Elements2D(), netgen.Elements3D()
    facets, cells = (elements.NumPy() for elements in kinds[d - 2 : d])
    used = np.unique(cells["nodes"][:, : d + 1])
    points = np.array(netgen.Coordinates())[used - 1]
    vertices = np.searchsorted(used, cells["nodes"][:, : d + 1])
    sides = np.searchsorted(used, facets["nodes"][:, :d])
    if not (
        len(vertices)
        and np.isin(facets["nodes"][:, :d], used).all()
        and signed_volumes(points[vertices]).all()
        and among(lone_sides(vertices), sides).all()
        and abs(sizes(points[sides]).sum() / area - 1) < 0.2
    ):
        raise Failed("Netgen did not fill it with cells.")
    return MeshData(
        points,
        vertices,
        {int(n): sides[facets["index"] == n] for n in np.unique(facets["index"])},
        {int(n): np.flatnonzero(cells["index"] == n) for n in np.unique(cells["index"])},
    )
