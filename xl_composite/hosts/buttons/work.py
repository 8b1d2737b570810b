"""What each button does. `watch` starts this, and reads its progress and its reply as it prints them.

Imports are late, so that Diagnose works when a package doesn't.
"""

import json
import os
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from xl_composite.errors import explained
from xl_composite.hosts import doctor, setups
from xl_composite.hosts.buttons.exchange import LONGEST_MESSAGE, Exchange, Reply, clipped, warning
from xl_composite.hosts.buttons.results import file_name, kept
from xl_composite.hosts.buttons.watch import MARK
from xl_composite.jobs.summary import Stages, Summary
from xl_composite.text import Msg, preferring, tr


def _workbook(asked: Exchange) -> Path:
    """The copy, under the workbook's own name, which the results cite and are named after."""
    (folder := asked.folder / "workbook").mkdir()
    name = file_name(asked.workbook_name())
    return (asked.folder / asked["copy"]).rename(folder / (name if asked["folder"] else f"{name}.xlsx"))


def _on_workbook(job: Callable[..., Summary], asked: Exchange, progress: Stages, **options: Any) -> Reply:
    source, forces = _workbook(asked), asked.path("forces")
    if asked["forces"] and not forces:
        return warning(Msg("The file of forces is on the web: save a copy on this computer, and pick that."))
    try:
        made = job(source, forces=forces, progress=progress, **options).path
    except Exception as error:
        return warning(str(explained(error)).replace(f"{source.parent}{os.sep}", ""))
    assert made
    path = kept(made, (asked.path("folder"), asked.path("documents"), Path.home()))
    return Reply("view" if path.suffix == ".pdf" else "open", str(path))


def new(asked: Exchange, progress: Stages) -> Reply:
    from xl_composite.jobs.template import template

    path = asked.folder / f"{tr('Schedule')}.xlsx"
    template(path, example=bool(asked["example"]))
    return Reply("new", str(path))


def check(asked: Exchange, progress: Stages) -> Reply:
    from xl_composite.jobs.fill import fill

    return _on_workbook(fill, asked, progress)


def size(asked: Exchange, progress: Stages) -> Reply:
    from xl_composite.jobs.size import size

    return _on_workbook(size, asked, progress, buildable=True)


def sheets(asked: Exchange, progress: Stages) -> Reply:
    from xl_composite.jobs.audit import audit

    return _on_workbook(audit, asked, progress, selected=(asked["sheet"], asked.lines()))


def report(asked: Exchange, progress: Stages) -> Reply:
    from xl_composite.jobs.report import report

    return _on_workbook(report, asked, progress, selected=(asked["sheet"], asked.lines()))


def selftest(asked: Exchange, progress: Stages) -> Reply:
    from xl_composite.hosts import vba
    from xl_composite.workbooks.live import Macros, write_self_test

    path = asked.folder / f"{tr('Self-test')}.{'xlsm' if asked['host'] == 'excel' else 'xlsx'}"
    write_self_test(path, Macros(vba.add_in, vba.SHEET_CODE_NAME))
    return Reply("new", str(path))


def diagnose(asked: Exchange, progress: Stages) -> Reply:
    progress(tr("Checking"))
    findings = list(doctor.examine([asked["host"]], asked.path("target")))
    path = setups.write(setups.diagnosis_path(), doctor.as_file(findings))
    last = f"\n\n{Msg('The whole diagnosis is in {path}', path=path)}"
    said = clipped(doctor.for_a_box(findings), LONGEST_MESSAGE - len(last)) + last
    return warning(said) if doctor.faults(findings) else Reply(message=said)


ACTIONS = {action.__name__: action for action in (new, check, size, sheets, report, selftest, diagnose)}


def pressed(asked: Exchange, progress: Stages) -> Reply:
    try:
        return ACTIONS[asked["button"]](asked, progress)
    except Exception as error:
        return warning(explained(error))


def _say(news: str | Reply) -> None:
    print(MARK + json.dumps(news), flush=True)


def _say_share(about: str, done: int, total: int) -> None:
    _say(f"{about}… {100 * done // max(total, 1)} %")


def _stage(about: str, /) -> Callable[[int, int], None]:
    _say(f"{about}…")
    return partial(_say_share, about)


if __name__ == "__main__":
    request = Exchange(Path(sys.argv[1]))
    with preferring(request["language"]):
        _say(pressed(request, _stage))
