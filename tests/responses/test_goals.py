"""What compliance has, heat and vibration have too."""

import firedrake as fd
import meshio
import numpy as np
import pytest
import shapely
import trimesh
from exported import outline
from judged import Judge
from problems import heat_sink, mount
from processes import summary
from pytest import approx

from firedrake_phasetop import (
    Box,
    Flow,
    Heat,
    InputError,
    Interrupted,
    Limit,
    Material,
    Projected,
    Temperature,
    export,
    load,
    optimize,
    preview,
    reanalyze,
    verify,
)
from firedrake_phasetop.reading.cases import read_case

BRIEF = Projected(max_iterations=3)
both = pytest.mark.parametrize("make", [heat_sink, mount])


def uneven_sinks():
    return heat_sink(
        6,
        temperatures=[Temperature(1, 3), Temperature(Box((1, 0), (1, 0.5)), 1)],
        heats=[Heat(4, 2, "top"), Heat(within=Box((0.5, 0), (1, 0.5)), power=1)],
        weights={"top": 2},
        solid=[Box((0.3, 0.8), (0.7, 1))],
    )


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("make", [uneven_sinks, lambda: mount(3)])
def test_the_gradient_is_right(make):
    report = verify(make())
    assert report.passed and len(report.checks) == 16, str(report)


@pytest.mark.full
@pytest.mark.parallel
@both
def test_the_rank_count_does_not_matter(make):
    comms = fd.COMM_WORLD, fd.COMM_SELF
    result, serial = (optimize(make(comm=comm), BRIEF, levels=2) for comm in comms)
    assert [a.cells for a in result.levels] == [a.cells for a in serial.levels]
    assert result.objective == approx(serial.objective, rel=1e-6)


@pytest.mark.full
@pytest.mark.parametrize(
    "make, units, factor",
    [(heat_sink, (8, 1e3, 2e-4, 50), 50**2 / 2e-4), (mount, (6, 1e3, 2e5, 8e-9), 8e-3 / 2e5)],
)
def test_units_do_not_matter(make, units, factor):
    plain, scaled = optimize(make(), BRIEF, levels=2), optimize(make(*units), BRIEF, levels=2)
    assert scaled.density.dat.data_ro == approx(plain.density.dat.data_ro, abs=1e-5)
    assert scaled.objective == approx(plain.objective * factor, rel=1e-6, abs=0)


@pytest.mark.full
@both
@pytest.mark.usefixtures("small_analysis")
def test_a_stopped_run_resumes_and_leaves_every_file(make, tmp_path):
    problem = make()
    with pytest.raises(Interrupted):
        optimize(problem, levels=1, out=tmp_path, wall_time=1e-9)
    optimize(problem, levels=1, out=tmp_path, resume=True)
    result = optimize(problem, levels=2, out=tmp_path, resume=True)
    assert result.levels[-1].converged
    assert result.objective == approx(optimize(problem, levels=2).objective)
    assert result.compliance < 0.5 * optimize(problem, Flow(1), levels=1).history[0].compliance
    assert summary(tmp_path)["goal"] == problem.goal
    fields = meshio.read(tmp_path / "design.vtu").point_data
    if make is mount:
        assert summary(tmp_path)["frequencies"] == approx(load(tmp_path).frequencies)
        assert {"mode", "mode_2", "mode_3"} <= fields.keys()
    else:
        assert fields["temperature"].max() == approx(load(tmp_path).temperature.dat.data_ro.max())
    export(tmp_path, tmp_path / "part.stl")
    solid = trimesh.load(tmp_path / "part.stl")
    assert solid.is_volume and solid.volume == approx(result.volume, rel=0.01)
    grey, cut = (reanalyze(load(tmp_path, problem), cut) for cut in (False, True))
    assert result.compliance < grey.compliance < 1.5 * result.compliance
    export(tmp_path, drawing := tmp_path / "part.dxf")
    if make is mount:
        plate = Material(1 / (1 - 0.3**2), 0.3 / 0.7, "plane-stress", density=1)  # As plane strain.
        judge = Judge(problem, ((1, lambda x, y: x < 1e-9),))
        _, (period,) = judge.changed(material=plate, limits=Limit(frequency=1)).values(
            drawing, 0.01
        )
        assert cut.frequencies[0] == approx(1 / period, rel=0.01)
    else:
        assert cut.compliance == approx(mean_temperature(outline(drawing)), rel=0.03)


def mean_temperature(shape, cells=400):
    """Solve `heat_sink` on a fine grid, whose cells are solid if their middles are in a shape."""
    mesh = fd.UnitSquareMesh(cells, cells)
    middles = fd.Function(fd.VectorFunctionSpace(mesh, "DG", 0)).interpolate(mesh.coordinates)
    kappa, space = fd.Function(fd.FunctionSpace(mesh, "DG", 0)), fd.FunctionSpace(mesh, "CG", 1)
    kappa.dat.data[:] = np.where(shapely.contains_xy(shape, *middles.dat.data_ro.T), 1, 1e-3)
    t, v, y = fd.Function(space), fd.TestFunction(space), fd.SpatialCoordinate(mesh)[1]
    cooling = fd.conditional(abs(y - 0.5) < 0.25, 1e9, 0) * t * v * fd.ds(1)
    fd.solve((kappa * fd.dot(fd.grad(t), fd.grad(v)) - v) * fd.dx + cooling == 0, t)
    return fd.assemble(t * fd.dx)


@both
def test_a_preview_marks_the_conditions(make, tmp_path):
    from matplotlib.image import imread

    preview(make(), tmp_path / "setup.png")
    red, _, blue = np.moveaxis(imread(tmp_path / "setup.png")[..., :3], 2, 0)
    assert (red - blue > 0.5).sum() > 100 and (blue - red > 0.5).sum() > 100


HEAT = """
domain.box = [[0, 0], [1, 1]]
design = {goal = "coolest", volume_fraction = 0.4}
material.conductivity = 2
temperature = [{on = "xmin", value = 20}]
heat = [{on = "xmax", power = 5}]
"""
BEAM = """
domain.box = [[0, 0], [4, 1]]
design = {goal = "highest-frequency", volume_fraction = 0.4}
material.density = 2
support = [{on = "xmin"}]
"""


@pytest.mark.parametrize(
    "text, message",
    [
        (HEAT + 'support = [{on = "ymin"}]', 'support has no meaning .* "stiffest"'),
        (HEAT + "material.young = 3", "material.young has no meaning"),
        (HEAT.replace("material", "#"), "material.conductivity: there is none. Add"),
        (HEAT.replace("temperature", "#"), r"cannot leave. Add a \[\[temperature"),
        (HEAT.replace("heat", "#"), r"Add a \[\[heat"),
        (HEAT.replace(", power = 5", ""), r"heat\[1\].power is missing"),
        (HEAT.replace('goal = "coolest",', ""), 'set the goal to "coolest"'),
        (HEAT.replace("coolest", "coldest"), "Did you mean 'coolest'"),
        (BEAM.replace("material", "#"), "material.density: there is none. Add"),
        (BEAM + 'temperature = [{on = "xmax"}]', "temperature has no meaning"),
        (BEAM + 'mass = [{on = "xmax"}]', r"mass\[1\].mass is missing"),
    ],
)
def test_a_key_of_another_physics_or_a_missing_one_names_the_cure(text, message, tmp_path):
    (tmp_path / "case.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_case(tmp_path / "case.toml")
