"""The design as VTK files, through meshio. Needs no Firedrake."""

from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy as np

from ..errors import InputError
from ..files import replacing
from ..simplices.arrays import MeshData


def write_piece(path: Path, points: np.ndarray, cells: np.ndarray, fields: dict) -> None:
    """Write cells and the point data at their vertices. 2D vectors get a zero third component."""
    used, cells = np.unique(cells, return_inverse=True)
    block = "triangle" if points.shape[1] == 2 else "tetra", cells.reshape(-1, points.shape[1] + 1)
    data = {name: _in_space(values[used]) for name, values in fields.items()}
    with replacing(path) as temporary:
        meshio.vtu.write(temporary, meshio.Mesh(_in_space(points[used]), [block], data), True, None)


def write_index(path: Path, pieces: list[str], fields: dict) -> None:
    """Write the .pvtu file that joins the ranks' pieces."""
    root = ElementTree.Element("VTKFile", type="PUnstructuredGrid", version="0.1")
    grid = ElementTree.SubElement(root, "PUnstructuredGrid", GhostLevel="0")
    data, points = (ElementTree.SubElement(grid, tag) for tag in ("PPointData", "PPoints"))
    ElementTree.SubElement(points, "PDataArray", type="Float64", NumberOfComponents="3")
    for name, values in fields.items():
        size = "1" if values.ndim == 1 else "3"
        ElementTree.SubElement(
            data, "PDataArray", type="Float64", Name=name, NumberOfComponents=size
        )
    for piece in pieces:
        ElementTree.SubElement(grid, "Piece", Source=piece)
    with replacing(path) as temporary:
        ElementTree.ElementTree(root).write(temporary, xml_declaration=True)


def read_design(out: Path) -> tuple[MeshData, np.ndarray]:
    """Return the mesh and the density in a run's folder."""
    try:
        names = ["design.vtu"]
        if not (out / names[0]).exists():
            index = ElementTree.parse(out / "design.pvtu")
            names = [piece.attrib["Source"] for piece in index.iter("Piece")]
        parts = [meshio.vtu.read(out / name) for name in names]
    except (OSError, ValueError, KeyError, ElementTree.ParseError, meshio.ReadError) as error:
        raise unfinished(out, error) from None
    starts = np.cumsum([0] + [len(part.points) for part in parts])
    cells = np.concatenate([part.cells[0].data + start for part, start in zip(parts, starts)])
    points = np.concatenate([part.points for part in parts])[:, : cells.shape[1] - 1]
    density = np.concatenate([part.point_data["density"] for part in parts])
    if len(parts) > 1:  # The ranks' pieces repeat the vertices between them.
        points, first, merged = np.unique(points, axis=0, return_index=True, return_inverse=True)
        cells, density = merged.ravel()[cells], density[first]
    return MeshData(points, cells), density


def unfinished(out: Path, error: Exception) -> InputError:
    return InputError(
        f"{out} holds no finished design ({error}). Give a run's folder, or finish the run"
        " with --resume."
    )


def _in_space(values: np.ndarray) -> np.ndarray:
    return np.pad(values, [(0, 0), (0, 3 - values.shape[1])]) if values.ndim == 2 else values
