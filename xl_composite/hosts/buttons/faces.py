"""The one list of buttons, and the words that their macros show."""

from collections.abc import Callable, Iterator
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

from xl_composite.text import language, later, tr


class Button(NamedTuple):
    name: str
    label: str
    about: str
    picture: str
    """One of Office's own."""
    on_workbook: bool = True


GROUPS = {
    later("Schedule"): (
        Button(
            "new", later("New schedule"), later("A schedule to fill in, or the example."), "FileNew", False
        ),
        Button(
            "check",
            later("Check"),
            later("A verdict for every column of this schedule, in a new workbook."),
            "AcceptInvitation",
        ),
        Button(
            "size",
            later("Size"),
            later("The lightest buildable sections for the rows that leave them open, in a new workbook."),
            "CalculateNow",
        ),
    ),
    later("Documents"): (
        Button(
            "sheets",
            later("Calculation sheets"),
            later("The working of the selected rows, in plain formulas. With none, each column's worst row."),
            "ShowFormulas",
        ),
        Button(
            "report",
            later("Report"),
            later("A PDF of the selected rows, to sign. With none, each column's worst row."),
            "FileSaveAsPdfOrXps",
        ),
    ),
    later("This computer"): (
        Button(
            "selftest",
            later("Self-test"),
            later("Runs the functions here, against the figures printed in the thesis."),
            "MacroPlay",
            False,
        ),
        Button(
            "diagnose",
            later("Diagnose"),
            later("Checks the installation, and says how to mend each fault."),
            "ErrorChecking",
            False,
        ),
    ),
}
BUTTONS = [button for group in GROUPS.values() for button in group]
_TEXTS = {
    "ask_example": later("Start from the example, a six-storey office? No gives an empty schedule."),
    "ask_forces": later(
        "Take the forces from a file of an analysis program? No takes the loads in this workbook."
    ),
    "pick_forces": later("The file of forces"),
    "ask_stop": later("xl-composite is still working. Stop it?"),
    "no_workbook": later("Open a schedule first, and enable editing. New schedule makes one."),
    "not_calculated": later(
        "Automatic calculation is off, so this workbook's formulas may be out of date. Turn it on, and try again."
    ),
    "starting": later("Starting…"),
    "no_python": later(
        "Python doesn't answer. Close this program, then run xl-composite's installer again, "
        "or the command xl-composite doctor."
    ),
    "failed": later("This could not be done:"),
}


def with_texts(source: str, literal: Callable[[str], str]) -> str:
    """A macro's source in the current language. `literal` quotes a text for its dialect of Basic."""
    texts = {name: tr(text) for name, text in _TEXTS.items()} | {"language": language()}
    return source.format_map({name: literal(text) for name, text in texts.items()})


def ribbon() -> str:
    groups = "".join(
        f'<group id="xlcGroup{number}" label={quoteattr(tr(title))}>{"".join(map(_ribbon_button, group))}</group>'
        for number, (title, group) in enumerate(GROUPS.items(), 1)
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        '<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui"><ribbon><tabs>'
        f'<tab id="xlcTab" label="xl-composite">{groups}</tab></tabs></ribbon></customUI>'
    )


def _ribbon_button(button: Button) -> str:
    label = quoteattr(tr(button.label))
    return (
        f'<button id="xlc_{button.name}" tag="{button.name}" size="large" imageMso="{button.picture}" '
        f"label={label} screentip={label} supertip={quoteattr(tr(button.about))} "
        f'onAction="{"XlcOnWorkbook" if button.on_workbook else "XlcOnItsOwn"}"/>'
    )


def toolbar(module: str) -> str:
    def item(button: Button) -> str:
        macro = f"Standard.{module}.XlcButton_{button.name}?language=Basic&amp;location=application"
        label = quoteattr(tr(button.label))
        return f' <toolbar:toolbaritem xlink:href="vnd.sun.star.script:{macro}" toolbar:text={label}/>\n'

    groups = " <toolbar:toolbarseparator/>\n".join("".join(map(item, group)) for group in GROUPS.values())
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<toolbar:toolbar xmlns:toolbar="http://openoffice.org/2001/toolbar" '
        f'xmlns:xlink="http://www.w3.org/1999/xlink" toolbar:uiname="xl-composite">\n{groups}</toolbar:toolbar>\n'
    )


def toolbar_macros() -> Iterator[str]:
    for button in BUTTONS:
        yield f'Sub XlcButton_{button.name}()\n    XlcPress("{button.name}", {button.on_workbook})\nEnd Sub'
