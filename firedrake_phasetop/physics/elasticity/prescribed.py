"""Supports that move. Every function is collective."""

from dataclasses import dataclass

import firedrake as fd
import numpy as np

from ...errors import InputError, written
from ...mesh.internals import Space
from ...parallel import anywhere, together
from ...problem.problem import Problem
from ...simplices.fitting import projectors
from ...spaces.design import DesignSpace
from ...spaces.fields import node_coordinates
from .supports import Supports, directions_of

SLACK = 0.01
"""The share by which a displacement may miss a held direction, or another support's, as one does
that is typed in two digits."""


@dataclass(frozen=True, eq=False)
class Prescribed:
    """The own nodes that are held, and there each support's projector onto its directions."""

    problem: Problem
    nodes: np.ndarray
    directions: np.ndarray

    def wanted(self, case: str) -> np.ndarray:
        """Return each support's displacement."""
        still = np.zeros(self.directions.shape[-1])
        supports = self.problem.supports
        return np.array([each.displacement if each.case == case else still for each in supports])

    def values(self, case: str) -> np.ndarray:
        """Return the displacement at the nodes. It is 0 in the directions that are free."""
        inverses = np.linalg.pinv(self.directions.sum(axis=0), 1e-6, hermitian=True)
        return np.einsum("nij,snjk,sk->ni", inverses, self.directions, self.wanted(case))


def by_case(
    problem: Problem, design: DesignSpace, held: Supports, space: Space
) -> dict[str, np.ndarray]:
    """Return the supports' displacement at all own nodes, in each case in which one moves."""
    if not problem.moving:
        return {}
    found = _prescribed(problem, design, held, space)
    moves = {str(each.case): np.zeros_like(node_coordinates(space)) for each in problem.moving}
    for case, values in moves.items():
        values[found.nodes] = found.values(case)
    return moves


def _prescribed(problem: Problem, design: DesignSpace, held: Supports, space: Space) -> Prescribed:
    nodes = np.flatnonzero(directions_of(problem, design, held.patches, space).any(axis=(1, 2)))
    each = [
        directions_of(problem, design, held.patches, space, only=i)[nodes]
        for i in range(len(held.patches))
    ]
    return Prescribed(problem, nodes, np.array(each))


def check(problem: Problem, design: DesignSpace, held: Supports) -> None:
    """Refuse a displacement along which its support slides, and supports that disagree."""
    space, comm = fd.VectorFunctionSpace(design.mesh, "CG", 1), design.comm
    found = _prescribed(problem, design, held, space)
    for i, (support, directions) in enumerate(zip(problem.supports, found.directions), 1):
        if support.moves:
            span = projectors(comm.allreduce(directions.sum(axis=0))[None], SLACK**2)[0]
            wanted = np.array(support.displacement)
            if np.linalg.norm(left := wanted - span @ wanted) > SLACK * np.linalg.norm(wanted):
                raise InputError(
                    f"support[{i}].displacement has {written(left)} along the face, which fix ="
                    " 'normal' leaves free. Give only what is across it, or fix more components."
                )
    for case in dict.fromkeys(str(support.case) for support in problem.moving):
        wanted = found.wanted(case)
        misses = np.einsum("snij,snj->sni", found.directions, found.values(case) - wanted[:, None])
        misses = np.linalg.norm(misses, axis=2) / np.abs(wanted).max()
        if anywhere(comm, misses > SLACK / 2):
            _refuse(design, case, misses, node_coordinates(space)[found.nodes])


def _refuse(design: DesignSpace, case: str, misses: np.ndarray, places: np.ndarray) -> None:
    with together(design.comm):
        for node in np.flatnonzero(misses.max(axis=0) > SLACK / 2)[:1]:
            first, second = sorted(np.argsort(-misses[:, node])[:2] + 1)
            raise InputError(
                f"support[{first}] and support[{second}] disagree where they meet, at"
                f" {written(places[node])}: in case {case!r} they hold one direction at two"
                " displacements. Leave a gap between them, or fix fewer components."
            )
