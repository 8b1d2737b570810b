"""What installing in any host needs: writing and removing our files, and the findings of `doctor`."""

import os
import subprocess
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from xl_composite.errors import BadInput
from xl_composite.files import written_whole
from xl_composite.text import Msg

HOSTS = ("excel", "libreoffice")
NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)
"""For a program that a button or the installer starts, as Windows would show it a console."""


class Finding(NamedTuple):
    said: Msg
    remedy: Msg | None = None
    """None if all is well."""


def home() -> Path:
    """Our own folder. xlwings names it after the VBA project."""
    return Path(os.environ.get("USERPROFILE") or Path.home()) / ".xl_composite"


def diagnosis_path() -> Path:
    """The Diagnose button's last findings."""
    return home() / "diagnosis.txt"


def packaged(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


def write(path: Path, data: bytes) -> Path:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BadInput(Msg("{path} can't be written: {why}.", path=path, why=error.strerror)) from None
    with written_whole(path) as draft:
        draft.write_bytes(data)
    return path


def remove(paths: Iterable[Path]) -> list[Path]:
    """Gives those that were there."""
    found = [path for path in paths if path.is_file()]
    for path in found:
        try:
            path.unlink()
        except OSError:
            raise BadInput(
                Msg("{path} can't be removed. Close Excel and LibreOffice, and run again.", path=path)
            ) from None
    return found


def tidy_home() -> list[Path]:
    """After uninstalling. The folder stays if it holds anything else."""
    removed = remove([diagnosis_path()])
    with suppress(OSError):
        home().rmdir()
    return removed


def install_command(host: str, target: Path | None) -> str:
    return f"xl-composite install --host {host}" + (f' --target "{target}"' if target else "")
