"""What the worker does with a CAD file: measure it, or mesh it in one way."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import InputError, counted, written
from ...mesh.arrays import MeshData, signed_volumes, sizes
from ...worker import Failed
from . import stl
from .holes import plugged, rims
from .parts import center, name_of, read_part

SLIGHT = 0.01
"""The share of the volume that plugged holes may add."""


@dataclass(frozen=True)
class Outline:
    """A part's measures, and in words what it consists of and which face is its smallest.

    `shortest` is an edge's length, and `rims` are the diameters of the openings in its faces.
    """

    dimension: int
    volume: float
    area: float
    contents: str
    shortest: float
    smallest: str
    rims: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Meshed:
    """A mesh. `netgen` has its geometry, where `faces` gives each group's number."""

    data: MeshData
    netgen: Any
    faces: dict[int, int]


def outline(kind: str, content: bytes) -> Outline:
    if kind == "STL":
        corners = stl.read_surface(content)
        measures = stl.enclosed(corners), float(sizes(corners).sum())
        return Outline(3, *measures, counted(len(corners), "triangle"), np.inf, "")
    part = read_part(kind, content)
    bodies, faces, noun = part.bodies, part.faces, "face" if part.dimension == 3 else "edge"
    shortest = min((e for e in part.geometry.edges if e.mass > 0), key=lambda edge: edge.mass)
    number, face = min(enumerate(faces, 1), key=lambda item: item[1].mass)
    return Outline(
        part.dimension,
        sum(body.mass for body in bodies),
        sum(face.mass for face in faces),
        f"{counted(len(bodies), 'body')} with {counted(len(faces), noun)}",
        shortest.mass,
        f"{noun} {number}, at {written(center(face)[: part.dimension])} mm",
        tuple(rims(part)),
    )


def mesh(kind: str, content: bytes, options: dict[str, Any], holes: float) -> Meshed:
    """Mesh with Netgen's options, and without holes of a diameter below `holes`."""
    try:
        if kind == "STL":
            surface = stl.read_surface(content)
            netgen = stl.geometry(surface).GenerateMesh(**options)
            return Meshed(_arrays(netgen, 3, stl.enclosed(surface)), None, {})
        return _mesh_part(read_part(kind, content), options, holes)
    except InputError:
        raise
    except Exception as error:  # Netgen and OpenCASCADE raise no type of their own.
        raise Failed(f"Netgen failed ({error}).") from None


def _mesh_part(whole: Any, options: dict[str, Any], holes: float) -> Meshed:
    faces, d = dict(enumerate(whole.faces, 1)), whole.dimension
    part, numbers = plugged(whole, holes) if holes else (whole, list(faces))
    before, after = (sum(body.mass for body in p.bodies) for p in (whole, part))
    left_out = {n: center(faces[n])[:d] for n in sorted(faces.keys() - set(numbers))}
    if holes and not (left_out and abs(after / before - 1) < SLIGHT):
        raise Failed("It has no small holes to leave out.")
    netgen = part.geometry.GenerateMesh(**options)
    data, warnings = _arrays(netgen, d, after), part.warnings
    if left_out:
        warnings += (
            f"Holes and pins under {float(f'{holes:.2g}'):g} mm across are left out, to keep the"
            f" first mesh small ({counted(len(left_out), 'face')}, the first of them number"
            f" {min(left_out)}). Give a size to keep them.",
        )
    groups = {numbers[index - 1]: facets for index, facets in data.facet_groups.items()}
    names = _names(faces), _names(dict(enumerate(whole.bodies, 1)))
    data = MeshData(
        data.points, data.cells, groups, data.cell_groups, *names, warnings, (), left_out
    )
    return Meshed(data, netgen, {number: index for index, number in enumerate(numbers, 1)})


def _arrays(netgen: Any, d: int, volume: float) -> MeshData:
    kinds = netgen.Elements1D(), netgen.Elements2D(), netgen.Elements3D()
    facets, cells = (elements.NumPy() for elements in kinds[d - 2 : d])
    used = np.unique(cells["nodes"][:, : d + 1])
    points = np.array(netgen.Coordinates())[used - 1]
    vertices = np.searchsorted(used, cells["nodes"][:, : d + 1])
    volumes = signed_volumes(points[vertices])
    filled = len(volumes) and abs(np.abs(volumes).sum() / volume - 1) < 0.2
    if not (filled and volumes.all() and np.isin(facets["nodes"][:, :d], used).all()):
        raise Failed("Netgen did not fill it with cells.")
    sides = np.searchsorted(used, facets["nodes"][:, :d])
    return MeshData(
        points,
        vertices,
        {int(n): sides[facets["index"] == n] for n in np.unique(facets["index"])},
        {int(n): np.flatnonzero(cells["index"] == n) for n in np.unique(cells["index"])},
    )


def _names(shapes: dict[int, Any]) -> dict[str, tuple[int, ...]]:
    names: dict[str, tuple[int, ...]] = {}
    for number, shape in shapes.items():
        if name := name_of(shape):
            names[name] = (*names.get(name, ()), number)
    return names
