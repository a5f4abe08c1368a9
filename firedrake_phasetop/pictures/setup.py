"""A case on its first mesh, whole on one rank, as the pictures of it need it."""

from dataclasses import dataclass

import numpy as np

from ..simplices.arrays import MeshData
from .marks import Mark


@dataclass(frozen=True, eq=False)
class Setup:
    """A mesh, its marks, and which of its vertices are kept solid and which void."""

    mesh: MeshData
    marks: list[Mark]
    solid: np.ndarray
    void: np.ndarray

    def kept(self) -> list[tuple[np.ndarray, str, str]]:
        """Return the flags, the label and the colour of what is kept."""
        both = [(self.solid, "kept solid", "#5fa86b"), (self.void, "kept void", "#f5d76e")]
        return [region for region in both if region[0].any()]

    def skins(self) -> list[tuple[np.ndarray, str, str]]:
        """Return the same with the corners of triangles, in place of the flags."""
        from . import surfaces  # Loads VTK.

        return [
            (surfaces.around(self.mesh, flags - 0.49), label, colour)
            for flags, label, colour in self.kept()
        ]
