"""Excel on Windows: an add-in in its start-up folder, and xlwings' configuration in the user's home."""

import csv
import io
import locale
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from xl_composite.errors import BadInput
from xl_composite.hosts import chain, interpreter, setups, vba, windows
from xl_composite.hosts.setups import Finding
from xl_composite.text import LANGUAGES, Msg, language, speaking
from xl_composite.udfs import FUNCTIONS

ADD_IN = "xl_composite.xlam"
_OUR_SETTINGS = ("INTERPRETER_WIN", "ADD_WORKBOOK_TO_PYTHONPATH", "LANGUAGE")


def is_present() -> bool:
    if sys.platform == "win32":
        import winreg

        with suppress(OSError), winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, r"Excel.Application\CLSID"):
            return True
    return False


def configuration_path() -> Path:
    return setups.home() / f"{vba.PROJECT}.conf"


def _folder(target: Path | None) -> Path:
    if target:
        return target.absolute()
    if appdata := os.environ.get("APPDATA"):
        return Path(appdata, "Microsoft", "Excel", "XLSTART")
    raise BadInput(
        Msg(
            "The add-in is for Excel on Windows. On a Mac or the web, use xlwings Lite (udf_docs/lite.md). "
            "To build it all the same, name a folder with --target."
        )
    )


def _by_hand(target: Path | None) -> dict[str, Path]:
    """The modules to import by hand. Excel would open them as workbooks if they were in its start-up folder."""
    folder = setups.home() if _folder(target).name.upper() == "XLSTART" else _folder(target)
    return {vba.MODULE: folder / "xl_composite.bas", vba.XLWINGS_MODULE: folder / "xl_composite_xlwings.bas"}


def configuration() -> dict[str, str]:
    with suppress(OSError, csv.Error):
        lines = configuration_path().read_text(locale.getencoding(), "replace").splitlines()
        return {row[0].upper(): row[1] for row in csv.reader(lines) if len(row) == 2}
    return {}


def _encoded(settings: dict[str, str]) -> bytes:
    """VBA reads the file in the system's code page."""
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(settings.items())
    try:
        return text.getvalue().encode(locale.getencoding())
    except UnicodeEncodeError as error:
        said = Msg(
            "xlwings can't use the letter '{letter}' in a path: install Python in a folder without it.",
            letter=error.object[error.start],
        )
        raise BadInput(said) from None


def install(target: Path | None) -> tuple[list[Path], list[Msg]]:
    """The files written, and what to tell the user."""
    # A workbook's folder on the path would break on OneDrive, and let a file there stand in for a package.
    ours = dict(zip(_OUR_SETTINGS, (sys.executable, "false", language()), strict=True))
    settings = _encoded(configuration() | ours)
    written = chain.copy_dlls()
    written.append(add_in := setups.write(_folder(target) / ADD_IN, vba.add_in(buttons=True)))
    sources = vba.modules(add_in)
    written += [setups.write(path, sources[name].encode("cp1252")) for name, path in _by_hand(target).items()]
    written.append(setups.write(configuration_path(), settings))
    setups.remove([chain.last_error_path()])
    said = [Msg("Close Excel if it is open, start it again, and type =ISO_FIRE(60) in a cell: 945.3.")]
    if add_in.parent.name.upper() != "XLSTART":
        said.insert(0, Msg("Load the add-in once: File > Options > Add-ins > Go > Browse."))
    said.append(
        Msg(
            "Only if Excel rejects the add-in: delete it, open a new workbook, press Alt+F11, import both .bas "
            "files (File > Import File), and save the workbook as an Excel add-in, {path}.",
            path=add_in,
        )
    )
    return written, said


def uninstall(target: Path | None) -> list[Path]:
    removed = setups.remove([_folder(target) / ADD_IN, *_by_hand(target).values(), *chain.files()])
    if theirs := {name: value for name, value in configuration().items() if name not in _OUR_SETTINGS}:
        setups.write(configuration_path(), _encoded(theirs))
    else:
        removed += setups.remove([configuration_path()])
    return removed + setups.tidy_home()


def is_installed(target: Path | None) -> bool:
    return bool(target or os.environ.get("APPDATA")) and (_folder(target) / ADD_IN).exists()


def configured_python(target: Path | None) -> str:
    return os.path.expandvars(configuration().get("INTERPRETER_WIN", ""))


def _is_current(source: str) -> bool:
    def statements(text: str) -> list[str]:
        # Excel changes letter case and spacing, and keeps the Function Wizard's help in attributes.
        lines = ("".join(line.lower().split()) for line in text.splitlines())
        return [line for line in lines if line and not line.startswith("attribute")]

    for lang in LANGUAGES:
        with speaking(lang):
            if statements(source) == statements(vba.wrappers()):
                return True
    return False


def _examine_add_in(path: Path, xlwings: str, again: Msg) -> Iterator[Finding]:
    sources = vba.modules(path)
    built_for = re.search(r'XLWINGS_VERSION As String = "(.+?)"', sources.get(vba.XLWINGS_MODULE, ""))
    if built_for and _is_current(sources.get(vba.MODULE, "")):
        yield Finding(Msg("{path} holds all {count} functions.", path=path, count=len(FUNCTIONS)))
    else:
        yield Finding(Msg("{path} is missing, changed or from another release.", path=path), again)
    if built_for and built_for[1] != xlwings:
        said = Msg(
            "The add-in was built for xlwings {built}, but {version} is installed.",
            built=built_for[1],
            version=xlwings,
        )
        yield Finding(said, again)
    if Path(f"{path}:Zone.Identifier").exists():
        yield Finding(Msg("Windows blocks the add-in's macros, as it came from another computer."), again)


def examine(target: Path | None) -> Iterator[Finding]:
    again = Msg("Close Excel and run: {command}", command=setups.install_command("excel", target))
    if not is_installed(target):
        yield Finding(Msg("The functions are not installed in {path}.", path=_folder(target)), again)
        return
    try:
        xlwings, _ = metadata.version("xlwings"), metadata.version("pyOpenVBA")
    except metadata.PackageNotFoundError as missing:
        remedy = interpreter.reinstall(sys.executable, missing.name)
        yield Finding(Msg("The add-in can't be checked without {name}.", name=missing.name), remedy)
        return
    yield from _examine_add_in(_folder(target) / ADD_IN, xlwings, again)
    python = configured_python(target)
    if not python or configuration().get("ADD_WORKBOOK_TO_PYTHONPATH", "").lower() != "false":
        yield Finding(Msg("{path} is missing or incomplete.", path=configuration_path()), again)
    if python:
        yield (finding := interpreter.examine(python, again, "xlwings"))
        if sys.platform == "win32" and not finding.remedy:
            yield chain.examine(python, xlwings, again)
    if sys.platform == "win32" and not is_present():
        yield Finding(Msg("Excel was not found."), Msg("Install Excel for Windows, or use LibreOffice."))
    yield from windows.obstacles()
    yield from chain.examine_last_error()
