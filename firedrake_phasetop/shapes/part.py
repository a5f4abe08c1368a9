"""The part that a design stands for: a smooth closed boundary, and what there is to say of it."""

import json
from dataclasses import dataclass
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from ..errors import InputError
from .marching import Boundary

MARK = "phasetop"
"""The first array in a saved part, by which a run knows the file for its own."""


@dataclass(frozen=True, eq=False)
class Part:
    """A boundary, in 2D with a thickness. `cavities` counts those closed in all directions."""

    boundary: Boundary
    thickness: float
    units: str | None
    pieces: int
    cavities: int
    warnings: tuple[str, ...] = ()

    @property
    def dimension(self) -> int:
        return self.boundary.points.shape[1]

    @property
    def volume(self) -> float:
        return float(self.boundary.volumes().sum()) * (self.thickness if self.dimension == 2 else 1)


def save(path: Path, part: Part) -> None:
    rest = {key: value for key, value in vars(part).items() if key != "boundary"}
    np.savez(path, **{MARK: json.dumps(rest), **vars(part.boundary)})


def load(path: Path) -> Part:
    try:
        arrays = dict(np.load(path))
        rest = json.loads(str(arrays.pop(MARK)))
        return Part(Boundary(**arrays), **rest | {"warnings": tuple(rest["warnings"])})
    except (OSError, ValueError, KeyError, EOFError, BadZipFile) as error:
        raise InputError(f"{path} is damaged ({error}). Write it again with --resume.") from None
