"""Whether an interpreter can answer for a host, and whether this one has what the product needs."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from xl_composite import __version__
from xl_composite.hosts.setups import NO_WINDOW, Finding
from xl_composite.text import Msg

_PROBE = """
import json, importlib.metadata as m, xl_composite
from xl_composite.udfs import NPLRD
from xl_composite.udfs.sections import THESIS_SECTION
{imports}
print(json.dumps([xl_composite.__version__, NPLRD(THESIS_SECTION, "ENV"), [m.version(p) for p in {packages}]]))
"""
THESIS_LOAD, TOLERANCE = 5649, 0.002
"""N_pl,Rd in kN, as printed in Belkada 3-3."""
BUNDLE_MARK = "xl-composite.txt"
"""Beside the python.exe that the installer carries, which has no pip."""


def _is_bundled(python: str) -> bool:
    return (Path(python).parent / BUNDLE_MARK).is_file()


def reinstall(python: str = sys.executable, *arguments: str) -> Msg:
    """How to mend a Python's packages. Ours is not on PyPI, where its name could be a stranger's."""
    if _is_bundled(python):
        return Msg("Close Excel and LibreOffice, and run xl-composite's installer again.")
    if arguments:
        return Msg("Run: {command}", command=f'"{python}" -m pip install {" ".join(arguments)}')
    command = f'"{python}" -m pip install --force-reinstall .'
    return Msg("In the folder of xl-composite's source, run: {command}", command=command)


def run(python: str, *arguments: str) -> subprocess.CompletedProcess[bytes]:
    """As a host starts it: blind to PYTHONPATH and to the current folder."""
    command = [python, "-E", "-P", *arguments]
    return subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, timeout=180, creationflags=NO_WINDOW
    )


def last_words(ran: subprocess.CompletedProcess[bytes]) -> str:
    return ran.stderr.decode(errors="replace").strip().rpartition("\n")[2]


def agrees(load: float) -> bool:
    return abs(load / THESIS_LOAD - 1) <= TOLERANCE


def examine(python: str, again: Msg, *packages: str) -> Finding:
    """Start `python` as a host would, and try a call. `packages` must be the same release there as here."""
    probe = _PROBE.format(imports="\n".join(f"import {name}" for name in packages), packages=packages)
    try:
        ran = run(python, "-c", probe)
    except (OSError, ValueError, subprocess.TimeoutExpired):
        return Finding(Msg("The configured Python, {path}, doesn't start.", path=python), again)
    try:
        version, load, versions = json.loads(ran.stdout.splitlines()[-1])
    except (ValueError, IndexError, TypeError):
        why = last_words(ran)
        return Finding(
            Msg("The configured Python, {path}, can't run the functions: {why}", path=python, why=why),
            reinstall(python) if python == sys.executable else again,
        )
    here = {"xl-composite": __version__, **{name: metadata.version(name) for name in packages}}
    for (name, wanted), found in zip(here.items(), [version, *versions], strict=True):
        if found != wanted:
            said = Msg(
                "The configured Python, {path}, has {name} {found}, and this one has {wanted}.",
                path=python,
                name=name,
                found=found,
                wanted=wanted,
            )
            return Finding(said, again)
    if not agrees(load):
        return Finding(
            Msg("The configured Python, {path}, gives a wrong result for the thesis's example.", path=python),
            reinstall(python),
        )
    return Finding(Msg("The configured Python, {path}, answers, and agrees with the thesis.", path=python))


def _release(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", version)[:3]]


def _needs() -> Iterator[tuple[str, str]]:
    """Each dependency, with its oldest release."""
    try:
        requirements = metadata.requires("xl-composite") or []
    except metadata.PackageNotFoundError:
        return
    for requirement in requirements:
        if "extra" not in requirement and (match := re.match(r"([\w.-]+)>=([\d.]+)", requirement)):
            yield match[1], match[2]


def examine_this_one() -> Iterator[Finding]:
    yield Finding(
        Msg(
            "xl-composite {version} runs in Python {python}, {path}.",
            version=__version__,
            python=sys.version.split()[0],
            path=sys.executable,
        )
    )
    sound = []
    for name, oldest in _needs():
        remedy = reinstall(sys.executable, "--upgrade", name)
        try:
            version = metadata.version(name)
        except metadata.PackageNotFoundError:
            yield Finding(Msg("{name} is not installed.", name=name), remedy)
            continue
        if _release(version) < _release(oldest):
            said = Msg(
                "{name} is {version}; {oldest} or later is needed.", name=name, version=version, oldest=oldest
            )
            yield Finding(said, remedy)
        else:
            sound.append(f"{name} {version}")
    if sound:
        yield Finding(Msg("Packages: {names}.", names=sound))
