"""Supports and loads that leave an elastic problem with no answer. Every check is collective."""

from collections.abc import Sequence

import firedrake as fd
import numpy as np
from mpi4py import MPI

from ...errors import InputError
from ...mesh import meshes
from ...mesh.pieces import gather_mesh, gather_rows
from ...parallel import anywhere, together, total
from ...problem.conditions import Load, Mass
from ...problem.problem import Problem
from ...regions.patches import Patch, overlap
from ...simplices.arrays import among_flagged, separate_pieces
from ...spaces.design import DesignSpace
from ..base import loose_piece
from . import forms, rigid
from .loads import Loading
from .supports import Supports

GRAZING = 1e-3
"""A load with no more than this share in kept void only touches it."""


def check_borne(design: DesignSpace, patches: list[Patch], kind: str) -> None:
    """Refuse a load or a mass with a facet in kept void."""
    for i, patch in enumerate(patches, 1):
        if anywhere(design.comm, design.kept[1][patch.vertices].all(axis=1)):
            raise InputError(
                f"{kind}[{i}] lies on kept void, which cannot bear it. Move one of them."
            )


def check_felt(design: DesignSpace, held: Supports, loads: list[Loading]) -> None:
    """Refuse a load that is zero, or that goes straight into a support."""
    movable = fd.Function(fd.TensorFunctionSpace(design.mesh, "CG", 1))
    movable.dat.data[:] = np.eye(design.dimension) - held.fixed
    for found in loads:
        acting = found.means
        if np.any(found.turn):  # Its mean may vanish on a simplex.
            acting = np.ones_like(acting) * np.arange(1, design.dimension + 1) ** 0.5
        felt = movable.dat.data_ro_with_halos[found.patch.vertices] @ acting[:, None, :, None]
        if not anywhere(design.comm, acting):
            raise InputError(f"{found.name} is zero. Give it a size, or leave it out.")
        if not anywhere(
            design.comm, np.abs(felt).max(axis=(1, 2, 3)) > 1e-9 * np.abs(acting).max(axis=1)
        ):
            raise InputError(
                f"{found.name} lies wholly on a support, so the part never feels it. Move one of"
                " them."
            )


def check_balance(
    design: DesignSpace, solid: forms.Solid, held: Supports, case: forms.LoadCase, imposed: bool
) -> None:
    """Refuse a load that is not finite, is zero, or drives a motion that no support stops.

    A case with an `imposed` strain needs no other.
    """
    comm, test = design.comm, fd.TestFunction(fd.VectorFunctionSpace(design.mesh, "CG", 1))
    fixed = fd.assemble(forms.work(fd.Function(design.scalars), test, case, solid)).dat.data_ro
    weight = np.outer(design.mass, case.gravity.values())
    if anywhere(comm, ~np.isfinite(fixed)):
        raise InputError(f"load case {case.name!r} is not finite everywhere. Check its formulas.")
    movable = np.diagonal(held.fixed, axis1=1, axis2=2) < 1 - 1e-9
    if not imposed and not anywhere(comm, ((fixed != 0) | (weight != 0)) & movable):
        raise InputError(f"load case {case.name!r} adds up to zero. Give it a load.")
    motions = rigid.motions(comm, meshes.own_points(design.mesh))
    scale = total(comm, np.abs(fixed) + np.abs(weight))
    for mixture in held.free.T:
        motion = motions @ mixture
        # Self weight moves with the design, so it must do no work at any vertex.
        work = abs(total(comm, fixed * motion)) + total(comm, np.abs(np.sum(weight * motion, 1)))
        if work > (1e-4 if held.slides else 1e-8) * scale:  # Fitted normals are less exact.
            raise InputError(
                f"support: too few. The part is free to {rigid.describe(mixture, design.dimension)}"
                f" under load case {case.name!r}. Add a support, or fix more components."
            )


def check_overlaps(
    problem: Problem,
    design: DesignSpace,
    items: Sequence[Load | Mass],
    patches: list[Patch],
    kind: str,
) -> None:
    """Refuse a load that reaches into kept void by less than a cell, as refining would show."""
    for i, (item, patch) in enumerate(zip(items, patches), 1):
        for j, void in enumerate(problem.void, 1):
            if (share := overlap(design.mesh, patch, item.on, void)) > GRAZING:
                raise InputError(
                    f"{kind}[{i}] lies on kept void, which cannot bear it: {100 * share:.2g}% of"
                    f" it is in void[{j}]. Move one of them."
                )


def check_paths(design: DesignSpace, supports: Supports, patches: list[Patch], kind: str) -> None:
    """Refuse a load that kept void cuts off from every support."""
    if not (patches and anywhere(design.comm, design.kept[1])):
        return
    usable, cells = ~design.kept[1], meshes.cells(design.mesh)
    held = np.flatnonzero(supports.restrained.any(axis=(1, 2)) & usable[: len(design.mass)])
    reached = meshes.pieces(design.mesh, among_flagged(usable, cells), [held])[1]
    for i, patch in enumerate(patches, 1):
        if anywhere(design.comm, (usable & ~reached)[patch.vertices]):
            raise InputError(
                f"{kind}[{i}] is cut off from every support by kept void. Leave a way"
                " through, or if there is a narrow one, start from a finer mesh."
            )


def check_pieces(design: DesignSpace, supports: Supports) -> None:
    """Refuse a mesh in several pieces unless the supports hold each of them still."""
    mesh, held = gather_mesh(design.mesh), gather_rows(design.comm, supports.restrained)
    with together(design.comm):
        if mesh is None:
            return
        count, labels = separate_pieces(mesh)
        loose = []
        for label in range(count if count > 1 else 0):
            vertices = np.unique(mesh.cells[labels == label])
            motions = rigid.motions(MPI.COMM_SELF, mesh.points[vertices])
            if rigid.unrestrained(MPI.COMM_SELF, held[vertices] @ motions).size:
                loose.append(label)
        if loose:
            fault = "is unsupported or free to move. Support it, or join the pieces."
            raise InputError(f"support: {loose_piece(mesh, labels, loose, fault)}")
