"""The whole of a part that is modelled on one side of its planes of symmetry."""

from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...simplices.fitting import projectors
from .cards import comment, line
from .deck import TURNED, Deck, MirrorPlane, NodalValues

FLAT = 2e-4
"""How far from a plane a node on it may be, as a share of the diagonal; and the same in angle."""


def whole(deck: Deck) -> tuple[Deck, list[str]]:
    """Return a deck with its images in each plane in turn, and comments that say so.

    A plane is left as a support if the part lies on both its sides by then, or gravity crosses it.
    """
    said, slack = [], FLAT * float(np.linalg.norm(np.ptp(deck.points, axis=0)))
    pulls = [np.array(case.gravity) for case in deck.cases]
    for mirror in deck.mirrors:
        heights = (deck.points - mirror.point) @ mirror.normal
        crossing = any(abs(pull @ mirror.normal) > FLAT * np.linalg.norm(pull) for pull in pulls)
        if heights.max() < slack and not crossing:
            deck = _doubled(*_released(deck, mirror.normal, heights > -slack), mirror)
            said += comment(
                f"The deck holds the whole part: support[{mirror.support}] lies on a plane of"
                " symmetry, so the mesh and all that acts on it are mirrored across it."
            )
            said.append(f"** Mirrored along: {line(*(mirror.normal + 0.0).tolist())}")
    return deck, said


def _released(deck: Deck, normal: np.ndarray, in_plane: np.ndarray) -> tuple[Deck, np.ndarray]:
    """Return a deck without the restraints that stand for its image, and their nodes."""
    items, seam = [], np.zeros(len(deck.points), bool)
    for item in deck.items:
        if item.kind == "plane":
            rows = in_plane[item.nodes] & (item.values @ normal > 1 - FLAT)
            seam[item.nodes[rows]] = True
            item = replace(item, nodes=item.nodes[~rows], values=item.values[~rows])
        elif item.kind == "hinge":  # Where the deflection is free, only a mirror holds a slope.
            rows, values = in_plane[item.nodes] & (item.values[:, 2, 2] < 0.5), item.values.copy()
            along = np.pad(np.eye(2) - np.outer(normal, normal), (0, 1))
            values[rows] = projectors((along @ values[rows] @ along).round(9))
            item = replace(item, values=values)
        items.append(item)
    return replace(deck, items=tuple(items)), seam


def _doubled(deck: Deck, seam: np.ndarray, mirror: MirrorPlane) -> Deck:
    """Return a deck and its image, which share the nodes that `seam` flags."""
    d, x, normal = deck.dimension, deck.points.copy(), mirror.normal
    reflection = np.eye(d) - 2 * np.outer(normal, normal)
    x[seam] -= np.outer((x[seam] - mirror.point) @ normal, normal)
    images = np.where(seam, np.arange(len(x)), len(x) + np.cumsum(~seam) - 1)

    def reflected(points: np.ndarray) -> np.ndarray:
        return mirror.point + (points - mirror.point) @ reflection

    def with_image(item: NodalValues) -> NodalValues:
        values = np.concatenate([item.values, _image(item, reflection)])
        return replace(item, nodes=np.append(item.nodes, images[item.nodes]), values=values)

    balls = np.column_stack([reflected(deck.balls[:, :d]), deck.balls[:, d]])
    return replace(
        deck,
        points=np.vstack([x, reflected(x[~seam])]),
        cells=np.vstack([deck.cells, images[deck.cells[:, TURNED[d]]]]),
        solid=np.tile(deck.solid, 2),
        items=tuple(map(with_image, deck.items)),
        balls=np.vstack([deck.balls, balls]),
    )


def _image(item: NodalValues, reflection: np.ndarray) -> np.ndarray:
    """Return the values that an item has at its nodes' images."""
    if item.kind == "spring":
        stiffness = np.diag(item.values.sum(axis=0))
        if np.abs(reflection @ stiffness @ reflection - stiffness).max() > 1e-6 * stiffness.max():
            raise InputError(
                f"spring[{item.number}] has a slanted mirror image, which a deck cannot say."
            )
    if item.kind in ("spring", "tilt") or item.values.ndim == 1:
        return item.values
    turn = np.eye(item.values.shape[1])  # A plate's deflection keeps its sign.
    turn[: len(reflection), : len(reflection)] = reflection
    return item.values @ turn if item.values.ndim == 2 else turn @ item.values @ turn
