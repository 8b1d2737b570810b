"""What setup.nsi has its Python do: `python -m xl_composite.hosts.installer.steps STEP LANGUAGE`."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from xl_composite.errors import Refusal
from xl_composite.hosts import doctor, interpreter, setups
from xl_composite.hosts.setups import Finding
from xl_composite.text import Msg, speaking

FOLDER = Path(sys.prefix).parent
DIAGNOSIS = FOLDER / "diagnosis.txt"


def with_entry(path: str, folder: str, *, wanted: bool) -> str:
    """A PATH with `folder` last, or without it. The other entries stay as they are."""
    others = (
        [entry for entry in path.split(";") if entry.rstrip("\\").lower() != folder.lower()] if path else []
    )
    return ";".join([*others, folder] if wanted else others)


def _set_path(*, wanted: bool) -> None:
    """Here and not in NSIS, which would cut a PATH at 1024 characters."""
    if sys.platform != "win32":
        raise OSError("Windows only")
    import winreg

    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
        path, kind = "", winreg.REG_EXPAND_SZ
        with suppress(FileNotFoundError):
            path, kind = winreg.QueryValueEx(key, "Path")
        if changed := with_entry(path, str(FOLDER / "bin"), wanted=wanted):
            winreg.SetValueEx(key, "Path", 0, kind, changed)
        elif path:
            winreg.DeleteValue(key, "Path")


def _installed_in_each() -> Iterator[Finding]:
    present = [name for name in setups.HOSTS if doctor.host(name).is_present()] or ["excel"]
    for name in present:
        try:
            doctor.host(name).install(None)
        except Refusal as refusal:
            yield Finding(
                Msg("The functions could not be installed: {why}", why=refusal), interpreter.reinstall()
            )
    yield from doctor.examine(present, None)


def _record(findings: list[Finding]) -> int:
    DIAGNOSIS.write_bytes(doctor.as_file(findings))
    return min(doctor.faults(findings), 1)


def install() -> int:
    _set_path(wanted=True)
    return _record(list(_installed_in_each()))


def diagnose() -> int:
    """From the Start menu, for when the ribbon itself is missing."""
    if sys.platform != "win32":
        raise OSError("Windows only")
    status = _record(list(doctor.examine([], None)))
    os.startfile(DIAGNOSIS)
    return status


def uninstall() -> int:
    """An add-in that has since been installed from another Python is not ours to remove."""
    _set_path(wanted=False)
    for host in map(doctor.host, setups.HOSTS):
        if Path(host.configured_python(None)).is_relative_to(FOLDER):
            host.uninstall(None)
    return 0


if __name__ == "__main__":
    with speaking(sys.argv[2]):
        raise SystemExit({"install": install, "diagnose": diagnose, "uninstall": uninstall}[sys.argv[1]]())
