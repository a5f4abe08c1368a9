"""A deck's arrays, read off the analysis's own model. Every function is collective."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

import firedrake as fd
import numpy as np

from ...analysis.reanalysis import Reanalysis
from ...history import Record
from ...mesh import internals
from ...mesh.pieces import gather_rows
from ...parallel import anywhere
from ...physics.conduction.model import HeatedPart
from ...physics.elasticity import forms, loads, prescribed
from ...physics.elasticity.bodies import Plate
from ...physics.elasticity.contact import contact
from ...physics.elasticity.expansion import temperature_changes
from ...physics.elasticity.model import Structure
from ...physics.elasticity.sliding import held_directions
from ...physics.elasticity.stiffness import Elastic
from ...physics.elasticity.supports import holds
from ...physics.elasticity.symmetry import SymmetryPlane, symmetry_planes
from ...physics.vibration.model import Oscillator
from ...problem.material import Material
from ...regions.patches import Patch
from ...responses.formulation import Formulation
from ...spaces.design import DesignSpace
from ...spaces.fields import node_coordinates, patch_mean
from .deck import EDGES, TURNED, Deck, DeckCase, MirrorPlane, NodalValues

ROUND_OFF = 1e-12
"""An assembled value under this share of a rank's largest is zero."""


def deck_of_analysis(found: Reanalysis) -> Deck | None:
    """Return on rank 0 the deck of a part's analysis."""
    assert found.formulation is not None
    return deck_of(found.formulation, found.figures(), found.balls)


def deck_of(
    formulation: Formulation, figures: Record, balls: np.ndarray | None = None
) -> Deck | None:
    """Return on rank 0 the deck of a formulation whose mesh is the part's.

    Parameters
    ----------
    figures
        The report's. They give the buckling factors, and the planes that its lowest modes cross.
    balls
        The centre and then the radius of each ball in which the report takes the mean stress.
        Rank 0 must have them all.
    """
    model, problem, design = formulation.model, formulation.problem, formulation.design
    nodes, d = _P2Nodes(design), design.dimension
    if isinstance(model, HeatedPart):
        conductor, mirrors, items = model.conductor, [], [*_heat(model, nodes)]
        material = {"conductivity": conductor.solid, "void_conductivity": conductor.void}
        cases = [DeckCase(case.name) for case in model.cases]
    else:
        model = cast(Elastic, model)
        names = "young", "poisson", "density", *["expansion"] * bool(problem.temperature_changes)
        material = {name: getattr(problem.material, name) for name in names}
        mirrors, cases = _mirrors(model, figures), []
        carrying = cast(Structure | Oscillator, formulation.models[-1]).carrying
        items = [*_supports(model, nodes, mirrors), *_attached(model, nodes, carrying)]
        if d == 2 and problem.material.buckles_sideways:
            items += _sideways(model, nodes, mirrors, items)
        if isinstance(model, Structure):
            items += _forces(model, nodes)
            cases = [*_cases(model, figures)]
    items = [nodes.gathered(item) for item in items]
    own = node_coordinates(nodes.vectors), nodes.cells(), _solid_cells(design)
    points, cells, solid = (gather_rows(design.comm, rows) for rows in own)
    if design.comm.rank:
        return None
    inverted = np.linalg.det(points[cells[:, 1 : d + 1]] - points[cells[:, :1]]) < 0
    cells[inverted] = cells[inverted][:, TURNED[d]]
    material["thickness"] = problem.material.thickness
    return Deck(
        points,
        cells,
        solid,
        _element(problem.material, d, isinstance(model, HeatedPart)),
        problem.length_unit,
        {name: float(value) for name, value in material.items() if value is not None},
        tuple(items),
        tuple(cases),
        problem.vibrates,
        tuple(MirrorPlane(min(a.facets) + 1, a.point, a.normal) for a in mirrors),
        np.reshape([] if balls is None else balls, (-1, d + 1)),
    )


class _P2Nodes:
    """The P2 spaces of a mesh, and the deck's number of each node that a rank has, from 0."""

    def __init__(self, design: DesignSpace) -> None:
        self.design, self.scalars = design, fd.FunctionSpace(design.mesh, "CG", 2)
        self.vectors = fd.VectorFunctionSpace(design.mesh, "CG", 2)
        numbers = fd.Function(self.scalars)
        count = len(numbers.dat.data_ro)
        numbers.dat.data[:] = (design.comm.exscan(count) or 0) + np.arange(count)
        self._numbers = numbers.dat.data_ro_with_halos.astype(np.int32)

    def cells(self) -> np.ndarray:
        """Return the numbers of the own cells' nodes in CalculiX's order, in any orientation."""
        corners = np.eye(self.design.dimension + 1)
        places = np.vstack([corners, corners[EDGES[self.design.dimension],].mean(axis=1)])
        order = internals.reference_basis(self.scalars, places)[0].argmax(axis=1)
        own = internals.cell_nodes(self.scalars)[: internals.own_cells(self.design.mesh)]
        return self._numbers[own[:, order]]

    def on(self, rows: np.ndarray, on_boundary: bool = True) -> np.ndarray:
        """Return the nodes of some own facets or cells. They may be in the halo."""
        facets = self.design.boundary.facets
        if on_boundary:
            found = internals.facet_nodes(self.scalars, facets.cells[rows], facets.local[rows])
            return np.unique(found)
        return np.unique(internals.cell_nodes(self.scalars)[rows])

    def shares(self, patch: Patch) -> np.ndarray:
        """Return each own node's share of what is spread evenly over a patch, if it has any."""
        if not anywhere(self.design.comm, len(patch.rows) > 0):
            return np.zeros(0)
        mean = patch_mean(self.design, patch)(fd.TestFunction(self.scalars))
        return fd.assemble(mean).dat.data_ro

    def lumped(self, patch: Patch) -> np.ndarray:
        """Return shares that are not negative, as those of a point mass or a spring must be."""
        shares = self.shares(patch).clip(0)
        return shares / (self.design.comm.allreduce(shares.sum()) or 1)

    def gathered(self, item: NodalValues) -> NodalValues:
        """Return all ranks' rows of an item on rank 0, in the deck's numbers."""
        nodes = gather_rows(self.design.comm, self._numbers[item.nodes])
        return replace(item, nodes=nodes, values=gather_rows(self.design.comm, item.values))


def _solid_cells(design: DesignSpace) -> np.ndarray:
    """Return which own cells are the part's."""
    solid = getattr(design, "solid", None)
    return np.ones(internals.own_cells(design.mesh), bool) if solid is None else solid


def _element(material: Material, dimension: int, thermal: bool) -> str:
    """A plane element cannot leave its plane, so a plate that can is made of shells."""
    if dimension == 3:
        return "C3D10"
    if thermal or material.model == "plane-stress":
        return "S6" if material.buckles_sideways else "CPS6"
    return "CPE6"


def _nonzero(kind: str, number: int, values: np.ndarray, case: str | None = None) -> NodalValues:
    """Return an item of those own nodes whose values are not zero."""
    nodes = np.flatnonzero(values.any(axis=tuple(range(1, values.ndim))))
    kept = np.abs(values[nodes]) > ROUND_OFF * np.abs(values[nodes]).max(initial=0)
    rows = kept.any(axis=tuple(range(1, values.ndim)))
    return NodalValues(kind, number, nodes[rows], (kept * values[nodes])[rows], case)


def _mirrors(model: Elastic, figures: Record) -> list[SymmetryPlane]:
    """Return the planes that the report lists, and for a plate all that are known to be mirrors."""
    problem, listed = model.problem, figures.get("mirrors") or ()
    sideways = problem.material.buckles_sideways
    if not (listed or (sideways and any(support.symmetry for support in problem.supports))):
        return []
    return [
        plane
        for plane in symmetry_planes(problem, model.design, model.supports.patches)
        if (sideways and plane.stated)
        or any(
            a["support"] - 1 in plane.facets and plane.normal @ a["normal"] > 0.99 for a in listed
        )
    ]


def _supports(
    model: Elastic, nodes: _P2Nodes, mirrors: list[SymmetryPlane]
) -> Iterator[NodalValues]:
    """What a support holds in a mirror is kept apart, since the mirrored part is free there."""
    problem, design, supports, space = model.problem, model.design, model.supports, nodes.vectors
    pins = contact(model, space, supports.held.nodes(space)) if supports.pins else None
    for i in range(len(supports.patches)):
        planes = [plane for plane in mirrors if i in plane.facets]
        for plane in planes:
            seam = nodes.on(plane.facets[i])
            yield NodalValues("plane", i + 1, seam, np.tile(plane.normal, (len(seam), 1)))
        without = {i: np.concatenate([[], *(plane.facets[i] for plane in planes)])}
        held, slides, _ = holds(problem, design, supports.patches, i, without)
        both_ways = [slide for slide in slides if not slide.pin]
        yield _nonzero(
            "support", i + 1, held_directions(design, both_ways, space, held.nodes(space))
        )
        if pins and len(both_ways) < len(slides):
            yield _nonzero("pin", i + 1, pins.normals * (pins.supports == i + 1)[:, None])
    for case, moves in prescribed.by_case(problem, design, supports, space).items():
        yield _nonzero("move", 0, moves, case)


def _attached(model: Elastic, nodes: _P2Nodes, carrying: list[Patch]) -> Iterator[NodalValues]:
    """Yield the springs and the carried masses."""
    for i, (spring, patch) in enumerate(zip(model.problem.springs, model.supports.sprung), 1):
        yield _nonzero("spring", i, np.outer(nodes.lumped(patch), spring.stiffness))
    for i, (mass, patch) in enumerate(zip(model.problem.masses, carrying), 1):
        yield _nonzero("mass", i, mass.mass * nodes.lumped(patch))


def _sideways(
    model: Elastic, nodes: _P2Nodes, mirrors: list[SymmetryPlane], items: list[NodalValues]
) -> list[NodalValues]:
    """Return what holds a plate in its plane. A spring acts on its whole thickness."""
    plate = Plate(model, tuple(mirrors), [plane for plane in mirrors if plane.stated])
    held, across = plate.restraints(2, anchored=False)
    hinges = _nonzero("hinge", 0, held[:, None] * np.eye(3) if across is None else across)
    mode, inertia = fd.Function(plate.space(2)), model.problem.material.thickness**2 / 12
    springs = [item for item in items if item.kind == "spring"] if plate.springs(mode, mode) else []
    return [hinges, *(replace(a, kind="tilt", values=inertia * a.values) for a in springs)]


def _forces(model: Structure, nodes: _P2Nodes) -> Iterator[NodalValues]:
    """Assemble each load by itself. The part's own weight is left to CalculiX's gravity."""
    problem, design, count = model.problem, model.design, len(model.problem.loads)

    def assembled(case: forms.LoadCase, density: float = 0.0) -> np.ndarray:
        work = forms.work(fd.Constant(density), fd.TestFunction(nodes.vectors), case, model.solid)
        return fd.assemble(work).dat.data_ro

    for i, loading in enumerate(model.loadings[:count], 1):
        name = loading.load.case
        alone = loads.load_case(replace(problem, body_force=None), design, [loading], name)
        yield _nonzero("load", i, assembled(alone), name)
    if (weights := model.loadings[count:]) or problem.body_force is not None:
        for name in problem.cases:
            rest = loads.load_case(problem, design, weights, name)
            yield _nonzero("body", 0, assembled(rest), name)
    if problem.heavy:
        along_x = replace(forms.unloaded(design), gravity=fd.Constant(np.eye(design.dimension)[0]))
        yield _nonzero("volume", 0, assembled(along_x, 1.0)[:, 0])


def _cases(model: Structure, figures: Record) -> Iterator[DeckCase]:
    rises = temperature_changes(model.problem)
    checked = figures.get("cases", {}) if figures.get("buckling_checked") else {}
    for case in model.cases:
        factor = float(checked[case.name].get("buckling", np.inf)) if case.name in checked else None
        gravity = tuple(case.gravity.values().tolist())
        yield DeckCase(case.name, gravity, rises.get(case.name, 0.0), case.expansion, factor)


def _heat(model: HeatedPart, nodes: _P2Nodes) -> Iterator[NodalValues]:
    for i, (sink, patch) in enumerate(zip(model.problem.temperatures, model.sinks), 1):
        held = nodes.on(patch.rows[patch.shares >= 0.5], patch.on_boundary)
        yield NodalValues("temperature", i, held, np.full(len(held), sink.value))
    for i, (heat, patch) in enumerate(zip(model.problem.heats, model.heated), 1):
        yield _nonzero("heat", i, cast(float, heat.power) * nodes.shares(patch), heat.case)
