"""The Results sheet: a header in row 1, then one row for each of the schedule's."""

import math
from collections.abc import Callable, Mapping

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.schedule.fields import RESULTS, STATUSES
from xl_composite.workbooks.parts.bulk import Body, encoder, full_rows_xml
from xl_composite.workbooks.parts.pages import LEAST_SCALE, print_at, scale_for
from xl_composite.workbooks.parts.schedule_sheets import MAIN_HEADER, OTHER_HEADER, add_hint
from xl_composite.workbooks.parts.style import BODY, Style, colour_when, put, set_up_page, showing
from xl_composite.workbooks.parts.verdicts import (
    UTILISATION_COLOURS,
    UTILISATION_FORMAT,
    colour_statuses,
    status_format,
)
from xl_composite.workbooks.results.columns import FIELDS, PRINTED, UTILISATIONS, Columns, header_of
from xl_composite.workbooks.results.layout import HEADER_HEIGHT, NAMES, Layout, is_turned, label_of, lay_out

_CENTRED = BODY.but(horizontal="center")
STYLES = {
    "column": BODY.but(bold=True),
    "status": _CENTRED.but(bold=True),
    "length": BODY.but(number_format="0.00_)"),
    "fire_time": BODY.but(number_format="0.0_)"),
    **dict.fromkeys(("theta_crit", "section_factor"), BODY.but(number_format="0_)")),
    **dict.fromkeys(("message", "section_text"), BODY.but(wrap=True)),
    **dict.fromkeys(("storey", "fire", "fire_class"), _CENTRED),
    **dict.fromkeys(UTILISATIONS, _CENTRED.but(number_format=UTILISATION_FORMAT)),
    **{name: BODY.but(number_format="0_)") for name, field in RESULTS.items() if field.unit == "kN"},
}


def fill_table(sheet: Worksheet, columns: Columns) -> Body:
    letters, layout = {name: get_column_letter(at) for at, name in enumerate(columns, 1)}, lay_out(columns)
    last_row = len(columns["status"]) + 1
    last_cell = f"{get_column_letter(len(columns))}{last_row}"
    for at, name in enumerate(columns, 1):
        put(sheet, 1, at, header_of(name), header_style(name))
        sheet.column_dimensions[letters[name]].width = layout.widths[name]
        sheet.column_dimensions[letters[name]].hidden = name in layout.hidden
        if name in FIELDS:
            add_hint(sheet, f"{letters[name]}1", header_of(name), FIELDS[name].about)
    sheet.row_dimensions[1].height = HEADER_HEIGHT
    sheet.freeze_panes = f"{letters['governing']}2"
    sheet.auto_filter.ref = f"A1:{last_cell}"
    _set_up_pages(sheet, layout, letters, last_row, has_messages=any(columns["message"]))
    colour_results(sheet, letters, max(2, last_row))
    encoded = [map(_encoder(sheet, name), values) for name, values in columns.items()]
    rows = full_rows_xml(2, letters.values(), zip(*encoded, strict=True), layout.heights)
    return Body(sheet, rows, last_cell)


def _set_up_pages(
    sheet: Worksheet, layout: Layout, letters: Mapping[str, str], last_row: int, *, has_messages: bool
) -> None:
    figures = list(letters)[: list(letters).index("message")]
    sheet.print_area = f"A1:{letters['message' if has_messages else figures[-1]]}{last_row}"
    set_up_page(sheet, landscape=True, repeat_rows="1:1")
    if layout.messages_apart:
        scale = scale_for(layout.widths[name] for name in figures if name not in layout.hidden)
        print_at(sheet, min(scale, LEAST_SCALE), repeat_columns=f"A:{letters[NAMES[-1]]}")
        sheet.col_breaks.append(Break(id=len(figures), max=1_048_575))


def _encoder(sheet: Worksheet, name: str) -> Callable[[object], str]:
    style = STYLES.get(name, BODY).but(vertical="top", wrap=name in PRINTED)
    if name != "status":
        return encoder(sheet, style)
    shown = {word: encoder(sheet, style.but(number_format=status_format(word)))(word) for word in STATUSES}
    return lambda status: shown[str(status)]


def header_style(name: str) -> Style:
    """The label is the cell's number format: a reader sees `Design load N_Ed [kN]`, and a program `N_Ed`."""
    style = (MAIN_HEADER if name in PRINTED else OTHER_HEADER).but(vertical="center")
    if is_turned(name):
        style = style.but(turned=True, bold=False)
    return style.but(number_format=showing(label_of(name))) if name in FIELDS else style


def colour_results(sheet: Worksheet, letters: Mapping[str, str], last_row: int, first_row: int = 2) -> None:
    """Conditional formats for the status and the utilisations. `letters` gives each result's column."""

    def down(name: str) -> str:
        return f"{letters[name]}{first_row}:{letters[name]}{last_row}"

    colour_statuses(sheet, down("status"))
    for name in filter(letters.__contains__, UTILISATIONS):
        cell = f"{letters[name]}{first_row}"
        for limit, colours in UTILISATION_COLOURS.items():
            # A blank would count as 0, and be green.
            within = f"{cell}>1" if limit == math.inf else f"{cell}<={limit}"
            colour_when(sheet, down(name), f"AND(ISNUMBER({cell}),{within})", colours)
