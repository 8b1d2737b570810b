"""LibreOffice Calc: a Basic module in the profile's Standard library, and the script that it calls.

Only that library's functions can be typed in a cell under their bare names, in any workbook.
"""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from xl_composite.errors import BadInput
from xl_composite.hosts import interpreter, setups
from xl_composite.hosts.buttons import faces
from xl_composite.hosts.setups import Finding
from xl_composite.text import LANGUAGES, Msg, language, speaking
from xl_composite.udfs import FUNCTIONS
from xl_composite.udfs.registry import Function

MODULE = "XlComposite"
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_LIBRARY = 'xmlns:library="http://openoffice.org/2000/library"'
_ENTRY = f' <library:element library:name="{MODULE}"/>\n'
_OUR_ENTRY = re.compile(rf' ?<library:element library:name="{MODULE}"\s*/>\r?\n?')
_EMPTY_INDEX = (
    f'{_XML}<library:library {_LIBRARY} library:name="Standard" library:readonly="false" '
    'library:passwordprotected="false">\n</library:library>\n'
)
_LIBRARIES = (
    f'{_XML}<library:libraries {_LIBRARY}>\n <library:library library:name="Standard" library:link="false"/>\n'
    "</library:libraries>\n"
)
_STARTED = (
    f'{_XML}<oor:items xmlns:oor="http://openoffice.org/2001/registry">\n</oor:items>\n',
    '<item oor:path="/org.openoffice.Setup/Office">'
    '<prop oor:name="ooSetupInstCompleted" oor:op="fuse"><value>true</value></prop></item>\n',
)


@dataclass(frozen=True)
class Profile:
    folder: Path
    """The one that holds `user`."""

    @property
    def standard(self) -> Path:
        return self.folder / "user" / "basic" / "Standard"

    @property
    def index(self) -> Path:
        return self.standard / "script.xlb"

    @property
    def module(self) -> Path:
        return self.standard / f"{MODULE}.xba"

    @property
    def bridge(self) -> Path:
        return self.folder / "user" / "Scripts" / "python" / "xl_composite_bridge.py"

    @property
    def toolbar(self) -> Path:
        return self.folder / "user/config/soffice.cfg/modules/scalc/toolbar/custom_xl_composite.xml"

    @property
    def options(self) -> Path:
        return self.folder / "user" / "registrymodifications.xcu"


def find_profile(target: Path | None) -> Profile:
    if target:
        folder = target.absolute()
        return Profile(folder.parent if folder.name == "user" and (folder / "basic").is_dir() else folder)
    if sys.platform == "win32":
        return Profile(Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming") / "LibreOffice/4")
    if sys.platform == "darwin":
        return Profile(Path.home() / "Library/Application Support/LibreOffice/4")
    return Profile(Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "libreoffice/4")


def find_program() -> Path | None:
    usual = (
        shutil.which("soffice") or shutil.which("libreoffice"),
        Path(os.environ.get("PROGRAMFILES", "C:/Program Files"), "LibreOffice/program/soffice.exe"),
        "/Applications/LibreOffice.app/Contents/MacOS/soffice",
    )
    return next((Path(path) for path in usual if path and Path(path).is_file()), None)


def is_present() -> bool:
    return find_program() is not None


def _wrapper(function: Function) -> str:
    # Calc never shows a macro's argument names, and Basic reserves many words. It ignores arguments
    # beyond the last, so a spare one lets too many be refused.
    names = [f"a{number}" for number in range(1, len(function.parameters) + 2)]
    lines = [
        f"Function {function.name}({', '.join(f'Optional {name}' for name in names)})",
        *(f"    If IsMissing({name}) Then {name} = Empty" for name in names),
        f'    {function.name} = XlcCall(Array("{function.name}", Empty, {", ".join(names)}))',
        "End Function",
    ]
    return "\n".join(lines)


def _literal(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def basic(python: str, lang: str) -> str:
    shared = setups.packaged("calc.bas").format(interpreter=python.replace('"', '""'), language=lang)
    with speaking(lang):
        buttons = faces.with_texts(setups.packaged("buttons/toolbar.bas"), _literal)
    parts = [shared.rstrip(), buttons.rstrip(), *faces.toolbar_macros(), *map(_wrapper, FUNCTIONS.values())]
    return "\n\n".join(parts) + "\n"


def _module_file(source: str) -> str:
    return (
        f'{_XML}<script:module xmlns:script="http://openoffice.org/2000/script" script:name="{MODULE}" '
        f'script:language="StarBasic">{escape(source)}</script:module>\n'
    )


def _read_xml(path: Path) -> str:
    try:
        data = path.read_bytes()
        ElementTree.fromstring(data)
        return data.decode()
    except (OSError, ElementTree.ParseError, UnicodeError):
        raise BadInput(
            Msg("{path} is damaged or can't be read, so nothing was changed: mend or remove it.", path=path)
        ) from None


def _before_the_end(xml: str, root: str, entry: str) -> str:
    """`xml` with one more child. The rest stays as it is, byte for byte."""
    head, end, tail = xml.rpartition(f"</{root}>")
    if not end:
        head, _, tail = xml.rpartition("/>")
        head += ">\n"
    return f"{head}{entry}</{root}>{tail}"


def _has_started(profile: Profile) -> bool:
    done = r'"ooSetupInstCompleted"[^>]*>\s*<value>true'
    return profile.options.exists() and re.search(done, _read_xml(profile.options)) is not None


def _start_once(profile: Profile) -> None:
    """On its first start LibreOffice copies its own Standard library over the profile's."""
    if _has_started(profile):
        return
    if (program := find_program()) and not profile.standard.exists():
        command = [str(program), f"-env:UserInstallation={profile.folder.as_uri()}", "--headless"]
        with suppress(OSError, subprocess.TimeoutExpired):
            subprocess.run([*command, "--terminate_after_init"], capture_output=True, timeout=120)
    if not _has_started(profile):
        empty, started = _STARTED
        options = _read_xml(profile.options) if profile.options.exists() else empty
        setups.write(profile.options, _before_the_end(options, "oor:items", started).encode())


def install(target: Path | None) -> tuple[list[Path], list[Msg]]:
    """The files written, and what to tell the user."""
    profile = find_profile(target)
    if profile.index.exists():
        _read_xml(profile.index)
    written = [setups.write(profile.bridge, setups.packaged("bridge.py").encode())]
    _start_once(profile)
    defaults = {
        profile.standard.parent / "script.xlc": _LIBRARIES,
        profile.standard.parent / "dialog.xlc": _LIBRARIES,
        profile.standard / "dialog.xlb": _EMPTY_INDEX,
        profile.index: _EMPTY_INDEX,
    }
    for path, text in defaults.items():
        if not path.exists():
            setups.write(path, text.encode())
    written.append(setups.write(profile.module, _module_file(basic(sys.executable, language())).encode()))
    written.append(setups.write(profile.toolbar, faces.toolbar(MODULE).encode()))
    if not _OUR_ENTRY.search(index := _read_xml(profile.index)):
        setups.write(profile.index, _before_the_end(index, "library:library", _ENTRY).encode())
    said = [Msg("Close LibreOffice if it is open, start it again, and type =ISO_FIRE(60) in a cell: 945.3.")]
    return written, said


def uninstall(target: Path | None) -> list[Path]:
    profile = find_profile(target)
    if profile.index.exists() and _OUR_ENTRY.search(index := _read_xml(profile.index)):
        setups.write(profile.index, _OUR_ENTRY.sub("", index).encode())
    return setups.remove([profile.module, profile.bridge, profile.toolbar]) + setups.tidy_home()


def is_installed(target: Path | None) -> bool:
    return find_profile(target).module.exists()


def _source(module: Path) -> str:
    with suppress(OSError, ElementTree.ParseError):
        return ElementTree.parse(module).getroot().text or ""
    return ""


def configured_python(target: Path | None) -> str:
    python = re.search(r'Const XlcInterpreter = "(.*)"', _source(find_profile(target).module))
    return python[1].replace('""', '"') if python else ""


def _program() -> Finding:
    if program := find_program():
        return Finding(Msg("LibreOffice is at {path}.", path=program))
    return Finding(Msg("LibreOffice was not found."), Msg("Install LibreOffice Calc."))


def _clashes(profile: Profile) -> Iterator[Finding]:
    ours = {name.lower() for name in FUNCTIONS}
    for module in sorted(set(profile.standard.glob("*.xba")) - {profile.module}):
        declared = re.findall(r"(?im)^\s*(?:public\s+|private\s+)?(?:function|sub)\s+(\w+)", _source(module))
        if same := [name for name in declared if name.lower() in ours]:
            yield Finding(
                Msg("Your module {module} also defines {names}.", module=module.stem, names=same),
                Msg("Rename your macro: a cell may call it in place of ours."),
            )


def examine(target: Path | None) -> Iterator[Finding]:
    profile = find_profile(target)
    again = Msg("Close LibreOffice and run: {command}", command=setups.install_command("libreoffice", target))
    yield _program()
    source = _source(profile.module)
    if not (path := configured_python(target)):
        yield Finding(Msg("The functions are not installed in {path}.", path=profile.folder), again)
        return
    if not (profile.index.exists() and _OUR_ENTRY.search(profile.index.read_text("utf-8", "replace"))):
        yield Finding(Msg("{path} doesn't list our module.", path=profile.index), again)
    current = any(source.strip() == basic(path, lang).strip() for lang in LANGUAGES)
    bridge = profile.bridge.read_bytes() if profile.bridge.is_file() else b""
    if current and bridge == setups.packaged("bridge.py").encode():
        yield Finding(Msg("{path} holds all {count} functions.", path=profile.module, count=len(FUNCTIONS)))
    else:
        stale = profile.bridge if current else profile.module
        yield Finding(Msg("{path} is missing, changed or from another release.", path=stale), again)
    if not profile.toolbar.is_file():
        yield Finding(Msg("{path} is missing or incomplete.", path=profile.toolbar), again)
    yield from _clashes(profile)
    yield interpreter.examine(path, again)
    yield from _scripting()


def _scripting() -> Iterator[Finding]:
    """Without its own Python, LibreOffice starts ours anew for each call."""
    program = find_program()
    if not program or sys.platform != "linux":
        return
    folder = program.resolve().parent
    if (folder / "soffice.bin").exists() and not (folder / "pythonscript.py").exists():
        yield Finding(
            Msg("LibreOffice can't run Python scripts, so each call is slow."),
            Msg("Install the packages libreoffice-script-provider-python and python3-uno."),
        )
    elif "VIRTUAL_ENV" in os.environ:
        yield Finding(
            Msg(
                "Start LibreOffice from the desktop: started from this virtual environment, each call is slow."
            )
        )
