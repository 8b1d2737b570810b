"""The live schedule's results.

A row's load comes from the rows above it in its stack, wherever they are on the sheet. So one call checks the
whole schedule, which is also far quicker than a call for each cell. It stands on a sheet of its own, since
rows that cross an array formula can't be sorted or inserted. The Columns sheet repeats its main results.
"""

from collections import Counter
from typing import Any

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.errors import Refusal
from xl_composite.schedule.fields import ERROR, EXTERNAL, FAIL, OK, STATUSES, UNSETTLED
from xl_composite.schedule.ranges import OUTPUTS
from xl_composite.text import Msg, tr
from xl_composite.udfs import FUNCTIONS
from xl_composite.workbooks.live.formulas import (
    COLUMNS_SEEN,
    Book,
    Term,
    call,
    call_text,
    input_range,
    on,
    quoted,
    settings_range,
)
from xl_composite.workbooks.live.printing import print_filled_rows, print_typed_rows
from xl_composite.workbooks.parts.schedule_sheets import InputSheets, add_hint
from xl_composite.workbooks.parts.style import (
    BODY,
    HEADER,
    PLAIN,
    STATUS_COLOURS,
    TITLE,
    Style,
    colour_when,
    put,
    set_up_page,
    showing,
)
from xl_composite.workbooks.parts.verdicts import status_word
from xl_composite.workbooks.results.layout import HEADER_HEIGHT, is_turned, label_of
from xl_composite.workbooks.results.table import STYLES, colour_results, header_style

MOST_ROWS = 500
MOST_STOREYS = 200
HEADER_ROW = 4
# name: width. Those up to the message print, and fill a page in type of 8 pt.
SHOWN = {
    "column": 8.5, "storey": 8, "status": 12.5, "utilisation": 5.5, "governing": 13, "section_text": 21,
    "N_Ed": 6.5, "Nb_Rd": 6.5, "util_cold": 5.5, "N_fi": 6.5, "Nfi_Rd": 6.5, "util_fire": 5.5, "fire_class": 7,
    "message": 54, "Npl_Rd": 6.5, "fire_method": 13, "fire_time": 6.5, "theta_crit": 6.5, "section_factor": 6.5,
    "defaults": 50,
}  # fmt: skip
_PRINTED = list(SHOWN).index("message") + 1
# With N_Ed and section_text among them, `fill` knows these for results and leaves them out.
REPEATED = ("status", "utilisation", "governing", "N_Ed", "section_text", "message")
_TWO_LINES = 24.75
"""A row's height that shows nothing of a third."""
_UNSEEN = ("FFFFFF", "FFFFFF")
_REPEATED_WIDTHS = (17, 11, 24, 11, 42, 80)
_REPEATED_HEADER = HEADER.but(fill="3B6B4A", vertical="top")


def _style(name: str) -> Style:
    """No rules, as most rows are empty."""
    style = STYLES.get(name, BODY).but(ruled=False, wrap=False)
    return style.but(horizontal="center") if OUTPUTS[name].unit else style


def add_results(book: Book, inputs: InputSheets) -> None:
    sheet = book.workbook.create_sheet(tr("Results"), book.workbook.index(inputs.columns) + 1)
    # A blank column closes the inputs: one that is inserted before it is inside the range.
    spacer = inputs.columns.max_column + 1
    schedule, all_rows = input_range(book, "Schedule", inputs.columns, spacer, MOST_ROWS + 1)
    settings, all_settings = settings_range(book, inputs.settings)
    storeys, all_storeys = input_range(book, "Storeys", inputs.storeys, COLUMNS_SEEN, MOST_STOREYS + 1)
    headers = on(inputs.columns, f"$A$1:${get_column_letter(spacer + len(REPEATED))}$1")
    all_headers = f"COUNTA({on(inputs.columns, '$1:$1')})=COUNTA({headers})"
    book.define("Complete", f"AND({all_rows},{all_headers},{all_settings},{all_storeys},{book.on_opening})")

    last_letter, first, last = get_column_letter(len(SHOWN)), HEADER_ROW + 1, HEADER_ROW + MOST_ROWS
    wanted = Term("Headers", [[OUTPUTS[name].header for name in SHOWN]])
    book.define(wanted.text, on(sheet, f"$A${HEADER_ROW}:${last_letter}${HEADER_ROW}"))
    book.define("Results", on(sheet, f"$A${first}:${last_letter}${last}"))
    arguments = (schedule, wanted, settings, storeys)
    table = FUNCTIONS["CHECK_ROWS"].cells(*(argument.value for argument in arguments))

    _fill_table(sheet, table)
    formula = f"=IF(Complete,{call_text('CHECK_ROWS', *arguments)},NA())"
    sheet[f"A{first}"] = ArrayFormula(f"A{first}:{last_letter}{last}", formula)
    book.stored[sheet.title][f"A{first}"] = table[0][0]
    _add_summary(book, sheet, table, call("WHY", "CHECK_ROWS", *arguments))
    _repeat(book, inputs.columns, spacer, table)
    at = list(SHOWN).index("status")
    statuses = [
        Term(f"${get_column_letter(at + 1)}${row}", line[at]) for row, line in enumerate(table, first)
    ]
    print_filled_rows(book, sheet, _PRINTED, statuses, first)
    print_typed_rows(book, inputs.columns, spacer - 1, on(sheet, f"{statuses[0].text}:{statuses[-1].text}"))


def _fill_table(sheet: Worksheet, table: list[list[Any]]) -> None:
    letters = {name: get_column_letter(at) for at, name in enumerate(SHOWN, 1)}
    for at, (name, width) in enumerate(SHOWN.items(), 1):
        field, style = OUTPUTS[name], _style(name).but(wrap=True, vertical="top", underlined=True)
        put(sheet, HEADER_ROW, at, field.header, header_style(name))
        add_hint(sheet, f"{letters[name]}{HEADER_ROW}", field.header, field.about)
        sheet.column_dimensions[letters[name]].width = width
        for row, line in enumerate(table, HEADER_ROW + 1):
            value = line[at - 1]
            cell = put(sheet, row, at, value.cell_error if isinstance(value, Refusal) else value, style)
            if isinstance(value, Refusal):
                cell.data_type = "e"
    colour_results(sheet, letters, HEADER_ROW + MOST_ROWS, HEADER_ROW + 1)
    for name in filter(is_turned, SHOWN):
        # A refused figure would read ### in so narrow a column. The status and the message say why there is none.
        first = f"{letters[name]}{HEADER_ROW + 1}"
        colour_when(sheet, f"{first}:{letters[name]}{HEADER_ROW + MOST_ROWS}", f"ISERROR({first})", _UNSEEN)
    sheet.row_dimensions[HEADER_ROW].height = HEADER_HEIGHT
    # A row's height doesn't follow a formula's text, which LibreOffice would print over the next row.
    for row in range(HEADER_ROW + 1, HEADER_ROW + MOST_ROWS + 1):
        sheet.row_dimensions[row].height = _TWO_LINES
    sheet.freeze_panes = f"E{HEADER_ROW + 1}"
    set_up_page(sheet, landscape=True, repeat_rows=f"{HEADER_ROW}:{HEADER_ROW}")
    assert sheet.oddFooter is not None
    sheet.oddFooter.center.text = tr("A message is cut after two lines: xl-composite fill prints it whole.")


def _add_summary(book: Book, sheet: Worksheet, table: list[list[Any]], why: Term) -> None:
    at = list(SHOWN).index("status")
    letter = get_column_letter(at + 1)
    statuses, first = (
        f"{letter}{HEADER_ROW + 1}:{letter}{HEADER_ROW + MOST_ROWS}",
        f"{letter}{HEADER_ROW + 1}",
    )
    counts, gap = Counter(line[at] for line in table), "     "
    tally = f"&{quoted(gap)}&".join(
        f'COUNTIF({statuses},"{status}")&" {status_word(status)}"' for status in STATUSES
    )
    headline = Term(
        f"IF(ISERROR({first}),{quoted(tr('No results.'))},{tally})",
        gap.join(f"{counts[status]} {status_word(status)}" for status in STATUSES),
    )
    too_long = Msg(
        "Something is typed outside the range that is checked: at most {rows} rows and {storeys} storeys, "
        "with every header left of the green ones. For a larger schedule, run xl-composite fill.",
        rows=MOST_ROWS,
        storeys=MOST_STOREYS,
    )
    silent = tr(
        "The functions don't answer: run xl-composite doctor. Or else an input cell holds an error value."
    )
    notice = Term(f"IF(Complete,IFERROR({why.text},{quoted(silent)}),{quoted(str(too_long))})", why.value)
    put(sheet, 1, 1, tr("Results"), TITLE)
    for row, formula, style, height in (
        (2, headline, PLAIN.but(size=12, bold=True), 24),
        (3, notice, PLAIN.but(wrap=True, ink=STATUS_COLOURS[FAIL][0]), 28),
    ):
        book.calculate(sheet, row, 1, formula, style)
        sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=_PRINTED)
        sheet.row_dimensions[row].height = height
    others = "+".join(f'COUNTIF({statuses},"{status}")' for status in UNSETTLED)
    colour_when(sheet, "A2", f"OR(ISERROR({first}),{others}>0)", STATUS_COLOURS[FAIL])
    for status in (EXTERNAL, OK):
        colour_when(sheet, "A2", f'COUNTIF({statuses},"{status}")>0', STATUS_COLOURS[status])


def _repeat(book: Book, sheet: Worksheet, spacer: int, table: list[list[Any]]) -> None:
    """Each row has the same formula, so sorting the rows leaves every result beside its own inputs."""
    last_input, last_row = get_column_letter(spacer), MOST_ROWS + 1
    sheet.column_dimensions[last_input].width = 2
    letters = {name: get_column_letter(at) for at, name in enumerate(REPEATED, spacer + 1)}
    for at, name in enumerate(REPEATED, spacer + 1):
        field, place = OUTPUTS[name], list(SHOWN).index(name)
        style = _style(name)
        put(sheet, 1, at, field.header, _REPEATED_HEADER.but(number_format=showing(label_of(name))))
        add_hint(sheet, f"{letters[name]}1", field.header, field.about)
        sheet.column_dimensions[letters[name]].width = _REPEATED_WIDTHS[REPEATED.index(name)]
        for row, line in enumerate(table, 2):
            text = f'IF(COUNTA($A{row}:${last_input}{row}),INDEX(Results,ROW()-1,{place + 1}),"")'
            book.calculate(sheet, row, at, Term(text, line[place]), style)
    colour_results(sheet, letters, last_row)
    # The frozen names take the verdict's colour, so that it shows while typing, in an inserted row too.
    names, status = f"A2:B{last_row}", f"INDEX(Results,ROW()-1,{list(SHOWN).index('status') + 1})"
    colour_when(sheet, names, f"ISERROR({status})", STATUS_COLOURS[ERROR])
    for word, colours in STATUS_COLOURS.items():
        colour_when(sheet, names, f'{status}="{word}"', colours)
    sheet.auto_filter.ref = f"A1:{letters[REPEATED[-1]]}{last_row}"
