"""The look that all the workbooks share, and the one way in which a value is put into a cell."""

import re
from collections.abc import Iterable
from copy import copy
from functools import cache, lru_cache
from typing import Any, NamedTuple, cast
from weakref import WeakKeyDictionary

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import BUILTIN_FORMATS_MAX_SIZE, NumberFormat
from openpyxl.utils import get_column_letter
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.dimensions import ColumnDimension
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite import colours
from xl_composite.workbooks.parts.measuring import FONT, SIZE, height_of, lines_of

NAVY, GREY, PALE, RULE = colours.NAVY, colours.GREY, "E9EDF4", "BFC5D2"
INPUT_INK, INPUT_FILL = "0000C0", "FFF9E5"
# status: ink, fill
STATUS_COLOURS = {
    "OK": ("1E5C2B", "D9EFDC"),
    "FAIL": ("9C0006", "FFC7CE"),
    "SCOPE": ("7F4F00", "FFE3A3"),
    "ERROR": ("4B2377", "E3D7F1"),
    "EXTERNAL": ("1F4E79", "DDEBF7"),
}
LONGEST_CELL = 32_767
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Formula(str):
    """Text that is ours and is meant to be calculated. Any other text stays text, even if it begins with =."""


class Style(NamedTuple):
    size: float = 10
    bold: bool = False
    italic: bool = False
    ink: str = "000000"
    fill: str | None = None
    horizontal: str = "general"
    vertical: str = "center"
    wrap: bool = False
    ruled: bool = False
    number_format: str = "General"
    underlined: bool = False
    """A faint line below, where the cell isn't ruled."""
    turned: bool = False
    """It reads upwards."""
    shrink: bool = False
    """Smaller type where a number would not fit."""

    def but(self, **changes: Any) -> "Style":
        changed: Style = _changed(self, **changes)
        return changed

    def apply(self, cell: Cell | ColumnDimension) -> None:
        # openpyxl is slow to look a style's parts up, so their indices are kept for each workbook.
        target: Any = cell
        known = _INDICES.setdefault(target.parent.parent, {})
        is_bare = not target.has_style
        if is_bare and self in known:
            target._style = copy(known[self])
            return
        cell.font, cell.fill, cell.alignment, cell.border = _parts(self, target.parent.parent._fonts[0].name)
        cell.number_format = self.number_format
        if is_bare:
            known[self] = copy(target._style)


_changed = lru_cache(maxsize=4096)(Style._replace)
_INDICES: WeakKeyDictionary[object, dict[Style, object]] = WeakKeyDictionary()


@cache
def _parts(style: Style, font: str) -> tuple[Font, PatternFill, Alignment, Border]:
    side = Side(style="thin", color=RULE) if style.ruled else Side()
    below = Side(style="thin", color=PALE) if style.underlined and not style.ruled else side
    return (
        Font(name=font, size=style.size, bold=style.bold, italic=style.italic, color=style.ink),
        PatternFill("solid", start_color=style.fill, end_color=style.fill) if style.fill else PatternFill(),
        Alignment(
            horizontal=style.horizontal,
            vertical=style.vertical,
            wrap_text=style.wrap,
            text_rotation=90 * style.turned,
            shrink_to_fit=style.shrink or None,
        ),
        Border(left=side, right=side, top=side, bottom=below),
    )


PLAIN = Style()
TITLE = Style(size=16, bold=True, ink=NAVY)
HEADING = Style(size=11, bold=True, ink=NAVY, fill=PALE)
NOTE = Style(size=9, italic=True, ink=GREY)
BODY = Style(ruled=True)
HEADER = Style(bold=True, ink="FFFFFF", fill=NAVY, horizontal="center", wrap=True, ruled=True)
INPUT = Style(ink=INPUT_INK, fill=INPUT_FILL, ruled=True)


def new_workbook() -> Workbook:
    """With no sheet. Its font, which also sets the unit of column widths, is the one that `measuring` knows."""
    workbook: Any = Workbook()
    workbook.remove(workbook.worksheets[0])
    font = Font(name=FONT, size=SIZE, family=2)
    workbook._fonts = IndexedList([font])
    workbook._named_styles["Normal"].font = font
    return cast("Workbook", workbook)


def storable(text: str) -> str:
    """As much of `text` as a cell can hold."""
    return _NOT_XML.sub("", text)[:LONGEST_CELL]


def set_value(cell: Cell, value: Any) -> None:
    if isinstance(value, Formula):
        cell.value = str(value)
    elif isinstance(value, str):
        cell.value = storable(value)
        cell.data_type = "s"
    else:
        cell.value = value


def put(sheet: Worksheet, row: int, column: int, value: Any, style: Style = PLAIN) -> Cell:
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    set_value(cell, value)
    style.apply(cell)
    return cell


def set_up_page(sheet: Any, *, landscape: bool = False, repeat_rows: str | None = None) -> None:
    """A4, one page wide, with the sheet's name and the page number at the foot."""
    sheet.page_setup.paperSize = Worksheet.PAPERSIZE_A4
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    margins = sheet.page_margins
    margins.left = margins.right = margins.top = 0.5
    margins.bottom, margins.footer = 0.65, 0.3
    sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&A", "&P / &N"
    sheet.sheet_view.showGridLines = False
    if repeat_rows:
        sheet.print_title_rows = repeat_rows


def set_widths(sheet: Worksheet, widths: Iterable[float]) -> None:
    for at, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(at)].width = width


def height_for(text: str, width: float, size: float = SIZE, *, bold: bool = False) -> float:
    """Of a row that wraps `text` in columns `width` wide. A spreadsheet won't work it out for merged cells."""
    return height_of(lines_of(text, width, size, bold=bold), size)


def put_across(sheet: Worksheet, row: int, first: int, last: int, text: str, style: Style = PLAIN) -> None:
    """Wrap `text` over the columns `first` to `last`, whose widths are set, in a row as tall as it needs."""
    put(sheet, row, first, text, style.but(wrap=True))
    sheet.merge_cells(start_row=row, end_row=row, start_column=first, end_column=last)
    width = sum(sheet.column_dimensions[get_column_letter(at)].width for at in range(first, last + 1))
    sheet.row_dimensions[row].height = height_for(text, width, style.size, bold=style.bold)


def showing(text: str) -> str:
    """A number format under which any text reads as `text`, while programs still get what the cell holds."""
    return f'General;General;General;"{text}"'


def colour_when(
    sheet: Worksheet, where: str, condition: str, colours: tuple[str, str], number_format: str = "General"
) -> None:
    """`condition` is written for the first cell of `where`."""
    look = DifferentialStyle(font=Font(color=colours[0]), fill=PatternFill("solid", bgColor=colours[1]))
    if number_format != "General":
        book: Any = sheet.parent
        number = BUILTIN_FORMATS_MAX_SIZE + book._number_formats.add(number_format)
        look.numFmt = NumberFormat(number, number_format)
    sheet.conditional_formatting.add(
        where, Rule("expression", dxf=look, stopIfTrue=True, formula=[condition])
    )
