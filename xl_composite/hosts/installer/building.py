"""From the source folder to one .exe."""

import shutil
import tempfile
from pathlib import Path

from xl_composite import __version__
from xl_composite.errors import BadInput
from xl_composite.hosts.installer import licences, runtime
from xl_composite.hosts.installer.tools import run
from xl_composite.text import later, speaking, tr

SOURCE = Path(__file__).parents[3]
CACHE = SOURCE / "build" / "installer"
_LANGUAGES = {"en": "LANG_ENGLISH", "fr": "LANG_FRENCH"}
_TEXTS = {
    "InUse": later("xl-composite is in use. Close Excel and LibreOffice, then try again."),
    "NotEmpty": later("This folder holds other files. Choose an empty one."),
    "Checking": later("Installing the add-in and checking it. This takes a minute."),
    "NoStart": later("The Python that was installed doesn't start. A security program may be in the way."),
    "Sound": later("No fault was found. Start Excel or LibreOffice: the buttons are under xl-composite."),
    "Faulty": later("A fault was found. The diagnosis says how to mend it."),
    "ShowDiagnosis": later("Show the diagnosis"),
    "Diagnose": later("Diagnose"),
    "Licences": later("Licences"),
}


def build_wheel(folder: Path) -> Path:
    """From a copy, since setuptools would take in the modules that an earlier build left in build/."""
    if not (SOURCE / "pyproject.toml").is_file():
        raise BadInput('Build from xl-composite\'s source folder, after: pip install -e ".[installer]"')
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(
            SOURCE / "xl_composite",
            Path(scratch, "xl_composite"),
            ignore=shutil.ignore_patterns("__pycache__"),
        )
        for name in ("pyproject.toml", "README.md"):
            shutil.copy(SOURCE / name, scratch)
        run("uv", "build", "-q", "--wheel", "--out-dir", folder, scratch)
    return folder / f"xl_composite-{__version__}-py3-none-any.whl"


def _texts() -> str:
    lines = []
    for lang, constant in _LANGUAGES.items():
        with speaking(lang):
            texts = {"Lang": lang} | {name: tr(text) for name, text in _TEXTS.items()}
        lines += [f"LangString {name} ${{{constant}}} `{text}`\n" for name, text in texts.items()]
    return "".join(lines)


def build(folder: Path) -> Path:
    installer = folder.absolute() / f"xl-composite-{__version__}-setup.exe"
    cpython = runtime.fetch_cpython(CACHE)
    with tempfile.TemporaryDirectory() as name:
        scratch, payload = Path(name), Path(name, "payload")
        runtime.assemble(cpython, build_wheel(scratch), payload / "python")
        licences.gather(cpython, payload / "python", payload / "licences")
        (payload / "bin").mkdir()
        (payload / "bin/xl-composite.exe").write_bytes(runtime.command())
        (scratch / "texts.nsh").write_text(_texts(), encoding="utf-8-sig")
        script = shutil.copy(Path(__file__).with_name("setup.nsi"), scratch)
        run("makensis", "-V2", "-WX", f"-DVERSION={__version__}", script)
        folder.mkdir(parents=True, exist_ok=True)
        shutil.move(scratch / "built.exe", installer)
    return installer
