"""The part as a solid: what smooth patches cut from the domain's own, with its kept regions."""

from collections.abc import Iterator

import numpy as np
from OCP.BOPAlgo import BOPAlgo_CellsBuilder

from .. import solids
from ..bores import round_faces
from ..domain import Body, Cad, ExactDomain
from ..faceting import closed, with_pins
from ..splines.patches import Patches
from ..trimming import SLIVER
from . import bodies, kernel
from .kernel import Shape


def cut(domain: ExactDomain, patches: Patches | None, scale: float) -> list[Shape]:
    """Return the solids, times `scale`. With no patches, the part fills the domain."""

    def made(*each: Body) -> Iterator[Shape]:
        for body in each:
            if isinstance(body, int):
                yield whole[body]
            elif isinstance(body, np.ndarray):
                yield from bodies.of_facets(*solids.arrays(closed(scale * body)))
            else:
                yield kernel.placed(bodies.of_figure(body), scale * np.eye(3), np.zeros(3))

    if isinstance(cad := domain.shape, Cad):
        placed = kernel.placed(kernel.read_brep(cad.brep), scale * cad.matrix, scale * cad.offset)
        whole, bores = [*kernel.children(placed)], []
    else:
        whole, bores = [*made(cad)], round_faces(cad, hollow=True)
    void, filled = [*made(*with_pins(domain.void), *bores)], whole
    if patches is not None:
        filled = [*bodies.of_patches(_rounded(patches, scale)), *made(*with_pins(domain.solid))]
    arguments = [*{id(shape): shape for shape in (*whole, *filled, *void)}.values()]
    if len(arguments) == 1:
        return kernel.solids(arguments[0])
    cells = BOPAlgo_CellsBuilder()
    cells.SetArguments(kernel.listed(arguments))
    cells.SetUseOBB(True)
    cells.Perform()
    if cells.HasErrors():
        return []
    for body in whole:
        for filling in filled:
            both = [body] if body is filling else [body, filling]
            cells.AddToResult(kernel.listed(both), kernel.listed(void), 1, False)
    cells.RemoveInternalBoundaries()
    found = {solid: kernel.volume(solid) for solid in kernel.solids(cells.Shape())}
    least = SLIVER * sum(found.values())
    return [kernel.tidied(solid) for solid, size in found.items() if size > least]


def _rounded(patches: Patches, scale: float) -> Patches:
    """Seven digits are plenty, and make the file smaller."""
    points = scale * patches.points
    return Patches(
        points.round(6 - int(np.floor(np.log10(np.ptp(points, axis=0).max())))), patches.nets
    )
