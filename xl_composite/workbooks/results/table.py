"""The Results sheet: a header in row 1, then one row for each of the schedule's."""

import math
from collections.abc import Mapping, Sequence

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.schedule.fields import RESULTS
from xl_composite.workbooks.parts.bulk import Body, encoder, row_xml
from xl_composite.workbooks.parts.schedule_sheets import HEADER_HEIGHT, MAIN_HEADER, OTHER_HEADER, add_hint
from xl_composite.workbooks.parts.style import BODY, STATUS_COLOURS, Style, put, set_up_page
from xl_composite.workbooks.parts.verdicts import UTILISATION_COLOURS, UTILISATION_FORMAT
from xl_composite.workbooks.results.columns import FIELDS, PRINTED, UTILISATIONS, Columns, header_of

WIDEST = 52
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
    letters = {name: get_column_letter(at) for at, name in enumerate(columns, 1)}
    last_row = len(columns["status"]) + 1
    last_cell = f"{get_column_letter(len(columns))}{last_row}"
    for at, (name, values) in enumerate(columns.items(), 1):
        put(sheet, 1, at, header_of(name), _header_style(name))
        sheet.column_dimensions[letters[name]].width = _width(name, values)
        if name in FIELDS:
            add_hint(sheet, f"{letters[name]}1", header_of(name), FIELDS[name].about)
    sheet.row_dimensions[1].height = HEADER_HEIGHT
    sheet.freeze_panes = f"{letters['governing']}2"
    sheet.auto_filter.ref = f"A1:{last_cell}"
    sheet.print_area = f"A1:{letters[PRINTED[-1]]}{last_row}"
    set_up_page(sheet, landscape=True, repeat_rows="1:1")
    colour_results(sheet, letters, max(2, last_row))
    encoded = [map(encoder(sheet, STYLES.get(name, BODY)), values) for name, values in columns.items()]
    rows = (
        row_xml(number, zip(letters.values(), row, strict=True))
        for number, row in enumerate(zip(*encoded, strict=True), 2)
    )
    return Body(sheet, rows, last_cell)


def _header_style(name: str) -> Style:
    """The unit is in the cell's number format: a reader sees `N_Ed [kN]`, and a program `N_Ed`."""
    style = MAIN_HEADER if name in PRINTED else OTHER_HEADER
    unit = FIELDS[name].unit if name in FIELDS else ""
    return style.but(number_format=f'@" [{unit}]"') if unit else style


def _width(name: str, values: Sequence[object]) -> float:
    longest = max((len(cell) for cell in set(values) if isinstance(cell, str)), default=0)
    longest_word = max(map(len, header_of(name).split()), default=0)
    return min(WIDEST, max(7, longest_word + 1.5, 0.92 * longest + 2))


def colour_results(sheet: Worksheet, letters: Mapping[str, str], last_row: int, first_row: int = 2) -> None:
    """Conditional formats for the status and the utilisations. `letters` gives each result's column."""

    def add(name: str, condition: str, colours: tuple[str, str]) -> None:
        letter, (ink, fill) = letters[name], colours
        first = f"{letter}{first_row}"
        look = DifferentialStyle(font=Font(color=ink), fill=PatternFill("solid", bgColor=fill))
        rule = Rule("expression", dxf=look, stopIfTrue=True, formula=[condition.format(cell=first)])
        sheet.conditional_formatting.add(f"{first}:{letter}{last_row}", rule)

    for status, colours in STATUS_COLOURS.items():
        add("status", f'{{cell}}="{status}"', colours)
    for name in filter(letters.__contains__, UTILISATIONS):
        for limit, colours in UTILISATION_COLOURS.items():
            # A blank would count as 0, and be green.
            within = "{cell}>1" if limit == math.inf else f"{{cell}}<={limit}"
            add(name, f"AND(ISNUMBER({{cell}}),{within})", colours)
