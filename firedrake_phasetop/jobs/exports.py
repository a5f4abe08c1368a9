"""The shape of the finished run in a folder. Needs no Firedrake; call it on one rank."""

import json
from dataclasses import replace
from pathlib import Path

from ..errors import InputError
from ..history import Record
from ..shapes import part as parts
from ..shapes.formats import write_shape
from ..verdict import Verdict
from . import folder, store, vtu
from .verdicts import saved_verdict


def export_run(out: Path, path: Path) -> list[str]:
    """Write the shape, and return the warnings about it."""
    reached, warnings = store.level_reached(out), []
    if reached and not (out / folder.SUMMARY).exists():
        raise InputError(
            f"{out} holds no finished design: its run is still going, or was stopped on level"
            f" {reached}. Finish it with --resume."
        )
    try:
        summary = json.loads((out / folder.SUMMARY).read_bytes())
        _, levels = summary["thickness"], len(summary["levels"])
    except (OSError, ValueError, KeyError) as error:
        raise vtu.unfinished(out, error) from None
    if reached > levels:  # A folder from a release that left the old summary in place.
        warnings = [
            f"This is the design of level {levels}, but the run went on to level {reached}."
        ]
    figures = summary.get("reanalysis", {}).get("cut")
    warnings += write_shape(path, saved_part(out, summary), figures)
    return warnings + reservations(saved_verdict(out, summary))


def reservations(verdict: Verdict) -> list[str]:
    """Return the warning that goes with the export of a part that has not passed."""
    return [] if verdict.passed else [" ".join([str(verdict), *verdict.objections])]


def saved_part(out: Path, summary: Record) -> parts.Part:
    """Return a finished run's part. Release 22ad3b2 saved only the density to cut it from."""
    if summary.get("pieces") and (out / folder.PART).exists():
        part = parts.load(out / folder.PART)
    else:
        from ..shapes.carving import carve  # It starts MPI, which is slow.
        from ..shapes.subdomain import subdomain

        mesh, density = vtu.read_design(out)
        part = carve(subdomain(mesh), density, summary["thickness"], summary.get("units"))
    return replace(part, released=part.domain is None)
