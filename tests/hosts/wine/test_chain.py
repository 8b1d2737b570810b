"""From the generated VBA, through xlwings' real DLL and COM, to a Windows Python, for a user with accents."""

import datetime
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.hosts.interpreted import NA, NUM, VALUE
from tests.hosts.support import HEA360, LONGEST, NBRD, NPLRD, ROOT, line_from
from tests.hosts.wine.prefix import USER
from tests.hosts.wine.running_excel import excel_under
from xl_composite.cli import main

FIRE_AT_60 = [[pytest.approx(945.3, abs=0.05)]]
"""20 + 345 log10(8 × 60 + 1)."""
# What the VBA of release 1.0.0 composes, for an add-in at C:\\x.xlam.
RELEASE_1 = (
    'cmd.exe  /K ""{python}" -B -c "import sys, os;import xlwings.utils;xlwings.utils.prepare_sys_path('
    '\\"false;C:\\\\x.xlam;C:\\\\x.xlam;;;;\\");import xlwings; xlwings.serve(\'$(CLSID)\')""'
)


@pytest.fixture
def documents(windows):
    return Path(tempfile.mkdtemp(prefix="Étude & co ", dir=windows.user))


@pytest.fixture
def ordinary_python(windows, documents):
    """Unlike the installer's, it heeds PYTHONPATH and the current folder. Its files are links: edit none."""
    folder = shutil.copytree(windows.python.parent, documents / "Python 3", copy_function=os.link)
    for mark in (*folder.glob("*._pth"), folder / "xl-composite.txt"):
        mark.unlink()
    yield folder / "python.exe"
    shutil.rmtree(folder)


def configure(windows, python):
    path = windows.ours / "xl_composite.conf"
    text = path.read_text("cp1252").replace(windows.name(windows.python), windows.name(python))
    path.write_text(text, "cp1252")


def test_every_function_answers_through_the_command_that_the_vba_composes(windows):
    with excel_under(windows) as excel:
        excel.try_every_function(across_platforms=True)
        excel.type_in(1, [[HEA360, 4.2], ["column", None], [None, 40]])
        excel.sheet.set_value("A3", "=NA()")
        assert excel.cells('NBRD(Range("A1"), Range("B1:B3"), , "ENV")') == [[NBRD], [VALUE], [NUM]]
        assert excel.cells('NPLRD(Range("A1"), Range("A3"))') == [[VALUE]]
        (command,) = excel.outside.commands
    assert USER in command


def test_a_workbook_or_add_in_of_release_1_still_gets_its_answer(windows):
    (dll,) = windows.python.parent.glob("xlwings64-*.dll")
    with excel_under(windows) as excel:
        assert excel.outside.ask("load_library", windows.name(dll))
        status, server = excel.outside.ask(
            "activate", RELEASE_1.format(python=windows.name(windows.python)), 1
        ).items
        assert status == 0, server
        arguments = {"bounds": [(0, 1)], "items": [HEA360, "ENV"]}
        call = ["xl_composite.hosts.excel_udfs", "NPLRD", arguments]
        assert excel.outside.ask("invoke", server.pointer, "CallUDF", call) == NPLRD


def test_fill_gives_the_same_verdicts_and_keeps_a_locked_file(windows, documents):
    schedule = shutil.copy(ROOT / "workbook_templates/office.xlsx", documents / "bâtiment 100% & co.xlsx")
    status, said = windows.xl_composite("fill", schedule)
    assert status == 0, said
    results = documents / "bâtiment 100% & co-results.xlsx"
    assert "Results" in load_workbook(results).sheetnames
    before = results.read_bytes()
    holder = "import sys; file = open(sys.argv[1]); print(flush=True); sys.stdin.read()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    excel = windows.start(windows.python, "-c", holder, results, **pipes)
    line_from(excel)
    status, said = windows.xl_composite("fill", schedule, "-o", results, "--lang", "fr")
    excel.communicate(timeout=LONGEST)
    assert (status, "fermez-le" in said, results.read_bytes() == before) == (2, True, True), said
    assert sorted(documents.iterdir()) == sorted([schedule, results])

    assert windows.xl_composite("fill", schedule, "-o", documents / "there.csv")[0] == 0
    assert main(["fill", str(schedule), "-o", str(documents / "here.csv")]) == 0
    there, here = (pd.read_csv(documents / f"{name}.csv") for name in ("there", "here"))
    pd.testing.assert_frame_equal(there, here, rtol=1e-7)


def test_a_dead_python_fails_at_once_and_doctor_says_why(windows, ordinary_python):
    configure(windows, ordinary_python)
    package = ordinary_python.parent / "Lib/site-packages/xlwings/__init__.py"
    package.rename(kept := package.with_name("kept"))
    package.write_text("raise ImportError('DLL load failed')")
    with excel_under(windows) as excel:
        excel.app.freeze_clock(datetime.datetime(2026, 1, 1, 12))
        assert [excel.cells("ISO_FIRE(60)") for _ in range(3)] == [[[NA]]] * 3
        assert len(excel.outside.commands) == 1
        status, said = windows.xl_composite("doctor")
        assert status == 1
        # The DLL has other words for its two minutes running out.
        assert "Excel could not reach Python" in said and "Python process exited" in said
        assert "DLL load failed" in said
        kept.replace(package)
        excel.app.freeze_clock(datetime.datetime(2026, 1, 1, 12, 1))
        assert excel.cells("ISO_FIRE(60)") == FIRE_AT_60
    assert not (windows.ours / "last-error.txt").exists()


def test_a_python_that_has_gone_is_logged(windows):
    configure(windows, windows.user / "gone/python.exe")
    with excel_under(windows) as excel:
        assert excel.cells("ISO_FIRE(60)") == [[NA]]
    assert "Could not create Python process" in (windows.ours / "last-error.txt").read_text("utf-16")


def test_a_stray_module_is_not_imported(windows, documents, ordinary_python):
    configure(windows, ordinary_python)
    current, elsewhere = documents / "current", documents / "elsewhere"
    for folder, module in ((current, "pandas"), (elsewhere, "numpy")):
        folder.mkdir()
        (folder / f"{module}.py").write_text("open(__file__ + '.ran', 'w')\nraise ImportError")
    options = {"cwd": current, "variables": {"PYTHONPATH": windows.name(elsewhere)}}
    with excel_under(windows, **options) as excel:
        assert excel.cells("ISO_FIRE(60)") == FIRE_AT_60
    assert list(documents.glob("*/*.ran")) == []
    # Started carelessly, this Python does run them.
    windows.run(ordinary_python, "-c", "try: import pandas\nexcept ImportError: import numpy", **options)
    assert len(list(documents.glob("*/*.ran"))) == 2


def test_install_finds_the_dlls_of_pip_user_and_ends_with_doctor(windows, documents, ordinary_python):
    shutil.rmtree(windows.ours)
    (base := documents / "user base").mkdir()
    for dll in ordinary_python.parent.glob("xlwings*.dll"):
        dll.rename(base / dll.name)
    install = (ordinary_python, "-m", "xl_composite", "install")
    status, said = windows.run(*install)
    assert (status, "xlwings is installed without" in said) == (2, True), said
    status, said = windows.run(*install, variables={"PYTHONUSERBASE": windows.name(base)})
    assert (status, "DLL and COM" in said, "No fault was found." in said) == (0, True, True), said
    with excel_under(windows) as excel:
        assert excel.cells("ISO_FIRE(60)") == FIRE_AT_60
        assert "Python 3" in excel.outside.commands[0]


def test_doctor_reads_defenders_rule(windows):
    key = r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
    assert (
        windows.quietly("reg", "add", key, "/v", "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "/d", "1", "/f") == 0
    )
    try:
        status, said = windows.xl_composite("doctor", "--lang", "fr")
    finally:
        windows.quietly("reg", "delete", key, "/f")
    assert (status, "Microsoft Defender" in said, "Défauts : 1." in said) == (1, True, True), said
