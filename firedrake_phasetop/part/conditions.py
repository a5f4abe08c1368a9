"""A problem as it acts on a part, which may have less of a face than the domain has."""

from dataclasses import replace

import numpy as np
from ufl.domain import extract_unique_domain

from ..parallel import total
from ..physics.elasticity.stiffness import Elastic
from ..physics.elasticity.symmetry import symmetry_planes
from ..problem.conditions import Load
from ..problem.problem import Problem
from ..regions.patches import Patch
from ..responses.formulation import Formulation
from ..simplices.clipping import positive_share
from ..spaces.design import DesignSpace
from ..spaces.fields import expression

WHOLE = 0.98
"""A part that has this share of a face is taken to have it all."""


def on_part(formulation: Formulation) -> Problem:
    """Return the problem for a mesh of the part of a formulation's density. Collective.

    What the part has of a loaded face bears all the load, but a spring loses the share that the
    part has left. The domain, not the part, says which rollers could be planes of symmetry.
    """
    problem, model, design = formulation.problem, formulation.model, formulation.model.design
    changes: dict = {"solid": (), "void": (), "smoothing": 0.0, "min_load": 0.0}
    if isinstance(model, Elastic):
        solid = formulation.density.dat.data_ro_with_halos
        loaded = zip(problem.loads, design.patches(problem.loads, "load"))
        changes["loads"] = [_spread(load, _share(design, solid, patch)) for load, patch in loaded]
        changes["springs"] = [
            replace(
                each, stiffness=(np.array(each.stiffness) * _share(design, solid, patch)).tolist()
            )
            for each, patch in zip(problem.springs, model.supports.sprung)
        ]
        planes = symmetry_planes(problem, design, model.supports.patches)
        changes["supports"] = [
            each if any(i in plane.facets for plane in planes) else replace(each, symmetry=False)
            for i, each in enumerate(problem.supports)
        ]
    return replace(problem, **changes)


def _share(design: DesignSpace, density: np.ndarray, patch: Patch) -> float:
    """Return how much of a patch the part has. With none of it, there is nothing to scale."""
    inside = positive_share(density[patch.vertices] - 0.5)
    share = total(design.comm, patch.sizes * inside) / total(design.comm, patch.sizes)
    return share if 0 < share < WHOLE else 1.0


def _spread(load: Load, share: float) -> Load:
    """A total force needs no change."""
    if share == 1 or (load.pressure is None and load.traction is None):
        return load
    if load.pressure is not None:
        return replace(load, pressure=load.pressure / share)
    if callable(traction := load.traction):
        return replace(
            load,
            traction=lambda x: (
                expression(extract_unique_domain(x), traction, "traction", x.ufl_shape) / share
            ),
        )
    return replace(load, traction=(np.array(traction) / share).tolist())
