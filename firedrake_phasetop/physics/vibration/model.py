"""A supported part and the masses that it carries, on one mesh."""

from dataclasses import dataclass

import firedrake as fd

from ...errors import InputError
from ...mesh.internals import Mesh
from ...problem.problem import Problem
from ...regions.patches import Patch
from ...solvers.eigen import slepc
from ...spaces.design import design_space
from ...spaces.fields import PatchField
from ..base import Site
from ..elasticity import checks, inertia, rigid, supports
from ..elasticity.forms import solid
from ..elasticity.stiffness import Elastic
from ..interpolation import law
from ..tethers import with_solid
from .forms import Inertia


@dataclass(frozen=True, eq=False)
class Oscillator(Elastic):
    """The material, the supports, and each carried mass's patch.

    With no penalty, grey is dead weight, and a beam parts into stubs at once.
    """

    convex = False

    inertia: Inertia
    carrying: list[Patch]

    def check(self) -> None:
        slepc("natural frequencies")
        self.supports.check(self.design)
        checks.check_borne(self.design, self.carrying, "mass")
        for mixture in self.supports.free.T:
            motion = rigid.describe(mixture, self.design.dimension)
            raise InputError(
                f"support: too few. The part is free to {motion}, so its lowest frequency is zero."
                " Add a support, or fix more components."
            )

    def check_first(self) -> None:
        checks.check_overlaps(self.problem, self.design, self.problem.masses, self.carrying, "mass")
        checks.check_pieces(self.design, self.supports)
        checks.check_paths(self.design, self.supports, self.carrying, "mass")

    def sites(self) -> list[Site]:
        held = supports.sites(self.problem, self.supports)
        return held + inertia.sites(self.problem, self.carrying)


def oscillator(problem: Problem, mesh: Mesh) -> Oscillator:
    """Put a problem on a mesh. Collective."""
    design = design_space(problem, mesh)
    held = supports.supports(problem, design)
    carrying = inertia.carrying(problem, design)
    carried = PatchField(design, vector=False)
    for item, patch in zip(problem.masses, carrying):
        carried.add(patch, patch.shares * item.mass / design.size(patch))
    design = with_solid(design, [patch.vertices for patch in carrying])
    mass = Inertia(fd.Constant(problem.material.density), carried, design.thickness)
    return Oscillator(problem, design, law(problem), solid(problem.material), held, mass, carrying)
