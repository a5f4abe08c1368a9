"""The share of an exported file that breaks each manufacturing rule, with no help from phasetop.

A DXF outline is measured exactly by shapely. An STL is read by trimesh, and filled by VTK.
"""

import numpy as np
import shapely
import trimesh
from exported import outline
from scipy.spatial import KDTree
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkImagingStencil import vtkImageStencilToImage, vtkPolyDataToImageStencil
from vtkmodules.vtkIOGeometry import vtkSTLReader


def broken(path, rules, bounds):
    """Return the shares by rule. `bounds` are the domain's lowest and highest corner."""
    part = (Flat if path.suffix == ".dxf" else Solid)(path, np.array(bounds, float))
    found = {"min_size": part.unreached(0.45 * rules.min_size)} if rules.min_size else {}
    for rule, measure in [
        ("symmetry", part.unmirrored),
        ("extrude", part.varying),
        ("draw", part.undercut),
    ]:
        if axes := getattr(rules, rule):
            found[rule] = max(measure("xyz".index(axis)) for axis in axes)
    return found


class Flat:
    def __init__(self, path, bounds):
        self.shape, self.bounds = outline(path), bounds

    def unreached(self, radius):
        return 1 - self.shape.buffer(-radius).buffer(radius).area / self.shape.area

    def unmirrored(self, axis):
        middle, signs = self.bounds.mean(axis=0), 1 - 2 * np.eye(2)[axis]
        image = shapely.transform(self.shape, lambda x: middle + signs * (x - middle))
        return (self.shape ^ image).area / self.shape.area

    def varying(self, axis):
        lengths = shapely.length(self._chords(axis)) / np.ptp(self.bounds[:, axis])
        return np.minimum(lengths, 1 - lengths).sum() / lengths.sum()

    def undercut(self, axis):
        chords = self._chords(axis)
        counts = shapely.get_num_geometries(shapely.line_merge(chords[~shapely.is_empty(chords)]))
        return np.mean(counts > 1)

    def _chords(self, axis, count=2000):
        rays = np.tile(self.bounds, (count, 1, 1))
        rays[..., 1 - axis] = np.linspace(*self.bounds[:, 1 - axis], 2 * count + 1)[1::2, None]
        return shapely.intersection(shapely.linestrings(rays), self.shape)


class Solid:
    def __init__(self, path, bounds, voxels=4e6):
        sides, self.surface = bounds[1] - bounds[0], trimesh.load(path)
        counts = np.ceil(sides * np.cbrt(voxels / sides.prod())).astype(int)
        self.spacing, self.first = sides / counts, bounds[0] + sides / counts / 2
        self.away = 2 * np.abs(bounds).max()  # After Firedrake, KDTree crashes on many zeros.
        reader = vtkSTLReader(file_name=str(path))
        stencil = vtkPolyDataToImageStencil(
            output_origin=self.first.tolist(),
            output_spacing=self.spacing.tolist(),
            output_whole_extent=[end for n in counts.tolist() for end in (0, n - 1)],
        )
        image = (reader >> stencil >> vtkImageStencilToImage())()
        self.inside = vtk_to_numpy(image.GetPointData().GetScalars()).reshape(counts[::-1]).T > 0

    def unreached(self, radius):
        """Balls are tried at each voxel, and against each of many points of the surface."""
        points = self.away + self.first + self.spacing * np.argwhere(self.inside)
        skin, faces = trimesh.sample.sample_surface(self.surface, 300_000, seed=0)
        tree = KDTree(skin + self.away, 64, compact_nodes=False, balanced_tree=False)

        def fit(centres):
            return np.isinf(tree.query(centres, distance_upper_bound=radius)[0])

        touching = (self.away + skin - 1.01 * radius * self.surface.face_normals[faces])[:100_000]
        voxels = np.rint((touching - self.away - self.first) / self.spacing).astype(int)
        within = self.inside[*np.clip(voxels, 0, np.subtract(self.inside.shape, 1)).T]
        deep = fit(points)
        centres = np.vstack([points[deep], touching[within & fit(touching)]])
        gaps = KDTree(centres).query(points[~deep], distance_upper_bound=1.01 * radius)[0]
        return np.isinf(gaps).sum() / len(points)

    def unmirrored(self, axis):
        return np.sum(self.inside != np.flip(self.inside, axis)) / self.inside.sum()

    def varying(self, axis):
        typical = self.inside.mean(axis, keepdims=True) > 0.5
        return np.sum(self.inside != typical) / self.inside.sum()

    def undercut(self, axis):
        entries = np.sum(np.diff(self.inside.astype(int), axis=axis, prepend=0) > 0, axis=axis)
        return np.sum(entries > 1) / np.sum(entries > 0)
