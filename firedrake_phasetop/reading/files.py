"""Any CAD or mesh file, as arrays or as a survey. Needs no Firedrake; call it on one rank."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from .. import worker
from ..errors import InputError
from ..history import Record
from ..problem.quantities import converted
from ..problem.units import MILLIMETRES
from ..simplices.arrays import MeshData
from ..simplices.survey import Survey, survey_mesh
from .bodies import Bodies, only_bodies, picked
from .elements import FileMesh
from .formats import CAD, kind_of
from .sizes import check_count

WITH_UNITS = ("STEP", "IGES")
"""OpenCASCADE reads these in millimetres, whatever their own unit."""


@dataclass(frozen=True, eq=False)
class Origin:
    """What a mesh keeps of its file: as in `Lineage`, and the factor from `netgen`'s lengths."""

    units: str | None
    source: Record = field(default_factory=dict)
    netgen: Any = None
    faces: dict[int, int] | None = None
    scale: float = 1.0
    shape: bytes | np.ndarray | None = None
    bodies: tuple[int, ...] = ()


def read_file(
    path: Path, size: float | None, units: str | None, bodies: Bodies = None
) -> tuple[MeshData, Origin]:
    with _opened(path) as (kind, content):
        if kind not in CAD:
            data, refusals = _chosen(_read_mesh(kind, path, content), size, bodies)
            if refusals:
                raise InputError(refusals[0])
            return data, Origin(units)
        from .cad.meshing import mesh_cad

        known, scale = _units(kind, units)
        size = size and float(converted(size, known))
        meshed = mesh_cad(kind, path, content, size, bodies, scale)
    left_out = {number: scale * center for number, center in meshed.data.left_out.items()}
    digest = hashlib.sha256(content).hexdigest()[:16]
    keys = {"geometry": digest, "size": size, "units": units, "bodies": bodies}
    source = {f"domain.{key}": value for key, value in keys.items()}
    data = replace(meshed.data, points=scale * meshed.data.points, left_out=left_out)
    origin = Origin(known, source, meshed.netgen, meshed.faces, scale)
    return data, replace(origin, shape=meshed.shape, bodies=meshed.bodies)


def survey_file(
    path: Path, size: float | None = None, units: str | None = None, bodies: Bodies = None
) -> Survey:
    """List a file's groups. Only an STL surface has to be meshed for that.

    Pieces that cannot be joined are only warned of, so that the user can see which to pick.
    """
    with _opened(path) as (kind, content):
        if kind not in CAD:
            data, refusals = _chosen(_read_mesh(kind, path, content), size, bodies)
            said = [f"A case would refuse this file: {refusal}" for refusal in refusals[:1]]
            return replace(
                survey_mesh(replace(data, warnings=(*data.warnings, *said))), units=units
            )
        if kind != "STL":
            from .cad.listing import survey_cad

            known, scale = _units(kind, units)
            task = f"Reading {path.name}", 3 * worker.limit(content)
            return replace(
                worker.call(*task, survey_cad, kind, content, bodies, scale), units=known
            )
    return replace(survey_mesh(read_file(path, size, units, bodies)[0]), units=units)


def _units(kind: str, units: str | None) -> tuple[str | None, float]:
    return (units or "mm", 1 / MILLIMETRES[units or "mm"]) if kind in WITH_UNITS else (units, 1.0)


def _chosen(mesh: FileMesh, size: float | None, bodies: Bodies) -> tuple[MeshData, list[str]]:
    """Return a mesh's chosen bodies, and a refusal for each seam between them that is left open."""
    if size is not None:
        raise InputError("size cannot change the mesh in this file. Leave it out.")
    plain = MeshData(**{each.name: getattr(mesh, each.name) for each in fields(MeshData)})
    data = only_bodies(replace(plain, warnings=(*mesh.warnings, *mesh.seams.warnings)), bodies)
    check_count(len(data.points), "the mesh has")
    kept = None if bodies is None else picked(bodies, mesh.cell_groups, mesh.cell_names)
    return data, [each.message for each in mesh.seams.unjoined if each.concerns(kept)]


def _read_mesh(kind: str, path: Path, content: bytes) -> FileMesh:
    if kind == "Gmsh":
        from .gmsh import read_gmsh

        return read_gmsh(content)
    if kind == "Abaqus":
        from .abaqus import read_abaqus

        return read_abaqus(path)
    if kind == "Nastran":
        from .nastran import read_nastran

        return read_nastran(content)
    from .exchange import read_exchange

    heavy = path.with_suffix(".h5")
    limit = worker.limit(content) + (heavy.stat().st_size / 1e6 if heavy.is_file() else 0)
    try:
        return worker.call(f"Reading {path.name}", limit, read_exchange, kind, path.absolute())
    except worker.Failed as failure:
        raise InputError(f"the {kind} file is damaged. {failure} Export it again.") from None


@contextmanager
def _opened(path: Path) -> Iterator[tuple[str, bytes]]:
    """Yield a file's format and content, and name it in any error."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None
    try:
        yield kind_of(path, content), content
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
