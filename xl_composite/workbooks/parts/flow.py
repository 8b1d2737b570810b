"""A sheet of lines written one under another, on A4 in portrait."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.workbooks.parts.measuring import DIGIT
from xl_composite.workbooks.parts.pages import MOST_PAGE_BREAKS, PORTRAIT_POINTS, print_at
from xl_composite.workbooks.parts.style import (
    HEADING,
    PLAIN,
    Style,
    height_for,
    put,
    put_across,
    set_up_page,
    set_widths,
)

_PAGE_HEIGHT = 735
"""In points, between the margins."""


class Flow:
    """It breaks its own pages, so that a heading stays with what follows, and a block stays whole."""

    def __init__(self, sheet: Worksheet, widths: Sequence[float]) -> None:
        self.sheet, self.widths, self.row = sheet, widths, 0
        scale = min(100, math.floor(100 * PORTRAIT_POINTS / DIGIT / sum(widths)))
        self._room = self._left = _PAGE_HEIGHT * 100 / scale
        self._placed, self._holding = 0, False
        set_widths(sheet, widths)
        set_up_page(sheet)
        print_at(sheet, scale)

    def line(self, *cells: tuple[object, Style], padding: float = 0) -> None:
        """The last cell is text, which takes the rest of the page's width."""
        *first, (text, style) = cells
        least = self._put(first)
        put_across(self.sheet, self.row, len(cells), len(self.widths), str(text), style)
        self._end(max(least, self._height(self.row)) + padding)

    def cells(self, *cells: tuple[object, Style]) -> None:
        self._end(self._put(cells))

    def gap(self, height: float = 8) -> None:
        self.row += 1
        self.sheet.row_dimensions[self.row].height = height

    def heading(self, text: str, note: str = "") -> None:
        holding, self._holding = self._holding, True
        self.gap(12)
        self.line((text, HEADING), padding=3)
        if note:
            self.line((note, PLAIN.but(italic=True)))
        self._holding = holding

    def paragraphs(self, heading: str, texts: Iterable[object]) -> None:
        if said := list(dict.fromkeys(map(str, texts))):
            self.heading(heading)
        for text in said:
            self.line((text, PLAIN.but(vertical="top")))

    @contextmanager
    def together(self) -> Iterator[None]:
        self._holding = True
        yield
        self._holding = False
        self._place()

    def _put(self, cells: Sequence[tuple[object, Style]]) -> float:
        """Begins a row, and gives the height that these cells need."""
        self.row += 1
        heights = [0.0]
        for at, ((value, style), width) in enumerate(zip(cells, self.widths, strict=False), 1):
            put(self.sheet, self.row, at, value, style.but(wrap=True))
            heights.append(
                height_for(value if isinstance(value, str) else "", width, style.size, bold=style.bold)
            )
        return max(heights)

    def _height(self, row: int) -> float:
        return float(self.sheet.row_dimensions[row].height or 0)

    def _end(self, height: float) -> None:
        self.sheet.row_dimensions[self.row].height = height
        if not self._holding:
            self._place()

    def _place(self) -> None:
        """The rows since the last call go on one page, if any page holds them."""
        rows = range(self._placed + 1, self.row + 1)
        needed = sum(map(self._height, rows))
        for row in rows:
            is_full = self._left < (needed if row == rows[0] and needed <= self._room else self._height(row))
            if is_full and len(self.sheet.row_breaks) < MOST_PAGE_BREAKS:
                self.sheet.row_breaks.append(Break(id=row - 1))
                self._left = self._room
            self._left -= self._height(row)
        self._placed = self.row
