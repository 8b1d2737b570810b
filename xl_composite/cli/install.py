"""`xl-composite install`, `uninstall` and `doctor`: the worksheet functions in Excel and LibreOffice."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from xl_composite.errors import BadInput
from xl_composite.hosts.setups import HOSTS
from xl_composite.text import Msg, sentences, tr

FAULTY = 1


def add_to(commands: Any) -> None:
    for name, run, about in (
        (
            "install",
            install,
            "add the functions and buttons to Excel or LibreOffice; --lang is their language",
        ),
        ("uninstall", uninstall, "remove what install added"),
        ("doctor", doctor, "check the installation, and say how to mend each fault"),
    ):
        parser = commands.add_parser(name, help=about, description=about)
        parser.add_argument(
            "--host", choices=HOSTS, help="default: Excel on a Windows that has it, else LibreOffice"
        )
        parser.add_argument(
            "--target",
            type=Path,
            metavar="DIR",
            help="the folder for the .xlam, or the LibreOffice profile (the folder that holds user/)",
        )
        parser.set_defaults(run=run)


def install(options: argparse.Namespace) -> int:
    from xl_composite.hosts import windows
    from xl_composite.hosts.doctor import default_host, host

    if unfit := windows.store_python():
        raise BadInput(sentences(unfit))
    name = options.host or default_host()
    written, said = host(name).install(options.target)
    print(*(Msg("Wrote {path}", path=path) for path in written), sep="\n")
    status = _report([name], options.target)
    print(*said, sep="\n")
    return status


def uninstall(options: argparse.Namespace) -> int:
    from xl_composite.hosts.doctor import host, installed_hosts

    names = [options.host] if options.host else installed_hosts(options.target)
    removed = [path for name in names for path in host(name).uninstall(options.target)]
    for path in removed:
        print(Msg("Removed {path}", path=path))
    if not removed:
        print(tr("Nothing of ours is installed there."))
    return 0


def _report(names: Sequence[str], target: Path | None) -> int:
    from xl_composite.hosts.doctor import examine, faults, lines, verdict

    findings = []
    for finding in examine(names, target):
        print(lines(finding), flush=True)
        findings.append(finding)
    print(verdict(findings))
    return FAULTY if faults(findings) else 0


def doctor(options: argparse.Namespace) -> int:
    return _report([options.host] if options.host else [], options.target)
