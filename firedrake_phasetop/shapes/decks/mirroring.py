"""The whole of a part that is modelled on one side of its planes of symmetry."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...errors import InputError
from ...history import Record
from ...simplices.fitting import fit_each, unit_normals
from ..conditions import Conditions
from .cards import comment, line
from .elements import QuadraticMesh
from .meshing import SAG
from .model import FittedModel
from .seats import Seat, outer

TURNED = {3: [1, 0, 2], 6: [1, 0, 2, 3, 5, 4], 10: [1, 0, 2, 3, 4, 6, 5, 8, 7, 9]}
"""By the number of nodes, the order of them that gives an element's image its orientation back."""


@dataclass(frozen=True, eq=False)
class MirrorPlane:
    """A plane of symmetry through a `point`, on which the support of this number lies."""

    support: int
    point: np.ndarray
    normal: np.ndarray

    @property
    def reflection(self) -> np.ndarray:
        return np.eye(len(self.normal)) - 2 * np.outer(self.normal, self.normal)

    def heights(self, points: np.ndarray) -> np.ndarray:
        return (points - self.point) @ self.normal

    def holds(self, x: np.ndarray, slack: float) -> np.ndarray:
        """Return which faces, given by their nodes' places, lie on the plane."""
        parallel = np.abs(unit_normals(x[:, : x.shape[2]]) @ self.normal) > 0.99
        return parallel & (np.abs(self.heights(x)).max(axis=1) < slack)


def mirrors_of(conditions: Conditions, listed: Sequence[Record]) -> Iterator[MirrorPlane]:
    """Yield the planes that the report lists, and for a plate all that are known to be mirrors."""
    for each in listed:
        yield MirrorPlane(each["support"], np.array(each["point"]), np.array(each["normal"]))
    for support in conditions.of("support") if conditions.sideways else ():
        if support.symmetry and support.shares.any():
            surfaces = fit_each(support.corners[support.shares > 0])
            yield from (
                MirrorPlane(support.number, a.center, a.axis) for a in surfaces if not a.radius
            )


def whole(
    model: FittedModel, conditions: Conditions, mirrors: list[MirrorPlane]
) -> tuple[FittedModel, list[str]]:
    """Return a model with its images in each plane in turn, and comments that say so.

    A plane is left as a support if the part lies on both its sides by then, or gravity crosses it.
    """
    said, slack = [], 2 * SAG[model.mesh.dimension] * conditions.diagonal
    pulls = np.array([*conditions.accelerations.values(), *filter(None, [conditions.weight])])
    for mirror in mirrors:
        x, heights = model.mesh.points, mirror.heights(model.mesh.points)
        seam = np.unique(model.mesh.faces[mirror.holds(x[model.mesh.faces], slack)])
        crossing = any(abs(pull @ mirror.normal) > 1e-4 * np.abs(pull).max() for pull in pulls)
        mirrored = len(seam) > 0 and min(-heights.min(), heights.max()) < slack and not crossing
        seats = dict(model.seats)
        for support, own in model.supports.items():
            if not support.on_cells:  # Every roller in the plane stands for the image.
                rolls = np.abs(own.held - outer(mirror.normal)).max(axis=(1, 2, 3)) < 0.1
                on = mirror.holds(x[own.faces], slack) & rolls
                seats[support] = replace(own, mirrors=own.mirrors | on)
        model = replace(model, seats=seats)
        if mirrored:
            model = _doubled(model, mirror, seam, slack)
            said += comment(
                f"The deck holds the whole part: support[{mirror.support}] lies on a plane of"
                " symmetry, so the mesh and all that acts on it are mirrored across it."
            )
            said.append(f"** Mirrored along: {line(*(mirror.normal + 0.0).tolist())}")
    return model, said


def _doubled(
    model: FittedModel, mirror: MirrorPlane, seam: np.ndarray, slack: float
) -> FittedModel:
    """Return a model and its image, which share the nodes of the `seam`."""
    mesh, x, turn = model.mesh, model.mesh.points.copy(), mirror.reflection
    x[seam] -= np.outer(mirror.heights(x[seam]), mirror.normal)
    others, images = np.delete(np.arange(len(x)), seam), np.arange(len(x))
    images[others] = len(x) + np.arange(len(others))
    points = np.vstack([x, mirror.point + (x[others] - mirror.point) @ turn])

    def elements(nodes: np.ndarray) -> np.ndarray:
        return np.vstack([nodes, images[nodes[:, TURNED[nodes.shape[1]]]]])

    def nodal(own: np.ndarray, image: np.ndarray) -> np.ndarray:
        values = np.concatenate([own, 0 * own[others]])
        values[images] += image
        return values

    def seated(own: Seat) -> Seat:
        image = replace(
            own,
            faces=images[own.faces],
            normals=own.normals @ turn,
            held=turn @ own.held @ turn,
            displacement=own.displacement @ turn,
        )
        rows = ~(own.mirrors & mirror.holds(x[own.faces], slack))
        pairs = zip(vars(own).values(), vars(image).values())
        return Seat(*(np.concatenate([a[rows], b[rows]]) for a, b in pairs))

    for spring in (each for each in model.shares if each.kind == "spring"):
        stiffness = np.diag(spring.values)
        if np.abs(turn @ stiffness @ turn - stiffness).max() > 1e-6 * stiffness.max():
            raise InputError(f"{spring.name} has a slanted mirror image, which a deck cannot say.")
    faces = mesh.faces[~mirror.holds(x[mesh.faces], slack)]
    solid, seats = np.tile(mesh.solid, 2), {a: seated(b) for a, b in model.seats.items()}
    return FittedModel(
        QuadraticMesh(points, elements(mesh.cells), solid, elements(faces), mesh.thickness),
        {each: own for each, own in seats.items() if len(own.faces)},
        {each: nodal(shares, shares) for each, shares in model.shares.items()},
        {load: nodal(forces, forces @ turn) for load, forces in model.forces.items()},
    )
