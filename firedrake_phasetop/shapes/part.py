"""The part that a design stands for: a smooth closed boundary, and what there is to say of it."""

import json
import re
import zlib
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from ..errors import InputError
from ..verdict import Check
from .domain import ExactDomain
from .marching import Boundary
from .packing import packed, unpacked

MARK = "phasetop"
"""The first array in a saved part, by which a run knows the file for its own."""


@dataclass(frozen=True, eq=False)
class Part:
    """A boundary, in 2D with a thickness. `cavities` counts those closed in all directions.

    `checks` say whether it keeps each manufacturing rule, and `rules` are the shares that break
    them. An extruded 3D part has a `section` across an `axis`, and its length as its thickness.
    `cut_off` names the loads and kept solids that it does not join to a support. Only exports need
    its `domain`. One that was `released` without that exports as it did then.
    `build` is a printed one's direction. One that was loaded has its run's `folder`. Once it is
    trimmed to its true faces, `outer` flags the facets on the domain's boundary.
    """

    boundary: Boundary
    thickness: float
    units: str | None
    pieces: int
    cavities: int
    warnings: tuple[str, ...] = ()
    rules: dict[str, float] = field(default_factory=dict)
    section: Boundary | None = None
    cut_off: tuple[str, ...] = ()
    axis: int | None = None
    domain: ExactDomain | None = None
    released: bool = False
    build: str | None = None
    checks: tuple[Check, ...] = ()
    outer: np.ndarray | None = None
    folder: Path | None = None

    @property
    def dimension(self) -> int:
        return self.boundary.points.shape[1]

    @property
    def diagonal(self) -> float:
        return float(np.linalg.norm(np.ptp(self.boundary.points, axis=0)))

    @property
    def volume(self) -> float:
        return float(self.boundary.volumes().sum()) * (self.thickness if self.dimension == 2 else 1)


def described(boundary: Boundary, thickness: float, units: str | None) -> Part:
    shells, solid = (
        np.bincount(boundary.shells(), boundary.volumes()),
        boundary.points.shape[1] == 3,
    )
    pieces, cavities = int(np.sum(shells > 0)), int(np.sum(shells < 0)) * solid
    return Part(boundary, thickness, units, pieces, cavities)


def save(path: Path, part: Part) -> None:
    rest = {key: value for key, value in vars(part).items() if key not in ("boundary", "section")}
    section = {f"section.{k}": v for k, v in vars(part.section).items()} if part.section else {}
    arrays: dict[str, Any] = vars(part.boundary) | section
    del rest["folder"]
    rest |= {key: packed(rest[key], arrays) for key in ("domain", "outer")}
    rest["checks"] = [asdict(check) for check in part.checks]
    np.savez_compressed(path, **{MARK: json.dumps(rest), **arrays})


def load(path: Path) -> Part:
    try:
        arrays = dict(np.load(path))
        rest = json.loads(str(arrays.pop(MARK)))
        rest |= {key: unpacked(rest.get(key), arrays) for key in ("domain", "outer")}
        rest.pop("conditions", None)  # Release a8c6301 saved them, and `jobs.migrate` reads them.
        if section := {k.partition(".")[2]: arrays.pop(k) for k in list(arrays) if "." in k}:
            rest["section"] = Boundary(**section)
        if "cut_off" not in rest:  # Release ce959c2 had it only in words.
            found = (
                re.match("In the exported part, (.*) is (cut|only)", w) for w in rest["warnings"]
            )
            rest["cut_off"] = [match[1] for match in found if match]
        rest["checks"] = tuple(Check(**record) for record in rest.get("checks", ()))
        boundary = Boundary(*(arrays[each.name] for each in fields(Boundary)))
        return Part(boundary, **rest | {k: tuple(rest[k]) for k in ("warnings", "cut_off")})
    except (OSError, ValueError, KeyError, EOFError, BadZipFile, zlib.error) as error:
        raise InputError(f"{path} is damaged ({error}). Write it again with --resume.") from None
