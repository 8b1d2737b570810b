"""The installer, run silently. The fixture has built it and installed it once."""

import re
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.hosts.support import HEA360, NPLRD, PROJECT, wait_until
from tests.hosts.wine.conftest import install
from tests.hosts.wine.running_excel import excel_under
from xl_composite import __version__

LISTED = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\xl-composite"
THEIR_PATH = ";".join(rf"%USERPROFILE%\outil numéro {number}" for number in range(50))


def registry(windows, key):
    """Its values, as reg exports them; None if there is no such key."""
    file = windows.folder / "exported.reg"
    return None if windows.quietly("reg", "export", key, file, "/y") else file.read_text("utf-16")


def path_variable(windows):
    written = re.search(r'(?is)"Path"=hex\(2\):(.*?[^\\])\n', registry(windows, r"HKCU\Environment"))
    return bytes.fromhex(re.sub(r"\W", "", written[1])).decode("utf-16-le").rstrip("\0")


def test_it_says_what_doctor_found_and_a_terminal_finds_the_command(windows):
    diagnosis = (windows.program / "diagnosis.txt").read_text("utf-8-sig")
    assert diagnosis.startswith("No fault was found.") and "DLL and COM" in diagnosis
    assert windows.name(windows.program / "bin") in path_variable(windows).split(";")
    assert windows.run("cmd", "/c", "xl-composite", "--version") == (0, f"xl-composite {__version__}\n")
    assert f'"DisplayVersion"="{__version__}"' in registry(windows, LISTED)


def test_it_carries_the_licence_of_all_that_it_carries(windows):
    packages = metadata.distributions(path=[str(windows.python.parent / "Lib/site-packages")])
    carried = {canonicalize_name(package.name) for package in packages}
    assert carried >= {canonicalize_name(Requirement(line).name) for line in PROJECT["dependencies"]}
    folders = (
        path for path in (windows.program / "licences").iterdir() if path.is_dir() and any(path.iterdir())
    )
    others = {"python", "openssl", "libffi", "vc14-runtime", "nsis", "distlib"}
    assert {canonicalize_name(path.name) for path in folders} >= carried | others
    assert not (windows.python.parent / "Lib/site-packages/xlwings/pro").exists()


def test_it_refuses_a_folder_that_holds_other_files(windows):
    (theirs := windows.drive / "work/python").mkdir(parents=True)
    (theirs / "theirs.py").touch()
    assert install(windows, r"/D=C:\work") == 2
    assert list(theirs.parent.rglob("*")) == [theirs, theirs / "theirs.py"]


def test_it_upgrades_and_uninstalls(windows):
    packages = windows.python.parent / "Lib/site-packages"
    older = [packages / "xl_composite/retired.py", packages / "xl_composite-0.9.dist-info/METADATA"]
    for path in older:
        path.parent.mkdir(exist_ok=True)
        path.write_text("Name: xl-composite\nVersion: 0.9\n")
    windows.add_in.write_text("the older add-in")
    (personal := windows.add_in.with_name("PERSONAL.XLSB")).write_text("theirs")
    both = f"{windows.name(windows.program / 'bin')};{THEIR_PATH}"
    windows.quietly("reg", "add", LISTED, "/v", "DisplayVersion", "/d", "0.9", "/f")
    windows.quietly("reg", "add", r"HKCU\Environment", "/v", "Path", "/t", "REG_EXPAND_SZ", "/d", both, "/f")

    with excel_under(windows, windows.folder / "start-up" / windows.add_in.name) as excel:
        excel.outside.ask("environ", "TEMP")
        assert install(windows) == 2, "its Python is running"
        assert all(path.exists() for path in older)
    assert install(windows, "/LANG=fr") == 0
    assert not any(path.exists() for path in older)
    assert (windows.program / "diagnosis.txt").read_text("utf-8-sig").startswith("Aucun défaut trouvé.")
    assert f'"DisplayVersion"="{__version__}"' in registry(windows, LISTED)
    assert sorted(path_variable(windows).split(";")) == sorted(both.split(";"))
    with excel_under(windows) as excel:
        assert excel.cells(f'NPLRD("{HEA360}", "ENV")') == [[NPLRD]]
        assert "élancement" in excel.cells(f'WHY("NBRD", "{HEA360}", 40)')[0][0]

    # The uninstaller hands over to a copy of itself, and ends.
    windows.quietly(windows.program / "uninstall-xl-composite.exe", "/S")
    wait_until(lambda: registry(windows, LISTED) is None)
    assert path_variable(windows) == THEIR_PATH
    assert list(windows.add_in.parent.iterdir()) == [personal]
    left = [path for path in windows.user.rglob("*") if re.search("xl.composite", path.name)]
    assert left == []
    personal.unlink()
