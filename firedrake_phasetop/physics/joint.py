"""States at one density, which act as one."""

from collections.abc import Iterator
from typing import Any

import firedrake as fd

from .base import Fields, Reading, State


class Joint:
    """It has the `fields` of all its states, and more of its own that no solve sets."""

    def __init__(self, states: list[State], more: Fields) -> None:
        self.states, self._more = states, more
        self.fields: Fields = {k: v for state in states for k, v in state.fields.items()} | more

    def __getattr__(self, name: str) -> Any:
        return getattr(self.states[0], name)

    @property
    def iterations(self) -> int:
        return sum(state.iterations for state in self.states)

    @property
    def seconds(self) -> float:
        return sum(state.seconds for state in self.states)

    @property
    def warnings(self) -> list[str]:
        return [text for state in self.states for text in state.warnings]

    def restore(self, fields: Fields) -> None:
        for state in self.states:
            state.restore(fields)
        for kind, functions in self._more.items():
            for name in functions.keys() & fields.get(kind, {}).keys():
                functions[name].dat.data[:] = fields[kind][name].dat.data_ro

    def destroy(self) -> None:
        for state in self.states:
            state.destroy()

    def point_data(self) -> dict[str, fd.Function]:
        return {name: f for state in self.states for name, f in state.point_data().items()}

    def readings(self) -> Iterator[Reading]:
        for state in self.states:
            yield from state.readings()
