"""The Calculator's resistances to one action alone, each a call that a user may copy."""

from collections.abc import Iterator

from xl_composite.sections import AXES
from xl_composite.text import Msg, later, tr
from xl_composite.udfs import FUNCTIONS
from xl_composite.workbooks.live.calculator import grid
from xl_composite.workbooks.live.calculator.grid import Page
from xl_composite.workbooks.live.calculator.verdict import NONE, Checked
from xl_composite.workbooks.live.formulas import Term, call, call_text
from xl_composite.workbooks.parts.style import BODY, HEADING, put

LABELS = {
    "NCR": later("Elastic critical load"),
    "LAMBDA_BAR": later("Relative slenderness"),
    "NBRD": later("Buckling resistance"),
    "MPLRD": later("Moment resistance of the section, under this compression"),
}
Arguments = tuple[object, ...]


def add_resistances(page: Page, given: dict[str, Term], checked: Checked) -> None:
    top, first = grid.RESISTANCES, grid.PANELS[0]
    page.heading(top, grid.LABEL, grid.UNIT, tr("Resistances, each for one action alone"))
    page.show(top, (first - 1, first - 1), "", HEADING)
    for at, axis in enumerate(AXES, first):
        put(page.sheet, top, at, str(Msg("about {axis}", axis=axis)), HEADING.but(horizontal="center"))
    page.heading(top, first + 2, grid.RIGHT, "")
    for row, (name, calls) in enumerate(_calls(given, checked), top + 1):
        page.show(row, (grid.LABEL, first - 1), tr(LABELS[name]), BODY)
        unit = FUNCTIONS[name].unit
        style = BODY.but(horizontal="center", number_format=f'0" {unit}"' if unit else "0.000")
        why = '""'
        for at, arguments in enumerate(calls, first):
            value = call(name, *arguments)
            cell = page.show(row, (at, at), Term(f'IFERROR({value.text},"{NONE}")', value.value), style)
            why = f"IF(ISNUMBER({cell}),{why},{call_text('WHY', name, *arguments)})"
        # With no code the row is in error, and its message says why.
        said = Term(f'IF(ISERROR({checked["code"].text}),"",IFERROR({why},""))', "")
        page.show(row, (first + 2, grid.RIGHT), said, grid.REMARK.but(size=8))


def _calls(given: dict[str, Term], checked: Checked) -> Iterator[tuple[str, list[Arguments]]]:
    section, code, permanent = checked["section_text"], checked["code"], given["permanent"]

    def length(factor: Term) -> Term:
        text = f"{given['length'].text}*IF(ISBLANK({factor.text}),1,{factor.text})"
        return Term(text, given["length"].value * factor.value)

    for name in ("NCR", "LAMBDA_BAR", "NBRD"):
        yield name, [(section, length(given[f"k_{axis}"]), axis, code, permanent) for axis in AXES]
    yield "MPLRD", [(section, axis, given["N_Ed"], code) for axis in AXES]
