"""A conducting part with its heat and its fixed temperatures, on one mesh."""

from dataclasses import dataclass

import firedrake as fd
import numpy as np

from ...errors import InputError
from ...mesh import meshes
from ...mesh.internals import Mesh
from ...mesh.pieces import gather_mesh, gather_rows
from ...parallel import anywhere, together
from ...problem.conditions import Heat
from ...problem.problem import Problem
from ...problem.units import figure
from ...regions.patches import Patch, select, select_cells
from ...simplices.arrays import separate_pieces
from ...spaces.design import DesignSpace, design_space
from ...spaces.fields import PatchField
from .. import tethers
from ..base import Model, Site, check_footing, held_vertices, holding, label, loose_piece
from ..interpolation import law
from . import forms


@dataclass(frozen=True, eq=False)
class HeatedPart(Model):
    """The material, the fixed temperatures, each heat's patch, and the cases.

    Attributes
    ----------
    held
        1 where the temperature is fixed.
    coldest
        The lowest fixed temperature.
    excess
        A P1 Function that is T − `coldest` where T is fixed. None if that is 0 everywhere.
    tether
        One more case, for the optimizer alone, if anything needs it.
    """

    void_counts = True

    conductor: forms.Conductor
    sinks: list[Patch]
    held: PatchField
    coldest: float
    excess: fd.Function | None
    heated: list[Patch]
    cases: list[forms.HeatCase]
    tether: forms.HeatCase | None

    def check(self) -> None:
        design = self.design
        check_footing(design, self.sinks, "temperature")
        held = [meshes.touched(design.mesh, held_vertices(patch)) for patch in self.sinks]
        for i, patch in enumerate(self.heated, 1):
            if not anywhere(design.comm, ~np.any(held, axis=0)[patch.vertices]):
                raise InputError(
                    f"heat[{i}] lies wholly on a fixed temperature, so the part never feels it."
                    " Move one of them."
                )

    def check_first(self) -> None:
        comm, mesh = self.design.comm, gather_mesh(self.design.mesh)
        held = gather_rows(comm, self.held.nodes(self.design.scalars))
        with together(comm):
            if mesh is None:
                return
            count, labels = separate_pieces(mesh)
            if loose := sorted(set(range(count)) - set(labels[held[mesh.cells].any(axis=1)])):
                fault = "has none fixed. Fix one there, or join the pieces."
                raise InputError(f"temperature: {loose_piece(mesh, labels, loose, fault)}")

    def sites(self) -> list[Site]:
        sinks, units = zip(self.problem.temperatures, self.sinks), self.problem.length_unit
        heats = zip(self.problem.heats, self.heated)
        return [
            Site(
                "support",
                f"temperature {i} ({figure(sink.value, 'temperature', units)})",
                held_vertices(patch),
            )
            for i, (sink, patch) in enumerate(sinks, 1)
        ] + [
            Site(
                "source",
                label("heat", i, heat.case),
                patch.vertices,
                None,
                heat.on is not None,
                heat,
            )
            for i, (heat, patch) in enumerate(heats, 1)
        ]


def heated_part(problem: Problem, mesh: Mesh) -> HeatedPart:
    """Put a problem on a mesh. Collective."""
    design = design_space(problem, mesh)
    sinks, held = design.patches(problem.temperatures, "temperature"), PatchField(design, False)
    for i, (sink, patch) in enumerate(zip(problem.temperatures, sinks), 1):
        held.add(patch, holding(design, patch, sink.on, f"temperature[{i}]"))
    held.cap()
    values = [sink.value for sink in problem.temperatures]
    heated = [_patch(design, heat, f"heat[{i}]") for i, heat in enumerate(problem.heats, 1)]
    conducting, tether = law(problem), None
    if problem.min_load:
        borne = [(heat, patch) for heat, patch in zip(problem.heats, heated) if heat.on is not None]
        design = tethers.with_solid(design, [patch.vertices for _, patch in borne])
        design = tethers.with_solid(design, _base(problem, sinks))
        tether = _tether(problem, design, borne, sinks, conducting.tether)
    return HeatedPart(
        problem,
        design,
        conducting,
        forms.conductor(problem.material),
        sinks,
        held,
        min(values),
        _excess(design, sinks, values) if max(values) > min(values) else None,
        heated,
        [_case(problem, design, heated, name) for name in problem.cases],
        tether,
    )


def _patch(design: DesignSpace, heat: Heat, name: str) -> Patch:
    if heat.on is not None:
        return select(design.mesh, design.boundary, heat.on, f"{name}.on")
    assert heat.within is not None
    return select_cells(design.mesh, heat.within, f"{name}.in")


def _base(problem: Problem, sinks: list[Patch]) -> list[np.ndarray]:
    """Return the simplices that join the fins, which heat in a volume grows apart from a sink.

    There are none under a rule with a direction, which could carry them through the whole domain.
    """
    rules, finned = problem.manufacture, any(heat.on is None for heat in problem.heats)
    directed = rules.extrude or rules.draw or rules.build
    return [held_vertices(patch) for patch in sinks] if finned and not directed else []


def _case(problem: Problem, design: DesignSpace, patches: list[Patch], name: str) -> forms.HeatCase:
    field, power = PatchField(design, vector=False), 0.0
    for heat, patch in zip(problem.heats, patches):
        if heat.case == name:
            assert heat.power is not None
            field.add(patch, patch.shares * heat.power / design.size(patch))
            power += heat.power
    return forms.HeatCase(name, fd.Constant(problem.cases[name]), field, power)


def _tether(
    problem: Problem,
    design: DesignSpace,
    borne: list[tuple],
    sinks: list[Patch],
    weight: fd.Constant,
) -> forms.HeatCase | None:
    least, powers = problem.min_load or 0, []
    for heat, patch in borne:
        power = heat.power * problem.cases[heat.case] ** 0.5
        if factor := tethers.boost(power, least):
            powers.append((patch, factor * power))
    attached = [patch.vertices for patch in [*sinks, *(patch for _, patch in borne)]]
    powers += [(patch, least) for patch in tethers.adrift(design, attached)]
    field = PatchField(design, vector=False)
    for patch, power in powers:
        field.add(patch, patch.shares * power / design.size(patch) / len(powers) ** 0.5)
    return forms.HeatCase("", weight, field, 0.0) if powers else None


def _excess(design: DesignSpace, sinks: list[Patch], values: list[float]) -> fd.Function:
    """Where two fixed temperatures meet, the higher holds."""
    excess = fd.Function(design.scalars)
    for patch, value in zip(sinks, values):
        held = meshes.touched(design.mesh, held_vertices(patch))[: len(design.mass)]
        np.maximum(excess.dat.data, held * (value - min(values)), out=excess.dat.data)
    return excess
