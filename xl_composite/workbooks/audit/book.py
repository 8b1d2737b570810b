"""The workbook of calculation sheets: an index, a sheet for each chosen row, and the code tables."""

import datetime
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from openpyxl import Workbook

from xl_composite.calculation import Calculation, calculate, has_calculation
from xl_composite.schedule.results import Results
from xl_composite.text import tr
from xl_composite.trace.tables import tables_used
from xl_composite.workbooks.audit.code_tables import CodeTables
from xl_composite.workbooks.audit.index import write_index
from xl_composite.workbooks.audit.sheet import Written, name_of, write_sheet
from xl_composite.workbooks.parts.saving import save

_LONGEST_TITLE = 31


class Audit(NamedTuple):
    """By row of the schedule."""

    calculations: dict[int, Calculation]
    sheets: dict[int, Written]


def sheet_title(name: str, taken: Iterable[str]) -> str:
    """As near `name` as a spreadsheet allows."""
    used = {title.casefold() for title in (*taken, "History")}
    stem = " ".join(re.sub(r"[^\w .+()-]|[^\x20-\uffff]", " ", name).split()) or "_"
    title, copies = stem[:_LONGEST_TITLE].rstrip(), 1
    while title.casefold() in used:
        copies += 1
        title = f"{stem[: _LONGEST_TITLE - len(str(copies)) - 3]} ({copies})"
    return title


def write_audit(
    results: Results,
    rows: Sequence[int],
    path: Path,
    source: str,
    progress: Callable[[int, int], None] | None = None,
) -> Audit:
    """`source` names the schedule. `progress` is called with the sheets written, and their total."""
    calculations = {row: calculate(results, row) for row in rows if has_calculation(results, row)}
    book, today = Workbook(), datetime.date.today()
    index = book.worksheets[0]
    index.title = tr("Index")
    used = tables_used(step for calculation in calculations.values() for step in calculation.steps())
    tables = CodeTables(book.create_sheet(tr("Tables")), used)
    sheets: dict[int, Written] = {}
    for row, calculation in calculations.items():
        sheet = book.create_sheet(sheet_title(name_of(results, row), book.sheetnames), len(sheets) + 1)
        sheets[row] = write_sheet(sheet, results, calculation, tables, today, index.title)
        if progress:
            progress(len(sheets), len(calculations))
    pages = [
        write_index(index, results, rows, sheets, source, today),
        *(sheet.page for sheet in sheets.values()),
    ]
    if used:
        pages.append(tables.page)
    else:
        book.remove(tables.page.sheet)
    save(book, path, {page.sheet.title: page.stored for page in pages})
    return Audit(calculations, sheets)
