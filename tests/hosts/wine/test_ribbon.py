"""The ribbon's callbacks in the VBA interpreter, with their files and their command under Wine."""

import shutil
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from openpyxl import load_workbook
from pyopenvba.interpreter import NOTHING, VBAObject
from pyopenvba.interpreter._objects import MemberSpec

from tests.hosts.interpreted import Excel
from tests.hosts.support import AWKWARD_NAME, column_of, small_schedule, wait_until, write_forces
from tests.hosts.wine.running_excel import excel_under
from xl_composite.hosts import vba, xlam

YES, NO, CANCEL = 6, 7, 2
PENDING, MANUAL, WARNING = 2, -4135, 48


def give(target, **members):
    """What Excel's object has and the interpreter's lacks. Each is a function of the call's arguments."""

    def spec(name, does):
        named = ("Title",) if name == "GetOpenFilename" else ()
        return MemberSpec(
            name, "method", lambda _, *given: does(*given), lambda _, value: does(value),
            parameters=named, varargs=not named,
        )  # fmt: skip

    target._vba_members = target._vba_members | {
        name.lower(): spec(name, does) for name, does in members.items()
    }
    return target


class Ribbon(Excel):
    """`book` is the workbook on screen. The one on disk is never saved again."""

    def __init__(self, modules, xlwings, stand_ins, outside):
        super().__init__(modules, xlwings, stand_ins, outside)
        self.add(modules[vba.BUTTONS_MODULE], vba.BUTTONS_MODULE)
        windows, application = outside.windows, self.app.application
        self.folder = Path(tempfile.mkdtemp(prefix="Étude & co ", dir=windows.user))
        self.book, self.opened, self.statuses, self.picked = small_schedule(), [], [], False
        self.due = []
        self.book.save(self.folder / f"{AWKWARD_NAME}.xlsx")
        self.sheet = application.vba_get("ActiveSheet")
        self.sheet.vba_set("Name", "Columns")
        self.app.sheet(1).set_value("A6", "the end")
        self.on_screen = give(
            VBAObject(),
            Name=lambda: f"{AWKWARD_NAME}.xlsx",
            Path=lambda: windows.name(self.folder),
            SaveCopyAs=lambda name: self.book.save(windows.path(name)),
        )
        give(application.vba_get("ThisWorkbook"), Path=lambda: windows.name(windows.add_in.parent))
        workbooks = give(VBAObject(), Open=self._open, Add=lambda name: self._open(name, untitled=True))
        give(
            application,
            ActiveWorkbook=lambda: self.on_screen,
            Workbooks=lambda *name: workbooks,
            DefaultFilePath=lambda: windows.name(self.folder.parent / "Documents"),
            CalculationState=lambda: PENDING,
            OnTime=lambda when, macro: self.due.append(macro),
            StatusBar=self.statuses.append,
            GetOpenFilename=lambda title: self.picked,
        )
        shell = give(VBAObject(), ShellExecute=self._open)
        self.app.interpreter.host.create = lambda name: (
            shell if name == "Shell.Application" else outside.create(name)
        )
        with zipfile.ZipFile(windows.add_in) as archive:
            found = ElementTree.fromstring(archive.read(xlam.RIBBON_PART)).findall(".//{*}button")
        self.buttons = {button.get("label"): button.attrib for button in found}

    def _has_finished(self):
        if self.due:
            self.app.run(self.due.pop().partition("!")[2])
        return not self.due

    def _open(self, name, untitled=False):
        path = self.outside.windows.path(name)
        self.opened.append(
            Path(shutil.copy(path, tempfile.mkdtemp(dir=self.folder.parent))) if untitled else path
        )

    def call_back(self, label):
        button = self.buttons[label]
        self.app.interpreter.run(button["onAction"], [give(VBAObject(), Tag=lambda: button["tag"])])

    def click(self, label, *answers, meanwhile=None):
        """Gives the file that was opened, and the message boxes that asked nothing."""
        interpreter = self.app.interpreter
        interpreter.answers[:], interpreter.dialogs[:], self.opened[:] = answers, [], []
        for each in (label, *([meanwhile] if meanwhile else [])):
            self.call_back(each)
        wait_until(self._has_finished)
        assert interpreter.answers == []
        return next(iter(self.opened), None), [text for _, text, _, _ in interpreter.dialogs[len(answers) :]]

    def select(self, where):
        self.sheet.vba_get("Range", [where]).vba_get("Select")


@pytest.fixture
def ribbon(windows):
    with excel_under(windows, kind=Ribbon) as excel:
        yield excel
        wait_until(lambda: not any(windows.user.rglob("xl-composite-rad*")), 60)


def test_check_takes_unsaved_edits_and_a_file_of_forces_and_changes_nothing(ribbon, windows):
    (saved,) = ribbon.folder.iterdir()
    before = saved.read_bytes()
    ribbon.book.active["E2"] = 9000
    results, boxes = ribbon.click("Check", NO)
    assert (results, boxes) == (ribbon.folder / f"{AWKWARD_NAME}-results.xlsx", [])
    assert column_of(results, "status") == ["FAIL", "OK", "OK", "OK"]
    assert any(" s)" in str(status) for status in ribbon.statuses) and ribbon.statuses[-1] is False

    ribbon.book.active.delete_cols(5)
    ribbon.picked = windows.name(write_forces(ribbon.folder / "efforts & %TEMP%.csv"))
    second, boxes = ribbon.click("Check", YES)
    assert (second, boxes) == (ribbon.folder / f"{AWKWARD_NAME}-results (2).xlsx", [])
    assert column_of(second, "status") == ["OK", "OK", "OK", "FAIL"]
    assert saved.read_bytes() == before
    assert [command for command in ribbon.outside.commands if "Étude" in command or "&" in command] == []


def test_sheets_and_report_take_the_selected_rows_that_are_shown(ribbon):
    ribbon.sheet.vba_get("Rows", [3]).vba_set("Hidden", True)
    ribbon.select("B2:C3,A5")
    sheets, boxes = ribbon.click("Calculation sheets", NO)
    assert boxes == []
    assert [name[:2] for name in load_workbook(sheets).sheetnames if name[1].isdigit()] == ["C1", "C4"]
    report, boxes = ribbon.click("Report", NO)
    assert (report.parent, report.read_bytes()[:5], boxes) == (ribbon.folder, b"%PDF-", [])


def test_size_new_schedule_self_test_and_diagnose(ribbon):
    ribbon.book.active["C2"] = "PEC HEA S235 C30/37 4Ø20 u=50"
    sized, boxes = ribbon.click("Size", NO)
    assert (sized.name, boxes) == (f"{AWKWARD_NAME}-sized.xlsx", [])
    assert column_of(sized, "section", "Columns")[0].split()[1][3:].isdigit()
    example, _ = ribbon.click("New schedule", YES)
    assert column_of(example, "column", "Columns")[0] == "A1"
    self_test, _ = ribbon.click("Self-test")
    assert load_workbook(self_test).sheetnames == ["Self-test"]
    assert "Function NPLRD(" in vba.modules(self_test)[vba.MODULE]
    _, (said,) = ribbon.click("Diagnose")
    assert said.startswith("No fault was found.") and len(said) <= 1024


def test_refusals_are_message_boxes_and_the_work_can_be_stopped(ribbon, windows):
    ribbon.book.active.delete_rows(1)
    nothing, (said,) = ribbon.click("Check", NO)
    assert (nothing, "No header row was found" in said) == (None, True)
    assert ribbon.app.interpreter.dialogs[-1][3] == WARNING

    ribbon.book = small_schedule()
    assert ribbon.click("Check", NO, YES, meanwhile="Size") == (None, [])
    started = len(ribbon.outside.commands)
    assert ribbon.click("Check", CANCEL) == ribbon.click("Check", YES) == (None, [])
    ribbon.app.application.vba_set("Calculation", MANUAL)
    assert "Automatic calculation is off" in ribbon.click("Check")[1][0]
    ribbon.on_screen = NOTHING
    assert "Open a schedule first" in ribbon.click("Report")[1][0]
    assert len(ribbon.outside.commands) == started
    (windows.ours / "xl_composite.conf").write_text('"INTERPRETER_WIN","C:\\gone\\python.exe"')
    assert "Python doesn't answer" in ribbon.click("Diagnose")[1][0]
    assert len(list(ribbon.folder.iterdir())) == 1
