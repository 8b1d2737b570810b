"""From Excel's VBA to Python: xlwings' DLLs, a trial call through them, and the failure that the VBA logs."""

import site
import struct
import subprocess
import sys
from collections.abc import Iterator
from datetime import datetime
from importlib import metadata
from pathlib import Path

from xl_composite.errors import BadInput
from xl_composite.hosts import com, interpreter, setups
from xl_composite.hosts.setups import Finding
from xl_composite.text import Msg


def last_error_path() -> Path:
    """See XlcLog in excel.bas."""
    return setups.home() / "last-error.txt"


def files() -> list[Path]:
    return [*setups.home().glob("xlwings*.dll"), last_error_path()]


def _dll_names(xlwings: str) -> dict[int, str]:
    """Excel may be 32 or 64 bits, whatever Python is."""
    return {bits: f"xlwings{bits}-{xlwings}.dll" for bits in (32, 64)}


def copy_dlls() -> list[Path]:
    """Into our own folder, from wherever pip put them: plainly, with --user, or with --target."""
    if sys.platform != "win32":
        return []
    xlwings = metadata.distribution("xlwings")
    folders = (sys.prefix, site.getuserbase(), str(xlwings.locate_file("")))
    copies = []
    for name in _dll_names(xlwings.version).values():
        found = [path for folder in folders if (path := Path(folder, name)).is_file()]
        if not found:
            remedy = interpreter.reinstall(sys.executable, "--force-reinstall", f"xlwings=={xlwings.version}")
            raise BadInput(Msg("xlwings is installed without {name}. {remedy}", name=name, remedy=remedy))
        copy, data = setups.home() / name, found[0].read_bytes()
        # An Excel that is open holds the copy.
        copies.append(copy if copy.is_file() and copy.read_bytes() == data else setups.write(copy, data))
    return copies


def find_dlls(python: str, xlwings: str) -> dict[int, Path]:
    """Where start.bas looks, in its order."""
    folders = (setups.home(), *Path(python).parents[:2])
    return {
        bits: folder / name
        for folder in reversed(folders)
        for bits, name in _dll_names(xlwings).items()
        if (folder / name).is_file()
    }


def examine(python: str, xlwings: str, again: Msg) -> Finding:
    dlls = find_dlls(python, xlwings)
    if missing := [name for bits, name in _dll_names(xlwings).items() if bits not in dlls]:
        return Finding(Msg("{path} is missing or incomplete.", path=setups.home() / missing[0]), again)
    dll, command = dlls[8 * struct.calcsize("P")], f'"{python}" {com.START_ARGUMENTS}'
    try:
        ran = interpreter.run(sys.executable, "-m", com.__name__, str(dll), command)
        why = interpreter.last_words(ran) or ran.stdout.decode(errors="replace").strip()
        if interpreter.agrees(float(ran.stdout.splitlines()[-1])):
            return Finding(Msg("A call through xlwings' DLL and COM, as Excel makes it, gives the same."))
    except subprocess.TimeoutExpired:
        why = str(Msg("there was no answer"))
    except (ValueError, IndexError):
        pass
    return Finding(
        Msg("A call through xlwings' DLL and COM failed: {why}", why=why),
        Msg(
            "{remedy} If it still fails, a security program may be in the way.",
            remedy=interpreter.reinstall(),
        ),
    )


def examine_last_error() -> Iterator[Finding]:
    try:
        said = " ".join(last_error_path().read_text("utf-16", "replace").split())
        when = datetime.fromtimestamp(last_error_path().stat().st_mtime)
    except (OSError, UnicodeError):
        return
    yield Finding(
        Msg("Excel could not reach Python on {when}: {why}", when=f"{when:%Y-%m-%d %H:%M}", why=said[:400]),
        Msg(
            "Mend any other fault, start Excel again and type =ISO_FIRE(60): a call that works clears this. "
            "If it stays, a security program may stop Excel from starting Python."
        ),
    )
