"""The first sheet: a line and a link for each calculation, and how to read them."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from openpyxl.worksheet.worksheet import Worksheet

from xl_composite import __version__
from xl_composite.schedule.results import Results
from xl_composite.schedule.storeys import name_key
from xl_composite.text import later, tr
from xl_composite.workbooks.audit import grid
from xl_composite.workbooks.audit.page import Page
from xl_composite.workbooks.audit.sheet import FIELD, LABEL, date_style
from xl_composite.workbooks.audit.verdict import Live, Verdict, colour_statuses
from xl_composite.workbooks.audit.working import NO_VALUE, SOLVED, UTILISATION
from xl_composite.workbooks.parts.bulk import Body
from xl_composite.workbooks.parts.style import BODY, HEADER, HEADING, INPUT, TITLE, Formula, Style
from xl_composite.workbooks.parts.verdicts import status_word, tally

_COLUMNS = {
    later("Sheet"): 15,
    later("Column"): 10,
    later("Storey"): 10,
    later("Section"): 34,
    later("Verdict"): 17,
    later("Utilisation"): 11,
    later("Governing check"): 17,
    later("Agreement with the engine"): 15,
    later("Rows of the stack"): 17,
    later("Message, as issued"): 42,
}
_WHOLE = (1, len(_COLUMNS))
_CELL = BODY.but(wrap=True, size=9)
_CENTRED = _CELL.but(horizontal="center")
_KEY = (
    (
        INPUT,
        "4.2",
        later(
            "An input. Change it, and the sheet follows; a blank, a text or a value out of range gives ERROR."
        ),
    ),
    (
        SOLVED,
        "1234",
        later(
            "A constant found by iteration, or by the advanced model. If it no longer holds: 'solve again'."
        ),
    ),
    (
        BODY,
        "N, mm",
        later(
            "The units of the formulas in symbols. A cell's formula adds the power of ten of its own unit."
        ),
    ),
    (
        BODY,
        "{a; b; c}[n]",
        later("The item n of a list, or the row n of a table, counted from 0. T1, T2… are the code tables."),
    ),
    (
        BODY,
        "0.873",
        later(
            "A formula, which refers to the rows above it and to the code tables. No add-in or macro is needed."
        ),
    ),
    (BODY, "SCOPE", later("A limit of application is broken, so the method gives no verdict.")),
    (
        BODY,
        "+",
        later("Steps of branches not taken are folded. They are live too: open them with + in the margin."),
    ),
)


class Entry(NamedTuple):
    """Of a calculation sheet."""

    title: str
    verdict: Verdict


def write_index(
    sheet: Worksheet,
    results: Results,
    rows: Sequence[int],
    written: Mapping[int, Entry],
    source: str,
    date: datetime.date,
) -> Body:
    page, settings = Page(sheet, list(_COLUMNS.values())), results.loaded.schedule.settings
    page.put((1, 9), tr("Calculation sheets"), TITLE)
    page.put(10, f"xl-composite {__version__}", grid.ASIDE.but(horizontal="right"))
    page.end_row()
    for line in (
        (
            (1, (2, 4), tr("Project"), settings.project),
            (5, (6, 8), tr("By"), settings.by),
            (9, 10, tr("Checked"), settings.checked),
        ),
        (
            (1, (2, 4), tr("Schedule"), source),
            (5, (6, 8), tr("Code"), settings.full_code.text),
            (9, 10, tr("Date"), date),
        ),
    ):
        for at, where, label, value in line:
            page.put(at, label, LABEL)
            page.put(where, value, date_style() if value is date else FIELD)
        page.end_row()
    page.gap()
    for column, header in enumerate(_COLUMNS, 1):
        page.put(column, tr(header), HEADER.but(size=9))
    page.end_row()
    first, stacks = page.row, _stack_statuses(results)
    for row in rows:
        _line(page, results, row, written.get(row), stacks[name_key(results.loaded.rows.column[row])])
    colour_statuses(page, [f"E{first}:H{page.row - 1}"])
    _notes(page, results)
    sheet.freeze_panes = f"A{first}"
    return page.finish(first - 1, landscape=True)


def _stack_statuses(results: Results) -> dict[str, str]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for name, status in zip(results.loaded.rows.column, results.columns["status"], strict=True):
        counts[name_key(name)][status] += bool(name)
    return {
        key: ", ".join(said.replace(" ", "\u00a0") for said in tally(count)) for key, count in counts.items()
    }


def _line(page: Page, results: Results, row: int, written: Entry | None, stack: str) -> None:
    rows = results.loaded.rows
    for column, text in (
        (2, rows.column[row]),
        (3, rows.storey[row]),
        (4, results.columns["section_text"][row]),
    ):
        page.put(column, text, _CELL)
    if written:
        title, verdict = written
        page.link(page.put(1, title, _CELL.but(ink="0563C1", bold=True)), title)
        cells: list[tuple[Live, Style]] = [
            (verdict.whole.status, _CENTRED.but(bold=True)),
            (verdict.whole.utilisation, _CENTRED.but(number_format=UTILISATION)),
            (verdict.whole.governing, _CELL),
            (verdict.agreement, _CENTRED),
        ]
        for column, (cell, style) in enumerate(cells, 5):
            page.put(column, Formula(f"='{title}'!{cell.address}"), style, cell.value)
    else:
        page.put(1, tr("no sheet"), _CELL.but(italic=True))
        page.put(5, results.columns["status"][row], _CENTRED.but(bold=True))
        for column in (6, 7, 8):
            page.put(column, NO_VALUE, _CENTRED)
    page.put(9, stack, _CELL)
    page.put(10, results.columns["message"][row], _CELL.but(size=8))
    page.end_row()


def _notes(page: Page, results: Results) -> None:
    for notice in results.notices:
        page.put(_WHOLE, str(notice), grid.ASIDE.but(size=9))
        page.end_row()
    page.gap(12)
    page.put(_WHOLE, tr("How to read a sheet"), HEADING)
    page.end_row(tied=True)
    for style, sample, meaning in _KEY:
        page.put(1, status_word(sample), style.but(size=9, horizontal="center"))
        page.put((2, _WHOLE[1]), tr(meaning), grid.TEXT.but(size=9))
        page.end_row(tied=True)
    page.gap(1)
