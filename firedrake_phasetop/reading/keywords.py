"""The keyword lines and data lines of an Abaqus or CalculiX deck."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError
from .decks import unread
from .text import decode, without_mark

_ITEM = re.compile(r'(?:"[^"]*"|[^,])+')

_READ = {
    "node": "nset system input",
    "element": "type elset input",
    "nset": "nset elset generate instance internal unsorted",
    "elset": "elset generate instance internal unsorted",
    "surface": "name type internal trim property filletradius maxratio nooffset nothick scalethick",
    "system": "",
    "part": "name",
    "instance": "name part",
    "include": "input",
}
"""The keywords that give the mesh, each with the parameters that are read or that do not matter."""

_UNREAD = (
    "NGEN, NFILL, NCOPY, NMAP, ELGEN, ELCOPY, ADJUST, IMPERFECTION, IMPORT, MANIFEST, REFINE MESH,"
    " PARAMETER SHAPE VARIATION, SYMMETRIC MODEL GENERATION"
)
"""The other keywords that make or move nodes or elements."""

_SPELLINGS = {"".join(name.lower().split()): name.strip() for name in _UNREAD.split(",")}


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
            if found[-1].keyword in _READ and re.search(r"(^|,)\s*<\w+>", line):
                raise unread("*PARAMETER")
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
    word, *rest = _items(line)
    keyword = _in_full(word[1:], [*_READ, *_SPELLINGS, "parameter"], least=3)
    if keyword in _SPELLINGS:
        raise unread(f"*{_SPELLINGS[keyword]}")
    known, parameters = _READ.get(keyword, "input").split(), {}
    for key, _, value in (item.partition("=") for item in rest if item):
        name = _in_full(key, known, least=1 if keyword in _READ else 3)
        if keyword in _READ and name not in known:
            raise unread(f"*{keyword.upper()} with {key.strip().upper()}")
        parameters[name] = value.strip(' "')
    return Card(keyword, parameters, [])


def _in_full(text: str, known: Iterable[str], least: int) -> str:
    """Return a word in lower case. It may be cut short, if it can only be one of those known."""
    word = "".join(text.lower().split())
    longer = [name for name in known if name.startswith(word)]
    return longer[0] if len(longer) == 1 and len(word) >= least else word


def _items(line: str) -> list[str]:
    return [item.strip() for item in (_ITEM.findall(line) if '"' in line else line.split(","))]
