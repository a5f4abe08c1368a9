"""The estimators: term by term on a tiny mesh, and against true errors."""

from itertools import combinations

import firedrake as fd
import numpy as np
import pytest
from problems import cantilever, everywhere, nodal, slope, solved, value
from pytest import approx
from scipy.special import roots_legendre

from firedrake_phasetop import Box, Load, Material, Problem, Support, mark, refine
from firedrake_phasetop.mesh.meshes import vertex_count
from firedrake_phasetop.mesh.pieces import distribute
from firedrake_phasetop.responses.estimators import estimate
from firedrake_phasetop.responses.goals import formulate
from firedrake_phasetop.simplices.grids import crossed

MU, LAME = 1 / 2.6, 0.3 / (1.3 * 0.4)


def stress(u):
    return 2 * MU * fd.sym(fd.grad(u)) + LAME * fd.div(u) * fd.Identity(2)


def integrate(function, corners):
    """Gauss quadrature over any simplex, by collapsing a cube."""
    order = len(corners) - 1
    nodes, weights = roots_legendre(8)
    sides = corners[1:] - corners[0]
    total = 0.0
    for index in np.ndindex(*[8] * order):
        left, weight, x = 1.0, 1.0, corners[0].copy()
        for i, side in zip(index, sides):
            share = left * (nodes[i] + 1) / 2
            x, weight, left = x + share * side, weight * left * weights[i] / 2, left - share
        total += weight * function(x)
    return total * np.sqrt(np.linalg.det(sides @ sides.T))


def by_hand(corners, others, density, displacement, traction, body, weight):
    """Return η₁² and η₂² of one cell of the unit cube, with NumPy alone.

    x = 0 is clamped, y = 0 is on rollers, and x = 1 bears the traction. β = 0.3 and γ = 0.2.
    """
    d, lowest = corners.shape[1], 1e-4
    beta, gamma = 0.3 * 6 * 2**0.5 / (1 - lowest) ** 3, 0.2

    def affine(field, x):
        fit = np.linalg.solve(
            np.column_stack([np.ones(d + 1), x]), np.array([field(*p) for p in x])
        )
        return (lambda point: fit[0] + point @ fit[1:]), fit[1:].T

    def gradients(x):
        du = affine(displacement, x)[1]
        return affine(density, x)[1], MU * (du + du.T) + LAME * np.trace(du) * np.eye(d)

    (rho, _), (u, du) = affine(density, corners), affine(displacement, corners)
    drho, sigma = gradients(corners)
    h = integrate(lambda x: 1, corners) ** (1 / d)

    def optimality(x):
        well = (rho(x) - lowest) * (rho(x) - 1) * (2 * rho(x) - 1 - lowest) / 2
        return (beta * well / gamma - 3 * rho(x) ** 2 * np.sum(sigma * du) + 2 * weight @ u(x)) ** 2

    def balance(x):
        return np.sum((body + rho(x) * weight + 3 * rho(x) ** 2 * sigma @ drho) ** 2)

    eta1, eta2 = h**2 * integrate(optimality, corners), h**2 * integrate(balance, corners)
    for facet in map(np.array, combinations(corners, d)):
        n = np.linalg.svd(facet[1:] - facet[0])[2][-1]
        n *= np.sign(n @ (facet[0] - corners.mean(axis=0)))
        beyond = [
            gradients(other)
            for other in others
            if sum(np.allclose(p, q) for p in facet for q in other) == d
            and not np.allclose(other, corners)
        ]
        drho2, sigma2 = beyond[0] if beyond else (0, 0)
        free = np.full(d, not np.allclose(facet[:, 0], 0))
        free[1] &= not np.allclose(facet[:, 1], 0)
        g = traction * np.allclose(facet[:, 0], 1)
        eta1 += h * (beta * gamma * (drho - drho2) @ n) ** 2 * integrate(lambda x: 1, facet)
        eta2 += h * integrate(
            lambda x, t=(sigma - sigma2) @ n, g=g, free=free: free @ (rho(x) ** 3 * t - g) ** 2,
            facet,
        )
    return eta1, eta2


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("d", [2, 3])
def test_every_term_against_independent_quadrature(d, monkeypatch):
    # With a weight that does not fade, all is a polynomial, and both quadratures are exact.
    monkeypatch.setattr("firedrake_phasetop.physics.interpolation.FADING", 1e-6)
    mesh = fd.UnitSquareMesh(2, 2) if d == 2 else fd.UnitCubeMesh(1, 1, 1)
    traction, body, weight = np.array([[0.3, -0.7, 0.2], [0.5, 0.1, -0.4], [0.2, -0.9, 0.6]])[:, :d]
    problem = Problem(
        mesh,
        [Support(1), Support(3, fix="y")],
        [Load(2, traction=traction)],
        0.5,
        material=Material(interpolation="simp"),
        body_force=body,
        self_weight=weight,
        beta=0.3,
        gamma=0.2,
    )

    def density(x, y, z=0):
        return 0.55 + 0.4 * np.sin(3 * x + 5 * y**2 + 2 * z * x)

    def displacement(x, y, z=0):
        return np.array([x * y + z, np.cos(x + 2 * y) - z * y, x**2 * z])[:d]

    formulation = formulate(problem, mesh)
    (u,) = formulation.state.displacements
    u.dat.data[:] = displacement(*mesh.coordinates.dat.data_ro.T, *[0] * (3 - d)).T
    formulation.restore(nodal(mesh, density), {})
    found = estimate(formulation)
    own = mesh.coordinates.dat.data_ro_with_halos[mesh.coordinates.cell_node_map().values]
    cells = everywhere(mesh.comm, own)
    expected = [by_hand(c, cells, density, displacement, traction, body, weight) for c in own]
    computed = np.column_stack([found.eta1_squared.dat.data_ro, found.eta2_squared.dat.data_ro])
    assert computed == approx(np.reshape(expected, (-1, 2)), rel=1e-10)


def test_eta2_is_the_weighted_sum_over_load_cases():
    def eta2(*loads, **weights):
        problem = cantilever(4, loads=loads, weights=weights, beta=1, gamma=1)
        return estimate(solved(problem)[0]).eta2

    a, b = Load(2, force=(1, 0), case="a"), Load(4, pressure=2, case="b")
    assert eta2(a, b, b=3) ** 2 == approx(eta2(a) ** 2 + 3 * eta2(b) ** 2)


@pytest.mark.full
def test_a_manufactured_solution_converges_and_eta2_tracks_its_error():
    def exact(x):
        return fd.as_vector([fd.sin(2 * x[0]) * fd.cos(x[1]), x[0] ** 2 * fd.exp(x[1])])

    def density(x, y):
        return 0.4 + 0.3 * x + 0.25 * x * y

    def flux(x):
        return density(x[0], x[1]) ** 3 * stress(exact(x))

    normals = {2: (1, 0), 3: (0, -1), 4: (0, 1)}
    loads = [
        Load(side, traction=lambda x, n=n: flux(x) * fd.as_vector(n)) for side, n in normals.items()
    ]
    sizes, rows = [16, 32, 64], []
    for n in sizes:
        mesh = fd.UnitSquareMesh(n, n)
        extras = {"body_force": lambda x: -fd.div(flux(x)), "beta": 1, "gamma": 1}
        formulation, _ = solved(Problem(mesh, [Support(1)], loads, 0.5, **extras), density)
        error = formulation.state.displacements[0] - exact(fd.SpatialCoordinate(mesh))
        norms = [fd.assemble(fd.inner(e, e) * fd.dx(degree=6)) for e in (error, fd.grad(error))]
        rows.append([*np.sqrt(norms), estimate(formulation).eta2])
    l2, h1, eta2 = np.transpose(rows)
    assert slope(sizes, h1) == approx(-1, abs=0.05)
    assert slope(sizes, l2) == approx(-2, abs=0.1)
    assert eta2 / h1 == approx(eta2[-1] / h1[-1], rel=0.15)


@pytest.mark.full
def test_adaptivity_regains_the_rate_that_a_reentrant_corner_costs():
    """At a free 270° corner u goes as r^0.5445 (Williams), so uniform meshes give N^(−0.27).

    By Galerkin orthogonality the squared error in energy is C − C_h, and P2 on the finest
    adapted mesh stands in for C.
    """
    lines, keep = np.linspace(0, 2, 5), np.ones((4, 4), dtype=bool)
    keep[2:, 2:] = False
    first = distribute(crossed(lines, lines, keep), fd.COMM_WORLD)[0]
    # Rollers on two sides are mirrors, and leave the inner corner as the only singularity.
    supports = [Support(Box((0, 0), (0, 2)), fix="x"), Support(Box((0, 0), (2, 0)), fix="y")]
    pull = Load(Box((2, 0), (2, 1)), traction=(1, 0))
    problem = Problem(first, supports, [pull], 0.5, beta=1, gamma=1)

    def run(adaptive):
        mesh, rows = first, []
        while not rows or rows[-1][0] < 6000:
            formulation, compliance = solved(problem, mesh=mesh)
            found = estimate(formulation)
            rows.append((vertex_count(mesh), compliance, found.eta2))
            mesh = refine(mesh, mark(found.eta2_squared, 0.6) if adaptive else None)
        limit = value(problem, mesh=mesh, degree=2) if adaptive else None
        return np.transpose([row for row in rows if row[0] > 700]), limit

    (uniform, _), (adaptive, limit) = run(False), run(True)
    assert slope(uniform[0], np.sqrt(limit - uniform[1])) == approx(-0.5445 / 2, abs=0.05)
    assert slope(adaptive[0], np.sqrt(limit - adaptive[1])) == approx(-0.5, abs=0.05)
    assert slope(adaptive[0], adaptive[2]) == approx(-0.5, abs=0.05)
