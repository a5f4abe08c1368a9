"""A shaping that is not written in UFL, as a block on pyadjoint's tape."""

from typing import Any

import firedrake as fd
import pyadjoint

from .plain import Shaping


class _Shaped(pyadjoint.Block):
    """Its adjoint is the shaping's own, so only the Taylor tests can find that wrong."""

    def __init__(self, shaping: Shaping, phase: fd.Function) -> None:
        super().__init__()
        self._shaping = shaping
        self.add_dependency(phase)

    def evaluate_adj_component(self, inputs: Any, adj_inputs: Any, *_: Any, **__: Any) -> Any:
        result = fd.Cofunction(self._shaping.design.scalars.dual())
        result.dat.data[:] = self._shaping.pull_back(adj_inputs[0].dat.data_ro)
        return result


def taped_by_hand(shaping: Shaping, phase: fd.Function) -> fd.Function:
    density, block = fd.Function(phase.function_space()), _Shaped(shaping, phase)
    with pyadjoint.stop_annotating():
        shaping.apply(phase.dat.data_ro.copy())
    density.dat.data[:] = shaping.density.dat.data_ro
    pyadjoint.get_working_tape().add_block(block)
    block.add_output(density.create_block_variable())
    return density
