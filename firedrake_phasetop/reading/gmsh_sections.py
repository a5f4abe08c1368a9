"""The nodes, elements and names in a Gmsh file. Calls into meshio's private API stay here.

meshio's section readers are called one by one, because its whole-file reader loses all but the
first group of an entity, fails on entities with no group, and takes names only in UTF-8.
"""

import io
import re
from collections.abc import Callable
from contextlib import redirect_stderr
from tempfile import TemporaryFile
from typing import Any

import numpy as np
from meshio.gmsh import _gmsh22, _gmsh41

from ..errors import InputError
from .elements import Block, Names
from .text import decode, without_mark

OPENING = re.compile(rb"\s*\$(\w+)[ \t\r]*\n")
FORMAT = re.compile(rb"\s*([\d.]+)\s+([01])\s+([48])\s")
NAME = re.compile(rb'^\s*(\d)\s+(\d+)\s+"(.*)"', re.MULTILINE)
SAVE_AGAIN = "Save the mesh again from Gmsh, in format 4.1 or 2.2."


def parse(content: bytes) -> tuple[np.ndarray, list[Block], Names, bool]:
    """Return the node coordinates, the elements, the groups' names, and whether it is periodic."""
    sections = _sections(without_mark(content))
    header = FORMAT.match(sections.get("MeshFormat", b""))
    if not header:
        raise InputError(f"the format line is missing or damaged. {SAVE_AGAIN}")
    version, is_text, size = header[1].decode(), header[2] == b"0", int(header[3])
    if version != "4.1" and not version.startswith("2"):
        raise InputError(f"Gmsh format {version} is not supported. {SAVE_AGAIN}")
    if "PartitionedEntities" in sections:
        raise InputError("the mesh is partitioned. Save it from Gmsh without partitions.")
    if not {"Nodes", "Elements"} <= sections.keys():
        raise InputError(
            "the file has no elements: it is truncated, or was saved before meshing. "
            "Mesh the geometry (gmsh -2 or -3) and save it again."
        )
    try:
        points, blocks = (_read_41 if version == "4.1" else _read_22)(sections, is_text, size)
    except OSError:
        raise
    except Exception as error:  # meshio raises whatever bad data leads to.
        raise InputError(
            "the file is damaged, or has parametric nodes or an unknown kind of element. "
            f"Set Mesh.SaveParametric = 0. {SAVE_AGAIN}"
        ) from error
    names = NAME.findall(sections.get("PhysicalNames", b""))
    named = {(int(d), int(number)): decode(name) for d, number, name in names}
    links = sections.get("Periodic", b"0")  # It starts with their count, as text or as bytes.
    return points, blocks, named, not links.lstrip().startswith((b"0", bytes(size)))


def _sections(content: bytes) -> dict[str, bytes]:
    """Return what follows each $Name line, up to and with its $EndName."""
    if not content.lstrip().startswith((b"$MeshFormat", b"$Comments")):
        raise InputError(
            "this is not a Gmsh mesh, or it is truncated: it does not start with $MeshFormat. "
            "Give a .msh file that Gmsh wrote."
        )
    sections, position = {}, 0
    while opening := OPENING.match(content, position):
        closing = b"$End" + opening[1]
        if (end := content.find(closing, opening.end())) < 0:
            break
        position = end + len(closing)
        sections[opening[1].decode()] = content[opening.end() : position]
    if content[position:].strip():
        raise InputError(f"the file is truncated or damaged: a section has no end. {SAVE_AGAIN}")
    return sections


def _call(reader: Callable[..., Any], section: bytes, *arguments: Any) -> Any:
    """Run a reader of meshio's, which needs a real file, and prints only if data is missing."""
    with TemporaryFile() as file, redirect_stderr(io.StringIO()) as complaint:
        file.write(section)
        file.seek(0)
        result = reader(file, *arguments)
    if complaint.getvalue():
        raise ValueError(complaint.getvalue())
    return result


def _read_41(sections: dict[str, bytes], *form: int) -> tuple[np.ndarray, list[Block]]:
    groups: Any = [{}] * 4
    if "Entities" in sections:
        groups, _ = _call(_gmsh41._read_entities, sections["Entities"], *form)
    points, tags, _ = _call(_gmsh41._read_nodes, sections["Nodes"], *form)
    if not len(points):
        return points, []
    cells, data, _ = _call(
        _gmsh41._read_elements, sections["Elements"], tags, None, None, *form, {}
    )
    blocks = []
    for block, entities in zip(cells, data.get("gmsh:geometrical", [])):
        numbers = groups[block.dim].get(entities[0], [])  # Negative for a reversed entity.
        blocks.append(_block(block.type, block.data, numbers))
    return points, blocks


def _read_22(sections: dict[str, bytes], *form: int) -> tuple[np.ndarray, list[Block]]:
    points, tags = _call(_gmsh22._read_nodes, sections["Nodes"], form[0])
    if not len(points):
        return points, []
    cells: list[tuple[str, np.ndarray]] = []
    _, data = _call(_gmsh22._read_cells, sections["Elements"], cells, tags, form[0])
    blocks = []
    for kind in dict(cells):
        nodes = np.concatenate([nodes for other, nodes in cells if other == kind])
        numbers = data.get("gmsh:physical", {}).get(kind, np.zeros(len(nodes), int))
        blocks += [_block(kind, nodes[numbers == n], [n]) for n in np.unique(numbers)]
    return points, blocks


def _block(kind: str, nodes: np.ndarray, groups: list[int]) -> Block:
    return Block(kind.rstrip("0123456789"), nodes, tuple(abs(int(n)) for n in groups if n))
