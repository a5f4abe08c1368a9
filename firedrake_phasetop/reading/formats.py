"""What kind of file a path holds, by its content or else by its name."""

import re
from pathlib import Path

from ..errors import InputError
from .text import without_mark

CAD = ("STEP", "IGES", "BREP", "STL")

_SUFFIXES = {
    "STEP": "step stp p21",
    "IGES": "iges igs",
    "BREP": "brep brp",
    "STL": "stl",
    "Gmsh": "msh",
    "Abaqus": "inp",
    "Nastran": "bdf nas fem dat blk",
    "MED": "med rmed",
    "XDMF": "xdmf xmf",
    "VTU": "vtu",
}
_SIGNS = {
    "STEP": rb"\s*(/\*.*?\*/\s*)*ISO-10303-21",
    "IGES": rb"[^\n]{72}S[ 0]{6}1\r?\n",
    "BREP": rb"\s*(DBRep_DrawableShape|CASCADE Topology)",
    "STL": rb"\s*solid[^\n]*\n\s*facet",
    "Gmsh": rb"\s*\$(MeshFormat|Comments)",
}
_TO_STEP = "Export it from that program as STEP."
_TO_STL = "Convert it to a closed STL, as with `meshio convert` or MeshLab, or better export STEP."
_TO_VTU = "Convert it to .vtu, as with `meshio convert` or ParaView."
_FOREIGN = {
    "sldprt sldasm": ("a SolidWorks model", _TO_STEP),
    "ipt iam": ("an Inventor model", _TO_STEP),
    "f3d f3z": ("a Fusion model", _TO_STEP),
    "catpart catproduct": ("a CATIA model", _TO_STEP),
    "prt asm": ("an NX or Creo model", _TO_STEP),
    "par psm": ("a Solid Edge model", _TO_STEP),
    "fcstd": ("a FreeCAD document", _TO_STEP),
    "3dm": ("a Rhino model", _TO_STEP),
    "x_t x_b xmt_txt": ("a Parasolid model", _TO_STEP),
    "sat sab": ("an ACIS model", _TO_STEP),
    "jt": ("a JT model", _TO_STEP),
    "dxf dwg svg": ("a drawing", "Make a face of its outline in CAD, and export that as STEP."),
    "obj ply off 3mf glb gltf amf wrl": ("a surface of triangles", _TO_STL),
    "scad blend": ("an OpenSCAD or Blender model", "Export it from that program as STL."),
    "geo": ("a Gmsh script", "Mesh it with `gmsh -2` or `gmsh -3`, and give the .msh file."),
    "unv": ("an I-DEAS mesh", "Open it in Gmsh or Salome, and save it as .msh or .med."),
    "cdb db mechdb": ("an Ansys model", "Export its mesh as an Abaqus .inp or a Nastran .bdf."),
    "cae odb": ("an Abaqus database", "Write its .inp file, and give that."),
    "vtk pvtu pvd e exo g cgns mesh meshb xml vol su2": ("a mesh in another format", _TO_VTU),
    "h5 hdf5": ("HDF5 data", "Give the .xdmf file that goes with it."),
    "zip gz stpz 7z tar": ("an archive", "Unpack it first."),
}


def kind_of(path: Path, content: bytes) -> str:
    """Return the name of a format that can be read, or say how to get one."""
    suffix, start = path.suffix.lower().removeprefix("."), without_mark(content[:2000])
    if not content.strip():
        raise InputError("the file is empty or truncated. Export it again.")
    for kind, sign in _SIGNS.items():
        if re.match(sign, start, re.DOTALL):
            return kind
    if len(content) == 84 + 50 * int.from_bytes(content[80:84], "little"):
        return "STL"
    if suffix == "msh" and start.lstrip().startswith(b"("):
        raise InputError(f"this is a Fluent mesh, which cannot be read. {_TO_VTU}")
    for kind, suffixes in _SUFFIXES.items():
        if suffix in suffixes.split():
            return kind
    for suffixes, (what, cure) in _FOREIGN.items():
        if suffix in suffixes.split():
            raise InputError(f"this is {what} (.{suffix}), which cannot be read. {cure}")
    raise InputError(f"this kind of file is not known. Give one of: {', '.join(_SUFFIXES)}.")
