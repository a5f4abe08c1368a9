"""The keyword lines and data lines of an Abaqus or CalculiX deck."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError
from .text import decode, without_mark

_ITEM = re.compile(r'(?:"[^"]*"|[^,])+')


@dataclass(frozen=True)
class Card:
    """A keyword in lower case and without spaces, its parameters, and its rows of data."""

    keyword: str
    parameters: dict[str, str]
    rows: list[list[str]]


def cards(path: Path) -> list[Card]:
    """Return a deck's cards, with the files that it includes in their places."""
    found = [Card("", {}, [])]
    for line in _lines(path, ()):
        if line.startswith("*"):
            found.append(_card(line))
        else:
            found[-1].rows.append(_items(line))
    return found[1:]


def _lines(path: Path, within: tuple[Path, ...]) -> Iterator[str]:
    if path.resolve() in within:
        raise InputError(f"{path.name} includes itself. Mend the deck.")
    try:
        text = decode(without_mark(path.read_bytes())).rstrip("\x1a")
    except OSError as error:
        raise InputError(
            f"it includes {path}: {error.strerror}. Keep the files together."
        ) from None
    # A keyword line that ends in a comma may go on in the next.
    text = re.sub(r",[ \t\r]*\n(?=[^*\n]*=)", ",", text)
    for line in map(str.strip, text.splitlines()):
        if not line or line.startswith("**"):
            continue
        if not line.startswith("*"):
            yield line
            continue
        card = _card(line)
        if card.keyword != "include":
            yield line
        if name := card.parameters.get("input"):
            yield from _lines(path.parent / name.replace("\\", "/"), (*within, path.resolve()))


def _card(line: str) -> Card:
    keyword, *rest = _items(line)
    pairs = (item.partition("=") for item in rest)
    parameters = {key.strip().lower(): value.strip(' "') for key, _, value in pairs}
    return Card("".join(keyword[1:].lower().split()), parameters, [])


def _items(line: str) -> list[str]:
    return [item.strip() for item in (_ITEM.findall(line) if '"' in line else line.split(","))]
