"""A sheet written row by row, as XML, which keeps each formula's value and knows where its pages may break."""

import datetime
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import accumulate
from typing import Any, Literal, NamedTuple

import numpy as np
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.workbooks.audit.notation import Maths, lines_needed, rich
from xl_composite.workbooks.parts.bulk import Body, escaped, formula_xml, look_number, style_number, value_xml
from xl_composite.workbooks.parts.measuring import DIGIT, TALLEST_ROW, height_of
from xl_composite.workbooks.parts.style import Formula, Style, set_up_page, set_widths

Span = tuple[int, int]
"""The first and last column of a merged cell."""

_A4 = (595, 842)
_MARGINS = (72, 84)
"""Across and down, in points, as `set_up_page` leaves them."""
_SPARE = 0.97
"""Programs and printers differ a little in what a page holds."""
_MOST_LEFT_EMPTY = 0.1
"""The share of a page that may be given up to keep tied rows together."""
_ROW = "\0"
"""Stands for the row's number. No text that is written can hold it."""


class Validation(NamedTuple):
    kind: Literal["decimal", "list", "custom"]
    formulas: tuple[str, ...]
    """Of a decimal, its two bounds."""
    error: str


class _Slot(NamedTuple):
    """What is the same for every cell of one style in one place of a row."""

    letter: str
    start: str
    rest: str
    """The XML of the cells that it is merged with."""
    merged: str
    width: float


class Page:
    def __init__(self, sheet: Worksheet, widths: Sequence[float]) -> None:
        self.sheet, self.widths = sheet, widths
        self.row = 1
        """The row being written."""
        self.stored: dict[str, object] = {}
        self._cells: dict[int, dict[int, str]] = defaultdict(dict)
        self._slots: dict[tuple[int | Span, Style, bool], _Slot] = {}
        self._heights: dict[int, float] = {}
        self._tied: set[int] = set()
        self._heads: set[int] = set()
        self._folded: set[int] = set()
        self._merged: list[str] = []
        self._colours: dict[str, list[tuple[str, int]]] = defaultdict(list)
        self._validations: list[str] = []
        self._links: list[str] = []
        set_widths(sheet, widths)

    def width(self, span: Span) -> float:
        return sum(self.widths[span[0] - 1 : span[1]])

    def put(
        self, where: int | Span, content: Any, style: Style, value: object = None, *, lined: bool = False
    ) -> str:
        """`value` is what a formula gives. Returns the cell's address."""
        slot = self._slots.get((where, style, lined)) or self._new_slot(where, style, lined)
        address = f"{slot.letter}{self.row}"
        if isinstance(content, float | np.floating) and not np.isfinite(content):
            content, value = Formula("=SQRT(-1)"), content
        if isinstance(content, Formula):
            self.stored[address] = value
            xml, height = formula_xml(content, value), _height(value, slot.width, style)
        else:
            plain = content.item() if isinstance(content, np.generic) else content
            xml, height = _constant(plain, slot.width, style)
        self._cells[self.row][where if isinstance(where, int) else where[0]] = slot.start + xml + slot.rest
        if slot.merged:
            self._merged.append(f'<mergeCell ref="{address}:{slot.merged}{self.row}"/>')
        self.at_least(height)
        return address

    def _new_slot(self, where: int | Span, style: Style, lined: bool) -> _Slot:
        span = (where, where) if isinstance(where, int) else where
        letters = [get_column_letter(column) for column in range(span[0], span[1] + 1)]
        number = style_number(self.sheet, style.but(underlined=lined))
        start, *others = (f'<c r="{letter}{_ROW}" s="{number}"' for letter in letters)
        rest = "".join(f"{other}/>" for other in others)
        slot = _Slot(letters[0], start, rest, letters[-1] if others else "", self.width(span))
        self._slots[where, style, lined] = slot
        return slot

    @contextmanager
    def back_at(self, row: int) -> Iterator[None]:
        """To fill in a row that refers to later ones."""
        self.row, current = row, self.row
        yield
        self.row = current

    def link(self, address: str, title: str) -> None:
        self._links.append(f'<hyperlink ref="{address}" location="\'{escaped(title)}\'!A1"/>')

    def at_least(self, height: float) -> None:
        if height > self._heights.get(self.row, 0):
            self._heights[self.row] = min(height, TALLEST_ROW)

    def end_row(self, *, tied: bool = False, heads: bool = False, folded: bool = False) -> None:
        """A row that `heads` the next stays on its page, and so does a tied one if that wastes little.

        A folded one is hidden in a group that a click opens.
        """
        if tied or heads:
            self._tied.add(self.row)
        if heads:
            self._heads.add(self.row)
        if folded:
            self._folded.add(self.row)
        self.row += 1

    def gap(self, height: float = 7, *, tied: bool = False, folded: bool = False) -> None:
        self.at_least(height)
        self.end_row(heads=tied, folded=folded)

    def colour_if(self, cells: str, equal_to: str, ink: str, fill: str, shown: str = "General") -> None:
        """`equal_to` is written as in a formula, and `shown` is a number format."""
        self._colours[cells].append((equal_to, look_number(self.sheet, ink, fill, shown)))

    def validate(self, cells: str, rule: Validation) -> None:
        between = ' operator="between"' if rule.kind == "decimal" else ""
        formulas = "".join(f"<formula{n}>{escaped(f)}</formula{n}>" for n, f in enumerate(rule.formulas, 1))
        self._validations.append(
            f'<dataValidation sqref="{cells}" type="{rule.kind}"{between} showErrorMessage="1" '
            f'error="{escaped(rule.error)}">{formulas}</dataValidation>'
        )

    def finish(self, repeated: int = 0, *, landscape: bool = False) -> Body:
        """Set the pages, with the first `repeated` rows at the head of each. Nothing can be put after this."""
        sheet = self.sheet
        last_cell = f"{get_column_letter(len(self.widths))}{max(self._heights)}"
        set_up_page(sheet, landscape=landscape, repeat_rows=f"1:{repeated}" if repeated else None)
        sheet.print_area = f"A1:{last_cell}"
        if sheet.sheet_properties.outlinePr:
            sheet.sheet_properties.outlinePr.summaryBelow = False
        if self._folded:
            sheet.sheet_format.outlineLevelRow = 1
        across, down = reversed(_A4) if landscape else _A4
        scale = min((across - _MARGINS[0]) / (sum(self.widths) * DIGIT), 1)
        self._break_pages(repeated, _SPARE * (down - _MARGINS[1]) / scale)
        rows = "".join(map(self._row_xml, sorted(self._heights)))
        return Body(sheet, _packed(rows), last_cell, _packed(self._after_rows()))

    def _row_xml(self, row: int) -> str:
        state = ' collapsed="1"' if row + 1 in self._folded else ""
        if row in self._folded:
            state = ' hidden="1" outlineLevel="1"'
        cells = "".join([xml for _, xml in sorted(self._cells.pop(row, {}).items())]).replace(_ROW, str(row))
        return f'<row r="{row}"{state} ht="{self._heights[row]:g}" customHeight="1">{cells}</row>'

    def _after_rows(self) -> str:
        colours, priority = [], 0
        for cells, rules in self._colours.items():
            colours.append(f'<conditionalFormatting sqref="{cells}">')
            for equal_to, look in rules:
                priority += 1
                colours.append(
                    f'<cfRule type="cellIs" priority="{priority}" operator="equal" dxfId="{look}">'
                    f"<formula>{escaped(equal_to)}</formula></cfRule>"
                )
            colours.append("</conditionalFormatting>")
        return (
            _listed("mergeCells", self._merged)
            + "".join(colours)
            + _listed("dataValidations", self._validations)
            + _listed("hyperlinks", self._links, counted=False)
        )

    def _break_pages(self, repeated: int, room: float) -> None:
        room -= sum(self._heights[row] for row in range(1, repeated + 1))
        page: list[int] = []
        used = 0.0
        for row in sorted(self._heights):
            if row <= repeated or row in self._folded:
                continue
            if page and used + self._heights[row] > room:
                last = self._last_on(page, room)
                self.sheet.row_breaks.append(Break(id=page[last]))
                page = page[last + 1 :]
                used = sum(self._heights[moved] for moved in page)
            page.append(row)
            used += self._heights[row]

    def _last_on(self, rows: Sequence[int], room: float) -> int:
        """Of the `rows` that fit on a page, the place of the last one to put there."""
        filled = list(accumulate(self._heights[row] for row in rows))
        ends = [at for at, row in enumerate(rows) if row not in self._heads]
        free = [
            at for at in ends if rows[at] not in self._tied and filled[at] >= (1 - _MOST_LEFT_EMPTY) * room
        ]
        return (free or ends or [len(rows) - 1])[-1]


def _height(shown: object, width: float, style: Style) -> float:
    wraps = style.wrap and isinstance(shown, str)
    return height_of(lines_needed(str(shown), width, style.size, style.bold) if wraps else 1, style.size)


@lru_cache(maxsize=16_384, typed=True)
def _constant(content: object, width: float, style: Style) -> tuple[str, float]:
    """Its XML and its height. Most of a sheet's texts are those of the sheet before."""
    content = to_excel(content) if isinstance(content, datetime.date) else content  # type: ignore[no-untyped-call]
    xml = rich(content, style) if isinstance(content, Maths) else value_xml(content)
    return xml, _height(content, width, style)


def _listed(tag: str, items: Sequence[str], *, counted: bool = True) -> str:
    count = f' count="{len(items)}"' if counted else ""
    return f"<{tag}{count}>{''.join(items)}</{tag}>" if items else ""


def _packed(xml: str) -> Iterator[str]:
    """Compressed until it is read, since a workbook may have hundreds of sheets of a megabyte each."""
    return (zlib.decompress(packed).decode() for packed in [zlib.compress(xml.encode(), 1)])
