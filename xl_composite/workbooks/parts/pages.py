"""What an A4 page holds when type of 10 pt must print at 8 pt or more."""

import math
from collections.abc import Iterable

from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.workbooks.parts.measuring import DIGIT
from xl_composite.workbooks.parts.style import storable

LEAST_SCALE = 82
"""In per cent. A little is kept in hand, as programs round a column's width differently."""
LANDSCAPE_POINTS, PORTRAIT_POINTS = 765, 518
"""Between the margins of `set_up_page`."""
LANDSCAPE_WIDTH = math.floor(LANDSCAPE_POINTS / DIGIT * 100 / LEAST_SCALE)
"""In the unit of a column's width."""
MOST_PAGE_BREAKS = 1_000
"""Excel's limit is 1,026."""
_LONGEST_PAGE_HEADER = 100


def print_at(sheet: Worksheet, scale: int = LEAST_SCALE, *, repeat_columns: str | None = None) -> None:
    """In place of one page's width: as many pages across as it takes, each row's together."""
    assert sheet.sheet_properties.pageSetUpPr
    sheet.sheet_properties.pageSetUpPr.fitToPage = False
    sheet.page_setup.scale, sheet.page_setup.pageOrder = scale, "overThenDown"
    if repeat_columns:
        sheet.print_title_cols = repeat_columns


def scale_for(widths: Iterable[float]) -> int:
    """At which these columns fit across a page in landscape."""
    return max(10, min(100, math.floor(LEAST_SCALE * LANDSCAPE_WIDTH / sum(widths) + 1e-6)))


def head_pages(sheet: Worksheet, title: str) -> None:
    assert sheet.oddHeader is not None
    # In a page header, & starts a code.
    sheet.oddHeader.left.text = " ".join(storable(title).split())[:_LONGEST_PAGE_HEADER].replace("&", "&&")
    sheet.page_margins.top, sheet.page_margins.header = 0.65, 0.35
