"""Checkpoint folders on disk: writing, checking and reading them. Needs no Firedrake.

A checkpoint is a folder with one `rank-N.npz` for each rank that wrote it, `run.json`, and a
`manifest.json` with the format version and the SHA-256 of the rest. It gets its name last.
"""

import hashlib
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..files import flush
from ..history import Record
from ..simplices.arrays import MeshData, join

FORMAT = 1
FOLDER = "checkpoints"
_NAME = re.compile(r"(\d+)-level(\d+)(-iteration\d+)?")
_MEMBER = re.compile(r"rank-\d+\.npz|run\.json|manifest\.json")


@dataclass(frozen=True, eq=False)
class Snapshot:
    """A checkpoint's arrays. `fields` are in the order of the vertices or the cells of `mesh`."""

    run: Record
    mesh: MeshData
    fields: dict[str, np.ndarray]


def checkpoints(out: Path) -> list[Path]:
    """Return a run's checkpoints, newest first."""
    return [path for path in _numbered(out) if _members(path)]


def remove(folder: Path) -> None:
    """Delete a checkpoint's own files, and its folder if nobody has put others there."""
    if folder.is_symlink():
        return folder.unlink()
    for path in _members(folder):
        path.unlink()
    with suppress(OSError):
        folder.rmdir()


def begin(out: Path) -> Path:
    """Make an empty folder for the ranks to write into."""
    partial = out / FOLDER / "partial"
    remove(partial)
    if partial.exists():
        raise InputError(f"{partial} is not a run's, but checkpoints need that name. Move it.")
    partial.mkdir(parents=True)
    return partial


def write_piece(
    partial: Path, rank: int, mesh: MeshData, fields: dict[str, np.ndarray]
) -> dict[str, str]:
    """Write one rank's arrays, and return their file's entry in the manifest."""
    path = partial / f"rank-{rank}.npz"
    arrays: dict[str, Any] = {"points": mesh.points, "cells": mesh.cells}
    arrays |= {f"facets.{number}": group for number, group in mesh.facet_groups.items()}
    arrays |= {f"cells.{number}": group for number, group in mesh.cell_groups.items()}
    np.savez(path, **arrays, **{f"field.{name}": values for name, values in fields.items()})
    flush(path)
    return {path.name: _digest(path)}


def commit(partial: Path, label: str, run: Record, digests: dict[str, str]) -> None:
    """Finish a checkpoint. Then drop those from within a level, but for the two newest of all."""
    (partial / "run.json").write_text(json.dumps(run))
    manifest = {"format": FORMAT, "sha256": digests | {"run.json": _digest(partial / "run.json")}}
    (partial / "manifest.json").write_text(json.dumps(manifest, indent=1))
    for path in (partial / "run.json", partial / "manifest.json", partial):
        flush(path)
    earlier, taken = checkpoints(partial.parents[1]), _numbered(partial.parents[1])
    partial.rename(partial.with_name(f"{_number(taken[0]) + 1 if taken else 1:04}-{label}"))
    flush(partial.parent)
    for path in earlier[1:]:
        if "iteration" in path.name:
            remove(path)


def newest(out: Path) -> tuple[Path | None, list[str]]:
    """Return the newest checkpoint that is whole, and a warning for each newer one."""
    warnings: list[str] = []
    for path in checkpoints(out):
        if (damage := _damage(path)) is None:
            return path, warnings
        warnings.append(f"{path} is damaged ({damage}); trying the one before.")
    if warnings:
        raise InputError(f"Every checkpoint in {out} is damaged. Start again with --overwrite.")
    return None, []


def level_reached(out: Path) -> int:
    """Return the level of the newest checkpoint, or 0 if there is none."""
    found = checkpoints(out)
    return int(found[0].name.split("-")[1].removeprefix("level")) if found else 0


def finished_levels(out: Path, count: int) -> Iterator[Snapshot]:
    """Yield the newest whole checkpoint from the end of each of the first levels."""
    found = checkpoints(out)
    for level in range(1, count + 1):
        ends = (p for p in found if p.name.endswith(f"-level{level}") and _damage(p) is None)
        if path := next(ends, None):
            yield read(path)


def read_run(path: Path) -> Record:
    return json.loads((path / "run.json").read_bytes())


def read(path: Path, ranks: range | None = None) -> Snapshot:
    """Return what some of the ranks wrote, by default all. Vertex numbers stay global."""
    run = read_run(path)
    pieces = [dict(np.load(path / f"rank-{rank}.npz")) for rank in ranks or range(run["ranks"])]
    names: Any = {
        key: {name: tuple(n) for name, n in run[key].items()}
        for key in ("facet_names", "cell_names")
    }

    def groups(piece: dict[str, np.ndarray], prefix: str) -> dict[int, np.ndarray]:
        return {int(k.removeprefix(prefix)): v for k, v in piece.items() if k.startswith(prefix)}

    mesh = join(
        [
            MeshData(p["points"], p["cells"], groups(p, "facets."), groups(p, "cells."), **names)
            for p in pieces
        ]
    )
    fields = {
        key.removeprefix("field."): np.concatenate([piece[key] for piece in pieces])
        for key in pieces[0]
        if key.startswith("field.")
    }
    return Snapshot(run, mesh, fields)


def _damage(path: Path) -> str | None:
    """Say what is wrong with a checkpoint, if anything."""
    try:
        manifest = json.loads((path / "manifest.json").read_bytes())
        version, digests = int(manifest["format"]), dict(manifest["sha256"])
        if version <= FORMAT:
            for name in ["run.json", *(f"rank-{i}.npz" for i in range(read_run(path)["ranks"]))]:
                if _digest(path / name) != digests[name]:
                    return f"{name} has changed"
            return None
    except (OSError, ValueError, KeyError, TypeError) as error:
        return f"{type(error).__name__}: {error}"
    raise InputError(f"{path} has format {version}, from a later release. Upgrade phasetop.")


def _numbered(out: Path) -> list[Path]:
    """Return all that is named like a checkpoint, newest first."""
    found = [path for path in (out / FOLDER).glob("*") if _NAME.fullmatch(path.name)]
    return sorted(found, key=_number, reverse=True)


def _members(folder: Path) -> list[Path]:
    return [path for path in folder.glob("*") if _MEMBER.fullmatch(path.name)]


def _number(path: Path) -> int:
    return int(path.name.partition("-")[0])


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
