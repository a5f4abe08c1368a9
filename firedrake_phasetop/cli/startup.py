"""Firedrake's import, which is half of a small run. The command's own process takes short cuts."""

import gc
import os
import sys
from importlib import import_module
from typing import Any

from . import console

OPTIONAL = "firedrake.pyplot", "vtkmodules.vtkCommonDataModel"
"""What Firedrake would load but can do without, and no command uses."""

ALONE = {"OMPI_MCA_ess_singleton_isolated": "1", "OMPI_MCA_pml": "ob1", "UCX_MEM_EVENTS": "no"}
"""With these, Open MPI starts no daemon, probes no network, and does not wait to hook malloc."""

_owned = False
_added: list[str] = []


def own_the_process() -> None:
    """Allow the short cuts, which would surprise a script that went on to use Firedrake."""
    global _owned
    _owned = True
    gc.set_threshold(100_000)  # The loop collects after each large level.
    for key, value in () if console.is_launched() else ALONE.items():
        if key not in os.environ:
            os.environ[key] = value
            _added.append(key)


def users_environment() -> dict[str, str]:
    """Return the variables, less those that only suit a process that is alone."""
    return {key: value for key, value in os.environ.items() if key not in _added}


def import_api() -> Any:
    """Return the api module. Garbage collections would spend a second on what it imports."""
    if "firedrake" not in sys.modules:
        hidden: dict[str, Any] = dict.fromkeys(OPTIONAL if _owned else ())
        gc.disable()
        sys.modules.update(hidden)
        import_module("..api", __package__)
        for name in hidden:
            del sys.modules[name]
        gc.freeze()
        gc.enable()
    return import_module("..api", __package__)
