"""What face_at selects on a mesh, and what a skin may cost."""

import firedrake as fd
import numpy as np
import pytest
from problems import cantilever
from pytest import approx

from firedrake_phasetop import (
    Box,
    FaceAt,
    InputError,
    Load,
    Near,
    Problem,
    Support,
    read_mesh,
    refine,
)
from firedrake_phasetop.loop.start import start
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.physics.elasticity.model import structure
from firedrake_phasetop.problem.settings import Settings
from firedrake_phasetop.regions.locating import located
from firedrake_phasetop.spaces.design import design_space

pytestmark = pytest.mark.parallel

BRICKS = """*Node, nset=Nall
{nodes}
*Element, type=C3D8, elset=Eall
1, 1, 2, 5, 4, 7, 8, 11, 10
2, 2, 3, 6, 5, 8, 9, 12, 11
*Nset, nset=Fixed, generate
1, 10, 3
""".format(
    nodes="\n".join(f"{i + 1}, {i % 3 * 20}, {i // 3 % 2 * 20}, {i // 6 * 10}" for i in range(12))
)


@pytest.mark.parametrize(
    "more, point, area, centre",
    [
        ("", (40, 10, 5), 200, (40, 10, 5)),
        ("*Nset, nset=Half\n2, 3, 5, 6, 8, 9, 11, 12", (30, 10, 10), 800, (20, 10, 10)),
        ("*Surface, name=Corner\n2, S2\n2, S4", (30, 10, 10), 800, (20, 10, 10)),
        ("*Surface, name=Pad\n2, S2", (30, 10, 10), 400, (30, 10, 10)),
    ],
    ids=["all nodes", "some nodes", "round an edge", "a pad"],
)
def test_face_at_is_the_smooth_patch_on_every_level(more, point, area, centre, shared_path):
    if fd.COMM_WORLD.rank == 0:
        (shared_path / "a.inp").write_text(BRICKS + more)
    mesh = read_mesh(shared_path / "a.inp")
    problem = Problem(mesh, Support("Fixed"), Load(FaceAt(point), traction=(0, 0, 1)), 0.4)
    for level in (mesh, refine(refine(mesh))):
        load, x = (
            structure(located(problem), level).cases[0].traction[2],
            fd.SpatialCoordinate(level),
        )
        assert fd.assemble(load * fd.ds) == approx(area)
        assert [fd.assemble(load * x[i] * fd.ds) / area for i in range(3)] == approx(centre)


def test_a_skin_keeps_within_the_vertex_budget_and_says_so():
    problem = cantilever(4, solid=[Near([3, 4], 0.005)])
    with pytest.warns(UserWarning, match=r"solid\[1\]: max_vertices leaves the first mesh coarse"):
        result = start(problem, Settings(max_vertices=600))
    assert 200 < meshes.vertex_count(result.mesh) < 400
    on_faces = np.isin(result.mesh.coordinates.dat.data_ro[:, 1], (0, 1))
    solid = design_space(located(problem), result.mesh).bounds[0]
    assert np.all(solid[on_faces] == 1)


def test_a_load_that_the_budget_cannot_resolve_is_named():
    problem = cantilever(4, loads=[Load(Box((2, 0.331), (2, 0.3311)), force=(0, 1))])
    with pytest.raises(
        InputError, match=r"is 90, but a first mesh that resolves load\[1\].on needs"
    ):
        start(problem, Settings(max_vertices=90))
