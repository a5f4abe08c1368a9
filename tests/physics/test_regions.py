"""Where loads, supports and kept regions end up, and the problems that have no answer."""

from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from problems import block, cantilever, everywhere, plate_with_hole
from pytest import approx

from firedrake_phasetop import (
    Ball,
    Box,
    Disc,
    InputError,
    Load,
    Material,
    PhasetopError,
    Point,
    Problem,
    Support,
    analyze,
    optimize,
    refine,
)
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.mesh.pieces import distribute
from firedrake_phasetop.physics.elasticity.model import structure
from firedrake_phasetop.responses.goals import formulate
from firedrake_phasetop.simplices.arrays import LineGroup
from firedrake_phasetop.simplices.grids import crossed

pytestmark = pytest.mark.parallel


def resultant(model):
    """Return the last component of the total force, and where it acts."""
    case, x = model.cases[0], fd.SpatialCoordinate(model.design.mesh)
    last = model.design.dimension - 1

    def moment(f):
        return fd.assemble(f * case.traction[last] * fd.ds + f * case.body_force[last] * fd.dx)

    return moment(1), [moment(x[i]) / moment(1) for i in range(model.design.dimension)]


@pytest.mark.parametrize(
    "where, center, size",
    [
        (Box((2, 0.331), (2, 0.337)), (2, 0.334), 0.006),
        (Box((1.9, 0.13), (2.1, 0.71)), (2, 0.42), 0.58),
        (Disc((0.77, 1), 0.01), (0.77, 1), 0.02),
        (Point((1.3, 0)), (1.3, 0), 0.045),
        (Box((2, 0.3), (2, 0.3)), (2, 0.3), 0.045),
        (Point((1.3, 0.4), size=0.05), (1.3, 0.4), 0.05),
        (lambda x: (x[0] == 2) & (abs(x[1] - 0.3) < 0.02), (2, 0.3), 0.04),
        (lambda x: x[0] == 2 and x[1] > 0.9, (2, 0.95), 0.1),
        (Ball((2, 0.4, 0.55), 0.04), (2, 0.4, 0.55), 0.08),
        (Box((2, 0.21, 0.3), (2, 0.27, 0.34)), (2, 0.24, 0.32), 0.06),
    ],
)
def test_a_small_patch_keeps_its_force_and_its_place(where, center, size):
    make = cantilever if len(center) == 2 else block
    problem = make(2, loads=[Load(where, force=(0, 0, -7)[-len(center) :])])
    model = first_formulation(problem).model
    for mesh in (model.design.mesh, refine(refine(model.design.mesh))):
        force, place = resultant(structure(problem, mesh))
        assert force == approx(-7, rel=1e-12)
        assert place == approx(center, abs=0.015 * size)


def test_a_traction_acts_on_the_true_area_of_its_patch():
    problem = cantilever(2, loads=[Load(Box((2, 0.13), (2, 0.2)), traction=(0, 10))])
    assert resultant(first_formulation(problem).model)[0] == approx(0.7, rel=1e-3)


def test_patches_that_end_at_vertices_leave_the_first_mesh_alone():
    problem = cantilever(5)
    assert first_formulation(problem).design.mesh is problem.mesh


def test_a_small_support_holds_its_own_place_only():
    problem = cantilever(2, supports=[Support(1, fix="x"), Support(Point((0.7, 0), 0.02), "y")])
    model = first_formulation(problem).model
    held = model.design.mesh.coordinates.dat.data_ro[model.supports.fixed[:, 1, 1] > 0]
    held = everywhere(model.design.comm, held)
    assert (held[:, 0].min(), held[:, 0].max()) == approx((0.69, 0.71), abs=0.002)


def test_a_group_of_points_and_a_box_that_is_a_point_are_hinges():
    """A beam on two hinges sags by 5 W L³ / 32 E h³."""
    left = LineGroup(1, "left", np.zeros((1, 2, 2)))
    data = replace(crossed(np.linspace(0, 1000, 51), np.linspace(0, 20, 2)), strands=(left,))
    hinges = [Support("left"), Support(Box((1000, 0), (1000, 0)), "y")]
    loads, material = [Load(Box((0, 20), (1000, 20)), (0, -1))], Material(model="plane-stress")
    found = analyze(Problem(distribute(data, fd.COMM_WORLD)[0], hinges, loads, material=material))
    assert found.max_displacement == approx(5 * 1000**3 / 32 / 20**3, rel=0.05)


def test_kept_regions_stay_as_they_are_and_void_wins():
    problem = cantilever(solid=[Disc((1, 0.5), 0.3)], void=[Disc((1, 0.5), 0.15)])
    result = optimize(problem, levels=2)
    radius = np.linalg.norm(result.mesh.coordinates.dat.data_ro - (1, 0.5), axis=1)
    assert np.all(result.density.dat.data_ro[radius < 0.15] == 1e-4)
    assert np.all(result.density.dat.data_ro[abs(radius - 0.225) < 0.074] == 1)
    assert result.volume == approx(1, rel=1e-10)


def test_a_second_order_netgen_mesh_is_taken_with_its_names():
    problem = plate_with_hole()
    curved = fd.Mesh(problem.mesh.netgen_mesh, netgen_flags={"degree": 2})
    model = first_formulation(
        Problem(curved, problem.supports, [Load("END", force=(0, 1))], 0.4)
    ).model
    assert resultant(model) == (approx(1), approx([2, 0.5]))


def two_pieces(*supports):
    keep = np.array([[True], [False], [True]])
    mesh = distribute(crossed(np.arange(4.0), np.arange(2.0), keep), fd.COMM_WORLD)[0]
    return Problem(mesh, supports, [Load(Box((0, 1), (3, 1)), force=(0, -1))], 0.5)


def test_separate_pieces_are_fine_if_each_is_held():
    assert resultant(first_formulation(two_pieces(Support(Box((0, 0), (3, 0))))).model)[
        0
    ] == approx(-1)


def on(mesh):
    return Problem(mesh, [Support(1)], [Load(2, force=(0, 1))], 0.5)


@pytest.mark.parametrize(
    "make, message",
    [
        (lambda: cantilever(2, volume_fraction=1.2), "volume_fraction must be"),
        (lambda: cantilever(2, volume_fraction=1e-5), "volume_fraction must be"),
        (lambda: cantilever(2, force=np.inf), "force must be finite"),
        (lambda: cantilever(2, force=0), r"load\[1\] is zero"),
        (lambda: cantilever(2, body_force=lambda x: (fd.ln(x[0] - 1), 0)), "not finite"),
        (lambda: cantilever(2, material=Material(poisson=0.5)), "poisson must be"),
        (lambda: cantilever(2, supports=[]), "free to move"),
        (lambda: cantilever(2, supports=[Support(1, fix="x")]), "free to move along y"),
        (lambda: cantilever(2, supports=[Support(3, "x"), Support(1, "y")]), "free to rotate"),
        (lambda: cantilever(2, supports=[Support(9)]), "no boundary group.*1, 2, 3, 4"),
        (lambda: cantilever(2, supports=[Support(Box((5, 5), (6, 6)))]), "selects nothing"),
        (lambda: cantilever(2, loads=[Load(Disc((1, 0.5), 0.1), pressure=1)]), "selects nothing"),
        (lambda: cantilever(2, loads=[Load(1, force=(1, 0))]), "wholly on a support"),
        (lambda: cantilever(2, loads=[Load(2, force=(1, 0, 0))]), "mesh is 2D"),
        (lambda: cantilever(5, void=[Box((1.8, 0), (2, 1))]), "on kept void"),
        (lambda: cantilever(5, void=[Box((0, 0), (0.2, 1))]), "wholly on kept void"),
        (lambda: cantilever(5, solid=[Box((0, 0), (1.6, 1))]), "kept solid alone"),
        (lambda: cantilever(5, solid=[Disc((9, 9), 1)]), r"solid\[1\].*selects nothing"),
        (lambda: cantilever(2, weights={"defaults": 2}), "Did you mean 'default'"),
        (lambda: block(2, material=Material(model="plane-stress")), "Leave them out in 3D"),
        (lambda: two_pieces(Support(Box((0, 0), (1, 0)))), "2 separate pieces"),
        (lambda: on(fd.UnitSquareMesh(3, 3, quadrilateral=True)), "quadrilateral"),
        (lambda: on(fd.PeriodicUnitSquareMesh(4, 4, direction="y")), "periodic"),
        (
            lambda: Problem(
                plate_with_hole().mesh, [Support("hole", "normal")], [Load("end", (0, 1))], 0.5
            ),
            "free to rotate",
        ),
    ],
)
def test_a_problem_without_an_answer_says_why(make, message):
    with pytest.raises(InputError, match=message):
        optimize(make(), levels=1)


def test_an_error_in_a_predicate_on_one_rank_reaches_all():
    def predicate(x):
        if fd.COMM_WORLD.rank == fd.COMM_WORLD.size - 1:
            raise KeyError("mine")
        return x[0] == 0

    with pytest.raises((KeyError, PhasetopError), match="mine"):
        optimize(cantilever(4, supports=[Support(predicate)]), levels=1)


def test_a_hinge_holds_a_mesh_that_was_not_made_for_it():
    """A run of an earlier release has a mesh for a larger point."""
    mesh = fd.RectangleMesh(60, 5, 12, 1)
    hinges = [Support(Point((0, 0))), Support(Point((12, 0)), "y")]
    model = formulate(Problem(mesh, hinges, Load(4, (0, -1)), 0.5), mesh).model
    assert model.supports.free.size == 0
