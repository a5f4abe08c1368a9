"""CAD parts and decks of known measures."""

import numpy as np
from netgen import occ

DECK = """*Heading
** Two bricks and, on the second, two wedges.
*Node, nset=all
{nodes}
*Element, type=C3D8R, elset=Bricks
1, 1, 2, 5, 4, 7, 8, 11, 10
2, 2, 3, 6, 5, 8, 9,
   12, 11
*ELEMENT, TYPE=C3D6, ELSET=Roof
3, 8, 9, 12, 14, 15, 18
4, 8, 12, 11, 14, 18, 17
*Nset, nset=Wall, generate
1, 10, 3
*Nset, nset=Tip
18
*Elset, elset=Everything
Bricks, Roof
*Surface, type=ELEMENT, name=End
2, S4
*Material, name=Steel
*Elastic
210000., 0.3
""".format(nodes="\n".join(f"{i + 1}, {i % 3}., {i // 3 % 2}., {i // 6}." for i in range(18)))


def bored(scale=1.0):
    """A 60 x 40 x 20 block with a bore of radius 8 along z, at (40, 20)."""
    block = occ.Box((0, 0, 0), (60 * scale, 40 * scale, 20 * scale))
    return block - occ.Cylinder((40 * scale, 20 * scale, 0), occ.Z, r=8 * scale, h=20 * scale)


BORED = 20 * (2400 - 64 * np.pi)


def saved(shape, path):
    shape.WriteStep(str(path))
    return path
