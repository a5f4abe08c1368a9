"""Make a virtual environment that sees this Python's packages and adds those of setup.cfg.

Usage: python make_layer.py FOLDER PINS
"""

import configparser
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

folder, pins = Path(sys.argv[1]), sys.argv[2]
config = configparser.ConfigParser()
config.read(Path(__file__).parents[1] / "setup.cfg")
wanted = config["options"]["install_requires"] + config["options.extras_require"]["test"]

venv.create(folder, clear=True, symlinks=True)
packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(folder)}))
below = [*site.getsitepackages(), *([site.USER_SITE] if site.ENABLE_USER_SITE else [])]
(packages / "below.pth").write_text(
    "".join(f"import site; site.addsitedir({p!a})\n" for p in below)
)

# Firedrake is there already, and pip must never try to replace it.
missing = [name for name in wanted.split() if not name.startswith("firedrake")]
python = folder / "bin" / "python"
if subprocess.run([python, "-m", "pip", "--version"]).returncode:
    subprocess.run([python, "-m", "ensurepip"], check=True)
subprocess.run([python, "-m", "pip", "install", "--constraint", pins, *missing], check=True)
