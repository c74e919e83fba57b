"""Finds the program that was installed with this package."""

import shutil
from importlib import metadata
from pathlib import Path

DISTRIBUTION = "logres-cas"


def find_binary() -> str:
    """The wheel's own program, or else the one on PATH."""
    try:
        files = metadata.files(DISTRIBUTION) or []
    except metadata.PackageNotFoundError:
        files = []
    for file in files:
        if file.name in ("logres", "logres.exe") and Path(file.locate()).is_file():
            return str(Path(file.locate()).resolve())
    found = shutil.which("logres")
    if found is None:
        raise FileNotFoundError("the program logres is neither in this environment nor on PATH")
    return found
