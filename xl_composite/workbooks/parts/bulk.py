"""The rows of a long table as XML, written several times faster than through openpyxl's cells.

openpyxl still makes the sheet, with its header, styles and page set-up. `saving.save` puts the rows in.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from openpyxl.cell.cell import Cell
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import BUILTIN_FORMATS_MAX_SIZE, NumberFormat
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.errors import Refusal
from xl_composite.workbooks.parts.style import Style, storable

_ROWS_AT_ONCE = 200
_NUMBERS: WeakKeyDictionary[object, dict[object, int]] = WeakKeyDictionary()
"""Of each workbook's styles: openpyxl is slow to look one up."""


def style_number(sheet: Worksheet, style: Style) -> int:
    known = _NUMBERS.setdefault(sheet.parent, {})
    if style not in known:
        sample = Cell(sheet, 1, 1)
        style.apply(sample)
        known[style] = sample.style_id
    return known[style]


def look_number(sheet: Worksheet, ink: str, fill: str, number_format: str) -> int:
    """Of what a conditional format lays over a cell's style."""
    book: Any = sheet.parent
    known, key = _NUMBERS.setdefault(book, {}), (ink, fill, number_format)
    if key not in known:
        look = DifferentialStyle(font=Font(color=ink), fill=PatternFill("solid", fill, fill))
        if number_format != "General":
            number = BUILTIN_FORMATS_MAX_SIZE + book._number_formats.add(number_format)
            look.numFmt = NumberFormat(number, number_format)
        known[key] = book._differential_styles.add(look)
    return known[key]


def escaped(text: str) -> str:
    """For an element or an attribute."""
    return (
        storable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")
    )


def value_xml(value: object) -> str:
    """A cell's XML, after its address and style. Whatever is not a number is text, never a formula."""
    if value is None or value == "":
        return "/>"
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v></c>'
    if isinstance(value, int | float) and math.isfinite(value):
        return f"><v>{value}</v></c>"
    return f' t="inlineStr"><is><t xml:space="preserve">{escaped(str(value))}</t></is></c>'


def formula_xml(formula: str, value: object) -> str:
    """As `value_xml`, for a formula and the value that it gives."""
    kind, text = stored_value(value)
    return f' t="{kind}"><f>{escaped(formula[1:])}</f><v>{text}</v></c>'


def stored_value(value: object) -> tuple[str, str]:
    """Its type and its XML. A `Refusal` is stored as its error value."""
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, Refusal):
        return "e", value.cell_error
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, int | float):
        return ("n", repr(value)) if math.isfinite(value) else ("e", "#NUM!")
    return "str", escaped(str(value))


def encoder(sheet: Worksheet, style: Style) -> Callable[[object], str]:
    """From a value to its cell's XML, less the address."""
    start = f' s="{style_number(sheet, style)}"'

    @lru_cache(maxsize=4096, typed=True)
    def encoded(value: object) -> str:
        if type(value) is float and math.isfinite(value):
            return f"{start}><v>{value!r}</v></c>"
        return start + value_xml(value)

    return encoded


def row_xml(number: int, cells: Iterable[tuple[str, str]], height: float | None = None) -> str:
    """`cells` are column letters, from left to right, each with what an `encoder` gave."""
    row = str(number)
    size = f' ht="{height:g}" customHeight="1"' if height else ""
    return f'<row r="{row}"{size}>' + "".join([f'<c r="{at}{row}"{xml}' for at, xml in cells]) + "</row>"


def full_rows_xml(
    first: int, letters: Iterable[str], rows: Iterable[Sequence[str]], heights: Iterable[float]
) -> Iterator[str]:
    """As `row_xml` for each, and quicker, where every row has the same columns."""
    starts = [f'<c r="{at}' for at in letters]
    parts = [""] * (3 * len(starts))
    parts[::3] = starts
    for number, (row, height) in enumerate(zip(rows, heights, strict=True), first):
        parts[1::3], parts[2::3] = [f'{number}"'] * len(starts), row
        yield f'<row r="{number}" ht="{height:g}" customHeight="1">{"".join(parts)}</row>'


class Body(NamedTuple):
    """Rows that follow those which the sheet already has. Their encoders must exist before it is saved."""

    sheet: Worksheet
    rows: Iterable[str]
    last_cell: str
    after: Iterable[str] = ()
    """Merged cells, conditional formats, validations and links, for a sheet that has none of its own."""

    def spliced_into(self, sheet_xml: bytes) -> Iterator[bytes]:
        head, end, tail = re.sub(rb"<sheetData ?/>", b"<sheetData></sheetData>", sheet_xml).partition(
            b"</sheetData>"
        )
        yield re.sub(
            rb'<dimension ref="[^"]*"', f'<dimension ref="A1:{self.last_cell}"'.encode(), head, count=1
        )
        rows = iter(self.rows)
        while some := list(islice(rows, _ROWS_AT_ONCE)):
            yield "".join(some).encode()
        yield end
        yield from map(str.encode, self.after)
        yield tail
