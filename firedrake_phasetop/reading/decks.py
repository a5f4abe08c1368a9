"""What the readers of Abaqus, CalculiX and Nastran decks say of the things that they leave."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import InputError

NOT_READ = (
    "Only the mesh and its sets are read from a deck, not its materials, loads, supports or ties."
    " Give those in the case file."
)


def unread(keyword: str) -> InputError:
    """Return the refusal of something that would give another mesh if it were skipped."""
    return InputError(
        f"the deck uses {keyword}, which makes, moves or selects nodes or elements and is not read."
        " Export the deck with each of them written out."
    )


def left_out(types: set[str]) -> list[str]:
    return [f"The deck's elements of type {', '.join(sorted(types))} are left out."] * bool(types)


@contextmanager
def damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (ValueError, KeyError, IndexError, OverflowError, RecursionError) as error:
        raise InputError(
            f"the deck is damaged or cut short ({type(error).__name__}: {error}). Export it again."
        ) from None
