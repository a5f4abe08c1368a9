"""Other programs' meshes give the right cells and groups, and damaged files a clear error."""

import meshio
import numpy as np
import pytest
import trimesh
from parts import DECK, bored, saved
from plain_meshes import box
from processes import CHECKOUT
from pytest import approx

from firedrake_phasetop import InputError
from firedrake_phasetop.reading.files import read_file, survey_file
from firedrake_phasetop.reading.simplices import split
from firedrake_phasetop.simplices.arrays import lone_sides, sizes

BRICK = np.array([0, 4, 6, 2, 1, 5, 7, 3])


def groups(path):
    survey = survey_file(path)
    return survey, {group.name or group.number: group for group in survey.groups}


@pytest.mark.parametrize("encoding, newline", [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_a_deck_has_its_sets_and_says_what_is_not_read(encoding, newline, tmp_path):
    (tmp_path / "a.INP").write_text(DECK, encoding, newline=newline)
    survey, found = groups(tmp_path / "a.INP")
    expected = {"Bricks": 2, "Roof": 1, "Everything": 3, "Wall": 1, "End": 1, "Tip": 1}
    assert {name: found[name].size for name in expected} == approx(expected)
    assert found["End"].centre == approx([2, 0.5, 0.5]) and found["Wall"].centre[0] == 0
    assert found["Tip"].kind == "points" and found["Tip"].centre == approx([2, 1, 2])
    assert "not its materials, loads" in survey.warnings[0]
    mesh = read_file(tmp_path / "a.INP", None, None)[0]
    assert sizes(mesh.points[lone_sides(mesh.cells)]).sum() == approx(14)


def test_an_assembly_places_its_instances_and_reads_what_it_includes(tmp_path):
    (tmp_path / "part.inp").write_text(DECK[DECK.index("*Node") : DECK.index("*Material")])
    (tmp_path / "a.inp").write_text(
        "*Part, name=P\n*Include, input=part.inp\n*End Part\n*Assembly, name=A\n"
        "*Instance, name=One, part=P\n*End Instance\n"
        "*Instance, name=Two, part=P\n5, 0, 0\n5, 0, 0, 5, 0, 1, 90\n*End Instance\n"
        "*Nset, nset=Foot, instance=Two\n1, 2, 4, 5\n*End Assembly\n"
    )
    survey, found = groups(tmp_path / "a.inp")
    assert survey.volume == approx(6) and found["Foot"].centre == approx([4.5, 0.5, 0])
    assert found["Two.End"].centre == approx([4.5, 2, 0.5])


@pytest.mark.parametrize("seed", range(5))
def test_bricks_split_into_conforming_cells_however_they_are_numbered(seed):
    generator, grid = np.random.default_rng(seed), box((3, 3, 3), 3)
    order = generator.permutation(64)
    lowest = np.arange(64).reshape(4, 4, 4)[:3, :3, :3].reshape(-1, 1)
    bricks = lowest + (BRICK[:, None] >> [2, 1, 0] & 1) @ [16, 4, 1]
    halves = bricks[:9, [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]]].reshape(-1, 6)
    cells = np.vstack([split("hexahedron", order[bricks[9:]]), split("wedge", order[halves])])
    points = grid.points[np.argsort(order)]
    assert sizes(points[cells]).sum() == approx(27) and sizes(points[cells]).min() > 0.1
    assert sizes(points[lone_sides(cells)]).sum() == approx(54)


def exchanged(path):
    """Write a 2 x 1 x 1 block whose left half is group 1, and whose right half is group 2."""
    mesh = box((4, 2, 2), (2, 1, 1))
    tags = 1 + (mesh.points[mesh.cells, 0].mean(axis=1) > 1)
    key = {".bdf": "nastran:ref", ".med": "cell_tags"}.get(path.suffix, "region")
    tags = -tags if path.suffix == ".med" else tags
    found = meshio.Mesh(mesh.points, [("tetra", mesh.cells)], cell_data={key: [tags]})
    found.cell_tags = {-1: ["left"], -2: ["right"]}
    found.write(path)
    return path


@pytest.mark.parametrize("suffix", ["bdf", "med", "xdmf", "vtu"])
def test_other_formats_keep_their_groups_and_get_faces(suffix, tmp_path):
    survey = survey_file(exchanged(tmp_path / f"a.{suffix}"))
    bodies = [group for group in survey.groups if group.kind == "body"]
    assert np.array([body.centre[0] for body in bodies]) == approx([0.5, 1.5])
    assert sorted(g.size for g in survey.groups if g.kind == "plane") == approx([1, 1, 2, 2, 2, 2])
    assert bool(survey.warnings) == (suffix == "bdf")


@pytest.mark.parametrize(
    "name, words",
    [
        ("a.SLDPRT", "SolidWorks.*STEP"),
        ("a.obj", "closed STL"),
        ("a.geo", "gmsh -2"),
        ("a", "STEP"),
    ],
)
def test_a_file_that_cannot_be_read_is_named_with_a_way_to_convert_it(name, words, tmp_path):
    (tmp_path / name).write_text("something")
    with pytest.raises(InputError, match=words):
        survey_file(tmp_path / name)


def sample(suffix, folder):
    path = folder / f"a.{suffix}"
    if suffix == "msh":
        path.write_bytes((CHECKOUT / "tests/data/gmsh/square-4.1-binary.msh").read_bytes())
    elif suffix == "inp":
        path.write_text(DECK[: DECK.index("*Nset")])
    elif suffix == "stl":
        trimesh.creation.box().export(path)
    elif suffix == "brep":
        bored().WriteBrep(str(path))
    else:
        saved(bored(), path) if suffix == "step" else exchanged(path)
    return path


@pytest.mark.full
@pytest.mark.parametrize("suffix", ["msh", "inp", "bdf", "med", "vtu", "stl", "step", "brep"])
def test_a_damaged_file_is_refused_or_still_whole(suffix, tmp_path):
    """A changed byte may only alter a comment or a digit, so that file may be read."""
    path, generator = sample(suffix, tmp_path), np.random.default_rng(0)
    content = path.read_bytes()
    for _ in range(100 if suffix in ("msh", "inp") else 1):
        path.write_bytes(content[: generator.integers(len(content) * 3 // 4)])
        with pytest.raises(InputError, match=path.name):
            survey_file(path)
        changed = np.frombuffer(content, np.uint8).copy()
        changed[generator.integers(len(content), size=3)] = generator.integers(256, size=3)
        path.write_bytes(changed.tobytes())
        try:
            assert 0 < survey_file(path).volume < np.inf
        except InputError as error:
            assert path.name in str(error)
