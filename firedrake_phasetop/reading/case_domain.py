"""A case file's [domain]: checked at once, and meshed or surveyed later."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from unicodedata import normalize

from ..errors import InputError
from ..mesh.survey import Survey, survey_mesh
from ..problem.figures import Box
from ..problem.values import number, unit
from .files import survey_file
from .sizes import box_arrays
from .tables import read_box, table, under


@dataclass(frozen=True)
class Domain:
    key: str
    source: Box | Path
    size: float | None
    units: str | None

    def mesh(self) -> Any:
        """Collective."""
        from mpi4py import MPI

        from . import domains

        with under(f"domain.{self.key}: "):
            if isinstance(self.source, Box):
                return domains.box_mesh(self.source, self.size, MPI.COMM_WORLD)
            return domains.read_mesh(self.source, self.size, units=self.units)

    def survey(self) -> Survey:
        with under(f"domain.{self.key}: "):
            if isinstance(self.source, Box):
                return replace(survey_mesh(box_arrays(self.source, self.size)), units=self.units)
            return survey_file(self.source, self.size, self.units)


def read_domain(value: Any, folder: Path) -> Domain:
    keys = table(value, "domain", ["mesh", "geometry", "box", "size", "units"])
    size = number("domain.size", keys.pop("size"), 0) if "size" in keys else None
    units = unit("domain.units", keys.pop("units", None))
    if len(keys) != 1:
        raise InputError("domain needs exactly one of mesh, geometry and box. Put it in [domain].")
    ((key, value),) = keys.items()
    with under("domain."):
        return Domain(
            key, read_box(value) if key == "box" else _path(key, value, folder), size, units
        )


def _path(key: str, value: Any, folder: Path) -> Path:
    """Find a file from the case file's folder, also if Windows or macOS wrote its path."""
    if not isinstance(value, str):
        raise InputError(f"{key} must be a file's path in quotes, not {value!r}.")
    for text in (value, value.strip().replace("\\", "/"), " ".join(value.split())):
        for spelling in (text, normalize("NFC", text), normalize("NFD", text)):
            if (path := folder / Path(spelling).expanduser()).is_file():
                return path
    raise InputError(f"{key}: there is no file {folder / value}. Paths start at the case file.")
