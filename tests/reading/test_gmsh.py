"""Gmsh files give the right geometry and groups, or an error that says why not."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from firedrake_phasetop.errors import InputError
from firedrake_phasetop.reading.files import read_file
from firedrake_phasetop.simplices.arrays import signed_volumes

DATA = Path(__file__).parents[1] / "data" / "gmsh"
SQUARES = [f"square-{v}-{form}.msh" for v in ("2.2", "4.1") for form in ("text", "binary")]
CORNERS = ["0 0 0", "1 0 0", "0 1 0", "0 0 1", "1 1 0", "1 0 1", "0 1 1", "1 1 1"]


@pytest.fixture(autouse=True)
def silence(capfd):
    yield
    assert capfd.readouterr() == ("", "")


def read_gmsh(path):
    return read_file(path, None, None)[0]


def volume(mesh, rows=slice(None)):
    return np.abs(signed_volumes(mesh.points[mesh.cells[rows]])).sum()


def length(mesh, number):
    return np.linalg.norm(np.diff(mesh.points[mesh.facet_groups[number]], axis=1), axis=2).sum()


def check_square(mesh):
    assert mesh.points.shape == (len(np.unique(mesh.cells)), 2)
    assert volume(mesh) == pytest.approx(2)
    assert {n: volume(mesh, r) for n, r in mesh.cell_groups.items()} == pytest.approx({1: 1, 2: 2})
    assert {n: length(mesh, n) for n in mesh.facet_groups} == pytest.approx({1: 1, 2: 2, 7: 1})
    assert not mesh.points[mesh.facet_groups[1], 0].any()
    assert mesh.facet_names == {"côté gauche": (1,), "all": (2,)}
    assert mesh.cell_names == {"left": (1,), "all": (2,)}


def refusal(path):
    with pytest.raises(InputError) as caught:
        read_gmsh(path)
    assert str(caught.value).startswith(f"{path}: ")
    return str(caught.value).removeprefix(str(path))


def write(path, nodes, elements):
    """Write format 2.2, given each element as its type and then its nodes."""
    nodes = [f"{i} {node}" for i, node in enumerate(nodes, 1)]
    elements = [f"{i} {e[0]} 2 1 1 {e[2:]}" for i, e in enumerate(elements, 1)]
    lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes", len(nodes), *nodes, "$EndNodes"]
    lines += ["$Elements", len(elements), *elements, "$EndElements"]
    path.write_text("\n".join(map(str, lines)))
    return path


@pytest.mark.parametrize("name", [*SQUARES, "square-cubic.msh"])
def test_every_format_gives_the_same_groups(name):
    check_square(read_gmsh(DATA / name))


@pytest.mark.parametrize("name", SQUARES[::2])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_text_from_windows(tmp_path, name, encoding):
    (tmp_path / name).write_text((DATA / name).read_text("utf-8"), encoding, newline="\r\n")
    check_square(read_gmsh(tmp_path / name))


@pytest.mark.parametrize("version", ["2.2", "4.1"])
def test_quadratic_tetrahedra_keep_their_corners(version):
    mesh = read_gmsh(DATA / f"cube-{version}.msh")
    assert volume(mesh) == pytest.approx(1)
    assert len(mesh.points) == len(np.unique(mesh.cells))
    assert (mesh.facet_names, mesh.cell_names) == ({"wall": (1,)}, {"body": (1,)})
    assert np.abs(signed_volumes(mesh.points[mesh.facet_groups[1], 1:])).sum() == pytest.approx(1)


@pytest.mark.parametrize(
    "name, facets", [("no-groups-2.2", []), ("no-groups-4.1", []), ("save-all", [1, 2, 7])]
)
def test_entities_need_no_group(name, facets):
    mesh = read_gmsh(DATA / f"{name}.msh")
    assert volume(mesh) == pytest.approx(2)
    assert (list(mesh.facet_groups), mesh.cell_groups) == (facets, {})


@pytest.mark.parametrize("name", SQUARES)
def test_truncation_at_any_byte(tmp_path, name):
    path = tmp_path / name
    path.write_bytes((DATA / name).read_bytes().rstrip())
    with path.open("r+b") as file:
        for size in reversed(range(path.stat().st_size)):
            file.truncate(size)
            assert "truncated" in refusal(path)


@pytest.mark.parametrize(
    "nodes, elements, cause",
    [
        (CORNERS, ["4 1 2 3 4", "4 1 2 3 8"], "overlap"),
        (CORNERS, ["2 1 2 4"], "xz plane"),
        (CORNERS, ["2 1 3 4"], "yz plane"),
        (CORNERS, ["2 1 2 3", "2 2 3 8"], "curved"),
        (CORNERS, ["4 1 2 3 5"], "zero volume"),
        (CORNERS, ["2 1 2 9"], "damaged"),
        (CORNERS, [], "no cells"),
        ([], [], "no cells"),
        (["0 0 0", "1 1 0", "2 2 0"], ["2 1 2 3"], "zero volume"),
        (["0 0 0", "1 0 0", "0 nan 0"], ["2 1 2 3"], "not finite"),
    ],
)
def test_bad_meshes(tmp_path, nodes, elements, cause):
    assert cause in refusal(write(tmp_path / "bad.msh", nodes, elements))


def test_bad_files(tmp_path):
    assert "cannot be read" in refusal(tmp_path / "missing.msh")
    assert "cannot be read" in refusal(tmp_path)
    assert "not a Gmsh mesh" in refusal(shutil.copyfile(__file__, tmp_path / "text.msh"))
    assert "Physical Surface" in refusal(DATA / "boundary-only.msh")


@pytest.mark.parametrize(
    "element, size", [("5 1 2 5 3 4 6 8 7", 1), ("6 1 2 3 4 6 7", 1 / 2), ("7 1 2 5 3 4", 1 / 3)]
)
def test_other_cells_are_split(element, size, tmp_path):
    assert volume(read_gmsh(write(tmp_path / "a.msh", CORNERS, [element]))) == pytest.approx(size)
    assert volume(read_gmsh(DATA / "quadrilaterals.msh")) == pytest.approx(2)


def test_the_demo_bracket():
    mesh = read_gmsh(Path(__file__).parents[2] / "demos" / "bracket.msh")
    (bolts,), (pin,) = mesh.facet_names["bolts"], mesh.facet_names["pin"]
    rings = mesh.cell_groups[mesh.cell_names["rings"][0]]
    area, perimeter = 12 * np.sin(np.pi / 12), 48 * np.sin(np.pi / 24)  # Of a unit 24-gon.
    assert volume(mesh) == pytest.approx(200 * 100 - area * (2 * 6**2 + 8**2))
    assert volume(mesh, rings) == pytest.approx(area * (2 * (12**2 - 6**2) + 14**2 - 8**2))
    assert (length(mesh, bolts), length(mesh, pin)) == pytest.approx(
        (12 * perimeter, 8 * perimeter)
    )
