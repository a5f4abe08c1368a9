"""Problems that have an answer, but perhaps not the one that their author expects."""

from collections.abc import Iterable, Iterator

from ..mesh import meshes
from ..mesh.geometry import LOST, geometry_of
from ..problem.plausibility import implausible
from ..problem.problem import Problem
from ..problem.regions import parts
from ..simplices.arrays import group_numbers

LOCKING = 0.45
"""The Poisson's ratio above which P1 elements are noticeably too stiff."""


def cautions(problem: Problem) -> Iterator[str]:
    """Yield the warnings that need no solve. Collective."""
    lineage = meshes.lineage(problem.mesh)
    yield from lineage.warnings
    if lineage.netgen is not None and geometry_of(meshes.straight(problem.mesh)) is None:
        yield LOST
    yield from _partly_inside(problem)
    yield from implausible(problem)
    material, flat = problem.material, problem.mesh.geometric_dimension == 2
    if (
        flat
        and (problem.supports or problem.springs)
        and material.gives("thickness")
        and material.model is None
    ):
        yield (
            "material.thickness is given but material.model is not, so the part is taken to be in"
            ' plane strain, like a long prism. Set model = "plane-stress" for a plate, or'
            ' "plane-strain" to confirm.'
        )
    if material.poisson > LOCKING and material.model != "plane-stress":
        plate = ', or model = "plane-stress" for a plate' if flat else ""
        yield (
            f"material.poisson is {material.poisson:g}. Near 0.5, linear elements lock: the part"
            f" seems stiffer than it is. Use {LOCKING:g} or less{plate}, and check the design"
            " with --reanalyze, whose quadratic elements lock far less."
        )
    if problem.vibrates and not problem.deflects and problem.loaded:
        yield "Loads do not shape the design if only its frequency counts, and are not applied."


def _partly_inside(problem: Problem) -> Iterator[str]:
    names, mixed = meshes.lineage(problem.mesh).facet_names, meshes.mixed_groups(problem.mesh)
    for name, where in problem.regions.items():
        for key in parts(where) if name.endswith(".on") else ():
            if isinstance(key, int | str) and mixed & set(group_numbers(names, key)):
                yield (
                    f"{name}: group {key!r} has facets on the boundary and inside, and only those"
                    " on the boundary are used. To use both, make them two groups and list both."
                )


def unused(given: Iterable[str], used: set[str]) -> Iterator[str]:
    """Yield a warning for each of the user's solver options that PETSc has never looked up."""
    for name in (name for name in given if name not in used):
        yield (
            f"solver.{name} had no effect, as PETSc did not use it. Check its spelling, and that it"
            " belongs to the solver that pc_type and ksp_type select."
        )
