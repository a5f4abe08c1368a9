"""Pieces of a mesh that touch or are tied are joined, or refused by name and place."""

import meshio
import numpy as np
import pytest
from pytest import approx

import firedrake_phasetop as pt
from firedrake_phasetop.reading.files import read_file, survey_file
from firedrake_phasetop.simplices.arrays import lone_sides, separate_pieces, sizes

BRICK = np.array([0, 4, 6, 2, 1, 5, 7, 3])[:, None] >> [2, 1, 0] & 1


def block(start, n, seed):
    """Return a unit cube of n³ bricks that begins at x = `start`, with its nodes in any order."""
    order = np.random.default_rng(seed).permutation((n + 1) ** 3)
    points = np.array([*np.ndindex((n + 1,) * 3)]) / n + (start, 0, 0)
    bricks = (np.array([*np.ndindex((n,) * 3)])[:, None] + BRICK) @ (n + 1) ** np.arange(3)[::-1]
    return points[np.argsort(order)], order[bricks]


def rows(table, first):
    return [", ".join(map(str, [i, *row])) for i, row in enumerate(table.tolist(), first)]


def deck(path, cards="", start=1, n=2):
    """Write two cubes, A and B, whose nodes count from 1 and 101. Node 900 is in neither."""
    lines = ["*NODE", "900, 1, 5, 5", "901, 1, 6, 5"]
    for name, first, (points, bricks) in ("A", 1, block(0, 2, 0)), ("B", 101, block(start, n, 1)):
        lines += ["*NODE", *rows(points, first), f"*ELEMENT, TYPE=C3D8, ELSET={name}"]
        lines += rows(bricks + first, first)
        for end, x in enumerate([points[:, 0].min(), points[:, 0].max()]):
            lines += [
                f"*NSET, NSET={name}{end}",
                *map(str, first + np.flatnonzero(points[:, 0] == x)),
            ]
    lines += ["*SURFACE, NAME=SLAVE, TYPE=NODE", "B0", "*SURFACE, NAME=MASTER"]
    path.write_text("\n".join([*lines, *(f"{i}, S4" for i in range(5, 9)), cards]))
    return path


def is_one_bar(mesh):
    skin = sizes(mesh.points[lone_sides(mesh.cells)]).sum()
    return separate_pieces(mesh)[0] == 1 and skin == approx(10)


def test_two_tied_blocks_stretch_as_one_bar(tmp_path):
    mesh = pt.read_mesh(deck(tmp_path / "a.inp", "*TIE, NAME=GLUE\nSLAVE, MASTER"))
    keys = {"material": pt.Material(100, 0.0)}
    problem = pt.Problem(mesh, pt.Support("A0"), pt.Load("B1", (3, 0, 0)), 0.5, **keys)
    assert pt.analyze(problem).max_displacement == approx(3 * 2 / 100, rel=1e-3)


@pytest.mark.parametrize("seed, suffix", [*enumerate(["vtu", "med", "bdf", "msh", "xdmf"])])
def test_matching_faces_are_joined_into_conforming_cells_in_any_format(seed, suffix, tmp_path):
    (a, first), (b, second) = block(0, 3, seed), block(1 + 2e-6, 3, seed + 9)
    cells = [("hexahedron", np.vstack([first, second + len(a)]))]
    kind = {"msh": "gmsh22"}.get(suffix)
    meshio.Mesh(np.vstack([a, b]).round(6), cells).write(tmp_path / f"a.{suffix}", kind)
    mesh = read_file(tmp_path / f"a.{suffix}", None, None)[0]
    assert is_one_bar(mesh) and "joined at 16 nodes" in mesh.warnings[-1]


def test_sets_on_a_seam_keep_their_faces(tmp_path):
    found = {group.name: group.size for group in survey_file(deck(tmp_path / "a.inp")).groups}
    assert [found[name] for name in ("A1", "B0", "MASTER", "B1")] == approx([1] * 4)


def test_a_crack_within_one_piece_stays_open(tmp_path):
    nodes = [(x, y) for y in range(3) for x in range(3)] + [(0, 1)]
    quads = np.array([(1, 2, 5, 4), (2, 3, 6, 5), (10, 5, 8, 7), (5, 6, 9, 8), (11, 12, 13, 14)])
    nodes += [(3, 2), (3, 3), (2, 3), (2, 2)]  # Another piece, which meets it at a corner.
    lines = ["*NODE", *rows(np.array(nodes), 1), "*ELEMENT, TYPE=CPS4", *rows(quads, 1)]
    (tmp_path / "a.inp").write_text("\n".join(lines))
    assert len(read_file(tmp_path / "a.inp", None, None)[0].points) == 14


@pytest.mark.parametrize(
    "cards, words",
    [
        ("*Tie, name=Glue\nSLAVE, MASTER", r"\*TIE Glue \(SLAVE, MASTER\) .* at \(1.1, "),
        ("*EQUATION\n2\n1, 1, 1., 2, 1, -1.\n2\n1, 2, 1.\n101, 2, -1.", r"\*EQUATION"),
        ("*MPC\nBEAM, 1, 101", r"\*MPC BEAM"),
        ("*CONTACT PAIR, INTERACTION=I\nSLAVE, MASTER", r"\*CONTACT PAIR"),
        ("*CONTACT", r"\*CONTACT"),
        ("*RIGID BODY, NSET=A1, REF NODE=101", r"\*RIGID BODY"),
        (
            "*COUPLING, REF NODE=900, SURFACE=MASTER, CONSTRAINT NAME=BOLT\n*KINEMATIC\n1, 3\n"
            "*KINEMATIC COUPLING, REF NODE=901\nB0, 1, 3\n*ELEMENT, TYPE=B31\n999, 900, 901",
            r"\*COUPLING BOLT",
        ),
    ],
)
def test_a_tie_across_a_gap_is_refused_by_name(cards, words, tmp_path):
    with pytest.raises(pt.InputError, match=words):
        read_file(deck(tmp_path / "a.inp", cards, start=1.1), None, None)
    assert len(read_file(tmp_path / "a.inp", None, None, ("B",))[0].points) == 27


def test_a_coupling_on_one_piece_and_a_gap_with_no_tie_are_left_alone(tmp_path):
    path = deck(tmp_path / "a.inp", "*COUPLING, REF NODE=900, SURFACE=MASTER", start=1.001)
    assert separate_pieces(read_file(path, None, None)[0])[0] == 2


def test_contact_is_not_turned_into_a_weld(tmp_path):
    with pytest.raises(pt.InputError, match="Contact between pieces is not modelled"):
        read_file(deck(tmp_path / "a.inp", "*CONTACT PAIR\nSLAVE, MASTER"), None, None)


@pytest.mark.parametrize("start, n", [(1, 3), (1, 4), (0.9, 2), (0, 2)])
def test_pieces_that_touch_or_overlap_and_do_not_match_are_refused(start, n, tmp_path):
    with pytest.raises(pt.InputError, match=r"two pieces touch at \(.*do not match"):
        read_file(deck(tmp_path / "a.inp", start=start, n=n), None, None)
    assert "do not match" in survey_file(tmp_path / "a.inp").warnings[-1]


@pytest.mark.parametrize(
    "card",
    [
        "RBE2,7,1,123,5,THRU,8",
        "RBE3,7,,1,123,1.,123,5,6",
        "MPC,7,1,1,1.,5,1,-1.",
        "CBUSH,7,1,1,5",
        "BGSET,7,1,2",
    ],
)
def test_a_nastran_tie_is_refused_by_name(card, tmp_path):
    corners = np.vstack([np.zeros(3), np.eye(3)])
    grids = [f"GRID,{i},,{x},{y},{z}" for i, (x, y, z) in enumerate([*corners, *corners + 2], 1)]
    cells = ["CTETRA,1,1,1,2,3,4", "CTETRA,2,1,5,6,7,8"]
    (tmp_path / "a.bdf").write_text("\n".join(["BEGIN BULK", *grids, *cells, card, "ENDDATA"]))
    with pytest.raises(pt.InputError, match=f"{card.partition(',')[0]} 7 connects separate pieces"):
        read_file(tmp_path / "a.bdf", None, None)
