"""A CAD file's faces and bodies, measured exactly and drawn without a mesh. For the worker."""

from dataclasses import replace

import numpy as np

from ...simplices.arrays import sizes
from ...simplices.survey import Group, Survey, face
from ..bodies import Bodies
from .parts import Shape, center, name_of, read_part


def survey_cad(kind: str, content: bytes, bodies: Bodies, scale: float) -> Survey:
    """List a file, with its lengths times `scale`."""
    part = read_part(kind, content, bodies)
    d, faces = part.dimension, list(part.geometry.faces)
    lower, upper = part.geometry.shape.bounding_box
    drawn = part.geometry._visualizationData(5e-4 * (upper - lower).Norm(), 0.25)
    corners = scale * drawn["vertices"].astype(float).reshape(-1, 3, 3)[..., :d]
    triangles = {shape: corners[drawn["indices"] == i] for i, shape in enumerate(faces)}

    def measured(group: Group, shape: Shape) -> Group:
        size = shape.mass * scale**group.dimension
        return replace(group, centre=scale * center(shape)[:d], size=size)

    groups = []
    for number, shape in part.faces.items():
        shown = triangles[shape] if d == 3 else scale * _segments(shape)
        groups.append(measured(face(number, name_of(shape), shown[sizes(shown) > 0]), shape))
    for number, shape in part.bodies.items():
        skin = np.concatenate([triangles[side] for side in dict.fromkeys(shape.faces)])
        groups.append(measured(Group(number, name_of(shape), "body", d, skin, 0, skin), shape))
    volume = sum(group.size for group in groups if group.dimension == d)
    bounds = np.array([corners.min(axis=(0, 1)), corners.max(axis=(0, 1))], np.float32)
    bounds = bounds.astype(str).astype(float)  # Netgen draws in single precision.
    return Survey(
        volume, bounds, tuple(groups), corners[: 0 if d == 3 else None], None, part.warnings
    )


def _segments(edge: Shape) -> np.ndarray:
    points = np.array([[*edge.Value(t)][:2] for t in np.linspace(*edge.parameter_interval, 49)])
    return np.stack([points[:-1], points[1:]], axis=1)
