"""The whole diagnosis, for the `doctor` command, the Diagnose button and the installer."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType

from xl_composite.hosts import interpreter, setups, windows
from xl_composite.hosts.setups import Finding
from xl_composite.text import Msg, tr


def host(name: str) -> ModuleType:
    """Imported late, so that a broken numpy is a finding."""
    return import_module(f"xl_composite.hosts.{name}")


def default_host() -> str:
    return "excel" if host("excel").is_present() else "libreoffice"


def installed_hosts(target: Path | None) -> list[str]:
    """Every one that has our functions, or else the one that should."""
    return [name for name in setups.HOSTS if host(name).is_installed(target)] or [default_host()]


def examine(names: Sequence[str], target: Path | None) -> Iterator[Finding]:
    """With no `names`, the installed hosts."""
    yield from interpreter.examine_this_one()
    if unfit := windows.store_python():
        yield unfit
    try:
        hosts = [host(name) for name in names or installed_hosts(target)]
    except ImportError as error:
        yield Finding(Msg("A package can't be loaded: {why}", why=error), interpreter.reinstall())
        return
    for found in hosts:
        yield from found.examine(target)


def lines(finding: Finding) -> str:
    if finding.remedy:
        return f"{tr('FAULT'):<8}{finding.said}\n{'':<8}{finding.remedy}"
    return f"{'ok':<8}{finding.said}"


def faults(findings: Sequence[Finding]) -> int:
    return sum(finding.remedy is not None for finding in findings)


def verdict(findings: Sequence[Finding]) -> Msg:
    return Msg("Faults: {count}.", count=faults(findings)) if faults(findings) else Msg("No fault was found.")


def as_file(findings: Sequence[Finding]) -> bytes:
    """For Notepad."""
    text = "\n".join([str(verdict(findings)), "", *map(lines, findings), ""])
    return text.replace("\n", "\r\n").encode("utf-8-sig")


def for_a_box(findings: Sequence[Finding]) -> str:
    """The verdict, then the faults, then the rest."""
    faulty = [f"{tr('FAULT')}: {said} {remedy}" for said, remedy in findings if remedy]
    sound = [f"• {said}" for said, remedy in findings if not remedy]
    return "\n\n".join([str(verdict(findings)), *faulty, "\n".join(sound)])
