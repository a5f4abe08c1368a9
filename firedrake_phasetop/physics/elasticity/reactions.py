"""What each support puts on the part, as a whole and by face. All is collective."""

from dataclasses import dataclass

import firedrake as fd
import numpy as np
from mpi4py import MPI

from ...history import Record
from ...mesh import internals, meshes
from ...mesh.internals import Space
from ...parallel import all_rows, anywhere
from ...problem.regions import Region, parts
from ...regions.patches import Patch, facet_shares
from ...simplices.arrays import components, cross, neighbours, welded
from ...simplices.fitting import SHARP, unit_normals
from ...spaces.design import DesignSpace
from ...spaces.fields import node_coordinates
from . import forms
from .model import Structure

LEAK = 1e-6
"""The share that a support takes in a direction that it does not hold, so that no force is lost."""


@dataclass(frozen=True, eq=False)
class _Seat:
    """A support's own simplices.

    Attributes
    ----------
    nodes, directions, faces
        Each one's nodes, a matrix of the directions that it holds, and the number of its face.
    centre, centres
        The whole support's, and each face's.
    """

    nodes: np.ndarray
    directions: np.ndarray
    faces: np.ndarray
    centre: np.ndarray
    centres: np.ndarray


class Reactions:
    """The nodes' forces are what the equations leave over, so they balance the loads.

    A node that several supports or faces hold is shared among them. `faces` has, for each
    support, the face of each of its own simplices.
    """

    def __init__(self, model: Structure, space: Space) -> None:
        self._model, self._space, problem, design = model, space, model.problem, model.design
        self._places = fd.Function(space)
        self._places.dat.data[:] = node_coordinates(space)
        self._held = [
            _seat(design, space, support.on, patch, _held_directions(design, support.fix, patch))
            for support, patch in zip(problem.supports, model.supports.patches)
        ]
        self.faces, self._sprung = [seat.faces for seat in self._held], []
        for spring, patch in zip(problem.springs, model.supports.sprung):
            stiffness = np.diag(spring.stiffness) + LEAK * max(spring.stiffness) * np.eye(
                design.dimension
            )
            directions = patch.sizes[:, None, None] * stiffness / design.size(patch)
            self._sprung.append(_seat(design, space, spring.on, patch, directions))
        self._held_inverse, self._sprung_inverse = map(self._inverse, (self._held, self._sprung))

    def of(self, left: fd.Form, u: fd.Function) -> list[Record]:
        """Return those of the supports and then of the springs.

        `left` is the solid's inner forces at a displacement u, less the loads.
        """
        model = self._model
        pulls = forms.springing(u, left.arguments()[0], model.solid, model.supports.springs)
        found = self._shared(sum(pulls, left), self._held, self._held_inverse)
        for pull in pulls:
            found += self._shared(-pull, self._sprung, self._sprung_inverse)
        names = [f"support {i + 1}" for i in range(len(self._held))]
        names += [f"spring {i + 1}" for i in range(len(self._sprung))]
        return [{"name": name} | reaction for name, reaction in zip(names, found)]

    def _inverse(self, seats: list[_Seat]) -> tuple[np.ndarray, np.ndarray]:
        """Return the own nodes that are held, and the inverse of the sum of their directions."""
        degree = self._space.ufl_element().degree()
        tensors = fd.TensorFunctionSpace(self._model.design.mesh, "CG", degree)
        sums = fd.Function(tensors).dat.data
        for seat in seats:
            values = np.repeat(seat.directions, seat.nodes.shape[1], axis=0)
            sums += internals.sum_at_nodes(tensors, seat.nodes, values)
        rows = np.flatnonzero(sums.any(axis=(1, 2)))
        return rows, np.linalg.inv(sums[rows])

    def _shared(
        self, form: fd.Form, seats: list[_Seat], inverse: tuple[np.ndarray, np.ndarray]
    ) -> list[Record]:
        (rows, matrices), shares, found = inverse, fd.Function(self._space), []
        shares.dat.data[rows] = np.einsum(
            "nij,nj->ni", matrices, fd.assemble(form).dat.data_ro[rows]
        )
        for seat in seats:
            forces = shares.dat.data_ro_with_halos[seat.nodes] @ seat.directions
            arms = self._places.dat.data_ro_with_halos[seat.nodes] - seat.centres[seat.faces, None]
            sums = [
                _by_face(shares.comm, seat.faces, values.sum(axis=1), len(seat.centres))
                for values in (forces, cross(arms, forces))
            ]
            moment = sums[1] + cross(seat.centres - seat.centre, sums[0])
            whole = _record(seat.centre, sums[0].sum(axis=0), moment.sum(axis=0))
            found.append(whole | {"faces": [_record(*row) for row in zip(seat.centres, *sums)]})
        return found


def _held_directions(design: DesignSpace, fix: str | None, patch: Patch) -> np.ndarray:
    d = design.dimension
    if fix == "normal":
        normals = design.boundary.normals[patch.rows]
        held = normals[:, :, None] * normals[:, None]
    else:
        held = np.diag([axis in (fix or "xyz") for axis in "xyz"[:d]])
    return (patch.shares >= 0.5)[:, None, None] * (held + LEAK * np.eye(d))


def _seat(
    design: DesignSpace, space: Space, where: Region, patch: Patch, directions: np.ndarray
) -> _Seat:
    facets, corners = design.boundary.facets, meshes.points(design.mesh)[patch.vertices]
    if patch.on_boundary:
        nodes = internals.facet_nodes(space, facets.cells[patch.rows], facets.local[patch.rows])
    else:
        nodes = internals.cell_nodes(space)[patch.rows]
    if not anywhere(design.comm, len(nodes) > 0):  # The part has left it.
        centre = np.mean(meshes.extent(design.mesh), axis=0)
        return _Seat(nodes, directions, patch.rows, centre, np.zeros((0, len(centre))))
    count, faces = _faces(design, where, patch, corners)
    weighted = patch.sizes[:, None] * np.pad(
        corners.mean(axis=1), ((0, 0), (1, 0)), constant_values=1
    )
    sums = _by_face(design.comm, faces, weighted, count)
    centre = sums[:, 1:].sum(axis=0) / sums[:, 0].sum()
    return _Seat(nodes, directions, faces, centre, sums[:, 1:] / sums[:, :1])


def _faces(
    design: DesignSpace, where: Region, patch: Patch, corners: np.ndarray
) -> tuple[int, np.ndarray]:
    """Return how many faces a support has, and that of each own simplex.

    A face is a connected piece of a listed region. Pieces that meet with no edge are one, as the
    halves of a bore are, and so are a bore and the face under its bolt's head. They are in the
    order of the list, and then of x, y and z.
    """
    comm, entries = design.comm, np.zeros(len(corners), int)
    if patch.on_boundary:
        each = [facet_shares(design.mesh, design.boundary, part, "on") for part in parts(where)]
        entries = np.argmax(each, axis=0)[patch.rows]
    start = sum(comm.allgather(len(corners))[: comm.rank])
    own = slice(start, start + len(corners))
    corners, entries = (all_rows(comm, rows) for rows in (corners, entries))
    pairs = neighbours(welded(corners)[1])
    joined = entries[pairs[0]] == entries[pairs[1]]
    if patch.on_boundary:
        joined |= np.abs(np.prod(unit_normals(corners)[pairs], axis=0).sum(axis=1)) > SHARP
        vectors = all_rows(comm, patch.sizes[:, None] * design.boundary.normals[patch.rows])
        joined |= _under_heads(components(len(corners), pairs[:, joined])[1], pairs, vectors)
    count, labels = components(len(corners), pairs[:, joined])
    firsts = np.full((count, 1 + design.dimension), np.inf)
    np.minimum.at(firsts, labels, np.column_stack([entries, corners.min(axis=1)]))
    firsts[:, 1:] = np.round(firsts[:, 1:] / meshes.diagonal(design.mesh), 3)
    return count, np.argsort(np.lexsort(firsts.T[::-1]))[labels[own]]


def _under_heads(faces: np.ndarray, pairs: np.ndarray, area_vectors: np.ndarray) -> np.ndarray:
    """Return which pairs of facets join a bore to a face that touches no other bore."""
    sums = np.column_stack([np.bincount(faces, column) for column in area_vectors.T])
    areas = np.bincount(faces, np.linalg.norm(area_vectors, axis=1))
    round_ = np.linalg.norm(sums, axis=1) < areas / 4  # Its normals cancel.
    first, second = faces[pairs]
    mixed = round_[first] != round_[second]
    flats, bores = np.where(round_[first], [second, first], [first, second])
    touched = np.unique([flats[mixed], bores[mixed]], axis=1)[0]
    return mixed & (np.bincount(touched, minlength=len(areas))[flats] == 1)


def _by_face(comm: MPI.Comm, faces: np.ndarray, values: np.ndarray, count: int) -> np.ndarray:
    sums = np.zeros((count, *values.shape[1:]))
    np.add.at(sums, faces, values)
    return comm.allreduce(sums)


def _record(centre: np.ndarray, force: np.ndarray, moment: np.ndarray) -> Record:
    return {"centre": centre.tolist(), "force": force.tolist(), "moment": moment.tolist()}
