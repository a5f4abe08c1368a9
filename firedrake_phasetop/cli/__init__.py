"""The `phasetop` command, its console and its progress lines."""

from .commands import main

__all__ = ["main"]
