"""Seeded case files of realistic parts: plates, blocks, each rule, and any folder of CAD."""

import json

import numpy as np

from firedrake_phasetop import InputError, read_mesh
from firedrake_phasetop.mesh import meshes

MATERIAL = '[material]\nname = "aluminium-6061-t6"\n'

RULES = {
    2: ["min_size = 12", 'symmetry = "y"', 'draw = "y"', 'build = "+x"'],
    3: ["min_size = 9", 'symmetry = "y"', 'extrude = "y"', 'draw = "z"', 'build = "+x"'],
}


def box(lower, upper):
    return f"{{box = {json.dumps([np.round(lower, 4).tolist(), np.round(upper, 4).tolist()])}}}"


def conditions(support, load, force):
    force = np.round(force, 1).tolist()
    return f"[[support]]\non = {support}\n[[load]]\non = {load}\nforce = {force}\n"


def in_box(seed, dimension, rule=None):
    """Return a bracket that is held on some of one end, and loaded on a pad somewhere else."""
    random = np.random.default_rng([seed, dimension])
    sides = np.round([random.uniform(100, 300), *random.uniform(50, 120, dimension - 1)])
    held = np.array([0, *random.choice([0.3, 0.5], dimension - 1)]) * sides
    middle = np.array([0, *[0.5] * (dimension - 1)]) * sides
    at, reach = random.uniform(0.2, 0.8, dimension) * sides, np.full(dimension, 0.1 * sides.min())
    axis = random.integers(dimension)
    at[0] = max(at[0], 0.7 * sides[0])
    at[axis], reach[axis] = sides[axis], 0
    force = random.normal(size=dimension)
    force *= 2000 / np.linalg.norm(force)
    plate = f'model = "plane-stress"\nthickness = {random.integers(4, 9)}\n' * (dimension == 2)
    text = f'[domain]\nbox = {[[0] * dimension, sides.tolist()]}\nunits = "mm"\n{MATERIAL}{plate}'
    text += (
        f"[design]\nvolume_fraction = {random.uniform(0.15, 0.3) + 0.15 * (3 - dimension):.2f}\n"
    )
    text += conditions(box(middle - held, middle + held), box(at - reach, at + reach), force)
    return text + f"[manufacture]\n{rule}\n" * bool(rule)


def from_file(path):
    """Return a part that is held at one end of its longest side, and loaded at the other.

    Of bodies that lie apart, it is the largest.
    """
    mesh, bodies = read_mesh(path), None
    if len(np.unique(meshes.pieces(mesh, meshes.cells(mesh), [])[0])) > 1:
        groups, volumes = meshes.cell_groups(mesh), meshes.cell_volumes(mesh)
        mesh = read_mesh(path, bodies=(bodies := [max(groups, key=lambda n: volumes @ groups[n])]))
    lower, upper = meshes.extent(mesh)
    axis, sides = np.argmax(upper - lower), upper - lower
    lower, upper, along = lower - 0.01 * sides, upper + 0.01 * sides, np.eye(len(sides))[axis]
    ends = box(lower, upper - 0.94 * sides * along), box(lower + 0.94 * sides * along, upper)
    plate = 'model = "plane-stress"\nthickness = 5\n' * (len(sides) == 2)
    text = f'[domain]\n{"mesh" if path.suffix in (".inp", ".bdf") else "geometry"} = "{path}"\n'
    text += f"bodies = {bodies}\n" * bool(bodies)
    text += 'units = "mm"\n' * (path.suffix.lower() not in (".step", ".stp"))
    force = 100 * (np.eye(len(sides))[np.argsort(sides)[-2]] - along)
    return f"{text}{MATERIAL}{plate}[design]\nvolume_fraction = 0.45\n{conditions(*ends, force)}"


def cases(folder=None):
    """Yield a name and a case file's text. Files in the `folder` that we refuse are left out."""
    yield from ((f"plate-{seed}", in_box(seed, 2)) for seed in range(16))
    yield from ((f"block-{seed}", in_box(seed, 3)) for seed in range(11))
    for dimension, rules in RULES.items():
        for seed, rule in enumerate(rules, 100):
            yield f"{rule.split()[0]}-{dimension}d", in_box(seed, dimension, rule)
    for path in sorted(folder.iterdir()) if folder else ():
        try:
            yield path.stem, from_file(path.resolve())
        except InputError:
            continue
