"""Exports have the domain's and the kept regions' true faces, however coarse the mesh is."""

import re
import shutil
from dataclasses import replace

import ezdxf
import firedrake as fd
import numpy as np
import pytest
import shapely
import trimesh
from netgen import occ
from parts import saved
from plain_meshes import box, without

import firedrake_phasetop as pt
from firedrake_phasetop import worker
from firedrake_phasetop.errors import InputError
from firedrake_phasetop.shapes import outlines, step
from firedrake_phasetop.shapes.carving import carve
from firedrake_phasetop.shapes.domain import ExactDomain
from firedrake_phasetop.shapes.formats import write_shape
from firedrake_phasetop.shapes.marching import skin
from firedrake_phasetop.shapes.requirements import PassiveRegion, Requirements
from firedrake_phasetop.shapes.splines.field import depth
from firedrake_phasetop.shapes.splines.patches import PatchFit
from firedrake_phasetop.shapes.splines.triangulation import Triangulation
from firedrake_phasetop.shapes.subdomain import subdomain
from firedrake_phasetop.shapes.trimming import trimmed
from firedrake_phasetop.simplices.arrays import MeshData


def kept(mesh, density, solid=(), void=(), units="mm"):
    """Return the part of a density in a meshed domain, with figures kept solid and void."""
    regions = []
    for value, figures in (1, solid), (0, void):

        def within(x, figures=figures):
            return np.any([np.zeros(len(x), bool), *(a.contains(x, 0) for a in figures)], axis=0)

        density = np.where(within(mesh.points), value, density)
        regions.append(PassiveRegion(within(mesh.points), within))
    regions[0] = replace(regions[0], flags=regions[0].flags & ~regions[1].flags)
    part = carve(
        subdomain(mesh), density, 2.0, units, Requirements(np.arange(len(density)), kept=regions)
    )
    return replace(part, domain=ExactDomain(mesh.points[skin(mesh)], solid, void))


def passes(shape, centre, z):
    """Return the diameter of the pin along z that passes a surface, and that of its widest gap."""
    loops = [shapely.LinearRing(x[:, :2]) for x in shape.section((0, 0, 1), (0, 0, z)).discrete]
    hole = min(loops, key=shapely.Point(centre).distance)
    return 2 * hole.distance(shapely.Point(centre)), 2 * np.hypot(*(hole.coords - centre).T).max()


@pytest.mark.parametrize("seed", range(6))
def test_a_kept_hole_passes_its_pin_on_any_mesh(tmp_path, seed):
    generator, d = np.random.default_rng(seed), 2 + seed % 2
    mesh = box((generator.integers(9, 16),) * d, 10)
    centre, radius = generator.uniform(4, 6, 2), generator.uniform(0.9, 1.5)
    hole, ring = (
        pt.Disc(centre, r) if d == 2 else pt.Cylinder((*centre, 0), (*centre, 10), r)
        for r in (radius, radius + 1.8)
    )
    write_shape(tmp_path / "a.stl", kept(mesh, 1.0 * (mesh.points[:, 0] < 4), (ring,), (hole,)))
    shape = trimesh.load_mesh(tmp_path / "a.stl")
    assert shape.is_volume and shape.bounds[1, 0] == pytest.approx(centre[0] + radius + 1.8, 1e-3)
    assert passes(shape, centre, 1.3) == pytest.approx((2 * radius,) * 2, rel=0.003)


def test_a_circle_is_a_circle_and_an_arc_an_arc(tmp_path):
    mesh = box((16, 8), (40, 20))
    part = kept(mesh, np.ones(153), void=(pt.Disc((11, 9), 3), pt.Disc((40, 20), 7)))
    area = 800 - 9 * np.pi - 49 * np.pi / 4
    for suffix in "dxf", "svg", "step":
        write_shape(tmp_path / f"a.{suffix}", part)
    drawn = ezdxf.readfile(tmp_path / "a.dxf").modelspace()
    (circle,), (outline,) = drawn.query("CIRCLE"), drawn.query("LWPOLYLINE")
    assert (*circle.dxf.center.vec2, circle.dxf.radius) == pytest.approx((11, 9, 3), abs=1e-9)
    (arc,) = (piece for piece in outline.virtual_entities() if piece.dxftype() == "ARC")
    assert (*arc.dxf.center.vec2, arc.dxf.radius) == pytest.approx((40, 20, 7), abs=1e-3)
    assert len(outline) == 5
    # Both go clockwise round what they leave out, which SVG, with y down, calls a sweep of 1.
    arcs = sorted(re.findall(r"A (\S+),\S+ 0 0 (\d)", (tmp_path / "a.svg").read_text()))
    assert np.array(arcs, float) == pytest.approx(np.array([[3, 1], [3, 1], [7, 1]]), abs=1e-3)
    (body,) = occ.OCCGeometry(str(tmp_path / "a.step")).shape.solids
    assert body.mass == pytest.approx(2 * area, rel=1e-5)
    assert (tmp_path / "a.step").read_text().count("CYLINDRICAL_SURFACE") == 2


@pytest.mark.parametrize("sides, radius", [(12, 1), (6, np.cos(np.pi / 6))])
def test_a_mesh_files_hole_is_round_but_a_nuts_pocket_is_not(tmp_path, sides, radius):
    angles = np.linspace(0, 2 * np.pi, sides, endpoint=False)
    ring = shapely.box(-3, -3, 3, 3) - shapely.Polygon(np.c_[np.cos(angles), np.sin(angles)])
    points, triangles = outlines.prism([ring], 2)
    part = carve(subdomain(box((2, 2, 2), (8, 8, 2))), np.ones(27))
    moved = replace(part.boundary, points=part.boundary.points - (4, 4, 0))
    part = replace(part, boundary=moved, domain=ExactDomain(points[triangles]))
    found = trimmed(part).part.boundary
    shape = trimesh.Trimesh(found.points, found.facets)
    assert passes(shape, np.zeros(2), 0.7)[0] == pytest.approx(2 * radius, rel=0.003)


@pytest.mark.full
def test_patches_meet_with_no_crease_and_follow_a_ring():
    mesh = box((30, 30, 12), (10, 10, 4))
    x = mesh.points - (5, 5, 2)
    off = np.hypot(np.hypot(*x.T[:2]) - 3.2, x[:, 2]) - 1.2
    found = trimmed(kept(mesh, np.clip(0.5 - off, 0, 1)))
    field = depth(found.part.boundary, found.exact.room(), coarser=3)
    coarse = Triangulation(field, 1)
    patches, steps = (
        PatchFit(coarse.points, coarse.triangles, field).onto(field),
        np.linspace(0, 1, 7),
    )
    x, normals = patches.sample(steps).reshape(-1, 3), patches.normals(steps).reshape(-1, 3)
    shared = trimesh.grouping.group_rows(x, require_count=2, digits=7)
    assert len(shared) == 2 * 5 * len(patches.nets)
    assert np.sum(normals[shared[:, 0]] * normals[shared[:, 1]], 1).min() > np.cos(np.radians(0.1))
    before, after = (
        np.hypot(np.hypot(*(y.T[:2] - 5)) - 3.2, y[:, 2] - 2)
        for y in (found.part.boundary.points, x)
    )
    assert np.quantile(after, [0.01, 0.5, 0.99]) == pytest.approx(
        np.quantile(before, [0.01, 0.5, 0.99]), abs=0.01
    )


def test_two_pieces_are_two_solids_and_facets_are_owned_up_to(tmp_path):
    mesh = without(box((3, 6, 1), (3, 6, 1)), lambda x: np.abs(x[:, 0] - 1.5) < 0.5)
    bent = MeshData(mesh.points + np.outer(mesh.points[:, 1] ** 2 / 40, (0, 0, 1)), mesh.cells)
    (warning,) = write_shape(tmp_path / "a.step", kept(bent, np.ones(len(bent.points)), units="in"))
    bodies = occ.OCCGeometry(str(tmp_path / "a.step")).shape.solids
    assert [body.mass for body in bodies] == pytest.approx([6 * 25.4**3] * 2)
    assert "flat facets" in warning and [len(set(a.faces)) for a in bodies] == [16, 16]


def test_a_failure_offers_stl_and_leaves_no_file(tmp_path, monkeypatch):
    def fail(task, seconds, function, path, *arguments):
        path.write_text("half a file")
        raise worker.Failed("The solid fails OpenCASCADE's check.")

    monkeypatch.setattr(step.worker, "call", fail)
    with pytest.raises(InputError, match=r"No valid solid .* check\. Export it as \.stl"):
        write_shape(tmp_path / "a.step", kept(box((2, 2, 2), 1), np.ones(27)))
    assert not list(tmp_path.iterdir())


@pytest.mark.full
def test_a_run_goes_back_into_cad_with_its_file_gone(tmp_path):
    """The second hole is too small for the first mesh, which leaves it out."""
    bar = occ.Box((0, 0, 0), (80, 16, 8)) + occ.Cylinder((80, 8, 0), occ.Z, r=8, h=8)
    for x, radius in (80, 3), (4, 0.04):
        bar -= occ.Cylinder((x, 8, 0), occ.Z, r=radius, h=8)
    mesh = pt.read_mesh(saved(bar, tmp_path / "bar.step"), units="cm")
    bore, foot = pt.FaceAt((8.3, 0.8, 0.4)), pt.Box((0, 0, 0), (6, 1.6, 0.8))
    supports, loads = pt.Support(pt.FaceAt((0, 0.8, 0.4))), pt.Load(bore, force=(0, -1, 0))
    problem = pt.Problem(mesh, supports, loads, 0.92, solid=[foot, pt.Near(bore, 0.55)])
    result = pt.optimize(problem, levels=1, out=tmp_path / "run", reanalyze=False)
    assert "left out" in " ".join(result.warnings)
    (tmp_path / "bar.step").unlink()
    folder = shutil.move(tmp_path / "run", tmp_path / "elsewhere")
    for suffix in "stl", "step":
        pt.export(folder, tmp_path / f"part.{suffix}")
    shape = trimesh.load_mesh(tmp_path / "part.stl")
    assert shape.is_volume and shape.bounds[1, 0] == pytest.approx(8.8, abs=0.002)
    for x, diameter in (8, 0.6), (0.4, 0.008):
        assert passes(shape, np.array([x, 0.8]), 0.3) == pytest.approx((diameter,) * 2, rel=0.003)
    text = (tmp_path / "part.step").read_text()
    radii = re.findall(r"CYLINDRICAL_SURFACE\('',#\d+,([^)]*)\)", text)
    assert {*map(float, radii)} == {0.04, 3, 8} and "SI_UNIT(.MILLI.,.METRE.)" in text
    (body,) = occ.OCCGeometry(str(tmp_path / "part.step")).shape.solids
    assert body.mass == pytest.approx(1000 * shape.volume, rel=0.002)
    assert text.count("B_SPLINE_SURFACE") > 50 and text.count("PLANE(") < 20


@pytest.mark.parallel
def test_the_report_has_the_volume_that_is_exported(shared_path):
    mesh, hole = fd.RectangleMesh(12, 6, 2, 1), pt.Disc((0.5, 0.5), 0.3)
    problem = pt.Problem(mesh, pt.Support(1), pt.Load(2, force=(1, 0)), 0.8, void=hole)
    result = pt.optimize(problem, levels=1, reanalyze=True)
    pt.export(result, shared_path / "a.stl")
    volume = trimesh.load_mesh(shared_path / "a.stl").volume
    assert result.as_built["volume"] == pytest.approx(volume, rel=5e-4)
    assert result.part.volume == pytest.approx(volume, rel=5e-4)
    assert fd.assemble(1 * fd.dx(result.part_mesh)) == pytest.approx(volume, rel=5e-4)
