"""The temperatures: one matrix and one solver for a mesh, shared by all cases."""

from collections.abc import Iterator, Sequence
from itertools import repeat

import firedrake as fd
import numpy as np

from ...history import Record
from ...mesh import internals, meshes
from ...parallel import total
from ...solvers.enriched import EnrichedSystem, Term, needs_no_matrix
from ...solvers.linear import LinearSystem
from ...spaces.fields import vertex_values, zero_conditions
from ...spaces.quadrature import Expr, dx, dx_solid
from .. import interpolation, residuals
from ..base import Analysis, Reading, State, System, numbered
from ..sums import CaseSum
from . import forms
from .model import HeatedPart


class HeatState(State):
    """T = coldest + θ + τ for each case. After a solve, `rise` is the weighted ∫ f (θ + τ).

    θ is what the heat causes with every fixed temperature at 0, and is also the adjoint.
    τ is what unequal fixed temperatures cause with no heat.
    """

    model: HeatedPart

    def __init__(self, model: HeatedPart, density: fd.Function, analysis: Analysis) -> None:
        self.model, self.rise = model, np.nan
        self._space = space = fd.FunctionSpace(model.design.mesh, "CG", analysis.degree)
        fields = {
            f"{name}s": {case.name: fd.Function(space, name=name) for case in model.cases}
            for name in ("temperature", "adjoint")
        }
        self.temperatures, self.adjoints = (list(named.values()) for named in fields.values())
        self.solutions = self.temperatures
        self.tether = fd.Function(space) if model.tether and analysis.degree == 1 else None
        self._products: CaseSum | None = None
        super().__init__(
            density,
            analysis,
            fields | ({"tethers": {"": self.tether}} if self.tether is not None else {}),
        )

    @property
    def rises(self) -> list[fd.Function]:
        """Functions with each T's gradient. θ has no offset, and so loses no digits."""
        return self.adjoints if self.model.excess is None else self.temperatures

    def residuals(self, fields: list[fd.Function]) -> np.ndarray:
        """Return η₂² of each case's temperature, or of its adjoint."""
        model = self.model
        k = forms.conductivity(interpolation.share(self.density, model.law), model.conductor)
        return np.array(
            [
                residuals.of_balance(
                    model.design,
                    k,
                    fd.grad(t),
                    case.heat.on_cells,
                    case.heat.on_facets,
                    model.held,
                    case.heat.inner,
                )
                for t, case in zip(fields, model.cases)
            ]
        )

    def solution_residuals(self) -> list[np.ndarray]:
        return list(self.residuals(self.rises))

    def jumps(self, w: fd.Function) -> np.ndarray:
        model = self.model
        k = forms.conductivity(interpolation.share(self.density, model.law), model.conductor)
        return residuals.of_jumps(model.design, k, fd.grad(w))

    def through_all(self, duals: Sequence[fd.Function], weights: Sequence[float] = ()) -> Expr:
        """Return what each case's adjoint w adds to a derivative by ρ: −Σ weight κ'(ρ) ∇T·∇w.

        The tether is the last case. The expression holds until the next call.
        """
        if self._products is None:
            self._products = CaseSum(self._space, lambda t, w: fd.inner(fd.grad(t), fd.grad(w)))
            conductor, k_slope = self.model.conductor, interpolation.share_slope
            rate = (conductor.solid - conductor.void) * k_slope(self.density, self.model.law)
            self._slope = -rate * self._products.field
        self._products.set(zip(weights or repeat(1.0), [*self.rises, self.tether], duals))
        return self._slope

    def point_data(self) -> dict[str, fd.Function]:
        return numbered("temperature", self.temperatures)

    def readings(self) -> Iterator[Reading]:
        for case, t, rise in zip(self.model.cases, self.temperatures, self.rises):
            errors = self._surplus(rise) if self.analysis.fitted else ()
            yield Reading(case.name, {"temperature": vertex_values(t)}, *errors)

    def case_figures(self) -> dict[str, Record]:
        model = self.model
        return {
            case.name: {"compliance": fd.assemble(forms.heating(t, case, model.conductor))}
            for case, t in zip(model.cases, self.temperatures)
        }

    def _surplus(self, t: fd.Function) -> tuple[np.ndarray, float]:
        """Return each cell's error in energy, and the whole energy.

        What P2 adds to P1 is the error of P1. That of P2 is taken to be its square.
        """
        design, k = self.model.design, forms.conductivity(self.filled(), self.model.conductor)
        added = fd.grad(t - fd.Function(design.scalars).interpolate(t))
        energies = design.cell_integrals(k * fd.inner(added, added))
        whole = fd.assemble(k * fd.inner(fd.grad(t), fd.grad(t)) * dx)
        return np.abs(energies) * total(design.comm, energies) / whole, whole

    def picture(self) -> tuple[str, np.ndarray]:
        caption = "temperature" + (", the highest of the cases" * (len(self.temperatures) > 1))
        return caption, np.max([t.dat.data_ro for t in self.temperatures], axis=0)

    def _set_up(self) -> System:
        model, space, fitted = self.model, self._space, self.analysis.fitted
        v, held = fd.TestFunction(space), model.held.nodes(space)
        share = self.filled() if fitted else interpolation.share(self.density, model.law)
        conditions = zero_conditions(space, held)

        def conduction(t: Expr, v: Expr = v) -> fd.Form:
            return forms.conduction(share, t, v, model.conductor, dx_solid if fitted else dx)

        self._heats = [fd.assemble(forms.heating(v, case, model.conductor)) for case in model.cases]
        self._loads = [heat.copy() for heat in self._heats]
        if model.tether and self.tether is not None:
            self._loads.append(fd.assemble(forms.heating(v, model.tether, model.conductor)))
        for load in self._loads:
            conditions[0].zero(load)
        if model.excess is not None:
            self._excess = fd.Function(space).interpolate(model.excess)
            self._inflow = internals.assembler(-conduction(self._excess), bcs=conditions)
            self._rest = fd.Function(space)
        form, scalars = conduction(fd.TrialFunction(space)), model.design.scalars
        if not needs_no_matrix(space):
            return self._assembled(form, held)
        linear = conduction(fd.TrialFunction(scalars), fd.TestFunction(scalars))
        coarse = self._assembled(linear, model.held.nodes(scalars))
        return EnrichedSystem([Term(form)], held, None, coarse, lambda: self._assembled(form, held))

    def _assembled(self, form: fd.Form, held: np.ndarray) -> LinearSystem:
        design, space = self.model.design, form.arguments()[0].function_space()
        conditions = zero_conditions(space, held)
        depth = float(design.thickness) if design.dimension == 2 else meshes.diagonal(design.mesh)
        diagonal, constants = float(self.model.conductor.solid) * depth, np.ones((len(held), 1, 1))
        return LinearSystem(form, conditions, diagonal, constants, self.analysis.solver)

    def _solve(self, system: System, accuracy: float) -> None:
        system.assemble(accuracy)
        model, tau = self.model, np.zeros(len(system.held))
        if model.excess is not None:  # Its error enters the rise to first order, θ's to second.
            system.solve(self._inflow.assemble(), self._rest, max(accuracy**2, 1e-20))
            tau = self._excess.dat.data_ro + self._rest.dat.data_ro
        self.rise = 0.0
        for i, (case, theta) in enumerate(zip(model.cases, self.adjoints)):
            own = system.solve(self._loads[i], theta, accuracy)
            given = model.design.comm.allreduce(self._heats[i].dat.data_ro @ tau)
            self.rise += float(case.weight) * (own + given)
            self.temperatures[i].dat.data[:] = model.coldest + theta.dat.data_ro + tau
        if self.tether is not None and (weight := float(model.law.tether)):
            self.rise += weight * system.solve(self._loads[-1], self.tether, accuracy)
