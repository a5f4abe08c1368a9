"""Holes that would cost a first mesh more vertices than the rest of the part."""

from collections import Counter
from typing import Any

import numpy as np
from netgen import occ

from ...mesh.arrays import components
from .parts import Part, center, distinct


def rims(part: Part) -> list[float]:
    """Return the diameters of the openings in a part's faces."""
    return [d for face in part.geometry.faces for d in sorted(map(_diameter, face.wires))[:-1]]


def plugged(part: Part, diameter: float) -> tuple[Part, list[int]]:
    """Return a part without its holes up to a diameter, and each face's number in the original."""
    uses = Counter(edge for face in part.geometry.faces for edge in distinct(face.edges))

    def is_small(wire: Any) -> bool:
        own = all(uses[edge] < part.dimension for edge in wire.edges)  # No other body fills it.
        return own and _diameter(wire) < diameter

    patched = {face: _patched(face, is_small) for face in part.geometry.faces}
    if part.dimension == 2:
        bodies, originals = list(patched.values()), part.faces
    else:
        bodies = [_solid(body, patched) for body in part.bodies]
        originals = [patched[face] for face in part.faces]
    joined = occ.Glue(bodies) if len(bodies) > 1 else bodies[0]
    new = Part(occ.OCCGeometry(joined, dim=part.dimension), part.dimension, part.warnings)
    from scipy.spatial import KDTree  # Slow to load.

    found = KDTree([*map(_signature, originals)]).query([*map(_signature, new.faces)])[1]
    return new, (1 + found).tolist()


def _diameter(wire: Any) -> float:
    return sum(edge.mass for edge in wire.edges) / np.pi


def _patched(face: Any, is_small: Any) -> Any:
    wires = list(face.wires)
    kept = [wire for wire in wires if not is_small(wire)]
    if len(kept) in (0, len(wires)):
        return face
    new = occ.Face(face, kept)
    return new if new.mass > 0 else occ.Face(face, [wire.Reversed() for wire in kept])


def _solid(body: Any, patched: dict[Any, Any]) -> Any:
    """Sew a body's patched faces, less the walls of its holes, which now hang loose."""
    old = distinct(body.faces)
    if all(patched[face] == face for face in old):
        return body
    faces = [patched[face] for face in old]
    first: dict[Any, int] = {}
    pairs = [(i, first.setdefault(edge, i)) for i, face in enumerate(faces) for edge in face.edges]
    labels = components(len(faces), np.transpose(pairs))[1]
    cut = {edge for face in old for edge in set(face.edges) - set(patched[face].edges)}
    loose = {labels[first[edge]] for edge in cut if edge in first}
    shells = occ.Sew([face for face, label in zip(faces, labels) if label not in loose]).shells
    solids = sorted(map(occ.Solid, shells), key=lambda solid: -abs(solid.mass))
    outer, *cavities = (solid if solid.mass > 0 else solid.Reversed() for solid in solids)
    return (outer - occ.Compound(cavities)).solids[0] if cavities else outer


def _signature(face: Any) -> np.ndarray:
    return np.append(center(face), np.sqrt(face.mass))
