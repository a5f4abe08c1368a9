"""Problems that have an answer, but perhaps not the one that their author expects."""

from collections.abc import Iterable, Iterator

from ..mesh import meshes
from ..mesh.geometry import LOST, geometry_of
from ..physics.elasticity.expansion import temperature_changes
from ..problem.plausibility import implausible
from ..problem.problem import Problem
from ..problem.regions import parts
from ..problem.units import figure
from ..simplices.arrays import group_numbers

LOCKING = 0.45
"""The Poisson's ratio above which P1 elements are noticeably too stiff."""

CLAMPED = {2: 1.5, 3: 2.0}
"""About the stress that counts at the rim of a heated clamp, over E α ΔT, by dimension."""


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
    if problem.like == "highest-frequency" and problem.loaded and not problem.limits:
        yield (
            "Loads do not shape the design if only its frequency counts. The part is checked under"
            " them, so add a [[limit]] if it must bear them."
        )
    yield from _imposed(problem)


def _imposed(problem: Problem) -> Iterator[str]:
    material, units = problem.material, problem.length_unit
    forced = problem.loads or problem.heavy or problem.body_force is not None or problem.masses
    if problem.imposed and not (problem.budgeted or forced or problem.manufacture.min_size):
        yield (
            "No force acts, and a thinner part has no more stress under an imposed strain. So the"
            " lightest is as thin as the mesh allows. Add a load that it must bear, or a min_size."
        )
    clamped = [i for i, support in enumerate(problem.supports, 1) if support.fix is None]
    factor = CLAMPED[problem.mesh.geometric_dimension]
    for case, rise in temperature_changes(problem).items() if clamped else ():
        stress = factor * material.young * (material.expansion or 0) * abs(rise)
        if any(stress > a.stress for a in problem.limits if a.stress and a.holds_in(case)):
            yield (
                f"support[{clamped[0]}] keeps the part from swelling along its face. In case"
                f" {case!r}, that alone may give it a stress of {figure(stress, 'stress', units)},"
                ' which no shape relieves. If the face can slide, use fix = "normal" or a spring.'
            )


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
