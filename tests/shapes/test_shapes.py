"""Exported shapes are closed, and have the design's volume and place."""

import re
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import trimesh
from netgen import occ
from plain_meshes import box, without
from scipy.spatial import Delaunay
from scipy.special import expit

from firedrake_phasetop.errors import InputError
from firedrake_phasetop.shapes import carving, formats
from firedrake_phasetop.shapes.carving import carve
from firedrake_phasetop.shapes.requirements import PassiveRegion, Requirements
from firedrake_phasetop.shapes.subdomain import subdomain
from firedrake_phasetop.simplices.arrays import MeshData, signed_volumes
from firedrake_phasetop.simplices.clipping import positive_share


def write_shape(path, mesh, density, thickness, units=None):
    formats.write_shape(path, carve(subdomain(mesh), density, thickness, units))


def integral(mesh, density):
    return np.abs(signed_volumes(mesh.points[mesh.cells])) @ density[mesh.cells].mean(axis=1)


def graded(d, seed):
    """Return an unstructured mesh of the unit box, much finer towards the origin."""
    inner = 0.002 + 0.99 * np.random.default_rng(seed).random((400, d)) ** 2
    points = np.vstack([box((1,) * d, 1).points, inner])
    return MeshData(points, Delaunay(points).simplices)


def frame(d):
    """Return a 3 x 3 square with a unit hole, extruded by 3 in 3D."""
    return without(box((9,) * d, 3), lambda x: (np.abs(x[:, :2] - 1.5) < 0.5).all(axis=1))


def noise(mesh, seed):
    """Return a rough density, with many values at a half and next to it."""
    values = [1e-4, 0.2, 0.5 - 1e-9, 0.5, 0.5 + 1e-15, 0.8, 1.0]
    rng = np.random.default_rng(seed)
    picked, free = rng.choice(values, len(mesh.points)), rng.random(len(mesh.points))
    return np.where(rng.random(len(free)) < 0.35, picked, free)


def solid(folder, mesh, density, thickness=1.0):
    write_shape(folder / "shape.STL", mesh, density, thickness)
    shape = trimesh.load_mesh(folder / "shape.STL")
    assert shape.is_watertight and shape.is_winding_consistent
    return shape


def loops(path, mesh, density):
    write_shape(path, mesh, density, 1.0)
    if path.suffix.lower() == ".dxf":
        polylines = list(ezdxf.readfile(path).modelspace())
        assert all(polyline.closed for polyline in polylines)
        return [np.array(polyline.get_points("xy")) for polyline in polylines]
    (element,) = ElementTree.parse(path).getroot()
    assert element.get("fill-rule") == "evenodd"
    parts = re.findall("M([^Z]*)Z", element.get("d"))
    return [np.array([p.split(",") for p in part.split("L")], float) * (1, -1) for part in parts]


def area(loop):
    x, y = (loop - loop[0]).T
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def test_shares_of_a_tetrahedron():
    values = np.array([[1, -1, -1, -1], [1, 1, -1, -1], [-1, 2, 2, 2], [3, -1, 3, -1]], float)
    # The sum of two barycentric coordinates is below t in a share 3 t^2 - 2 t^3.
    assert positive_share(values) == pytest.approx([1 / 8, 1 / 2, 26 / 27, 27 / 32])


@pytest.mark.parametrize("name", ["a.svg", "a.DXF"])
def test_outlines_keep_holes_corners_and_every_digit(tmp_path, name):
    mesh = frame(2)
    mesh = MeshData(mesh.points * np.pi + (1e6, 7), mesh.cells)
    hole, outer = sorted(loops(tmp_path / name, mesh, np.ones(len(mesh.points))), key=area)
    assert (area(hole), area(outer)) == pytest.approx((-(np.pi**2), 9 * np.pi**2))
    assert len(hole) == len(outer) == 4
    assert np.array_equal(outer.max(axis=0), mesh.points.max(axis=0))


@pytest.mark.parametrize("name", ["a.svg", "a.dxf"])
@pytest.mark.parametrize("power, cut", [(1, 1 / 2), (2, 2 / 3)])
def test_the_cut_keeps_the_volume_and_y_is_up(tmp_path, name, power, cut):
    mesh = box((4, 40), 1)
    (loop,) = loops(tmp_path / name, mesh, mesh.points[:, 1] ** power)
    assert [*loop.min(axis=0), *loop.max(axis=0)] == pytest.approx([0, cut, 1, 1], abs=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_rough_outlines(tmp_path, seed):
    for mesh, name in (graded(2, seed), "a.svg"), (frame(2), "a.dxf"):
        density = noise(mesh, seed)
        total = sum(map(area, loops(tmp_path / name, mesh, density)))
        assert total == pytest.approx(integral(mesh, density), rel=0.01)


@pytest.mark.parametrize("d", [2, 3])
def test_a_full_domain_is_its_own_shape(tmp_path, d):
    mesh = frame(d)
    shape = solid(tmp_path, mesh, np.ones(len(mesh.points)), thickness=3)
    assert (shape.volume, shape.area, shape.euler_number) == pytest.approx((24, 64, 0))
    assert shape.bounds.tolist() == [[0, 0, 0], [3, 3, 3]]


def test_a_cavity_faces_inwards(tmp_path):
    mesh = box((16, 16, 16), 2)
    density = np.clip(0.5 + 4 * (np.linalg.norm(mesh.points - 1, axis=1) - 0.75), 0, 1)
    shape = solid(tmp_path, mesh, density)
    assert shape.euler_number == 4
    assert shape.volume == pytest.approx(8 - 4 / 3 * np.pi * 0.75**3, rel=0.01)


@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize(
    "seed, scale, offset", [(0, 1, 0), (1, 1e-3, 0), (2, 1e4, 0), (3, 1, 1e3), (4, 1, -1e7)]
)
def test_rough_solids_are_watertight(tmp_path, d, seed, scale, offset):
    for unit in graded(d, seed), frame(d):
        mesh, density = MeshData(scale * unit.points + offset, unit.cells), noise(unit, seed)
        shape = solid(tmp_path, mesh, density, thickness=scale)
        shape.apply_translation(-shape.bounds[0])
        assert shape.volume / scale**3 == pytest.approx(integral(unit, density), rel=0.01)


@pytest.mark.parametrize(
    "name, d, value, thickness, cause",
    [
        ("a.obj", 2, 1, 1, "Choose from: .stl"),
        ("a.step", 3, 1, 1, "3D"),
        ("a.svg", 3, 1, 1, "3D"),
        ("a.dxf", 3, 1, 1, "3D"),
        ("a.svg", 2, 0.5, 1, "grey"),
        ("a.stl", 3, 0.4, 1, "grey"),
        ("a.stl", 2, np.nan, 1, "not finite"),
        ("a.stl", 2, 1, 0, "thickness"),
        ("missing/a.stl", 2, 1, 1, "cannot be written"),
    ],
)
def test_refusals_leave_no_file(tmp_path, name, d, value, thickness, cause):
    with pytest.raises(InputError, match=cause):
        write_shape(tmp_path / name, box((2,) * d, 1), np.full(3**d, value), thickness)
    assert not list(tmp_path.iterdir())


def rod(counts=24):
    """Return a slanted rod of radius 0.25 through a cube, as nothing but 0 and 1."""
    mesh = box((counts,) * 3, 1)
    return mesh, 1.0 * (from_axis(mesh.points) < 0.25)


def from_axis(x):
    axis = np.array([0.3, 0.2, 1]) / np.linalg.norm([0.3, 0.2, 1])
    return np.linalg.norm(np.cross(x - 0.5, axis), axis=1)


def test_a_stepped_rod_comes_out_round_and_ends_on_the_domain(tmp_path):
    mesh, density = rod()
    shape = solid(tmp_path, mesh, density)
    assert shape.volume == pytest.approx(integral(mesh, density), rel=1e-3)
    assert shape.bounds[:, 2].tolist() == [0, 1]
    side = np.abs(shape.face_normals[:, 2]) < 0.999
    assert np.ptp(from_axis(shape.triangles_center[side])) < 0.5 / 24
    bends = shape.face_adjacency_angles[side[shape.face_adjacency].all(axis=1)]
    assert np.degrees(np.quantile(bends, 0.99)) < 12


@pytest.mark.parametrize("seed", range(4))
def test_smoothing_folds_no_facet_over_its_neighbour(monkeypatch, seed):
    mesh, waves = graded(3, seed), np.random.default_rng(seed).normal(scale=4, size=(3, 5))
    density = (1 + np.tanh(3 * np.sin(mesh.points @ waves).sum(axis=1))) / 2

    def bends():
        boundary = carve(subdomain(mesh), density).boundary
        shape = trimesh.Trimesh(boundary.points, boundary.facets, process=False)
        return np.degrees(shape.face_adjacency_angles)

    smooth = bends()
    monkeypatch.setitem(carving.STEPS, 3, (0,))
    assert np.all(smooth < np.maximum(bends() + 10, 146))


def test_a_kept_bore_stays_round_and_crumbs_go():
    mesh = box((30, 30), 1)
    bore = np.hypot(*(mesh.points - 0.4).T) < 0.2
    density = 1.0 * (~bore & (mesh.points[:, 0] < 0.75))
    density[np.all(np.isclose(mesh.points, 0.9), axis=1)] = 1
    kept = [
        PassiveRegion(0 * bore > 0, None),
        PassiveRegion(bore, lambda x: np.hypot(*(x - 0.4).T) < 0.2),
    ]
    part = carve(
        subdomain(mesh), density, needs=Requirements(np.arange(31), {"load 1": [-1]}, kept)
    )
    radii = np.hypot(*(part.boundary.points - 0.4).T)
    assert radii[radii < 0.3] == pytest.approx(0.2, abs=2e-4) and part.pieces == 1
    assert "load 1 is cut off" in part.warnings[0] and "volume_fraction" in part.warnings[0]


def test_a_skin_thinner_than_a_cell_is_round():
    mesh = box((30, 30), 1)
    radii = np.hypot(*(mesh.points - 0.5).T)
    density = np.where(radii < 0.3, 1, expit((0.32 - radii) / 0.01))
    disc = PassiveRegion(radii < 0.3, lambda x: np.hypot(*(x - 0.5).T) < 0.3, covered=True)
    needs = Requirements(np.zeros(0, int), kept=[disc, PassiveRegion(radii < 0, None)], sharp=True)
    found = np.hypot(*(carve(subdomain(mesh), density, needs=needs).boundary.points - 0.5).T)
    assert found == pytest.approx(0.32, abs=0.2 / 30)


def test_cavities_and_pieces_are_counted():
    mesh = box((20, 10, 10), (2, 1, 1))
    x = mesh.points
    part = carve(
        subdomain(mesh),
        1.0 * ((abs(x[:, 0] - 1.25) > 0.2) & (np.linalg.norm(x - 0.5, axis=1) > 0.25)),
    )
    assert (part.pieces, part.cavities) == (2, 1)


def plate():
    """Return a 2 x 1 plate less a disc of radius 0.3, and less a bite of radius 0.4."""
    mesh = box((160, 80), (2, 1))
    depth = np.minimum(
        np.hypot(*(mesh.points - 0.5).T) - 0.3, np.hypot(*(mesh.points - (1.5, 1)).T) - 0.4
    )
    return mesh, np.clip(0.5 + 30 * depth, 0, 1), 2 - 0.17 * np.pi


def test_outlines_are_simplified_and_carry_their_size(tmp_path):
    mesh, density, size = plate()
    found = loops(tmp_path / "a.dxf", mesh, density)
    assert sum(map(len, found)) < 220 and sum(map(area, found)) == pytest.approx(size, rel=2e-3)
    for name in ("a.svg", "a.dxf", "a.3mf"):
        write_shape(tmp_path / name, mesh, density, 0.1, "in")
    assert ElementTree.parse(tmp_path / "a.svg").getroot().get("width") == "50.8mm"
    assert ezdxf.readfile(tmp_path / "a.dxf").units == ezdxf.units.IN
    (shape,) = trimesh.load(tmp_path / "a.3mf").geometry.values()
    assert shape.is_volume and shape.units == "inch"
    assert shape.volume == pytest.approx(0.1 * size, rel=2e-3)


def test_step_is_a_solid_with_few_curved_faces(tmp_path):
    mesh, density, size = plate()
    write_shape(tmp_path / "a.step", mesh, density, 0.1, "m")
    (body,) = occ.OCCGeometry(str(tmp_path / "a.step")).shape.solids
    assert body.mass == pytest.approx(1e8 * size, rel=2e-3) and len(set(body.faces)) == 9
    assert len(occ.OCCGeometry(body).GenerateMesh(maxh=200).Elements3D()) > 100


@pytest.mark.parametrize("seed", range(2))
def test_step_has_its_volume_however_its_outline_winds(seed, tmp_path):
    mesh, generator = box((200, 50), (4, 1)), np.random.default_rng(seed)
    x, y = mesh.points.T
    middle = 0.5 + 0.1 * np.sin(np.outer(x, generator.uniform(3, 12, 3)) + seed).sum(axis=1)
    density = np.clip(0.5 + 20 * (0.12 - np.abs(y - middle)), 0, 1)
    write_shape(tmp_path / "a.step", mesh, density, 0.1, "mm")
    (body,) = occ.OCCGeometry(str(tmp_path / "a.step")).shape.solids
    assert body.mass == pytest.approx(0.1 * 4 * 0.24, rel=0.005)
