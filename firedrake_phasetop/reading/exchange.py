"""MED, XDMF and VTU meshes, through meshio. Damage can hang it, so use a worker."""

import re
from dataclasses import replace
from pathlib import Path

import meshio
import numpy as np

from ..errors import InputError
from .elements import (
    Block,
    FileMesh,
    assemble,
    dimension,
    node_set,
    renumbered,
    seams_of,
    simplices,
    with_faces,
)

_TAGS = re.compile(r"physical|ref|tag|mark|entity|material|region|domain|bound|group|block|^f$")
"""What the array of group numbers is called by the programs that write one."""


def read_exchange(kind: str, path: Path) -> FileMesh:
    try:
        mesh = getattr(meshio, kind.lower()).read(path)
        return with_faces(_med(mesh) if kind == "MED" else _tagged(mesh))
    except InputError:
        raise
    except Exception as error:  # meshio raises whatever bad data leads to.
        raise InputError(
            f"the {kind} file is damaged or cut short, or holds what meshio cannot read"
            f" ({type(error).__name__}: {error}). Export it again, or save it as Gmsh's .msh."
        ) from None


def _shape(cells: meshio.CellBlock) -> str:
    return cells.type.rstrip("0123456789")


def _tagged(mesh: meshio.Mesh) -> FileMesh:
    """Groups are the values of an array of whole numbers on the cells."""
    whole = {
        name: [np.ravel(values) for values in arrays]
        for name, arrays in mesh.cell_data.items()
        if all(np.size(values) == len(cells) for values, cells in zip(arrays, mesh.cells))
        and all(np.array_equal(values, np.rint(values)) for values in arrays)
    }
    blocks = [Block(_shape(cells), cells.data.astype(np.int64)) for cells in mesh.cells]
    chosen = [name for name in whole if _TAGS.search(name.lower())]
    for block, tags in zip(list(blocks), whole[chosen[0]] if chosen else []):
        numbers = np.unique(tags[(tags > 0) & (tags < 2**31)])
        blocks += [Block(block.shape, block.nodes[tags == n], (int(n),)) for n in numbers]
    pairs = {name: v for name, v in mesh.field_data.items() if np.shape(v) == (2,)}  # From Gmsh.
    names = {(int(order), int(number)): name for name, (number, order) in pairs.items()}
    points = np.asarray(mesh.points, float)
    return assemble(points, blocks, names, seams_of(points, blocks))


def _med(mesh: meshio.Mesh) -> FileMesh:
    """Each cell and each node has a family, which lists its groups."""
    of_cells, of_nodes = getattr(mesh, "cell_tags", {}), getattr(mesh, "point_tags", {})
    listed = [name for names in [*of_cells.values(), *of_nodes.values()] for name in names]
    numbers = {name: i for i, name in enumerate(dict.fromkeys(listed), 1)}
    blocks = [Block(_shape(cells), cells.data.astype(np.int64)) for cells in mesh.cells]
    for block, tags in zip(list(blocks), mesh.cell_data.get("cell_tags", [])):
        for family, names in of_cells.items():
            groups = tuple(numbers[name] for name in names)
            blocks.append(Block(block.shape, block.nodes[tags == family], groups))
    seams = seams_of(points := np.asarray(mesh.points, float), blocks)
    blocks = renumbered(blocks, seams.numbers)
    cells, tags = simplices(blocks, dimension(blocks))[0], mesh.point_data.get("point_tags", [])
    node_sets = []
    for name, number in numbers.items():
        if not any(name in names for names in of_cells.values()):
            nodes = np.isin(tags, [family for family, names in of_nodes.items() if name in names])
            blocks += node_set(seams.numbers[np.flatnonzero(nodes)], cells, number)
            node_sets.append(number)
    named = {(order, n): name for name, n in numbers.items() for order in range(4)}
    data = assemble(points, blocks, named, seams)
    return replace(data, node_sets=tuple(node_sets))
