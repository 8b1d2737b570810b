"""The Calculator sheet: one column, with a call of ours in each result cell."""

from collections.abc import Iterator

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.errors import Refusal
from xl_composite.schedule.fields import INPUTS, RESULTS
from xl_composite.sections import AXES
from xl_composite.tables.fields import Field
from xl_composite.text import Msg, language, later, tr
from xl_composite.udfs import FUNCTIONS
from xl_composite.udfs.sections import THESIS_SECTION
from xl_composite.workbooks.live.formulas import Book, Term, call, colour_when, on, quoted
from xl_composite.workbooks.parts.style import (
    BODY,
    GREY,
    HEADING,
    INPUT,
    NOTE,
    STATUS_COLOURS,
    TITLE,
    height_for,
    put,
    put_across,
    set_up_page,
    set_widths,
)
from xl_composite.workbooks.results.table import STYLES

WIDTHS = (30, 36, 6, 62)
LABEL, VALUE, UNIT, REMARK = range(1, 5)
HIDDEN = REMARK + 2
GIVEN = {
    "section": THESIS_SECTION, "code": "EN", "length": 4.2, "k_y": 1, "k_z": 1, "N_Ed": 3426, "permanent": 0.7,
    "My_top": 0, "My_bot": 0, "Mz_top": 0, "Mz_bot": 0, "Vy": 0, "Vz": 0, "fire": "R60", "N_fi": 2110, "k_fi": 0.5,
}  # fmt: skip
_MEANINGS = {
    "section": later("The whole section in one line."),
    "code": later("EN or ENV, with any options, such as EN gamma_a=1.1."),
    "length": later("The column's length."),
    "N_Ed": later("The design compression."),
    "N_fi": later("The compression in fire. Blank is 0.7 N_Ed."),
    "k_fi": later("Buckling length factor in fire. Blank is k_z."),
}
VERDICT = (
    *("status", "utilisation", "governing", "util_cold"),
    *("Nfi_Rd", "util_fire", "fire_method", "fire_class", "fire_time", "theta_crit", "section_factor"),
)
_REMARK = BODY.but(ink=GREY, wrap=True, size=9)


def add_calculator(book: Book) -> None:
    sheet = book.workbook.create_sheet(tr("Calculator"))
    set_widths(sheet, WIDTHS)
    set_up_page(sheet)
    put(sheet, 1, LABEL, tr("One column"), TITLE)
    put_across(
        sheet, 2, LABEL, REMARK, tr("Type in the yellow cells. This sheet doesn't use the others."), NOTE
    )
    _heading(sheet, tr("Inputs"))
    given = {name: _input(sheet, INPUTS[name], value) for name, value in GIVEN.items()}
    _heading(sheet, tr("The check, as for a row of a schedule"))
    _add_verdict(book, sheet, _as_a_schedule(book, sheet, given))
    _heading(sheet, tr("Resistances, each for one action alone"))
    for label, name, arguments in _resistances(given):
        _add_resistance(book, sheet, label, name, arguments)
    sheet.print_area = f"A1:{get_column_letter(REMARK)}{sheet.max_row}"


def _heading(sheet: Worksheet, text: str) -> None:
    put_across(sheet, sheet.max_row + 2, LABEL, REMARK, text, HEADING)


def _line(sheet: Worksheet, label: str, unit: str, remark: str) -> int:
    row = sheet.max_row + 1
    put(sheet, row, LABEL, label, BODY.but(bold=True))
    put(sheet, row, UNIT, unit, BODY)
    put(sheet, row, REMARK, remark, _REMARK)
    sheet.row_dimensions[row].height = height_for(remark, WIDTHS[-1], 9) + 1
    return row


def _label(field: Field) -> str:
    return field.header.partition(" [")[0]


def _input(sheet: Worksheet, field: Field, value: object) -> Term:
    row = _line(sheet, _label(field), field.unit, tr(_MEANINGS.get(field.name, field.about)))
    return Term(put(sheet, row, VALUE, value, INPUT.but(horizontal="center")).coordinate, value)


def _as_a_schedule(book: Book, sheet: Worksheet, given: dict[str, Term]) -> Term:
    """The inputs again, as a header and a row, in hidden columns."""
    for at, (name, cell) in enumerate(given.items(), HIDDEN):
        book.calculate(sheet, 1, at, Term(f"IF({book.on_opening},{quoted(name)})", name), BODY)
        # Calc calls no macro with a range that holds an error, so it goes as text, and is refused by name.
        copy = f'IF(ISBLANK({cell.text}),"",IFERROR({cell.text},"#VALUE!"))'
        book.calculate(sheet, 2, at, Term(copy, cell.value), BODY)
        sheet.column_dimensions[get_column_letter(at)].hidden = True
    where = f"${get_column_letter(HIDDEN)}$1:${get_column_letter(HIDDEN + len(given) - 1)}$2"
    book.define("OneColumn", on(sheet, where))
    return Term("OneColumn", [list(given), [cell.value for cell in given.values()]])


def _add_verdict(book: Book, sheet: Worksheet, schedule: Term) -> None:
    for name in VERDICT:
        field = RESULTS[name]
        row = _line(sheet, _label(field), field.unit, tr(field.about))
        style = STYLES.get(name, BODY).but(horizontal="center")
        cell = book.calculate(
            sheet, row, VALUE, call("CHECK_ROWS", schedule, name, "", "", language()), style
        )
        for status, colours in STATUS_COLOURS.items() if name == "status" else ():
            colour_when(sheet, cell.text, f'{cell.text}="{status}"', colours)
    row = _line(sheet, _label(RESULTS["message"]), "", "")
    message = call("CHECK_ROWS", schedule, "message", "", "", language())
    silent = tr(
        "The functions don't answer: run xl-composite doctor. Or else an input cell holds an error value."
    )
    formula = Term(f"IFERROR({message.text},{quoted(silent)})", message.value)
    said = book.calculate(sheet, row, HIDDEN, formula, BODY).text
    # "C2 (length): …" cites a cell of the hidden row, which would mislead here.
    without_address = Term(f'IF(MID({said},2,3)="2 (",MID({said},4,LEN({said})),{said})', message.value)
    book.calculate(sheet, row, VALUE, without_address, BODY.but(wrap=True))
    sheet.merge_cells(start_row=row, end_row=row, start_column=VALUE, end_column=REMARK)
    sheet.row_dimensions[row].height = 44


def _resistances(given: dict[str, Term]) -> Iterator[tuple[str, str, tuple[object, ...]]]:
    section, code, permanent = given["section"], given["code"], given["permanent"]

    def length(factor: Term) -> Term:
        text = f"{given['length'].text}*IF(ISBLANK({factor.text}),1,{factor.text})"
        return Term(text, given["length"].value * factor.value)

    yield "N_pl,Rd", "NPLRD", (section, code)
    for symbol, name in (("N_cr", "NCR"), ("λ̄", "LAMBDA_BAR"), ("N_b,Rd", "NBRD")):
        for axis in AXES:
            label = str(Msg("{symbol}, axis {axis}", symbol=symbol, axis=axis))
            yield label, name, (section, length(given[f"k_{axis}"]), axis, code, permanent)
    for axis in AXES:
        label = str(Msg("M_pl,Rd at N_Ed, axis {axis}", axis=axis))
        yield label, "MPLRD", (section, axis, given["N_Ed"], code)


def _add_resistance(
    book: Book, sheet: Worksheet, label: str, name: str, arguments: tuple[object, ...]
) -> None:
    function = FUNCTIONS[name]
    about = tr(function.about)
    row = _line(sheet, label, function.unit, about)
    style = BODY.but(horizontal="center", number_format="0" if function.unit else "0.000")
    cell = book.calculate(sheet, row, VALUE, call(name, *arguments), style)
    why = call("WHY", name, *arguments)
    remark = Term(
        f"IF(ISERROR({cell.text}),{why.text},{quoted(about)})",
        why.value if isinstance(cell.value, Refusal) else about,
    )
    book.calculate(sheet, row, REMARK, remark, _REMARK)
    sheet.row_dimensions[row].height = 26
