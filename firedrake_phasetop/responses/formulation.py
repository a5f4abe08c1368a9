"""A problem on one mesh: phase field → maps → density → physics → goal and constraints."""

from collections.abc import Sequence
from dataclasses import replace

import firedrake as fd
import numpy as np

from ..maps.chain import Chain
from ..maps.parametrization import Parametrization, Sharpness, parametrize
from ..maps.projection import Projection
from ..physics.base import EXACT, Analysis, Model, Site
from ..spaces.fields import Fields
from ..spaces.quadrature import Expr
from .constraint import Constraint
from .response import Performance, Response
from .volume import Volume


class Formulation:
    """Take every method to be collective. It starts with the design as it is, and no constraint.

    Attributes
    ----------
    performances, models, states
        One of each for each physics. `model` and `state` are the first.
    goal, reported
        What is minimized, and what the history calls the compliance: the same, but for a volume.
    guide
        What lays the part out: `reported`, but for the lightest part under an imposed strain.
    design
        The phase fields that are allowed.
    layout
        Whether finer meshes will size the members, so that this one need only lay them out.
    """

    def __init__(
        self,
        kinds: Sequence[type[Performance]],
        models: Sequence[Model],
        analysis: Analysis,
        layout: bool,
    ) -> None:
        self.models, self.model, self.analysis, self.layout = models, models[0], analysis, layout
        self.problem, design = self.model.problem, self.model.design
        lower = np.max([model.design.bounds[0] for model in models], axis=0)
        design = replace(design, bounds=(lower, design.bounds[1]))
        self.density = fd.Function(design.scalars, name="density")
        self.states = [k.state_type(m, self.density, analysis) for k, m in zip(kinds, models)]
        self.performances = [kind(state) for kind, state in zip(kinds, self.states)]
        self.state, self.volume = self.states[0], Volume(self.states[0])
        self.goal: Response = self.performances[0]
        self.reported: Response = self.goal
        self.guide: Response = self.goal
        self.constraints: list[Constraint] = []

        self.parametrization = Parametrization([], design, design, Sharpness())
        if analysis.degree == 1:
            held = [site.vertices for site in self.sites() if site.kind == "support"]
            loaded = [site.acting for site in self.sites() if site.borne]
            self.parametrization = parametrize(self.problem, design, held, loaded, layout)
        self.design, maps = self.parametrization.phases, self.parametrization.maps
        self.projection = Projection(self.parametrization.densities, self.volume)
        chained = [*maps, self.projection, *self.parametrization.prices] if maps else []
        self.chain = Chain(self.density, chained)
        self.set_as_it_is()

    @property
    def responses(self) -> list[Response]:
        """All that the optimizer feels, each once."""
        limited = (constraint.response for constraint in self.constraints)
        return list(dict.fromkeys([self.reported, self.goal, self.guide, *limited]))

    @property
    def fields(self) -> Fields:
        """The Functions from which a run goes on."""
        kept = {str(i): field for i, field in enumerate(self.goal.fields())}
        for each in self.constraints:
            fields = each.correction, *each.response.fields()
            kept |= {f"limit {each.number}, {i}": field for i, field in enumerate(fields)}
        solved = {kind: named for state in self.states for kind, named in state.fields.items()}
        return solved | ({"multipliers": kept} if kept and self.analysis.degree == 1 else {})

    @property
    def thinned(self) -> bool:
        """Whether the optimizer sees another design, or more loads, than there are."""
        return self.parametrization.sharpness != Sharpness() or "tethers" in self.state.fields

    def sites(self) -> list[Site]:
        """Return the supports, loads and the like of every physics, each once."""
        return [*{site.label: site for model in self.models for site in model.sites()}.values()]

    def performance(self, kind: type[Performance]) -> Performance:
        return next(each for each in self.performances if type(each) is kind)

    def value(self, accuracy: float = EXACT) -> float:
        """Solve the states at `density`, to about this relative error, and return `reported`."""
        if self.constraints or self.reported is not self.performances[0]:  # They feel its root.
            accuracy = max(accuracy**1.75, EXACT)
        for state in self.states:
            state.solve(accuracy)
        return self.reported.value()

    def slope(self) -> Expr:
        """Return `reported`'s, in the units of the goal."""
        slope = self.reported.slope()
        if self.goal is self.reported:
            return slope
        return fd.Constant(self.goal.value() / self.reported.worth()) * slope

    def residuals(self) -> np.ndarray:
        """Return η₂² on each own cell. Each constraint's counts as much as the goal's."""
        found = [each.residuals() for each in self.responses if each is not self.volume]
        sums = [self.design.comm.allreduce(values.sum()) for values in found]
        return sum(a * (sums[0] / size if size else 0) for a, size in zip(found, sums)) / len(found)

    def floor(self) -> np.ndarray | None:
        """Return the phase field that a step must not go under, if it may open no new hole."""
        if (interior := self.parametrization.interior) is None:
            return None
        return self.chain.phase.dat.data_ro * interior(self.density.dat.data_ro)

    def set_continuation(self, share: float, steepness: float | None = None) -> None:
        """Go a share of the way from the problem with the fewest minima to the optimizer's own."""
        sharpness = self.parametrization.sharpness
        steepness = share if steepness is None else steepness
        self.projection.steepness = sharpness.nodal**steepness
        for constraint in self.constraints:
            constraint.set_continuation(share)
        for rule in self.parametrization.maps:
            rule.set_continuation(steepness)
        for price in self.parametrization.prices:
            price.set_continuation(share)
        for model in self.models:
            model.law.set_penalty(share if model.convex else 1)
            model.law.steepness.assign(sharpness.steepness**steepness)
            model.law.erosion.assign((1 + sharpness.erosion) ** share - 1)
            # A tether's work has no price in another goal's units.
            model.law.tether.assign(share * (self.reported is self.performances[0]))

    def set_as_it_is(self) -> None:
        """Make the density that of the part, with no erosion and no tether."""
        sharpness = self.parametrization.sharpness
        self.projection.steepness = sharpness.nodal * sharpness.steepness**self.model.law.sharp
        for model in self.models:
            model.law.set_penalty(1)
            model.law.steepness.assign(1)
            model.law.erosion.assign(0)
            model.law.tether.assign(0)

    def restore(
        self, density: fd.Function, fields: Fields, phase: fd.Function | None = None
    ) -> None:
        """Go to a design whose state is known, or has a guess."""
        self.chain.phase.dat.data[:] = (density if phase is None else phase).dat.data_ro
        self.density.dat.data[:] = density.dat.data_ro
        for state in self.states:
            state.restore(fields)
        own, given = (named.get("multipliers", {}) for named in (self.fields, fields))
        for name in sorted(own.keys() & given.keys()):  # Each rank orders a set in its own way.
            own[name].dat.data[:] = given[name].dat.data_ro

    def figures(self) -> dict[str, tuple[float, ...]]:
        """Return further attributes of a Result."""
        return {k: v for each in self.performances for k, v in each.figures().items()}

    def warnings(self) -> list[str]:
        return [text for state in self.states for text in state.warnings]

    def destroy(self) -> None:
        """Free the solvers. The fields stay."""
        for state in self.states:
            state.destroy()
        for response in self.responses:
            response.destroy()
        self.chain.destroy()
