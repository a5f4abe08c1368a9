"""Any ordinary part gets a first mesh of the promised size, with its faces and its measures."""

import logging
import time

import firedrake as fd
import numpy as np
import pytest
import trimesh
from netgen import occ
from parts import BORED, bored, saved
from processes import CHECKOUT
from pytest import approx

from firedrake_phasetop import InputError, read_mesh, refine, worker
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.reading.cad import meshing
from firedrake_phasetop.reading.files import read_file, survey_file
from firedrake_phasetop.simplices.arrays import separate_pieces, sizes


def tiny_fillet():
    block = occ.Box((0, 0, 0), (60, 40, 20))
    return block.MakeFillet([block.edges.Max(occ.X + occ.Z)], 0.02)


def sieve():
    pins = [occ.Cylinder((5 + 5 * i, 8, 0), occ.Z, r=0.05, h=20) for i in range(5)]
    return bored() - occ.Compound(pins)


def with_sketches():
    sheet = occ.Rectangle(10, 10).Face().Move((0, 0, 50))
    return occ.Compound([bored(), sheet, occ.Segment(occ.Pnt(0, 0, 30), occ.Pnt(9, 9, 40))])


def overlapping():
    return occ.Compound([occ.Box((0, 0, 0), (40, 40, 20)), occ.Box((20, 0, 0), (60, 40, 20))])


@pytest.mark.full
@pytest.mark.parametrize(
    "make, volume, note",
    [
        (tiny_fillet, 48_000, None),
        (sieve, BORED, "Holes and pins under"),
        (with_sketches, BORED, "1 surface and 1 curve"),
        (overlapping, 48_000, None),
        (lambda: bored(1 / 6000), BORED / 6000**3, None),
        (lambda: bored(200), BORED * 200**3, None),
        (lambda: occ.Rectangle(0.06, 0.04).Face(), 0.06 * 0.04, None),
    ],
)
def test_a_part_gets_one_mesh_of_the_usual_size(make, volume, note, tmp_path):
    mesh = read_file(saved(make(), tmp_path / "a.step"), None, None)[0]
    assert 1500 < len(mesh.points) < 7000 and separate_pieces(mesh)[0] == 1
    assert sizes(mesh.points[mesh.cells]).sum() == approx(volume, rel=0.005)
    assert [note in text for text in mesh.warnings] == [True] * bool(note)


def test_face_numbers_stay_as_they_were_released():
    mesh = read_file(CHECKOUT / "demos" / "lug.step", 12, None)[0]
    assert mesh.facet_names == {"wall": (1,), "bush ends": (8, 9), "bore": (10,)}


def test_a_survey_measures_the_true_faces(tmp_path):
    survey = survey_file(saved(bored(), tmp_path / "a.step"), units="m")
    (bore,) = [group for group in survey.groups if group.kind == "cylinder"]
    assert (bore.radius, bore.size) == approx((0.008, 2 * np.pi * 0.008 * 0.02))
    assert bore.centre == approx([0.04, 0.02, 0.01]) and bore.axis == approx([0, 0, 1])
    assert survey.volume == approx(BORED * 1e-9) and survey.bounds[1] == approx([0.06, 0.04, 0.02])


@pytest.mark.parallel
def test_units_convert_cad_and_refinement_still_finds_the_bore(shared_path):
    if fd.COMM_WORLD.rank == 0:
        saved(
            occ.Rectangle(50.8, 25.4).Face() - occ.Circle((12.7, 12.7), 6.35).Face(),
            shared_path / "a.stp",
        )
    mesh = refine(refine(read_mesh(shared_path / "a.stp", 0.1, units="in")))
    assert fd.COMM_WORLD.allreduce(meshes.cell_volumes(mesh).sum()) == approx(2 - np.pi / 16, 1e-3)


def test_brep_and_iges_are_geometry(tmp_path):
    bored().WriteBrep(str(tmp_path / "a.brep"))
    for path in tmp_path / "a.brep", CHECKOUT / "tests" / "data" / "step" / "bored.igs":
        mesh = read_file(path, 6, None)[0]
        assert sizes(mesh.points[mesh.cells]).sum() == approx(BORED, rel=0.01)
        assert len(mesh.facet_groups) == 7


@pytest.mark.parametrize("form", ["stl", "stl_ascii"])
def test_a_closed_stl_is_geometry_and_an_open_one_is_refused(form, tmp_path):
    tube = trimesh.creation.annulus(5, 20, 10, sections=48)
    tube.export(tmp_path / "a.stl", form)
    survey = survey_file(tmp_path / "a.stl", 4)
    assert survey.volume == approx(tube.volume, rel=0.01)
    assert sum(group.dimension == 2 for group in survey.groups) == 4
    trimesh.Trimesh(tube.vertices, tube.faces[1:]).export(tmp_path / "a.stl", form)
    with pytest.raises(InputError, match="not closed: it has 3 edges"):
        survey_file(tmp_path / "a.stl")


def test_meshing_past_its_limit_names_the_smallest_feature_and_a_size(
    tmp_path, monkeypatch, caplog
):
    call = worker.call

    def endless(task, seconds, *rest):
        busy = 0.1, sum, range(10**15)
        return call(task, *busy) if task == "Meshing" else call(task, seconds, *rest)

    monkeypatch.setattr(meshing.worker, "call", endless)
    monkeypatch.setattr(worker, "REPORT_INTERVAL", 0.1)
    monkeypatch.setattr(logging.getLogger("firedrake_phasetop"), "propagate", True)
    words = r"of processor time.*smallest feature is face \d, at \[59.9.*another size, such as"
    with caplog.at_level("INFO", "firedrake_phasetop"), pytest.raises(InputError, match=words):
        read_file(saved(tiny_fillet(), tmp_path / "a.step"), None, None)
    assert "holds 1 body with 7 faces" in caplog.text and "Meshing: 0 s so far" in caplog.text


def test_a_worker_that_waits_for_a_busy_machine_keeps_its_time():
    assert worker.call("Meshing", 0.5, time.sleep, 1) is None
