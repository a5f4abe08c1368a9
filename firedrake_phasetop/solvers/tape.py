"""A tape of our own for pyadjoint, so that a user's is left alone."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

import pyadjoint


@contextmanager
def own_tape() -> Iterator[pyadjoint.Tape]:
    """Annotate on a new tape, and then restore the user's tape and annotation state."""
    theirs, annotating = pyadjoint.get_working_tape(), pyadjoint.annotate_tape()
    import_module("firedrake.adjoint")  # The first import sets a working tape.
    theirs = pyadjoint.get_working_tape() if theirs is None else theirs
    tape = pyadjoint.Tape()
    pyadjoint.set_working_tape(tape)
    pyadjoint.continue_annotation()
    try:
        yield tape
    finally:
        if not annotating:
            pyadjoint.pause_annotation()
        pyadjoint.set_working_tape(theirs)
