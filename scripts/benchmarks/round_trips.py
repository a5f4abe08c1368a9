"""Export finished runs as STEP and as decks, and have Gmsh, VTK and CalculiX judge the files.

Usage: round_trips.py {step,deck} RUN_FOLDER...
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from time import perf_counter

import meshio
import numpy as np
from gmsh_meshes import meshed
from reporting import CHECKOUT, header, row

sys.path.append(str(CHECKOUT / "demos"))

MILLIMETRES = {None: 1, "mm": 1, "cm": 10, "m": 1000, "in": 25.4}


def export(folder, suffix):
    """Return the file, the processor seconds and the peak gigabytes of the command."""
    path = folder / f"part{suffix}"
    command = [sys.executable, "-m", "firedrake_phasetop", "export", folder, "--to", path]
    with path.with_suffix(f"{suffix}.log").open("w") as log:
        _, status, used = os.wait4(subprocess.Popen(command, stdout=log, stderr=log).pid, 0)
    if status:
        raise RuntimeError(Path(log.name).read_text().splitlines()[-1])
    return path, used.ru_utime + used.ru_stime, used.ru_maxrss / 1e6


def gaps(points, surface):
    from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
    from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkPoints
    from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
    from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

    data, places, cells, found = vtkPolyData(), vtkPoints(), vtkCellArray(), vtkDoubleArray()
    places.SetData(numpy_to_vtk(surface[0], deep=True))
    cells.SetData(3, numpy_to_vtkIdTypeArray(surface[1].astype(np.int64).ravel(), deep=True))
    data.SetPoints(places)
    data.SetPolys(cells)
    distance = vtkImplicitPolyDataDistance()
    distance.SetInput(data)
    distance.FunctionValue(numpy_to_vtk(points, deep=True), found)
    return np.abs(vtk_to_numpy(found))


def step(folder):
    """The export has itself read the file back, and passed it through OpenCASCADE's check."""
    summary = json.loads((folder / "summary.json").read_text())
    scale, stl = MILLIMETRES[summary["units"]], meshio.read(export(folder, ".stl")[0])
    part = scale * stl.points.astype(float), stl.cells[0].data
    diagonal = np.linalg.norm(np.ptp(part[0], axis=0))
    path, seconds, memory = export(folder, ".step")
    mesh = meshed(path, 0.02 * diagonal)
    volume, kinds, surface = sum(mesh.solids), mesh.kinds, mesh.surface()
    back = gaps(part[0], surface) / diagonal
    return (
        f"{len(mesh.solids)} of {summary['pieces']}",
        *(kinds.count(kind) for kind in ("Plane", "Cylinder", "BSpline surface")),
        f"{6 * volume / np.linalg.det((part[0] - part[0][0])[part[1]]).sum() - 1:+.2%}",
        f"{gaps(surface[0], part).max() / diagonal:.2%}",
        f"{np.quantile(back, 0.99):.2%}, {back.max():.2%}",
        f"{len(mesh.cells):,}, {mesh.straightened}",
        f"{path.stat().st_size / 1e6:.1f}",
        f"{seconds:.0f}",
        f"{memory:.1f}",
    )


def deck(folder):
    from check_with_calculix import compared

    path, seconds, _ = export(folder, ".inp")
    started, found = perf_counter(), compared(folder, path)
    keys = "max_displacement", "max_stress", "buckling", "frequency", "max_temperature"
    changes = (f"{found[key][1] / found[key][0] - 1:+.1%}" if key in found else "" for key in keys)
    return *changes, f"{seconds:.0f}", f"{perf_counter() - started:.0f}"


COLUMNS = {
    step: "Solids|Planes|Cylinders|Splines|Volume|From the part|To it: 99%, all"
    "|Cells, straightened|MB|Seconds|GB",
    deck: "Displacement|Stress|Buckling|Frequency|Temperature|Seconds to export|To solve",
}

if __name__ == "__main__":
    study = {"step": step, "deck": deck}[sys.argv[1]]
    header("Run", *COLUMNS[study].split("|"))
    for folder in map(Path, sys.argv[2:]):
        try:
            row(folder.name, *study(folder))
        except Exception as error:  # Gmsh raises no type of its own.
            row(folder.name, f"FAILED: {error}")
