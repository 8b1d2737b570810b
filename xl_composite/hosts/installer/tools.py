"""The programs that build the installer. Their messages are for developers, and have no French."""

import shutil
import subprocess
import sys

from xl_composite.errors import BadInput

_FROM = {"makensis": "Debian's package nsis", "micromamba": "conda-forge"}


def run(program: str, *arguments: object) -> str:
    """Gives what it prints."""
    if program in _FROM and not shutil.which(program):
        raise BadInput(f"Building the installer needs {program}, from {_FROM[program]}.")
    command = [program] if program in _FROM else [sys.executable, "-m", program]
    ran = subprocess.run([*command, *map(str, arguments)], capture_output=True, text=True, timeout=1200)
    if ran.returncode:
        raise BadInput(f"{program} failed:\n{ran.stdout[-2000:]}{ran.stderr[-2000:]}")
    return ran.stdout
