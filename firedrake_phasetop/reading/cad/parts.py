"""A STEP, IGES or BREP file as one OpenCASCADE shape."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeAlias

import numpy as np
from netgen import occ

from ...errors import InputError, counted
from ..bodies import Bodies, picked

Shape: TypeAlias = occ.TopoDS_Shape


@dataclass(frozen=True, eq=False)
class CadModel:
    """A file's solids, or its faces if they lie in the plane z = 0, joined where they touch.

    `bodies` and `faces`, which in 2D are edges, are in the geometry's order, under the numbers
    that they have in the whole file.
    """

    geometry: occ.OCCGeometry
    dimension: int
    warnings: tuple[str, ...]
    bodies: dict[int, Shape]
    faces: dict[int, Shape]


def joined(bodies: list[Shape], dimension: int, warnings: tuple[str, ...]) -> CadModel:
    """Bodies that touch must share their faces or edges, or the mesh has a crack there."""
    geometry = occ.OCCGeometry(occ.Glue(bodies) if len(bodies) > 1 else bodies[0], dim=dimension)
    kinds = geometry.edges, geometry.faces, geometry.solids
    faces, cells = (dict(enumerate(shapes, 1)) for shapes in kinds[dimension - 2 : dimension])
    return CadModel(geometry, dimension, warnings, cells, faces)


def numbered_as(part: CadModel, bodies: dict[int, Shape], faces: dict[int, Shape]) -> CadModel:
    """Give each body and face the number of the most similar one. OpenCASCADE copies shapes."""
    from scipy.spatial import KDTree  # Slow to load.

    def matched(new: dict[int, Shape], old: dict[int, Shape]) -> dict[int, Shape]:
        tree, numbers = KDTree([*map(_signature, old.values())]), list(old)
        return {numbers[tree.query(_signature(shape))[1]]: shape for shape in new.values()}

    return replace(part, bodies=matched(part.bodies, bodies), faces=matched(part.faces, faces))


def _signature(shape: Shape) -> np.ndarray:
    return np.append(center(shape), shape.mass ** (1 / 3 if shape.solids else 1 / 2))


def read_part(kind: str, content: bytes, keys: Bodies = None) -> CadModel:
    whole = _whole(kind, content)
    if keys is None:
        return whole
    bodies = {n: whole.bodies[n] for n in picked(keys, whole.bodies, names_of(whole.bodies))}
    return numbered_as(
        joined([*bodies.values()], whole.dimension, whole.warnings), bodies, whole.faces
    )


def _whole(kind: str, content: bytes) -> CadModel:
    _check_whole(kind, content)
    try:
        shape = _everything(kind, content)
        solids, faces = distinct(shape.solids), distinct(shape.faces)
        bodies = solids or (faces if _is_flat(faces) else _sewn(faces))
        if not bodies:
            raise InputError(
                "the file has no solid, no closed surface and no face in z = 0. Export a solid."
            )
        dimension = 3 if bodies[0].type == occ.TopAbs_ShapeEnum.SOLID else 2
        if not all(0 < body.mass < np.inf for body in bodies):
            raise InputError("a body is empty or inside out. Repair it, or export it again.")
        return joined(bodies, dimension, _left_out(shape, bodies))
    except InputError:
        raise
    except Exception as error:  # Netgen and OpenCASCADE raise no type of their own.
        raise InputError(f"the {kind} file is damaged ({error}). Export it again.") from None


def distinct(shapes: occ.ListOfShapes) -> list[Shape]:
    return list(dict.fromkeys(shapes))


def center(shape: Shape) -> np.ndarray:
    return np.array([*shape.center])


def name_of(shape: Shape) -> str | None:
    return shape.name if shape.name not in ("", "default") else None


def names_of(shapes: dict[int, Shape]) -> dict[str, tuple[int, ...]]:
    names: dict[str, tuple[int, ...]] = {}
    for number, shape in shapes.items():
        if name := name_of(shape):
            names[name] = (*names.get(name, ()), number)
    return names


def _check_whole(kind: str, content: bytes) -> None:
    start, end = content[:2000], content.rstrip()[-2000:]
    whole = {
        "STEP": b"ISO-10303-21" in start and b"END-ISO-10303-21" in end,
        "IGES": re.search(rb"S[ \d]{7}G[ \d]{7}D[ \d]{7}P", end),
        "BREP": re.search(rb"\*\s+[-+ie]\d+ \d+(\s+0)?$", end),
    }
    if not whole[kind]:
        raise InputError(f"this is not a whole {kind} file. Export it again.")


def _everything(kind: str, content: bytes) -> Shape:
    with TemporaryDirectory() as folder:
        copy = Path(folder, f"part.{kind.lower()}")  # Netgen is strict about names.
        copy.write_bytes(content)
        geometry = occ.OCCGeometry(str(copy))
    tree = geometry.GetAssemblyTree() if kind == "STEP" else None
    # The geometry's own shape is the first root alone.
    several = tree is not None and len(tree.children) > 1
    return occ.Compound(list(_leaves(tree))) if several else geometry.shape


def _leaves(node: Shape) -> Iterator[Shape]:
    if node.shape is not None:
        yield node.shape
    for child in node.children:
        yield from _leaves(child)


def _is_flat(faces: list[Shape]) -> bool:
    if not faces:
        return False
    lower, upper = occ.Compound(faces).bounding_box  # It has a margin of about 1e-7.
    return max(abs(lower[2]), abs(upper[2])) < 1e-6 * (upper - lower).Norm() + 1e-6


def _sewn(faces: list[Shape]) -> list[Shape]:
    """Return the solids that loose faces enclose, as IGES files have them."""
    shells: list[Shape] = []
    for share in (1e-7, 1e-5, 3e-4) if faces else ():  # Of the diagonal: the widest gap to close.
        lower, upper = occ.Compound(faces).bounding_box
        sewn = distinct(occ.Sew(faces, share * (upper - lower).Norm()).shells)
        shells = max(shells, [shell for shell in sewn if _is_closed(shell)], key=len)
        if sewn and len(shells) == len(sewn):
            break
    solids = [occ.Solid(shell) for shell in shells]
    solids = sorted((s if s.mass > 0 else s.Reversed() for s in solids), key=lambda s: -s.mass)
    bodies: list[Shape] = []
    for solid in solids:  # A shell inside another is a cavity.
        around = [i for i, body in enumerate(bodies) if (body * solid).mass > 0.999 * solid.mass]
        if around:
            bodies[around[0]] = (bodies[around[0]] - solid).solids[0]
        else:
            bodies.append(solid)
    return bodies


def _is_closed(shell: Shape) -> bool:
    """Each edge lies between two faces, or twice on one as a seam, unless it is a pole."""
    uses = Counter(edge for face in shell.faces for edge in face.edges)
    return all(count > 1 or edge.mass < 1e-7 for edge, count in uses.items())


def _left_out(shape: Shape, bodies: list[Shape]) -> tuple[str, ...]:
    faces = set(shape.faces)
    counts = {
        "surface": len(faces) - len({face for body in bodies for face in body.faces}),
        "curve": len(set(shape.edges) - {edge for face in faces for edge in face.edges}),
    }
    listed = " and ".join(counted(n, what) for what, n in counts.items() if n > 0)
    return (f"Left out of the CAD file, as no part of a body: {listed}.",) if listed else ()
