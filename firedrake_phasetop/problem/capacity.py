"""How large a problem may be. Each limit is far above what parts need, and is checked at once."""

from ..errors import InputError

MAX_CASES = 1000
"""Load cases, each of which keeps its own displacement."""

MAX_LENGTH = 10_000
"""Entries in a list: the loads, say, or the parts of a region."""

MAX_DEPTH = 20
"""Lists and tables within each other."""

MAX_SLENDERNESS = 10_000
"""A domain's length over its thickness. At this, round-off swamps the stiffness of a beam."""

LENGTHS = 1e-12, 1e12
"""A domain's size. Powers of it up to the sixth must stay clear of overflow and of underflow."""


def check_cases(count: int) -> None:
    if count > MAX_CASES:
        raise InputError(
            f"case has {count:,} different names, and the limit is {MAX_CASES:,}. Keep the cases"
            " that govern the design."
        )


def check_length(name: str, count: int) -> None:
    if count > MAX_LENGTH:
        raise InputError(
            f"{name} has {count:,} entries, and the limit is {MAX_LENGTH:,}. Join them, as in"
            " groups of the mesh."
        )


def check_depth(name: str, depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError(
            f"{name} has lists or tables nested over {MAX_DEPTH} deep, which is the limit."
            " Write one flat list."
        )


def check_proportions(name: str, length: float, thickness: float) -> None:
    """Refuse a domain that no mesh of a usable size can show."""
    if not LENGTHS[0] <= length <= LENGTHS[1]:
        raise InputError(
            f"{name} is {length:.3g} long, and the limits are {LENGTHS[0]:g} and {LENGTHS[1]:g}."
            " Use another unit of length."
        )
    if length > MAX_SLENDERNESS * thickness:
        raise InputError(
            f"{name} is {length:.3g} long and {thickness:.3g} thick, and the limit is"
            f" {MAX_SLENDERNESS:,} to 1. Check its numbers and their units."
        )
