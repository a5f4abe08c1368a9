import sys
import warnings

import pytest
from processes import SMALL_CASE

from firedrake_phasetop import cli


@pytest.fixture
def phasetop(tmp_path, monkeypatch, capfd):
    """Call the command in this process, in a folder with case.toml."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["phasetop"])
    monkeypatch.setattr(warnings, "showwarning", warnings.showwarning)
    (tmp_path / "case.toml").write_text(SMALL_CASE)

    def call(line, status=0):
        assert cli.main(line.split()) == status, capfd.readouterr()
        return capfd.readouterr()

    return call
