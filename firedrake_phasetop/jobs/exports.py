"""The shape of the finished run in a folder. Call it on one rank.

It needs no Firedrake, but for the deck of a folder from release a8c6301.
"""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..exports.decks import deck as decks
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
    warnings += write_part(path, saved_part(out, summary))
    return warnings + reservations(saved_verdict(out, summary))


def write_part(path: Path, part: parts.Part, deck: decks.Deck | None = None) -> list[str]:
    """Write a part in the format that the suffix names, and return any warnings.

    The `deck` of the part's analysis is by default that in the part's folder.
    """

    def write_deck(draft: Path) -> None:
        from ..exports.decks import writing  # Slow to load.

        found = deck or _saved_deck(part)
        if part.cut_off and not (found and found.thermal):
            raise InputError(
                f"{part.cut_off[0]} is not joined to a support, so a deck would have no solution."
            )
        if found is None:
            raise InputError(
                "a deck is the mesh and the loads of the part's analysis, which this run has not"
                " kept. Run its case again with --resume --reanalyze."
            )
        writing.write_deck(draft, found)

    return write_shape(path, part, write_deck)


def _saved_deck(part: parts.Part) -> decks.Deck | None:
    """Return the deck of a loaded part's analysis, or None if its folder has too little for one."""
    if (out := part.folder) is None or part.domain is None:
        return None
    if not np.array_equal(parts.load(out / folder.PART).boundary.points, part.boundary.points):
        raise InputError(f"{out} holds another part by now. Load it again.")
    if (out / folder.ANALYSIS).exists():
        return decks.load(out / folder.ANALYSIS)
    from .migrate import migrated_deck  # It starts MPI, which is slow.

    return migrated_deck(out, part)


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
    return replace(part, released=part.domain is None, folder=out.absolute())
