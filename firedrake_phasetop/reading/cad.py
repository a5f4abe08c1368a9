"""A STEP file as one OpenCASCADE shape, and its Netgen mesh. Needs no Firedrake."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from netgen import occ

from ..errors import InputError
from .sizes import cell_size, check_count


def mesh_step(path: Path, content: bytes, size: float | None) -> Any:
    """Mesh a file's solids, or its faces if they lie in the plane z = 0."""
    try:
        shape, dimension = _read(path, content)
        volume = sum(part.mass for part in (shape.solids if dimension == 3 else shape.faces))
        spacing = cell_size(size, volume, dimension) * (0.7 if dimension == 2 else 1)
        spacing = size or spacing
        check_count(volume / spacing**dimension, "size would give about")
        netgen = occ.OCCGeometry(shape, dim=dimension).GenerateMesh(maxh=spacing)
        if not len(netgen.Elements3D() if dimension == 3 else netgen.Elements2D()):
            raise RuntimeError("no cells were made")
    except InputError:
        raise
    except Exception as error:  # Netgen and OpenCASCADE raise no type of their own.
        raise InputError(
            f"Netgen cannot mesh {path} ({error}). Repair the geometry, or give another size."
        ) from None
    return netgen


def _read(path: Path, content: bytes) -> tuple[Any, int]:
    """Return all that a file holds as one shape, and its dimension."""
    with NamedTemporaryFile(suffix=".step") as copy:  # Netgen is strict about names.
        Path(copy.name).write_bytes(content)
        geometry = occ.OCCGeometry(copy.name)
    tree = geometry.GetAssemblyTree()
    # The geometry's own shape is the first root alone.
    several = tree is not None and len(tree.children) > 1
    shape = occ.Compound(list(_leaves(tree))) if several else geometry.shape
    dimension = 3 if len(shape.solids) else 2
    lower, upper = shape.bounding_box
    if dimension == 2 and max(abs(lower[2]), abs(upper[2])) > 1e-6 * (upper - lower).Norm():
        raise InputError(f"{path} has no solid, and no face in z = 0. Export a solid.")
    bodies = list(shape.solids if dimension == 3 else shape.faces)
    # Bodies that touch must share their faces or edges, or the mesh has a crack there.
    return occ.Glue(bodies) if len(bodies) > 1 else shape, dimension


def _leaves(node: Any) -> Iterator[Any]:
    if node.shape is not None:
        yield node.shape
    for child in node.children:
        yield from _leaves(child)
