"""install, uninstall and doctor, in temporary folders."""

import sys
from importlib import metadata

import pytest

from xl_composite.cli import main
from xl_composite.hosts import chain, excel, interpreter, libreoffice, vba, windows
from xl_composite.hosts.installer.steps import with_entry

OWN_INDEX = (
    '<?xml version="1.0" encoding="UTF-8"?>\r\n'
    '<library:library xmlns:library="http://openoffice.org/2000/library" library:name="Standard">\r\n'
    ' <library:element library:name="Métré"/>\r\n</library:library>'
)
OWN_MODULE = "<module>Function {name}()\nEnd Function</module>"


def files_in(folder):
    # Importing xlwings makes matplotlib, where there is one, write its font cache.
    paths = (path for path in folder.rglob("*") if path.is_file() and "matplotlib" not in str(path.parent))
    return {path.relative_to(folder): path.read_bytes() for path in paths}


@pytest.fixture(autouse=True)
def program(monkeypatch, tmp_path):
    """These tests start no LibreOffice: the profiles that they make have a Standard library already."""
    monkeypatch.setattr(libreoffice, "find_program", lambda: tmp_path / "soffice")
    monkeypatch.setattr(excel, "is_present", lambda: False)


@pytest.fixture
def used(home):
    """The default profile, with a macro of the user's."""
    profile = libreoffice.find_profile(None)
    assert profile.folder.is_relative_to(home)
    profile.standard.mkdir(parents=True)
    profile.index.write_bytes(OWN_INDEX.encode())
    (profile.standard / "Métré.xba").write_text(OWN_MODULE.format(name="VOLUME"))
    for name in ("script.xlc", "dialog.xlc", "Standard/dialog.xlb"):
        (profile.standard.parent / name).write_text("<theirs/>")
    profile.options.write_text('<items><prop name="ooSetupInstCompleted"><value>true</value></prop></items>')
    return profile


@pytest.fixture
def start_up(home, monkeypatch):
    monkeypatch.setenv("APPDATA", str(home / "AppData"))
    monkeypatch.setattr(excel, "is_present", lambda: True)
    return home / "AppData/Microsoft/Excel/XLSTART"


def run(capsys, *arguments):
    status = main([str(argument) for argument in arguments])
    return status, "".join(capsys.readouterr())


def test_libreoffice_is_the_default_and_the_users_macros_are_kept(used, capsys):
    before = files_in(used.folder)
    assert run(capsys, "install")[0] == 0
    once = files_in(used.folder)
    assert len(once) == len(before) + 3
    assert "Métré" in used.index.read_text(encoding="utf-8")
    run(capsys, "install")
    assert files_in(used.folder) == once
    status, said = run(capsys, "doctor")
    assert (status, "No fault was found." in said) == (0, True)
    assert run(capsys, "uninstall")[0] == 0
    assert files_in(used.folder) == before
    assert run(capsys, "uninstall") == (0, "Nothing of ours is installed there.\n")


def test_a_damaged_library_is_left_alone(used, capsys):
    used.index.write_text("<library:library")
    before = files_in(used.folder)
    status, said = run(capsys, "install")
    assert (status, "damaged" in said, files_in(used.folder)) == (2, True, before)


def test_a_target_that_is_a_file_is_refused(tmp_path, capsys):
    (tmp_path / "file").touch()
    for host in ("excel", "libreoffice"):
        status, said = run(capsys, "install", "--host", host, "--target", tmp_path / "file")
        assert (status, "can't be written" in said) == (2, True)


def replace_in(path, old, new):
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        (lambda profile: profile.module.unlink(), "not installed"),
        (lambda profile: profile.bridge.unlink(), "xl_composite_bridge.py is missing"),
        (lambda profile: profile.toolbar.unlink(), "custom_xl_composite.xml is missing"),
        (lambda profile: profile.index.write_bytes(OWN_INDEX.encode()), "doesn't list"),
        (lambda profile: replace_in(profile.module, "NPLRD", "OLDER"), "another release"),
        (lambda profile: replace_in(profile.module, sys.executable, "/gone/python"), "doesn't start"),
    ],
)
def test_doctor_finds_a_fault_in_libreoffice_and_its_remedy_mends_it(used, capsys, damage, fault):
    run(capsys, "install")
    damage(used)
    status, said = run(capsys, "doctor")
    assert (status, fault in said, "xl-composite install --host libreoffice" in said) == (1, True, True)
    run(capsys, "install")
    assert [finding for finding in libreoffice.examine(None) if finding.remedy] == []


def test_a_macro_of_the_users_with_one_of_our_names_is_pointed_out(used, capsys):
    (used.standard / "Métré.xba").write_text(OWN_MODULE.format(name="Nplrd"))
    assert "Your module Métré also defines Nplrd" in run(capsys, "install")[1]


def test_excel_gets_one_file_in_its_start_up_folder_and_this_interpreter(home, start_up, capsys):
    start_up.mkdir(parents=True)
    (start_up / "PERSONAL.XLSB").write_text("theirs")
    before = files_in(home)
    assert run(capsys, "install", "--lang", "fr")[0] == 0
    assert sorted(path.name for path in start_up.iterdir()) == ["PERSONAL.XLSB", "xl_composite.xlam"]
    assert (home / ".xl_composite/xl_composite.conf").read_bytes().decode().split("\r\n") == [
        f'"INTERPRETER_WIN","{sys.executable}"',
        '"ADD_WORKBOOK_TO_PYTHONPATH","false"',
        '"LANGUAGE","fr"',
        "",
    ]
    by_hand = (home / ".xl_composite/xl_composite.bas").read_bytes().decode()
    assert by_hand.startswith('Attribute VB_Name = "XlComposite"\r\n')
    assert by_hand == vba.modules(start_up / "xl_composite.xlam")[vba.MODULE]
    assert run(capsys, "doctor")[0] == 0
    run(capsys, "uninstall")
    assert files_in(home) == before


def test_the_users_own_xlwings_settings_are_kept(start_up, capsys):
    excel.configuration_path().parent.mkdir()
    excel.configuration_path().write_text('"SHOW CONSOLE","True"\n"Interpreter_Win","old"\n')
    run(capsys, "install")
    assert excel.configuration()["INTERPRETER_WIN"] == sys.executable
    run(capsys, "uninstall")
    assert excel.configuration() == {"SHOW CONSOLE": "True"}


def test_off_windows_the_add_in_needs_a_folder(tmp_path, capsys):
    status, said = run(capsys, "install", "--host", "excel")
    assert (status, "xlwings Lite" in said) == (2, True)
    assert run(capsys, "install", "--host", "excel", "--target", tmp_path / "here")[0] == 0
    assert sorted(path.suffix for path in (tmp_path / "here").iterdir()) == [".bas", ".bas", ".xlam"]


def test_doctor_finds_faults_in_excel(start_up, capsys, monkeypatch):
    assert "not installed" in run(capsys, "doctor")[1]
    run(capsys, "install")
    excel.configuration_path().unlink()
    version = metadata.version
    monkeypatch.setattr(
        metadata, "version", lambda name: {"xlwings": "9.1", "numpy": "1.2"}.get(name) or version(name)
    )
    status, said = run(capsys, "doctor")
    assert status == 1
    assert f"built for xlwings {version('xlwings')}, but 9.1 is installed" in said
    assert "xl_composite.conf is missing" in said
    assert "pip install --upgrade numpy" in said
    (start_up / "xl_composite.xlam").write_text("damaged")
    assert "xl_composite.xlam is missing, changed" in run(capsys, "doctor")[1]


def test_doctor_looks_for_xlwings_dlls_where_the_vba_does(home, tmp_path):
    python = str(tmp_path / "Scripts" / "python.exe")
    assert "xlwings32-1.0.dll is missing" in str(chain.examine(python, "1.0", "again").said)
    (home / ".xl_composite").mkdir()
    found = {32: tmp_path / "xlwings32-1.0.dll", 64: home / ".xl_composite/xlwings64-1.0.dll"}
    for path in (*found.values(), tmp_path / "xlwings64-1.0.dll"):
        path.touch()
    assert chain.find_dlls(python, "1.0") == found


def test_the_stores_python_is_refused(start_up, home, capsys, monkeypatch):
    store = (
        r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12_3.12.2800.0_x64__qbz5n2kfra8p0"
    )
    monkeypatch.setattr(sys, "base_prefix", store)
    status, said = run(capsys, "install")
    assert (status, "Microsoft Store" in said, files_in(home)) == (2, True, {})
    assert "Microsoft Store" in run(capsys, "doctor")[1]


@pytest.mark.parametrize(
    ("setting", "faults"),
    [
        ("D4F940AB-401B-4EFC-AADC-AD5F3C50688A=1", 1),
        ("D4F940AB-401B-4EFC-AADC-AD5F3C50688A=2", 0),
        ("ASRRules=92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b=6|d4f940ab-401b-4efc-aadc-ad5f3c50688a=1", 2),
        ("be9ba2d9-53ea-4cdc-84e5-9b1eeee46550=1", 0),
    ],
)
def test_defenders_rules_are_faults_unless_they_only_audit(monkeypatch, setting, faults):
    monkeypatch.setattr(windows, "_machine_values", lambda key: [setting])
    assert len(list(windows.obstacles())) == faults


def test_office_from_the_store_is_pointed_out(tmp_path, monkeypatch):
    (tmp_path / "Packages/Microsoft.Office.Desktop_8wekyb3d8bbwe").mkdir(parents=True)
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    assert ["Microsoft Store" in str(finding.said) for finding in windows.obstacles()] == [True]


def test_no_remedy_takes_our_name_from_pypi(tmp_path):
    assert str(interpreter.reinstall(str(tmp_path / "python"))).endswith("--force-reinstall .")
    (tmp_path / interpreter.BUNDLE_MARK).touch()
    assert "installer again" in str(interpreter.reinstall(str(tmp_path / "python"), "numpy"))


@pytest.mark.parametrize("theirs", ["", r"C:\a;%B%\b", r"C:\a;", r"C:\ours\bin2"])
def test_the_installer_leaves_the_rest_of_the_path_as_it_was(theirs):
    added = with_entry(theirs, r"C:\ours\bin", wanted=True)
    assert added.split(";")[-1] == r"C:\ours\bin"
    assert with_entry(added, r"C:\ours\bin", wanted=True) == added
    assert with_entry(added, r"c:\Ours\bin", wanted=False) == theirs


def test_doctor_finds_another_release_in_the_configured_python(monkeypatch):
    monkeypatch.setattr(interpreter, "__version__", "99")
    finding = interpreter.examine(sys.executable, "again")
    assert ("this one has 99" in str(finding.said), finding.remedy) == (True, "again")
