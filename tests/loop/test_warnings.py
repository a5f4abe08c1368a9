"""Answers that would be quietly wrong are refused, mended or come with a warning."""

import warnings
from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from netgen import occ
from problems import block, cantilever, everywhere, plate_with_hole, value
from processes import CHECKOUT, summary
from pytest import approx

from firedrake_phasetop import (
    Box,
    InputError,
    Load,
    Material,
    Problem,
    Support,
    load,
    optimize,
    read_mesh,
    refine,
)
from firedrake_phasetop.cli.closing import closing_lines
from firedrake_phasetop.loop import driver
from firedrake_phasetop.loop.cautions import cautions
from firedrake_phasetop.loop.convergence import jump
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.physics.elasticity import checks
from firedrake_phasetop.responses.goals import formulate

pytestmark = pytest.mark.parallel
DATA = CHECKOUT / "tests" / "data"


@pytest.mark.parametrize(
    "problem",
    [
        lambda: cantilever(void=[Box((1.5, 0), (2, 0.41))]),
        lambda: cantilever(loads=[Load(2, pressure=1)], void=[Box((1.5, 0), (2, 0.02))]),
        lambda: block(void=[Box((1.5, 0, 0), (2, 1, 0.1))]),
    ],
)
def test_a_load_that_reaches_into_void_is_refused_before_any_solve(problem):
    with pytest.raises(InputError, match=r"^load\[1\] lies on kept void"):
        optimize(problem(), callback=pytest.fail)


def test_a_load_may_end_where_void_begins():
    result = optimize(cantilever(void=[Box((1.5, 0), (2, 0.4))]), levels=6)
    assert result.converged and result.compliance < 200


def test_each_mesh_is_checked_again(monkeypatch):
    monkeypatch.setattr(checks, "GRAZING", 1)
    with pytest.raises(InputError, match=r"mesh of level \d+, load\[1\] lies on kept void"):
        optimize(cantilever(5, void=[Box((1.5, 0), (2, 0.46))]), refine="uniform")


def test_a_load_that_void_cuts_off_is_refused():
    with pytest.raises(InputError, match="cut off from every support"):
        optimize(cantilever(void=[Box((0.93, 0), (0.97, 1))]))


def test_a_jump_counts_until_the_objective_comes_back():
    problem = cantilever(2)
    assert jump(problem, [1, 1.3, 1.7, 2.2]) is None and jump(problem, [1, 50, 1.2]) is None
    assert "from 1 to 50 on level 3" in jump(problem, [1.1, 1, 50, 49, 48])
    assert jump(replace(problem, goal=lambda rho, u: u[0] * fd.dx), [-1, -1.1]) is None


@pytest.mark.full
def test_a_level_whose_objective_jumps_is_not_converged(monkeypatch, shared_path):
    def softer_when_refined(problem, mesh, analysis, **more):
        fine = meshes.vertex_count(mesh) > 116
        softer = replace(problem, material=Material(0.01 if fine else 1))
        return formulate(softer, mesh, analysis, **more)

    monkeypatch.setattr(driver, "formulate", softer_when_refined)
    with pytest.warns(UserWarning, match="objective jumped"):
        result = optimize(cantilever(5), levels=3, out=shared_path)
        assert load(shared_path).warnings[0] == result.warnings[0]
    assert [level.converged for level in result.levels] == [True, False, False]
    assert summary(shared_path)["warnings"] == [*result.warnings]
    assert sum("jumped" in text for text in result.warnings) == 1
    assert "NOT converged: the objective jumped" in closing_lines(summary(shared_path), "")


@pytest.mark.parametrize(
    "make, material, words",
    [
        (cantilever, Material(poisson=0.499), "lock"),
        (block, Material(poisson=0.48), "lock"),
        (cantilever, Material(poisson=0.499, model="plane-stress"), None),
        (cantilever, Material(thickness=5), "plane-stress"),
        (cantilever, Material(thickness=1), "plane-stress"),
        (cantilever, Material(thickness=5, model="plane-strain"), None),
        (cantilever, replace(Material(), young=2), None),
    ],
)
def test_a_doubtful_material_has_a_warning(make, material, words):
    found = list(cautions(make(2, material=material)))
    assert [words in text for text in found] == ([True] if words else [])


def test_a_periodic_gmsh_mesh_has_a_warning(shared_path):
    text = (DATA / "gmsh" / "square-2.2-text.msh").read_text("utf-8")
    for links, count in [("0", 0), ("1\n1 2 4\n1\n2 1", 1)]:
        if fd.COMM_WORLD.rank == 0:
            (shared_path / "a.msh").write_text(f"{text}$Periodic\n{links}\n$EndPeriodic\n", "utf-8")
        problem = Problem(read_mesh(shared_path / "a.msh"), Support(1), Load(2, pressure=1), 0.5)
        assert ["periodic" in text for text in cautions(problem)] == [True] * count


def test_faces_that_touch_are_one_body():
    """A bar in tension, in two faces whose meshes would not match: C = F²L / EA."""
    mesh = read_mesh(DATA / "step" / "touching-faces.step", size=1.7)
    supports = [Support(Box((0, 0), (0, 10)), fix="x")]
    pull = Load(Box((40, 0), (40, 10)), force=(1, 0))
    problem = Problem(mesh, supports, pull, 0.5, material=Material(model="plane-stress"))
    assert fd.assemble(1 * fd.ds(domain=mesh)) == approx(100)
    assert value(problem) == approx(4)


def test_every_root_of_a_step_file_is_read():
    mesh = read_mesh(DATA / "step" / "two-roots.step", size=10)
    assert fd.assemble(1 * fd.dx(domain=mesh)) == approx(40_000)
    assert fd.assemble(1 * fd.ds(domain=mesh)) == approx(8800)


def hole_radii(mesh, matrix, offset):
    corners = everywhere(mesh.comm, meshes.boundary(mesh).corners).reshape(-1, 2)
    home = (corners - offset) @ np.linalg.inv(matrix)
    assert [*home.min(axis=0), *home.max(axis=0)] == approx([0, 0, 2, 1], abs=1e-9)
    radii = np.linalg.norm(home - (0.4, 0.5), axis=1)
    return radii[radii < 0.3]


@pytest.mark.parametrize("matrix", [np.eye(2), 1e-3 * np.eye(2), [[0.6, 0.8], [-2, 1]]])
@pytest.mark.parametrize("refined_first", [False, True])
def test_the_geometry_follows_a_mesh_that_is_moved(matrix, refined_first):
    mesh = refine(plate_with_hole().mesh) if refined_first else plate_with_hole().mesh
    mesh.coordinates.dat.data[:] = mesh.coordinates.dat.data_ro @ matrix + (0, 0.5)
    before = len(hole_radii(mesh, matrix, (0, 0.5)))
    radii = hole_radii(refine(refine(refine(mesh))), matrix, (0, 0.5))
    assert len(radii) >= 2 * before and radii == approx(0.2, abs=1e-9)


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_a_moved_mesh_resumes_on_its_geometry(shared_path):
    problem = plate_with_hole()
    problem.mesh.coordinates.dat.data[:] += (3, 0.5)
    for levels in (1, 4):
        result = optimize(problem, levels=levels, out=shared_path, resume=True, refine="uniform")
    assert hole_radii(result.mesh, np.eye(2), (3, 0.5)) == approx(0.2, abs=1e-9)


@pytest.mark.parametrize("change", ["bent", "scaled in Netgen"])
def test_a_mesh_that_has_left_its_geometry_is_taken_as_it_is(change):
    netgen = occ.OCCGeometry(occ.Rectangle(2, 1).Face(), dim=2).GenerateMesh(maxh=0.3)
    netgen.Scale(1 if change == "bent" else 3)
    mesh = fd.Mesh(netgen)
    if change == "bent":
        mesh.coordinates.dat.data[:, 1] += 0.1 * mesh.coordinates.dat.data_ro[:, 0] ** 2
    problem = Problem(mesh, Support(4), Load(2, force=(0, 1)), 0.5)
    with warnings.catch_warnings(action="ignore"):
        result = optimize(problem, levels=3, refine="uniform")
    assert result.volume == approx(fd.assemble(0.5 * fd.dx(domain=mesh)), rel=1e-10)
    assert sum("no longer fits" in text for text in result.warnings) == 1


def test_a_solver_option_that_petsc_did_not_use_has_a_warning():
    options = {"ksp_type": "cg", "pc_type": "jacobi", "ksp_rtl": 1e-3, "pc_gamg_threshold": 0.1}
    with pytest.warns(UserWarning, match="had no effect"):
        result = optimize(cantilever(4), levels=1, solver_parameters=options)
    found = [text.split()[0] for text in result.warnings if "no effect" in text]
    assert found == ["solver.ksp_rtl", "solver.pc_gamg_threshold"]


def test_what_was_derived_for_one_problem_is_not_kept_for_another():
    """β is an energy, and so goes with the square of the force."""
    first = optimize(cantilever(4), levels=1)
    heavy = {"loads": cantilever(4, force=100).loads}
    again = optimize(replace(first.problem, **heavy), levels=1)
    assert again.beta == approx(1e4 * first.beta) and again.objective == approx(
        1e4 * first.objective
    )
    assert optimize(replace(first.problem, beta=first.beta, **heavy), levels=1).beta == first.beta
    assert optimize(replace(first.problem, mesh=refine(first.mesh)), levels=1).beta == first.beta
