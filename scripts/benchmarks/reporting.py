"""What the benchmark scripts share: their command line, their tables and their pictures."""

import argparse
import sys
from pathlib import Path

from matplotlib.figure import Figure

from firedrake_phasetop.cli.console import is_root

CHECKOUT = Path(__file__).parents[2]

REFERENCE = {
    "cantilever": (0.5606, 12836),
    "mbb": (0.1136, 10951),
    "bridge": (0.1554, 6208),
    "square-hole": (1.1094, 12771),
    "tee": (0.2500, 13721),
    "curved": (0.8127, 20578),
}
"""J and the last vertex count of an independent NumPy implementation of the published method."""


def main(description, *studies):
    """Run the studies named on the command line, or all of them. Each gets the output folder."""
    named = {study.__name__: study for study in studies}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("studies", nargs="*", metavar="STUDY", help=", ".join(named))
    parser.add_argument("--out", type=Path, default=Path("results/benchmarks"))
    arguments = parser.parse_args()
    if unknown := set(arguments.studies) - set(named):
        parser.error(f"no study is called {unknown.pop()}")
    del sys.argv[1:]  # PETSc reads them on import, and warns of those that it has not used.
    if petsc := sys.modules.get("petsc4py.PETSc"):
        petsc.Options()["options_left"] = 0
    arguments.out.mkdir(parents=True, exist_ok=True)
    for name in arguments.studies or named:
        if is_root():
            print(f"\n## {name}: {named[name].__doc__}\n", flush=True)
        named[name](arguments.out.resolve())


def header(*names):
    row(*names)
    row(*["---"] * len(names))


def row(*cells):
    print(
        "| " + " | ".join(f"{c:,}" if isinstance(c, int) else c for c in cells) + " |", flush=True
    )


def gallery(path, designs, columns, width=4.0):
    """Draw 2D results side by side. `designs` maps titles to results."""
    rows = -(-len(designs) // columns)
    figure = Figure(figsize=(width * columns, 0.62 * width * rows), layout="constrained")
    for i, (title, result) in enumerate(designs.items(), 1):
        axes, coordinates = figure.add_subplot(rows, columns, i), result.mesh.coordinates
        cells, density = coordinates.cell_node_map().values, result.density.dat.data_ro
        colours = {"shading": "gouraud", "cmap": "gray_r", "vmin": -0.06, "vmax": 1.05}
        axes.tripcolor(*coordinates.dat.data_ro.T, cells, density, **colours)
        axes.set_title(title, fontsize=10)
        axes.set_aspect("equal")
        axes.set_axis_off()
    figure.savefig(path, dpi=100)
