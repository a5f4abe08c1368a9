"""Dataclasses as JSON and arrays. Unlike a pickle, that runs no code when it is read."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from ..problem.figures import Ball, Box, Cylinder
from ..simplices.fitting import Primitive
from .domain import Cad, ExactDomain

TYPES: dict[str, Any] = {
    kind.__name__: kind for kind in (Ball, Box, Cad, Cylinder, ExactDomain, Primitive)
}
"""Saved parts have these names, and those of their fields."""


def packed(value: Any, arrays: dict[str, np.ndarray]) -> Any:
    """Return what JSON can hold, and add the rest to `arrays`."""
    if isinstance(value, np.ndarray | bytes):
        name, raw = f"array{len(arrays)}", isinstance(value, bytes)
        arrays[name] = np.frombuffer(value, np.uint8) if raw else np.asarray(value)
        return {"bytes" if raw else "array": name}
    if is_dataclass(value):
        items = {each.name: packed(getattr(value, each.name), arrays) for each in fields(value)}
        return {type(value).__name__: items}
    if isinstance(value, dict):
        return {"dict": value}
    return [packed(item, arrays) for item in value] if isinstance(value, tuple) else value


def unpacked(value: Any, arrays: Mapping[str, np.ndarray], types: Mapping[str, Any] = TYPES) -> Any:
    """Undo `packed`. `types` are the dataclasses that it may hold, by the names that they had."""
    if isinstance(value, list):
        return tuple(unpacked(item, arrays, types) for item in value)
    if not isinstance(value, dict):
        return value
    ((kind, content),) = value.items()
    if kind in ("array", "bytes"):
        return arrays[content] if kind == "array" else arrays[content].tobytes()
    if kind == "dict":
        return content
    return types[kind](**{name: unpacked(item, arrays, types) for name, item in content.items()})
