"""How wide a patch of facets is. Needs no Firedrake."""

import numpy as np

from .arrays import first_listings, point_pieces, sides_of, sizes, welded

CRUMB = 1e-3
"""A piece with under this share of a patch is a stray facet or two, and counts as the widest."""


def widths(corners: np.ndarray) -> np.ndarray:
    """Return for each simplex the width of the connected piece that it belongs to.

    For triangles, that is the shorter side of the rectangle with the piece's area and perimeter. It
    is right for a strip, a washer's face and a bore. Otherwise it is the side of a square or cube.
    """
    simplices, order = welded(corners)[1], corners.shape[1] - 1
    pieces = point_pieces(simplices.max(initial=0) + 1, simplices)[1][simplices[:, 0]]
    areas = np.bincount(pieces, sizes(corners))
    found = areas ** (1 / order)
    if order == 2:
        first = first_listings(sides_of(simplices))
        lone = np.bincount(first)[first] == 1
        quarters = np.bincount(np.tile(pieces, 3), lone * sizes(sides_of(corners))) / 4
        found = np.where(quarters > found, quarters - np.sqrt(np.abs(quarters**2 - areas)), found)
    return np.where(areas < CRUMB * areas.sum(), found.max(initial=0), found)[pieces]
