"""The VBA for Excel on Windows: our wrappers, and the installed xlwings' own module, which starts Python."""

import re
import tempfile
import zipfile
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from xl_composite import __version__
from xl_composite.errors import BadInput
from xl_composite.hosts import com, setups, xlam
from xl_composite.hosts.buttons import faces
from xl_composite.hosts.calls import required_count
from xl_composite.hosts.wording import argument_help, category, function_help
from xl_composite.text import Msg
from xl_composite.udfs import FUNCTIONS
from xl_composite.udfs.registry import Function

MODULE, BUTTONS_MODULE, XLWINGS_MODULE = "XlComposite", "XlcButtons", "xlwings"
PROJECT = "xl_composite"
"""xlwings reads its configuration from ~/.PROJECT/PROJECT.conf."""
SHEET_CODE_NAME = "Sheet2"
"""The one sheet that the VBA project has a module for."""


def _literal(text: str) -> str:
    """In ASCII, since VBA source is read in the code page of whoever opens it."""
    pieces = re.findall(r"[ -~]+|.", text, re.S)
    quoted = ['"' + p.replace('"', '""') + '"' if " " <= p[0] <= "~" else f"ChrW({ord(p)})" for p in pieces]
    return " & ".join(quoted) or '""'


def _wrapper(function: Function) -> Iterator[str]:
    names = [parameter.name for parameter in function.parameters]
    first_optional = required_count(function)
    declared = [name if at < first_optional else f"Optional {name}" for at, name in enumerate(names)]
    yield f"Public Function {function.name}({', '.join(declared)}) As Variant"
    yield f"    {function.name} = XlcCall({', '.join([_literal(function.name), *names])})"
    yield "End Function\n"


def _description(function: Function) -> Iterator[str]:
    # One procedure each: VBA refuses a procedure above 64 kB.
    yield f"Private Sub XlcDescribe{function.name}()"
    yield f"    Dim hints(1 To {len(function.parameters)}) As String, about As String"
    for number, parameter in enumerate(function.parameters, 1):
        yield f"    hints({number}) = {_literal(argument_help(parameter))}"
    yield f"    about = {_literal(function_help(function))}"
    yield f'    XlcDescribe "{function.name}", {_literal(category(function))}, about, hints'
    yield "End Sub\n"


def wrappers() -> str:
    """Our module, with its help in the current language."""
    lines = [setups.packaged("excel.bas").format(version=__version__, module=com.MODULE)]
    for function in FUNCTIONS.values():
        lines += [*_wrapper(function), *_description(function)]
    lines += ["Private Sub XlcDescribeAll()", *(f"    XlcDescribe{name}" for name in FUNCTIONS), "End Sub\n"]
    return "\n".join(lines).replace("\n", "\r\n")


def _buttons() -> str:
    return faces.with_texts(setups.packaged("buttons/ribbon.bas"), _literal).replace("\n", "\r\n")


def _quickstart() -> Path:
    spec = find_spec("xlwings")
    path = Path(spec.origin).with_name("quickstart_addin.xlam") if spec and spec.origin else None
    if path is None or not path.is_file():
        raise BadInput(Msg("Excel needs the xlwings package. Run: pip install --upgrade xlwings"))
    return path


def _adapted(source: str) -> str:
    """xlwings' module, under our project's name, with its own functions kept out of the Function Wizard.

    Its way of starting Python gives place to start.bas.
    """
    source, named = re.subn(r'(Const PROJECT_NAME As String = )"\w+"', rf'\1"{PROJECT}"', source)
    replaced = r"(?ms)^(?:Function XLPyCommand|Private Sub XLPyLoadDLL)\(\).*?^End (?:Function|Sub)\s*"
    source, removed = re.subn(replaced, "", source)
    if (named, removed) != (1, 2) or "Function XLPy()" not in source:
        raise BadInput(
            Msg("This release of xlwings is not one that we know. Run: pip install xlwings==0.37.8")
        )
    # No file that a user opens may have a say in the configuration.
    first, _, rest = source.replace("ActiveWorkbook", "ThisWorkbook").partition("\n")
    start = setups.packaged("start.bas").format(arguments=_literal(com.START_ARGUMENTS))
    return f"{first}\nOption Private Module\r\n{rest.rstrip()}\r\n\r\n" + start.replace("\n", "\r\n")


def add_in(*, buttons: bool = False) -> bytes:
    """The .xlam. It is built where it is used, since it names the DLL of the installed xlwings.

    A live workbook takes its VBA from one without `buttons`.
    """
    from pyopenvba import ExcelFile

    with tempfile.TemporaryDirectory() as scratch, ExcelFile(_quickstart()) as book:
        book.set_module(XLWINGS_MODULE, _adapted(book.get_module(XLWINGS_MODULE)))
        project = book.vba_project()
        project.add_module(MODULE, wrappers())
        if buttons:
            project.add_module(BUTTONS_MODULE, _buttons())
        project.delete_module("Module1")
        book.save(built := Path(scratch, "built.xlam"))
        return xlam.finished(built.read_bytes(), PROJECT, faces.ribbon() if buttons else None)


def modules(path: Path) -> dict[str, str]:
    """The source of each module in a file; none if it can't be read."""
    from pyopenvba import ExcelFile, PyOpenVBAError

    try:
        with ExcelFile(path) as book:
            return dict(book.vba_modules())
    except (OSError, PyOpenVBAError, zipfile.BadZipFile):
        return {}
