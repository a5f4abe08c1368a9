"""Text files as other programs and systems save them."""

import codecs


def without_mark(content: bytes) -> bytes:
    """Return the content with no byte-order mark, and in UTF-8 if it was in UTF-16."""
    for encoding in "utf-16-le", "utf-16-be":
        if content.startswith(tuple(first.encode(encoding) for first in "\ufeff$*")):
            content = content.decode(encoding, errors="replace").encode()
    return content.removeprefix(codecs.BOM_UTF8)


def decode(content: bytes) -> str:
    """Return UTF-8, or else the code page of western Windows."""
    try:
        return content.decode()
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
