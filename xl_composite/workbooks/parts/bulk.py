"""The rows of a long table as XML, written several times faster than through openpyxl's cells.

openpyxl still makes the sheet, with its header, styles and page set-up. `saving.save` puts the rows in.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.sax.saxutils import escape

from openpyxl.cell.cell import Cell
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.workbooks.parts.style import Style, storable


def encoder(sheet: Worksheet, style: Style) -> Callable[[object], str]:
    """From a value to its cell's XML, less the address. Whatever is not a number is text, never a formula."""
    sample = Cell(sheet, 1, 1)
    style.apply(sample)
    start = f' s="{sample.style_id}"'

    @lru_cache(maxsize=4096, typed=True)
    def encoded(value: object) -> str:
        if value is None or value == "":
            return f"{start}/>"
        if isinstance(value, bool):
            return f'{start} t="b"><v>{value:d}</v></c>'
        if isinstance(value, int | float) and math.isfinite(value):
            return f"{start}><v>{value}</v></c>"
        text = escape(storable(str(value)))
        return f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'

    return encoded


def row_xml(number: int, cells: Iterable[tuple[str, str]], height: float | None = None) -> str:
    """`cells` are column letters, from left to right, each with what an `encoder` gave."""
    row = str(number)
    size = f' ht="{height:g}" customHeight="1"' if height else ""
    return f'<row r="{row}"{size}>' + "".join([f'<c r="{at}{row}"{xml}' for at, xml in cells]) + "</row>"


class Body(NamedTuple):
    """Rows that follow those which the sheet already has. Their encoders must exist before it is saved."""

    sheet: Worksheet
    rows: Iterable[str]
    last_cell: str

    def spliced_into(self, sheet_xml: bytes) -> Iterator[bytes]:
        head, end, tail = sheet_xml.partition(b"</sheetData>")
        yield re.sub(
            rb'<dimension ref="[^"]*"', f'<dimension ref="A1:{self.last_cell}"'.encode(), head, count=1
        )
        yield from map(str.encode, self.rows)
        yield end + tail
