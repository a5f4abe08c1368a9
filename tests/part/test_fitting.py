"""The mesh that is fitted to a part: its shape, its groups, and its meshers."""

import firedrake as fd
import numpy as np
import pytest
from manifold3d import Manifold
from netgen import occ
from problems import block, cantilever, nodal
from pytest import approx

from firedrake_phasetop import (
    Box,
    Cylinder,
    Disc,
    Flow,
    InputError,
    Load,
    Manufacture,
    Material,
    Problem,
    Support,
    analyze,
    optimize,
    read_mesh,
    reanalyze,
    worker,
)
from firedrake_phasetop.part import meshers
from firedrake_phasetop.shapes import solids
from firedrake_phasetop.simplices.arrays import lone_sides, sizes, volumes_of
from firedrake_phasetop.simplices.mending import mended, peeled, self_crossings
from firedrake_phasetop.simplices.surfaces import SmoothSurface

PLATE = Material(model="plane-stress")


def as_drawn(problem, formula, **options):
    """Return a result whose design is a given one."""
    still, initial = Flow(1, time_step=1e-14), nodal(problem.mesh, formula)
    return optimize(problem, still, levels=1, initial=initial, **options)


def measure(mesh, *group):
    return fd.assemble(fd.Constant(1) * fd.ds(*group, domain=mesh))


def drilled(seed):
    """Return a block with seeded holes through it, some of which cut each other."""
    random, solid = np.random.default_rng(seed), Manifold.cube((3, 2, 1))
    for _ in range(4):
        hole = Manifold.cylinder(8, random.uniform(0.1, 0.35), -1, 48, center=True)
        solid -= hole.rotate(random.uniform(0, 60, 3)).translate(random.random(3) * (3, 2, 1))
    return solids.loose(*solids.arrays(solid))


@pytest.mark.parallel
def test_a_plane_parts_mesh_has_its_true_hole_and_the_domains_groups():
    kept = {"void": Disc((1, 0.5), 0.2), "solid": Disc((1, 0.5), 0.4)}
    result = optimize(cantilever(8, volume_fraction=0.8, **kept), levels=1, reanalyze=False)
    mesh = result.part_mesh
    assert fd.assemble(fd.Constant(1) * fd.dx(mesh)) == approx(result.part.volume, rel=1e-3)
    x, n = fd.SpatialCoordinate(mesh), fd.FacetNormal(mesh)
    on_hole = fd.conditional(abs(fd.sqrt((x[0] - 1) ** 2 + (x[1] - 0.5) ** 2) - 0.2) < 1e-4, 1, 0)
    assert fd.assemble(on_hole * fd.ds(5)) == approx(0.4 * np.pi, rel=1e-3)
    assert sum(measure(mesh, group) for group in range(1, 6)) == approx(measure(mesh))
    assert fd.assemble(n[0] * fd.ds(1)) == approx(-measure(mesh, 1)) and measure(mesh, 1) > 0.5


@pytest.mark.full
@pytest.mark.parallel
def test_curved_tetrahedra_have_the_volume_of_a_drilled_block():
    found = analyze(block(3, void=Cylinder((1, 0.5, -1), (1, 0.5, 2), 0.25)))
    assert found.mesh.coordinates.ufl_element().degree() == 2
    assert 2 - found.volume == approx(np.pi / 16, rel=1e-3)
    assert measure(found.mesh, 7) == approx(np.pi / 2, rel=1e-3)
    assert found.cases["default"]["reactions"][0]["force"] == approx([0, 0, 1], abs=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_a_support_that_ends_within_a_face_has_its_own_length(seed):
    lower, upper = np.sort(np.random.default_rng(seed).uniform(0.1, 0.9, 2)) + (-0.05, 0.05)
    held = Support(Box((0, lower), (0, upper)))
    found = analyze(cantilever(4, supports=[held], void=Disc((1, 0.5), 0.2)))
    assert measure(found.mesh, 6) == approx(upper - lower, rel=0.01)


def test_a_hole_that_is_too_small_for_the_first_mesh_is_analysed():
    """Kirsch's hole triples an even stress. The hole has one vertex of the mesh."""
    pulled = [Support(1, "x")], [Load(2, pressure=-1)]
    hole = Disc((0.5, 0.5), 0.004)
    found = analyze(Problem(fd.UnitSquareMesh(8, 8), *pulled, material=PLATE, void=hole))
    assert found.max_stress == approx(3, rel=0.015)


@pytest.mark.full
def test_holes_that_the_first_mesh_leaves_out_count_against_a_rule(tmp_path):
    """They cross the draw, so they lock the mould."""
    shape = occ.Box((0, 0, 0), (100, 40, 20))
    for x in range(4, 98, 3):
        shape -= occ.Cylinder((x, -1, 10), occ.Y, 0.4, 42)
    shape.WriteStep(str(tmp_path / "drilled.step"))
    mesh = read_mesh(tmp_path / "drilled.step")
    assert fd.assemble(fd.Constant(1) * fd.dx(mesh)) == approx(100 * 40 * 20)
    held, pulled = Box((0, 0, 0), (0, 40, 20)), Box((100, 0, 0), (100, 40, 20))
    rules = {"volume_fraction": 0.9, "manufacture": Manufacture(draw="z")}
    problem = Problem(mesh, [Support(held)], [Load(pulled, (1, 0, 0))], **rules)
    assert "draw" in optimize(problem, levels=1, reanalyze=False).verdict.names("failed")


@pytest.mark.full
@pytest.mark.parametrize("seed", range(3))
def test_seeded_drilled_blocks_are_filled(seed):
    boundary = drilled(seed)
    points, cells = meshers.filled(boundary)
    assert volumes_of(points, cells).sum() == approx(boundary.volumes().sum(), rel=0.01)
    area = sizes(boundary.points[boundary.facets]).sum()
    assert sizes(points[lone_sides(cells)]).sum() == approx(area, rel=0.02)


@pytest.mark.full
@pytest.mark.parametrize("dimension", [2, 3])
def test_a_second_mesher_stands_behind_the_first(dimension, monkeypatch):
    def call(task, seconds, mesher, *arguments):
        if getattr(mesher, "func", mesher) in (meshers._triangles, meshers._tetrahedra):
            raise worker.Failed("It crashed.")
        return real(task, seconds, mesher, *arguments)

    real, boundary = worker.call, drilled(0)
    if dimension == 2:
        boundary = solids.sections(solids.solid(boundary), 2, [0.5])[0]
    monkeypatch.setattr(worker, "call", call)
    assert volumes_of(*meshers.filled(boundary)).sum() == approx(boundary.volumes().sum(), rel=0.01)


@pytest.mark.parallel
def test_a_part_that_no_mesher_fills_is_saved_and_not_passed(shared_path, monkeypatch):
    def call(*_):
        raise worker.Failed("It crashed.")

    monkeypatch.setattr(worker, "call", call)
    steel = Material(2e5, model="plane-stress", thickness=0.1, strength=250)
    with pytest.warns(match="could not be meshed. It crashed"):
        result = optimize(cantilever(6, material=steel), levels=1, out=shared_path)
    assert result.verdict.names("not made") == ["yield", "buckling", "linearity"]
    assert not result.feasible and (shared_path / "part.npz").exists()


@pytest.mark.parallel
@pytest.mark.filterwarnings("ignore:.*(cut off|in 2 pieces|does not join)")
def test_a_part_that_misses_its_load_has_no_figures_and_no_pass():
    problem = cantilever(8, material=Material(2e5, model="plane-stress", thickness=0.1), min_load=0)
    result = as_drawn(problem, lambda x, y: np.clip(0.5 + 4 * (abs(x - 1) - 0.5), 0.01, 1))
    assert {"buckling", "linearity"} <= set(result.verdict.names("not made"))
    with pytest.raises(InputError, match=r"does not join load\[1\]"):
        reanalyze(result, cut=True)


@pytest.mark.parallel
def test_a_support_that_the_part_has_left_bears_nothing():
    supports = [Support(1), Support(Box((0.9, 1), (1.1, 1)))]
    problem = cantilever(10, supports=supports, void=Box((0.5, 0.7), (1.5, 0.99)), min_load=0)
    found = reanalyze(as_drawn(problem, lambda x, y: np.clip(0.5 + 5 * (0.72 - y), 0.01, 1)), True)
    held, left = found.cases["default"]["reactions"]
    assert held["force"] == approx([0, 1], abs=1e-6) and left["force"] == [0, 0]


def test_a_cell_that_lies_flat_on_the_boundary_is_peeled_off():
    """Two cells fill a pyramid, and a third lies on its square base."""
    points = np.array([[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 1e-7], [0, 0, 1]])
    cells = np.array([[0, 1, 2, 4], [0, 1, 2, 3], [0, 2, 3, 4]])
    assert peeled(points, cells).tolist() == cells[::2].tolist()


def test_a_smooth_surface_rounds_a_polygons_hole_and_leaves_its_flats():
    plate = Manifold.cube((4, 4, 1)) - Manifold.cylinder(3, 1, -1, 32).translate((2, 2, -1))
    points, facets = solids.arrays(plate)
    surface = SmoothSurface(points, facets, np.zeros(len(facets), bool))
    middles, each = points[facets].mean(axis=1), np.arange(len(facets))[:, None]
    moves = surface.moves(middles, each, points[facets], np.ones(len(facets), bool))
    bore = np.linalg.norm(middles[:, :2] - 2, axis=1) < 1
    assert bore.sum() == 64 and not moves[~bore].any()
    assert np.linalg.norm((middles + moves)[bore, :2] - 2, axis=1) == approx(1, abs=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_a_surface_that_crosses_itself_is_mended(seed):
    points, facets = solids.arrays(Manifold.sphere(1, 32))
    sound = solids.loose(points, facets).volumes().sum()
    assert not self_crossings(points, facets).any()
    a, b, _ = facets[np.random.default_rng(seed).integers(len(facets))]
    points[a] += 1.3 * (points[b] - points[a])
    assert self_crossings(points, facets).any()
    points, facets, crossing = mended(points, facets, 0.02)
    assert not crossing.any() and not self_crossings(points, facets).any()
    assert solids.solid(solids.loose(points, facets)).volume() == approx(sound, rel=0.01)


@pytest.mark.full
def test_halving_the_first_mesh_moves_no_figure_of_a_bracket():
    def figures(size):
        bracket = occ.Box((0, 0, 0), (60, 20, 8)) + occ.Box((0, 0, 0), (8, 20, 40))
        bracket -= occ.Cylinder((30, 10, -1), occ.Z, r=1, h=10)
        bracket.faces.Max(occ.Z).name, bracket.faces.Max(occ.X).name = "top", "end"
        mesh = fd.Mesh(occ.OCCGeometry(bracket).GenerateMesh(maxh=size))
        found = analyze(Problem(mesh, [Support("top")], [Load("end", (0, 0, -1))]))
        return found.max_stress, found.max_displacement, found.volume

    assert figures(10) == approx(figures(5), rel=0.01)
