"""A STEP solid keeps every member of its part, and Gmsh fills it with quadratic cells."""

from dataclasses import replace

import numpy as np
import pytest
import trimesh
from gmsh_meshes import meshed
from manifold3d import Manifold
from netgen import occ
from parts import saved
from pytest import approx

import firedrake_phasetop as pt
from firedrake_phasetop import worker
from firedrake_phasetop.shapes import solids
from firedrake_phasetop.shapes.domain import ExactDomain
from firedrake_phasetop.shapes.faceting import faceted
from firedrake_phasetop.shapes.part import described
from firedrake_phasetop.shapes.splines.comparison import Members
from firedrake_phasetop.shapes.step import write_solid
from firedrake_phasetop.shapes.trimming import Trimmed, bounded

BOX = Manifold.cube((100, 30, 30)).translate((0, -15, -15))


def surface(solid):
    return solids.loose(*solids.arrays(solid))


def rod(start, end, diameter):
    return Manifold.batch_hull(
        [Manifold.sphere(diameter / 2, 24).translate(a) for a in (start, end)]
    )


def frame(seed, tie):
    """Return two posts on a beam, joined by a tie of some diameter, and the tie's middle."""
    generator = np.random.default_rng(seed)
    left, right = np.array([[15, 0, 9], [85, 0, 9]]) + generator.uniform(-2, 2, (2, 3))
    posts = [rod((x, 0, -20), (x, 0, 20), 12) for x in (15, 85)]
    whole = posts[0] + posts[1] + rod((-10, 0, -8), (110, 0, -8), 9) + rod(left, right, tie)
    return whole ^ BOX, (left + right) / 2


def exported(path, solid, whole):
    """Write what a domain has of a solid, and return the warnings."""
    domain = ExactDomain(np.take(*solids.arrays(whole), axis=0))
    boundary = bounded(solid ^ whole, exact := faceted(domain, 100), 100)[0]
    return write_solid(path, Trimmed(replace(described(boundary, 1, "mm"), domain=domain), exact))


def in_gmsh(path, size):
    """Return the surface of Gmsh's valid mesh, and the kinds of the solid's faces."""
    mesh = worker.call("Gmsh", 300, meshed, path, size)  # It has an OpenCASCADE of its own.
    assert len(mesh.solids) == 1 and mesh.straightened < 0.01 * len(mesh.cells)
    return trimesh.Trimesh(*mesh.surface(), process=False), mesh.kinds


@pytest.mark.parametrize("seed", range(2))
def test_a_member_that_is_cut_or_thinned_is_found_though_it_has_hardly_moved(seed):
    part, middle = frame(seed, 0.6)
    members = Members(surface(part), 110)
    assert not members.against(surface(part.translate((0.01, 0.01, 0.01)))).faults().any()
    cut = members.against(surface(part - Manifold.cube((1, 3, 3), True).translate(middle)))
    assert cut.severed.any() and np.abs(cut.places[cut.severed] - middle).max() < 1.5
    thinned = members.against(surface(frame(seed, 0.45)[0]))
    assert thinned.distances.max() < 0.002 and not thinned.severed.any()
    assert thinned.growths.min() == approx(0.45 / 0.6 - 1, abs=0.02)
    assert thinned.faults().any()


def test_a_dent_and_a_lost_burr_are_no_lost_member():
    part = frame(0, 2)[0]
    members = Members(surface(part + rod((50, 0, -8), (50, 5.5, -8), 0.2)), 110)
    dented = part - Manifold.sphere(1, 24).translate((15, 6.3, 0))
    assert not members.against(surface(dented)).faults().any()


@pytest.mark.full
@pytest.mark.parametrize("seed, tie, smooth", [(0, 2, True), (1, 0.9, False)])
def test_a_tie_keeps_its_section_however_thin(tmp_path, seed, tie, smooth):
    """The lattice holds a tie of 0.9, but patches on it would cross each other."""
    part, middle = frame(seed, tie)
    warnings = exported(tmp_path / "a.step", part, BOX)
    shape, kinds = in_gmsh(tmp_path / "a.step", 2)
    assert ("BSpline surface" in kinds) == smooth
    assert any("too thin" in warning and "flat facets" in warning for warning in warnings) != smooth
    assert shape.euler_number == 0 and abs(shape.volume) == approx(part.volume(), rel=0.01)
    window = Manifold.cube((40, 8, 8), True).translate(middle)
    found = solids.solid(solids.loose(np.array(shape.vertices), np.array(shape.faces)))
    assert abs((found ^ window).volume()) == approx((part ^ window).volume(), rel=0.1)


@pytest.mark.full
@pytest.mark.parametrize("seed", [2])
def test_a_surface_that_grazes_the_corners_of_a_pocket_meshes(tmp_path, seed):
    """The chords of the patches would cross the film over each of the pocket's four corners."""
    generator = np.random.default_rng(seed)
    half = generator.uniform(9, 13, 3)
    pocket = Manifold.cube(2 * half * (1, 1, 2)).translate(-half * (1, 1, 3))
    whole = Manifold.cube((60, 60, 40)).translate((-30, -30, -5)) - pocket
    ball = Manifold.sphere(np.linalg.norm(half) + generator.uniform(0.02, 0.04), 200)
    assert not exported(tmp_path / "a.step", ball, whole)
    for size in 1, 3, 8:
        assert in_gmsh(tmp_path / "a.step", size)[0].euler_number == 2


@pytest.mark.full
def test_an_optimized_bracket_is_the_same_part_in_gmsh(tmp_path):
    bracket = occ.Box((0, 0, 0), (90, 30, 45)) - occ.Box((20, 8, -1), (91, 22, 12))
    bracket -= occ.Cylinder((78, -1, 28), occ.Y, r=5, h=32)
    mesh, bore = pt.read_mesh(saved(bracket, tmp_path / "domain.step")), pt.FaceAt((83, 15, 28))
    wall, load = pt.Support(pt.FaceAt((0, 15, 20))), pt.Load(bore, force=(0, 100, -1000))
    problem = pt.Problem(mesh, wall, load, 0.2, material=pt.Material(7e4), solid=pt.Near(bore, 3))
    result = pt.optimize(problem, max_vertices=8000, reanalyze=False)
    for suffix in "stl", "step":
        pt.export(result, tmp_path / f"part.{suffix}")
    part, (shape, kinds) = (
        trimesh.load_mesh(tmp_path / "part.stl"),
        in_gmsh(tmp_path / "part.step", 2),
    )
    assert {"Plane", "Cylinder", "BSpline surface"} == {*kinds}
    assert shape.euler_number == part.euler_number
    assert abs(shape.volume) == approx(part.volume, rel=0.005)
