"""The sheet that says how to fill in a schedule."""

from openpyxl import Workbook

from xl_composite.schedule.fields import INPUTS
from xl_composite.text import later, tr
from xl_composite.workbooks.parts.schedule_sheets import TEMPLATE_FIELDS
from xl_composite.workbooks.parts.style import (
    BODY,
    HEADING,
    PLAIN,
    TITLE,
    height_for,
    put,
    put_across,
    set_up_page,
    set_widths,
)

GUIDE_WIDTHS = (20, 93)
STEPS = (
    later(
        "1. On the Storeys sheet, list the storeys with their levels. "
        "Numbers and usual names (B1, Ground, L3, Roof) need no list."
    ),
    later(
        "2. On the Columns sheet, give one row for each column in each storey, in any order. "
        "The dark headers are enough for most columns. Select a cell to see its hint."
    ),
    later(
        "3. Give the loads in one way: G and Q added at each storey, which are summed down the stack; "
        "or the design force N_Ed. Compression is positive."
    ),
    later("4. On the Settings sheet, name the project and choose the code."),
)
RUN_FILL = later(
    "5. Click Check, on the xl-composite tab in Excel or its toolbar in LibreOffice. The results are a new "
    "workbook beside this one, which is never changed. Or save, and run this command."
)
FIRST_TIME = later(
    "No xl-composite buttons? On Windows, close Excel and run the installer, xl-composite-VERSION-setup.exe: "
    "it needs no Python and no administrator. Elsewhere, run xl-composite install. Then click Self-test. "
    "The authors have run the program in LibreOffice, and its add-in in a VBA interpreter with Python under Wine, "
    "but not in Excel itself."
)


def add_guide(workbook: Workbook, last_step: str, command: str = "") -> None:
    """How to fill the input sheets. `last_step` says how to get the results."""
    sheet = workbook.create_sheet(tr("Guide"))
    set_widths(sheet, GUIDE_WIDTHS)
    set_up_page(sheet)
    lines = [
        (tr("Column schedule"), TITLE),
        (tr("How to fill it"), HEADING),
        *((step, PLAIN) for step in (*map(tr, STEPS), last_step)),
        *([(command, PLAIN.but(bold=True, horizontal="center"))] if command else []),
        ("", PLAIN),
        (tr("On a new computer"), HEADING),
        (tr(FIRST_TIME), PLAIN),
        ("", PLAIN),
        (tr("The headers of the Columns sheet"), HEADING),
    ]
    for row, (text, style) in enumerate(lines, 1):
        put_across(sheet, row, 1, len(GUIDE_WIDTHS), text, style)
    for row, name in enumerate(TEMPLATE_FIELDS, len(lines) + 1):
        about = tr(INPUTS[name].about)
        put(sheet, row, 1, INPUTS[name].header, BODY.but(bold=True))
        put(sheet, row, 2, about, BODY.but(wrap=True))
        sheet.row_dimensions[row].height = height_for(about, GUIDE_WIDTHS[1])
