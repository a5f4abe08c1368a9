"""The analysis's mesh and what acts on its nodes, as plain arrays, and their file."""

import json
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from ...errors import InputError
from ...files import replacing
from ...shapes.packing import packed, unpacked
from ...shapes.part import MARK

FORMAT = 1

EDGES = {2: [(0, 1), (1, 2), (2, 0)], 3: [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)]}
"""By dimension, the edges on which an element has its nodes after the corners, as in CalculiX."""

TURNED = {2: [1, 0, 2, 3, 5, 4], 3: [1, 0, 2, 3, 4, 6, 5, 8, 7, 9]}
"""By dimension, the order of an element's nodes that reverses its orientation."""


@dataclass(frozen=True, eq=False)
class NodalValues:
    """A support, a load or the like, as a value at each of some nodes. A node may be repeated.

    Attributes
    ----------
    kind
        What a value is:

        =============  ========================================================================
        "support"      The projector onto the directions that a support holds both ways
        "pin"          The part's outward normal, where a support only pushes
        "plane"        The outward normal, where a support stands for the part's mirror image
        "move"         The supports' displacement in a case
        "hinge"        The projector onto what is held of a plate's two slopes and its deflection
        "spring"       The stiffness along each axis
        "tilt"         The springs' stiffness against each of a plate's slopes
        "mass"         A carried mass
        "load"         A load's force
        "body"         The force in a case of `body.force`, and of gravity on the carried masses
        "volume"       The integral of the node's shape function over the part
        "temperature"  A fixed temperature
        "heat"         A heat's power
        =============  ========================================================================
    number
        Which table of its kind in the case file it comes from, counted from 1, or else 0.
    """

    kind: str
    number: int
    nodes: np.ndarray
    values: np.ndarray
    case: str | None = None


@dataclass(frozen=True)
class DeckCase:
    """What acts on the whole part in a load case, and the buckling factor to expect.

    Attributes
    ----------
    gravity
        The force on a unit of the part's volume.
    free_strain
        The strain by which the `temperature_change` would swell the part, were it free.
    buckling
        The report's factor: infinite if it finds none, and None if it has not looked for one.
    """

    name: str
    gravity: tuple[float, ...] = ()
    temperature_change: float = 0.0
    free_strain: float = 0.0
    buckling: float | None = None


@dataclass(frozen=True, eq=False)
class MirrorPlane:
    """A plane of symmetry through a `point`, on which the support of this number lies."""

    support: int
    point: np.ndarray
    normal: np.ndarray


@dataclass(frozen=True, eq=False)
class Deck:
    """All that a deck says. Saved files have the names of these classes and of their fields.

    Attributes
    ----------
    points, cells
        The nodes' places, and the nodes of each quadratic element in CalculiX's order.
    solid
        Which cells are the part's. Any others are of its conducting void.
    element
        CalculiX's name for the type of the elements.
    material
        Its properties, under a case file's keys. The `thickness` is 1 in 3D.
    vibrates
        Whether the problem asks for the natural frequencies.
    mirrors
        The planes across which the written deck is to hold the part's image too.
    balls
        The centre and then the radius of each ball in which the report takes the mean stress.
    """

    points: np.ndarray
    cells: np.ndarray
    solid: np.ndarray
    element: str
    units: str | None
    material: dict[str, float]
    items: tuple[NodalValues, ...]
    cases: tuple[DeckCase, ...]
    vibrates: bool
    mirrors: tuple[MirrorPlane, ...]
    balls: np.ndarray

    @property
    def dimension(self) -> int:
        return self.points.shape[1]

    @property
    def thermal(self) -> bool:
        return "conductivity" in self.material

    def of(self, *kinds: str, case: str | None = None) -> list[NodalValues]:
        """Return the items of some kinds. If a case is named, return only those that act in it."""
        return [a for a in self.items if a.kind in kinds and case in (None, a.case)]

    def summed(self, items: list[NodalValues], *shape: int) -> np.ndarray:
        """Return at every node the sum of some items' values, which have this shape."""
        sums = np.zeros((len(self.points), *shape))
        for item in items:
            np.add.at(sums, item.nodes, item.values)
        return sums


TYPES = {kind.__name__: kind for kind in (Deck, DeckCase, MirrorPlane, NodalValues)}


def save(path: Path, deck: Deck) -> None:
    """Write a deck's arrays to an .npz file, whole or not at all."""
    arrays: dict[str, Any] = {}
    record = json.dumps({"format": FORMAT, "deck": packed(deck, arrays)})
    with replacing(path) as temporary:
        np.savez_compressed(temporary, **{MARK: record, **arrays})


def load(path: Path) -> Deck:
    """Read what `save` has written."""
    try:
        arrays = dict(np.load(path))
        record = json.loads(str(arrays[MARK]))
        if (version := record["format"]) <= FORMAT:
            return unpacked(record["deck"], arrays, TYPES)
    except (OSError, ValueError, KeyError, TypeError, EOFError, BadZipFile, zlib.error) as error:
        raise InputError(
            f"{path} is damaged ({error}). Write it again with --resume --reanalyze."
        ) from None
    raise InputError(f"{path} has format {version}, from a later release. Upgrade phasetop.")
