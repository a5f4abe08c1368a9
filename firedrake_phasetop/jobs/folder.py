"""A run's folder: which files in it are the run's own, and who may write there.

Only a run's own files are ever deleted or replaced. Call these functions on one rank.
"""

import errno
import fcntl
import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import takewhile
from pathlib import Path
from xml.etree import ElementTree

from ..errors import InputError
from . import store

SUMMARY, INDEX, PART, REPORT = "summary.json", "design.pvtu", "part.npz", "report.html"
ANALYSIS = "analysis.npz"
_NAMES = [SUMMARY, "history.csv", "design.png", "levels.png", "history.png", "design.vtu", INDEX]
_SIGNED = {PART: b"phasetop.npy", ANALYSIS: b"phasetop.npy", REPORT: b'content="phasetop"'}
"""Names that not every release writes, so a file must say near its start that it is a run's."""

UNFINISHED = (
    "The design is finished, but its run has not ended: it is still drawing or re-analysing, or"
    " has died of that. --resume does it again."
)


def piece_name(rank: int, ranks: int) -> str:
    return "design.vtu" if ranks == 1 else f"design_{rank}.vtu"


def check(out: Path, ranks: int, resume: bool, overwrite: bool) -> None:
    """Refuse a folder in which a run would replace what it has not been asked to."""
    own, saved = own_results(out), store.checkpoints(out)
    for name in [*_NAMES, *_SIGNED, *(piece_name(rank, ranks) for rank in range(ranks))]:
        if os.path.lexists(out / name) and out / name not in own:
            raise InputError(
                f"{out / name} is not known to be from a run, and a run needs that name."
                " Move it, or use another folder."
            )
    if (own or saved) and not (overwrite or (resume and saved)):
        cure = "go on with --resume, " if saved else ""
        raise InputError(
            f"{out} holds an earlier run: {cure}replace it with --overwrite, or use another folder."
        )


def own_results(out: Path) -> list[Path]:
    """Return the result files that a run has written, with the summary first."""
    if not (store.checkpoints(out) or _has_summary(out)):
        return []
    paths = [out / name for name in [*_NAMES[:-1], *_signed(out), *_pieces(out), INDEX]]
    return [path for path in paths if os.path.lexists(path)]


def clear(out: Path) -> None:
    """Delete an earlier run. What shows the other files to be its own goes last."""
    results, saved = own_results(out), store.checkpoints(out)
    for path in results if saved else [*results[1:], *results[:1]]:
        path.unlink()
    for path in reversed(saved):
        store.remove(path)


def clear_design(out: Path) -> None:
    """Delete a run's summary and shapes. Another number of ranks may have written the VTK files."""
    for path in own_results(out):
        if path.name in (SUMMARY, *_SIGNED) or path.suffix in (".vtu", ".pvtu"):
            path.unlink()


@contextmanager
def locked(out: Path) -> Iterator[list[str]]:
    """Make the folder and keep other runs out. Yields a warning if the file system cannot.

    If nothing is written, the folder is left as it was found.
    """
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file. Give a folder for the results.")
    lock = out / ".lock"
    made = list(takewhile(lambda path: not path.exists(), [lock, *lock.parents]))
    try:
        out.mkdir(parents=True, exist_ok=True)
        file = lock.open("a")
    except OSError as error:
        raise InputError(f"Cannot write in {out}: {error.strerror}. Use another folder.") from None
    with file:
        warnings = _take(file.fileno(), lock)
        try:
            yield warnings
        finally:
            with suppress(OSError):
                for path in [] if store.checkpoints(out) else made:
                    path.unlink() if path == lock else path.rmdir()


def _take(descriptor: int, lock: Path) -> list[str]:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        if os.path.samestat(os.fstat(descriptor), lock.stat()):  # Its holder may have removed it.
            return []
    except OSError as error:
        if error.errno not in (errno.EAGAIN, errno.EACCES, errno.ENOENT):
            return [f"{lock.parent} cannot be locked ({error.strerror}). Keep other runs out."]
    raise InputError(f"Another run is writing in {lock.parent}. Use another folder.")


def _has_summary(out: Path) -> bool:
    try:
        return "phasetop" in json.loads((out / SUMMARY).read_bytes())["versions"]
    except (OSError, ValueError, KeyError, TypeError):
        return False


def _signed(out: Path) -> Iterator[str]:
    for name, sign in _SIGNED.items():
        with suppress(OSError), (out / name).open("rb") as file:
            if sign in file.read(200):
                yield name


def _pieces(out: Path) -> list[str]:
    """Return the ranks' files that the index lists. It is written before them."""
    try:
        names = [piece.get("Source", "") for piece in ElementTree.parse(out / INDEX).iter("Piece")]
    except (OSError, ElementTree.ParseError):
        return []
    return [name for name in names if re.fullmatch(r"design_\d+\.vtu", name)]
