"""The bodies that a case picks from its file. Groups keep the file's numbers."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from ..errors import InputError
from ..problem.capacity import check_length
from ..problem.values import count, plain, shown
from ..simplices.arrays import MeshData, group_numbers
from .elements import are_facets

Bodies = tuple[int | str, ...] | None
"""Their numbers or names, or None for all."""


def body_keys(name: str, value: object) -> Bodies:
    """Return a number or a name, or a list of them, as a tuple."""
    value = plain(value)
    keys = value if isinstance(value, list | tuple | range) else [value]
    if not keys:
        raise InputError(f"{name} is empty. List the bodies to use, or leave it out for all.")
    check_length(name, len(keys))
    return (
        None if value is None else tuple(k if isinstance(k, str) else count(name, k) for k in keys)
    )


def picked(
    keys: tuple, numbers: Collection[int], names: Mapping[str, tuple[int, ...]]
) -> list[int]:
    """Return the numbers that the keys stand for, among a file's."""
    found = {key: set(group_numbers(names, key)) & set(numbers) for key in keys}
    for key in (key for key in keys if not found[key]):
        known = f"It has {shown([*numbers, *names])}" if numbers else "It has no groups of cells"
        raise InputError(f"bodies: there is no body {key!r}. {known}, as `phasetop inspect` shows.")
    return sorted(set().union(*found.values()))


def only_bodies(mesh: MeshData, keys: Bodies) -> MeshData:
    """Return a mesh with the cells of some of its groups alone."""
    if keys is None:
        return mesh
    numbers = picked(keys, mesh.cell_groups, mesh.cell_names)
    rows = np.unique(np.concatenate([mesh.cell_groups[number] for number in numbers]))
    cells = mesh.cells[rows]
    used = np.unique(cells)
    facets = {n: group[are_facets(group, cells)] for n, group in mesh.facet_groups.items()}
    members = {n: np.flatnonzero(np.isin(rows, group)) for n, group in mesh.cell_groups.items()}
    return replace(
        mesh,
        points=mesh.points[used],
        cells=np.searchsorted(used, cells),
        facet_groups={n: np.searchsorted(used, group) for n, group in facets.items() if len(group)},
        cell_groups={n: group for n, group in members.items() if len(group)},
        facet_names={k: n for k, n in mesh.facet_names.items() if any(len(facets[i]) for i in n)},
        cell_names={k: n for k, n in mesh.cell_names.items() if any(len(members[i]) for i in n)},
    )
