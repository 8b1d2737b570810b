"""The Python that the installer carries: conda-forge's CPython for Windows, with our wheel and its needs."""

import io
import shutil
import zipfile
from importlib.resources import files
from pathlib import Path

from xl_composite import __version__
from xl_composite.hosts.installer.tools import run
from xl_composite.hosts.interpreter import BUNDLE_MARK

PYTHON = "3.12"
_BESIDE_PYTHON = (
    "python*.exe",
    "python*.dll",
    "vcruntime140*.dll",
    "msvcp140.dll",
    "ucrtbase.dll",
    "zlib.dll",
)
_LIBRARIES = ("ffi-*", "libcrypto-*", "libssl-*", "libexpat", "liblzma", "libbz2", "sqlite3")
# Python does without _wmi, which can hang when Windows' own service is busy.
_UNUSED_MODULES = ("_test*", "*_test.pyd", "_tkinter*", "_wmi*", "_msi*", "xxlimited*")
_UNUSED_LIBRARY = (
    "test",
    "idlelib",
    "tkinter",
    "turtle*",
    "ensurepip",
    "lib2to3",
    "site-packages",
    "__pycache__",
)
# xlwings PRO is under a licence of its own, and nothing here uses it.
_UNUSED_PACKAGES = (
    *("bin", "numpy/**/tests", "pandas/tests", "xlwings/pro", "xlwings/xlwingslib*"),
    *("adodbapi", "isapi", "pythonwin", "*.chm", "win32*/**/[dD]emos", "win32*/**/test", "*/direct_url.json"),
)


def fetch_cpython(cache: Path) -> Path:
    """Kept in `cache`: remove that folder to take a later patch release."""
    prefix, done = cache / "cpython", cache / "cpython" / "fetched"
    if not done.exists():
        shutil.rmtree(prefix, ignore_errors=True)
        cache.mkdir(parents=True, exist_ok=True)
        where = ("--root-prefix", cache / "mamba", "--prefix", prefix, "--platform", "win-64")
        run(
            "micromamba",
            "create",
            "-q",
            "-y",
            *where,
            "--override-channels",
            "-c",
            "conda-forge",
            f"python={PYTHON}",
        )
        done.touch()
    return prefix


def _copy(folder: Path, patterns: tuple[str, ...], to: Path) -> None:
    for pattern in patterns:
        for path in folder.glob(pattern):
            shutil.copyfile(path, to / path.name)


def _remove(folder: Path, patterns: tuple[str, ...]) -> None:
    for path in [path for pattern in patterns for path in folder.glob(pattern)]:
        shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)


def assemble(cpython: Path, wheel: Path, runtime: Path) -> None:
    shutil.copytree(cpython / "Lib", runtime / "Lib", ignore=shutil.ignore_patterns(*_UNUSED_LIBRARY))
    shutil.copytree(cpython / "DLLs", runtime / "DLLs", ignore=shutil.ignore_patterns(*_UNUSED_MODULES))
    _copy(cpython, _BESIDE_PYTHON, runtime)
    _copy(cpython / "Library/bin", tuple(f"{name}.dll" for name in _LIBRARIES), runtime / "DLLs")
    packages = runtime / "Lib/site-packages"
    platform = ("--python-platform", "x86_64-pc-windows-msvc", "--python-version", PYTHON)
    run(
        "uv",
        "pip",
        "install",
        "-q",
        *platform,
        "--only-binary=:all:",
        "--link-mode=copy",
        "--target",
        packages,
        wheel,
    )
    _remove(packages, _UNUSED_PACKAGES)
    for dll in packages.glob("xlwings*.dll"):
        # Where pip puts them, and where a workbook of release 1.0.0 looks.
        dll.rename(runtime / dll.name)
    # With this file Python takes no notice of PYTHONPATH, the registry, the user's packages or the current folder.
    search = "Lib\nDLLs\nLib\\site-packages\nimport site\n"
    (runtime / f"python{PYTHON.replace('.', '')}._pth").write_text(search)
    (runtime / BUNDLE_MARK).write_text(f"This Python belongs to xl-composite {__version__}.\n")


def command() -> bytes:
    """xl-composite.exe, made as pip makes one. A .cmd file would read the & and % in a file's name as code."""
    script = io.BytesIO()
    with zipfile.ZipFile(script, "w") as archive:
        archive.writestr("__main__.py", "from xl_composite.cli import main\nraise SystemExit(main())\n")
    launcher = files("distlib").joinpath("t64.exe").read_bytes()
    return launcher + b'#!<launcher_dir>\\"..\\python\\python.exe"\r\n' + script.getvalue()
