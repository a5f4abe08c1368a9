"""First meshes from a Gmsh file, a STEP file or a plain box."""

import hashlib
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

import firedrake as fd
import numpy as np
from mpi4py import MPI

from ..errors import InputError
from ..internals import Mesh
from ..model import grids, meshes
from ..model.pieces import distribute
from ..model.regions import Box
from ..model.values import number
from ..parallel import together

FIRST_MESH_LIMIT = 2_000_000
"""The most vertices in a first mesh, which one rank must hold whole."""

_DEFAULT_BRICKS = {2: 1000, 3: 3000}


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
        _check_count(len(data.points) if data else 0, f"{path} has")
    return distribute(data, comm)[0]


def box_mesh(box: Box, size: float | None, comm: MPI.Comm) -> Mesh:
    """Return a symmetric mesh of a box. Its sides are numbered as Firedrake's, and named."""
    lower, upper = box.bounds()
    if not np.all(lower < upper):
        raise InputError(f"box from {box.lower} to {box.upper} is flat. Give it a size each way.")
    spacing = _cell_size(size, float(np.prod(upper - lower)), len(lower))
    counts = 2 * np.maximum(1, np.round((upper - lower) / spacing / 2 + 1e-9))
    _check_count(np.prod(counts + 1) + (len(lower) == 2) * np.prod(counts), "size would give")
    lines = [np.linspace(a, b, int(n) + 1) for a, b, n in zip(lower, upper, counts)]
    data = None
    if comm.rank == 0:
        data = grids.with_sides(grids.crossed(*lines) if len(lines) == 2 else grids.kuhn(*lines))
    source = {"domain.box": [box.lower, box.upper], "domain.size": size}
    return _from_source(distribute(data, comm)[0], source)


def step_mesh(path: Path, size: float | None, comm: MPI.Comm) -> Mesh:
    """Mesh a STEP file's solids, or its faces if they lie in the plane z = 0, with Netgen."""
    from netgen import occ

    with together(comm), _quiet():
        try:
            content = path.read_bytes()
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}. Check the path.") from None
        if b"ISO-10303-21" not in content[:200] or b"END-ISO-10303-21" not in content[-2000:]:
            raise InputError(f"{path} is not a whole STEP file. Export it again.")
        try:
            with NamedTemporaryFile(suffix=".step") as copy:  # Netgen is strict about names.
                Path(copy.name).write_bytes(content)
                shape = occ.OCCGeometry(copy.name).shape
            dimension = 3 if len(shape.solids) else 2
            lower, upper = shape.bounding_box
            if dimension == 2 and max(abs(lower[2]), abs(upper[2])) > 1e-6 * (upper - lower).Norm():
                raise InputError(f"{path} has no solid, and no face in z = 0. Export a solid.")
            if len(shape.solids) > 1:  # Solids that touch must share their faces.
                shape = occ.Glue(list(shape.solids))
            volume = sum(part.mass for part in (shape.solids if dimension == 3 else shape.faces))
            spacing = _cell_size(size, volume, dimension) * (0.7 if dimension == 2 else 1)
            spacing = size or spacing
            _check_count(volume / spacing**dimension, "size would give about")
            netgen = occ.OCCGeometry(shape, dim=dimension).GenerateMesh(maxh=spacing)
            if not len(netgen.Elements3D() if dimension == 3 else netgen.Elements2D()):
                raise RuntimeError("no cells were made")
        except InputError:
            raise
        except Exception as error:  # Netgen and OpenCASCADE raise no type of their own.
            raise InputError(
                f"Netgen cannot mesh {path} ({error}). Repair the geometry, or give another size."
            ) from None
    source = {"domain.geometry": hashlib.sha256(content).hexdigest()[:16], "domain.size": size}
    return _from_source(fd.Mesh(netgen, comm=comm), source)


def _cell_size(size: float | None, volume: float, dimension: int) -> float:
    if size is None:
        return (volume / _DEFAULT_BRICKS[dimension]) ** (1 / dimension)
    return number("size", size, 0)


def _check_count(vertices: float, subject: str) -> None:
    if vertices > FIRST_MESH_LIMIT:
        raise InputError(
            f"{subject} {vertices:.3g} vertices, and the limit for a first mesh is"
            f" {FIRST_MESH_LIMIT:,}. Start coarser: the run refines where it needs to."
        )


def _from_source(mesh: Mesh, source: dict[str, Any]) -> Mesh:
    mesh.phasetop_lineage = replace(meshes.lineage(mesh), source=source)
    return mesh


@contextmanager
def _quiet() -> Iterator[None]:
    """Keep what OpenCASCADE prints out of the standard output."""
    sys.stdout.flush()
    saved = os.dup(1)
    with open(os.devnull, "w") as sink:
        os.dup2(sink.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(saved, 1)
        os.close(saved)
