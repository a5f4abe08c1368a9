"""The package's layers, as docs/developing.md gives them."""

import ast
import re
from collections import Counter
from importlib.util import resolve_name

import pytest
from processes import CHECKOUT

PACKAGE = CHECKOUT / "firedrake_phasetop"
MODULES = {str(path.relative_to(PACKAGE)): path for path in PACKAGE.glob("*/**/*.py")}
MODULES |= {path.name: path for path in PACKAGE.glob("[a-z]*.py")}


def layers():
    """Return the row of each folder or module in the manual's table."""
    text = (CHECKOUT / "docs" / "developing.md").read_text().partition("## Layout")[2]
    rows = re.findall(r"^\| (`.*?) \|", text.partition("\n## ")[0], re.MULTILINE)
    return {name: i for i, row in enumerate(rows) for name in re.findall(r"`(\w+)", row)}


def layer(name):
    return re.match(r"\w+", name)[0]


def imports(name):
    """Yield the layers and the other packages that a module imports."""
    package = ".".join(["ours", *name.split("/")[:-1]])
    for node in ast.walk(ast.parse(MODULES[name].read_text())):
        if isinstance(node, ast.Import):
            yield from (layer(alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            yield from (layer(f"{source}.{a.name}".removeprefix("ours.")) for a in node.names)


def test_imports_point_down():
    rows = layers()
    upward = [
        (name, other)
        for name in MODULES
        for other in imports(name)
        if other in rows and rows[other] < rows[layer(name)]
    ]
    assert len(MODULES) > 50 and not upward


@pytest.mark.parametrize("folder", ["optimizers", "adapt"])
def test_the_optimizers_and_the_marker_know_no_physics(folder):
    for name in (name for name in MODULES if layer(name) == folder):
        assert not {"physics", "solvers"} & set(imports(name)), name
        words = "complian|displac|elastic|temperat|frequenc|stress"
        assert not re.findall(words, MODULES[name].read_text(), re.IGNORECASE), name


@pytest.mark.parametrize("folder", ["problem", "simplices"])
def test_problems_and_arrays_need_no_firedrake(folder):
    found = {other for name in MODULES if layer(name) == folder for other in imports(name)}
    assert "numpy" in found and not found & {"firedrake", "ufl", "mpi4py", "parallel"}


def test_firedrakes_private_api_is_in_two_modules():
    private = re.compile(
        r"\.(topology_dm|cell_set|node_set|dof_dset|cell_closure|sfBC|_shared_data"
        r"|(in|ex)terior_facets|cell_node_map)\b|firedrake\.(?!petsc|adjoint)\w+ import|pyop2"
    )
    users = {name for name, path in MODULES.items() if private.search(path.read_text())}
    assert users == {"mesh/internals.py", "mesh/plex.py"}


def test_no_collective_call_hides_in_a_property():
    for name, path in MODULES.items():
        for node in ast.walk(ast.parse(path.read_text())):
            if "property" in " ".join(map(ast.unparse, getattr(node, "decorator_list", []))):
                calls = r"cached_property|assemble|\b(total|largest|anywhere)\(|comm\.\w+\(|halos"
                assert not re.findall(calls, ast.unparse(node)), (name, node.name)


def test_no_two_classes_share_a_name():
    nodes = [node for path in MODULES.values() for node in ast.parse(path.read_text()).body]
    counts = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert counts["Problem"] == 1 and not [name for name, count in counts.items() if count > 1]
