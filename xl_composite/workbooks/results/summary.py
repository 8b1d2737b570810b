"""The Summary sheet: the verdict on the whole schedule, and what it rests on."""

import math
from collections.abc import Iterable
from datetime import date
from pathlib import Path

from openpyxl.worksheet.worksheet import Worksheet

from xl_composite import __version__
from xl_composite.schedule.fields import ERROR, EXTERNAL, FAIL, OK, SCOPE, UNSETTLED
from xl_composite.schedule.results import Results
from xl_composite.text import Msg, later, tr
from xl_composite.workbooks.parts.style import (
    BODY,
    GREY,
    HEADER,
    HEADING,
    NOTE,
    PLAIN,
    STATUS_COLOURS,
    TITLE,
    Style,
    height_for,
    put,
    put_across,
    set_up_page,
    set_widths,
)
from xl_composite.workbooks.parts.verdicts import UTILISATION_FORMAT, verdict_colours, verdict_style
from xl_composite.workbooks.results import remarks

WORST_SHOWN = 10
WIDTHS = (12, 10, 9, 11, 23, 42)
MEANINGS = {
    OK: later("Every required check ran and passed."),
    FAIL: later("A check fails."),
    SCOPE: later("No valid method covers a required check. This is not a pass."),
    ERROR: later("The input is missing or doubtful, so the column is not checked."),
    EXTERNAL: later("A check is made elsewhere, in the document named. The others pass."),
}
_LABEL = PLAIN.but(ink=GREY)


class _Page:
    """Lines written one under another."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet, self.row = sheet, 0

    def line(self, *cells: tuple[object, Style]) -> None:
        """The last cell is text, which takes the rest of the page's width."""
        self.row += 1
        *first, (text, style) = cells
        for at, (value, look) in enumerate(first, 1):
            put(self.sheet, self.row, at, value, look)
        put_across(self.sheet, self.row, len(cells), len(WIDTHS), str(text), style)

    def cells(self, *cells: tuple[object, Style]) -> None:
        self.row += 1
        heights = []
        for at, ((value, style), width) in enumerate(zip(cells, WIDTHS, strict=True), 1):
            put(self.sheet, self.row, at, value, style.but(wrap=True))
            heights.append(height_for(value if isinstance(value, str) else "", width))
        self.sheet.row_dimensions[self.row].height = max(heights)

    def gap(self) -> None:
        self.row += 1
        self.sheet.row_dimensions[self.row].height = 8

    def heading(self, text: str) -> None:
        self.gap()
        self.line((text, HEADING))

    def paragraphs(self, heading: str, texts: Iterable[object]) -> None:
        if said := list(dict.fromkeys(map(str, texts))):
            self.heading(heading)
        for text in said:
            self.line((text, PLAIN.but(vertical="top")))


def fill_summary(sheet: Worksheet, results: Results, source: Path, forces: Path | None) -> None:
    set_widths(sheet, WIDTHS)
    set_up_page(sheet)
    page = _Page(sheet)
    page.line((tr("Column checks"), TITLE))
    _title_block(page, results, source, forces)
    page.gap()
    _counts(page, results)
    _worst(page, results)
    page.paragraphs(tr("Checks made elsewhere"), remarks.made_elsewhere(results))
    page.paragraphs(tr("Notices"), remarks.notices(results))
    page.paragraphs(tr("Assumptions"), remarks.assumptions(results))
    if defaults := remarks.defaults_used(results):
        page.heading(tr("Defaults used for blank cells"))
    for said, count in defaults:
        page.line((str(Msg("{count} of {total}", count=count, total=len(results))), _LABEL), (said, PLAIN))


def _title_block(page: _Page, results: Results, source: Path, forces: Path | None) -> None:
    settings = results.loaded.schedule.settings
    block = {
        tr("Project"): settings.project,
        tr("Made by"): settings.by,
        tr("Checked by"): settings.checked,
        tr("Schedule"): source.name,
        tr("Forces"): forces and forces.name,
        tr("Code"): ", ".join(code.text for code in remarks.codes_used(results)),
        tr("Program"): f"xl-composite {__version__}",
        tr("Date"): date.today().isoformat(),
    }
    for label, value in block.items():
        if value:
            page.line((label, _LABEL), (value, PLAIN))


def _counts(page: _Page, results: Results) -> None:
    counts = results.counts()
    worst = next((status for status in (*UNSETTLED, EXTERNAL) if counts[status]), OK)
    page.line((remarks.headline(results), verdict_style(STATUS_COLOURS[worst]).but(size=13)))
    page.sheet.row_dimensions[page.row].height = 28
    page.gap()
    for status, count in counts.items():
        style = verdict_style(STATUS_COLOURS[status]) if count else BODY.but(horizontal="center", ink=GREY)
        page.line((status, style), (count, style), (tr(MEANINGS[status]), BODY))


def _worst(page: _Page, results: Results) -> None:
    page.heading(tr("Worst columns"))
    headers = (
        tr("Column"),
        tr("Storey"),
        tr("Status"),
        tr("Utilisation"),
        tr("Governing check"),
        tr("Section"),
    )
    page.cells(*((header, HEADER) for header in headers))
    rows, columns, centred = results.loaded.rows, results.columns, BODY.but(horizontal="center")
    for row in results.worst_first()[:WORST_SHOWN]:
        status, utilisation = columns["status"][row], float(columns["utilisation"][row])
        style = verdict_style(verdict_colours(status, utilisation))
        combination = columns["combination"][row] if "combination" in columns else ""
        page.cells(
            (rows.column[row] or rows.table.where(row), centred.but(bold=True)),
            (rows.storey[row], centred),
            (status, style),
            (None if math.isnan(utilisation) else utilisation, style.but(number_format=UTILISATION_FORMAT)),
            (", ".join(filter(None, (columns["governing"][row], combination))), BODY),
            (columns["section_text"][row], BODY),
        )
        if columns["message"][row]:
            page.line((None, PLAIN), (columns["message"][row], NOTE))
    if (more := results.unsettled() - WORST_SHOWN) > 0:
        page.line(
            (Msg("Others that are not OK, on the Results sheet: {count}.", count=more), PLAIN.but(bold=True))
        )
