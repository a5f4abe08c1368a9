"""First meshes from a Gmsh file, a STEP file or a plain box."""

import hashlib
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import firedrake as fd
import numpy as np
from mpi4py import MPI

from ..errors import InputError
from ..mesh import grids, meshes
from ..mesh.internals import Mesh
from ..mesh.pieces import distribute
from ..parallel import on_root, together
from ..problem.regions import Box
from . import worker
from .sizes import cell_size, check_count


def read_mesh(path: str | PathLike, size: float | None = None, comm: Any = None) -> Mesh:
    """Return a Firedrake mesh that knows its groups' names, from a Gmsh or a STEP file.

    `size` is the largest cell size for a STEP file. The default gives a few thousand vertices.
    """
    path, comm = Path(path), comm or MPI.COMM_WORLD
    if path.suffix.lower() in (".step", ".stp"):
        return step_mesh(path, size, comm)
    if size is not None:
        raise InputError(f"size cannot change the mesh in {path}. Leave it out.")
    from .gmsh import read_gmsh

    with together(comm):
        data = read_gmsh(path) if comm.rank == 0 else None
        check_count(len(data.points) if data else 0, f"{path} has")
    return distribute(data, comm)[0]


def box_mesh(box: Box, size: float | None, comm: MPI.Comm) -> Mesh:
    """Return a symmetric mesh of a box. Its sides are numbered as Firedrake's, and named."""
    lower, upper = box.bounds()
    if not np.all(lower < upper):
        raise InputError(f"box from {box.lower} to {box.upper} is flat. Give it a size each way.")
    spacing = cell_size(size, float(np.prod(upper - lower)), len(lower))
    counts = 2 * np.maximum(1, np.round((upper - lower) / spacing / 2 + 1e-9))
    check_count(np.prod(counts + 1) + (len(lower) == 2) * np.prod(counts), "size would give")
    lines = [np.linspace(a, b, int(n) + 1) for a, b, n in zip(lower, upper, counts)]
    data = None
    if comm.rank == 0:
        data = grids.with_sides(grids.crossed(*lines) if len(lines) == 2 else grids.kuhn(*lines))
    source = {"domain.box": [box.lower, box.upper], "domain.size": size}
    return _from_source(distribute(data, comm)[0], source)


def step_mesh(path: Path, size: float | None, comm: MPI.Comm) -> Mesh:
    """Mesh a STEP file's solids, or its faces if they lie in the plane z = 0, with Netgen."""
    netgen, digest = on_root(comm, _mesh_step, path, size)
    source = {"domain.geometry": digest, "domain.size": size}
    return _from_source(fd.Mesh(netgen, comm=comm), source)


def _mesh_step(path: Path, size: float | None) -> tuple[Any, str]:
    from .cad import mesh_step

    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the path.") from None
    if b"ISO-10303-21" not in content[:200] or b"END-ISO-10303-21" not in content[-2000:]:
        raise InputError(f"{path} is not a whole STEP file. Export it again.")
    netgen = worker.call(f"Meshing {path}", mesh_step, path, content, size)
    return netgen, hashlib.sha256(content).hexdigest()[:16]


def _from_source(mesh: Mesh, source: dict[str, Any]) -> Mesh:
    mesh.phasetop_lineage = replace(meshes.lineage(mesh), source=source)
    return mesh
