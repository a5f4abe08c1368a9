"""Rules and limits that the domain or the budget rules out, and kept regions that break rules.

Every function is collective.
"""

from collections.abc import Iterator

import numpy as np
from scipy import ndimage

from ..analysis.verdict import TOLERANCE
from ..errors import InputError, written
from ..maps.ruled import Ruled
from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import anywhere, finishing, total
from ..problem.manufacture import Manufacture
from ..regions.locating import around, samples
from ..regions.patches import select_vertices
from ..responses.limits.limited import Limited
from ..responses.limits.stress import Stress
from ..responses.limits.terms import MeanDisplacement
from ..responses.response import Response
from ..simplices.nearness import Neighbourhood


def check_domain(rules: Manufacture, mesh: Mesh) -> None:
    (lower, upper), d = meshes.extent(mesh), mesh.geometric_dimension
    for name in ("symmetry", "extrude", "draw"):
        if d == 2 and "z" in (getattr(rules, name) or ""):
            raise InputError(f"manufacture.{name}: a 2D part is the same all along z. Use x or y.")
    for axis in rules.axes("draw") if rules.parting is not None else ():
        low, high, slack = lower[axis], upper[axis], 1e-6 * (upper - lower)[axis]
        if not low - slack <= rules.parting <= high + slack:
            raise InputError(
                f"manufacture.parting must lie in the domain, from {low:g} to {high:g}."
            )
        if axis in rules.axes("symmetry") and abs(rules.parting - (low + high) / 2) > slack:
            raise InputError(
                "manufacture.parting: a part that is mirrored along its draw parts at the"
                " mid-plane. Leave out the parting, or that symmetry."
            )
    least = np.delete(upper - lower, rules.axes("extrude")).min()
    if (rules.min_size or 0) > least:
        raise InputError(f"manufacture.min_size is more than the domain's {least:g}. Lower it.")
    for axis in rules.axes("symmetry"):
        _check_mirror(mesh, axis, (lower + upper)[axis])


def _check_mirror(mesh: Mesh, axis: int, twice_middle: float) -> None:
    """The boundary's image must lie on it, as nearly as facets can follow a curve."""
    corners = np.concatenate(mesh.comm.allgather(meshes.boundary(mesh).corners))
    spacing = meshes.diagonal(mesh) / {2: 1000, 3: 100}[corners.shape[2]]
    images = corners.mean(axis=1)
    images[:, axis] = twice_middle - images[:, axis]
    gaps = Neighbourhood(samples(corners, spacing)).nearest(images)[0]
    excess = gaps - 0.6 * spacing - 0.15 * np.ptp(corners, axis=1).max(axis=1)
    if excess.max() > 0:
        place = written(corners[excess.argmax()].mean(axis=0))
        raise InputError(
            f"manufacture.symmetry: the domain is not symmetric across {'xyz'[axis]} ="
            f" {twice_middle / 2:g}. Its boundary at {place} has no mirror image. Change the"
            " domain, or leave the rule out."
        )


def check_size(response: Response) -> None:
    """Refuse a size at which the budget cannot join each load to its nearest support."""
    design, size, sites = (
        response.design,
        response.model.problem.manufacture.min_size,
        response.sites(),
    )
    if not size:
        return
    footing = [site.vertices for site in sites if site.kind == "support"]
    held = Neighbourhood(around(design.mesh, footing, size).points)
    for site in (site for site in sites if site.borne):
        length = max(size, held.nearest(around(design.mesh, [site.acting], size).points)[0].max())
        needed = length * (size * float(design.thickness) if design.dimension == 2 else size**2)
        if needed > design.volume_target:
            raise InputError(
                f"manufacture.min_size: one bar of that size from {site.label} to a support takes"
                f" {needed / design.volume_target:.2g} times the budget. Lower it, or raise"
                " volume_fraction."
            )


def solid_domain(response: Limited) -> tuple[float, list[str]]:
    """Solve the solid domain. Return about what share of it the design will fill, and a warning
    for each limit that no part can meet.
    """
    design, model, shares, warnings = response.design, response.model, [0.12], []
    response.density.dat.data[:] = design.bounds[1]
    with finishing(design.comm, response.state.destroy):
        response.value(1e-6)
        ratios = [gauge.value() for gauge in response.gauges]
    whole = total(design.comm, design.mass)
    for gauge, ratio in zip(response.gauges, ratios):
        if isinstance(gauge, Stress):
            shares.append(1.4 * total(design.comm, design.mass * gauge.ratios) / whole)
        elif not isinstance(gauge, MeanDisplacement):
            shares.append(0.3)
        else:
            shares.append(0.8 * ratio)
            if (least := _least_sag(response, gauge)) > (1 + TOLERANCE) * gauge.limit.bound:
                warnings.append(
                    f"limit[{gauge.number}] cannot be met: the solid domain already sags too far,"
                    f" by {least:.4g} against {gauge.limit.bound:g}."
                )
    problem = model.problem
    return problem.volume_fraction if problem.budgeted else min(max(shares), 0.5), warnings


def _least_sag(response: Limited, gauge: MeanDisplacement) -> float:
    """Return a displacement that no part can stay under, from that of the solid domain.

    Taking material away never lowers the work of fixed loads. That bounds the displacement only
    of the region of a case's one force, along that force. Any other may be less in a lighter part.
    """
    problem, case = response.model.problem, response.model.cases[gauge.case].name
    loads = [pair for pair in zip(problem.loads, response.model.loadings) if pair[0].case == case]
    if len(loads) != 1 or problem.body_force is not None or any(problem.self_weight or ()):
        return 0.0
    load, loaded, gauged = loads[0][0], loads[0][1].patch, response.model.gauged[gauge.number]
    alike = np.array_equal(loaded.rows, gauged.rows) and np.allclose(loaded.shares, gauged.shares)
    if anywhere(response.design.comm, not alike) or load.force is None or load.moment is not None:
        return 0.0
    return float(gauge.vector() @ load.force / np.linalg.norm(load.force))


def broken_rules(response: Response) -> Iterator[str]:
    """Yield a warning for each kept region that does not keep the rules by itself."""
    problem, shaping, design = response.model.problem, response.shaping, response.design
    if not isinstance(shaping, Ruled):
        return
    canvas, rules, size = shaping.canvas, problem.manufacture, problem.manufacture.min_size
    named = " and ".join(name for name in ("symmetry", "extrude", "draw") if getattr(rules, name))
    for kind, every in zip(("solid", "void"), design.kept):
        there = ndimage.binary_dilation(canvas.closure(every[: len(design.mass)], True)[0])
        for i, where in enumerate(getattr(problem, kind), 1):
            flags = select_vertices(design.mesh, where, f"{kind}[{i}].in") & every
            own, implied = canvas.closure(flags[: len(design.mass)], kind == "solid")
            if np.sum(implied & ~there & canvas.inside) > 0.05 * own.sum():
                yield f"{kind}[{i}] breaks the rule of {named}, so more is kept {kind} to match it."
            depth = (2 * ndimage.distance_transform_edt(own).max() - 1) * canvas.grid.spacing
            depth -= design.typical_cell()  # Its vertices' values fade over a cell.
            if kind == "solid" and size and depth < 0.9 * size:
                yield f"{kind}[{i}] is thinner than min_size, and is kept as it is."
