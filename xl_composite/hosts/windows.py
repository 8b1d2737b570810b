"""What on a Windows computer stands between Excel and Python. None of the settings is ever changed."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from xl_composite.hosts.setups import Finding
from xl_composite.text import Msg, later

_DEFENDER = ("SOFTWARE\\Policies\\Microsoft\\Windows Defender", "SOFTWARE\\Microsoft\\Windows Defender")
_RULE_KEYS = ("Windows Defender Exploit Guard\\ASR\\Rules", "Policy Manager")
"""Group policy and local settings keep a value for each rule; Intune keeps them all in one text."""
_BLOCKING = "[16]"
"""The modes block and warn."""
DEFENDER_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": later(
        "Block all Office applications from creating child processes"
    ),
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": later("Block Win32 API calls from Office macros"),
}


def _machine_values(key: str) -> Iterator[str]:
    """As name=value."""
    if sys.platform == "win32":
        import winreg

        access = winreg.KEY_READ | winreg.KEY_WOW64_64KEY
        with suppress(OSError), winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, key, access=access) as opened:
            for index in range(winreg.QueryInfoKey(opened)[1]):
                name, value, _ = winreg.EnumValue(opened, index)
                yield f"{name}={value}"
    yield from ()


def _defender() -> Iterator[Finding]:
    keys = (f"{root}\\{key}" for root in _DEFENDER for key in _RULE_KEYS)
    settings = "|".join(value for key in keys for value in _machine_values(key)).lower()
    for number, rule in DEFENDER_RULES.items():
        if re.search(rf"{number}\}}?={_BLOCKING}\b", settings):
            yield Finding(
                Msg("Microsoft Defender's rule '{rule}' stops Excel from starting Python.", rule=Msg(rule)),
                Msg(
                    "Ask your administrator to exclude xl-composite from rule {number}. "
                    "The xl-composite command and LibreOffice are not affected.",
                    number=number,
                ),
            )


def _store_office() -> Iterator[Finding]:
    local = os.environ.get("LOCALAPPDATA")
    if local and any(Path(local, "Packages").glob("Microsoft.Office.Desktop*")):
        yield Finding(
            Msg(
                "Office comes from the Microsoft Store, and that Excel may not see the add-in or reach Python."
            ),
            Msg("If =ISO_FIRE(60) gives an error, install Office again from your Microsoft account's page."),
        )


def obstacles() -> Iterator[Finding]:
    yield from _defender()
    yield from _store_office()


def store_python() -> Finding | None:
    """A virtual environment made from it is no better."""
    if not re.search(r"(?i)[\\/]WindowsApps[\\/]PythonSoftwareFoundation\.Python\.", sys.base_prefix):
        return None
    return Finding(
        Msg("This Python comes from the Microsoft Store, and hides its files from Excel and LibreOffice."),
        Msg("Use xl-composite's installer, or a Python from python.org."),
    )
