"""The `phasetop` command, its console and its progress lines."""

from .commands import main, program

__all__ = ["main", "program"]
