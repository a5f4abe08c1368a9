"""Holes that would cost a first mesh more vertices than the rest of the part."""

from collections import Counter
from collections.abc import Callable

import numpy as np
from netgen import occ

from ...simplices.arrays import components
from .parts import CadModel, Shape, distinct, joined, numbered_as


def rims(part: CadModel) -> list[float]:
    """Return the diameters of the openings in a part's faces."""
    return [d for face in part.geometry.faces for d in sorted(map(_diameter, face.wires))[:-1]]


def plugged(part: CadModel, diameter: float) -> CadModel:
    """Return a part without its holes up to a diameter."""
    uses = Counter(edge for face in part.geometry.faces for edge in distinct(face.edges))

    def is_small(wire: Shape) -> bool:
        own = all(uses[edge] < part.dimension for edge in wire.edges)  # No other body fills it.
        return own and _diameter(wire) < diameter

    patched = {face: _patched(face, is_small) for face in part.geometry.faces}
    if part.dimension == 2:
        bodies, faces = {n: patched[body] for n, body in part.bodies.items()}, part.faces
    else:
        bodies = {n: _solid(body, patched) for n, body in part.bodies.items()}
        faces = {n: patched[face] for n, face in part.faces.items()}
    return numbered_as(joined([*bodies.values()], part.dimension, part.warnings), bodies, faces)


def _diameter(wire: Shape) -> float:
    return sum(edge.mass for edge in wire.edges) / np.pi


def _patched(face: Shape, is_small: Callable[[Shape], bool]) -> Shape:
    wires = list(face.wires)
    kept = [wire for wire in wires if not is_small(wire)]
    if len(kept) in (0, len(wires)):
        return face
    new = occ.Face(face, kept)
    return new if new.mass > 0 else occ.Face(face, [wire.Reversed() for wire in kept])


def _solid(body: Shape, patched: dict[Shape, Shape]) -> Shape:
    """Sew a body's patched faces, less the walls of its holes, which now hang loose."""
    old = distinct(body.faces)
    if all(patched[face] == face for face in old):
        return body
    faces = [patched[face] for face in old]
    first: dict[Shape, int] = {}
    pairs = [(i, first.setdefault(edge, i)) for i, face in enumerate(faces) for edge in face.edges]
    labels = components(len(faces), np.transpose(pairs))[1]
    cut = {edge for face in old for edge in set(face.edges) - set(patched[face].edges)}
    loose = {labels[first[edge]] for edge in cut if edge in first}
    shells = occ.Sew([face for face, label in zip(faces, labels) if label not in loose]).shells
    solids = sorted(map(occ.Solid, shells), key=lambda solid: -abs(solid.mass))
    outer, *cavities = (solid if solid.mass > 0 else solid.Reversed() for solid in solids)
    return (outer - occ.Compound(cavities)).solids[0] if cavities else outer
