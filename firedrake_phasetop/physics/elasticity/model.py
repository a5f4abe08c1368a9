"""An elastic part under static loads, on one mesh."""

from dataclasses import dataclass, replace

import firedrake as fd
import numpy as np
from pyadjoint import no_annotations

from ...mesh import meshes
from ...mesh.internals import Mesh
from ...problem.figures import Cloud
from ...problem.limits import Limit
from ...problem.problem import Problem
from ...problem.regions import is_point, parts
from ...regions.locating import around
from ...regions.patches import Patch, select
from ...spaces.design import design_space
from ...spaces.quadrature import over_facets
from .. import tethers
from ..base import Site
from ..interpolation import law
from . import checks, forms, inertia, loads, prescribed, singular, supports
from .stiffness import Elastic
from .symmetry import symmetry_planes

ROUND_OFF = 1e-5
"""A stress under this share of that of an imposed strain is none. The part is then free of it."""


@dataclass(frozen=True, eq=False)
class Structure(Elastic):
    """The material, the supports, each load on its patch, and the load cases.

    `tether` is one more case, for the optimizer alone, if anything needs it. `gauged` are the
    patches of the limits on displacement, by their numbers, and `carrying` those of the masses.
    """

    loadings: list[loads.Loading]
    cases: list[forms.LoadCase]
    tether: forms.LoadCase | None
    gauged: dict[int, Patch]
    carrying: list[Patch]

    @property
    def plane_strain(self) -> bool:
        return forms.in_plane_strain(self.problem.material, self.design.dimension)

    def cases_under(self, limit: Limit) -> list[int]:
        """Return the indices of the load cases in which a limit holds."""
        return [i for i, case in enumerate(self.cases) if limit.holds_in(case.name)]

    def free_strain(self, case: int, von_mises: bool = False) -> float:
        """Return what a case's stress leaves out of the strain. In plane strain, a temperature
        change adds only a pressure, which von Mises' stress does not see.
        """
        heated = case < len(self.cases) and not (von_mises and self.plane_strain)
        return self.cases[case].expansion if heated else 0.0

    def round_off(self, case: forms.LoadCase) -> float:
        """Return the stress under which a case has none."""
        moves = [np.linalg.norm(s.displacement) for s in self.problem.moving if s.case == case.name]
        strain = abs(case.expansion) + max(moves, default=0) / meshes.diagonal(self.design.mesh)
        return ROUND_OFF * self.problem.material.young * strain

    def check(self) -> None:
        self.supports.check(self.design)
        if self.problem.moving:
            prescribed.check(self.problem, self.design, self.supports)
        checks.check_borne(self.design, self._loaded(), "load")
        checks.check_borne(self.design, self.carrying, "mass")
        checks.check_felt(self.design, self.supports, self.loadings[: len(self.problem.loads)])
        for case in self.cases:
            checks.check_balance(
                self.design, self.solid, self.supports, case, self.round_off(case) > 0
            )

    def check_first(self) -> None:
        problem, design = self.problem, self.design
        borne: list = [
            (problem.loads, self._loaded(), "load"),
            (problem.masses, self.carrying, "mass"),
        ]
        for items, patches, kind in borne:
            checks.check_overlaps(problem, design, items, patches, kind)
        checks.check_pieces(design, self.supports)
        symmetry_planes(problem, design, self.supports.patches)
        for _, patches, kind in borne:
            checks.check_paths(design, self.supports, patches, kind)

    def sites(self) -> list[Site]:
        held = supports.sites(self.problem, self.supports)
        gauged = [
            Site("source", f"limit {i}", p.vertices, borne=True) for i, p in self.gauged.items()
        ]
        carried = inertia.sites(self.problem, self.carrying) + loads.body_sites(self.problem)
        return held + loads.sites(self.problem, self.loadings) + carried + gauged

    def _loaded(self) -> list[Patch]:
        return [found.patch for found in self.loadings[: len(self.problem.loads)]]

    def singular_zones(self) -> list[Cloud]:
        """Return what lies so near a support or a point load that the optimizer takes a mean there.

        There is a zone for each radius, the widest first. Where they overlap, the last one counts.
        A load that is spread over a face is not singular.
        """
        design, held, diagonal = self.design, self.supports, meshes.diagonal(self.design.mesh)
        widest = singular.OF_DIAGONAL * diagonal
        points = [p for on in self.loadings for p in parts(on.load.on) if is_point(p, diagonal)]
        found = [
            (widest, select(design.mesh, design.boundary, p, "load.on").vertices) for p in points
        ]
        found += [
            (singular.radius(design, a.on), singular.at_support(design, a, patch, held.pins))
            for a, patch in zip(self.problem.supports, held.patches)
        ]
        found += [
            (singular.radius(design, a.on), singular.at_rim(design, patch.vertices))
            for a, patch in zip(self.problem.springs, held.sprung)
        ]
        return [  # Their points include the vertices, so a smaller radius needs no more of them.
            replace(
                around(design.mesh, [s for r, s in found if r == radius], widest), radius=radius
            )
            for radius in sorted({r for r, _ in found}, reverse=True)
        ]

    @no_annotations
    def anchors(self, degree: int, free: np.ndarray, supported: np.ndarray) -> np.ndarray:
        """There is material under a load too."""
        test = fd.TestFunction(fd.VectorFunctionSpace(self.design.mesh, "CG", degree))
        for case in self.cases:
            work = over_facets(fd.dot(case.traction, test), case.inner)
            supported = supported | fd.assemble(work).dat.data_ro.any(axis=1)
        return super().anchors(degree, free, supported)


def structure(problem: Problem, mesh: Mesh) -> Structure:
    """Put a problem on a mesh. Collective."""
    design = design_space(problem, mesh)
    held = supports.supports(problem, design)
    patches = design.patches(problem.loads, "load")
    given = [(*pair, f"load[{i}]") for i, pair in enumerate(zip(problem.loads, patches), 1)]
    carrying = inertia.carrying(problem, design) if problem.heavy else []
    loaded = [
        loads.loading(problem, design, *each)
        for each in given + inertia.loads_of(problem, carrying)
    ]
    cases = [loads.load_case(problem, design, loaded, name) for name in problem.cases]
    solid, stiffness, tether = forms.solid(problem.material), law(problem), None
    gauged = {
        i: select(mesh, design.boundary, limit.on, f"limit[{i}].on")
        for i, limit in enumerate(problem.limits, 1)
        if limit.on is not None
    }
    if problem.min_load:
        acting = [site.acting for site in loads.sites(problem, loaded)]
        acting += [patch.vertices for patch in (*carrying, *gauged.values())]
        footing = [site.vertices for site in supports.sites(problem, held)]
        design = tethers.with_solid(design, acting)
        tether = loads.tether(
            problem, design, loaded, footing, [*gauged.values()], stiffness.tether
        )
    return Structure(
        problem, design, stiffness, solid, held, loaded, cases, tether, gauged, carrying
    )
