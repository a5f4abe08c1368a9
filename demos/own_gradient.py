"""A derivation with a slip in it, caught and corrected. Usage: python own_gradient.py [CELLS]"""

import sys

from firedrake import Identity, RectangleMesh, TestFunction, ds, dx, grad, inner, sym, tr

from firedrake_phasetop import Load, Material, Problem, Support, verify


def work(rho, u):
    return -u[1] * ds(2)


# With E = 2.5 and ν = 0.25 in plane strain, both of Lamé's constants are 1.
def energy(u):
    strain = sym(grad(u))
    return inner(2 * strain + tr(strain) * Identity(2), strain)


# The stiffness is ρ³, so the derivative is −3ρ² C₀ε:ε. The first try forgets to lower the power.
def first_try(rho, u):
    return -3 * rho**3 * energy(u) * TestFunction(rho.function_space()) * dx


def second_try(rho, u):
    return -3 * rho**2 * energy(u) * TestFunction(rho.function_space()) * dx


cells = int(sys.argv[1]) if sys.argv[1:] else 12
mesh = RectangleMesh(2 * cells, cells, 2.0, 1.0, diagonal="crossed")
loads, material = [Load(2, traction=(0, -1))], Material(2.5, 0.25)
problem = Problem(mesh, [Support(1)], loads, 0.4, goal=work, material=material)
wrong, right = (verify(problem, gradients={work: tried}) for tried in (first_try, second_try))
if mesh.comm.rank == 0:
    print(wrong, right, sep="\n\n")
