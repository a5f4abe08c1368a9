"""Exported files, drawn side by side."""

import shapely
import trimesh
from exported import outline
from matplotlib.figure import Figure
from shapely.plotting import plot_polygon

from firedrake_phasetop.pictures import camera, shaded


def shapes(path, files, columns, width=3.2):
    """Draw DXF outlines and STL surfaces. `files` maps titles to their paths."""
    rows = -(-len(files) // columns)
    figure = Figure(figsize=(width * columns, 0.7 * width * rows), layout="constrained")
    for i, (title, file) in enumerate(files.items(), 1):
        axes = figure.add_subplot(rows, columns, i, aspect="equal")
        if file.suffix == ".dxf":
            shape = shapely.orient_polygons(outline(file))
            plot_polygon(shape, axes, add_points=False, facecolor="0.2", linewidth=0)
        else:
            solid = trimesh.load(file)
            view = camera.fit(solid.vertices, 480, 340, 2)
            axes.imshow(shaded.render(view, solid.triangles).reduced(), origin="lower")
        axes.set_title(title, fontsize=10)
        axes.set_axis_off()
    figure.savefig(path, dpi=100)
