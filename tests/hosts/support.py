"""What the tests of every host share."""

import os
import re
import select
import shutil
import subprocess
import time
import tomllib
from contextlib import contextmanager
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.utils import get_column_letter

from tests import office
from tests.named_sections import THESIS
from xl_composite.errors import Refusal
from xl_composite.workbooks.parts import example

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
HEA360 = THESIS
AWKWARD_NAME = "Tour d'été & echo %PATH% $(x) ^;#1"
LONGEST = 300
"""Seconds, for any one step on a busy machine."""
# Belkada 3-3, printed, under ENV: N_pl,Rd, and N_b,Rd at 4.2 m about z.
NPLRD, NBRD = pytest.approx(5649, rel=0.002), pytest.approx(4474, rel=0.002)


def shown(table, longest=None, *, across_platforms=False):
    """The engine's cells, in a form that a host's can be compared with. An error is a tuple, so never text.

    Another platform's numpy rounds otherwise, and an iteration carries that into more figures.
    """
    tolerance = 1e-7 if across_platforms else 1e-12

    def cell(value):
        if isinstance(value, Refusal):
            return (value.cell_error,)
        if isinstance(value, str):
            return value[: longest - 1] + "…" if longest and len(value) > longest else value
        return pytest.approx(float(value), rel=tolerance, abs=tolerance)

    return [[cell(value) for value in row] for row in table]


def read(sheet, where):
    """From a workbook that was loaded with its stored values."""
    return [
        [(cell.value,) if cell.data_type == "e" else "" if cell.value is None else cell.value for cell in row]
        for row in sheet[where if ":" in where else f"{where}:{where}"]
    ]


def area(row, column, table):
    last = f"{get_column_letter(column + len(table[0]) - 1)}{row + len(table) - 1}"
    return f"{get_column_letter(column)}{row}:{last}"


def as_range(argument):
    """An example's argument as rows of cells. A flat list is a column."""
    if not isinstance(argument, list | tuple):
        return [[argument]]
    return [list(row) if isinstance(row, list | tuple) else [row] for row in argument]


def as_in_lite(rows, *, zero="0", blank=None):
    """By default as a careful user gives it, to a build of Excel that tells an empty cell from 0."""
    return [[blank if cell is None else zero if cell == 0 else cell for cell in row] for row in rows]


def from_lite(table):
    return [[(cell,) if cell in ("#VALUE!", "#NUM!", "#N/A") else cell for cell in row] for row in table]


def example_building():
    """The office's ranges: its columns, its settings and its storeys."""
    inputs = example.office()
    table = [list(inputs.columns), *map(list, zip(*inputs.columns.values(), strict=True))]
    return table, [["code", "EN"], ["psi_fi", 0.3]], [["storey", "level"], *map(list, inputs.storeys)]


def small_schedule():
    """Four columns at about 0.7 of their resistance."""
    book = Workbook()
    book.active.title = "Columns"
    book.active.append(["column", "storey", "section", "length", "N_Ed"])
    for number in range(1, 5):
        book.active.append([f"C{number}", "Ground", HEA360, 4.2, 3000])
    return book


def write_forces(path):
    """For `small_schedule`. The last column fails."""
    lines = (f"C{number},Ground,ULS,{load}\n" for number, load in enumerate((100, 200, 300, 9000), 1))
    path.write_text("column,storey,case,N_Ed\n" + "".join(lines))
    return path


def column_of(path, header, sheet="Results"):
    rows = list(load_workbook(path)[sheet].values)
    line = next(number for number, row in enumerate(rows) if header in row)
    return [cell for row in rows[line + 1 :] if (cell := row[rows[line].index(header)]) is not None]


def wait_until(condition, longest=LONGEST):
    deadline = time.monotonic() + longest
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited too long"
        time.sleep(0.1)
    return found


def line_from(process):
    """It prints a line only when asked, so none lies unseen in our buffer."""
    assert select.select([process.stdout], [], [], LONGEST)[0], f"{process.args} doesn't answer"
    return process.stdout.readline()


@contextmanager
def as_from_the_desktop():
    """LibreOffice's own Python fails if a virtual environment is first on the PATH."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", os.pathsep.join([str(Path(office.soffice()).parent), os.defpath]))
        yield


def profile_that_recalculates(folder):
    office.soffice()
    (folder / "user").mkdir(parents=True)
    (folder / "user" / "registrymodifications.xcu").write_text(office.ALWAYS_RECALCULATE)
    return folder


def run_typist(task, profile, folder):
    shutil.copy(Path(__file__).with_name("typist.py"), profile.bridge.parent)
    # As users have it: a workbook is not recalculated on opening unless it asks to be.
    options = profile.options.read_text(encoding="utf-8")
    profile.options.write_text(
        re.sub(r'(OOXMLRecalcMode"[^>]*><value>)0', r"\g<1>1", options), encoding="utf-8"
    )
    command = [
        office.soffice(),
        f"-env:UserInstallation={profile.folder.as_uri()}",
        "--headless",
        "--norestore",
    ]
    script = f"vnd.sun.star.script:typist.py${task}?language=Python&location=user"
    with as_from_the_desktop():
        environment = os.environ | {"TYPIST_FOLDER": str(folder), "TYPIST_SECTION": THESIS.replace("Ø", "HA")}
        subprocess.run([*command, script], env=environment, check=True, capture_output=True, timeout=300)
