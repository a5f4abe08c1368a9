"""The problem of a folder from release a8c6301, rebuilt without its case file.

That release saved no analysis. Its summary has the problem's values, and its part.npz has the
facets or cells on which each support and load acts. Call these functions on one rank.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

import numpy as np
from mpi4py import MPI

from ..analysis import reanalysis
from ..errors import InputError
from ..exports.decks.deck import Deck
from ..exports.decks.extraction import deck_of_analysis
from ..history import Record
from ..mesh import meshes, pieces
from ..mesh.internals import Mesh
from ..problem.figures import Ball, Box, Cloud, Cylinder
from ..problem.limits import Limit
from ..problem.material import Material
from ..problem.problem import TABLES, Problem
from ..problem.regions import POINT_SIZE, Face, Point, Region
from ..regions import faces
from ..shapes.packing import TYPES, unpacked
from ..shapes.part import MARK, Part
from ..simplices.arrays import MeshData, cross, gauss, group_numbers, longest_edges, sizes
from ..simplices.fitting import SHARP, Primitive, prisms
from ..simplices.nearness import Neighbourhood
from . import folder, store, vtu

FIGURES = {frozenset(a.name for a in fields(kind)): kind for kind in (Ball, Box, Cylinder, Point)}
"""The regions that a summary gives whole, by the names of their values."""


@dataclass(frozen=True, eq=False)
class Condition:
    """A support, a load or the like, on facets or cells of the design's mesh.

    Attributes
    ----------
    kind, number
        Its table in a case file, such as "load", and which of those it is.
    corners, shares
        Simplices, and how much of each it covers. Those round it are listed too, with 0. Of cells
        under a heat, only those along its rim are.
    values
        For a load, the traction at each corner. For a spring, its stiffness on the part.
    surfaces
        For a support that holds the normal alone, the planes and cylinders on which it lies.
    bearing
        Whether a load is a pin's.
    pushes
        It is None if the part was saved before there were pins, hinges and planes of symmetry.
    """

    kind: str
    number: int
    corners: np.ndarray
    shares: np.ndarray
    values: np.ndarray
    surfaces: tuple[Primitive, ...] = ()
    bearing: bool = False
    pushes: bool | None = None


@dataclass(frozen=True, eq=False)
class Conditions:
    """What acts on a part, its load `cases`, and whether it `vibrates` or may buckle `sideways`."""

    items: tuple[Condition, ...]
    cases: tuple[str, ...]
    vibrates: bool
    sideways: bool


def migrated_deck(out: Path, part: Part) -> Deck | None:
    """Analyse a folder's part under its saved problem, if it has one, and return the deck."""
    if _conditions(out) is None:
        return None
    settled = reanalysis.of_saved(saved_problem(out, part), part)
    return deck_of_analysis(reanalysis.described(settled, part))


def saved_problem(out: Path, part: Part) -> Problem:
    """Return a problem under which a folder's part has the analysis that it had in its run.

    Its mesh is the run's last, on `COMM_SELF`. It has the run's material and all that acts on the
    part, but no budget, rules or limits, except that a limit on the frequency asks for the modes.
    A traction that was a function becomes its total force and moment.
    """
    summary, saved = json.loads((out / folder.SUMMARY).read_bytes()), _conditions(out)
    assert saved is not None
    stated = summary["problem"]
    if isinstance(stated.get("body.force"), str):
        raise InputError(
            f"{out} has not kept body.force, which was a function. Run its script again with"
            " resume=True and reanalyze=True."
        )
    data, conditions = _on_cylinders(_last_mesh(out, summary), saved.items)
    mesh = pieces.distribute(data, MPI.COMM_SELF)[0]
    lists: dict[str, Any] = {name: [] for name, _ in TABLES.values()}
    for kind, (name, make) in TABLES.items():
        for number, keys in enumerate(_tables(stated, kind) if kind != "limit" else (), 1):
            if condition := conditions.get((kind, number)):
                keys = _placed(keys, condition, mesh, part.thickness)
            lists[name].append(make(**keys))
    for kind in "solid", "void":
        regions = (_stated_region(keys["in"], mesh, True) for keys in _tables(stated, kind))
        lists[kind] = [region for region in regions if region is not None]
    goal = "coolest" if lists["heats"] else "stiffest" if saved.cases else "highest-frequency"
    lists["limits"] = [Limit(frequency=1)] * (saved.vibrates and goal == "stiffest")
    body = {"body_force": stated.get("body.force"), "self_weight": stated.get("body.weight")}
    material = _material(stated, saved, part.dimension)
    return Problem(mesh, goal=goal, material=material, units=part.units, **body, **lists)


def _conditions(out: Path) -> Conditions | None:
    """Return those in a folder's part.npz, if it has any. `part.load` has checked the file."""

    def reader(kind: Any) -> Any:
        return lambda **saved: kind(
            **{a.name: saved[a.name] for a in fields(kind) if a.name in saved}
        )

    with np.load(out / folder.PART) as arrays:
        types = TYPES | {kind.__name__: reader(kind) for kind in (Condition, Conditions)}
        return unpacked(json.loads(str(arrays[MARK])).get("conditions"), arrays, types)


def _last_mesh(out: Path, summary: Record) -> MeshData:
    """Return the last checkpoint's mesh, or else that of the VTK files, which has no groups."""
    with suppress(InputError):
        path = store.newest(out)[0]
        if path and store.read_run(path)["levels"] == summary["levels"]:
            return store.read(path).mesh
    return vtu.read_design(out)[0]


def _on_cylinders(
    data: MeshData, items: tuple[Condition, ...]
) -> tuple[MeshData, dict[tuple[str, int], Condition]]:
    """Return a mesh whose bores are round, and the conditions on it by their kind and number.

    A mesh with no CAD is refined along the chords of a bore, which then fits no cylinder.
    """
    x, vertices, on_mesh = data.points.copy(), Neighbourhood(data.points), {}
    for item in items:
        rows = vertices.nearest(item.corners.reshape(-1, x.shape[1]))[1]
        on_mesh[item] = rows = rows.reshape(item.corners.shape[:2])
        bores = [surface for surface in item.surfaces if surface.radius]
        bores += (
            [a for a, _ in prisms(item.corners[item.shares > 0], SHARP)] if item.bearing else []
        )
        for bore in bores:
            moved = np.unique(rows[bore.holds(item.corners) & (item.shares > 0)])
            x[moved] -= bore.heights(x[moved])[:, None] * bore.normals(x[moved])
    found = {(a.kind, a.number): replace(a, corners=x[rows]) for a, rows in on_mesh.items()}
    return replace(data, points=x), found


def _tables(stated: Record, kind: str) -> Iterator[Record]:
    """Yield the keys of each of a summary's tables of one kind, such as "load"."""
    for number in range(1, len(stated)):
        start = f"{kind}[{number}]."
        if not (
            keys := {k.removeprefix(start): v for k, v in stated.items() if k.startswith(start)}
        ):
            return
        yield keys


def _material(stated: Record, saved: Conditions, dimension: int) -> Material:
    """A summary lists the defaults too, so pass on only what the analysis reads."""
    names = ["young", "poisson", "model", "expansion"]
    names = ["conductivity", "void_conductivity"] if "heat[1].power" in stated else names
    names += ["density", "thickness"] if dimension == 2 else ["density"]
    keys = {name: stated[f"material.{name}"] for name in names if f"material.{name}" in stated}
    return Material(**keys, braced=keys.get("model") == "plane-stress" and not saved.sideways)


def _placed(keys: Record, condition: Condition, mesh: Mesh, thickness: float) -> Record:
    """Return a table's keys with its region, and with what its release took for granted."""
    keys, within, released = dict(keys), "in" in keys, condition.pushes is None
    region = _stated_region(keys.pop("in" if within else "on"), mesh, within)
    if region is None:
        region = _saved_region(condition, mesh, within)
        keys |= {"stiffness": condition.values} if condition.kind == "spring" else {}
    if isinstance(keys.get("traction"), str):
        keys |= {"traction": None, **_resultant(condition, thickness)}
    if released and condition.kind == "support":
        keys |= {"bonded": keys.get("fix") == "normal", "symmetry": False}
    if released and isinstance(region, Point) and region.size is None:
        region = Point(region.at, POINT_SIZE * meshes.diagonal(mesh))
    return keys | {"within" if within else "on": region}


def _stated_region(value: Any, mesh: Mesh, of_cells: bool) -> Region | None:
    """Return a region as a summary gives it, or None if that does not place it on this mesh.

    A summary has no functions or groups of points, and face_at has changed its meaning.
    """
    if isinstance(value, int | str):
        lineage = meshes.lineage(mesh)
        groups = meshes.cell_groups(mesh) if of_cells else meshes.facet_groups(mesh)
        numbers = group_numbers(lineage.cell_names if of_cells else lineage.facet_names, value)
        return value if groups.keys() & numbers else None
    if "union" in value:
        members = [_stated_region(member, mesh, of_cells) for member in value["union"]["parts"]]
        return None if None in members else members
    keys = next(iter(value.values())) if len(value) == 1 else value  # A union names no types.
    figure = FIGURES.get(frozenset(keys)) if isinstance(keys, dict) else None
    return figure(**keys) if figure else None


def _saved_region(condition: Condition, mesh: Mesh, within: bool) -> Region:
    """Return the simplices that a condition covers by half, or else those that it covers most."""
    corners, shares = condition.corners, condition.shares
    covered, middles = shares >= min(0.5, shares.max()), corners.mean(axis=1)
    if within:
        listed = Neighbourhood(middles)
        return lambda x: covered[listed.nearest(x.T)[1]]
    if corners.shape[1] > corners.shape[2]:
        radius = float(np.median(longest_edges(corners[covered]))) / 2
        return Cloud(f"{condition.kind} {condition.number}", middles[covered], radius, inside=True)
    whole = faces.whole_boundary(mesh)
    return faces.as_region(whole, faces.on_face(Face(corners[covered]), whole.corners))


def _resultant(load: Condition, thickness: float) -> Record:
    """Return a load's total force, a point at which that acts, and the moment about the point."""
    points, at = gauss(load.corners.shape[1]), load.corners.mean(axis=(0, 1))
    weights = thickness * load.shares * sizes(load.corners) / len(points)
    forces = weights[:, None, None] * (points @ load.values)
    moment = cross(points @ load.corners - at, forces).sum(axis=(0, 1))
    return {"force": forces.sum(axis=(0, 1)).tolist(), "at": at.tolist(), "moment": moment.tolist()}
