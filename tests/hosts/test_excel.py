"""Excel's side, without Excel: our VBA in pyOpenVBA's interpreter, calling xlwings' real CallUDF."""

import datetime
import json
import re
import subprocess
import sys
import zipfile
from importlib import metadata

import pyopenvba
import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import VBAArray, VBAObject, method
from pyvbaanalysis import analyze_workbook

from tests.hosts import interpreted
from tests.hosts.interpreted import NA, NUM, VALUE, to_com
from tests.hosts.support import HEA360, NBRD, NPLRD, ROOT
from xl_composite.hosts import vba
from xl_composite.text import speaking
from xl_composite.udfs import FUNCTIONS

# In place of xlwings' module, whose XLPy starts Python through a Windows DLL.
LINK = """
Public Function XLPy()
    Set XLPy = Outside.Start()
End Function
"""


def from_com(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=value)
    by_column = [cell for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


class Server(VBAObject):
    """Stands for COM between the two processes."""

    def __init__(self, process, failures=0):
        self.process, self.failures = process, failures

    @method
    def CallUDF(self, module, name, arguments):
        if self.failures:
            self.failures -= 1
            raise VBARuntimeError(462, "The remote server machine does not exist or is unavailable")
        print(json.dumps([module, name, to_com(arguments)]), file=self.process.stdin, flush=True)
        return from_com(json.loads(self.process.stdout.readline()))


class Outside(VBAObject):
    def __init__(self, server):
        self.server, self.starts, self.while_starting = server, 0, lambda: None

    def create(self, name):
        raise VBARuntimeError(429, "ActiveX component can't create object")

    @method
    def Start(self):
        self.starts += 1
        self.while_starting()
        if self.server is None:
            raise VBARuntimeError(1000, "Could not activate Python COM server")
        return self.server

    @method
    def Server(self):
        return self.server


def Excel(source, server):
    return interpreted.Excel({vba.MODULE: source}, LINK, "", Outside(server))


@pytest.fixture(scope="module")
def add_in(tmp_path_factory):
    path = tmp_path_factory.mktemp("excel") / "xl_composite.xlam"
    path.write_bytes(vba.add_in(buttons=True))
    return path


@pytest.fixture(scope="module")
def source(add_in):
    return vba.modules(add_in)[vba.MODULE]


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("USERPROFILE", str(tmp_path_factory.mktemp("nobody")))
        command, pipe = [sys.executable, "-m", "tests.hosts.xlwings_server"], subprocess.PIPE
        process = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, cwd=ROOT)
    with process:
        yield process


@pytest.fixture(scope="module")
def excel(source, python):
    excel = Excel(source, Server(python))
    excel.type_in(
        1, [[HEA360, 4.2], ["PEC HEA360", None], [None, 40], ["PEC HEA360 S235", "C30/37 4Ø30 u=50"]]
    )
    excel.sheet.set_value("A3", "=NA()")
    return excel


def test_the_add_in_is_a_sound_file_for_the_installed_xlwings(add_in):
    assert pyopenvba.check_file(add_in).issues == ()
    xlwings = vba.modules(add_in)[vba.XLWINGS_MODULE]
    assert f"xlwings64-{metadata.version('xlwings')}.dll" in xlwings
    assert 'PROJECT_NAME As String = "xl_composite"' in xlwings
    assert "ActiveWorkbook" not in xlwings


def test_the_add_in_goes_by_our_name(add_in):
    with pyopenvba.ExcelFile(add_in) as book:
        assert book.vba_project().name == "xl_composite"
    with zipfile.ZipFile(add_in) as archive:
        everything = b"".join(map(archive.read, archive.namelist())).lower()
    assert (b"myaddin" in everything, b"felix" in everything) == (False, False)


def test_the_vba_passes_the_linter(add_in):
    found = [(module, fault) for module, faults in analyze_workbook(add_in).items() for fault in faults]
    assert [fault.message for _, fault in found if fault.severity.value == "error"] == []
    assert [
        f.message for module, f in found if module.startswith("Xl") and f.severity.value == "warning"
    ] == []


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_the_source_suits_any_code_page_and_vbas_longest_line(lang):
    with speaking(lang):
        source = vba.wrappers()
    assert source.isascii()
    assert max(map(len, source.splitlines())) <= 1023


def test_every_function_gives_what_the_engine_gives(excel):
    excel.try_every_function()


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ('NPLRD([A1], "ENV")', [[NPLRD]]),
        ('NPLRD([A4:B4], "ENV")', [[NPLRD]]),
        ('NBRD([A1], 4.2, , "ENV")', [[NBRD]]),
        ('NBRD([A1], [B1], [B2], "ENV")', [[NBRD]]),
        ('NBRD([A1], [B1:B3], "z", "ENV")', [[NBRD], [VALUE], [NUM]]),
        ('NBRD([A1], Array(4.2, 40), "z", "ENV")', [[NBRD, NUM]]),
        ('NPLRD([A1:A3], "ENV")', [[NPLRD], [VALUE], [VALUE]]),
        ("NPLRD([A2])", [[VALUE]]),
        ("NPLRD([B2])", [[VALUE]]),
        ("NBRD([A1], 40)", [[NUM]]),
        ("NBRD([A1], True)", [[VALUE]]),
        ("NPLRD([A1], [A3])", [[VALUE]]),
        ('MPLRD([A1], "y", CVErr(2045))', [[VALUE]]),
        ('NBRD([A1], Range("B1,B3"))', [[VALUE]]),
    ],
)
def test_ranges_blanks_and_refusals(excel, expression, expected):
    assert excel.cells(re.sub(r"\[(.+?)\]", r'Range("\1")', expression)) == expected


def test_a_python_that_cannot_be_reached_gives_errors_and_is_not_started_for_each_cell(source):
    excel = Excel(source, None)
    excel.app.freeze_clock(datetime.datetime(2026, 1, 1, 12))
    assert [excel.cells(call) for call in ("ISO_FIRE(60)", 'WHY("CHI", 1)')] == [[[NA]], [[NA]]]
    assert excel.outside.starts == 1


def test_a_python_that_hangs_does_not_freeze_excel_again_and_again(source):
    excel, noon = Excel(source, None), datetime.datetime(2026, 1, 1, 12)
    excel.app.freeze_clock(noon)
    excel.outside.while_starting = lambda: excel.app.freeze_clock(noon.replace(minute=2))
    starts = []
    for minute in (0, 3, 20, 23):
        excel.app.freeze_clock(noon.replace(minute=minute))
        excel.cells("ISO_FIRE(60)")
        starts.append(excel.outside.starts)
    assert starts == [1, 1, 1, 2]


def test_an_error_in_a_schedule_is_called_by_its_name(excel):
    table = excel.type_in(5, [["section", "length", "N_Ed"], [HEA360, 4.2, None]])
    excel.sheet.set_value("C6", "=NA()")
    ((message,),) = excel.cells(f'CHECK_ROWS({table}, "message")')
    assert "the error #N/A" in message


def test_a_python_that_has_died_is_started_again(source, python):
    excel = Excel(source, server := Server(python))
    first = excel.cells("ISO_FIRE(60)")
    server.failures = 1
    assert excel.cells("ISO_FIRE(60)") == first == [[pytest.approx(945.3, abs=0.05)]]
    assert excel.outside.starts == 2


def test_a_function_that_this_release_lacks_is_an_error(source, python):
    later = source + 'Function LATER(a)\nLATER = XlcCall("LATER", a)\nEnd Function\n'
    assert Excel(later, Server(python)).cells("LATER(1)") == [[NA]]


def test_a_workbook_asks_the_add_in_when_it_is_open(source, python):
    """The interpreter has one VBA project, so the add-in's is run in a second one."""
    add_in = Excel(source, Server(python)).app

    class Application(VBAObject):
        @method
        def Run(self, macro, name, values):
            assert macro == "'Book1'!XlcAsk"
            return add_in.interpreter.run("XlcAsk", [name, values])

    source = source.replace("Application.Run", "Outside.Server().Run").replace(
        "Workbooks(XlcAddIn)", "Workbooks(1)"
    )
    workbook = Excel(source, Application())
    assert workbook.cells('CHI(Array(0.7, -1), "c")') == [[pytest.approx(0.7247, rel=1e-3), VALUE]]
    assert workbook.outside.starts == 0


def described(lang, openings=1):
    recorded = []

    class Wizard(VBAObject):
        @method
        def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions):
            recorded.append((Macro.partition("!")[2], Category, Description, to_com(ArgumentDescriptions)))

    with speaking(lang):
        source = vba.wrappers().replace("Application.MacroOptions", "Outside.Server().MacroOptions")
    # The interpreter's workbook has none of these.
    source = re.sub(r"ThisWorkbook\.(IsAddin|ReadOnly)|sheet\.EnableCalculation", "Setting", source)
    excel = Excel(source, Wizard())
    excel.add("Public Setting As Boolean", "Settings")
    for _ in range(openings):
        excel.app.run("Auto_Open")
    return recorded


def test_the_function_wizard_has_help_for_every_argument_and_is_filled_once():
    recorded = described("fr", openings=2)
    assert [name for name, *_ in recorded] == list(FUNCTIONS)
    for name, _, about, hints in recorded:
        assert len(hints) == len(FUNCTIONS[name].parameters)
        assert all(0 < len(text) <= 255 for text in (about, *hints)), name
    _, _, about, hints = recorded[list(FUNCTIONS).index("NBRD")]
    assert about.startswith("Résistance au flambement")
    assert "[m]" in hints[1]
    assert "0,7" in hints[4]


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_the_categories_are_short_enough_and_stay_apart(lang):
    categories = {category for _, category, _, _ in described(lang)}
    assert max(map(len, categories)) <= 32
    assert len(categories) == len({function.category for function in FUNCTIONS.values()})
