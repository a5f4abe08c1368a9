"""The package's layers, as docs/developing.md gives them."""

import ast
import re
from collections import Counter
from importlib.util import resolve_name

import pytest
from processes import CHECKOUT

import firedrake_phasetop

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


def imported(name):
    """Yield the dotted name of all that a module imports. Ours begin at their layer."""
    package = ".".join(["ours", *name.split("/")[:-1]])
    for node in ast.walk(ast.parse(MODULES[name].read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{source}.{a.name}".removeprefix("ours.") for a in node.names)


def imports(name):
    """Return the layers and the other packages that a module imports."""
    return set(map(layer, imported(name)))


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
        assert not {"physics", "solvers"} & imports(name), name
        responses = {a.split(".")[1] for a in imported(name) if layer(a) == "responses"}
        assert responses <= {"formulation", "estimators", "perimeter"}, name


@pytest.mark.parametrize("folder", ["problem", "simplices"])
def test_problems_and_arrays_need_no_firedrake(folder):
    found = {other for name in MODULES if layer(name) == folder for other in imports(name)}
    assert "numpy" in found and not found & {"firedrake", "ufl", "mpi4py", "parallel"}


def test_two_modules_import_what_firedrake_keeps_to_itself():
    def private(dotted):
        package, *inner = dotted.split(".")
        hidden = package == "firedrake" and inner[1:] and inner[0] not in ("petsc", "adjoint")
        return hidden or package in ("pyop2", "tsfc")

    users = {name for name in MODULES if any(map(private, imported(name)))}
    assert users == {"mesh/internals.py", "mesh/forged.py"}


def test_only_the_worker_may_load_a_second_opencascade():
    users = {name for name in MODULES if "OCP" in imports(name)}
    assert users and all(name.startswith("shapes/cad/") for name in users)


def test_no_two_classes_share_a_name():
    nodes = [node for path in MODULES.values() for node in ast.parse(path.read_text()).body]
    counts = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert counts["Problem"] == 1 and not [name for name, count in counts.items() if count > 1]


def test_no_folder_has_a_public_name():
    """Importing the folder would put it in the place of the function."""
    assert not layers().keys() & set(firedrake_phasetop.__all__)
