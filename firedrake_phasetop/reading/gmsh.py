"""Gmsh meshes, with their physical groups."""

from dataclasses import replace

from .elements import FileMesh, assemble, seams_of
from .gmsh_sections import parse

PERIODIC = (
    "The Gmsh mesh is periodic, but periodicity is not supported: its paired boundaries are taken"
    ' as free. Use symmetry planes (fix = "normal") where they apply.'
)


def read_gmsh(content: bytes) -> FileMesh:
    """Read a mesh in format 2.2 or 4.1, text or binary."""
    points, blocks, names, periodic = parse(content)
    mesh = assemble(points, blocks, names, seams_of(points, blocks))
    return replace(mesh, warnings=(PERIODIC,) * periodic)
