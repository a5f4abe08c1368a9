"""What a run has found: at its end, and after each iteration for a callback."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import firedrake as fd

from ..analysis.settling import Settled
from ..errors import InputError, counted, warn
from ..history import Iteration, Level, Record
from ..mesh.internals import Mesh
from ..optimizers.memory import Memory, ProjectedMemory
from ..part.curving import curved
from ..part.fitting import fitted_mesh
from ..pictures.findings import OBJECTIVES
from ..pictures.headlines import Headline, headlines
from ..problem.problem import Problem
from ..problem.settings import Settings
from ..problem.units import figure
from ..regions.locating import located
from ..responses.estimators import Estimate
from ..shapes.design import cut_at_half
from ..shapes.part import Part
from ..shapes.surroundings import finished
from ..spaces.fields import Fields
from ..verdict import Check, Verdict

FIELDS = {
    kind + "s": kind
    for kind in (
        "displacement",
        "temperature",
        "adjoint",
        "mode",
        "eigenvector",
        "tether",
        "multiplier",
    )
}
"""A Result's dicts of Functions, and what one of each is called."""

UNJUDGED = Verdict((Check("run", "not made", "The run has not finished."),))


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A design, and how it was found.

    Attributes
    ----------
    problem
        The problem, with the β and γ that were used. None if loaded without it.
    density
        A P1 Function on the last mesh.
    displacements
        A P1 Function for each load case, by name.
    converged
        Whether the optimizer met its tolerance on the last mesh, and J has not jumped, nor moved by
        a tenth in the last refinement.
    estimate
        The estimators, cell by cell. None while the optimizer is still at work on this mesh.
    memory
        The optimizer's own notes, for checkpoints.
    warnings
        Reasons to doubt the result, and solves that needed a sturdier solver.
    baseline
        The part of the objective that no design changes.
    temperatures, adjoints
        With the goal "coolest", P1 Functions for each case, by name.
    modes, frequencies
        With "highest-frequency", the lowest modes under "1", "2" and so on, each of unit modal
        mass, and their frequencies in cycles per unit of time. A plate's modes are in space.
    eigenvectors
        The optimizer's own modes, if the part may move in more ways than one.
    smoothing, phase
        The radius that was used. Unless it is 0, the P1 Function from which `density` is made.
    min_load, tethers
        The least load that was used, and the state under it if anything needed it.
    limits, multipliers
        For each limit its `kind`, `bound`, `value` as built, and whether it is `met` and `active`;
        and the optimizer's P1 Functions for them.
    units
        The unit of length, if it is known.
    build_costs
        With build = "best", by what share each direction's trial was worse than the best, or None
        if it cannot reach a load. `problem` has the one that was chosen.
    finished, part, analysis
        Whether the run has ended; then its part, which `export` writes, and any analysis of that.
    as_built
        The figures of that analysis, such as `mass` and `max_stress`, as a summary has them.
    judged, analysed
        The `verdict`, once it has been made, and the problem that the analysis was of.
    """

    problem: Problem | None
    settings: Settings
    density: fd.Function
    displacements: dict[str, fd.Function]
    beta: float
    gamma: float
    thickness: float
    volume_target: float
    converged: bool = False
    history: tuple[Iteration, ...] = ()
    levels: tuple[Level, ...] = ()
    estimate: Estimate | None = None
    memory: Memory = field(default_factory=ProjectedMemory)
    warnings: tuple[str, ...] = ()
    baseline: float = 0.0
    temperatures: dict[str, fd.Function] = field(default_factory=dict)
    adjoints: dict[str, fd.Function] = field(default_factory=dict)
    modes: dict[str, fd.Function] = field(default_factory=dict)
    eigenvectors: dict[str, fd.Function] = field(default_factory=dict)
    frequencies: tuple[float, ...] = ()
    smoothing: float = 0.0
    phase: fd.Function | None = None
    units: str | None = None
    setup_solves: int = 0
    min_load: float = 0.0
    tethers: dict[str, fd.Function] = field(default_factory=dict)
    multipliers: dict[str, fd.Function] = field(default_factory=dict)
    limits: tuple[Record, ...] = ()
    finished: bool = False
    part: Part | None = None
    analysis: Settled | None = None
    as_built: Record = field(default_factory=dict)
    build_costs: dict[str, float | None] = field(default_factory=dict)
    judged: Verdict | None = None
    analysed: Problem | None = None

    def __repr__(self) -> str:
        first, figures = self._said()
        last = f"\n  {counted(len(self.warnings), 'warning')}: see .warnings"
        return "\n  ".join([first, *map(str, figures)]) + last * bool(self.warnings)

    def _repr_html_(self) -> str:
        """For notebooks."""
        from ..pictures.plotting import as_image
        from ..pictures.web.page import table, tag, warning_list

        first, figures = self._said()
        picture = as_image(self.part.boundary, self.units) if self.part else ""
        rows = [(each.name, each.value, each.remark) for each in figures]
        return tag("p", first) + picture + table(rows) + warning_list(self.warnings)

    def plot(self, ax: Any = None, *, axes: Any = None) -> Any:
        """Draw the part on Matplotlib axes, by default those of a new figure, and return them.

        They are `ax` as in Matplotlib, or `axes` as in Firedrake. Until the run has finished, the
        part is the density cut at a half, and is collective.
        """
        from ..pictures.plotting import draw_part

        if (axes := ax or axes) is None:
            from matplotlib import pyplot

            axes = pyplot.subplots()[1]
        draw_part(axes, self.part.boundary if self.part else cut_at_half(self.density), self.units)
        return axes

    def _said(self) -> tuple[str, list[Headline]]:
        if not self.history:
            return "A design that has made no step yet.", []
        goal = self.problem.goal if self.problem else None
        name = f"The {goal.replace('-', ' ')} design" if isinstance(goal, str) else "A design"
        figures = self.as_built or {"volume": self.part.volume if self.part else self.volume}
        if self.problem and self.problem.material.density:
            figures = {"mass": self.problem.material.density * figures["volume"]} | figures
        figures = ({"frequencies": self.frequencies} if self.frequencies else {}) | figures
        text = " ".join([str(self.verdict), *self.verdict.objections])
        state = "converged" if self.converged else "NOT converged"
        objective = figure(self.objective, OBJECTIVES.get(str(goal)), self.units)
        lines = [*headlines(figures, self.verdict, self.units)]
        lines += [Headline("Objective", objective)] * (goal not in (None, "lightest"))
        return f"{name}, {state} on {self.history[-1].vertices:,} vertices. {text}", lines

    @property
    def safety_factor(self) -> float | None:
        """The material's strength over the part's peak stress, if both are known."""
        return self.as_built.get("safety_factor")

    @property
    def verdict(self) -> Verdict:
        """The part's `checks`, each of which has passed, has failed or was not made."""
        return self.judged if self.finished and self.judged else UNJUDGED

    @property
    def feasible(self) -> bool:
        """Whether every check of the verdict was made, and has passed."""
        return self.verdict.passed

    def unfinished(self) -> "Result":
        """Return the result as one that goes on, so that its part will be another."""
        return replace(self, finished=False, part=None, analysis=None, as_built={}, judged=None)

    def with_warnings(self, texts: Iterable[str]) -> "Result":
        """Return the result with those of the warnings that it lacks, and issue them."""
        new = [text for text in dict.fromkeys(texts) if text not in self.warnings]
        warn(new)
        return replace(self, warnings=(*self.warnings, *new))

    @property
    def mesh(self) -> Mesh:
        return self.density.function_space().mesh()

    @property
    def part_mesh(self) -> Mesh:
        """The mesh that is fitted to the part, with the domain's groups and a "free surface".

        It is the analysis's last one. A result that has no analysis meshes its part, once.
        """
        return self.analysis.solution.mesh if self.analysis else self._fitted

    @cached_property
    def _fitted(self) -> Mesh:
        if self.part is None or self.problem is None:
            raise InputError("part_mesh needs a finished run that has a part, and its problem.")
        problem = located(self.problem)
        return curved(fitted_mesh(problem, self.mesh, finished(self.part, problem, self.mesh)))

    @property
    def displacement(self) -> fd.Function:
        """The displacement under the first load case."""
        return _first(self.displacements, "displacement")

    @property
    def temperature(self) -> fd.Function:
        """The temperature in the first case."""
        return _first(self.temperatures, "temperature")

    @property
    def fields(self) -> tuple[fd.Function, list[fd.Function]]:
        """The density and the list of displacements."""
        return self.density, list(self.displacements.values())

    @property
    def state(self) -> Fields:
        """The dicts of Functions that this goal has, by name."""
        return {kind: getattr(self, kind) for kind in FIELDS if getattr(self, kind)}

    @property
    def objective(self) -> float:
        return self.history[-1].objective

    @property
    def compliance(self) -> float:
        return self.history[-1].compliance

    @property
    def perimeter_term(self) -> float:
        return self.history[-1].perimeter_term

    @property
    def volume(self) -> float:
        return self.history[-1].volume

    @property
    def optimality(self) -> float:
        return self.history[-1].optimality

    @property
    def state_solves(self) -> int:
        return self.history[-1].state_solves

    @property
    def seconds(self) -> float:
        return max(self.history[-1].seconds, sum(level.seconds for level in self.levels))


def _first(functions: dict[str, fd.Function], name: str) -> fd.Function:
    if not functions:
        raise AttributeError(f"The result of this goal has no {name}.")
    return next(iter(functions.values()))
