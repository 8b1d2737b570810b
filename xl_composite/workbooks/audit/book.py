"""The workbook of calculation sheets: an index, a sheet for each chosen row, and the code tables."""

import datetime
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from xl_composite.calculation import Calculation, calculate, has_calculation
from xl_composite.schedule.results import Results
from xl_composite.text import tr
from xl_composite.workbooks.audit.code_tables import CodeTables
from xl_composite.workbooks.audit.index import Entry, write_index
from xl_composite.workbooks.audit.sheet import Written, name_of, write_sheet
from xl_composite.workbooks.parts.saving import save
from xl_composite.workbooks.parts.style import new_workbook

_LONGEST_TITLE = 31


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
    inspect: Callable[[Calculation, Written], None] | None = None,
) -> dict[int, Entry]:
    """Returns the rows that have a sheet. `source` names the schedule.

    `progress` is called with the sheets written, and their total. Each calculation is dropped once its sheet is
    written and `inspect` has seen it.
    """
    book, today = new_workbook(), datetime.date.today()
    index = book.create_sheet(tr("Index"))
    tables = CodeTables(book.create_sheet(tr("Tables")))
    chosen = [row for row in dict.fromkeys(rows) if has_calculation(results, row)]
    entries: dict[int, Entry] = {}
    bodies = []
    for row in chosen:
        calculation = calculate(results, row)
        sheet = book.create_sheet(sheet_title(name_of(results, row), book.sheetnames), len(entries) + 1)
        written = write_sheet(sheet, results, calculation, tables, today, index.title)
        entries[row] = Entry(sheet.title, written.verdict)
        bodies.append(written.body)
        if inspect:
            inspect(calculation, written)
        if progress:
            progress(len(entries), len(chosen))
    bodies.append(write_index(index, results, rows, entries, source, today))
    if body := tables.write():
        bodies.append(body)
    else:
        book.remove(tables.sheet)
    save(book, path, bodies=bodies)
    return entries
